package bot_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"werewolf/bot"
	"werewolf/storage"
)

func TestTheCommandOnThePostWorksEveryDay(t *testing.T) {
	r := newSeason(t)
	for number := 1; number <= 14; number++ {
		r.wait(3 * time.Hour)
		r.user("ann").solve(number).has("10 points")
		r.wait(21 * time.Hour)
	}
}

func TestANearMissOrABareMoveIsOneTapAway(t *testing.T) {
	r := newSeason(t)
	names := strings.TrimPrefix(r.user("ann").right(daily(1)), "accuse ")
	for i, lead := range []string{"acuse ", "accused ", "ACCUES ", ""} {
		player := r.user(fmt.Sprint("player", i))
		offer := player.types(lead + names)
		if spent := player.spent(daily(1)); spent != nothingSpent || len(labels(offer)) != 2 {
			t.Fatalf("%q spent %s, and offered %q", lead, spent, labels(offer))
		}
		offer.tap("Yes").has("Solved", "10 points")
	}
	for i, form := range []string{"%s is %s", "%s %s", "%[2]s %[1]s", "verdict %s %s"} {
		player := r.user(fmt.Sprint("judge", i))
		player.types("new inquest")
		q := player.inquest(practice(i + 1))
		villager := q.next()
		role := map[bool]string{true: "human", false: "werewolf"}[strings.HasPrefix(q.typed(villager, true), "clear")]
		player.types(fmt.Sprintf(form, q.ShortNames()[villager], role)).has("cost you nothing")
		player.types("yes").has("That follows: "+q.ShortNames()[villager], "3 tries left")
	}
}

func TestWhatEachPhraseDoes(t *testing.T) {
	for _, c := range []struct{ before, typed, want, button string }{
		{typed: "remind me at lunchtime", want: "at 12:00"},
		{typed: "remindme 8pm", want: "at 20:00"},
		{typed: "remind me tomorrow", want: "nothing has changed yet", button: "Remind me daily"},
		{typed: "remind me in 3 hours", want: "nothing has changed"},
		{typed: "remind pause 2 weeks", want: "remind off"},
		{before: "remind 7pm", typed: "don’t remind me", want: "Reminders are off"},
		{before: "remind 7pm", typed: "remind status", want: "at 19:00", button: "Stop reminders"},
		{before: "remind 7pm", typed: "stop reminding me at 7pm", want: "Nothing has changed yet", button: "Stop reminders"},
		{before: "remind 7pm", typed: "no reminders on weekends", want: "one hour each day"},
		{typed: "pause from 7 Jan to 10 Jan", want: "3 dailies, from Tue 8 Jan to Thu 10 Jan"},
		{typed: "pause monday to friday", want: "nothing has changed yet", button: "Skip 4 dailies, from Tue 8 Jan to Fri 11 Jan"},
		{typed: "pause until:from 14 Jan to 18 Jan", want: "5 dailies, from Mon 14 Jan"},
		{typed: "exclude put Robin on the leaderboard", want: "nothing has changed"},
		{typed: "managers take Robin from the list", want: "nothing has changed"},
		{before: "managers Robin", typed: "managers take Robin off", want: "not a manager"},
		{typed: "unmanager Robin", want: "no command"},
		{before: "new inquest", typed: "clear Alice but not Bob", want: "cost you nothing on Practice #1"},
		{typed: "setup <@&S1|wolves> weekdays", want: "mentions wolves", button: "Stop the mention"},
		{typed: "thanks!", want: "You're welcome"},
		{typed: "hi", want: "How to play", button: "Lesson"},
		{typed: "pause tomorrow", want: "one daily, on Tue 8 Jan"},
		{typed: "pause 1 day", want: "one daily, on Tue 8 Jan"},
		{typed: "pause 48 hours", want: "2 dailies, from Tue 8 Jan to Wed 9 Jan"},
		{typed: "pause for the rest of the week", want: "to Sun 13 Jan"},
		{typed: "pause until further notice", want: "until you type"},
		{typed: "pause friday", want: "nothing has changed yet", button: "Skip one daily, on Fri 11 Jan"},
		{typed: "pause on weekends", want: "setup days"},
		{typed: "setup 9am starting monday", want: "nothing has changed"},
		{typed: "leaderboard January", want: "This month", button: "Today"},
		{typed: "leaderboard overall", want: "All time", button: "Today"},
		{typed: "who’s winning", want: "This week", button: "Today"},
		{typed: "exclude Robin from the leaderboard", want: "Robin is off"},
		{typed: "exclude Robin Hood please", want: "Robin Hood is off"},
		{typed: "exclude @Robin for cheating", want: "nothing has changed yet", button: "Take Robin off the leaderboard"},
		{typed: "exclude Robin and José", want: "nothing has changed"},
		{before: "exclude Robin", typed: "exclude list", want: "Robin"},
		{before: "exclude Robin", typed: "exclude put Robin back", want: "Robin is back"},
		{before: "exclude Robin", typed: "include robin", want: "Robin is back"},
		{typed: "managers make José a manager", want: "José can now manage"},
		{before: "managers José", typed: "managers revoke jose", want: "José is not a manager"},
	} {
		t.Run(c.typed, func(t *testing.T) {
			r := newSeason(t)
			for _, name := range []string{"Robin", "Robin Hood", "José"} {
				r.user(name).solve(1)
			}
			if c.before != "" {
				r.user("admin").types(c.before)
			}
			reply := r.user("admin").types(c.typed).has(c.want)
			if all := labels(reply); c.button != "" && all[0] != c.button || c.button == "" && isQuestion(reply) {
				t.Errorf("the buttons are %q", all)
			}
		})
	}
}

