package calendar

import (
	"testing"
	"time"
)

func TestParseTime(t *testing.T) {
	for text, want := range map[string]string{
		"9": "09:00", "9am": "09:00", "9:30 PM": "21:30", "21:30": "21:30", "12am": "00:00", "12 p.m.": "12:00",
		"0930": "09:30", "9.30": "09:30", "21h": "21:00", "21h30": "21:30", "Noon": "12:00", "9:30\u202fpm": "21:30", "08:15:00": "08:15",
		"": "", "24": "", "13pm": "", "0am": "", "9:60": "", "9 30": "", "9:5": "", "soon": "",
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
