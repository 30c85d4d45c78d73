// Package storage defines what the bot remembers, and the atomic operations that change it.
package storage

import (
	"context"
	"errors"
	"iter"
	"time"

	"werewolf/storage/internal/sealed"
)

// Errors that callers may test for.
var (
	ErrNotFound = errors.New("not found")
	ErrLocked   = errors.New("the database is in use by another process")
	ErrNewer    = errors.New("the database was written by a newer release")
	ErrNotEmpty = errors.New("the database already holds a game")
	ErrDamaged  = errors.New("the database is damaged, or is not a werewolf database")
)

// Store keeps every community's data apart from the others'. Each method is one transaction, is
// safe to call concurrently, and returns only once its write is durable.
//
// A decide function sees the current records and changes them in place. If it fails, nothing is
// written and its error is returned. It may be run more than once, and must not call the store.
//
// Only this module implements Store, which gains methods from release to release.
type Store interface {
	sealed.Interface

	// Community returns a community, which is blank but for its ID until it is first changed.
	Community(ctx context.Context, id CommunityID) (Community, error)
	// ChangeCommunity changes a community, and with it stores the daily and the posts that decide adds.
	ChangeCommunity(ctx context.Context, id CommunityID, decide func(*Change) error) (Community, error)
	// DueCommunities returns up to limit communities whose Due has come, earliest first.
	DueCommunities(ctx context.Context, platform string, now time.Time, limit int) ([]Community, error)
	// ChannelCommunities returns, in order, the communities that subscribe to a channel or have posted
	// there. It reads an index, which may still list one that has since left.
	ChannelCommunities(ctx context.Context, platform, channel string) ([]CommunityID, error)

	// AddPractice gives a puzzle its community's next practice number, and makes it the channel's newest.
	AddPractice(ctx context.Context, puzzle Puzzle, channel string) (Puzzle, error)
	// Puzzle returns a puzzle, or ErrNotFound.
	Puzzle(ctx context.Context, community CommunityID, id PuzzleID) (Puzzle, error)
	// Newest returns the puzzle last posted in a channel, or ErrNotFound.
	Newest(ctx context.Context, community CommunityID, channel string) (PuzzleID, error)

	// Player returns a player, who is blank but for their key until their first turn.
	Player(ctx context.Context, community CommunityID, id string) (Player, error)
	// Play returns a player's play of a puzzle, which is blank but for its key until their first turn.
	Play(ctx context.Context, key PlayKey) (Play, error)
	// TakeTurn changes a player and their play of a puzzle. It fails with ErrNotFound if there is no
	// such puzzle. One player's turns never overlap, and none overlaps a ChangeCommunity.
	//
	// A turn that gives the play its Credit also adds that to the standings, counts the player among
	// the puzzle's solvers, and makes the puzzle's posts due for an edit. If it is a daily that has
	// closed, the next one's Streak is corrected, and its posts are due too.
	//
	// Turns on a puzzle that has a Case never overlap, whoever takes them. They also store the Case.
	TakeTurn(ctx context.Context, key PlayKey, decide func(*Turn) error) (Turn, error)

	// ChangePlayer changes a player alone.
	ChangePlayer(ctx context.Context, community CommunityID, id string, decide func(*Player) error) (Player, error)
	// Players returns all of a community's players, in no set order.
	Players(ctx context.Context, community CommunityID) ([]Player, error)
	// DailyPlays returns a player's plays of dailies, in order.
	DailyPlays(ctx context.Context, community CommunityID, player string) ([]Play, error)
	// Standings ranks the players who are listed by their credits in a period. It returns the
	// first few, and the row of one more player.
	Standings(ctx context.Context, community CommunityID, period string, first int, player string) (Standings, error)
	// Forget erases a player, their plays, credits and reminder, and takes their id off every puzzle.
	// The post of a Case that they joined becomes due for an edit.
	Forget(ctx context.Context, community CommunityID, player string) error
	// Erase is Forget, after decide has said what must outlive it. It overlaps no turn of the community.
	Erase(ctx context.Context, community CommunityID, player string, decide func(*Erasure) error) error

	// RecordPost notes a post that went up as a reply, and makes its puzzle the channel's newest.
	// Without a message id it does only the latter.
	RecordPost(ctx context.Context, key PostKey, message string) error
	// ClaimPosts takes up to limit posts whose Due has come, earliest first. Nobody else gets them
	// before the lease ends. Reminders are taken only when platform is a ReminderQueue.
	ClaimPosts(ctx context.Context, platform string, now time.Time, lease time.Duration, limit int) ([]Post, error)
	// SettlePost ends a claim. It does nothing if the post has been claimed again since.
	SettlePost(ctx context.Context, claimed Post, decide func(*Settlement) error) error

	// ChangeReminder changes a player and their entry in the outbox, which is deleted if they are left
	// without a Reminder. It overlaps none of their turns, and no change to their community.
	ChangeReminder(ctx context.Context, community CommunityID, player string, decide func(*ReminderChange) error) error
	// WakeReminders makes a community's reminders due that wait for a daily's post. It looks at up to
	// limit after a cursor, which starts empty, and returns the next cursor, which is empty at the end.
	WakeReminders(ctx context.Context, community CommunityID, now time.Time, cursor string, limit int) (string, error)

	// Prune deletes up to limit practice puzzles created before a moment, oldest first, with their
	// plays and posts, and says how many. Their numbers are not used again.
	Prune(ctx context.Context, before time.Time, limit int) (int, error)
	// Export yields every record as of one moment, in the order of Record's fields.
	Export(ctx context.Context) iter.Seq2[Record, error]
	// Import fills an empty store with all of the records, or on any error with none. It fails with
	// ErrNotEmpty if the store holds anything.
	Import(ctx context.Context, records iter.Seq2[Record, error]) error
	// Ping fails if the store cannot be written to now.
	Ping(ctx context.Context) error

	// Close waits for the writes under way.
	Close() error
}

