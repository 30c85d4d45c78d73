// Package play holds the rules of playing: what a move does to a player's game, what it scores, and
// which puzzle a typed command is about. It returns records, and package compose words them.
//
// Hints, checks and wrong guesses are priced so that they do not pay a player who never reasons
// (TestSlowAWeekWithoutReasoningEarnsLittle). Checks have a price because changing marks until no
// clash shows solves any village.
package play

import (
	"context"
	"errors"
	"slices"
	"strings"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/limit"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

// maxVisits is how many turns, and how many puzzles, are remembered for a player.
const maxVisits = 8

// Game makes a player's moves. Each move is one turn: one write, which also keeps the score.
type Game struct {
	Store      storage.Store
	Background *limit.Background
	// Finished is told, once it is stored, of each daily that is finished while it can score.
	Finished func(platform, day, outcome string)
}

// Open notes that the caller is now on a puzzle, and changes nothing in their play.
func (g Game) Open(ctx context.Context, c *chat.Call, p puzzles.Puzzle) (storage.Turn, error) {
	return g.takeTurn(ctx, c, p, nil)
}

// Greet is Open, for a daily that the caller was shown without asking.
func (g Game) Greet(ctx context.Context, c *chat.Call, p puzzles.Puzzle) error {
	_, err := g.Store.TakeTurn(ctx, c.PlayKey(p.ID()), func(turn *storage.Turn) error {
		updateGrace(turn, c.Now)
		visit := newVisit(c, *turn)
		visit.Greeted = true
		moveOn(turn)
		turn.Player.Visits = addVisit(turn.Player.Visits, visit)
		return nil
	})
	return err
}

// Mark makes a move on the caller's board.
func (g Game) Mark(ctx context.Context, c *chat.Call, p puzzles.Puzzle, move string) (storage.Turn, error) {
	return g.changeMarks(ctx, c, p, func(marks string) string { return p.Mark(marks, move) })
}

// Clear takes the caller's marks off their board, unless they are progress.
func (g Game) Clear(ctx context.Context, c *chat.Call, p puzzles.Puzzle, _ string) (storage.Turn, error) {
	return g.changeMarks(ctx, c, p, func(marks string) string {
		if p.IsStepwise() {
			return marks
		}
		return ""
	})
}

func (g Game) changeMarks(ctx context.Context, c *chat.Call, p puzzles.Puzzle, change func(marks string) string) (storage.Turn, error) {
	return g.takeTurn(ctx, c, p, func(turn *storage.Turn) error {
		if _, again := earlierDelivery(c, turn.Player); !again && !IsFinished(turn.Play) {
			setMarks(&turn.Play, change(turn.Play.Marks))
		}
		return nil
	})
}

// GiveUp ends the caller's game.
func (g Game) GiveUp(ctx context.Context, c *chat.Call, p puzzles.Puzzle) (storage.Turn, error) {
	return g.takeTurn(ctx, c, p, func(turn *storage.Turn) error {
		if !IsFinished(turn.Play) {
			turn.Play.Outcome = storage.GaveUp
		}
		return nil
	})
}

// takeTurn stores the caller's visit to a puzzle, together with whatever move changes. The move may
// be nil, and must leave a finished play alone. The store may call it more than once.
func (g Game) takeTurn(ctx context.Context, c *chat.Call, p puzzles.Puzzle, move func(*storage.Turn) error) (storage.Turn, error) {
	defer g.Background.CountTurn()()
	otherDailies, err := g.otherDailies(ctx, c, p)
	if err != nil {
		return storage.Turn{}, err
	}
	var couldScore bool
	turn, err := g.Store.TakeTurn(ctx, c.PlayKey(p.ID()), func(turn *storage.Turn) error {
		updateGrace(turn, c.Typed())
		decideChecks(p, turn, otherDailies)
		couldScore = IsScoring(*turn) && !IsFinished(turn.Play)
		if move != nil {
			wasFinished := IsFinished(turn.Play)
			if err := move(turn); err != nil {
				return err
			}
			if !wasFinished {
				keepScore(turn, c.Typed())
			}
		}
		updateGrace(turn, c.Now)
		moveOn(turn)
		if name := say.Tidy(c.PlayerName, say.MaxUserText); name != "" {
			turn.Player.Name = name
		}
		turn.Player.Visits = addVisit(turn.Player.Visits, newVisit(c, *turn))
		return nil
	})
	if err == nil && couldScore && IsFinished(turn.Play) {
		g.Finished(c.Place.Platform, dayWord(turn.Puzzle), outcomeWord(turn.Play))
	}
	return turn, err
}

// dayWord is a daily's name in a bot.Event.
func dayWord(daily storage.Puzzle) string {
	if daily.ID.Number == 1 {
		return "first"
	}
	return strings.ToLower(calendar.Day(daily.Date).Weekday().String())
}

// outcomeWord is a finished play's word in a bot.Event.
func outcomeWord(play storage.Play) string {
	if play.Outcome == storage.Solved && IsHelped(play) {
		return "helped"
	}
	return string(play.Outcome)
}

// moveOn notes that a player has left behind whatever they were doing before this turn.
func moveOn(turn *storage.Turn) {
	turn.Player.Lesson = storage.LessonPlace{}
	if question := turn.Player.Question; question != nil {
		question.Channel = ""
	}
	schedule.NoteActive(turn.Community, &turn.Player)
}

var errPlayChanged = errors.New("the play has changed")

// takePreparedTurn keeps a puzzle's work out of the store's writer. prepare does it for the caller's
// play, and returns the move. If its marks or hints change meanwhile, it is called again.
func (g Game) takePreparedTurn(
	ctx context.Context, c *chat.Call, p puzzles.Puzzle, prepare func(storage.Play) func(*storage.Turn) error,
) (storage.Turn, error) {
	for {
		play, err := g.Store.Play(ctx, c.PlayKey(p.ID()))
		if err != nil {
			return storage.Turn{}, err
		}
		move := prepare(play)
		turn, err := g.takeTurn(ctx, c, p, func(turn *storage.Turn) error {
			if turn.Play.Marks != play.Marks || turn.Play.Hints != play.Hints {
				return errPlayChanged
			}
			return move(turn)
		})
		if !errors.Is(err, errPlayChanged) {
			return turn, err
		}
	}
}

// IsFinished reports whether a play has been solved, failed or given up.
func IsFinished(play storage.Play) bool { return play.Outcome != storage.Unfinished }

func setMarks(play *storage.Play, marks string) {
	if marks != play.Marks {
		play.Marks = marks
		play.Revision++
	}
}

func newVisit(c *chat.Call, turn storage.Turn) storage.Visit {
	return storage.Visit{
		Puzzle: turn.Play.Puzzle, At: c.Typed(), Request: c.ID, Channel: c.Place.Channel, Practice: turn.Community.Practice,
	}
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

// HasTaken reports whether a player's record shows that this very request has been taken before.
func HasTaken(c *chat.Call, player storage.Player) bool {
	_, again := earlierDelivery(c, player)
	return again || slices.Contains(player.Requests, c.ID)
}

// earlierDelivery returns the visit that this very request has already made, if it has.
func earlierDelivery(c *chat.Call, player storage.Player) (storage.Visit, bool) {
	at := slices.IndexFunc(player.Visits, func(v storage.Visit) bool { return v.Request == c.ID })
	if c.ID == "" || at < 0 {
		return storage.Visit{}, false
	}
	return player.Visits[at], true
}

// Reveal ends the caller's game of a closed daily, so that they may see its answer. It leaves a
// game that is under way unfinished. It is no visit: typed commands stay with the puzzle they were on.
func (g Game) Reveal(ctx context.Context, c *chat.Call, p puzzles.Puzzle) (storage.Turn, error) {
	return g.Store.TakeTurn(ctx, c.PlayKey(p.ID()), func(turn *storage.Turn) error {
		updateGrace(turn, c.Now)
		if !hasMoved(turn.Play) && !IsScoring(*turn) {
			turn.Play.Outcome = storage.GaveUp
		}
		return nil
	})
}

// isOnlyRevealed reports whether all that a player did with a closed daily was to see its answer.
func isOnlyRevealed(play storage.Play) bool {
	untouched := play.Revision == 0 && play.Hints == 0 && len(play.Guesses) == 0
	return play.Outcome == storage.GaveUp && !play.Counts && untouched
}
