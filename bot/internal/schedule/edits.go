package schedule

import (
	"time"

	"werewolf/storage"
)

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
