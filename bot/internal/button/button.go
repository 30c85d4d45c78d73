// Package button writes and reads the ids of buttons. An id is "verb:puzzle:argument": it holds all
// that a click needs, and nothing secret.
package button

import (
	"strings"

	"werewolf/bot/view"
)

// Verb says what a button does. Posts keep their buttons for ever, so its text never changes.
type Verb string

// These answer with a new message, so they may stand on a public post.
const (
	Play    Verb = "play"
	Hint    Verb = "hint"
	Rules   Verb = "rules"
	Explain Verb = "explain"
	Share   Verb = "share"
	Stats   Verb = "stats"
	Card    Verb = "card"
	Today   Verb = "today"
	Remind  Verb = "remind"
	// Form opens the form for an open question, and Answer is that form's id. With the argument
	// OnBoard, the answer replaces the board.
	Form   Verb = "form"
	Answer Verb = "answer"
	// Setup is the form of that command, and Unmention takes the mention off a channel's daily. Both are for admins.
	Setup     Verb = "setup"
	Unmention Verb = "unmention"
	// Reveal shows the answer to the daily that the named one recaps.
	Reveal Verb = "reveal"
)

// These replace the private message that they stand on.
const (
	Board     Verb = "board"
	Mark      Verb = "mark"
	Submit    Verb = "submit"
	Guess     Verb = "guess"
	BoardHint Verb = "nudge"
	HintPage  Verb = "read"
	GiveUp    Verb = "giveup"
	ProofPage Verb = "proof"
	Period    Verb = "top"
	Privacy   Verb = "privacy"
	Forget    Verb = "forget"
	Clear     Verb = "clear"
	Checks    Verb = "checks"
	Lesson    Verb = "lesson"
	// Resume opens the board of the puzzle that a typed command would be about.
	Resume   Verb = "resume"
	Commands Verb = "commands"
	// Choose answers a chat.Question.
	Choose Verb = "choose"
)

// These arguments are also what a player types for the same choice.
const (
	Yes  = "yes"
	No   = "no"
	Hide = "hide"
	Show = "show"
	On   = "on"
	Off  = "off"
)

// OnBoard is the argument of a Form button that stands on a board.
const OnBoard = "board"

// OnPuzzle makes a button that acts on a puzzle.
func OnPuzzle(label string, verb Verb, puzzle Ref, argument string) view.Button {
	return view.Button{ID: strings.TrimRight(string(verb)+":"+puzzle.text()+":"+argument, ":"), Label: label}
}

// ForCommand makes a button that stands for a command. The argument is the command's first option.
func ForCommand(label string, verb Verb, argument string) view.Button {
	return OnPuzzle(label, verb, Ref{}, argument)
}

// Toned gives a button a colour.
func Toned(tone view.Tone, b view.Button) view.Button {
	b.Tone = tone
	return b
}

// Parse reads an id. The puzzle is zero if the id names none, or is damaged.
func Parse(id string) (verb Verb, puzzle Ref, argument string) {
	name, rest, _ := strings.Cut(id, ":")
	reference, argument, _ := strings.Cut(rest, ":")
	return Verb(name), parseRef(reference), argument
}
