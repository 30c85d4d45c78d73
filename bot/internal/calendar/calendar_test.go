package calendar

import (
	"strings"
	"testing"
	"time"
)

func TestParseTime(t *testing.T) {
	for text, want := range map[string]string{
		"9": "09:00", "9am": "09:00", "9:30 PM": "21:30", "21:30": "21:30", "12am": "00:00", "12 p.m.": "12:00",
		"0930": "09:30", "9.30": "09:30", "21h": "21:00", "21h30": "21:30", "Noon": "12:00", "9:30\u202fpm": "21:30", "08:15:00": "08:15",
		"9 30": "09:30", "9 30 pm": "21:30", "9 30pm": "21:30",
		"": "", "24": "", "13pm": "", "0am": "", "9:60": "", "9 3": "", "9:5": "", "soon": "",
	} {
		got := ""
		if minute, ok := ParseTime(text); ok {
			got = FormatTime(minute)
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func FuzzParseTime(f *testing.F) {
	f.Add("9:30 p.m.")
	f.Fuzz(func(t *testing.T, text string) {
		if minute, ok := ParseTime(text); ok {
			if again, ok := ParseTime(FormatTime(minute)); !ok || again != minute {
				t.Errorf("%q is minute %d, which reads back as %d", text, minute, again)
			}
		}
	})
}

func TestSlotsWhereClocksJump(t *testing.T) {
	var zones Zones
	for _, test := range []struct{ zone, date, time, want string }{
		{"America/New_York", "2026-03-08", "2:30", "2026-03-08T03:00:00-04:00"},
		{"America/New_York", "2026-11-01", "1:30", "2026-11-01T01:30:00-04:00"},
		{"Europe/Paris", "2026-10-25", "2:30", "2026-10-25T02:30:00+02:00"},
		{"America/Santiago", "2026-09-06", "0:00", "2026-09-06T01:00:00-03:00"},
		{"America/Nuuk", "2026-03-28", "23:30", "2026-03-28T22:59:00-02:00"},
		{"Australia/Lord_Howe", "2026-10-04", "2:15", "2026-10-04T02:30:00+11:00"},
		{"Europe/Paris", "2040-12-31", "9", "2040-12-31T09:00:00+01:00"},
		{"Pacific/Apia", "2011-12-30", "9", ""},
	} {
		zone, err := zones.Load(test.zone)
		if err != nil {
			t.Fatal(err)
		}
		minute, _ := ParseTime(test.time)
		date, _ := time.Parse(time.DateOnly, test.date)
		eve := time.Date(date.Year(), date.Month(), date.Day()-1, 12, 0, 0, 0, zone)
		got := ""
		if slot, ok := (Plan{Minute: minute, Zone: zone}).Slot(eve, 1); ok {
			got = slot.Format(time.RFC3339)
		}
		if got != test.want {
			t.Errorf("%+v: got %q", test, got)
		}
	}
}

func TestParseDays(t *testing.T) {
	for text, want := range map[string]string{
		"weekdays": "on weekdays", "Mon–Fri": "on weekdays", "sat & SUN": "on weekends", "every day": "every day",
		"mon,wed": "on Mondays and Wednesdays", "Tues, thurs and Sundays": "on Tuesdays, Thursdays and Sundays",
		"fri to mon": "on Mondays, Fridays, Saturdays and Sundays",
		"":           "", "mon-": "", "-fri": "", "s": "", "someday": "",
	} {
		got := ""
		if days, ok := ParseDays(text, EveryDay); ok {
			got = days.String()
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func FuzzParseDays(f *testing.F) {
	f.Add("mon-wed, sat")
	f.Fuzz(func(t *testing.T, text string) {
		if days, ok := ParseDays(text, EveryDay); ok {
			if again, _ := ParseDays(days.String(), EveryDay); again != days {
				t.Errorf("%q is %v, which reads back as %v", text, days, again)
			}
		}
	})
}

func TestFindZone(t *testing.T) {
	var zones Zones
	for text, want := range map[string]string{
		"paris": "Europe/Paris", "New York": "America/New_York", "america/new_york": "America/New_York", "São Paulo": "America/Sao_Paulo",
		"buenos aires": "America/Argentina/Buenos_Aires", "kiev": "Europe/Kiev", "India": "Asia/Kolkata", "US/Pacific": "US/Pacific",
		"utc": "UTC", "EST": "America/New_York", "UTC+2": "Etc/GMT-2", "gmt−05:00": "Etc/GMT+5", "Etc/GMT+5": "Etc/GMT+5",
		"IST": "Asia/Kolkata Asia/Jerusalem Europe/Dublin", "cst": "America/Chicago Asia/Shanghai America/Mexico_City",
		"australia": "Australia/Sydney Australia/Adelaide Australia/Brisbane Australia/Darwin Australia/Perth",
		"pariss":    "Did you mean Europe/Paris?", "UTC+5:30": "Asia/Kolkata", "UTC+5:20": "Name a big city", "Local": "don't know",
		"../../etc/passwd": "don't know",
	} {
		var err error
		got := strings.Join(zones.Matches(text), " ")
		if got == "" {
			err = zones.Unknown(text)
		}
		if err != nil && !strings.Contains(err.Error(), want) || err == nil && got != want {
			t.Errorf("%q: got %q, %v; want %q", text, got, err, want)
		}
	}
}

func TestEveryListedZoneLoads(t *testing.T) {
	var zones Zones
	for _, name := range zones.names() {
		if _, err := zones.Load(name.zone); err != nil {
			t.Error(err)
		}
	}
}

func FuzzFindZone(f *testing.F) {
	f.Add("utc+14")
	var zones Zones
	f.Fuzz(func(t *testing.T, text string) {
		for _, zone := range zones.Matches(text) {
			if _, err := zones.Load(zone); err != nil {
				t.Errorf("%q: %v", text, err)
			}
		}
	})
}
