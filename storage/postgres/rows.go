package postgres

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/jackc/pgx/v5/pgtype"

	"werewolf/storage"
	"werewolf/storage/internal/rules"
)

// row is a record laid out for its table, to be upserted or copied in.
type row struct {
	table     string
	key, rest string // the columns' names
	values    []any
}

func (r row) columns() []string { return strings.Split(r.key+","+r.rest, ",") }

func (t *tx) put(r row) {
	places := make([]string, len(r.values))
	for i := range places {
		places[i] = "$" + strconv.Itoa(i+1)
	}
	t.queue(`INSERT INTO `+r.table+` (`+r.key+`,`+r.rest+`) VALUES (`+strings.Join(places, ",")+`)
		ON CONFLICT (`+r.key+`) DO UPDATE SET (`+r.rest+`) = ROW(excluded.`+strings.ReplaceAll(r.rest, ",", ",excluded.")+`)`, r.values...)
}

// ofPuzzle is the condition that puzzleKey gives the values for.
const ofPuzzle = ` WHERE community = $1 AND series = $2 AND number = $3`

func puzzleKey(community storage.CommunityID, id storage.PuzzleID, more ...any) []any {
	return slices.Concat([]any{[]byte(community), string(id.Series), id.Number}, more)
}

func platformOf(community storage.CommunityID) []byte {
	platform, _ := community.Split()
	return []byte(platform)
}

func nullIfZero(due time.Time) pgtype.Timestamptz {
	return pgtype.Timestamptz{Time: due, Valid: !due.IsZero()}
}

func communityRow(c storage.Community) row {
	return row{"communities", "community", "platform,due,daily,record",
		[]any{[]byte(c.ID), platformOf(c.ID), nullIfZero(c.Due), c.Daily.Number, record[storage.Community]{c}}}
}

func counterRow(c storage.Counter) row {
	return row{"counters", "community", "practice", []any{[]byte(c.Community), c.Practice}}
}

func channelRow(community storage.CommunityID, channel string, newest storage.PuzzleID) row {
	return row{
		"channels", "community,channel", "series,number",
		[]any{[]byte(community), []byte(channel), string(newest.Series), newest.Number},
	}
}

func puzzleRow(p storage.Puzzle) row {
	rest := p
	rest.Body, rest.Solvers, rest.FirstSolver = nil, 0, ""
	return row{"puzzles", "community,series,number", "created,solvers,first_solver,body,record",
		puzzleKey(p.Community, p.ID, p.Created, p.Solvers, []byte(p.FirstSolver), []byte(p.Body), record[storage.Puzzle]{rest})}
}

func playerRow(p storage.Player) row {
	return row{
		"players", "community,player", "hidden,record",
		[]any{[]byte(p.Community), []byte(p.ID), !p.IsListed(), record[storage.Player]{p}},
	}
}

func playRow(p storage.Play) row {
	return row{
		"plays", "community,series,number,player", "record", puzzleKey(p.Community, p.Puzzle, []byte(p.Player), record[storage.Play]{p}),
	}
}

func postRow(p storage.Post) row {
	return row{"posts", "community,series,number,channel", "platform,due,record",
		puzzleKey(p.Community, p.Puzzle, []byte(p.Channel), []byte(rules.QueueOf(p)), nullIfZero(p.Due), record[storage.Post]{p})}
}
