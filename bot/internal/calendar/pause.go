package calendar

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Pause is the dates that get no daily, from From up to the day before Until, each at midnight UTC.
// A zero From is now, and a zero Until is never.
type Pause struct{ From, Until time.Time }

// These match words that each end in a space.
var (
	pauseFiller = regexp.MustCompile(`\b(?:please|pls|thanks|just|only|skip|posting|it|the daily|the) |[,.!] $`)
	couple      = regexp.MustCompile(`\b(?:a )?couple (?:of )?`)
	openEnded   = regexp.MustCompile(`^(?:(?:for |until )?(?:now|further notice|a while|a bit|indefinitely|forever|ever) )?$`)
	pauseLead   = regexp.MustCompile(`^(?:(until after|until and including|through|thru|after)|(untill?|till?|up to|to)|(for|on|over)) `)
	length      = regexp.MustCompile(`^(?:next )?(\d{1,3}|an?) (?:more )?(h|hrs?|hours?|d|days?|w|wks?|weeks?|fortnights?|months?) $`)
	period      = regexp.MustCompile(`^(?:(next)|(?:rest of |end of )?(?:this)?) ?(week|month|weekend) $`)
	rangeLead   = regexp.MustCompile(`^(?:starting from|starting on|starting|from|between) `)
	rangeWord   = regexp.MustCompile(` (?:to|untill?|till?|through|thru|and|for|-) `)
)

// ParsePause reads which dailies to skip, such as "tomorrow", "2 weeks", "until 5 Jan" or "from 14 Jan to 18 Jan".
// A length is counted from next, the date of the next daily. It returns the pauses that the text may mean,
// which may have passed, and is sure only if the text can mean nothing else.
func ParsePause(text string, today, next time.Time) (pauses []Pause, sure bool) {
	typed := couple.ReplaceAllString(pauseFiller.ReplaceAllString(inDigits(words(text)), ""), "2 ")
	if openEnded.MatchString(typed) {
		return []Pause{{}}, true
	}
	if pauses, sure = fromNow(typed, today, next); pauses == nil {
		pauses, sure = between(typed, today)
	}
	return pauses, sure && len(pauses) == 1
}

func fromNow(typed string, today, next time.Time) (pauses []Pause, sure bool) {
	var through, until, only bool
	if lead := pauseLead.FindStringSubmatch(typed); lead != nil {
		typed, through, until, only = typed[len(lead[0]):], lead[1] != "", lead[2] != "", lead[3] != ""
	}
	if end, ok := afterLength(typed, next); ok {
		return []Pause{{Until: end}}, true
	}
	if named, ok := namedPeriod(typed, today); ok {
		switch {
		case until && !named.From.IsZero():
			named = Pause{Until: named.From}
		case through:
			named.From = time.Time{}
		}
		return []Pause{named}, true
	}
	dates, sure := namedDates(typed, today)
	namesEnd := until || through
	if n, err := strconv.Atoi(strings.TrimSpace(typed)); err == nil && n > 0 && n < 1000 && !namesEnd {
		return []Pause{{Until: next.AddDate(0, 0, n)}}, false
	}
	only = only || !namesEnd && (typed == "today " || typed == "tomorrow ")
	until = until || !only && !through && isoDate.MatchString(typed)
	if !until {
		dates, sure = datesFromToday(typed, today)
	}
	for _, date := range dates {
		oneDay := Pause{date, date.AddDate(0, 0, 1)}
		switch {
		case through:
			pauses = append(pauses, Pause{Until: oneDay.Until})
		case until:
			pauses = append(pauses, Pause{Until: date})
		case only:
			pauses = append(pauses, oneDay)
		default: // "friday" may be the day to skip, or the day to come back
			pauses = append(pauses, oneDay, Pause{Until: date})
		}
	}
	return pauses, sure
}

// datesFromToday is namedDates for a day to skip, which may be today. Today's weekday may also be next week's.
func datesFromToday(typed string, today time.Time) (dates []time.Time, sure bool) {
	dates, sure = namedDates(typed, today)
	sooner, isSure := namedDates(typed, today.AddDate(0, 0, -1))
	switch {
	case typed == "tomorrow " || !slices.Contains(sooner, today) || slices.Contains(dates, today):
		return dates, sure
	case slices.Contains(dates, today.AddDate(0, 0, 7)):
		return slices.Insert(dates, 0, today), false
	}
	return sooner, isSure
}

// namedPeriod reads "next week", "this weekend" or "the rest of the month".
func namedPeriod(typed string, today time.Time) (Pause, bool) {
	match := period.FindStringSubmatch(typed)
	if match == nil {
		return Pause{}, false
	}
	monday, first := nextWeekday(today, time.Monday), today.AddDate(0, 0, 1-today.Day()).AddDate(0, 1, 0)
	switch isNext := match[1] != ""; {
	case match[2] == "weekend":
		return Pause{monday.AddDate(0, 0, -2), monday}, !isNext // "next weekend" may be this one
	case match[2] == "week" && isNext:
		return Pause{monday, monday.AddDate(0, 0, 7)}, true
	case match[2] == "week":
		return Pause{Until: monday}, true
	case isNext:
		return Pause{first, first.AddDate(0, 1, 0)}, true
	}
	return Pause{Until: first}, true
}

// between reads a first day and an end. The day after "until" gets its daily, and one after "to" does not.
func between(typed string, today time.Time) (pauses []Pause, sure bool) {
	lead := rangeLead.FindString(typed)
	typed = typed[len(lead):]
	for _, at := range rangeWord.FindAllStringIndex(typed, -1) {
		first, word, last := typed[:at[0]+1], strings.TrimSpace(typed[at[0]:at[1]]), typed[at[1]:]
		starts, sure := datesFromToday(first, today)
		if first == "now " {
			starts, sure = []time.Time{today}, true
		}
		// In "14 to 18 Jan" the month is that of both.
		day, err := strconv.Atoi(strings.TrimSpace(ordinal.ReplaceAllString(first, "$1 ")))
		if ends, _ := namedDates(last, today); err == nil && len(ends) == 1 && day < ends[0].Day() {
			starts = []time.Time{ends[0].AddDate(0, 0, day-ends[0].Day())}
		}
		for _, start := range starts {
			ends, alsoSure := namedDates(last, start.AddDate(0, 0, -1))
			if last == "today " || last == "tomorrow " {
				ends, _ = namedDates(last, today)
			}
			if end, ok := afterLength(last, start); ok && end.After(start) {
				pauses = append(pauses, Pause{start, end})
			}
			for _, end := range ends {
				if !strings.Contains(word, "til") {
					end = end.AddDate(0, 0, 1)
				}
				// "Monday and Thursday" leaves the days between them alone.
				isList := word == "and" && lead != "between " && !end.Equal(start.AddDate(0, 0, 2))
				if end.After(start) && word != "for" && !isList {
					pauses, sure = append(pauses, Pause{start, end}), sure && alsoSure
				}
			}
		}
		if pauses != nil {
			return pauses, sure
		}
	}
	return nil, false
}
