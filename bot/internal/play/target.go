package play

import (
	"context"
	"errors"
	"slices"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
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
	if c.Visiting {
		return puzzles.Puzzle{}, say.Refuse("You have no puzzle open here. `/werewolf new` posts one.")
	}
	id, err := f.Scheduler.CurrentDaily(ctx, &c.Snapshot)
	if err != nil {
		return puzzles.Puzzle{}, err
	}
	return f.Loader.Load(ctx, c.Community.ID, id)
}

// Target loads the likeliest puzzle, for a command that costs nothing.
func (f Finder) Target(ctx context.Context, c *chat.Call) (puzzles.Puzzle, error) {
	targets, err := f.Targets(ctx, c)
	if err != nil {
		return puzzles.Puzzle{}, err
	}
	return targets.Puzzles[0], nil
}

// Targets is Peek, but makes the daily if there is nothing else, so it finds at least one puzzle.
func (f Finder) Targets(ctx context.Context, c *chat.Call) (Targets, error) {
	targets, err := f.Peek(ctx, c)
	if err != nil || len(targets.Puzzles) > 0 {
		return targets, err
	}
	daily, err := f.Daily(ctx, c)
	return Targets{Puzzles: []puzzles.Puzzle{daily}}, err
}

// Peek finds what a typed command may mean, and writes nothing.
func (f Finder) Peek(ctx context.Context, c *chat.Call) (Targets, error) {
	if c.Chosen.Series != "" {
		return f.only(ctx, c, c.Chosen)
	}
	player := c.Self
	if visit, again := earlierDelivery(c, player); again {
		return f.only(ctx, c, visit.Puzzle)
	}
	newest, err := f.Store.Newest(ctx, c.Community.ID, c.Place.Channel)
	if err != nil && !errors.Is(err, storage.ErrNotFound) {
		return Targets{}, err
	}
	s := situation{call: c, player: player, newest: newest}
	candidates := s.candidates()
	daily, inThread := schedule.ThreadDaily(c)
	if inThread {
		candidates = s.rivalsInThread(daily)
	}
	var open []puzzles.Puzzle
	for _, id := range candidates {
		play, err := f.Store.Play(ctx, c.PlayKey(id))
		if err != nil {
			return Targets{}, err
		}
		if IsFinished(play) || c.Visiting && id.Series == storage.Daily {
			continue
		}
		p, err := f.Loader.Load(ctx, c.Community.ID, id)
		switch {
		case errors.Is(err, storage.ErrNotFound): // an old practice puzzle
		case err != nil:
			return Targets{}, err
		case s.isLive(p):
			open = append(open, p)
		}
	}
	if inThread {
		targets, err := f.only(ctx, c, daily)
		targets.Puzzles, targets.Sure = append(open, targets.Puzzles...), len(open) == 0
		return targets, err
	}
	if last, ok := s.lastVisit(); ok && len(open) == 0 && (!c.Visiting || last.Puzzle.Series == storage.Practice) {
		targets, err := f.only(ctx, c, last.Puzzle)
		targets.Finished = last.Puzzle
		return targets, err
	}
	return s.decide(open), nil
}

func (f Finder) only(ctx context.Context, c *chat.Call, id storage.PuzzleID) (Targets, error) {
	p, err := f.Loader.Load(ctx, c.Community.ID, id)
	return Targets{Puzzles: []puzzles.Puzzle{p}, Sure: true}, err
}

// Partway finds the unfinished puzzle that the player last visited, if that was recently.
func (f Finder) Partway(ctx context.Context, c *chat.Call) (storage.PuzzleID, bool, error) {
	player := c.Self
	last, ok := situation{call: c, player: player}.lastVisit()
	if !ok || schedule.IsClosed(c.Community, last.Puzzle) && last.At.Before(c.Community.Daily.Opened) {
		return storage.PuzzleID{}, false, nil
	}
	play, err := f.Store.Play(ctx, c.PlayKey(last.Puzzle))
	return last.Puzzle, err == nil && !IsFinished(play), err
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
	player := c.Self
	daily, inThread := schedule.ThreadDaily(c)
	if last, ok := (situation{call: c, player: player}).lastVisitInThread(); inThread && (!ok || last.Puzzle == daily) {
		return f.Loader.Load(ctx, c.Community.ID, daily)
	}
	for _, visit := range slices.Backward(player.Visits) {
		if visit.Greeted || c.Visiting && visit.Puzzle.Series == storage.Daily {
			continue
		}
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
