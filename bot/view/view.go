// Package view describes a message without saying how a platform draws it.
//
// A view holds no markup. An adapter must show every run as inert text that
// cannot ping, format or link, whatever characters it holds.
package view

import (
	"slices"
	"strings"
	"time"
)

// The bot keeps every view within these limits, so an adapter never has to cut one.
const (
	MaxText          = 3600 // UTF-16 units in Text()
	MaxLines         = 120
	MaxRows          = 5
	MaxButtonsPerRow = 5
	MaxLabel         = 75   // UTF-16 units
	MaxID            = 100  // ASCII letters, digits and ":-_."
	MaxAlt           = 1000 // UTF-16 units
)

// View is one message.
type View struct {
	// Lines are the text, which is complete without the picture. An empty line parts paragraphs.
	Lines []Line
	// Notes are those of a board's Lines that no later board repeats, such as a hint that was paid for.
	Notes []Line
	// Buttons are rows of controls, whose ids differ within the view.
	Buttons [][]Button
	// Picture may be nil. A message goes out without it rather than wait or fail.
	Picture *Picture
	// Form may be nil. A platform that has forms opens it in place of the message. For any other,
	// the lines say what to type.
	Form *Form
	// Mistake is set in the reply to a form that has one. A platform that can keep the form open
	// shows it there, in place of the message.
	Mistake Mistake
	// Board marks a private view that its player keeps working on. A platform may give it a window.
	Board bool
	// Live marks a view that is played on in public. Its post must be one that can be edited, and no edit may be put off.
	Live bool
	// KeyRows is how many rows of a board's Buttons make marks. The rest act on the whole board.
	KeyRows int
	// Open, if set, is the id of a button, on show or not, that draws the board of this view's puzzle as it now stands.
	Open string
}

// Line is one line of text. Its runs hold no line breaks.
type Line []Run

// Run is a stretch of text in one style.
type Run struct {
	Style Style
	Text  string
	// At is the moment of a Time or a Countdown.
	At time.Time
	// Keyboard, if set, is the Text for a player who has keys to press and nothing to tap.
	Keyboard string
	// Button, if set, is the id of the view's button that this run stands for, in the line that the
	// button acts on. View.Parts sets such buttons by their lines.
	Button string
	// Channel, if set, is the platform's id of the channel that the run names. A platform may show a link in its place.
	Channel string
	// Tint, if not zero, is the light colour, as 0xRRGGBB, that pictures give to what the run names.
	Tint uint32
}

// Style says how a run is shown.
type Style uint8

// The styles of a run.
const (
	Plain Style = iota
	Bold
	Command   // something to type, shown in fixed width; it holds no backtick
	UserText  // written by a user: shown plain, and trusted least
	Time      // Run.At as a day and time in the reader's own zone. Text gives it in the community's.
	Countdown // how long it is until Run.At, such as "in 3 hours"
)

// Button is a control. A click comes back as a request that carries its ID.
type Button struct {
	ID    string
	Label string
	Tone  Tone
}

// Tone is a button's colour. It is never the only signal.
type Tone uint8

// The tones of a button.
const (
	Neutral Tone = iota
	Primary
	Danger
)

// Picture is a PNG image, drawn only when a platform will show it.
type Picture struct {
	Name string // file name, such as "puzzle.png"
	Alt  string
	PNG  func() ([]byte, error)
}

// Text returns the line without its styles.
func (l Line) Text() string {
	var text strings.Builder
	for _, run := range l {
		text.WriteString(run.Text)
	}
	return text.String()
}

// Text returns the view's lines without their styles.
func (v View) Text() string {
	lines := make([]string, len(v.Lines))
	for i, line := range v.Lines {
		lines[i] = line.Text()
	}
	return strings.Join(lines, "\n")
}

// Part is some of a view's lines, with the buttons that act on them.
type Part struct {
	Lines []Line
	// Beside, if its ID is set, stands beside the lines. Under is a row below them.
	Beside Button
	Under  []Button
}

// Parts lays a view out with each button by the line that has a run for it. A single one stands beside that
// line and the rest of its paragraph, and several stand under it. The other buttons follow in their rows. No
// part starts or ends with an empty line. Where this does not fit, a platform shows Lines and then Buttons.
func (v View) Parts() []Part {
	var parts []Part
	var part Part
	rows := slices.Clone(v.Buttons)
	flush := func() {
		for len(part.Lines) > 0 && len(part.Lines[len(part.Lines)-1]) == 0 {
			part.Lines = part.Lines[:len(part.Lines)-1]
		}
		if len(part.Lines) > 0 {
			parts, part = append(parts, part), Part{}
		}
	}
	for _, line := range v.Lines {
		own := takeButtons(rows, line)
		if len(own) == 1 || part.Beside.ID != "" && (len(own) > 1 || len(line) == 0) {
			flush()
		}
		if len(line) > 0 || len(part.Lines) > 0 {
			part.Lines = append(part.Lines, line)
		}
		if len(own) == 1 {
			part.Beside = own[0]
		} else if part.Under = own; len(own) > 1 {
			flush()
		}
	}
	flush()
	for _, row := range rows {
		if len(row) > 0 {
			parts = append(parts, Part{Under: row})
		}
	}
	return parts
}

// takeButtons removes a line's buttons from the rows, and returns them.
func takeButtons(rows [][]Button, line Line) (own []Button) {
	for _, run := range line {
		for i, row := range rows {
			if at := slices.IndexFunc(row, func(b Button) bool { return b.ID == run.Button }); at >= 0 {
				own, rows[i] = append(own, row[at]), slices.Concat(row[:at], row[at+1:])
			}
		}
	}
	return own
}

// The bot keeps every form within these limits.
const (
	MaxFields    = 5
	MaxFormTitle = 24 // UTF-16 units, also for the label of Submit
	MaxFieldText = 45 // UTF-16 units in a field's Label
)

// Form asks a player to type. What they send comes back as a request whose Button is the form's
// ID, with one option for each field.
type Form struct {
	ID     string // as a Button's
	Title  string
	Submit string
	// Lines, if any, stand above the fields, since an open form hides the message. They are within MaxText.
	Lines  []Line
	Fields []Field
}

// Field is one box of a Form.
type Field struct {
	Name  string
	Label string
	// Example is shown in the empty box, and Value is what the box starts with.
	Example, Value string
	Required       bool
	// Control is the platform's own control that suits the field. A platform without it shows a box,
	// or leaves out a field that is not Required.
	Control Control
}

// Control is a way to fill in a field. Each has a form of text, which Value has and the answer must have.
type Control uint8

// The controls.
const (
	Box      Control = iota
	Clock            // a time of day, as "09:30"
	Weekdays         // days of the week, as "mon,tue,sun", or "" for none
	Switch           // "on" or "off"
	Group            // one role or user group, as "<@&ID> name", or "" for none
)

// Mistake is what is wrong with the answer in one field of a form.
type Mistake struct {
	Field string // its Name
	Text  string // plain, on one line
}
