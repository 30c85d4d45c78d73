// Package puzzles joins the kinds of puzzle to the store's records. It lists the kinds, generates
// what "new" asks for, and loads stored puzzles through a cache.
package puzzles

import (
	"context"
	"fmt"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/storage"
)

const cacheSize = 2048

// Loader reads stored puzzles. It caches them, because each load repeats the SAT check.
type Loader struct {
	store storage.Store
	kinds []kind.Kind
	cache *lru.Cache[cacheKey, kind.Puzzle]
}

type cacheKey struct{ format, body string }

// NewLoader makes a loader for the given kinds, of which the first is the default.
func NewLoader(store storage.Store, kinds []kind.Kind) *Loader {
	cache, _ := lru.New[cacheKey, kind.Puzzle](cacheSize) // fails only for a size below 1
	return &Loader{store, kinds, cache}
}

// Load returns a puzzle with its current record, or storage.ErrNotFound.
func (l *Loader) Load(ctx context.Context, community storage.CommunityID, id storage.PuzzleID) (Puzzle, error) {
	record, err := l.store.Puzzle(ctx, community, id)
	if err != nil {
		return Puzzle{}, err
	}
	key := cacheKey{record.Kind, string(record.Body)}
	if cached, ok := l.cache.Get(key); ok {
		return Puzzle{cached, record}, nil
	}
	k, err := l.findKind(kind.Kind.Format, record.Kind)
	if err != nil {
		return Puzzle{}, err
	}
	loaded, err := k.Load(ctx, record.Body)
	if err != nil {
		return Puzzle{}, fmt.Errorf("loading %s: %w", Title(id), err)
	}
	l.cache.Add(key, loaded)
	return Puzzle{loaded, record}, nil
}

// findKind finds a kind by its Name or its Format.
func (l *Loader) findKind(by func(kind.Kind) string, name string) (kind.Kind, error) {
	for _, k := range l.kinds {
		if by(k) == name {
			return k, nil
		}
	}
	return nil, fmt.Errorf("there is no kind of puzzle called %q", name)
}

// encodeAndCache gives a new puzzle the record that is to be stored.
func (l *Loader) encodeAndCache(k kind.Kind, made kind.Puzzle) (Puzzle, error) {
	body, err := made.Body()
	if err != nil {
		return Puzzle{}, err
	}
	l.cache.Add(cacheKey{k.Format(), string(body)}, made)
	return Puzzle{made, storage.Puzzle{Kind: k.Format(), Body: body}}, nil
}

// Puzzle is a verified puzzle with its record.
type Puzzle struct {
	kind.Puzzle
	Record storage.Puzzle
}

// ID is zero until the puzzle is stored.
func (p Puzzle) ID() storage.PuzzleID { return p.Record.ID }

// Ref names the puzzle in a button.
func (p Puzzle) Ref() chat.Ref { return chat.RefOf(p.Record) }

// IsDaily is false for a practice puzzle.
func (p Puzzle) IsDaily() bool { return p.Record.ID.Series == storage.Daily }

// IsStepwise reports whether the puzzle is a kind.Stepwise.
func (p Puzzle) IsStepwise() bool {
	_, ok := p.Puzzle.(kind.Stepwise)
	return ok
}

// IsShared reports whether a whole channel solves the puzzle together.
func (p Puzzle) IsShared() bool { return p.Record.Case != nil && p.Shared() != nil }

// Shared is nil unless the puzzle's kind can be solved together.
func (p Puzzle) Shared() kind.Shared {
	shared, _ := p.Puzzle.(kind.Shared)
	return shared
}

// Title is the value {title} of a message.
func (p Puzzle) Title() say.Value { return say.Word("title", Title(p.ID())) }

// Assign gives a new puzzle its community and its date.
func (p *Puzzle) Assign(community storage.CommunityID, date string, now time.Time) {
	p.Record.Community, p.Record.Date, p.Record.Created = community, date, now
	if p.Record.Case != nil {
		p.Record.Case.Touched = now
	}
}

// Title names a puzzle to players, as in "Daily #12".
func Title(id storage.PuzzleID) string {
	number := say.Number("number", id.Number)
	if id.Series == storage.Daily {
		return say.Plain("Daily #{number}", number)
	}
	return say.Plain("Practice #{number}", number)
}

// DailyID is the id of a community's nth daily.
func DailyID(number int) storage.PuzzleID {
	return storage.PuzzleID{Series: storage.Daily, Number: number}
}

// PracticeID is the id of a community's nth practice puzzle.
func PracticeID(number int) storage.PuzzleID {
	return storage.PuzzleID{Series: storage.Practice, Number: number}
}

// DailyTitle is the title of the nth daily, as the named value of a message.
func DailyTitle(name string, number int) say.Value { return say.Word(name, Title(DailyID(number))) }
