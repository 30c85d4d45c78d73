package terminal

import (
	"strings"
	"unicode/utf8"

	tea "charm.land/bubbletea/v2"
)

// prompt is the command line: the text on each side of the cursor, and the lines entered so far.
type prompt struct {
	before, after string
	history       []string
	back          int // how many lines ago the recalled one was entered
}

func (p *prompt) empty() bool { return p.before == "" && p.after == "" }

func (p *prompt) insert(text string) {
	if len(p.before)+len(text)+len(p.after) > maxLine {
		// It stays too long to be a command, so the bot refuses it rather than act on a part.
		text = text[:max(0, maxLine-len(p.before)-len(p.after))]
	}
	p.before += strings.Map(inert, text)
}

// take empties the line, and returns what it held.
func (p *prompt) take() string {
	text := p.before + p.after
	*p = prompt{history: append(p.history, text)}
	return text
}

func (p *prompt) edit(key tea.KeyPressMsg) {
	_, last := utf8.DecodeLastRuneInString(p.before)
	_, next := utf8.DecodeRuneInString(p.after)
	kept := len(p.before) - last
	switch key.String() {
	case "backspace", "ctrl+h":
		p.before = p.before[:kept]
	case "delete", "ctrl+d":
		p.after = p.after[next:]
	case "left":
		p.before, p.after = p.before[:kept], p.before[kept:]+p.after
	case "right":
		p.before, p.after = p.before+p.after[:next], p.after[next:]
	case "home", "ctrl+a":
		p.before, p.after = "", p.before+p.after
	case "end", "ctrl+e":
		p.before, p.after = p.before+p.after, ""
	case "ctrl+w":
		p.before = p.before[:strings.LastIndex(strings.TrimRight(p.before, " "), " ")+1]
	case "esc", "ctrl+u":
		p.recall(0)
	case "up", "ctrl+p":
		if p.back < len(p.history) {
			p.recall(p.back + 1)
		}
	case "down", "ctrl+n":
		if p.back > 0 {
			p.recall(p.back - 1)
		}
	default:
		p.insert(key.Text)
	}
}

func (p *prompt) recall(back int) {
	p.before, p.after, p.back = "", "", back
	if back > 0 {
		p.before = p.history[len(p.history)-back]
	}
}
