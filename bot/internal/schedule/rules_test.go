package schedule

import (
	"strconv"
	"testing"
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/storage"
)

func TestNextDue(t *testing.T) {
	plan := calendar.Plan{Minute: defaultMinute, Zone: time.UTC}
	today := monday().Add(-time.Hour)
	for name, test := range map[string]struct {
		change func(*storage.Community)
		want   time.Time
	}{
		"today's is posted":      {func(*storage.Community) {}, today.AddDate(0, 0, 1)},
		"a channel lacks it":     {func(c *storage.Community) { c.Subscriptions[0].Daily = 0 }, today},
		"yesterday's is open":    {func(c *storage.Community) { c.Daily.Date = "2030-01-06" }, today},
		"the clock lags by days": {func(c *storage.Community) { c.Daily.Date = "2030-01-10" }, today.AddDate(0, 0, 4)},
		"the daily is misdated":  {func(c *storage.Community) { c.Daily.Date = "2031-01-10" }, today},
		"the zone just changed": {
			func(c *storage.Community) { c.Schedule.NotBefore = today.Add(25 * time.Hour) }, today.Add(25 * time.Hour),
		},
		"paused":  {func(c *storage.Community) { c.Schedule.Paused = true }, time.Time{}},
		"stopped": {func(c *storage.Community) { c.Subscriptions[0].Stopped = "Let me in." }, today.AddDate(0, 0, 1)},
		"gone": {
			func(c *storage.Community) { c.Subscriptions[0].Stopped, c.Subscriptions[0].Gone = "Deleted.", true }, time.Time{},
		},
		"held for ever": {func(c *storage.Community) { c.Schedule.NotBefore = today.AddDate(7000, 0, 0) }, time.Time{}},
	} {
		community := storage.Community{
			Daily: storage.Edition{Number: 3, Date: "2030-01-07"}, Subscriptions: []storage.Subscription{{Channel: "general", Daily: 3}},
		}
		test.change(&community)
		if got := NextDue(community, plan, monday()); !got.Equal(test.want) {
			t.Errorf("%s: due at %v, want %v", name, got, test.want)
		}
	}
}

func TestAStoppedChannelMakesRoomInAFullList(t *testing.T) {
	var community storage.Community
	for i := range maxChannels + 1 {
		if err := Subscribe(&community, strconv.Itoa(i), "", ""); (err != nil) != (i == maxChannels) {
			t.Fatalf("channel %d: %v", i, err)
		}
	}
	community.Subscriptions[0].Stopped = "Let me in."
	if err := Subscribe(&community, "new", "", ""); err != nil || Subscription(&community, "0") != nil ||
		Subscription(&community, "new") == nil {
		t.Errorf("got %v (%v)", community.Subscriptions, err)
	}
}

func TestNothingIsDueWithEveryDayOff(t *testing.T) {
	for queued := range 2 {
		community := storage.Community{
			Daily: storage.Edition{Number: 1, Date: "2030-01-07"}, Subscriptions: []storage.Subscription{{Daily: queued}},
		}
		if due := NextDue(community, calendar.Plan{Zone: time.UTC, DaysOff: calendar.EveryDay}, monday()); !due.IsZero() {
			t.Errorf("due at %v", due)
		}
	}
}
