package bot_test

import (
	"context"
	"errors"
	"sync"

	"github.com/google/go-cmp/cmp"

	"werewolf/storage"
)

// spyStore notes what one request writes, and can fail one of its writes.
type spyStore struct {
	storage.Store
	mu      sync.Mutex
	changed map[storage.CommunityID]bool
	turns   []storage.Turn
	added   []storage.Puzzle
	// failIn counts down the writes. The one that takes it to zero fails.
	failIn int
	failed bool
}

func (s *spyStore) reset() {
	s.changed, s.turns, s.added, s.failed = map[storage.CommunityID]bool{}, nil, nil, false
}

// write notes a change to a community, if there is one, unless the write is to fail.
func (s *spyStore) write(id storage.CommunityID, do func() (changed bool, err error)) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.failIn--; s.failIn == 0 {
		s.failed = true
		return errors.New("the disk is full")
	}
	changed, err := do()
	if changed && err == nil && id != storage.DirectMessages("chat") && s.changed != nil {
		s.changed[id] = true
	}
	return err
}

func (s *spyStore) TakeTurn(ctx context.Context, key storage.PlayKey, decide func(*storage.Turn) error) (turn storage.Turn, err error) {
	err = s.write(key.Community, func() (bool, error) {
		if turn, err = s.Store.TakeTurn(ctx, key, decide); err == nil {
			s.turns = append(s.turns, turn)
		}
		return true, err
	})
	return turn, err
}

// ChangePlayer does not count a question, a request's id or a notice as a change.
func (s *spyStore) ChangePlayer(
	ctx context.Context, id storage.CommunityID, player string, decide func(*storage.Player) error,
) (after storage.Player, err error) {
	err = s.write(id, func() (bool, error) {
		before, readErr := s.Player(ctx, id, player)
		after, err = s.Store.ChangePlayer(ctx, id, player, decide)
		before.Question, before.Requests, before.EndingTold = after.Question, after.Requests, after.EndingTold
		return !cmp.Equal(before, after), errors.Join(readErr, err)
	})
	return after, err
}

func (s *spyStore) ChangeCommunity(
	ctx context.Context, id storage.CommunityID, decide func(*storage.Change) error,
) (after storage.Community, err error) {
	err = s.write(id, func() (bool, error) {
		after, err = s.Store.ChangeCommunity(ctx, id, decide)
		return true, err
	})
	return after, err
}

func (s *spyStore) AddPractice(ctx context.Context, puzzle storage.Puzzle, channel string) (added storage.Puzzle, err error) {
	err = s.write(puzzle.Community, func() (bool, error) {
		added, err = s.Store.AddPractice(ctx, puzzle, channel)
		s.added = append(s.added, added)
		return true, err
	})
	return added, err
}

func (s *spyStore) ChangeReminder(
	ctx context.Context, id storage.CommunityID, player string, decide func(*storage.ReminderChange) error,
) error {
	return s.write(id, func() (bool, error) { return true, s.Store.ChangeReminder(ctx, id, player, decide) })
}

func (s *spyStore) Erase(ctx context.Context, id storage.CommunityID, player string, decide func(*storage.Erasure) error) error {
	return s.write(id, func() (bool, error) { return true, s.Store.Erase(ctx, id, player, decide) })
}