func TestAPauseSetAheadSkipsOnlyItsDays(t *testing.T) {
	r := newSeason(t)
	admin := r.user("admin")
	admin.types("pause from 9 Jan to 10 Jan").has("2 dailies, from Wed 9 Jan to Thu 10 Jan", "Next post: Tue 8 Jan")
	r.restart()
	for _, posts := range []int{2, 2, 2, 3} {
		if r.wait(day); len(r.chat.all()) != posts {
			t.Fatalf("by %v there were %d posts", r.now(), len(r.chat.all()))
		}
	}
	admin.types("pause sunday").tap("Skip one daily")
	admin.types("status").has("skips one daily, on Sun 13 Jan")
	admin.types("resume").has("The daily is on. It is posted every day", "is off")
	r.wait(day)
	r.wait(day)
	r.user("ann").post(4).has("Sun 13 Jan")
}

func TestDailiesThatReachNoChannelDoNotGrowTheRecord(t *testing.T) {
	r := newSeason(t)
	r.user("admin").types("unsubscribe")
	for range 30 {
		r.wait(day)
		r.user("ann").types("today")
	}
	community, err := r.store.Community(t.Context(), "chat:guild")
	r.ok(err)
	if runs := community.UnpostedRuns; len(community.Unposted) > 0 || len(runs) != 1 || runs[0] != (storage.Run{Length: 29, Last: 30}) {
		t.Errorf("the unposted dailies are %v and %v", community.Unposted, runs)
	}
}

func TestNoReplyDeniesAChangeThatWasMade(t *testing.T) {
	for failing := 1; failing <= 3; failing++ {
		r := newSeason(t)
		spy := &spyStore{Store: r.store, failIn: failing}
		r.bot = bot.New(spy, r.options)
		admin := r.user("admin")
		admin.request.ID = "1"
		said := strings.Contains(admin.types("pause").View.Text(), "Paused")
		community, err := r.store.Community(t.Context(), "chat:guild")
		if r.ok(err); said != community.Schedule.Paused {
			t.Errorf("when write %d failed, the reply said %v of a pause that was %v", failing, said, community.Schedule.Paused)
		}
	}
}

func TestAdviceCanNameItsOptions(t *testing.T) {
	game := newRig(t).bot
	for typed, want := range map[string]string{
		"/werewolf remind 7pm Tokyo":         "/werewolf remind time:7pm zone:Tokyo",
		"/werewolf setup 9am weekdays Paris": "/werewolf setup time:9am days:weekdays zone:Paris",
		"/werewolf setup time:8:30am":        "/werewolf setup time:8:30am",
		"/werewolf pause 1 day":              "/werewolf pause skip:1 day",
		"/werewolf archive 1":                "/werewolf archive number:1",
		"/werewolf remind off":               "/werewolf remind time:off",
		"/werewolf accuse Alice Bob":         "/werewolf accuse Alice Bob",
		"/werewolf today":                    "/werewolf today",
		"new hard":                           "new hard",
	} {
		if got := game.NameOptions(typed); got != want {
			t.Errorf("%q became %q, want %q", typed, got, want)
		}
	}
}

func TestYesConfirmsOnlyTheLastThingSaid(t *testing.T) {
	r := newSeason(t)
	ann := r.user("ann")
	ann.solve(1)
	for _, between := range []func(){
		func() { ann.types("stats") },
		func() { ann.types("cancel").has("Cancelled") },
		func() { ann.types("leaderboard whenever") },
		func() { ann.post(0).tap("How to play") },
	} {
		ann.types("forget").has("Erase your data")
		between()
		ann.types("ok").has("No question")
	}
	ann.types("stats").has("10 points")
}

func TestAHintIsNotChargedToADailyThatItMade(t *testing.T) {
	r := newRig(t)
	for i, move := range []string{"hint", "giveup yes"} {
		r.user("ann").types(move).has("only just made")
		if spent := r.user("ann").spent(daily(i + 1)); spent != nothingSpent {
			t.Errorf("%s spent %s", move, spent)
		}
		r.wait(day)
	}
}

func TestANewPauseEndsNoOther(t *testing.T) {
	r := newSeason(t)
	admin := r.user("admin")
	admin.types("pause from 10 Jan to 12 Jan")
	admin.types("pause tomorrow").has("one daily, on Tue 8 Jan", "3 dailies, from Thu 10 Jan")
	r.at("2030-01-09 08:00")
	r.at("2030-01-11 12:00")
	admin.types("pause from 20 Jan to 22 Jan").has("from Sun 20 Jan", "Sun 13 Jan").lacks("replaces")
	r.at("2030-01-12 12:00")
	r.wantPosts("general Daily #1", "general Daily #2")
	r.at("2030-01-13 08:00")
	r.user("ann").post(2).has("Sun 13 Jan")
}
