package schedule

import (
	"slices"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/puzzles"
	"werewolf/storage"
)

// knownThreads is how many dailies are known by their threads.
const knownThreads = 14

// NoteMessage remembers which message a daily's post became.
func NoteMessage(community *storage.Community, post storage.Post) {
	if post.Message == "" || post.Puzzle.Series != storage.Daily {
		return
	}
	community.Messages = slices.DeleteFunc(slices.Clone(community.Messages), func(m storage.DailyMessage) bool {
		return m.Daily <= post.Puzzle.Number-knownThreads
	})
	community.Messages = append(community.Messages, storage.DailyMessage{
		Daily: post.Puzzle.Number, Channel: post.Channel, Message: post.Message,
	})
}

// ThreadDaily returns the daily whose thread a call comes from, if there is one.
func ThreadDaily(c *chat.Call) (storage.PuzzleID, bool) {
	for _, m := range c.Community.Messages {
		if c.Thread == (chat.Thread{Channel: m.Channel, Message: m.Message}) {
			return puzzles.DailyID(m.Daily), true
		}
	}
	return storage.PuzzleID{}, false
}

// ShareThread says where the caller's result goes: to the thread that they are in, or else to the
// puzzle's thread in their channel. It is zero if there is neither.
func ShareThread(c *chat.Call, puzzle storage.PuzzleID) chat.Thread {
	s := Subscription(&c.Community, c.Place.Channel)
	if c.Thread.Message != "" || s == nil || s.NoThreads {
		return c.Thread
	}
	for _, m := range c.Community.Messages {
		if m.Channel == s.Channel && puzzles.DailyID(m.Daily) == puzzle {
			return chat.Thread{Channel: m.Channel, Message: m.Message}
		}
	}
	return chat.Thread{}
}

const (
	shortestEditDelay = 5 * time.Second
	longestEditDelay  = 5 * time.Minute
	// editDelayPerChannel keeps a daily to 40 edits a minute in all. Slack allows a workspace about 50.
	editDelayPerChannel = 1500 * time.Millisecond
)

// EditDelay is how long a puzzle's posts wait to show a solve, so that one edit shows several. It
// grows by a minute for each hour of the puzzle's age, since Discord rations edits of older messages.
func EditDelay(community storage.Community, puzzle storage.Puzzle, now time.Time) time.Duration {
	posted, channels := puzzle.Created, 1
	if puzzle.ID.Series == storage.Daily {
		posted, channels = later(posted, community.Daily.Queued), len(community.Subscriptions)
	}
	return max(shortestEditDelay, time.Duration(channels)*editDelayPerChannel, min(now.Sub(posted)/60, longestEditDelay))
}
