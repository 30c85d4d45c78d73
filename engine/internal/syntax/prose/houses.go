package prose

import (
	"slices"
	"strconv"

	"werewolf/engine/internal/syntax/sentence"
)

// houseMark matches "House 3 · Ann", "3 · Ann" after any mark of a board, and "Ann (house 3)".
var houseMark = pattern(`(?i)^([❔🙂🐺🎭] )?(?:house (\d+) ?[·•,–—-]|(\d+) ?·) ?|^([^:]+?) \(house (\d+)\)`)

// withoutHouse moves the number of a house out of the text.
func (l line) withoutHouse() line {
	if m := houseMark().FindStringSubmatch(l.text); m != nil {
		l.text, l.house = m[1]+m[4]+l.text[len(m[0]):], m[2]+m[3]+m[5]
	}
	return l
}

// noteHouse records the house that stood beside a name, if one did.
func (d *draft) noteHouse(name line) {
	if name.house != "" {
		d.houses = append(d.houses, name)
	}
}

// inHouseOrder sorts the names if each has a house. Otherwise their order stands, and any house must agree with it.
func (d *draft) inHouseOrder(names []string) ([]string, error) {
	v, houses := sentence.NewVillage(names, d.rule()), map[string]int{}
	for _, l := range d.houses {
		villager, err := v.Find(l.text)
		if err != nil {
			return nil, l.fault(err)
		}
		house, _ := strconv.Atoi(l.house) // an overflow gives a number that no house has
		if earlier, ok := houses[names[villager]]; ok && earlier != house {
			return nil, l.refuse("%.40q has house %d already: keep one number", l.text, earlier)
		}
		houses[names[villager]] = house
	}
	sorted := slices.Clone(names)
	if len(houses) == len(names) {
		slices.SortStableFunc(sorted, func(a, b string) int { return houses[a] - houses[b] })
	}
	for _, l := range d.houses {
		villager, _ := v.Find(l.text)
		if at := slices.Index(sorted, names[villager]) + 1; at != houses[names[villager]] {
			return nil, l.refuse("%.40q has house %.9s, but is villager %d of %d: number every house from 1, with no gap or repeat, and write a silent one like \"2 · Ben says nothing.\"",
				l.text, l.house, at, len(names))
		}
	}
	return sorted, nil
}
