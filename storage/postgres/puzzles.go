package postgres

import (
	"context"
	"slices"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"

	"werewolf/storage"
)

// AddPractice implements storage.Store.
func (s *Store) AddPractice(ctx context.Context, puzzle storage.Puzzle, channel string) (storage.Puzzle, error) {
	puzzle.ID.Series = storage.Practice
	err := s.call(ctx, func(t *tx) error {
		t.beginForCommunities(exclusive, puzzle.Community)
		t.scan(`INSERT INTO counters VALUES ($1, 1) ON CONFLICT (community) DO UPDATE SET practice = counters.practice + 1
			RETURNING practice`, []byte(puzzle.Community)).into(&puzzle.ID.Number)
		if err := t.send(); err != nil {
			return err
		}
		t.put(puzzleRow(puzzle))
		t.put(channelRow(puzzle.Community, channel, puzzle.ID))
		return t.commit()
	})
	return puzzle, err
}

// Puzzle implements storage.Store.
func (s *Store) Puzzle(ctx context.Context, community storage.CommunityID, id storage.PuzzleID) (puzzle storage.Puzzle, err error) {
	err = s.read(ctx, func(t *tx) { t.getPuzzle(community, id, &puzzle) })
	if err == nil && puzzle.ID.Series == "" {
		err = storage.ErrNotFound
	}
	return puzzle, err
}

// Newest implements storage.Store.
func (s *Store) Newest(ctx context.Context, community storage.CommunityID, channel string) (storage.PuzzleID, error) {
	var found storage.Channel
	err := s.read(ctx, func(t *tx) {
		one(t.queue(`SELECT `+channelColumns+` FROM channels WHERE community = $1 AND channel = $2`, []byte(community), []byte(channel)),
			readChannel, &found)
	})
	if err == nil && found.Community == "" {
		err = storage.ErrNotFound
	}
	return found.Newest, err
}

// Prune implements storage.Store. Puzzles that another replica prunes first are not counted.
func (s *Store) Prune(ctx context.Context, before time.Time, limit int) (int, error) {
	type practice struct {
		Community []byte
		Number    int
	}
	pruned := 0
	err := s.call(ctx, func(t *tx) error {
		var old []practice
		all(t.queue(`SELECT community, number FROM puzzles WHERE series = 'practice' AND created < $1 ORDER BY created LIMIT $2`,
			before, max(limit, 0)), pgx.RowToStructByPos, &old)
		if err := t.send(); err != nil || len(old) == 0 {
			return err
		}
		var communities []storage.CommunityID
		for _, puzzle := range old {
			communities = append(communities, storage.CommunityID(puzzle.Community))
		}
		slices.Sort(communities)
		t.beginForCommunities(exclusive, slices.Compact(communities)...)
		for _, puzzle := range old {
			const ofPractice = ` WHERE community = $1 AND series = 'practice' AND number = $2`
			for _, table := range []string{"plays", "posts", "channels"} {
				t.queue(`DELETE FROM `+table+ofPractice, puzzle.Community, puzzle.Number)
			}
			t.queue(`DELETE FROM puzzles`+ofPractice, puzzle.Community, puzzle.Number).Exec(func(tag pgconn.CommandTag) error {
				pruned += int(tag.RowsAffected())
				return nil
			})
		}
		return t.commit()
	})
	if err != nil {
		return 0, err
	}
	return pruned, nil
}

// getPuzzle leaves puzzle as it is if there is none.
func (t *tx) getPuzzle(community storage.CommunityID, id storage.PuzzleID, puzzle *storage.Puzzle) {
	one(t.queue(`SELECT `+puzzleColumns+` FROM puzzles`+ofPuzzle, puzzleKey(community, id)...), readPuzzle, puzzle)
}
