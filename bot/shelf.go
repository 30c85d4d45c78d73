package bot

import (
	"context"
	"fmt"
	"strconv"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/storage"
)

// shelfSize bounds the memory spent on sparing loaded puzzles another SAT check.
const shelfSize = 2048

// puzzle is a verified puzzle with its record. Only the shelf makes one, and only one can be posted.
type puzzle struct {
	kind.Puzzle
	record storage.Puzzle
}

// shelf holds the kinds of puzzle, and is the only way between them and the store's records.
type shelf struct {
	store  storage.Store
	kinds  []kind.Kind
	loaded *lru.Cache[shelfKey, kind.Puzzle]
}

type shelfKey struct{ kind, body string }

func newShelf(store storage.Store, kinds []kind.Kind) *shelf {
	loaded, _ := lru.New[shelfKey, kind.Puzzle](shelfSize) // fails only for a size below 1
	return &shelf{store: store, loaded: loaded, kinds: kinds}
}

func (s *shelf) kindNames() []string {
	names := make([]string, len(s.kinds))
	for i, k := range s.kinds {
		names[i] = k.Name()
	}
	return names
}

// kind finds a kind by its Name or its Format.
func (s *shelf) kind(by func(kind.Kind) string, name string) (kind.Kind, error) {
	for _, k := range s.kinds {
		if by(k) == name {
			return k, nil
		}
	}
	return nil, fmt.Errorf("there is no kind of puzzle called %q", name)
}

// make generates a puzzle of the named kind, or of the first kind if the name is empty.
func (s *shelf) make(ctx context.Context, name string, order kind.Spec) (puzzle, error) {
	k, err := s.kinds[0], error(nil)
	if name != "" {
		if k, err = s.kind(kind.Kind.Name, name); err != nil {
			return puzzle{}, err
		}
	}
	if room := assignedRoom(ctx); room != nil {
		if err := room.enter(ctx); err != nil {
			return puzzle{}, err
		}
		defer room.leave()
	}
	made, err := k.Make(ctx, order)
	if err != nil {
		return puzzle{}, err
	}
	return s.shelve(k, made)
}

func (s *shelf) decode(ctx context.Context, code string, order kind.Spec) (puzzle, error) {
	for _, k := range s.kinds {
		if decoder, ok := k.(kind.Decoder); ok && decoder.Owns(code) {
			decoded, err := decoder.Decode(ctx, code, order)
			if err != nil {
				return puzzle{}, err
			}
			return s.shelve(k, decoded)
		}
	}
	return puzzle{}, say.OldRefuse("“{user}” isn't a puzzle code. Copy the whole word after “Code” on a puzzle.", code)
}

func (s *shelf) shelve(k kind.Kind, made kind.Puzzle) (puzzle, error) {
	body, err := made.Body()
	if err != nil {
		return puzzle{}, err
	}
	s.loaded.Add(shelfKey{k.Format(), string(body)}, made)
	return puzzle{made, storage.Puzzle{Kind: k.Format(), Body: body}}, nil
}

func (s *shelf) load(ctx context.Context, community storage.CommunityID, id storage.PuzzleID) (puzzle, error) {
	record, err := s.store.Puzzle(ctx, community, id)
	if err != nil {
		return puzzle{}, err
	}
	key := shelfKey{record.Kind, string(record.Body)}
	loaded, ok := s.loaded.Get(key)
	if !ok {
		k, err := s.kind(kind.Kind.Format, record.Kind)
		if err != nil {
			return puzzle{}, err
		}
		if loaded, err = k.Load(ctx, record.Body); err != nil {
			return puzzle{}, fmt.Errorf("loading %s: %w", title(id), err)
		}
		s.loaded.Add(key, loaded)
	}
	return puzzle{loaded, record}, nil
}

// stamp says whose puzzle this is, and of what day.
func (p *puzzle) stamp(community storage.CommunityID, date string, now time.Time) {
	p.record.Community, p.record.Date, p.record.Created = community, date, now
}

func (p puzzle) title() string { return title(p.record.ID) }

func title(id storage.PuzzleID) string {
	if id.Series == storage.Daily {
		return "Daily #" + strconv.Itoa(id.Number)
	}
	return "Practice #" + strconv.Itoa(id.Number)
}

func dailyID(number int) storage.PuzzleID {
	return storage.PuzzleID{Series: storage.Daily, Number: number}
}
