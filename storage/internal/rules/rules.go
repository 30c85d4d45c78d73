// Package rules holds the changes to records that every store makes in the same way.
package rules

import (
	"time"

	"werewolf/storage"
)

// Queue returns the record to store when post is queued over old, which is zero if there is none,
// and whether to store it at all.
func Queue(old, post storage.Post) (storage.Post, bool) {
	switch old.State {
	case storage.Queued, storage.Sent:
		return old, false
	case storage.Dropped:
		// An earlier attempt may have got through after all, so its Doubts are kept.
		post.Claims, post.Doubts, post.Queued = old.Claims, old.Doubts, old.Queued
	}
	post.State = storage.Queued
	return post, true
}

// QueueOf names the queue from which a post is claimed.
func QueueOf(post storage.Post) string {
	platform, _ := post.Community.Split()
	if post.IsReminder() {
		return storage.ReminderQueue(platform)
	}
	return platform
}

// ReminderKey names a player's entry in the outbox. It belongs to no puzzle, so no solve has to read it.
func ReminderKey(community storage.CommunityID, player string) storage.PostKey {
	return storage.Direct{Topic: storage.Remind, Subject: player}.Key(community, storage.PuzzleID{})
}

// Wake makes a reminder due if it waits for a daily's post, and reports whether it did.
func Wake(post *storage.Post, now time.Time) bool {
	waits := post.Direct.Topic == storage.Remind && post.Due.IsZero()
	if waits {
		post.Due = now
	}
	return waits
}

// Claim leases a post until the given time.
func Claim(post *storage.Post, until time.Time) {
	post.Due, post.Stale = until, time.Time{}
	post.Claims++
	if post.State == storage.Queued {
		post.Doubts++
	}
}

// Record returns the record of a post that went up as a reply, over old, which is zero if there is none.
func Record(old storage.Post, key storage.PostKey, message string) storage.Post {
	return storage.Post{PostKey: key, State: storage.Sent, Message: message, Claims: old.Claims + 1}
}

// Refresh asks for an edit at the given time, and reports whether that changed the post. It never
// delays an edit that is already waiting, so many solves make one edit.
func Refresh(post *storage.Post, at time.Time) bool {
	switch {
	case post.State == storage.Dropped || !post.Stale.IsZero():
		return false
	case post.Due.IsZero(), post.Due.Equal(post.Expires) && at.Before(post.Due):
		post.Due = at
	default:
		post.Stale = at
	}
	return true
}

// Refreshed names the puzzles whose posts a change makes due.
func Refreshed(change storage.Change) []storage.PuzzleID {
	switch {
	case change.Refresh.IsZero():
		return nil
	case len(change.Refreshed) > 0:
		return change.Refreshed
	}
	return []storage.PuzzleID{change.Open.ID}
}

// NextDaily names the daily whose recap a late solve changes, if there is one.
func NextDaily(turn storage.Turn) (storage.PuzzleID, bool) {
	next := storage.PuzzleID{Series: storage.Daily, Number: turn.Puzzle.ID.Number + 1}
	return next, turn.Puzzle.ID.Series == storage.Daily && next.Number <= turn.Community.Daily.Number
}

// Rank numbers standings that are in order. Equal points share a rank.
func Rank(standings []storage.Standing) {
	for i := range standings {
		standings[i].Rank = i + 1
		if i > 0 && standings[i].Points == standings[i-1].Points {
			standings[i].Rank = standings[i-1].Rank
		}
	}
}

// Forget takes a play that has Joined out of its case.
func Forget(shared *storage.Case, play storage.Play) {
	for i, verdict := range shared.Verdicts {
		if verdict.Player == play.Player {
			shared.Verdicts[i].Player = ""
		}
	}
	if play.Outcome == storage.Unfinished {
		shared.Players--
	}
}

// OpenPlay names a player's play of the community's open daily.
func OpenPlay(community storage.Community, player string) storage.PlayKey {
	return storage.PlayKey{
		Community: community.ID, Player: player, Puzzle: storage.PuzzleID{Series: storage.Daily, Number: community.Daily.Number},
	}
}
