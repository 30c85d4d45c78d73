package bolt

import (
	"context"
	"time"

	"go.etcd.io/bbolt"

	"werewolf/storage"
	"werewolf/storage/internal/rules"
)

// Community implements storage.Store.
func (s *Store) Community(ctx context.Context, id storage.CommunityID) (storage.Community, error) {
	return get(ctx, s, func(tx *bbolt.Tx) (storage.Community, error) { return getCommunity(tx, id) })
}

// ChangeCommunity implements storage.Store.
func (s *Store) ChangeCommunity(
	ctx context.Context, id storage.CommunityID, decide func(*storage.Change) error,
) (storage.Community, error) {
	var change storage.Change
	err := s.write(ctx, func(tx *bbolt.Tx) error {
		community, err := getCommunity(tx, id)
		if err != nil {
			return err
		}
		change = storage.Change{Community: community}
		open := storage.PuzzleID{Series: storage.Daily, Number: community.Daily.Number}
		if change.Open, err = puzzles.getOr(tx, in(id).puzzle(open), storage.Puzzle{}); err != nil {
			return err
		}
		if err := decide(&change); err != nil {
			return declined{err}
		}
		if change.Daily != nil {
			if err := addPuzzle(tx, *change.Daily); err != nil {
				return err
			}
		}
		for _, post := range change.Posts {
			if err := queuePost(tx, post); err != nil {
				return err
			}
		}
		for _, puzzle := range rules.Refreshed(change) {
			if err := refreshPosts(tx, in(id).puzzle(puzzle), change.Refresh); err != nil {
				return err
			}
		}
		return putCommunity(tx, change.Community, community.Due)
	})
	return change.Community, err
}

// DueCommunities implements storage.Store.
func (s *Store) DueCommunities(ctx context.Context, platform string, now time.Time, limit int) (due []storage.Community, err error) {
	err = s.read(ctx, func(tx *bbolt.Tx) error {
		for _, k := range dueCommunities.due(tx, platform, now, limit) {
			community, err := communities.get(tx, k)
			if err != nil {
				return err
			}
			due = append(due, community)
		}
		return nil
	})
	return due, err
}

func getCommunity(tx *bbolt.Tx, id storage.CommunityID) (storage.Community, error) {
	return communities.getOr(tx, in(id), storage.Community{ID: id})
}

func putCommunity(tx *bbolt.Tx, community storage.Community, wasDue time.Time) error {
	k := in(community.ID)
	platform, _ := community.ID.Split()
	if err := dueCommunities.move(tx, platform, k, wasDue, community.Due); err != nil {
		return err
	}
	for _, subscription := range community.Subscriptions {
		if err := indexChannel(tx, channelIndexKey(community.ID, subscription.Channel)); err != nil {
			return err
		}
	}
	return communities.put(tx, k, community)
}
