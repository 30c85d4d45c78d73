package bolt

import (
	"context"
	"errors"
	"time"

	"go.etcd.io/bbolt"

	"werewolf/storage"
	"werewolf/storage/internal/rules"
)

// RecordPost implements storage.Store.
func (s *Store) RecordPost(ctx context.Context, k storage.PostKey, message string) error {
	return s.write(ctx, func(tx *bbolt.Tx) error {
		if message == "" {
			return putChannel(tx, storage.Channel{Community: k.Community, ID: k.Channel, Newest: k.Puzzle})
		}
		old, err := posts.getOr(tx, postKey(k), storage.Post{})
		if err != nil {
			return err
		}
		return putNewestPost(tx, rules.Record(old, k, message), old.Due)
	})
}

// ClaimPosts implements storage.Store.
func (s *Store) ClaimPosts(
	ctx context.Context, platform string, now time.Time, lease time.Duration, limit int,
) (claimed []storage.Post, err error) {
	// Most calls find nothing, and should not cost a sync of the disk.
	idle, err := get(ctx, s, func(tx *bbolt.Tx) (bool, error) { return len(duePosts.due(tx, platform, now, 1)) == 0, nil })
	if idle || err != nil {
		return nil, err
	}
	err = s.write(ctx, func(tx *bbolt.Tx) error {
		claimed = nil
		for _, k := range duePosts.due(tx, platform, now, limit) {
			post, err := posts.get(tx, k)
			if err != nil {
				return err
			}
			wasDue := post.Due
			rules.Claim(&post, now.Add(lease))
			if err := putPost(tx, post, wasDue); err != nil {
				return err
			}
			claimed = append(claimed, post)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return claimed, nil
}

// SettlePost implements storage.Store.
func (s *Store) SettlePost(ctx context.Context, claimed storage.Post, decide func(*storage.Settlement) error) error {
	return s.write(ctx, func(tx *bbolt.Tx) error {
		post, err := posts.get(tx, postKey(claimed.PostKey))
		if errors.Is(err, storage.ErrNotFound) || err == nil && post.Claims != claimed.Claims {
			return nil
		} else if err != nil {
			return err
		}
		community, err := getCommunity(tx, post.Community)
		if err != nil {
			return err
		}
		settlement := storage.Settlement{Community: community, Post: post}
		if err := decide(&settlement); err != nil {
			return declined{err}
		}
		if err := putCommunity(tx, settlement.Community, community.Due); err != nil {
			return err
		}
		for _, next := range settlement.Posts {
			if err := queuePost(tx, next); err != nil {
				return err
			}
		}
		return putPost(tx, settlement.Post, post.Due)
	})
}

func queuePost(tx *bbolt.Tx, post storage.Post) error {
	old, err := posts.getOr(tx, postKey(post.PostKey), storage.Post{})
	if err != nil {
		return err
	}
	if post, changed := rules.Queue(old, post); changed {
		return putNewestPost(tx, post, old.Due)
	}
	return nil
}

func refreshPosts(tx *bbolt.Tx, puzzle key, at time.Time) error {
	found, err := posts.list(tx, puzzle)
	if err != nil {
		return err
	}
	for _, post := range found {
		if wasDue := post.Due; rules.Refresh(&post, at) {
			if err := putPost(tx, post, wasDue); err != nil {
				return err
			}
		}
	}
	return nil
}

func putNewestPost(tx *bbolt.Tx, post storage.Post, wasDue time.Time) error {
	if post.IsDirect() {
		return putPost(tx, post, wasDue)
	}
	if err := putChannel(tx, storage.Channel{Community: post.Community, ID: post.Channel, Newest: post.Puzzle}); err != nil {
		return err
	}
	return putPost(tx, post, wasDue)
}

func putPost(tx *bbolt.Tx, post storage.Post, wasDue time.Time) error {
	k := postKey(post.PostKey)
	if err := duePosts.move(tx, rules.QueueOf(post), k, wasDue, post.Due); err != nil {
		return err
	}
	return posts.put(tx, k, post)
}
