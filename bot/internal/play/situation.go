package play

import (
	"slices"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/schedule"
	"werewolf/bot/view"
	"werewolf/storage"
)

const (
	// recent is how long a puzzle can be meant after it was posted or visited.
	recent = 24 * time.Hour
	// attentionSpan is how long a player is taken to be on the puzzle that they last visited.
	attentionSpan = time.Hour
	// maxTargets leaves a question one row to cancel.
	maxTargets = view.MaxRows - 1
)

// Targets are the puzzles that a typed command may mean.
type Targets struct {
	// Puzzles has the likeliest first.
	Puzzles []puzzles.Puzzle
	// Sure is set if there is one, and a move on it needs no confirmation. It never depends on what
	// was typed: if only wrong guesses were asked about, the question would be a free try.
	Sure bool
	// Finished is the puzzle that the player last visited, if they have finished it.
	Finished storage.PuzzleID
}

// situation is what a player has done and may have seen.
type situation struct {
	call   *chat.Call
	player storage.Player
	// newest is the puzzle last posted in the channel. It is zero in a thread.
	newest storage.PuzzleID
}

// lastVisit finds the player's last turn, if it is recent or was on the daily that is still open.
func (s situation) lastVisit() (storage.Visit, bool) {
	if len(s.player.Visits) == 0 {
		return storage.Visit{}, false
	}
	last := s.player.Visits[len(s.player.Visits)-1]
	return last, s.call.Now.Sub(last.At) < recent || s.isOpenDaily(last.Puzzle)
}

func (s situation) isOpenDaily(id storage.PuzzleID) bool {
	community := s.call.Community
	return id == puzzles.DailyID(community.Daily.Number) && !schedule.NeedsDailyOnDemand(community, s.call.Plan, s.call.Now)
}

func (s situation) hasVisited(id storage.PuzzleID) bool {
	return slices.ContainsFunc(s.player.Visits, func(v storage.Visit) bool { return v.Puzzle == id && s.call.Now.Sub(v.At) < recent })
}

// candidates lists the last visit, the channel's practice puzzles, the daily, the community's last
// practice puzzle and the other recent visits.
func (s situation) candidates() []storage.PuzzleID {
	var ids []storage.PuzzleID
	add := func(id storage.PuzzleID, when bool) {
		if when && id.Number > 0 && !slices.Contains(ids, id) {
			ids = append(ids, id)
		}
	}
	community := s.call.Community
	last, visited := s.lastVisit()
	add(last.Puzzle, visited)
	add(s.newest, s.newest.Series == storage.Practice)
	// The player may have been reading the one before when a friend posted it.
	add(storage.PuzzleID{Series: storage.Practice, Number: s.newest.Number - 1},
		s.newest.Series == storage.Practice && !s.hasVisited(s.newest))
	daily := puzzles.DailyID(community.Daily.Number)
	add(daily, s.isOpenDaily(daily))
	// Another channel's puzzle is no rival for a player who has stayed in a channel with posts of its own.
	add(storage.PuzzleID{Series: storage.Practice, Number: community.Practice}, s.newest.Series == "" || !visited || !s.isHere(last))
	closed, inGrace := DailyInGrace(community, s.call.Now)
	for _, visit := range slices.Backward(s.player.Visits) {
		abandoned := schedule.IsClosed(community, visit.Puzzle) && visit.At.Before(community.Daily.Opened) &&
			(!inGrace || visit.Puzzle != closed)
		add(visit.Puzzle, !abandoned && s.hasVisited(visit.Puzzle))
	}
	return ids
}

// lastVisitInThread finds the player's last turn, if they have just taken it in the thread that they are in.
func (s situation) lastVisitInThread() (storage.Visit, bool) {
	last, visited := s.lastVisit()
	here := s.call.Place.Channel
	return last, visited && here != s.call.Thread.Channel && last.Channel == here && s.call.Now.Sub(last.At) < attentionSpan
}

// rivalsInThread lists the puzzles that were brought into a daily's thread, by the player or by a post.
func (s situation) rivalsInThread(daily storage.PuzzleID) []storage.PuzzleID {
	var ids []storage.PuzzleID
	last, visited := s.lastVisitInThread()
	if visited && last.Puzzle != daily {
		ids = append(ids, last.Puzzle)
	}
	unseen := !visited || s.newest.Number > last.Practice
	if unseen && s.newest.Series == storage.Practice && s.call.Place.Channel != s.call.Thread.Channel {
		ids = append(ids, s.newest)
	}
	return ids
}

// isHere is also true of a visit that format 1 stored, without its channel.
func (s situation) isHere(visit storage.Visit) bool {
	return visit.Channel == "" || visit.Channel == s.call.Place.Channel
}

func (s situation) isLive(p puzzles.Puzzle) bool {
	return p.IsDaily() || s.hasVisited(p.ID()) || s.call.Now.Sub(p.Record.Created) < recent
}

// decide chooses among the unfinished candidates.
func (s situation) decide(open []puzzles.Puzzle) Targets {
	targets := Targets{Puzzles: open}
	last, visited := s.lastVisit()
	switch {
	case len(open) == 0:
	case !visited:
		targets.Sure = len(open) == 1 && !open[0].IsDaily() && open[0].ID() == s.newest
	case open[0].ID() != last.Puzzle:
		targets.Finished = last.Puzzle
	case s.isHere(last) && s.call.Now.Sub(last.At) < attentionSpan:
		// The player chose this puzzle over all that were there then.
		targets.Puzzles = slices.DeleteFunc(targets.Puzzles, func(p puzzles.Puzzle) bool {
			return p.ID() != last.Puzzle && !isPostedSince(p, last)
		})
		targets.Sure = len(targets.Puzzles) == 1
	default:
		targets.Sure = len(open) == 1
	}
	targets.Puzzles = targets.Puzzles[:min(len(targets.Puzzles), maxTargets)]
	// A late copy of a command that was asked about must not act on what the player has opened since.
	targets.Sure = targets.Sure && !slices.Contains(s.player.Requests, s.call.ID)
	return targets
}

func isPostedSince(p puzzles.Puzzle, visit storage.Visit) bool {
	if p.IsDaily() {
		return p.Record.Created.After(visit.At)
	}
	return p.ID().Number > visit.Practice && !p.Record.Created.Before(visit.At)
}
