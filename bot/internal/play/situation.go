package play

import (
	"slices"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

const (
	// AttentionSpan is how long a player is taken to be on the puzzle, or in the lesson, that they last visited.
	AttentionSpan = time.Hour
	// justFinished is how long a player may go on typing moves at a puzzle that has ended.
	justFinished = 10 * time.Minute
	// changeover is how long after a new daily's post the last one can still be meant.
	changeover = 30 * time.Minute
)

// Targets are the puzzles that a typed move may mean. Nothing in them depends on what was typed: if only
// wrong guesses were asked about, the question would be a free try.
type Targets struct {
	// Puzzles are unfinished, the likeliest first. If Over is set, there is one, and it is finished.
	Puzzles []puzzles.Puzzle
	Over    bool
	// Unseen is set if the one puzzle is a daily that had to be made for this call.
	Unseen bool

	// Each of these is a reason to ask, even about one puzzle. Finished is one that the player has just finished.
	Finished                         storage.PuzzleID
	InLesson, InUnknownThread, Again bool
}

// HasReasonToAsk reports whether any of those is set.
func (t Targets) HasReasonToAsk() bool {
	return t.Finished.Series != "" || t.InLesson || t.InUnknownThread || t.Again
}

// Sure reports whether a move needs no confirmation.
func (t Targets) Sure() bool { return len(t.Puzzles) == 1 && !t.HasReasonToAsk() }

// Typed is a typed guess, as one puzzle reads it.
type Typed struct {
	Puzzle puzzles.Puzzle
	kind.Reading
}

// situation is what a player had done, and may have seen, when they typed a move.
type situation struct {
	*chat.Call
	// daily is the one that was open. It is zero if there was none, or a newer is to be made on demand.
	daily storage.PuzzleID
	// thread is the daily whose thread the call comes from, if any.
	thread storage.PuzzleID
	// shared is the channel's last case, if any. inCase is set if the call comes from its thread.
	shared storage.PuzzleID
	inCase bool
	// last is the player's last turn, if any.
	last storage.Visit
}

func situationOf(c *chat.Call) situation {
	s := situation{Call: c}
	switch open := c.Community.Daily; {
	case s.isPracticeOnly() || schedule.NeedsDailyOnDemand(c.Community, c.Plan, c.Typed()):
	case c.Waited > 0 && open.Number > 1 && c.Typed().Before(open.Opened):
		s.daily = puzzles.DailyID(open.Number - 1)
	default:
		s.daily = puzzles.DailyID(open.Number)
	}
	if visits := c.Self.Visits; len(visits) > 0 {
		s.last = visits[len(visits)-1]
	}
	s.thread, _ = schedule.ThreadDaily(c)
	if post := schedule.CaseHere(c); post.Number > 0 && !post.At.After(c.Typed()) {
		s.shared, s.inCase = puzzles.PracticeID(post.Number), post.Message != "" && post.Message == c.Thread.Message
	}
	return s
}

// candidates is the table of which puzzles are in play, the likeliest first. Finished ones are yet to be left out.
func (s situation) candidates() []storage.PuzzleID {
	if s.inCase {
		return []storage.PuzzleID{s.shared}
	}
	inThread, last := s.thread.Series != "", s.lastDaily()
	var practices []storage.PuzzleID
	if !inThread || s.isOwnThread(s.Place.Channel) {
		practices = s.postedPractices()
	}
	unseen := slices.DeleteFunc(slices.Clone(practices), func(id storage.PuzzleID) bool { return id.Number <= s.last.Practice })
	rows := []struct {
		ids    []storage.PuzzleID
		inPlay bool
	}{
		{[]storage.PuzzleID{s.last.Puzzle}, s.isOnLastVisit() && (!inThread || s.isOwnThread(s.last.Channel))},
		{unseen, true},
		{[]storage.PuzzleID{s.thread}, inThread},
		{[]storage.PuzzleID{s.daily}, !inThread},
		{[]storage.PuzzleID{last}, !inThread && s.wasPosted(last) && s.isChangeover()},
		{s.visitedPuzzles(), !inThread},
		{practices, true},
	}
	var ids []storage.PuzzleID
	for _, row := range rows {
		for _, id := range row.ids {
			isBarred := id.Number == 0 || s.isPracticeOnly() && id.Series == storage.Daily
			if row.inPlay && !isBarred && !slices.Contains(ids, id) {
				ids = append(ids, id)
			}
		}
	}
	return ids
}

// isPracticeOnly is true of a visitor, and of a guest who has played no daily, in a channel that does not get it.
func (s situation) isPracticeOnly() bool {
	playsDaily := slices.ContainsFunc(s.Self.Visits, func(v storage.Visit) bool { return v.Puzzle.Series == storage.Daily })
	isStranger := s.Guest && !s.Remote && !playsDaily
	return s.Visiting || isStranger && schedule.Subscription(&s.Community, s.Place.Channel) == nil
}

func (s situation) within(span time.Duration, of time.Time) bool { return s.Typed().Sub(of) < span }

// isOnLastVisit reports whether the player's last turn was just now, and has not been overtaken by a new daily.
func (s situation) isOnLastVisit() bool {
	return s.within(AttentionSpan, s.last.At) && s.stands(s.last)
}

// stands reports whether a visit still shows what the player may mean. A new daily ends those to other dailies.
func (s situation) stands(visit storage.Visit) bool {
	return s.within(schedule.Recent, visit.At) && (!s.isOvertaken(visit) || s.isChangeover())
}

func (s situation) isOvertaken(visit storage.Visit) bool {
	closed := visit.Puzzle != s.daily && schedule.IsClosed(s.Community, visit.Puzzle)
	return closed && visit.At.Before(s.Community.Daily.Opened)
}

func (s situation) visitedPuzzles() (ids []storage.PuzzleID) {
	for _, visit := range slices.Backward(s.Self.Visits) {
		if s.stands(visit) {
			ids = append(ids, visit.Puzzle)
		}
	}
	return ids
}

func (s situation) hasVisited(id storage.PuzzleID) bool {
	return slices.ContainsFunc(s.Self.Visits, func(v storage.Visit) bool { return v.Puzzle == id })
}

// postedPractices are the recent ones of this channel. Where a channel has no posts of its own, they
// are those of the channel that its thread is in, and of the channels where the player has been.
func (s situation) postedPractices() []storage.PuzzleID {
	var here, near []storage.PuzzleID
	for _, post := range slices.Backward(s.Community.Practices) {
		id := puzzles.PracticeID(post.Number)
		wasThere := slices.ContainsFunc(s.Self.Visits, func(v storage.Visit) bool { return v.Channel == post.Channel })
		switch {
		case !s.within(schedule.Recent, post.At) || post.At.After(s.Typed()) || s.isBuried(post):
		case post.Channel == s.Place.Channel:
			here = append(here, id)
		case post.Channel == s.Thread.Channel || wasThere:
			near = append(near, id)
		}
	}
	hasOwnPosts := here != nil || s.Direct || s.thread.Series != "" || schedule.Subscription(&s.Community, s.Place.Channel) != nil
	if hasOwnPosts {
		return here
	}
	return near
}

// isBuried reports whether a daily has been posted under a practice puzzle, and the changeover is past.
func (s situation) isBuried(post storage.PracticePost) bool {
	arrival := schedule.Arrival(s.Community.Daily)
	return schedule.HasMessage(s.Community, s.daily.Number, post.Channel) && post.At.Before(arrival) && !s.within(changeover, arrival)
}

// lastDaily is the one before the open one that the player may have read. It is zero if there is none.
func (s situation) lastDaily() storage.PuzzleID {
	const lookBack = 7
	for number := s.daily.Number - 1; number > max(0, s.daily.Number-lookBack); number-- {
		if id := puzzles.DailyID(number); s.wasPosted(id) || s.hasVisited(id) {
			return id
		}
	}
	return storage.PuzzleID{}
}

func (s situation) wasPosted(closed storage.PuzzleID) bool {
	return s.Community.Schedule.Zone != "" && !schedule.IsUnposted(s.Community, closed.Number)
}

// isChangeover reports whether the open daily is new, or has yet to appear where the player saw the last.
func (s situation) isChangeover() bool {
	open, last := s.Community.Daily, s.daily.Number-1
	switch {
	case s.daily.Number != open.Number || last < 1:
		return false
	case s.within(changeover, schedule.Arrival(open)):
		return true
	case s.hasVisited(s.daily) || s.isShownHere(open.Number):
		return false
	}
	wasOnLast := s.last.Puzzle == puzzles.DailyID(last) && s.within(schedule.Recent, s.last.At)
	unannounced := s.Direct && s.isHere(s.last) || !schedule.HasMessage(s.Community, open.Number, "")
	return s.isShownHere(last) || wasOnLast && unannounced
}

// isShownHere reports whether a daily's post or reminder has come to the call's channel.
func (s situation) isShownHere(daily int) bool {
	reminded := s.Direct && s.Self.Reminded.Daily == daily && s.within(schedule.Recent, s.Self.Reminded.At)
	return reminded || s.Place.Channel != "" && schedule.HasMessage(s.Community, daily, s.Place.Channel)
}

// isHere is also true of a visit from Home or from format 1, which have no channel.
func (s situation) isHere(visit storage.Visit) bool {
	return visit.Channel == "" || visit.Channel == s.Place.Channel
}

// isOwnThread reports whether a channel is the thread that the call comes from. On Slack a thread is no channel.
func (s situation) isOwnThread(channel string) bool {
	return channel == s.Place.Channel && channel != s.Thread.Channel
}

// isInUnknownThread reports whether the call may come from the thread of an old post.
func (s situation) isInUnknownThread() bool {
	getsDaily := s.isOwnThread(s.Place.Channel) && schedule.Subscription(&s.Community, s.Place.Channel) != nil
	return s.Thread.Message != "" && s.thread.Series == "" && !s.inCase && !getsDaily
}

// decide weighs the unfinished candidates, of which there is at least one.
func (s situation) decide(open []puzzles.Puzzle) Targets {
	targets := Targets{Puzzles: open}
	inOtherThread := s.thread.Series != "" && !s.isOwnThread(s.last.Channel)
	switch {
	case !s.isOnLastVisit() || inOtherThread || s.inCase:
	case open[0].ID() == s.last.Puzzle:
		targets.Puzzles = slices.DeleteFunc(open, s.wasPassedOver)
	case !s.isOvertaken(s.last) && s.within(justFinished, s.last.At):
		targets.Finished = s.last.Puzzle
	}
	targets.Puzzles = targets.Puzzles[:min(len(targets.Puzzles), chat.MaxChoices)]
	choseInThread := s.isOwnThread(s.last.Channel) && s.last.Puzzle == targets.Puzzles[0].ID()
	targets.InUnknownThread = s.isInUnknownThread() && !choseInThread
	// A late copy of a command that was asked about must not act on what the player has opened since.
	targets.Again = slices.Contains(s.Self.Requests, s.ID)
	return targets
}

// wasPassedOver reports whether the player chose their last visit over a puzzle that was there to be seen.
func (s situation) wasPassedOver(p puzzles.Puzzle) bool {
	switch id := p.ID(); {
	case id == s.last.Puzzle || id == s.thread:
		return false
	case id == s.daily:
		return s.isHere(s.last) && !schedule.Arrival(s.Community.Daily).After(s.last.At) && !s.isOvertaken(s.last)
	case p.IsDaily():
		return true
	}
	postedSince := p.ID().Number > s.last.Practice && !p.Record.Created.Before(s.last.At)
	return !postedSince && (s.isHere(s.last) || !slices.Contains(s.postedPractices(), p.ID()))
}
