package calendar

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"

	"werewolf/bot/internal/say"
)

// Days is a set of weekdays, with bit n for time.Weekday(n).
type Days uint8

// The sets that have names.
const (
	EveryDay Days = 1<<7 - 1
	Weekends Days = 1<<time.Saturday | 1<<time.Sunday
	Weekdays      = EveryDay &^ Weekends
)

// Has reports whether day is in the set.
func (d Days) Has(day time.Weekday) bool { return d&(1<<day) != 0 }

var (
	rangeSign = regexp.MustCompile(`\.{2,}|[-=]>|[…~～〜→>]`)
	// initials are days run together, as in MWF.
	initials = regexp.MustCompile(`^(m)?(tu?)??(w)?(th|r|t)?(f)?(sa)?(su)?$`)
	// dayPhrases turns each way to say a thing into one word. Every word has a space on each side.
	dayPhrases = strings.NewReplacer(
		" week  days ", " weekdays ", " week  -  days ", " weekdays ", " week  day ", " weekdays ", " weekday ", " weekdays ",
		" work  days ", " weekdays ", " work  day ", " weekdays ", " working  days ", " weekdays ", " working  day ", " weekdays ",
		" business  days ", " weekdays ", " business  day ", " weekdays ", " workdays ", " weekdays ", " workday ", " weekdays ",
		" week  ends ", " weekends ", " week  -  ends ", " weekends ", " weekend ", " weekends ",
		" 7  days  a  week ", " all ", " 7  days ", " all ", " all  week ", " all ", " day ", " all ", " days ", " all ",
		" daily ", " all ", " everyday ", " all ",
		" through ", " to ", " thru ", " to ", " till ", " to ", " til ", " to ", " until ", " to ",
		" but  not ", " except ", " except  for ", " except ", " apart  from ", " except ", " other  than ", " except ",
		" but ", " except ", " not ", " except ", " no ", " except ", " never ", " except ", " skip ", " except ",
		" without ", " except ", " excluding ", " except ", " minus ", " except ",
		" & ", " and ", " + ", " and ", " plus ", " and ", " / ", " and ", " ; ", " , ", " just ", " only ", " each ", " every ",
		" . ", "", " ( ", "", " ) ", "", " the ", "",
	)
)

// ParseDays reads "weekdays", "mon,wed", "Monday to Thursday", "M/W/F" or "every day except Sunday".
// An exception alone, as in "no Fridays", is taken from the days given as current.
func ParseDays(text string, current Days) (Days, bool) {
	typed := strings.Fields(dayPhrases.Replace(" " + strings.Join(words(rangeSign.ReplaceAllString(text, "-")), "  ") + " "))
	at := slices.Index(typed, "except")
	if at < 0 {
		return dayList(typed)
	}
	excepted := slices.DeleteFunc(slices.Clone(typed[at:]), func(word string) bool { return word == "except" })
	off, ok := dayList(excepted)
	// In "no Sundays, Mon-Fri" the exception may end at the comma.
	spans := slices.ContainsFunc(excepted, func(word string) bool {
		return slices.Contains([]string{"-", "to", "weekdays", "weekends", "all", "every"}, word)
	})
	if !ok || slices.Contains(excepted, "only") || spans && slices.Contains(excepted, ",") {
		return 0, false
	}
	if at > 0 {
		current, ok = dayList(typed[:at])
	}
	return current &^ off, ok && current&^off != 0
}

// dayList reads days, ranges and named sets.
func dayList(typed []string) (Days, bool) {
	var days, unlessNamed Days // "all" adds nothing to "all weekdays"
	var short, long int        // how many days are initials, and how many have three letters or more
	for len(typed) > 0 {
		word := typed[0]
		typed = typed[1:]
		switch word {
		case "and", ",", "on", "every", "from":
			if len(typed) == 0 && word != "," {
				return 0, false
			}
		case "only":
		case "all":
			unlessNamed = EveryDay
		case "weekdays":
			days, long = days|Weekdays, long+1
		case "weekends":
			days, long = days|Weekends, long+1
		default:
			chain, dashed := []string{word}, true
			for len(typed) > 1 && (typed[0] == "-" || typed[0] == "to") {
				chain, dashed, typed = append(chain, typed[1]), dashed && typed[0] == "-", typed[2:]
			}
			more := dayChain(chain, days, typed)
			if more == 0 || len(chain) > 2 && !dashed {
				return 0, false
			}
			days |= more
			for _, day := range chain {
				if len(day) == 1 || day == "we" {
					short++
				} else if len(day) > 2 {
					long++
				}
			}
		}
	}
	// A letter or "we" is a day only among others like it.
	if short > 0 && (long > 0 || days&(days-1) == 0) {
		return 0, false
	}
	days = cmp.Or(days, unlessNamed)
	return days, days != 0
}

// dayChain reads one day, a range such as Mon-Fri, or a list such as Mon-Wed-Fri. It gives 0 if it cannot.
func dayChain(chain []string, before Days, after []string) (days Days) {
	if match := initials.FindStringSubmatch(chain[0]); len(chain) == 1 && len(chain[0]) > 2 && match != nil {
		for i, initial := range match[1:] {
			if initial != "" {
				days |= 1 << ((i + 1) % 7)
			}
		}
		if match[4] == "t" && match[2]+match[3] == "" {
			return 0 // MTF
		}
		return days
	}
	var list []time.Weekday
	for _, word := range chain {
		switch {
		case word != "t" || len(chain) > 1:
		case before.Has(time.Tuesday) || before.Has(time.Wednesday):
			word = "th"
		case slices.ContainsFunc(after, func(w string) bool { return w == "w" || w == "th" || w == "r" }):
			word = "tu"
		}
		day, ok := parseDay(word)
		if !ok || days.Has(day) {
			return 0
		}
		list, days = append(list, day), days|1<<day
	}
	if len(list) == 2 {
		for day := list[0]; day != list[1]; day = (day + 1) % 7 {
			days |= 1 << day
		}
	} else if !slices.IsSorted(list) && (list[len(list)-1] != time.Sunday || !slices.IsSorted(list[:len(list)-1])) {
		return 0 // "Mon-Fri -Wed"
	}
	return days
}

// parseDay reads any start of a day's name that starts no other.
func parseDay(word string) (found time.Weekday, ok bool) {
	word = cmp.Or(map[string]string{"weds": "wed", "r": "thu"}[word], word)
	matches := 0
	for day := time.Sunday; day <= time.Saturday; day++ {
		if strings.HasPrefix(strings.ToLower(day.String())+"s", word) {
			found, matches = day, matches+1
		}
	}
	return found, matches == 1
}

// String gives a phrase such as "every day" or "on Mondays".
func (d Days) String() string {
	switch d {
	case EveryDay:
		return "every day"
	case Weekdays:
		return "on weekdays"
	case Weekends:
		return "on weekends"
	}
	var names []string
	for i := range time.Weekday(7) {
		if day := (i + time.Monday) % 7; d.Has(day) {
			names = append(names, day.String()+"s")
		}
	}
	return say.Plain("on {days}", say.Word("days", say.List(names, "and")))
}
