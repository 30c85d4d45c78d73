package bot_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"
	"time"

	"werewolf/bot"
	"werewolf/engine"
)

const day = 24 * time.Hour

// newSeason has posted Daily #1, on a Monday.
func newSeason(t *testing.T, adjust ...func(*bot.Options)) *rig {
	r := newRig(t, adjust...)
	r.user("admin").types("setup 8")
	r.wait(0)
	return r
}

func (u user) solve(number int) answer {
	u.Helper()
	if u.village(daily(number)).Puzzle().Kind == engine.Inquest {
		return u.inquest(daily(number)).finish(u).has("Solved", fmt.Sprint("Daily #", number))
	}
	return u.types(u.right(daily(number))).has("Solved", fmt.Sprint("Daily #", number))
}

func TestPoints(t *testing.T) {
	r := newSeason(t)
	ann, bob, cy := r.user("ann"), r.user("bob"), r.user("cy")
	ann.solve(1).has("10 points", "streak 1")
	bob.types(bob.wrong(daily(1), 0))
	bob.types("hint").has("worth 6 points")
	bob.solve(1).has("6 points")
	cy.types(cy.wrong(daily(1), 0))
	cy.types(cy.wrong(daily(1), 1))
	for range 6 {
		cy.types("hint")
	}
	cy.solve(1).has("⭐ 1 point")
	r.wait(day)
	ann.post(1).has("Last time: 3 solvers", "ann (10), bob (6), cy (1)", "Community streak: 1")
}

func TestPracticeAndArchiveNeverCount(t *testing.T) {
	r := newSeason(t)
	ann := r.user("ann")
	ann.types("archive").has("empty")
	r.wait(day)
	ann.post(1).has("Nobody cracked it").lacks("streak")
	r.wait(time.Hour)
	ann.types("archive").tap("Daily #1").has("no points")
	ann.solve(1).has("Code W").lacks("⭐").tap("Share").has("from the archive")
	ann.types("new")
	ann.types(ann.right(practice(1))).has("Solved").lacks("⭐")
	ann.types("stats").has("Played 0 · Solved 0 · 0 points")
	ann.types("leaderboard all time").has("0 players")
	ann.types("archive 3").has("ends at Daily #1")
}

func TestAStreakCountsPostedDailies(t *testing.T) {
	r := newSeason(t)
	ann, admin := r.user("ann"), r.user("admin")
	ann.solve(1)

	admin.types("pause").has("Paused")
	r.wait(3 * day)
	admin.types("status").has("paused")
	ann.types("stats").has("Current streak 1")
	admin.types("resume").has("on its way")
	r.wait(0)
	ann.solve(2).has("streak 2")

	admin.types("setup days:weekdays")
	r.wait(day) // Friday
	ann.solve(3)
	r.wait(day)
	r.wait(day)
	r.chat.fault = func(bot.Post) (bool, error) { return false, errors.New("outage") }
	r.wait(day) // Monday's never arrives
	r.chat.fault = nil
	r.wait(day)
	ann.post(3).has("Daily #5", "1 solver", "Community streak: 3")
	ann.solve(5).has("streak 4")

	r.wait(day)
	ann.types("stats").has("Current streak 4")
	r.wait(day)
	ann.types("stats").has("Played 4 · Solved 4 · 40 points", "Current streak 0 · Best streak 4")
	r.wait(time.Hour)
	ann.solve(7).has("streak 1")
	r.wait(day)
	ann.types("giveup yes")
	ann.types("stats").has("Played 6 · Solved 5", "Current streak 0")
}

func TestLeaderboard(t *testing.T) {
	r := newSeason(t)
	for i := range 12 {
		r.wait(time.Second)
		r.user(fmt.Sprint("p", i)).solve(1)
	}
	ann := r.user("ann")
	ann.types("hint")
	ann.solve(1)
	ann.types("leaderboard").shown(bot.Privately).has("This week · 13 players",
		"#1 p0 ·", "#1 p9 ·", "#13 ann · 9 points (you)").lacks("p10")
	r.wait(7 * day)
	ann.solve(2)
	ann.types("leaderboard").has("1 player", "#1 ann · 10 points").tap("This month").shown(bot.InPlace).has("#1 ann · 19 points", "#2 p0")
}

