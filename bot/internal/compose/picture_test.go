package compose

import (
	"testing"
	"testing/synctest"
	"time"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/limit"
	"werewolf/bot/internal/puzzles"
)

func TestLoadCostsOnlyTheSolutionsPicture(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		background := limit.NewBackground()
		cache := NewPictureCache(background)
		draw := func(name string) error {
			_, err := cache.Picture(puzzles.Puzzle{}, name, kind.Card{Draw: func(string) ([]byte, error) { return nil, nil }}).PNG()
			return err
		}
		var turns []func()
		for range 100 {
			turns = append(turns, background.CountTurn())
		}
		for _, done := range turns {
			done()
		}
		if solution, post := draw(solutionName), draw(puzzleName); solution == nil || post != nil {
			t.Errorf("under load, the solution's gave %v and the post's %v", solution, post)
		}
		time.Sleep(time.Second)
		if err := draw(solutionName); err != nil {
			t.Errorf("after the load: %v", err)
		}
	})
}

func TestAPictureIsDrawnOnceAndAPanicIsAnError(t *testing.T) {
	cache, drawings := NewPictureCache(limit.NewBackground()), 0
	card := kind.Card{Draw: func(string) ([]byte, error) { drawings++; panic("no ink") }}
	for range 3 {
		if _, err := cache.Picture(puzzles.Puzzle{}, puzzleName, card).PNG(); err == nil {
			t.Error("a drawing that panicked gave no error")
		}
	}
	if drawings != 1 {
		t.Errorf("drawn %d times", drawings)
	}
}

func TestASlowDrawingIsNotWaitedFor(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		card := kind.Card{Draw: func(string) ([]byte, error) { time.Sleep(time.Minute); return nil, nil }}
		if _, err := NewPictureCache(limit.NewBackground()).Picture(puzzles.Puzzle{}, puzzleName, card).PNG(); err == nil {
			t.Error("it waited a minute")
		}
		time.Sleep(time.Minute)
	})
}
