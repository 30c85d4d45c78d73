package say

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"werewolf/bot/view"
)

// Value fills a named place in a message.
type Value struct {
	name, text string
	// runs, if there are any, keep their own styles, and stand in place of the text.
	runs view.Line
}

// Word is text of ours, such as a title or a list. It takes the style of its place.
func Word(name, text string) Value { return Value{name: name, text: text} }

// User is text that a user wrote. It is shortened, and shown as view.UserText.
func User(name, text string) Value {
	return Phrase(name, view.Line{{Style: view.UserText, Text: anchor(Tidy(text, MaxUserText))}})
}

// Time is a moment, which a platform may show in its reader's own zone. Any other shows the text.
func Time(name string, at time.Time, text string) Value {
	return Phrase(name, view.Line{{Style: view.Time, Text: text, At: at}})
}

// Countdown is how long it is until a moment, which a platform may keep current. Any other shows
// the text, such as "in 3 hours".
func Countdown(name string, at time.Time, text string) Value {
	return Phrase(name, view.Line{{Style: view.Countdown, Text: text, At: at}})
}

// Channel names a channel, which a platform may show as a link.
func Channel(name, id, called string) Value {
	return Phrase(name, view.Line{{Style: view.UserText, Text: anchor("#" + Tidy(called, MaxUserText)), Channel: id}})
}

// Phrase is a line within a line. It keeps its styles.
func Phrase(name string, line view.Line) Value { return Value{name: name, runs: line} }

// Number is a whole number, which can also choose between a singular and a plural.
func Number(name string, n int) Value { return Value{name: name, text: strconv.Itoa(n)} }

// Line builds a line from a message: one or more whole sentences, written as a single literal so
// that a translator can reorder them. Values are never read as markup. In a message:
//
//	*stars*         mark bold
//	`backticks`     mark something to type
//	{name}          is the value of that name
//	{name|one|many} is "one" if that Number is 1, and otherwise "many"
//
// It panics if a value is missing. TestMessagesNameTheirValues checks every call.
func Line(message string, values ...Value) view.Line {
	line := parse(message, values)
	if reworded := forKeyboard(message); reworded != "" {
		for i, run := range parse(reworded, values) {
			if run.Text != line[i].Text {
				line[i].Keyboard = run.Text
			}
		}
	}
	return line
}

func parse(message string, values []Value) view.Line {
	var line view.Line
	style := view.Plain
	toggle := func(mark view.Style) {
		if style == mark {
			mark = view.Plain
		}
		style = mark
	}
	for {
		at := strings.IndexAny(message, "*`{")
		if at < 0 {
			return appendRun(line, style, message)
		}
		line = appendRun(line, style, message[:at])
		mark := message[at]
		message = message[at+1:]
		switch mark {
		case '*':
			toggle(view.Bold)
		case '`':
			toggle(view.Command)
		default:
			var place string
			place, message, _ = strings.Cut(message, "}")
			value := fill(place, values)
			line = appendRun(line, style, value.text)
			for _, run := range value.runs {
				if run == (view.Run{Style: run.Style, Text: run.Text, Keyboard: run.Keyboard}) {
					line = appendRun(line, run.Style, run.Text)
				} else {
					line = append(line, run)
				}
			}
		}
	}
}

// Plain is the text of a Line, for a label or an alt text.
func Plain(message string, values ...Value) string { return Line(message, values...).Text() }

// fill returns what goes between a pair of braces.
func fill(place string, values []Value) Value {
	name, forms, isPlural := strings.Cut(place, "|")
	at := slices.IndexFunc(values, func(v Value) bool { return v.name == name })
	if at < 0 {
		panic(fmt.Sprintf("a message has no value for {%s}", name))
	}
	if !isPlural {
		return values[at]
	}
	one, many, _ := strings.Cut(forms, "|")
	if values[at].text == "1" {
		return Value{text: one}
	}
	return Value{text: many}
}

func appendRun(line view.Line, style view.Style, text string) view.Line {
	if last := len(line) - 1; last >= 0 && line[last] == (view.Run{Style: style, Text: line[last].Text}) {
		line[last].Text += text
	} else if text != "" {
		line = append(line, view.Run{Style: style, Text: text})
	}
	return line
}

var tap = regexp.MustCompile(`\b[Tt]ap\b`)

// forKeyboard rewords text of ours for a player with nothing to tap. It is empty if the text will do.
func forKeyboard(text string) string {
	// Nearly every message stops at the first test, which is far cheaper.
	if !strings.Contains(text, "ap") || !tap.MatchString(text) {
		return ""
	}
	return tap.ReplaceAllStringFunc(text, func(word string) string {
		if word == "Tap" {
			return "Press"
		}
		return "press"
	})
}

// Instruction adds the wording for a keyboard to a line that is wholly ours. Line does that for its
// message, but never for its values.
func Instruction(line view.Line) view.Line {
	for i, run := range line {
		line[i].Keyboard = forKeyboard(run.Text)
	}
	return line
}

// Refusal is an error that is safe to show a player. Every other error is logged and hidden.
type Refusal struct {
	View view.View
}

// Refuse makes a Refusal of one Line.
func Refuse(message string, values ...Value) *Refusal {
	return new(Refusal).And(message, values...)
}

// And adds a Line.
func (r *Refusal) And(message string, values ...Value) *Refusal {
	r.View.Lines = append(r.View.Lines, Line(message, values...))
	return r
}

func (r *Refusal) Error() string { return r.View.Text() }
