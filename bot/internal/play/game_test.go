package play

import (
	"context"
	"testing"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/limit"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/storage"
)

// oneTurn is a store that holds one player's play of the open daily.
type oneTurn struct {
	storage.Store
	turn    storage.Turn
	writing bool
}

func (s *oneTurn) TakeTurn(_ context.Context, _ storage.PlayKey, decide func(*storage.Turn) error) (storage.Turn, error) {
	s.writing = true
	err := decide(&s.turn)
	s.writing = false
	return s.turn, err
}

func (s *oneTurn) Play(context.Context, storage.PlayKey) (storage.Play, error) {
	return s.turn.Play, nil
}

func (*oneTurn) DailyPlays(context.Context, storage.CommunityID, string) ([]storage.Play, error) {
	return nil, nil
}

// password is a puzzle whose answer is "right", and whose marks are the last move.
type password struct{ kind.Puzzle }

func (password) Present() kind.Presentation             { return kind.Presentation{Tries: 3} }
func (password) Read(text string) (kind.Reading, error) { return kind.Reading{Guess: text}, nil }
func (password) Guess(marks string) (string, error)     { return marks, nil }
func (password) Mark(_, move string) string             { return move }
func (password) Judge(guess string) kind.Verdict        { return kind.Verdict{Right: guess == "right"} }

func (password) Hint(_, _ string) (kind.Hint, error) {
	return kind.Hint{Topic: "word", Nudge: "Not left.", Step: say.Prose{"It is right."}, Marks: "right"}, nil
}

func newGame() (Game, puzzles.Puzzle) {
	store := &oneTurn{}
	store.turn.Community.Daily.Number = 1
	store.turn.Play.Puzzle = puzzles.DailyID(1)
	game := Game{Store: store, Background: limit.NewBackground(), Finished: func(string, string, string) {}}
	return game, puzzles.Puzzle{Puzzle: password{}, Record: storage.Puzzle{ID: puzzles.DailyID(1)}}
}

func TestOnlyANewWrongGuessCosts(t *testing.T) {
	game, p := newGame()
	for _, step := range []struct {
		guess  string
		status Status
		points int
	}{{"left", Wrong, 7}, {"left", Repeated, 7}, {"right", Right, 7}, {"up", AlreadyFinished, 7}} {
		turn, feedback, err := game.Guess(t.Context(), &chat.Call{}, p, step.guess)
		if err != nil || feedback.Status != step.status || Points(turn.Play) != step.points {
			t.Fatalf("%+v: got status %d and %d points (%v)", step, feedback.Status, Points(turn.Play), err)
		}
	}
	if turn, err := game.GiveUp(t.Context(), &chat.Call{}, p); err != nil || turn.Play.Outcome != storage.Solved ||
		turn.Play.Credit.Points != 7 {
		t.Errorf("giving up after solving left %+v (%v)", turn.Play, err)
	}
}

func TestAStaleBoardIsNotJudged(t *testing.T) {
	game, p := newGame()
	if _, err := game.Mark(t.Context(), &chat.Call{}, p, "left"); err != nil {
		t.Fatal(err)
	}
	if turn, feedback, err := game.Submit(t.Context(), &chat.Call{}, p, "0"); err != nil || feedback.Status != StaleBoard ||
		len(turn.Play.Guesses) > 0 {
		t.Errorf("the board before the mark gave %+v (%v)", feedback, err)
	}
	if _, feedback, err := game.Submit(t.Context(), &chat.Call{}, p, "1"); err != nil || feedback.Status != Wrong {
		t.Errorf("the board after the mark gave %+v (%v)", feedback, err)
	}
}

func TestARepeatedRequestForAHintIsFree(t *testing.T) {
	game, p := newGame()
	for _, step := range []struct {
		request, hintsSeen string
		hints              int
		marks              string
	}{{"a", "", 1, ""}, {"a", "", 1, ""}, {"b", "0", 1, ""}, {"c", "1", 2, "right"}} {
		turn, err := game.Hint(t.Context(), &chat.Call{ID: step.request}, p, step.hintsSeen)
		if err != nil || turn.Play.Hints != step.hints || turn.Play.Marks != step.marks {
			t.Fatalf("%+v: got %+v (%v)", step, turn.Play, err)
		}
	}
}

func TestALongGameKeepsThePlaceInAnother(t *testing.T) {
	visits := []storage.Visit{{Puzzle: puzzles.DailyID(1)}}
	for range 100 {
		visits = addVisit(visits, storage.Visit{Puzzle: puzzles.DailyID(2)})
	}
	if len(visits) != maxVisits+1 || visits[0].Puzzle.Number != 1 {
		t.Errorf("got %v", visits)
	}
}

// watched is a password that notes whether it was made to work inside the store's writer.
type watched struct {
	password
	store  *oneTurn
	inside *bool
}

func (w watched) Hint(marks, nudged string) (kind.Hint, error) {
	*w.inside = *w.inside || w.store.writing
	return w.password.Hint(marks, nudged)
}

func TestAHintIsWorkedOutBeforeTheWrite(t *testing.T) {
	game, p := newGame()
	inside := false
	p.Puzzle = watched{store: game.Store.(*oneTurn), inside: &inside}
	turn, err := game.Hint(t.Context(), &chat.Call{}, p, "")
	if err != nil || turn.Play.Hints != 1 || inside {
		t.Errorf("got %d hints (%v), and worked inside the writer: %v", turn.Play.Hints, err, inside)
	}
}
