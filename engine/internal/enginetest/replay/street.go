package replay

import (
	"slices"
	"strings"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/syntax/parse"
)

// place is what a sentence has spelt out: a form, and the houses from which it looks.
// AsMany stands for all three forms about sides, and Apart for both about pairs.
type place struct {
	form   logic.Form
	houses logic.Set
}

// reasons reads known roles, and whom the street forms mean. It checks that by the house numbers alone.
func (in *inference) reasons() (claims []claim) {
	for more := true; more; more = in.accept(", while ") {
		if found, ok := in.gloss(); ok {
			claims = append(claims, found...)
		} else {
			claims = append(claims, in.pairs(in.claims())...)
		}
	}
	return claims
}

// gloss reads "Bob's neighbours are Alice and Charles, and Alice is human", or the like, if that is next.
func (in *inference) gloss() (claims []claim, ok bool) {
	start, house, houses := in.rest, 0, logic.Set(0)
	if len(in.quoted) > 0 {
		houses = in.quoted[len(in.quoted)-1].Houses() // for "those" and "them"
	}
	owner, form := in.longest(in.names), logic.Nearest
	away := func(doors int) func(int) bool {
		return func(v int) bool { return v == house-doors || v == house+doors }
	}
	switch {
	case owner >= 0 && in.accept("'s neighbours are "), owner < 0 && houses.Len() == 1 && in.accept("those neighbours are "):
		form, house = logic.Neighbours, owner
		if owner < 0 {
			house = houses.Slice()[0]
		}
		claims = in.group(away(1), ", and ")
	case owner >= 0:
		in.rest = start
		return nil, false
	case in.accept("between "):
		if !in.accept("them") {
			houses = in.list()
		}
		in.require(houses.Len() == 2, "expected two houses")
		in.places = append(in.places, place{logic.Between, houses})
		return in.residents(func(v int) bool { return houses.Slice()[0] < v && v < houses.Slice()[1] }), true
	case in.accept("before "):
		form, house = logic.AsMany, in.name()
		claims = in.residents(func(v int) bool { return v < house })
		in.expect("; after " + in.names[house])
		claims = append(claims, in.residents(func(v int) bool { return v > house })...)
	case in.accept("within "):
		doors := in.doors("", " doors of ")
		house = in.name()
		claims = in.residents(func(v int) bool { return v != house && house-doors <= v && v <= house+doors })
		if doors = in.doors(", and ", " doors away"); doors != 0 {
			claims = append(claims, in.residents(away(doors))...)
		}
	default:
		doors := 1
		if !in.accept("next door to ") {
			doors = in.doors("", " doors from ")
		}
		if doors == 0 {
			return nil, false
		}
		for house = in.name(); doors != 0; doors = in.doors(", and ", " doors away") {
			claims = append(claims, in.residents(away(doors))...)
		}
	}
	in.places = append(in.places, place{form, logic.SetOf(house)})
	return claims, true
}

// doors reads a distance of two or more between these words, or returns 0.
func (in *inference) doors(before, after string) int {
	for doors := 2; doors <= parse.MaxCount; doors++ {
		if in.accept(before + english.Number(doors) + after) {
			return doors
		}
	}
	return 0
}

// tally reads "at least two werewolves (Alice and Bob)", or the like, and returns the roles that it gives or implies.
func (in *inference) tally(who logic.Set) (claims []claim) {
	count, rest, _ := strings.Cut(in.rest, " (")
	in.rest = rest
	count = strings.TrimSuffix(strings.TrimSuffix(count, " werewolf"), " werewolves")
	var wolves, open logic.Set
	if in.accept("perhaps ") {
		open = in.run()
	} else if named := in.run(); in.accept(" is human") || in.accept(" are human") {
		in.require(named&^who == 0, "that is not one of them")
		open = who &^ named
	} else if wolves = named; in.accept(", and perhaps ") {
		open = in.run()
	} else if strings.HasPrefix(count, "at least ") {
		open = who &^ wolves
	}
	in.expect(")")
	least, most := english.Number(wolves.Len()), english.Number((wolves | open).Len())
	right := []string{"at least " + least, "at most " + most, least + " or " + most}
	if open == 0 {
		right = []string{"just " + least}
	}
	in.require(slices.Contains(right, count) && (wolves|open)&^who == 0, "that is not the count")
	return append(alike(wolves, wolf), alike(who&^wolves&^open, honest|shill)...)
}

