package terminal

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/charmbracelet/x/ansi"
	"github.com/rivo/uniseg"

	"werewolf/bot/view"
)

const (
	boldOn  = "\x1b[1m"
	boldOff = "\x1b[0m"
)

// layout turns views into text for one screen.
type layout struct {
	width    int // in columns; 0 leaves lines whole
	bold     bool
	keyboard bool // a person is typing, rather than a pipe
}

// draw ends with an empty line, which separates messages. It leaves out the picture.
func (l layout) draw(heading string, message view.View) string {
	var lines []view.Line
	if heading != "" {
		lines = append(lines, view.Line{{Text: heading}})
	}
	lines = append(lines, message.Lines...)
	lines = append(lines, choiceLines(message.Buttons)...)

	var text strings.Builder
	for _, line := range lines {
		for _, row := range l.wrap(l.cells(line), 0) {
			l.writeRow(&text, row)
		}
	}
	text.WriteByte('\n')
	return text.String()
}

func choiceLines(rows [][]view.Button) []view.Line {
	if len(rows) == 0 {
		return nil
	}
	lines := []view.Line{{}, {{Text: "Type a number:"}}}
	number := 0
	for _, row := range rows {
		var line view.Line
		for _, button := range row {
			number++
			line = append(line, view.Run{Text: "  "}, view.Run{Style: view.Command, Text: fmt.Sprintf("[%d] %s", number, button.Label)})
		}
		lines = append(lines, line)
	}
	return lines
}

// cell is one character as a reader sees it.
type cell struct {
	text   string
	width  int
	style  view.Style
	tint   uint32
	button string // the id of the button that it is part of
}

func (l layout) cells(line view.Line) []cell {
	var cells []cell
	for _, run := range line {
		if l.keyboard && run.Keyboard != "" {
			run.Text = run.Keyboard
		}
		for characters := uniseg.NewGraphemes(strings.Map(inert, run.Text)); characters.Next(); {
			// Terminals measure a joined emoji whole or by its parts, so it gets room for either.
			width := max(characters.Width(), ansi.StringWidthWc(characters.Str()))
			cells = append(cells, cell{characters.Str(), width, run.Style, run.Tint, run.Button})
		}
	}
	return cells
}

// inert replaces the characters that a terminal obeys rather than shows.
func inert(r rune) rune {
	if unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
		if unicode.IsSpace(r) {
			return ' '
		}
		return unicode.ReplacementChar
	}
	return r
}

// wrap leaves room to indent every row but the first.
func (l layout) wrap(cells []cell, indent int) [][]cell {
	var rows [][]cell
	for width := l.width; ; l.width = width - indent {
		fit := l.fitting(cells)
		if fit == len(cells) {
			return append(rows, cells)
		}
		end := breakBefore(cells, fit)
		rows = append(rows, cells[:end])
		for cells = cells[end:]; len(cells) > 0 && cells[0].text == " "; {
			cells = cells[1:]
		}
		if len(cells) == 0 {
			return rows
		}
	}
}

// fitting counts the cells that fit one row, which always takes at least one.
func (l layout) fitting(cells []cell) int {
	used := 0
	for i, cell := range cells {
		used += cell.width
		if l.width > 0 && used > l.width && i > 0 {
			return i
		}
	}
	return len(cells)
}

// breakBefore picks the last space up to limit. It keeps a command whole if it can, to be copied.
func breakBefore(cells []cell, limit int) int {
	inCommand := 0
	for i := limit; i > 0; i-- {
		if cells[i].text != " " || cells[i-1].text == " " {
			continue
		}
		if cells[i].style != view.Command {
			return i
		}
		inCommand = max(inCommand, i)
	}
	if inCommand > 0 {
		return inCommand
	}
	return limit
}

func (l layout) writeRow(text *strings.Builder, row []cell) {
	bold := false
	for _, cell := range row {
		wanted := l.bold && (cell.style == view.Bold || cell.style == view.Command)
		switch {
		case wanted && !bold:
			text.WriteString(boldOn)
		case bold && !wanted:
			text.WriteString(boldOff)
		}
		bold = wanted
		text.WriteString(cell.text)
	}
	if bold {
		text.WriteString(boldOff)
	}
	text.WriteByte('\n')
}
