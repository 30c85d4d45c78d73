package schedule

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"strings"
	"time"

	"werewolf/bot/internal/puzzles"
	"werewolf/storage"
)

// firstDaily is a community's first puzzle, whatever the day.
const firstDaily = "easy 5"

func usualWeek() [7]string {
	return [...]string{
		time.Monday:    "easy 4",
		time.Tuesday:   "easy 6 accusations",
		time.Wednesday: "medium 6",
		time.Thursday:  "medium 6 half-truth",
		time.Friday:    "medium 5 shill",
		time.Saturday:  "hard 7",
		time.Sunday:    "fiendish 8",
	}
}

// Week makes each weekday's puzzle.
type Week struct {
	// Days are the operator's choices by time.Weekday, in the words of "new". An empty one keeps the usual puzzle.
	Days      [7]string
	Generator puzzles.Generator
	Log       *slog.Logger
}

// Check makes a puzzle for each of the operator's choices, and returns the first failure.
func (w Week) Check(ctx context.Context) error {
	for day, words := range w.Days {
		if words == "" {
			continue
		}
		if _, err := w.Generator.FromText(ctx, words, nil); err != nil {
			return fmt.Errorf("week.%s: %w", strings.ToLower(time.Weekday(day).String()), err)
		}
	}
	return nil
}

// makeDaily tries the operator's choice, then the usual puzzle, then the first daily's.
func (w Week) makeDaily(ctx context.Context, community storage.Community, date string, now time.Time) (puzzles.Puzzle, error) {
	day, err := time.Parse(time.DateOnly, date)
	if err != nil {
		return puzzles.Puzzle{}, err
	}
	choices := []string{w.Days[day.Weekday()], usualWeek()[day.Weekday()], firstDaily}
	if community.Daily.Number == 0 {
		choices = []string{firstDaily}
	}
	var failures error
	for _, words := range choices {
		if words == "" {
			continue
		}
		p, err := w.Generator.FromText(ctx, words, community.Names)
		if err == nil {
			if failures != nil {
				w.Log.Warn("a daily is not the one planned", "community", community.ID, "day", day.Weekday(), "error", failures)
			}
			p.Assign(community.ID, date, now)
			return p, nil
		}
		failures = errors.Join(failures, err)
	}
	return puzzles.Puzzle{}, failures
}
