package compose

import (
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

func TestPagesFitAndLoseNoLine(t *testing.T) {
	var lines []view.Line
	for i := range 300 {
		lines = append(lines, say.Text(strconv.Itoa(i)+strings.Repeat("x", i)))
	}
	var read []view.Line
	for page, more := "", true; more; {
		shown, buttons := paginate([][]view.Line{lines[:3], lines[3:290], lines[290:]}, page, chat.ProofPage,
			chat.Ref{ID: puzzles.DailyID(1)})
		if say.Size(shown) > pageSize || len(shown) > pageLines {
			t.Errorf("page %q has %d units in %d lines", page, say.Size(shown), len(shown))
		}
		read = append(read, say.Lines(shown...)...)
		next := buttons[len(buttons)-1]
		_, _, page = chat.ParseButton(next.ID)
		more = next.Label == "Read on"
	}
	if !slices.EqualFunc(read, lines, slices.Equal) {
		t.Errorf("read %d lines of %d, or out of order", len(read), len(lines))
	}
}

func TestAMomentIsRoundedToAFittingUnit(t *testing.T) {
	c := chat.Snapshot{Now: time.Date(2030, 1, 7, 8, 0, 0, 0, time.UTC), Plan: calendar.Plan{Zone: time.UTC}}
	for wait, want := range map[time.Duration]string{
		time.Second:      "Mon 7 Jan at 08:00, in 1 minute",
		89 * time.Minute: "Mon 7 Jan at 09:29, in 89 minutes",
		90 * time.Minute: "Mon 7 Jan at 09:30, in 2 hours",
		61 * time.Hour:   "Wed 9 Jan at 21:00, in 3 days",
	} {
		if got := say.Plain("{moment}", moment(c, c.Now.Add(wait))); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestUsersNamesAreWholeAndMarkedAsTheirs(t *testing.T) {
	for want, line := range map[string]view.Line{
		"Bartholomew, Wilhelmina, Maximilian and *Bo*": castLine([]string{"Bartholomew", "Wilhelmina", "Maximilian", "*Bo*"}),
		"@everyone":  standingLine(storage.Standing{Name: "@everyone"}, ""),
		"A stranger": topSolversLine(1, []storage.Standing{{Name: "\u200b"}}),
	} {
		if !slices.Contains(line, view.Run{Style: view.UserText, Text: want}) {
			t.Errorf("no user text %q in %v", want, line)
		}
	}
}

func TestTheArchiveOffersTheNewestUnfinishedDailies(t *testing.T) {
	solved := storage.Play{Outcome: storage.Solved}
	solved.Puzzle = puzzles.DailyID(19)
	offers := ArchiveOffers(20, []storage.Play{solved})
	if len(offers) != archiveOffers || offers[0] != puzzles.DailyID(20) || offers[1] != puzzles.DailyID(18) {
		t.Errorf("got %v", offers)
	}
}
