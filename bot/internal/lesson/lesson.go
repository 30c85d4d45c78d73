// Package lesson teaches the game with tiny puzzles on the real board: three in a row, and a street apart. Each
// button carries a position, which is an exercise's index, the marks and the move, parted by dots.
package lesson

import (
	"context"
	"errors"
	"path"
	"slices"
	"strconv"
	"strings"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/villagekind"
	"werewolf/bot/view"
)

// accuse is the move that hands the marks in.
const accuse = "accuse"

// Page is the lesson as a player sees it at one moment.
type Page struct {
	// Street is set on the pages of the street's exercise.
	Street bool
	// Finished is set, with nothing below, once the last exercise or the street is solved.
	Finished bool
	Number   int // from 1
	Topic    string
	// Board has keys whose moves follow Position. Submit is the position of its last button.
	Board    kind.Board
	Submit   string
	Coaching []view.Line
	// Position leads back to this page.
	Position string
}

// Teaches reports whether the lesson is about puzzles such as p.
func Teaches(p puzzles.Puzzle) bool { return p.Record.Kind == villagekind.Village().Format() }

// At makes a position's move, and returns the page that follows. What it cannot read is the start.
func At(ctx context.Context, position string) (Page, error) {
	index, marks, move := split(position)
	return turn(ctx, index, marks, move, nil)
}

func split(position string) (index int, marks, move string) {
	number, rest, _ := strings.Cut(position, ".")
	marks, move, _ = strings.Cut(rest, ".")
	index, err := strconv.Atoi(number)
	if err != nil || index < 0 || index > street {
		return 0, "", ""
	}
	return index, marks, move
}

// Accuse reads a typed accusation on a position's exercise, and returns the position that makes it.
func Accuse(ctx context.Context, position, text string) (string, error) {
	index, _, _ := split(position)
	p, err := exercises()[index].load(ctx)
	if err != nil {
		return "", err
	}
	reading, err := p.Read(text)
	if err == nil && !reading.Sure() {
		err = say.Refuse("{doubt} In the lesson, name just the werewolves.", say.Phrase("doubt", say.Quoted(reading.Doubt)))
	}
	return strconv.Itoa(index) + "." + reading.Guess + "." + accuse, err
}

func (e exercise) load(ctx context.Context) (kind.Puzzle, error) {
	return villagekind.Village().Load(ctx, []byte(`{"puzzle": `+e.puzzle+`}`))
}

func turn(ctx context.Context, index int, marks, move string, remarks []view.Line) (Page, error) {
	exercise := exercises()[index]
	p, err := exercise.load(ctx)
	if err != nil {
		return Page{}, err
	}
	if len(marks) > villagekind.MaxVillagers || strings.Trim(marks, "uhw") != "" {
		marks = ""
	}
	marks = p.Mark(marks, move)
	if move == accuse {
		guess, err := p.Guess(marks)
		refusal, refused := errors.AsType[*say.Refusal](err)
		switch {
		case refused:
			remarks = refusal.View.Lines
		case err != nil:
			return Page{}, err
		case p.Judge(guess).Right && index >= Count-1:
			return Page{Street: index == street, Finished: true}, nil
		case p.Judge(guess).Right:
			return turn(ctx, index+1, "", "", say.Lines(say.Line("🎉 *Solved!* Here is the next.")))
		default:
			remarks = say.Lines(say.Line("*Not quite.* {objection}", say.Word("objection", p.Judge(guess).Objection)))
		}
	}
	here := strconv.Itoa(index) + "." + marks + "."
	page := Page{
		Street: index == street, Number: index + 1, Topic: exercise.topic, Board: p.Board(marks), Submit: here + accuse, Position: here,
	}
	fitting := slices.IndexFunc(exercise.tips, func(t tip) bool {
		fits, _ := path.Match(t.marks, marks) // the patterns are sound
		return fits
	})
	page.Coaching = slices.Concat(remarks, say.Lines(say.Instruction(say.Line("👉 *{tip}*", say.Word("tip", exercise.tips[fitting].text)))))
	return page, nil
}

