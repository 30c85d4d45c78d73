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
	if (situation{Call: c}).isPracticeOnly() {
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
	targets.Puzzles, targets.Unseen = []puzzles.Puzzle{daily}, true
	return targets, err
}

// Peek finds what a typed move may mean, and writes nothing.
func (f Finder) Peek(ctx context.Context, c *chat.Call) (Targets, error) {
	if c.Chosen.Series != "" {
		return f.only(ctx, c, c.Chosen)
	}
	if visit, again := earlierDelivery(c, c.Self); again {
		return f.only(ctx, c, visit.Puzzle)
	}
	s := situationOf(c)
	var open []puzzles.Puzzle
	var finished []storage.PuzzleID
	ids := s.candidates()
	// The channel's case is in play for as long as it is open. Once it is over, it counts only if it is a candidate anyway.
	var onlyIfOpen storage.PuzzleID
	if s.shared.Series != "" && s.thread.Series == "" && !slices.Contains(ids, s.shared) {
		ids, onlyIfOpen = append(ids, s.shared), s.shared
	}
	for _, id := range ids {
		p, isOpen, err := f.unfinished(ctx, c, id)
		switch {
		case errors.Is(err, storage.ErrNotFound): // lost to a restore
		case err != nil:
			return Targets{}, err
		case isOpen:
			open = append(open, p)
		case id != onlyIfOpen:
			finished = append(finished, id)
		}
	}
	var targets Targets
	var err error
	if len(open) > 0 {
		targets = s.decide(open)
	} else if len(finished) > 0 {
		targets, err = f.only(ctx, c, finished[0])
		targets.Over = true
	}
	targets.InLesson = s.within(AttentionSpan, c.Self.Lesson.At)
	return targets, err
}

// unfinished loads a puzzle, unless the caller has finished it.
func (f Finder) unfinished(ctx context.Context, c *chat.Call, id storage.PuzzleID) (p puzzles.Puzzle, found bool, err error) {
	if id == puzzles.DailyID(c.Self.Run.Last) { // solved, which is known without a read
		return p, false, nil
	}
	play, err := f.Store.Play(ctx, c.PlayKey(id))
	if err != nil || hasNoPart(c.Community, play) {
		return p, false, err
	}
	p, err = f.Loader.Load(ctx, c.Community.ID, id)
	isClosedCase := p.IsShared() && IsCaseClosed(p.Record.Case, c.Now)
	return p, err == nil && !isClosedCase, err
}

func (f Finder) only(ctx context.Context, c *chat.Call, id storage.PuzzleID) (Targets, error) {
	p, err := f.Loader.Load(ctx, c.Community.ID, id)
	return Targets{Puzzles: []puzzles.Puzzle{p}}, err
}

// LeftUnfinished loads the last daily, if the caller never finished it and a move of theirs may go to the open one.
func (f Finder) LeftUnfinished(ctx context.Context, c *chat.Call, targets Targets) (puzzles.Puzzle, bool, error) {
	s := situationOf(c)
	_, again := earlierDelivery(c, c.Self)
	meansDaily := slices.ContainsFunc(targets.Puzzles, func(p puzzles.Puzzle) bool { return p.ID() == s.daily })
	if last := s.lastDaily(); last.Number > 0 && meansDaily && !c.Confirmed && !again {
		return f.unfinished(ctx, c, last)
	}
	return puzzles.Puzzle{}, false, nil
}

// Partway finds the unfinished puzzle that the player last visited, if that was recently. The channel's open case comes first.
func (f Finder) Partway(ctx context.Context, c *chat.Call) (puzzles.Puzzle, bool, error) {
	s := situationOf(c)
	if s.shared.Series != "" {
		if p, open, err := f.unfinished(ctx, c, s.shared); open {
			return p, true, err
		}
	}
	if !s.within(schedule.Recent, s.last.At) || s.isOvertaken(s.last) {
		return puzzles.Puzzle{}, false, nil
	}
	return f.unfinished(ctx, c, s.last.Puzzle)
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
	if c.Chosen.Series != "" {
		return f.Loader.Load(ctx, c.Community.ID, c.Chosen)
	}
	s := situationOf(c)
	if s.thread.Series != "" && (!s.isOnLastVisit() || !s.isOwnThread(s.last.Channel) || s.last.Puzzle == s.thread) {
		return f.Loader.Load(ctx, c.Community.ID, s.thread)
	}
	for _, visit := range slices.Backward(c.Self.Visits) {
		if visit.Greeted || c.Visiting && visit.Puzzle.Series == storage.Daily {
			continue
		}
		play, err := f.Store.Play(ctx, c.PlayKey(visit.Puzzle))
		if err != nil {
			return puzzles.Puzzle{}, err
		}
		if IsFinished(play) || orUnfinishedToday && c.Plan.Date(visit.At) == c.Today() {
			// A case leaves its player no result of their own.
			if p, err := f.Loader.Load(ctx, c.Community.ID, visit.Puzzle); err != nil || orUnfinishedToday || !p.IsShared() {
				return p, err
			}
		}
	}
	return f.Target(ctx, c)
}
