package calendar

import (
	"strings"
	"testing"
	"time"
)

// thursday is 20 December 2029.
func thursday() time.Time { return time.Date(2029, time.December, 20, 0, 0, 0, 0, time.UTC) }

func TestParseEnd(t *testing.T) {
	for want, texts := range map[string][]string{
		"2030-01-05": {
			"until 5 Jan", "Jan 5th", "till the 5th of January", "January 5, 2030", "2030-01-05", "until the 5th", "Sat 5 Jan",
			"through 4 jan", "until after Jan 4",
		},
		"2030-01-03":             {"2 weeks", "for two weeks", "a fortnight", "14 days", "2w", "for the next 2 weeks"},
		"2029-12-24":             {"monday", "until Mon", "this Monday", "24/12", "12/24", "24.12.2029", "24.12."},
		"2029-12-27":             {"thursday", "next Thursday", "a week"},
		"2029-12-21":             {"tomorrow", "1 day", "through today"},
		"2030-01-01":             {"until January", "1/1"},
		"2030-01-20":             {"a month"},
		"2030-01-05 2030-05-01?": {"5/1"},
		"2029-12-24 2029-12-31?": {"next monday", "next week"},
		"2029-12-23 2030-01-03?": {"3"},
		"2029-12-25?":            {"on monday", "for Monday"},
		"2030-12-19?":            {"19 Dec"},
		"2030-01-05?":            {"Monday 5 Jan"},
		"?":                      {"", "soon", "31 Feb", "13/13", "0/5", "2030", "-2 days", "monday to friday", "2030-02-30"},
	} {
		for _, text := range texts {
			dates, sure := ParseEnd(text, thursday())
			var each []string
			for _, date := range dates {
				each = append(each, date.Format(time.DateOnly))
			}
			got := strings.Join(each, " ")
			if !sure {
				got += "?"
			}
			if got != want {
				t.Errorf("%q gave %q, want %q", text, got, want)
			}
		}
	}
}

func FuzzParseEnd(f *testing.F) {
	for _, text := range []string{"until Mon 5th Jan 2030", "5/1/30", "for 2 weeks"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if dates, sure := ParseEnd(text, thursday()); len(dates) > 2 || sure && len(dates) != 1 {
			t.Errorf("%q gave %v, sure: %v", text, dates, sure)
		}
	})
}
