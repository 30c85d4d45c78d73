package bot

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

// record sums up a player's dailies. It is worked out afresh each time, so a streak lapses unaided.
type record struct {
	played, solved, points int
	streak, best           int
	// byTry counts the dailies solved on the first, second and third try, and missed the rest.
	byTry  [3]int
	missed int
}

func recordOf(community storage.Community, plays []storage.Play) record {
	var r record
	open, lastSolved := community.Daily.Number, 0
	lostOpen := false
	for _, play := range plays {
		number := play.Puzzle.Number
		switch {
		case !play.Counts:
			continue
		case isScored(play):
			r.solved, r.streak, r.points, lastSolved = r.solved+1, play.Credit.Streak, r.points+play.Credit.Points, number
			r.best = max(r.best, r.streak)
			r.byTry[min(len(play.Guesses), len(r.byTry))-1]++
		case number != open:
			r.missed++
		case play.Outcome != storage.Unfinished:
			r.missed, lostOpen = r.missed+1, true
		}
		r.played++
	}
	if lostOpen && community.Daily.Posted || missedBetween(community, lastSolved, open) {
		r.streak = 0
	}
	return r
}

func (b *Bot) stats(ctx context.Context, c *call) (Reply, error) {
	plays, err := b.store.DailyPlays(ctx, c.community.ID, c.Player)
	if err != nil {
		return Reply{}, err
	}
	r := recordOf(c.community, plays)
	lines := say.Lines(
		say.OldLine("*Your dailies*"),
		say.OldLine("Played {} · Solved {} · {}", strconv.Itoa(r.played), strconv.Itoa(r.solved), say.Count(r.points, "point")),
		say.OldLine("🔥 Current streak {} · Best streak {}", strconv.Itoa(r.streak), strconv.Itoa(r.best)),
	)
	spread := say.Lines(say.OldLine("Start with `/werewolf today`. Practice and archive puzzles don't count here."))
	if r.solved+r.missed > 0 {
		spread = spreadLines(r)
	} else if r.played > 0 {
		spread = say.Lines(say.OldLine("Your first daily is under way. `/werewolf today` takes you back to it."))
	}
	return Reply{View: view.View{Lines: say.Paragraphs(lines, spread)}}, nil
}

func spreadLines(r record) []view.Line {
	const longestBar = 10
	counts := append(r.byTry[:], r.missed)
	most := slices.Max(counts)
	var lines []view.Line
	for i, label := range []string{"1st try", "2nd try", "3rd try", "Missed "} {
		length := (counts[i]*longestBar + most - 1) / most
		lines = append(lines, say.OldLine("`{} {}` {}", label, strings.Repeat("█", length)+strings.Repeat("░", longestBar-length), strconv.Itoa(counts[i])))
	}
	return lines
}
