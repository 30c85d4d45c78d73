package bot_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"werewolf/bot"
)

// tick is the step of the simulated clock. Every offset and every planned time is a multiple of it.
const tick = 15 * time.Minute

// diary is a community's calendar, kept only by reading a wall clock at every tick.
type diary struct {
	zone, time string
	weekdays   bool

	location *time.Location
	lastDate string
	dailies  int
}

// expect returns the heading of the daily that falls due at now, if one does.
func (d *diary) expect(now time.Time) (string, bool) {
	wall := now.In(d.location)
	date, weekend := wall.Format(time.DateOnly), wall.Weekday() == time.Saturday || wall.Weekday() == time.Sunday
	if date <= d.lastDate || wall.Format("15:04") < d.time || d.weekdays && weekend {
		return "", false
	}
	d.lastDate = date
	d.dailies++
	return fmt.Sprintf("Daily #%d · %s", d.dailies, wall.Format("Mon 2 Jan")), true
}

func easyWeek(options *bot.Options) {
	for day := range options.Week {
		options.Week[day] = "easy 4"
	}
}

func TestAYearOfDailiesFollowsTheWallClock(t *testing.T) {
	if testing.Short() {
		t.Skip("stores a year of dailies")
	}
	t.Parallel()
	diaries := []*diary{
		{zone: "America/New_York", time: "02:30"},             // skipped in March
		{zone: "America/Havana", time: "00:30"},               // midnight is skipped in March and repeated in November
		{zone: "Australia/Lord_Howe", time: "01:45"},          // repeated by a change of half an hour
		{zone: "Pacific/Chatham", time: "03:00"},              // 45 minutes off the hour, skipped and repeated
		{zone: "Asia/Kolkata", time: "23:45", weekdays: true}, // half an hour off
	}
	// At each of these moments the clock moves once. Going forward is the same as being down.
	jumps := map[string]time.Duration{
		"2030-01-20 07:30": -tick, // just after New York's post
		"2030-02-05 07:15": 3 * time.Hour,
		"2030-02-19 12:00": -30 * time.Hour,
		"2030-05-06 16:00": 80 * time.Hour,
		"2030-06-11 18:15": -5 * 24 * time.Hour,
		"2030-07-16 18:00": 30 * time.Minute, // over the end of Kolkata's day
		"2030-08-01 03:00": 24 * time.Hour,
		"2030-12-31 23:45": -26 * time.Hour,
	}
	r := newRig(t, easyWeek)
	for _, d := range diaries {
		var err error
		d.location, err = time.LoadLocation(d.zone)
		r.ok(err)
		admin := r.user("admin")
		admin.request.Community = d.zone
		admin.types(fmt.Sprintf("setup time:%s zone:%s days:%s",
			d.time, d.zone, map[bool]string{false: "all", true: "weekdays"}[d.weekdays])).has(d.time)
	}
	for end := r.now().AddDate(1, 0, 0); r.now().Before(end); r.clock.Add(int64(tick)) {
		r.chat.posts = nil
		r.wait(0)
		wanted := 0
		for _, d := range diaries {
			heading, due := d.expect(r.now())
			if !due {
				continue
			}
			wanted++
			if !slices.ContainsFunc(r.chat.posts, func(p bot.Post) bool {
				return p.Community == d.zone && strings.Contains(p.View.Text(), heading)
			}) {
				t.Fatalf("%s did not get %s at %v", d.zone, heading, r.now())
			}
		}
		if len(r.chat.posts) != wanted {
			t.Fatalf("%d posts at %v, want %d", len(r.chat.posts), r.now(), wanted)
		}
		moment := r.now().Format("2006-01-02 15:04")
		if jump, planned := jumps[moment]; planned {
			delete(jumps, moment)
			r.clock.Add(int64(jump - tick))
			if jump > 0 {
				r.restart()
			}
		}
	}
	if len(jumps) > 0 || diaries[0].dailies < 360 {
		t.Errorf("the year had %d dailies, and lacked the jumps %v", diaries[0].dailies, jumps)
	}
}

func TestDailiesComeBackAfterAClockThatWasFarAhead(t *testing.T) {
	for name, wrong := range map[string]struct {
		clock string
		posts int
	}{
		"a daily was posted":  {"2041-03-03 12:00", 1},
		"none was posted":     {"2041-03-03 08:00", 0},
		"only a few days out": {"2030-01-11 08:00", 0},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t, easyWeek)
			admin, ann := r.user("admin"), r.user("ann")
			admin.types("setup 9")
			r.at("2030-01-07 09:00")
			r.at(wrong.clock)
			admin.types("setup Europe/London")
			r.at("2030-01-08 08:00")
			ann.types("today")
			for day := 8; day <= 10; day++ {
				r.at(fmt.Sprintf("2030-01-%02d 09:00", day))
				ann.types("today").has(fmt.Sprintf("Daily #%d · ", wrong.posts+day-6), fmt.Sprintf(" %d Jan", day))
			}
			if got, want := len(r.chat.all()), 4+wrong.posts; got != want {
				t.Errorf("%d posts, want %d", got, want)
			}
		})
	}
}

func TestADailyOnDemandComesBackAfterAClockThatWasFarAhead(t *testing.T) {
	r := newRig(t, easyWeek)
	ann := r.user("ann")
	r.at("2041-03-03 12:00")
	ann.types("today").has("Daily #1 · Sun 3 Mar")
	r.at("2030-01-07 12:00")
	ann.types("today").has("Daily #2 · Mon 7 Jan")
	r.at("2030-01-05 12:00")
	ann.types("today").has("Daily #2 · Mon 7 Jan")
}
