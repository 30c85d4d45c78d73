package storage

import "time"

// Reminder is a player's wish for a direct message about each daily.
type Reminder struct {
	// Timed is set for a reminder at Minute after midnight in Zone. Any other comes with the daily's post.
	Timed  bool `json:"timed,omitempty"`
	Minute int  `json:"minute,omitempty"`
	// Zone is an IANA name, or empty for the community's.
	Zone string `json:"zone,omitempty"`
	// Since is when the player last asked.
	Since time.Time `json:"since"`
	// IdleFrom is the number of the first daily since the player last asked or played. It is zero before format 3.
	IdleFrom int `json:"idle_from,omitempty"`
}

// Ending says why the bot ended a player's reminders.
type Ending string

// The endings.
const (
	Idle        Ending = "idle"
	Unreachable Ending = "unreachable"
)

// Reminded is the last reminder that may have reached a player.
type Reminded struct {
	Daily int       `json:"daily"`
	At    time.Time `json:"at"`
}

// ReminderChange is what ChangeReminder reads and writes.
type ReminderChange struct {
	// Community and Play, which is of the open daily, are there to be read.
	Community Community
	Play      Play

	Player Player
	// Post has the topic Remind and no puzzle. It is zero if the player has no Reminder.
	Post Post
}

// ReminderQueue names a platform's reminders to ClaimPosts. They queue apart, so that no daily waits behind them.
func ReminderQueue(platform string) string { return platform + ":reminders" }

// DirectMessages is the community under which a platform's players keep Player.Follows. It has no game.
func DirectMessages(platform string) CommunityID { return NewCommunityID(platform, "@direct") }
