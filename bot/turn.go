package bot

import (
	"context"
	"errors"
	"slices"

	"werewolf/bot/internal/say"
	"werewolf/storage"
)

// maxVisits is how many turns, and how many puzzles, are remembered for a player.
const maxVisits = 8

// takeTurn stores the caller's visit to a puzzle, together with whatever decide changes.
func (b *Bot) takeTurn(ctx context.Context, c *call, p puzzle, decide func(*storage.Turn) error) (storage.Turn, error) {
	return b.store.TakeTurn(ctx, c.playKey(p.record.ID), func(turn *storage.Turn) error {
		if decide != nil {
			if err := decide(turn); err != nil {
				return err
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

// target loads the puzzle that a command without a puzzle of its own is about.
func (b *Bot) target(ctx context.Context, c *call) (puzzle, error) {
	id, found, err := b.findTarget(ctx, c)
	if err != nil {
		return puzzle{}, err
	}
	if !found {
		return b.currentDaily(ctx, c)
	}
	return b.shelf.load(ctx, c.community.ID, id)
}

// findTarget prefers the unfinished puzzle that the player last opened today, then the channel's
// newest, then the daily. It finds none if the daily has yet to be made.
func (b *Bot) findTarget(ctx context.Context, c *call) (id storage.PuzzleID, found bool, err error) {
	player, err := b.store.Player(ctx, c.community.ID, c.Player)
	if err != nil {
		return id, false, err
	}
	if visit, again := c.earlierDelivery(player); again {
		return visit.Puzzle, true, nil
	}
	if id, found, err = b.lastOpened(ctx, c, player); found || err != nil {
		return id, found, err
	}
	id, err = b.store.Newest(ctx, c.community.ID, c.Channel)
	if err != nil && !errors.Is(err, storage.ErrNotFound) {
		return id, false, err
	}
	if err == nil && id.Series == storage.Practice {
		return id, true, nil
	}
	return dailyID(c.community.Daily.Number), !needsDailyOnDemand(c.community, c.plan.Date(c.now)), nil
}

func (b *Bot) lastOpened(ctx context.Context, c *call, player storage.Player) (storage.PuzzleID, bool, error) {
	var finished []storage.PuzzleID
	for _, visit := range slices.Backward(player.Visits) {
		// A daily left unfinished must not catch the accusations meant for the next.
		closedSince := isClosed(c.community, visit.Puzzle) && visit.At.Before(c.community.Daily.Opened)
		if closedSince || c.plan.Date(visit.At) != c.plan.Date(c.now) || slices.Contains(finished, visit.Puzzle) {
			continue
		}
		play, err := b.store.Play(ctx, c.playKey(visit.Puzzle))
		if err != nil || play.Outcome == storage.Unfinished {
			return visit.Puzzle, err == nil, err
		}
		finished = append(finished, visit.Puzzle)
	}
	return storage.PuzzleID{}, false, nil
}

func isClosed(community storage.Community, id storage.PuzzleID) bool {
	return id.Series == storage.Daily && id.Number != community.Daily.Number
}
