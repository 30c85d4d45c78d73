package calendar

import (
	"cmp"
	"strings"
	"time"

	"werewolf/bot/internal/normalize"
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

// ParseDays reads "weekdays", "mon,wed", "Monday and Friday", "mon-thu" or "every day".
func ParseDays(text string) (Days, bool) {
	var days, unlessNamed Days // "all" and "days" add nothing to "all weekdays" or "days mon wed"
	last, ranging := time.Weekday(-1), false
	for _, word := range normalize.Words(strings.NewReplacer("-", " to ", "–", " to ", "—", " to ").Replace(text)) {
		switch word {
		case "and", "on", "every", "only":
		case "day", "days", "daily", "all", "everyday":
			unlessNamed = EveryDay
		case "weekday", "weekdays", "workdays":
			days |= Weekdays
		case "weekend", "weekends":
			days |= Weekends
		case "to", "through":
			ranging = true
		default:
			day, ok := parseDay(word)
			if !ok || ranging && last < 0 {
				return 0, false
			}
			for ; ranging && last != day; last = (last + 1) % 7 {
				days |= 1 << last
			}
			days, last, ranging = days|1<<day, day, false
		}
	}
	days = cmp.Or(days, unlessNamed)
	return days, days != 0 && !ranging
}

func parseDay(word string) (time.Weekday, bool) {
	for day := time.Sunday; day <= time.Saturday; day++ {
		if len(word) >= 2 && strings.HasPrefix(strings.ToLower(day.String())+"s", word) || word == "weds" && day == time.Wednesday {
			return day, true
		}
	}
	return 0, false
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