// run reads a list, or "Alice to Dorothy".
func (in *inference) run() logic.Set {
	who := in.list()
	if who.Len() != 1 || !in.accept(" to ") {
		return who
	}
	first, last := who.Slice()[0], in.name()
	return in.those(func(v int) bool { return first <= v && v <= last })
}

func (in *inference) those(fits func(v int) bool) (who logic.Set) {
	for v := range in.names {
		if fits(v) {
			who = who.With(v)
		}
	}
	return who
}

func (in *inference) residents(lives func(v int) bool) []claim {
	for _, v := range in.those(lives).Slice() {
		if in.accept(" lives " + in.names[v] + ", a werewolf") {
			in.lastList = 0
			return []claim{{v, wolf}}
		}
	}
	in.expect([]string{" lives nobody", " lives only ", " live "}[min(in.those(lives).Len(), 2)])
	if in.those(lives) == 0 {
		return nil
	}
	return in.group(lives, ", of whom ")
}

// group reads the names of just those who live there, and any roles. The link comes before the roles of some of them.
func (in *inference) group(lives func(v int) bool, link string) (claims []claim) {
	who := in.run()
	in.require(who == in.those(lives), "those are not the ones who live there")
	in.lastList = 0
	switch word := bothOrAll(who); {
	case who.Len() == 1 && in.accept(", who is "), in.accept(", who are " + word + " "), in.accept(", and " + word + " are "):
		return alike(who, in.role())
	case in.accept(", with "):
		claims = in.tally(who)
	case in.accept(link + "only "):
		wolves := in.list()
		in.expect([]string{" is a werewolf", " are werewolves"}[min(wolves.Len(), 2)-1])
		claims = append(alike(wolves, wolf), alike(who&^wolves, honest|shill)...)
	case in.accept(link):
		claims = in.claims()
	default:
		in.lastList = who
	}
	in.require(!slices.ContainsFunc(claims, func(c claim) bool { return !who.Has(c.villager) }), "that is not one of them")
	return claims
}

// pairs reads what is said after these claims of who lives next door to whom, if anything.
func (in *inference) pairs(claims []claim) []claim {
	v, last := claims[0].villager, claims[len(claims)-1].villager
	mayBeWolf := func(v int) bool {
		return 0 <= v && v < len(in.names) && !slices.Contains(claims, claim{v, honest | shill})
	}
	hasRoom := func(v int) bool { return mayBeWolf(v) && (mayBeWolf(v-1) || mayBeWolf(v+1)) }
	in.lastList = 0
	switch {
	case in.accept(" and live next door to each other"):
		in.require(len(claims) == 2 && last == v+1, "they do not live next door")
	case in.accept(" and lives next door to "):
		in.lastList = in.list()
		in.require(in.lastList&^in.those(func(w int) bool { return w == v-1 || w == v+1 }) == 0, "they do not live next door")
	case in.accept(", which leaves no room for two werewolves next door to each other"):
		in.require(in.those(hasRoom) == 0, "there is room")
	case in.accept(", which leaves room for two werewolves next door to each other only among "):
		in.group(hasRoom, ", of whom ")
	default:
		return claims
	}
	in.places = append(in.places, place{form: logic.Apart})
	return claims
}

// requireGloss rejects a sentence that does not say whom s means. A nested form may go without, and so
// may one about pairs among three villagers, which can decide a role with none known.
func (in *inference) requireGloss(s logic.Statement) {
	want := place{s.Form(), s.Houses()}
	switch s.Form() { //nolint:exhaustive // the others stand for themselves
	case logic.MoreBefore, logic.MoreAfter:
		want.form = logic.AsMany
	case logic.Adjacent:
		want.form = logic.Apart
	}
	exempt := !s.Form().IsStreet() || want.form == logic.Apart && len(in.names) <= 3
	in.require(exempt || slices.Contains(in.places, want), "it goes unsaid whom the statement means")
}
