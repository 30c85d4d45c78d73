package calendar

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"werewolf/bot/internal/normalize"
)

var (
	// suggested is the end of a suggestion's label, which a client may send in place of its value.
	suggested = regexp.MustCompile(`\s*\(now \d\d:\d\d\)$`)
	// offsetPattern has a space after each word. Its groups are "etc", the name, the sign, hours, minutes and a fraction.
	offsetPattern = regexp.MustCompile(`^(etc / )?(utc |gmt )?([+-] )?(\d\d?)(?:(?: [:.] )?(00|30|45)|( \. 5))? `)
	spanEnd       = regexp.MustCompile(`^- [1-9]\d?(?: [:.] \d\d)?$`)
	looseSign     = regexp.MustCompile(`^\s*[^\pL\pN\s(]\s`)
)

// Matches returns the zones that text may mean, one for each way that their clocks run. The text is
// a row of names (a zone, city, state, country or abbreviation) and offsets, each of which narrows
// the first. It matches nothing unless every word is understood.
func (z *Zones) Matches(text string) []string {
	text = suggested.ReplaceAllString(text, "")
	if text == "WEST" { // in lower case, a point of the compass
		text = "WET"
	}
	if looseSign.MatchString(text) { // the dash of "9 - 5"
		return nil
	}
	var zones []string
	var offsets []int
	placed := false
	typed := slices.DeleteFunc(words(text), func(word string) bool { return word == "(" || word == ")" })
	for at := 0; at < len(typed); {
		if meant, used := offset(typed[at:]); used > 0 {
			if offsets != nil || len(meant) > 1 && at > 0 {
				return nil
			}
			offsets, at = meant, at+used
			continue
		}
		named, used := z.longestName(typed[at:])
		// "Chicago, MO" and "Denver co" name a state. "Chicago mo" and "Paris in" go on to something else.
		isWord := slices.Contains([]string{"in", "on", "or", "me", "mo"}, typed[at]) &&
			!strings.Contains(text, " "+strings.ToUpper(typed[at]))
		if region := regionZones(typed[at]); at > 0 && used < 2 && region != nil && !isWord {
			named, used = append(region, named...), 1
		}
		switch {
		case used == 0 && at > 0 && isZoneFiller(typed[at], at == len(typed)-1):
			used = 1
		case used == 0:
			return nil
		case placed && named[0] == "UTC" && offsets == nil: // "London GMT"
			offsets = []int{0}
		case !placed:
			zones, placed = slices.Clone(named), true
		case slices.Equal(zones, []string{"UTC"}) && offsets == nil: // "(GMT) London"
			zones, offsets = slices.Clone(named), []int{0}
		default:
			zones = slices.DeleteFunc(zones, func(zone string) bool {
				return !slices.ContainsFunc(named, func(other string) bool { return z.offsets(other) == z.offsets(zone) })
			})
		}
		at += used
	}
	if !placed {
		for _, minutes := range offsets {
			zones = append(zones, offsetZones(minutes)...)
		}
		if len(offsets) > 1 && len(zones) == 1 {
			zones = append(zones, "UTC") // "UTC 5:30" may also be a zone and a time
		}
		return zones
	}
	var distinct []string
	for _, zone := range zones {
		year := z.offsets(zone)
		fits := offsets == nil || slices.ContainsFunc(offsets, func(minutes int) bool { return slices.Contains(year[:], minutes) })
		if fits && !slices.ContainsFunc(distinct, func(other string) bool { return z.offsets(other) == year }) {
			distinct = append(distinct, zone)
		}
	}
	return distinct
}

// MayEndSpan reports whether an offset may be the end of a span of hours, as in "9 -5".
func MayEndSpan(text string) bool { return spanEnd.MatchString(strings.Join(words(text), " ")) }

