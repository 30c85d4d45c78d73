package calendar

import (
	"strings"
	"testing"
	"time"
)

// parse reads a pause on Thursday 20 December 2029, whose daily has been posted.
func parse(text string) ([]Pause, bool) {
	return ParsePause(text, Day("2029-12-20"), Day("2029-12-21"))
}

func TestParsePause(t *testing.T) {
	// A pause is "from/until", without the year where that is the next to come. "?" marks a reading that is asked about.
	for want, texts := range map[string][]string{
		"/": {"", "please", "now", "for now", "until further notice", "indefinitely"},
		"/01-05": {
			"until 5 Jan", "until Jan 5th", "till the 5th of January", "until January 5, 2030", "2030-01-05", "until the 5th",
			"until Sat 5 Jan", "through 4 jan", "until after Jan 4",
		},
		"/01-04": {
			"2 weeks", "for two weeks", "a fortnight", "14 days", "2w", "for the next 2 weeks", "for a couple of weeks", "until 2 weeks",
		},
		"/12-24": {
			"until Mon", "until this Monday", "until 24/12", "until 12/24", "until 24.12.2029", "until 24.12.", "3 days", "72 hours",
			"for the rest of the week", "this week", "until next week", "until the end of the week",
		},
		"/12-27":      {"until thursday", "until next Thursday"},
		"/12-22":      {"1 day", "for a day", "24 hours please"},
		"/12-21":      {"until tomorrow", "through today"},
		"/01-01":      {"until January", "until 1/1", "for the rest of the month", "until next month"},
		"/01-21":      {"a month"},
		"12-21/12-22": {"tomorrow", "for tomorrow", "just tomorrow", "on friday", "for Friday"},
		"12-22/12-24": {"this weekend", "for the weekend", "saturday and sunday", "sat-sun"},
		"12-24/12-31": {"next week", "for next week", "from monday for a week"},
		"12-24/12-29": {"monday to friday", "from Mon through Fri"},
		"12-20/12-27": {"from today to 26 Dec", "from now until 27 Dec"},
		"01-14/01-19": {
			"from 14 Jan to 18 Jan", "14 to 18 Jan", "14-18 Jan", "Jan 14 - 18", "between the 14th and the 18th of January",
			"from 14 Jan until 19 Jan", "2030-01-14 to 2030-01-18", "starting 14 Jan for 5 days", "2030-01-14 until 2030-01-19",
		},
		"12-21/12-22 /12-21?": {"friday"},
		"01-05/01-06 /01-05?": {"5 Jan"},
		"/01-05 /05-01?":      {"until 5/1"},
		"/12-24 /12-31?":      {"until next monday"},
		"/12-24?":             {"3", "for 3"},
		"/12-19?":             {"until 19 Dec"},
		"/01-05?":             {"until Monday 5 Jan"},
		"?": {
			"soon", "31 Feb", "13/13", "0/5", "2030", "-2 days", "2030-02-30", "2 hours", "on weekends", "monday and thursday",
			"from monday", "not tomorrow", "every friday",
		},
	} {
		for _, text := range texts {
			pauses, sure := parse(text)
			short := func(date time.Time) string {
				if date.IsZero() {
					return ""
				}
				if date.After(Day("2030-12-20")) {
					return date.Format(time.DateOnly)
				}
				return date.Format("01-02")
			}
			var each []string
			for _, p := range pauses {
				each = append(each, short(p.From)+"/"+short(p.Until))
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

func FuzzParsePause(f *testing.F) {
	for _, text := range []string{"until Mon 5th Jan 2030", "5/1/30", "for 2 weeks", "from 14 to 18 Jan", "from monday for 0 days"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		pauses, sure := parse(text)
		if sure && len(pauses) != 1 {
			t.Errorf("%q is sure of %v", text, pauses)
		}
		for _, p := range pauses {
			if !p.From.IsZero() && !p.Until.After(p.From) {
				t.Errorf("%q gave %v, which is set ahead and never ends after it starts", text, p)
			}
		}
	})
}
