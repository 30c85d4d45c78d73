package postgres

import (
	"context"
	"slices"
	"time"

	"werewolf/storage"
	"werewolf/storage/internal/rules"
)

// Community implements storage.Store.
func (s *Store) Community(ctx context.Context, id storage.CommunityID) (community storage.Community, err error) {
	err = s.read(ctx, func(t *tx) { t.getCommunity(id, &community) })
	return community, err
}

// ChangeCommunity implements storage.Store.
func (s *Store) ChangeCommunity(
	ctx context.Context, id storage.CommunityID, decide func(*storage.Change) error,
) (storage.Community, error) {
	var change storage.Change
	err := s.call(ctx, func(t *tx) error {
		change = storage.Change{}
		t.beginForCommunities(exclusive, id)
		t.getCommunity(id, &change.Community)
		one(t.queue(`SELECT `+puzzleColumns+` FROM puzzles WHERE community = $1 AND series = 'daily'
			AND number = (SELECT daily FROM communities WHERE community = $1)`, []byte(id)), readPuzzle, &change.Open)
		if err := t.send(); err != nil {
			return err
		}
		indexed := slices.Clone(change.Community.Subscriptions)
		if err := decide(&change); err != nil {
			return callerError{err}
		}
		t.put(communityRow(change.Community))
		for _, r := range subscriptionRows(change.Community, indexed) {
			t.put(r)
		}
		if change.Daily != nil {
			t.put(puzzleRow(*change.Daily))
		}
		for _, puzzle := range rules.Refreshed(change) {
			if err := t.askForEdit(id, puzzle, change.Refresh); err != nil {
				return err
			}
		}
		if err := t.queuePosts(change.Posts); err != nil {
			return err
		}
		return t.commit()
	})
	return change.Community, err
}

// DueCommunities implements storage.Store.
func (s *Store) DueCommunities(ctx context.Context, platform string, now time.Time, limit int) (due []storage.Community, err error) {
	err = s.read(ctx, func(t *tx) {
		all(t.queue(`SELECT record FROM communities WHERE platform = $1 AND due <= $2 ORDER BY due LIMIT $3`,
			[]byte(platform), now, max(limit, 0)), readRecord, &due)
	})
	return due, err
}

func (t *tx) getCommunity(id storage.CommunityID, community *storage.Community) {
	*community = storage.Community{ID: id}
	one(t.queue(`SELECT record FROM communities WHERE community = $1`, []byte(id)), readRecord, community)
}