// Shifting returns the zones that text names by an offset alone, but that leave it for part of the year.
func (z *Zones) Shifting(text string) []string {
	typed := slices.DeleteFunc(words(text), func(word string) bool { return word == "(" || word == ")" })
	_, used := offset(typed)
	if used == 0 || slices.ContainsFunc(typed[used:], func(word string) bool { return !isZoneFiller(word, false) }) {
		return nil
	}
	return slices.DeleteFunc(z.Matches(text), func(zone string) bool {
		year := z.offsets(zone)
		return year[0] == year[2]
	})
}

func isZoneFiller(word string, last bool) bool {
	return slices.Contains([]string{"time", "standard", "daylight", "summer", "saving", "savings", "zone", "timezone", "city"}, word) ||
		!last && slices.Contains([]string{",", "-", "/"}, word)
}

// longestName reads the name that takes the most words.
func (z *Zones) longestName(typed []string) (zones []string, used int) {
	const longest = 9 // America/Argentina/Buenos_Aires, with its symbols
	z.names()
	key := ""
	for i, word := range typed[:min(len(typed), longest)] {
		if i > 0 && slices.Contains([]string{"/", "_", "-", ".", ",", "&"}, word) {
			continue
		}
		if !strings.ContainsFunc(word, unicode.IsLetter) {
			break
		}
		if key += normalize.Key(word); z.byKey[key] != nil {
			zones, used = z.byKey[key], i+1
		}
	}
	return zones, used
}

func regionZones(word string) (zones []string) {
	for _, region := range regions() {
		if slices.Contains(strings.Split(region.words, ","), word) {
			zones = append(zones, region.zone)
		}
	}
	return zones
}

// offsets are a zone's minutes east of UTC in winter, in summer, and between America's change of clocks and Europe's.
func (z *Zones) offsets(name string) (minutes [3]int) {
	zone, err := z.Load(name)
	if err != nil {
		return minutes
	}
	for i, month := range []time.Month{time.January, time.March, time.July} {
		_, seconds := time.Date(2026, month, 20, 12, 0, 0, 0, zone).Zone()
		minutes[i] = seconds / 60
	}
	return minutes
}

// offset reads "UTC+2", "-0500" or "GMT +5:30" as minutes east of UTC. "UTC 2" may be either way.
func offset(typed []string) (minutes []int, used int) {
	match := offsetPattern.FindStringSubmatch(strings.Join(typed[:min(len(typed), 7)], " ") + " ")
	if match == nil || match[2]+match[3] == "" {
		return nil, 0
	}
	hours, _ := strconv.Atoi(match[4])
	east, _ := strconv.Atoi(match[5])
	if match[6] != "" {
		east = 30
	}
	east, used = east+hours*60, strings.Count(match[0], " ")
	switch {
	case match[3] == "" && (match[5] == "00" || offsetZones(east) == nil): // "UTC 9:00" is a zone and a time
		return nil, 0
	case match[3] == "" && east > 0:
		return []int{east, -east}, used
	case (match[3] == "- ") == (match[1] == ""): // the Etc zones count westwards
		east = -east
	}
	return []int{east}, used
}

// offsetZones are the zones of an offset. Only whole hours have one of their own, so the others
// get the places that use them.
func offsetZones(minutes int) []string {
	switch hours := minutes / 60; {
	case minutes == 0:
		return []string{"UTC"}
	case minutes%60 == 0 && hours > 0 && hours <= 14:
		return []string{"Etc/GMT-" + strconv.Itoa(hours)}
	case minutes%60 == 0 && hours < 0 && hours >= -12:
		return []string{"Etc/GMT+" + strconv.Itoa(-hours)}
	}
	return map[int][]string{
		-570: {"Pacific/Marquesas"}, -210: {"America/St_Johns"}, -150: {"America/St_Johns"}, 210: {"Asia/Tehran"}, 270: {"Asia/Kabul"},
		330: {"Asia/Kolkata"}, 345: {"Asia/Kathmandu"}, 390: {"Asia/Yangon"}, 525: {"Australia/Eucla"},
		570: {"Australia/Adelaide", "Australia/Darwin"}, 630: {"Australia/Adelaide", "Australia/Lord_Howe"},
		765: {"Pacific/Chatham"}, 825: {"Pacific/Chatham"},
	}[minutes]
}
