package storage

import "time"

// PostKey names the public message of one puzzle in one channel.
type PostKey struct {
	Community CommunityID `json:"community"`
	Puzzle    PuzzleID    `json:"puzzle"`
	Channel   string      `json:"channel"`
}

// Post is an entry of the outbox. It is stored before it is sent. A sent one that is due wants an edit.
type Post struct {
	PostKey
	State  PostState `json:"state"`
	Queued time.Time `json:"queued,omitzero"`
	// Message is the platform's id for a sent post.
	Message string `json:"message,omitempty"`
	// Due is when the post can next be claimed. Zero means never.
	Due time.Time `json:"due,omitzero"`
	// Stale is when to edit the post once the present attempt is over, if it has changed meanwhile.
	Stale time.Time `json:"stale,omitzero"`
	// Expires is when the text of a sent post goes out of date. An edit that waits only for that can be brought forward.
	Expires time.Time `json:"expires,omitzero"`
	// Claims counts every claim, and so tells the current one from those that have lapsed.
	Claims int `json:"claims,omitempty"`
	// Doubts counts the claims of a queued post that may have sent it, the current one included.
	// A claim adds to it before anything is sent, so that a crash leaves a doubt behind.
	Doubts int `json:"doubts,omitempty"`
	// Failures counts the failed attempts in a row.
	Failures int `json:"failures,omitempty"`
	// Settled is the last claim of a queued post whose result was stored.
	Settled int `json:"settled,omitempty"`
	// LastTried is when the attempts in doubt had all ended, as of that claim.
	LastTried time.Time `json:"last_tried,omitzero"`
	// TextOnly is set once the post has failed so often that it is sent without its picture.
	TextOnly bool `json:"text_only,omitempty"`
	// Direct is set for a direct message. Its Channel then only tells it from the puzzle's other posts.
	Direct Direct `json:"direct,omitzero"`
}

// Direct is a queued message to one player. Its reader and its words are worked out when it is sent.
type Direct struct {
	Topic Topic `json:"topic"`
	// Subject is what the message is about, such as a channel's id.
	Subject string `json:"subject,omitempty"`
}

// Topic is a kind of direct message.
type Topic string

// The topics.
const (
	// ChannelStopped tells an admin that the channel in Subject has stopped.
	ChannelStopped Topic = "stopped"
	// Remind is the next reminder of the player in Subject. While it has no Due, it waits for a daily's post.
	Remind Topic = "remind"
	// DailyPosted stands for all the reminders that wait for a daily's post.
	DailyPosted Topic = "posted"
)

// Key names the entry of a direct message. One of each topic and subject can wait for each puzzle.
func (d Direct) Key(community CommunityID, puzzle PuzzleID) PostKey {
	return PostKey{Community: community, Puzzle: puzzle, Channel: string(d.Topic) + ":" + d.Subject}
}

// IsDirect reports whether the post is a direct message, which is no channel's newest and is never edited.
func (p Post) IsDirect() bool { return p.Direct.Topic != "" }

// IsReminder reports whether the post belongs to a ReminderQueue, and to no puzzle.
func (p Post) IsReminder() bool { return p.Direct.Topic == Remind || p.Direct.Topic == DailyPosted }

// PostState says how far a post has got.
type PostState string

// The states of a post.
const (
	Queued  PostState = "queued"
	Sent    PostState = "sent"
	Dropped PostState = "dropped"
)
