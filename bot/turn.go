package bot

import (
	"context"
	"slices"

	"werewolf/bot/internal/say"
	"werewolf/storage"
)

// maxVisits is how many turns, and how many puzzles, are remembered for a player.
const maxVisits = 8

// takeTurn stores the caller's visit to a puzzle, together with whatever decide changes.
func (b *Bot) takeTurn(ctx context.Context, c *call, p puzzle, decide func(*storage.Turn) error) (storage.Turn, error) {
	defer b.room.countTurn()()
	return b.store.TakeTurn(ctx, c.playKey(p.record.ID), func(turn *storage.Turn) error {
		if decide != nil {
			finished := turn.Play.Outcome != storage.Unfinished
			if err := decide(turn); err != nil {
				return err
			}
			if !finished {
				keepScore(turn, c.now)
			}
		}
		if name := say.Tidy(c.PlayerName, say.MaxUserText); name != "" {
			turn.Player.Name = name
		}
		turn.Player.Visits = addVisit(turn.Player.Visits, storage.Visit{Puzzle: p.record.ID, At: c.now, Request: c.ID})
		return nil
	})
}

// addVisit keeps the last few turns and, of older ones, the last on each of a few other puzzles, so
// that a long game on one does not make the player lose their place in another.
func addVisit(visits []storage.Visit, visit storage.Visit) []storage.Visit {
	kept := []storage.Visit{visit}
	for _, earlier := range slices.Backward(visits) {
		revisited := slices.ContainsFunc(kept, func(v storage.Visit) bool { return v.Puzzle == earlier.Puzzle })
		if len(kept) < maxVisits || !revisited && len(kept) < 2*maxVisits {
			kept = append(kept, earlier)
		}
	}
	slices.Reverse(kept)
	return kept
}

// earlierDelivery returns the visit that this very request has already made, if it has.
func (c *call) earlierDelivery(player storage.Player) (storage.Visit, bool) {
	at := slices.IndexFunc(player.Visits, func(v storage.Visit) bool { return v.Request == c.ID })
	if c.ID == "" || at < 0 {
		return storage.Visit{}, false
	}
	return player.Visits[at], true
}