// Change is what ChangeCommunity writes.
type Change struct {
	Community Community
	// Open is the daily that was open before the change, if any. It is there to be read.
	Open Puzzle
	// Daily, if set, is a new daily.
	Daily *Puzzle
	// Posts are queued, and each becomes its channel's newest. One that is queued or sent already is left alone.
	Posts []Post
	// Refresh, if set, is when the posts of Open should be edited, or those of Refreshed if it names any puzzle.
	Refresh   time.Time
	Refreshed []PuzzleID
}

// Turn is what TakeTurn reads and writes.
type Turn struct {
	// Community and Puzzle are there to be read, except for the puzzle's Case.
	Community Community
	Puzzle    Puzzle

	Player Player
	Play   Play
	// Refresh is when the puzzle's posts should show a new Credit. For a Case, it asks for an edit if it is set.
	Refresh time.Time
}

// Erasure is what Erase reads and writes.
type Erasure struct {
	// Player and Play, which is of the open daily, are there to be read.
	Player Player
	Play   Play

	Community Community
	// Keep, if set, is stored in place of the player.
	Keep *Player
}

// Settlement is what SettlePost writes.
type Settlement struct {
	Community Community
	Post      Post
	// Posts are other posts to queue, as in Change.
	Posts []Post
}

// Record is one item of an export, in which exactly one field is set. Standings are not exported,
// since they follow from the plays.
type Record struct {
	Community *Community `json:"community,omitempty"`
	Counter   *Counter   `json:"counter,omitempty"`
	Channel   *Channel   `json:"channel,omitempty"`
	Puzzle    *Puzzle    `json:"puzzle,omitempty"`
	Player    *Player    `json:"player,omitempty"`
	Play      *Play      `json:"play,omitempty"`
	Post      *Post      `json:"post,omitempty"`
}

// Counter holds the last practice number that a community has used.
type Counter struct {
	Community CommunityID `json:"community"`
	Practice  int         `json:"practice"`
}

// Channel names the puzzle last posted in a channel.
type Channel struct {
	Community CommunityID `json:"community"`
	ID        string      `json:"id"`
	Newest    PuzzleID    `json:"newest"`
}
