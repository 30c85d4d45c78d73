package calendar

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"werewolf/bot/internal/normalize"
)

// words splits text into folded words, numbers and symbols.
func words(text string) []string {
	var all []string
	for _, token := range normalize.Tokens(text) {
		if token.Class == normalize.Number {
			token.Text = normalize.Fold(text[token.Start:token.End]) // keeps the stroke of ½
		}
		all = append(all, token.Text)
	}
	return all
}

// clockPattern matches words that each end in a space.
var clockPattern = regexp.MustCompile(`^(?:@ )?(?:(?:every |each |in the )?(?P<part>morning|afternoon|evening|night)s? (?:at )?)?` +
	`(?:(?P<shift>half|quarter|\d\d?) (?:min(?:ute)?s? )?(?P<way>past|after|to) )?` +
	`(?:(?P<noon>(?:12 (?:: 00 )?)?(?:noon|midday|lunch ?time|lunch|midnight) )|` +
	`(?P<hour>\d\d?)(?:(?: [:.h] | )?(?P<minute>\d\d)(?: : 00)?)? ` +
	`(?:(?:h|(?P<hours>hrs?|hours)|uhr|o ?clock) )?(?:(?P<half>[ap])(?:m| \. m| m)? (?:\. )?)?)` +
	`(?:(?:in the |at |every |each |this |to)?(?P<part2>morning|afternoon|evening|night)s? )?(?:sharp )?$`)

// ParseTime reads a time of day, such as 9, 9:30 PM, 21h30, noon or half past nine, as minutes after midnight.
func ParseTime(text string) (minute int, ok bool) {
	typed := words(text)
	match := clockPattern.FindStringSubmatch(inDigits(typed))
	group := func(name string) string { return match[clockPattern.SubexpIndex(name)] }
	if match == nil || group("hours") != "" && group("minute") == "" { // "2 hours" is a length of time
		return 0, false
	}
	hour, _ := strconv.Atoi(group("hour"))
	minute, _ = strconv.Atoi(group("minute")) // zero where there are none
	if noon := group("noon"); noon != "" && !strings.Contains(noon, "midnight") {
		hour = 12
	}
	if half := group("half"); half != "" {
		if hour < 1 || hour > 12 {
			return 0, false
		}
		hour = hour%12 + map[string]int{"p": 12}[half]
	}
	for _, part := range []string{group("part"), group("part2")} {
		meant, ok := hourIn(part, hour)
		if !ok || meant != hour && group("half")+group("noon") != "" {
			return 0, false
		}
		hour = meant
	}
	shift, _ := strconv.Atoi(group("shift"))
	shift = cmp.Or(shift, map[string]int{"half": 30, "quarter": 15}[group("shift")])
	badShift := group("way") != "" && (shift >= 60 || group("minute") != "")
	if hour > 23 || minute > 59 || badShift {
		return 0, false
	}
	if group("way") == "to" {
		// "9 to 5" and "10 to 11" are spans of hours.
		if shift%5 != 0 || shift > 25 || typed[0] == "5" || typed[0] == "10" {
			return 0, false
		}
		shift = 24*60 - shift
	}
	return (hour*60 + minute + shift) % (24 * 60), true
}

// hourIn places an hour in a part of the day, if it can be there.
func hourIn(part string, hour int) (int, bool) {
	switch {
	case part == "":
		return hour, true
	case part == "morning":
		return hour, hour < 12
	case part == "night" && (hour < 6 || hour == 12):
		return hour % 12, true
	case hour < 12:
		return hour + 12, hour > 0
	}
	return hour, hour > 12 || part == "afternoon"
}

// inDigits writes words with a space after each, and "nine forty-five" as "9 45".
func inDigits(typed []string) string {
	var text strings.Builder
	for i := 0; i < len(typed); i++ {
		word := typed[i]
		if n, ok := normalize.Numeral(word); ok {
			next := i + 1
			if next < len(typed)-1 && typed[next] == "-" {
				next++
			}
			if n >= 20 && next < len(typed) {
				if units, ok := normalize.Numeral(typed[next]); ok && units < 10 {
					n, i = n+units, next
				}
			}
			word = strconv.Itoa(n)
		}
		text.WriteString(word + " ")
	}
	return text.String()
}

// changesMeaning holds negations, and words that make a time or a day into a start, an end or a length.
var changesMeaning = normalize.Set("not, dont, never, except, without, unless, skip, pause, snooze, start, starting, starts, begin, " +
	"beginning, from, since, until, till, before, after, ending, next, tomorrow, other, alternate, twice, " +
	"minute, minutes, min, mins, hour, hours, hr, hrs, days, week, weeks, fortnight, month, months, monthly")

// ChangesMeaning reports whether a time or a day that is read without these words would mean something else.
func ChangesMeaning(unread string) bool {
	return slices.ContainsFunc(normalize.Words(unread), func(word string) bool { return changesMeaning[word] })
}

// FormatTime writes minutes after midnight on the 24-hour clock.
func FormatTime(minute int) string { return fmt.Sprintf("%02d:%02d", minute/60, minute%60) }
