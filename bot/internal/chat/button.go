package chat

import (
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strconv"
	"strings"

	"werewolf/bot/view"
	"werewolf/storage"
)

// Verb says what a button does. A button's id is "verb:puzzle:argument": it holds all that a click
// needs, and nothing secret. Posts keep their buttons for ever, so a verb's text never changes.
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
	// Pick asks for a verdict on a villager of a shared case. Together posts a case, like the puzzle that it names, if any.
	Pick     Verb = "pick"
	Together Verb = "together"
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
	// Choose answers a Question.
	Choose Verb = "choose"
)

// These arguments are also what a player types for the same choice.
const (
	Yes    = "yes"
	No     = "no"
	Hidden = "hide"
	Shown  = "show"
	On     = "on"
	Off    = "off"
)

// Buy is the argument of a Checks button that shows their price.
const Buy = "buy"

// OnBoard is the argument of a Form button that stands on a board.
const OnBoard = "board"

// PuzzleButton makes a button that acts on a puzzle.
func PuzzleButton(label string, verb Verb, puzzle Ref, argument string) view.Button {
	return view.Button{ID: strings.TrimRight(string(verb)+":"+puzzle.text()+":"+argument, ":"), Label: label}
}

// CommandButton makes a button that stands for a command. The argument is the command's first option.
func CommandButton(label string, verb Verb, argument string) view.Button {
	return PuzzleButton(label, verb, Ref{}, argument)
}

// Toned gives a button a colour.
func Toned(tone view.Tone, b view.Button) view.Button {
	b.Tone = tone
	return b
}

// ParseButton reads an id. The puzzle is zero if the id names none, or is damaged.
func ParseButton(id string) (verb Verb, puzzle Ref, argument string) {
	name, rest, _ := strings.Cut(id, ":")
	reference, argument, _ := strings.Cut(rest, ":")
	return Verb(name), parseRef(reference), argument
}

// inPrefix begins the id "in:community:id" of a button that stands outside its community.
const inPrefix = "in:"

// InCommunity returns a copy of a view whose buttons and form name the community that they act on, unless they name one.
func InCommunity(v view.View, community storage.CommunityID) view.View {
	_, id := community.Split()
	prefix := inPrefix + id + ":"
	v.Buttons = slices.Clone(v.Buttons)
	for i, row := range v.Buttons {
		v.Buttons[i] = slices.Clone(row)
		for j := range row {
			if !strings.HasPrefix(row[j].ID, inPrefix) {
				v.Buttons[i][j].ID = prefix + row[j].ID
			}
		}
	}
	if v.Form != nil {
		v.Form = new(*v.Form)
		v.Form.ID = prefix + v.Form.ID
	}
	return v
}

// CutCommunity undoes InCommunity for one id. The community is the platform's id for it, or empty.
func CutCommunity(id string) (community, rest string) {
	rest, named := strings.CutPrefix(id, inPrefix)
	if named {
		community, rest, _ = strings.Cut(rest, ":")
	}
	return community, rest
}

// Ref is how a button names its puzzle, as in "d12-3fa9c01b7e". The number alone is not enough:
// after a restore, it is given to another puzzle.
type Ref struct {
	ID storage.PuzzleID
	// Fingerprint is empty in the buttons of the first release.
	Fingerprint string
}

// RefOf names a stored puzzle, in the same way in every release, by the moment at which it was made.
// The body is left out, so that nobody can test an answer against the fingerprint.
func RefOf(p storage.Puzzle) Ref {
	sum := sha256.Sum256(strconv.AppendInt(nil, p.Created.UnixNano(), 10))
	return Ref{p.ID, hex.EncodeToString(sum[:5])}
}

// Names reports whether the button was made for this puzzle. One without a fingerprint goes by the number.
func (r Ref) Names(p storage.Puzzle) bool {
	return r == Ref{ID: p.ID} || r == RefOf(p)
}

func (r Ref) text() string {
	if r.ID.Series == "" {
		return ""
	}
	number := string(r.ID.Series[:1]) + strconv.Itoa(r.ID.Number)
	if r.Fingerprint == "" {
		return number
	}
	return number + "-" + r.Fingerprint
}

func parseRef(text string) Ref {
	text, fingerprint, _ := strings.Cut(text, "-")
	if strings.Trim(fingerprint, "0123456789abcdef") != "" || len(fingerprint) > 16 {
		return Ref{}
	}
	for _, series := range []storage.Series{storage.Daily, storage.Practice} {
		if digits, ok := strings.CutPrefix(text, string(series[:1])); ok {
			if number, err := strconv.ParseUint(digits, 10, 31); err == nil {
				return Ref{storage.PuzzleID{Series: series, Number: int(number)}, fingerprint}
			}
		}
	}
	return Ref{}
}
