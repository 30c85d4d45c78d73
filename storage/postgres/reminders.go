package postgres

import (
	"context"
	"time"

	"werewolf/storage"
	"werewolf/storage/internal/rules"
)

// ChangeReminder implements storage.Store.
func (s *Store) ChangeReminder(
	ctx context.Context, community storage.CommunityID, player string, decide func(*storage.ReminderChange) error,
) error {
	return s.call(ctx, func(t *tx) error {
		var change storage.ReminderChange
		t.beginForPlayer(community, player)
		t.getCommunity(community, &change.Community)
		t.getPlayer(community, player, &change.Player)
		t.lockPost(rules.ReminderKey(community, player), &change.Post)
		if err := t.send(); err != nil {
			return err
		}
		t.getPlay(rules.OpenPlay(change.Community, player), &change.Play)
		if err := t.send(); err != nil {
			return err
		}
		wasListed := change.Player.IsListed()
		if err := decide(&change); err != nil {
			return callerError{err}
		}
		t.putPlayer(change.Player, wasListed)
		if change.Player.Reminder == nil {
			t.deleteReminder(community, player)
		} else {
			t.put(postRow(change.Post))
		}
		return t.commit()
	})
}

// WakeReminders implements storage.Store.
func (s *Store) WakeReminders(
	ctx context.Context, community storage.CommunityID, now time.Time, cursor string, limit int,
) (next string, err error) {
	err = s.call(ctx, func(t *tx) error {
		var page []storage.Post
		t.beginForCommunities(shared, community)
		all(t.queue(`SELECT record FROM posts`+ofPuzzle+` AND channel > $4 ORDER BY channel LIMIT $5 FOR UPDATE`,
			puzzleKey(community, storage.PuzzleID{}, []byte(cursor), max(limit, 0))...), readRecord, &page)
		if err := t.send(); err != nil {
			return err
		}
		next = ""
		for _, post := range page {
			next = post.Channel
			if rules.Wake(&post, now) {
				t.put(postRow(post))
			}
		}
		return t.commit()
	})
	return next, err
}

func (t *tx) deleteReminder(community storage.CommunityID, player string) {
	key := rules.ReminderKey(community, player)
	t.queue(`DELETE FROM posts`+ofPuzzle+` AND channel = $4`, puzzleKey(community, key.Puzzle, []byte(key.Channel))...)
}
