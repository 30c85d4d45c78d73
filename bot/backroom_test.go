package bot

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
	"time"

	"werewolf/bot/internal/kind"
)

func TestOnlyScheduledPuzzlesWaitForTheBackRoom(t *testing.T) {
	room, puzzles, order := newBackRoom(), newShelf(nil, ownKinds()), kind.Spec{Difficulty: "easy", Villagers: 4, Seed: 1}
	for range cap(room.seats) {
		if err := room.enter(t.Context()); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := puzzles.make(t.Context(), "", order); err != nil {
		t.Errorf("a player's puzzle, with the room full: %v", err)
	}
	brief, cancel := context.WithTimeout(room.assign(t.Context()), 100*time.Millisecond)
	defer cancel()
	if _, err := puzzles.make(brief, "", order); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("a scheduled puzzle, with the room full, gave %v", err)
	}

	room.leave()
	room.turns.Store(crowd + 1)
	if _, err := puzzles.make(room.assign(t.Context()), "", order); err != nil || len(room.seats) != cap(room.seats)-1 {
		t.Errorf("a scheduled puzzle, with a seat free and a crowd, gave %v and left %d seats taken", err, len(room.seats))
	}
}

func TestARushCostsOnlyTheSolutionsPicture(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		g := newGallery(newBackRoom())
		draw := func(name string) error {
			_, err := g.picture(puzzle{}, name, kind.Card{Draw: func(string) ([]byte, error) { return nil, nil }}).PNG()
			return err
		}
		var turns []func()
		for range crowd + 1 {
			turns = append(turns, g.room.countTurn())
		}
		for _, done := range turns {
			done()
		}
		if solution, post := draw(solutionPicture), draw(puzzlePicture); solution == nil || post != nil {
			t.Errorf("in a rush, the solution's gave %v and the post's %v", solution, post)
		}
		time.Sleep(rushLasts)
		if err := draw(solutionPicture); err != nil {
			t.Errorf("after the rush: %v", err)
		}
	})
}
