package puzzles

import (
	"context"
	"errors"
	"log/slog"
	"strings"
	"testing"

	"werewolf/bot/internal/command"
	"werewolf/engine"
	"werewolf/storage"
)

// oneRecord is a store that holds one puzzle under every id.
type oneRecord struct {
	storage.Store
	record storage.Puzzle
}

func (s oneRecord) Puzzle(context.Context, storage.CommunityID, storage.PuzzleID) (storage.Puzzle, error) {
	return s.record, nil
}

func newLoader(record storage.Puzzle) *Loader {
	return NewLoader(oneRecord{record: record}, Kinds(nil, slog.New(slog.DiscardHandler)))
}

func newGenerator() Generator {
	return Generator{Loader: newLoader(storage.Puzzle{}), Seed: func() uint64 { return 1 }}
}

func TestAGeneratedPuzzleLoadsInAnotherProcess(t *testing.T) {
	for _, words := range []string{"", "easy 4 accusations", "easy grid"} {
		made, err := newGenerator().FromText(t.Context(), words, nil)
		if err != nil {
			t.Fatal(err)
		}
		loaded, err := newLoader(made.Record).Load(t.Context(), "", DailyID(1))
		if err != nil || loaded.Present().Code != made.Present().Code {
			t.Errorf("%q did not load as it was made (%v)", words, err)
		}
	}
}

func TestNewHasAWayInUnlessItCannotOrIsToldOtherwise(t *testing.T) {
	for words, want := range map[string]engine.Config{
		"":                 {WayIn: true},
		"hard 7":           {WayIn: true, Difficulty: engine.Hard, Villagers: 7},
		"easy accusations": {WayIn: true, Difficulty: engine.Easy, Kind: engine.Accusations},
		"4":                {WayIn: true, Difficulty: engine.Easy, Villagers: 4},
		"medium 4":         {Villagers: 4},
		"hard 5":           {Difficulty: engine.Hard, Villagers: 5},
		"fiendish":         {Difficulty: engine.Fiendish},
		"facts:0":          {},
		"facts:1":          {Facts: 1},
		"facts:2":          {Facts: 2},
	} {
		generator := newGenerator()
		check := func(made Puzzle, err error) {
			expected, wantErr := engine.Generate(t.Context(), want, generator.Seed())
			if err := errors.Join(err, wantErr); err != nil || made.Present().Code != expected.Code() {
				t.Errorf("%q is not the puzzle of %+v (%v)", words, want, err)
			}
		}
		// Every daily misleads, and practice does from medium up.
		want.Week = 2
		check(generator.FromText(t.Context(), words, nil))
		if want.Difficulty == engine.Easy {
			want.Week = 1
		}
		_, options, err := command.Table{{Name: "new", Options: generator.Options()}}.Parse("new " + words)
		if err != nil {
			t.Fatal(err)
		}
		check(generator.FromOptions(t.Context(), options, nil))
	}
}

func TestAnUnknownKindIsAnError(t *testing.T) {
	if _, err := newLoader(storage.Puzzle{Kind: "riddle"}).Load(t.Context(), "", DailyID(1)); err == nil ||
		!strings.Contains(err.Error(), "riddle") {
		t.Errorf("got %v", err)
	}
}

func TestAnOperatorsMistakeIsNotRepeatedInTheError(t *testing.T) {
	for _, words := range []string{"hunter2", "code:hunter2"} {
		if _, err := newGenerator().FromText(t.Context(), words, nil); err == nil || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("%q gave %v", words, err)
		}
	}
}
