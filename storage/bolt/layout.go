package bolt

import (
	"encoding/binary"
	"time"

	"werewolf/storage"
)

const (
	metaBucket   = "meta"
	formatKey    = "format"
	importingKey = "importing"
)

// The tables, with the parts of their keys.
const (
	communities table[storage.Community] = "communities" // community
	puzzles     table[storage.Puzzle]    = "puzzles"     // community, puzzle
	counters    table[storage.Counter]   = "counters"    // community
	channels    table[storage.Channel]   = "channels"    // community, channel
	players     table[storage.Player]    = "players"     // community, player
	plays       table[storage.Play]      = "plays"       // see playKey
	posts       table[storage.Post]      = "posts"       // community, puzzle, channel

	scoresBucket       = "scores"              // community, period, player: see score
	agesBucket         = "practice-ages"       // time created, key in puzzles: nothing
	hiddenBucket       = "hidden"              // community, player: nothing
	channelIndexBucket = "channel-communities" // platform, channel, community: nothing

	dueCommunities dueIndex = "due-communities"
	duePosts       dueIndex = "due-posts"
)

func bucketNames() []string {
	return []string{
		metaBucket, string(communities), string(puzzles), string(counters), string(channels),
		string(players), string(plays), string(posts), string(dueCommunities), string(duePosts),
		scoresBucket, hiddenBucket, agesBucket, channelIndexBucket,
	}
}

// key is a run of parts, none of which can be mistaken for the start of a longer one.
type key []byte

func (k key) text(part string) key {
	return append(binary.AppendUvarint(k[:len(k):len(k)], uint64(len(part))), part...)
}

func (k key) number(part int) key {
	return binary.BigEndian.AppendUint32(k[:len(k):len(k)], uint32(part))
}

func (k key) time(part time.Time) key {
	return binary.BigEndian.AppendUint64(k[:len(k):len(k)], uint64(part.UnixNano()))
}

func (k key) series(series storage.Series) key { return k.text(string(series)) }

func (k key) puzzle(id storage.PuzzleID) key { return k.series(id.Series).number(id.Number) }

// lastText reads back a key's one remaining part.
func (k key) lastText() []byte {
	_, size := binary.Uvarint(k)
	return k[size:]
}

func in(community storage.CommunityID) key { return key(nil).text(string(community)) }

// playKey orders the plays of dailies by player, since a player's are read together, and those of
// practice puzzles by number, since they are pruned with their puzzle.
func playKey(k storage.PlayKey) key {
	if k.Puzzle.Series == storage.Daily {
		return dailyPlaysKey(k.Community, k.Player).number(k.Puzzle.Number)
	}
	return in(k.Community).puzzle(k.Puzzle).text(k.Player)
}

func dailyPlaysKey(community storage.CommunityID, player string) key {
	return in(community).series(storage.Daily).text(player)
}

func postKey(k storage.PostKey) key { return in(k.Community).puzzle(k.Puzzle).text(k.Channel) }
