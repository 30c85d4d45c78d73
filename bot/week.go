package bot

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"werewolf/bot/internal/villagekind"
	"werewolf/storage"
)

// firstDaily welcomes a community, whatever the day.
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

// CheckWeek makes one puzzle for each day that Options.Week sets, and says what is wrong with the
// first that fails. A day that fails later falls back on its usual puzzle.
func (b *Bot) CheckWeek(ctx context.Context) error {
	for day, words := range b.week {
		if words == "" {
			continue
		}
		if _, err := b.orderInWords(ctx, words, nil); err != nil {
			return fmt.Errorf("week.%s: %w", strings.ToLower(time.Weekday(day).String()), err)
		}
	}
	return nil
}

func (b *Bot) makeDaily(ctx context.Context, community storage.Community, date string, now time.Time) (puzzle, error) {
	day, err := time.Parse(time.DateOnly, date)
	if err != nil {
		return puzzle{}, err
	}
	choices := []string{b.week[day.Weekday()], usualWeek()[day.Weekday()], firstDaily}
	if community.Daily.Number == 0 {
		choices = []string{firstDaily}
	}
	var failures error
	for _, words := range choices {
		if words == "" {
			continue
		}
		p, err := b.orderInWords(ctx, words, community.Names)
		if err == nil {
			if failures != nil {
				b.log.Warn("a daily is not the one planned", "community", community.ID, "day", day.Weekday(), "error", failures)
			}
			p.stamp(community.ID, date, now)
			return p, nil
		}
		failures = errors.Join(failures, err)
	}
	return puzzle{}, failures
}

func (b *Bot) orderInWords(ctx context.Context, words string, names []string) (puzzle, error) {
	c := &call{Request: Request{Text: "new " + words}}
	// The parser's own refusal is worded for a chat, and repeats what may be a secret set in the wrong place.
	if _, err := b.parse(c); err != nil || c.option("code") != "" {
		return puzzle{}, fmt.Errorf(`give a difficulty, %d to %d villagers and any twist, as in "hard 7" or "medium 5 shill"`,
			villagekind.MinVillagers, villagekind.MaxVillagers)
	}
	return b.order(ctx, c.Options, names)
}
