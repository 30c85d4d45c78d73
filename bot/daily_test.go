package bot_test

import (
	"errors"
	"testing"
	"time"

	"werewolf/bot"
)

func TestOneDailyADateInEachChannel(t *testing.T) {
	r := newRig(t)
	admin := r.user("admin")
	admin.types("setup 10am Europe/Paris").has("Mon 7 Jan at 10:00, in 60 minutes")
	r.at("2030-01-07 08:59")
	r.wantPosts()
	r.at("2030-01-07 09:00")
	r.restart()
	r.at("2030-01-07 09:01")
	r.wantPosts("general Daily #1")

	admin.in("games").types("setup").has("on its way", "Tue 8 Jan at 10:00")
	admin.types("setup 11am")
	r.at("2030-01-07 22:00")
	r.wantPosts("general Daily #1", "games Daily #1")
	r.at("2030-01-08 10:00")
	r.wantPosts("general Daily #1", "games Daily #1", "general Daily #2", "games Daily #2")
	admin.types("status").has("11:00 (Europe/Paris)", "#general (here)", "#games", "Wed 9 Jan")
}

func TestAfterDowntimeOnlyTodaysIsPosted(t *testing.T) {
	r := newRig(t)
	r.user("admin").types("setup 9")
	r.at("2030-01-10 08:00")
	r.wantPosts()
	r.at("2030-01-14 17:00")
	r.wantPosts("general Daily #1")
	r.user("ann").types("today").has("Daily #1 · Mon 14 Jan")
}

func TestADailyOpenedEarlyIsTheOnePosted(t *testing.T) {
	r := newRig(t)
	ann := r.user("ann")
	ann.types("today")
	right := ann.right(daily(1))
	r.user("admin").types("setup 9")
	r.at("2030-01-07 09:00")
	r.wantPosts("general Daily #1")
	ann.types(right).has("Solved")
}

func TestAChangeOfZoneNeitherRepeatsNorRushesADaily(t *testing.T) {
	r := newRig(t)
	admin := r.user("admin")
	admin.types("setup 0:30 UTC")
	r.at("2030-01-07 08:00")
	admin.types("setup Pacific/Kiritimati") // where 8 January starts in two hours
	r.at("2030-01-07 12:00")
	admin.types("setup Pacific/Pago_Pago")
	r.at("2030-01-08 11:29")
	r.wantPosts("general Daily #1")
	r.at("2030-01-08 11:30")
	r.wantPosts("general Daily #1", "general Daily #2")
}

func TestOnlyAdminsSetUp(t *testing.T) {
	r := newRig(t)
	ann := r.user("ann")
	ann.types("setup 0:00").has("Only an admin")
	ann.request.Access = nil
	ann.types("setup 0:00").has("Only an admin")
	ann.request.Access = access{admin: true, posting: &bot.DeliveryError{Fault: bot.Blocked, Advice: "Invite me."}}
	ann.types("setup 0:00").has("can't post", "Invite me.")
	r.wait(time.Hour)
	r.wantPosts()
	ann.types("status").has("No channel")
}

// failOnce makes the next send to general fail.
func (r *rig) failOnce(lands bool, err error) {
	r.chat.fault = func(post bot.Post) (bool, error) {
		if post.Channel != "general" {
			return true, nil
		}
		r.chat.fault = nil
		if err == nil {
			panic("crash")
		}
		return lands, err
	}
}

func TestAFailedPostGoesUpExactlyOnce(t *testing.T) {
	for name, fault := range map[string]struct {
		lands bool
		err   error
	}{
		"lost request": {false, errors.New("time-out")},
		"lost reply":   {true, errors.New("time-out")},
		"rate limit":   {false, &bot.DeliveryError{Fault: bot.Busy}},
		"crash":        {false, nil},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			r.user("admin").types("setup 9")
			r.failOnce(fault.lands, fault.err)
			r.at("2030-01-07 09:00")
			r.restart()
			for range 3 {
				r.wait(time.Minute)
			}
			r.wantPosts("general Daily #1")
		})
	}
}

func TestRetryAfterIsHonoured(t *testing.T) {
	r := newRig(t)
	r.user("admin").types("setup 9")
	r.failOnce(false, &bot.DeliveryError{Fault: bot.Busy, RetryAfter: time.Hour})
	r.chat.findError = errors.New("a refused post needs no search")
	r.at("2030-01-07 09:00")
	r.at("2030-01-07 09:59")
	r.wantPosts()
	r.at("2030-01-07 10:00")
	r.wantPosts("general Daily #1")
}

func TestYesterdaysUnsentPostIsDropped(t *testing.T) {
	r := newRig(t)
	r.user("admin").types("setup 9")
	r.failOnce(false, errors.New("time-out"))
	r.at("2030-01-07 09:00")
	r.at("2030-01-08 08:00")
	r.at("2030-01-08 09:00")
	r.wantPosts("general Daily #2")
}

func TestWithNoWayToLookAPostIsNotRepeated(t *testing.T) {
	r := newRig(t)
	admin := r.user("admin")
	admin.types("setup 9")
	r.failOnce(true, errors.New("time-out"))
	r.chat.findError = &bot.DeliveryError{Fault: bot.Blind, Advice: "Let me read the history."}
	r.at("2030-01-07 09:00")
	r.wait(time.Hour)
	admin.types("status").has("didn't send it twice", "Let me read the history.")
	admin.solve(1)
	r.at("2030-01-08 09:00")
	admin.post(1).has("Last time", "admin (10)")
	r.wantPosts("general Daily #1", "general Daily #2")
}

func TestSetupRestartsAStoppedChannelAtOnce(t *testing.T) {
	r := newRig(t)
	admin := r.user("admin")
	admin.types("setup 9")
	admin.in("games").types("setup")
	r.failOnce(false, &bot.DeliveryError{Fault: bot.Blocked, Advice: "Give me Send Messages."})
	r.at("2030-01-07 09:00")
	r.wait(time.Hour)
	r.wantPosts("games Daily #1")
	admin.types("status").has("stopped", "Give me Send Messages.")
	admin.types("setup")
	r.wait(0)
	r.wantPosts("games Daily #1", "general Daily #1")
}

func TestADefaultZoneWithoutANameIsNotStored(t *testing.T) {
	admin := newRig(t, func(o *bot.Options) { o.Zone = time.FixedZone("/etc/odd", 3600) }).user("admin")
	admin.types("setup").has("09:00 (UTC)")
	admin.types("today").has("Daily #1")
}
