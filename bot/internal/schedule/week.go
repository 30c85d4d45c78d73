package schedule

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"strings"
	"time"

	"werewolf/bot/internal/puzzles"
	"werewolf/engine"
	"werewolf/storage"
)

// firstDaily is a community's first puzzle, whatever the day.
const firstDaily engine.Day = "first"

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
	type choice func() (puzzles.Puzzle, error)
	usual := func(day engine.Day) choice {
		return func() (puzzles.Puzzle, error) { return w.Generator.ForDay(ctx, day, community.Names) }
	}
	var choices []choice
	if community.Daily.Number > 0 {
		if words := w.Days[day.Weekday()]; words != "" {
			choices = append(choices, func() (puzzles.Puzzle, error) { return w.Generator.FromText(ctx, words, community.Names) })
		}
		choices = append(choices, usual(engine.Day(strings.ToLower(day.Weekday().String()))))
	}
	var failures error
	for _, generate := range append(choices, usual(firstDaily)) {
		p, err := generate()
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
