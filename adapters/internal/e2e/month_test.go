package e2e

import (
	"fmt"
	"strconv"
	"testing"
	"time"

	"werewolf/storage"
)

const (
	// regular never misses a daily until the last days, so only the calendar could break her streak.
	regular = "Rosa"
	// lark plays before nine, on the daily of the day before.
	lark      = "Lars"
	shy       = "Sami"
	forgetful = "Finn"
)

// Each adapter plays a simulated month, and every score, streak and recap must match an independent model.
func TestAMonthMatchesTheModel(t *testing.T) {
	t.Parallel()
	// HTTP restarts without a pause.
	for seed, platform := range []transport{discordHTTP, slackHTTP, terminalPipe} {
		t.Run(platform.name, func(t *testing.T) {
			t.Parallel()
			newMonth(t, uint64(seed), platform.open).playAll()
		})
	}
}

// dayPlan is what sets a day apart.
type dayPlan struct {
	// noDaily is for a day off or a pause, down for a day without the bot, and late for a day
	// on which a pause or an outage ends in the afternoon.
	noDaily, down, late bool
	// unreachable is for a day on which the platform takes no post.
	unreachable bool
	// deserted is for a daily that nobody plays.
	deserted bool
	// then happens once the day's games are over.
	then func()
}

func (w *month) calendar() map[string]dayPlan {
	tell := func(player, command, reply string, options ...string) func() {
		return func() { w.want(w.say(player, command, options...), reply) }
	}
	next := func(day, wait, command string, options ...string) func() {
		return func() { w.wantNextPost(w.say(admin, command, options...), day, wait) }
	}
	hide := func(wish, reply string) func() {
		return func() {
			tell(shy, "privacy", reply, "name:"+wish)()
			w.hidden[shy] = wish == "hide"
		}
	}
	return map[string]dayPlan{
		"Mar 17": {then: func() { w.practise(1) }},
		"Mar 18": {then: w.restart},
		"Mar 19": {then: hide("hide", "You are hidden")},
		"Mar 20": {then: next("Mon 23 Mar", "in 3 days", "setup", "days:weekdays")},
		"Mar 21": {noDaily: true},
		"Mar 22": {noDaily: true},
		"Mar 23": {then: next("Tue 24 Mar", "in 24 hours", "setup", "days:all")},
		"Mar 25": {then: w.solveFromTheArchive},
		"Mar 26": {then: w.forgetAndReplay},
		"Mar 28": {then: next("Sun 29 Mar", "in 23 hours", "status")},
		"Mar 29": {then: w.restart}, // the clocks went forward in the night
		"Mar 30": {then: hide("show", "can appear")},
		"Apr 1":  {then: tell(admin, "pause", "resume")},
		"Apr 2":  {noDaily: true, then: w.restart},
		"Apr 3":  {noDaily: true, then: func() { w.practise(2) }},
		"Apr 4":  {late: true},
		"Apr 6":  {down: true},
		"Apr 7":  {late: true},
		"Apr 8": {then: func() {
			w.moveTo("Asia/Tokyo")
			next("Thu 9 Apr", "in 17 hours", "setup", "zone:tokyo")()
		}},
		"Apr 10": {unreachable: true},
		"Apr 13": {deserted: true},
		"Apr 14": {then: w.solveFromTheArchive},
	}
}

func (w *month) moveTo(zone string) {
	var err error
	w.zone, err = time.LoadLocation(zone)
	w.ok(err)
}

func (w *month) playAll() {
	first := time.Date(2026, time.March, 16, 0, 0, 0, 0, time.UTC)
	w.moveTo("Europe/Paris")
	w.at(first, 8, 0)
	w.restart()
	w.setUp()

	calendar := w.calendar()
	for day := range 31 {
		date := first.AddDate(0, 0, day)
		w.pictures.Store(day == 0)
		w.playDay(date, calendar[date.Format("Jan 2")])
	}
	// Of the 28 days before the deserted one, two were off, two paused and two lost to outages.
	w.want(w.say(regular, "stats"), "Current streak 2 · Best streak 22")
	w.checkMentions()
	expect(w.T, "crowns seen, four weeks before and after their grace", w.crowns, 8)
}

