package bot

import (
	"context"
	"errors"
	"slices"

	"werewolf/storage"
)

// onTarget makes a command of an action, which then applies to the puzzle that the player is on.
func onTarget(act action) func(*Bot, context.Context, *call) (Reply, error) {
	return func(b *Bot, ctx context.Context, c *call) (Reply, error) {
		p, err := b.target(ctx, c)
		if err != nil {
			return Reply{}, err
		}
		var argument string
		if len(c.Options) > 0 {
			argument = c.Options[0].Value
		}
		return act(b, ctx, c, p, argument)
	}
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
