package postgres

import (
	"context"
	"time"

	"werewolf/storage"
	"werewolf/storage/internal/rules"
)

// RecordPost implements storage.Store.
func (s *Store) RecordPost(ctx context.Context, key storage.PostKey, message string) error {
	return s.call(ctx, func(t *tx) error {
		var old storage.Post
		t.beginForCommunities(exclusive, key.Community)
		t.lockPost(key, &old)
		if err := t.send(); err != nil {
			return err
		}
		t.put(channelRow(key.Community, key.Channel, key.Puzzle))
		if message != "" {
			t.put(postRow(rules.Record(old, key, message)))
		}
		return t.commit()
	})
}

// ClaimPosts implements storage.Store.
func (s *Store) ClaimPosts(
	ctx context.Context, platform string, now time.Time, lease time.Duration, limit int,
) (claimed []storage.Post, err error) {
	err = s.call(ctx, func(t *tx) error {
		t.begin()
		all(t.queue(`SELECT record FROM posts WHERE platform = $1 AND due <= $2 ORDER BY due LIMIT $3 FOR UPDATE SKIP LOCKED`,
			[]byte(platform), now, max(limit, 0)), readRecord, &claimed)
		if err := t.send(); err != nil {
			return err
		}
		for i := range claimed {
			rules.Claim(&claimed[i], now.Add(lease))
			t.put(postRow(claimed[i]))
		}
		return t.commit()
	})
	if err != nil {
		return nil, err
	}
	return claimed, nil
}

// SettlePost implements storage.Store.
func (s *Store) SettlePost(ctx context.Context, claimed storage.Post, decide func(*storage.Settlement) error) error {
	return s.call(ctx, func(t *tx) error {
		var settlement storage.Settlement
		t.beginForCommunities(exclusive, claimed.Community)
		t.getCommunity(claimed.Community, &settlement.Community)
		t.lockPost(claimed.PostKey, &settlement.Post)
		if err := t.send(); err != nil || settlement.Post.PostKey != claimed.PostKey || settlement.Post.Claims != claimed.Claims {
			return err
		}
		if err := decide(&settlement); err != nil {
			return callerError{err}
		}
		t.put(communityRow(settlement.Community))
		t.put(postRow(settlement.Post))
		if err := t.queuePosts(settlement.Posts); err != nil {
			return err
		}
		return t.commit()
	})
}

func (t *tx) queuePosts(posts []storage.Post) error {
	if len(posts) == 0 {
		return nil
	}
	old := map[storage.PostKey]*storage.Post{}
	for _, post := range posts {
		old[post.PostKey] = new(storage.Post)
		t.lockPost(post.PostKey, old[post.PostKey])
	}
	if err := t.send(); err != nil {
		return err
	}
	for _, post := range posts {
		if post, changed := rules.Queue(*old[post.PostKey], post); changed {
			*old[post.PostKey] = post
			if !post.IsDirect() {
				t.put(channelRow(post.Community, post.Channel, post.Puzzle))
			}
			t.put(postRow(post))
		}
	}
	return nil
}

// lockPost leaves post as it is if there is none.
func (t *tx) lockPost(key storage.PostKey, post *storage.Post) {
	one(t.queue(`SELECT record FROM posts`+ofPuzzle+` AND channel = $4 FOR UPDATE`,
		puzzleKey(key.Community, key.Puzzle, []byte(key.Channel))...), readRecord, post)
}
