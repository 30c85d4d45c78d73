// Package puzzles joins the kinds of puzzle to the store's records. It lists the kinds, generates
// what "new" asks for, and loads stored puzzles through a cache.
package puzzles

import (
	"time"

	"werewolf/bot/internal/button"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/storage"
)

// Puzzle is a verified puzzle with its record.
type Puzzle struct {
	kind.Puzzle
	Record storage.Puzzle
}

// ID is zero until the puzzle is stored.
func (p Puzzle) ID() storage.PuzzleID { return p.Record.ID }

// Ref names the puzzle in a button.
func (p Puzzle) Ref() button.Ref { return button.RefOf(p.Record) }

// IsDaily is false for a practice puzzle.
func (p Puzzle) IsDaily() bool { return p.Record.ID.Series == storage.Daily }

// IsStepwise reports whether the puzzle is a kind.Stepwise.
func (p Puzzle) IsStepwise() bool {
	_, ok := p.Puzzle.(kind.Stepwise)
	return ok
}

// Title is the value {title} of a message.
func (p Puzzle) Title() say.Value { return say.Word("title", Title(p.ID())) }

// Assign gives a new puzzle its community and its date.
func (p *Puzzle) Assign(community storage.CommunityID, date string, now time.Time) {
	p.Record.Community, p.Record.Date, p.Record.Created = community, date, now
}

// Title names a puzzle to players, as in "Daily #12".
func Title(id storage.PuzzleID) string {
	number := say.Number("number", id.Number)
	if id.Series == storage.Daily {
		return say.Plain("Daily #{number}", number)
	}
	return say.Plain("Practice #{number}", number)
}

// DailyID is the id of a community's nth daily.
func DailyID(number int) storage.PuzzleID {
	return storage.PuzzleID{Series: storage.Daily, Number: number}
}

// DailyTitle is the title of the nth daily, as the named value of a message.
func DailyTitle(name string, number int) say.Value { return say.Word(name, Title(DailyID(number))) }
