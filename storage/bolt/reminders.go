package bolt

import (
	"bytes"
	"context"
	"errors"
	"time"

	"go.etcd.io/bbolt"

	"werewolf/storage"
	"werewolf/storage/internal/rules"
)

// ChangeReminder implements storage.Store.
func (s *Store) ChangeReminder(
	ctx context.Context, community storage.CommunityID, player string, decide func(*storage.ReminderChange) error,
) error {
	return s.write(ctx, func(tx *bbolt.Tx) error {
		current, err := getErasure(tx, community, player)
		if err != nil {
			return err
		}
		post, err := posts.getOr(tx, postKey(rules.ReminderKey(community, player)), storage.Post{})
		if err != nil {
			return err
		}
		change := storage.ReminderChange{Community: current.Community, Play: current.Play, Player: current.Player, Post: post}
		if err := decide(&change); err != nil {
			return declined{err}
		}
		if err := putPlayer(tx, change.Player); err != nil {
			return err
		}
		if change.Player.Reminder == nil {
			return deleteReminder(tx, community, player)
		}
		return putPost(tx, change.Post, post.Due)
	})
}

// WakeReminders implements storage.Store.
func (s *Store) WakeReminders(
	ctx context.Context, community storage.CommunityID, now time.Time, cursor string, limit int,
) (next string, err error) {
	err = s.write(ctx, func(tx *bbolt.Tx) error {
		prefix := in(community).puzzle(storage.PuzzleID{})
		var page []storage.Post
		entries := posts.bucket(tx).Cursor()
		// The added byte passes over the cursor's own key.
		for k, data := entries.Seek(append(prefix.text(cursor), 0)); bytes.HasPrefix(k, prefix) &&
			len(page) < limit; k, data = entries.Next() {
			post, err := posts.decode(data)
			if err != nil {
				return err
			}
			page = append(page, post)
		}
		next = ""
		for _, post := range page {
			next = post.Channel
			if rules.Wake(&post, now) {
				if err := putPost(tx, post, time.Time{}); err != nil {
					return err
				}
			}
		}
		return nil
	})
	return next, err
}

func deleteReminder(tx *bbolt.Tx, community storage.CommunityID, player string) error {
	k := postKey(rules.ReminderKey(community, player))
	post, err := posts.get(tx, k)
	if errors.Is(err, storage.ErrNotFound) {
		return nil
	} else if err != nil {
		return err
	}
	return errors.Join(duePosts.move(tx, rules.QueueOf(post), k, post.Due, time.Time{}), posts.bucket(tx).Delete(k))
}