func TestHidingAndForgetting(t *testing.T) {
	r := newSeason(t)
	ann, bob := r.user("ann"), r.user("bob")
	ann.types("privacy").tap("Hide").has("You are hidden")
	ann.solve(1)
	bob.solve(1)
	bob.types("leaderboard").lacks("ann")
	r.wait(day)
	bob.post(1).has("2 solvers", "bob (10)").lacks("ann (")
	ann.types("privacy show")
	bob.types("leaderboard").has("ann")

	ann.types("giveup yes")
	question := ann.types("forget")
	question.tap("No").has("Nothing was erased")
	ann.types("stats").has("Played 2")
	question.tap("Yes").has("Erased")
	bob.types("leaderboard").lacks("ann")
	r.wait(time.Hour)
	ann.solve(2).lacks("⭐")
	ann.types("stats").has("Played 0")
	r.wait(day)
	ann.solve(3).has("10 points")
}

func TestTheWeekClimbs(t *testing.T) {
	const seed = 1
	r := newRig(t, func(o *bot.Options) {
		o.Week[time.Wednesday], o.Week[time.Saturday] = "hard 9", "fiendish 4"
		o.Seed = func() uint64 { return seed }
	})
	if err := r.bot.CheckWeek(t.Context()); err == nil || err.Error()[:14] != "week.saturday:" {
		t.Errorf("got %v", err)
	}
	r.setClock("2030-01-06 08:00")
	ann := r.user("ann")
	// Wednesday is the operator's. Their Saturday cannot be made, so it stays the usual one.
	for i, config := range []engine.Config{
		{Day: "first"}, {Day: "monday"}, {Day: "tuesday"}, {Difficulty: engine.Hard, Villagers: 9, WayIn: true},
		{Day: "thursday"}, {Day: "friday"}, {Day: "saturday"}, {Day: "sunday"},
	} {
		config.Week = 2
		want, err := engine.Generate(t.Context(), config, seed)
		if err != nil {
			t.Fatal(err)
		}
		ann.types("today").has(fmt.Sprintf("Daily #%d", i+1))
		if got := ann.village(daily(i + 1)); got.Code() != want.Code() {
			t.Errorf("daily %d is not the puzzle of %+v", i+1, config)
		}
		r.wait(day)
	}
}

func TestRenamingTheCast(t *testing.T) {
	r := newRig(t)
	admin := r.user("admin")
	admin.types("setup names:“Zoë”, Old Tom, and Bob time:7pm").has("19:00", "Zoë, Old Tom and Bob")
	admin.types("new 4 facts:0").has("\nZoë:", "\nOld Tom:", "\nBob:", "\nAlice:").tap("Play").has("\nZoë\n", "\nAlice\n")
	admin.types("accuse zoe tom bob alice").has("You accused Zoë, Old Tom, Bob and Alice.")
	for names, want := range map[string]string{
		"Ann, ann": "Two villagers", "Ann, 🐺": "no letter", "Tom & Jerry, Tom, Jerry": "couldn't accuse",
		"a b c d e f g h i j k": "1 to 10", "Ann, Bartholomew Cumberbatch": "too long", "default": "usual villagers",
	} {
		admin.types("setup names:" + names).has(want)
	}
}

func TestUnsubscribing(t *testing.T) {
	r := newSeason(t)
	admin := r.user("admin")
	admin.in("games").types("unsubscribe").has("doesn't get the daily")
	admin.in("games").types("setup")
	r.user("ann").types("unsubscribe").has("Only an admin")
	admin.in("games").types("unsubscribe #general").has("takes nothing after it")
	admin.types("pause 3 moons").has("nothing has changed")
	admin.types("unsubscribe")
	r.wait(day)
	r.wantPosts("general Daily #1", "games Daily #2")
}

func TestADailyThatCountsIsReportedOnceUnderItsOwnWeekday(t *testing.T) {
	var got []string
	r := newSeason(t, func(o *bot.Options) {
		o.Observe = func(e bot.Event) {
			if e.Kind == bot.DailyEvent {
				got = append(got, e.Platform+" "+e.Name+" "+e.Outcome)
			}
		}
	})
	ann, bob, cy, late, later := r.user("ann"), r.user("bob").asRegular(), r.user("cy"), r.user("late"), r.user("later")
	ann.solve(1)
	ann.solve(1)
	ann.types("forget yes")
	ann.solve(1)
	bob.post(0).tap("Play").tap(buyChecks)
	bob.solve(1)
	for nth := range 3 {
		cy.types(cy.wrong(daily(1), nth))
	}
	late.types("hint")
	later.types("hint")
	r.wait(day)
	late.post(0).tap("Play").tap("Give up").tap("Yes")
	r.wait(time.Hour)
	later.types("archive 1")
	later.solve(1)
	ann.types("today")
	r.at("2030-01-09 08:01")
	ann.post(1).tap("Play")
	ann.solve(2)
	ann.types("new").tap("Play").tap("Give up").tap("Yes")
	want := []string{"chat first solved", "chat first helped", "chat first failed", "chat first gave-up", "chat tuesday solved"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
