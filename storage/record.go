package storage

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