func (w *month) playDay(date time.Time, today dayPlan) {
	if today.down {
		w.shutDown()
		return
	}
	w.unreachable.Store(false)
	if today.late {
		w.at(date, 14, 0)
		w.comeBack()
	} else {
		w.morning(date)
	}
	w.unreachable.Store(today.unreachable)
	if !today.noDaily {
		w.dailies = append(w.dailies, &modelDaily{number: len(w.dailies) + 1, date: date, posted: !today.unreachable})
	}
	w.deliver()
	if !today.noDaily && !today.unreachable {
		w.checkRecap(w.latestPost())
		w.checkCrown(w.latestPost(), false)
		if !today.deserted {
			w.playRegular()
			w.share()
		}
	}
	for _, player := range []string{admin, shy, forgetful} {
		if !today.deserted {
			w.playByChance(player)
		}
	}
	if today.then != nil {
		today.then()
	}
	w.awaitEdits()
	w.checkReminders(date)
	players := []string{admin, regular, lark, shy, forgetful}
	for _, player := range players {
		w.checkStats(player)
	}
	w.checkLeaderboards(players[date.Day()%len(players)], date)
}

// morning ends at nine sharp. Until then nothing is posted, and the last daily is still open.
func (w *month) morning(date time.Time) {
	w.at(date, 8, 30)
	if len(w.dailies) > 0 && w.open().solvers > 0 {
		w.playByChance(lark)
	}
	w.at(date, 8, 59)
	w.deliver()
	w.checkFinalCrown()
	w.at(date, 9, 0)
}

// comeBack ends an outage or a pause.
func (w *month) comeBack() {
	if w.stop == nil {
		w.restart()
	} else {
		w.want(w.say(admin, "resume"), "on its way")
	}
}

// awaitEdits waits for the edits that count the solvers.
func (w *month) awaitEdits() {
	w.clock.Add(5 * 60) // the longest that an edit waits
	w.deliver()
}

func (w *month) playRegular() {
	number := w.open().number
	result := w.play(modelGame{player: regular, wrong: number % 3, hints: number % 4 / 2 * 2}, number%5 == 1)
	if w.pictures.Load() {
		w.checkPicture(w.latestPost())
		w.checkPicture(result)
		w.pictures.Store(false)
	}
}

func (w *month) practise(number int) {
	title := fmt.Sprint("Practice #", number)
	w.want(w.say(shy, "new", "difficulty:easy"), title)
	w.solveForNothing(shy, w.village(storage.Practice, number), title)
}

// solveFromTheArchive has a player solve the latest closed daily that they missed.
func (w *month) solveFromTheArchive() {
	w.clock.Add(15 * 60) // the last daily's grace
	for number := len(w.dailies) - 1; number > 0; number-- {
		for _, player := range []string{admin, lark, shy, forgetful} {
			if g := w.dailies[number-1].gameOf(player); g == nil || g.ending == wandersOff {
				w.want(w.say(player, "archive", "number:"+strconv.Itoa(number)), "no points")
				w.solveForNothing(player, w.village(storage.Daily, number), fmt.Sprint("Daily #", number))
				w.checkRecap(w.say(player, "today"))
				return
			}
		}
	}
	w.Fatal("nobody has missed a daily")
}

// forgetAndReplay shows that erasing a game earns no second go at its points.
func (w *month) forgetAndReplay() {
	if w.open().gameOf(forgetful) == nil {
		w.play(modelGame{player: forgetful}, false)
	}
	w.want(w.tap(forgetful, w.say(forgetful, "forget"), "Yes"), "Erased")
	w.forget(forgetful)
	h := w.openDaily(forgetful, false)
	w.solveForNothing(forgetful, h.village, fmt.Sprint("Daily #", w.open().number))
}
