package calendar

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// These match words that each end in a space.
var (
	isoDate   = regexp.MustCompile(`^(\d{4}) [-/.] (\d\d?) [-/.] (\d\d?) $`)
	shortDate = regexp.MustCompile(`^(\d\d?) [-/.] (\d\d?) (?:[-/.] (?:(?:20)?(\d\d) )?)?$`)
	ordinal   = regexp.MustCompile(`(\d) ?(?:st|nd|rd|th) `)
)

func afterLength(typed string, today time.Time) (time.Time, bool) {
	match := length.FindStringSubmatch(typed)
	if match == nil {
		return time.Time{}, false
	}
	n, err := strconv.Atoi(match[1])
	if err != nil {
		n = 1 // "a week"
	}
	if match[2][0] == 'h' {
		return today.AddDate(0, 0, n/24), n > 0 && n%24 == 0
	}
	if match[2][0] == 'm' {
		// A month from 31 January ends on 1 March, and not on the 3rd.
		date, limit := today.AddDate(0, n, 0), today.AddDate(0, 0, 1-today.Day()).AddDate(0, n+1, 0)
		return slices.MinFunc([]time.Time{date, limit}, time.Time.Compare), true
	}
	return today.AddDate(0, 0, n*map[byte]int{'d': 1, 'w': 7, 'f': 14}[match[2][0]]), true
}

func namedDates(typed string, today time.Time) (dates []time.Time, sure bool) {
	number := func(digits string) int { n, _ := strconv.Atoi(digits); return n }
	if match := isoDate.FindStringSubmatch(typed); match != nil {
		return nextDate(today, number(match[1]), time.Month(number(match[2])), number(match[3]))
	}
	if match := shortDate.FindStringSubmatch(typed); match != nil {
		a, b, year := number(match[1]), number(match[2]), 0
		if a == 0 || b == 0 {
			return nil, false
		}
		if match[3] != "" {
			year = 2000 + number(match[3])
		}
		dayFirst, sure := nextDate(today, year, time.Month(b), a)
		monthFirst, alsoSure := nextDate(today, year, time.Month(a), b)
		return slices.Compact(append(dayFirst, monthFirst...)), sure || alsoSure
	}
	switch typed {
	case "today ":
		return []time.Time{today}, true
	case "tomorrow ":
		return []time.Time{today.AddDate(0, 0, 1)}, true
	}
	return spelledDate(strings.Fields(ordinal.ReplaceAllString(typed, "$1 ")), today)
}

// spelledDate reads a weekday, a day, a month and a year, or some of them, in any order.
func spelledDate(typed []string, today time.Time) (dates []time.Time, sure bool) {
	var year, day int
	var month time.Month
	var weekday time.Weekday
	var hasWeekday, next bool
	for _, word := range typed {
		n, _ := strconv.Atoi(word) // zero for a word
		named, isWeekday := parseDay(word)
		switch {
		case slices.Contains([]string{"the", "of", "this", "coming", ",", ".", "-"}, word):
		case word == "next":
			next = true
		case n >= 1 && n <= 31 && day == 0:
			day = n
		case n >= 2000 && n <= 9999 && year == 0:
			year = n
		case parseMonth(word) != 0 && month == 0:
			month = parseMonth(word)
		case isWeekday && len(word) > 2 && !hasWeekday:
			weekday, hasWeekday = named, true
		default:
			return nil, false
		}
	}
	switch {
	case month != 0 || day != 0 && year == 0:
		dates, sure = nextDate(today, year, month, cmp.Or(day, 1))
		return dates, sure && (!hasWeekday || dates[0].Weekday() == weekday)
	case !hasWeekday || year != 0:
		return nil, false
	case next && weekday != today.Weekday():
		return []time.Time{nextWeekday(today, weekday), nextWeekday(today, weekday).AddDate(0, 0, 7)}, false
	}
	return []time.Time{nextWeekday(today, weekday)}, true
}

func parseMonth(word string) time.Month {
	for month := time.January; month <= time.December; month++ {
		if len(word) > 2 && strings.HasPrefix(strings.ToLower(month.String()), word) {
			return month
		}
	}
	return 0
}

func nextWeekday(today time.Time, weekday time.Weekday) time.Time {
	return today.AddDate(0, 0, int(weekday-today.Weekday()+6)%7+1)
}

// nextDate finds a date, or the first after today if the year or month is zero. Without a year, one
// that is over half a year off may be a slip for a date just past.
func nextDate(today time.Time, year int, month time.Month, day int) (dates []time.Time, sure bool) {
	const leapCycle = 4*365 + 1
	if year != 0 {
		if date := time.Date(year, month, day, 0, 0, 0, 0, time.UTC); date.Month() == month && date.Day() == day {
			return []time.Time{date}, true
		}
		return nil, false
	}
	for ahead := 1; ahead <= leapCycle; ahead++ {
		if date := today.AddDate(0, 0, ahead); date.Day() == day && (month == 0 || date.Month() == month) {
			return []time.Time{date}, ahead <= 183
		}
	}
	return nil, false
}
