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

// NoteMessage remembers which message a daily's post became, and when the first went up.
func NoteMessage(community *storage.Community, post storage.Post, now time.Time) {
	if post.Message == "" || post.Puzzle.Series != storage.Daily {
		return
	}
	if !IsClosed(*community, post.Puzzle) && community.Daily.Arrived.IsZero() {
		community.Daily.Arrived = now
	}
	community.Messages = slices.DeleteFunc(slices.Clone(community.Messages), func(m storage.DailyMessage) bool {
		return m.Daily <= post.Puzzle.Number-knownThreads
	})
	community.Messages = append(community.Messages, storage.DailyMessage{
		Daily: post.Puzzle.Number, Channel: post.Channel, Message: post.Message,
	})
}

// HasMessage reports whether a recent daily's post went up in a channel or, if that is empty, in any.
func HasMessage(community storage.Community, daily int, channel string) bool {
	return slices.ContainsFunc(community.Messages, func(m storage.DailyMessage) bool {
		return m.Daily == daily && (channel == "" || m.Channel == channel)
	})
}

// Arrival is when the open daily was posted or, if it has not been, opened.
func Arrival(daily storage.Edition) time.Time {
	return later(daily.Opened, later(daily.Queued, daily.Arrived))
}

// noteUnposted extends the last run where it can, so that the record does not grow by the day.
func noteUnposted(community *storage.Community, number int) {
	runs, run := community.UnpostedRuns, storage.Run{Length: 1, Last: number}
	if last := len(runs) - 1; last >= 0 && runs[last].Last == number-1 {
		run.Length, runs = runs[last].Length+1, runs[:last]
	}
	community.UnpostedRuns = append(slices.Clip(runs), run)
}

// PostedBetween counts the closed dailies after one number and before another that reached the players.
func PostedBetween(community storage.Community, after, before int) int {
	first, _ := slices.BinarySearch(community.Unposted, after+1)
	end, _ := slices.BinarySearch(community.Unposted, before)
	posted := before - after - 1 - (end - first)
	for _, run := range community.UnpostedRuns {
		posted -= max(0, min(run.Last, before-1)-max(run.Last-run.Length, after))
	}
	return max(0, posted)
}

// IsUnposted reports whether a daily closed without reaching a channel.
func IsUnposted(community storage.Community, number int) bool {
	return PostedBetween(community, number-1, number+1) == 0
}

// Recent is how long a puzzle can be meant after it was posted or visited.
const Recent = 24 * time.Hour

// NotePractice lists a practice puzzle as posted. Until then no typed move can mean it.
func NotePractice(community *storage.Community, post storage.PracticePost) {
	const mostInChannel, most = 4, 40
	kept, inChannel := []storage.PracticePost{post}, 1
	for _, earlier := range slices.Backward(community.Practices) {
		if earlier.Channel == post.Channel {
			inChannel++
		}
		crowded := len(kept) == most || earlier.Channel == post.Channel && inChannel > mostInChannel
		if !crowded && post.At.Sub(earlier.At) < Recent {
			kept = append(kept, earlier)
		}
	}
	slices.Reverse(kept)
	community.Practices, community.Practice = kept, max(community.Practice, post.Number)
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

// ShareDestinations are the posts of a daily, for a caller in a direct message or on Home. Where they have played in
// one of those channels, that is the only one.
func ShareDestinations(c *chat.Call, puzzle storage.PuzzleID) (all []chat.Destination) {
	if !c.Direct && c.Place.Channel != "" || Subscription(&c.Community, c.Place.Channel) != nil {
		return nil
	}
	for _, m := range c.Community.Messages {
		s := Subscription(&c.Community, m.Channel)
		if puzzles.DailyID(m.Daily) != puzzle || s == nil || !IsLive(*s) {
			continue
		}
		to := chat.Destination{Place: chat.Place{Channel: m.Channel}, Message: m.Message}
		if to.Platform, to.Community = c.Community.ID.Split(); s.NoThreads {
			to.Message = ""
		}
		all = append(all, to)
	}
	for _, visit := range slices.Backward(c.Self.Visits) {
		if at := slices.IndexFunc(all, func(d chat.Destination) bool { return d.Channel == visit.Channel }); at >= 0 {
			return all[at : at+1]
		}
	}
	return all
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
