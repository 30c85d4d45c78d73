package play

import (
	"context"
	"errors"
	"slices"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

// Finder decides which puzzle a typed command is about. A button names its own.
type Finder struct {
	Store     storage.Store
	Loader    *puzzles.Loader
	Scheduler *schedule.Scheduler
}

// Daily loads the open daily, which it may first have to make.
func (f Finder) Daily(ctx context.Context, c *chat.Call) (puzzles.Puzzle, error) {
	id, err := f.Scheduler.CurrentDaily(ctx, c)
	if err != nil {
		return puzzles.Puzzle{}, err
	}
	return f.Loader.Load(ctx, c.Community.ID, id)
}

// Target loads the puzzle of TargetID, or else makes the daily.
func (f Finder) Target(ctx context.Context, c *chat.Call) (puzzles.Puzzle, error) {
	id, found, err := f.TargetID(ctx, c)
	if err != nil {
		return puzzles.Puzzle{}, err
	}
	if !found {
		return f.Daily(ctx, c)
	}
	return f.Loader.Load(ctx, c.Community.ID, id)
}

// TargetID prefers the unfinished puzzle that the player last opened today, then the channel's
// newest, then the daily. It writes nothing, so it finds none if the daily has yet to be made.
func (f Finder) TargetID(ctx context.Context, c *chat.Call) (id storage.PuzzleID, found bool, err error) {
	player, err := f.Store.Player(ctx, c.Community.ID, c.Player)
	if err != nil {
		return id, false, err
	}
	if visit, again := earlierDelivery(c, player); again {
		return visit.Puzzle, true, nil
	}
	if id, found, err = f.LastOpened(ctx, c, player); found || err != nil {
		return id, found, err
	}
	id, err = f.Store.Newest(ctx, c.Community.ID, c.Place.Channel)
	if err != nil && !errors.Is(err, storage.ErrNotFound) {
		return id, false, err
	}
	if err == nil && id.Series == storage.Practice {
		return id, true, nil
	}
	return puzzles.DailyID(c.Community.Daily.Number), !schedule.NeedsDailyOnDemand(c.Community, c.Today()), nil
}

// LastOpened finds the unfinished puzzle that the player last opened today.
func (f Finder) LastOpened(ctx context.Context, c *chat.Call, player storage.Player) (storage.PuzzleID, bool, error) {
	var finished []storage.PuzzleID
	for _, visit := range slices.Backward(player.Visits) {
		// A daily left unfinished must not catch the accusations meant for the next.
		closedSince := schedule.IsClosed(c.Community, visit.Puzzle) && visit.At.Before(c.Community.Daily.Opened)
		if closedSince || c.Plan.Date(visit.At) != c.Today() || slices.Contains(finished, visit.Puzzle) {
			continue
		}
		play, err := f.Store.Play(ctx, c.PlayKey(visit.Puzzle))
		if err != nil || !IsFinished(play) {
			return visit.Puzzle, err == nil, err
		}
		finished = append(finished, visit.Puzzle)
	}
	return storage.PuzzleID{}, false, nil
}

// LastFinished loads the puzzle that the player last visited and has finished, or else the Target.
func (f Finder) LastFinished(ctx context.Context, c *chat.Call) (puzzles.Puzzle, error) {
	return f.lastVisited(ctx, c, false)
}

// LastVisited is LastFinished, but also takes an unfinished puzzle that was visited today.
func (f Finder) LastVisited(ctx context.Context, c *chat.Call) (puzzles.Puzzle, error) {
	return f.lastVisited(ctx, c, true)
}

func (f Finder) lastVisited(ctx context.Context, c *chat.Call, orUnfinishedToday bool) (puzzles.Puzzle, error) {
	player, err := f.Store.Player(ctx, c.Community.ID, c.Player)
	if err != nil {
		return puzzles.Puzzle{}, err
	}
	for _, visit := range slices.Backward(player.Visits) {
		play, err := f.Store.Play(ctx, c.PlayKey(visit.Puzzle))
		if err != nil {
			return puzzles.Puzzle{}, err
		}
		if IsFinished(play) || orUnfinishedToday && c.Plan.Date(visit.At) == c.Today() {
			return f.Loader.Load(ctx, c.Community.ID, visit.Puzzle)
		}
	}
	return f.Target(ctx, c)
}