// Count is how many exercises follow each other. The street's comes after them, and has a button of its own.
const (
	Count  = 3
	street = Count
)

// Start is the position at which a part of the lesson begins.
type Start string

// The parts of the lesson.
const (
	Basics Start = ""
	Street Start = "3"
)

// exercise is a tiny puzzle with its coaching.
type exercise struct {
	topic string
	// puzzle is in JSON. Its villagers are not the usual ones, so that a typed accusation shows whether it is for the lesson.
	puzzle string
	// tips are tried in order, and the last fits any marks.
	tips []tip
}

// tip coaches a player whose marks fit a pattern for path.Match, of a letter for each villager:
// u for unknown, h for human, w for werewolf.
type tip struct{ marks, text string }

func exercises() []exercise {
	return []exercise{{
		"A human's word",
		`{"villagers": ["Pip", "Quinn"], "facts": ["HUMAN(0)"], "statements": [["WOLF(1)"], ["WOLF(0)"]]}`,
		[]tip{
			{"?w", "Now Pip's words are true, as a human's must be. Tap Accuse."},
			{"?h", "That would make Pip a liar. Tap Quinn once more, for werewolf."},
			{"*", "Pip is human, so what Pip says is true. Tap Quinn twice, to mark a werewolf."},
		},
	}, {
		"A werewolf caught lying",
		`{"villagers": ["Pip", "Quinn", "Rosa"], "facts": ["HUMAN(1)"],
			"statements": [["HUMAN(1)"], ["HUMAN(0)"], ["HUMAN(0)", "WOLF(1)"]]}`,
		[]tip{
			{"w??", "Pip tells no lie, so Pip is no werewolf. Tap Pip again."},
			{"??w", "Yes: one lie is enough, even beside a truth. Pip tells none, and is human. Tap Accuse."},
			{"??h", "A human never lies. Tap Rosa once more, for werewolf."},
			{"*", "Somebody here has said a false thing. Mark the liar as a werewolf."},
		},
	}, {
		"A first supposition",
		`{"villagers": ["Pip", "Quinn", "Rosa"], "statements": [["HUMAN(1)"], ["WOLF(0)", "WOLF(2)"], ["WOLF(1)"]]}`,
		[]tip{
			{"hh?", "A clash! So supposing that Pip is human was wrong. Tap Pip again, for werewolf."},
			{"h??", "If Pip is human, Pip's words are true. Mark Quinn as human, and see what happens."},
			{"www", "Rosa tells no lie, so Rosa is no werewolf. Tap Rosa again."},
			{"ww?", "That fits. Rosa tells the truth, so Rosa is human. Tap Accuse."},
			{"w??", "A werewolf must lie, so Pip's one statement is false. Mark Quinn as a werewolf."},
			{"*", "Nobody is cleared this time, so try something. Suppose that Pip is human: tap Pip once."},
		},
	}, {
		"Who lives where",
		`{"villagers": ["Pip", "Quinn", "Rosa", "Sam"], "facts": ["HUMAN(0)"],
			"statements": [["NEIGHBOURS(1,count=1)"], ["MORE_AFTER(1)"], ["NEIGHBOURS(2,count=0)"], ["HUMAN(2)"]]}`,
		[]tip{
			{"?hww", "That fits: the humans tell the truth, and both werewolves lie. Tap Accuse."},
			{"?hw?", "Rosa must be lying, so houses 2 and 4 are not both human. Quinn is, so mark Sam as a werewolf."},
			{"?ww?", "Quinn tells no lie, so Quinn is no werewolf. Tap Quinn again."},
			{"??w?", "A werewolf lives after Quinn's house, at 3, and none before it. So Quinn tells the truth. Mark Quinn as human."},
			{"*", "Quinn's neighbours are Pip at 1 and Rosa at 3. Pip is human, and says that one of them is a werewolf. Tap Rosa until she shows 🐺."},
		},
	}}
}
