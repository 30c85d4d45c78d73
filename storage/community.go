package storage

import (
	"strings"
	"time"
)

// CommunityID names a community as "platform:id".
type CommunityID string

// NewCommunityID joins a platform's name and its own id for a community.
func NewCommunityID(platform, id string) CommunityID { return CommunityID(platform + ":" + id) }

// Split is the inverse of NewCommunityID.
func (c CommunityID) Split() (platform, id string) {
	platform, id, _ = strings.Cut(string(c), ":")
	return platform, id
}

// Community is a Discord server, a Slack workspace or the terminal.
type Community struct {
	ID CommunityID `json:"id"`
	// Name is what its platform calls it, if that is known.
	Name          string         `json:"name,omitempty"`
	Schedule      Schedule       `json:"schedule,omitzero"`
	Subscriptions []Subscription `json:"subscriptions,omitempty"`
	// Names are the community's own villagers.
	Names []string `json:"names,omitempty"`
	// Daily is the open daily.
	Daily Edition `json:"daily,omitzero"`
	// Practice is the number of the last practice puzzle posted, in any channel.
	Practice int `json:"practice,omitempty"`
	// Practices are the last few practice puzzles that were posted in each channel, oldest first.
	Practices []PracticePost `json:"practices,omitempty"`
	// Cases are the last shared case of each channel that has had one lately.
	Cases []CasePost `json:"cases,omitempty"`
	// UnpostedRuns are the closed dailies that reached no channel. Unposted lists those from before format 3.
	Unposted     []int `json:"unposted,omitempty"`
	UnpostedRuns []Run `json:"unposted_runs,omitempty"`
	// Due is when the scheduler next has work here. Zero means never.
	Due time.Time `json:"due,omitzero"`
	// Credential is what the platform's adapter needs to act here, encrypted by that adapter.
	Credential []byte `json:"credential,omitempty"`
	// Messages are the posts of the last few dailies, oldest first, by which their threads are known.
	Messages []DailyMessage `json:"messages,omitempty"`
	// Welcomed is set once the bot has said how to start, until it is removed.
	Welcomed bool `json:"welcomed,omitempty"`
	// HasReminders is set once any player has asked for a reminder.
	HasReminders bool `json:"has_reminders,omitempty"`
	// Failure is the last post that went wrong.
	Failure Failure `json:"failure,omitzero"`
}

// Schedule says when the daily is posted. It is zero until an admin first sets it.
type Schedule struct {
	Minute int    `json:"minute"` // after local midnight
	Zone   string `json:"zone"`   // IANA name
	// DaysOff has bit n set if there is no daily on time.Weekday(n).
	DaysOff uint8 `json:"days_off,omitempty"`
	Paused  bool  `json:"paused,omitempty"`
	// Until is the local date on which a pause ends by itself, if it does.
	Until string `json:"until,omitempty"`
	// SkipFrom begins a pause that is set ahead, and SkipUntil, if set, is the first day after it. Both are local dates.
	SkipFrom  string `json:"skip_from,omitempty"`
	SkipUntil string `json:"skip_until,omitempty"`
	// NotBefore holds back the next daily, so that a change of schedule cannot cut the open one short.
	NotBefore time.Time `json:"not_before,omitzero"`
	// Changed is set while a post is due at once because of a change. That post then moves NotBefore.
	Changed bool `json:"changed,omitempty"`
}

// Subscription is a channel that gets the daily.
type Subscription struct {
	Channel string `json:"channel"`
	Name    string `json:"name,omitempty"`
	// Daily is the number of the last daily queued for the channel.
	Daily int `json:"daily,omitempty"`
	// Stopped says why posts do not reach the channel, if that is so.
	Stopped string `json:"stopped,omitempty"`
	// Gone is set if a stopped channel no longer exists for the bot. Any other is tried with each daily.
	Gone bool `json:"gone,omitempty"`
	// Admin is the player who last ran setup here, and is told if the channel stops.
	Admin string `json:"admin,omitempty"`
	// NoThreads is set if the dailies here get no thread.
	NoThreads bool `json:"no_threads,omitempty"`
	// Mention is notified of each daily here.
	Mention Group `json:"mention,omitzero"`
}

// Group is a role or a user group.
type Group struct {
	ID   string `json:"id"`
	Name string `json:"name,omitempty"`
}

// DailyMessage is the platform's id for a daily's post.
type DailyMessage struct {
	Daily   int    `json:"daily"`
	Channel string `json:"channel"`
	Message string `json:"message"`
}

// PracticePost says where and when a practice puzzle was posted.
type PracticePost struct {
	Number  int       `json:"number"`
	Channel string    `json:"channel"`
	At      time.Time `json:"at"`
}

// Edition is one of a community's dailies. They are numbered from 1 without gaps.
type Edition struct {
	Number int       `json:"number"`
	Date   string    `json:"date"` // local, as 2006-01-02
	Opened time.Time `json:"opened"`
	// Queued is when its first post was queued.
	Queued time.Time `json:"queued,omitzero"`
	// Arrived is when its first post went up.
	Arrived time.Time `json:"arrived,omitzero"`
	// Posted is set once it has reached a channel, or if the community has no schedule to post it.
	Posted bool `json:"posted,omitempty"`
	// Announced is set once the reminders that wait for its post have been told of it.
	Announced bool `json:"announced,omitempty"`
	// Barred holds hashes that stand for players who erased their play of it, and may not score again.
	Barred []string `json:"barred,omitempty"`
	// BarredBefore is Barred of the daily before, which a move that was typed in time can still score on.
	BarredBefore []string `json:"barred_before,omitempty"`
}

// Failure is a post that went wrong.
type Failure struct {
	Channel string    `json:"channel"`
	At      time.Time `json:"at"`
	Advice  string    `json:"advice"`
}
