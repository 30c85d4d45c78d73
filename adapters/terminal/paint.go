package terminal

import (
	"image/color"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"

	"werewolf/bot/view"
)

func (s *screen) View() tea.View {
	f := s.arrange()
	top := f.clamp(s.scroll)
	text := f.text[top:min(len(f.text), top+f.room)]
	focusRow, _ := locate(f.buttons, s.focused())
	buttons := f.buttons[min(len(f.buttons), max(0, focusRow+1-f.buttonRoom)):][:f.buttonRoom]
	rows := slices.Concat(text, f.remark, buttons, make([]row, f.room-len(text)))

	drawn := tea.View{AltScreen: true}
	last := s.keysLine(top > 0, slices.ContainsFunc(f.text[top+len(text):], func(r row) bool { return len(r.cells) > 0 }))
	if !s.prompt.empty() {
		var column int
		last, column = s.commandLine()
		drawn.Cursor = tea.NewCursor(column, len(rows))
	}
	var lines []string
	for _, row := range append(rows, row{cells: last}) {
		lines = append(lines, s.paint(row.cells[:s.layout().fitting(row.cells)]))
	}
	drawn.Content = strings.Join(lines, "\n")
	return drawn
}

// keysLine says what to press, most needed first. It drops what the window has no room for.
func (s *screen) keysLine(above, below bool) []cell {
	var tips []string
	if below {
		tips = append(tips, "▼ PgDn")
	} else if above {
		tips = append(tips, "▲ PgUp")
	}
	switch buttons, action := s.buttons(), s.firstAction(); {
	case s.focus < action && action < len(buttons):
		tips = append(tips, "Arrows move", "Space marks", "Tab to "+buttons[action].Label)
	case len(buttons) > 0:
		tips = append(tips, "Arrows move", "Enter presses")
	}
	if s.board != "" && (!s.page.Board || s.page.Open == "") {
		tips = append(tips, "Esc goes back")
	}
	var cells []cell
	for _, tip := range append(tips, "Type help or quit") {
		if len(cells) > 0 {
			tip = " · " + tip
		}
		if more := s.layout().cells(view.Line{{Style: view.Command, Text: tip}}); widthOf(cells)+widthOf(more) <= s.width {
			cells = append(cells, more...)
		}
	}
	return cells
}

// commandLine drops the start of a long line to keep the cursor in view.
func (w *window) commandLine() (cells []cell, cursor int) {
	l := w.layout()
	cells = l.cells(view.Line{{Text: "> " + w.prompt.before}})
	for cursor = widthOf(cells); cursor >= l.width; cells = cells[1:] {
		cursor -= cells[0].width
	}
	cells = append(cells, l.cells(view.Line{{Text: w.prompt.after}})...)
	tips := l.cells(view.Line{{Style: view.Command, Text: "Tab completes · Enter sends · Esc cancels"}})
	if gap := l.width - 1 - widthOf(cells) - widthOf(tips); gap > 2 {
		cells = slices.Concat(cells, spaces(gap), tips)
	}
	return cells, cursor
}

func (w *window) paint(cells []cell) string {
	var painted strings.Builder
	for len(cells) > 0 {
		first := cells[0]
		var text strings.Builder
		for ; len(cells) > 0 && sameLook(cells[0], first); cells = cells[1:] {
			// Terminals disagree on whether this selector widens the character before it.
			text.WriteString(strings.ReplaceAll(cells[0].text, "\ufe0f", ""))
		}
		painted.WriteString(w.styleOf(first).Render(text.String()))
	}
	return painted.String()
}

// styleOf shows a tint behind dark letters, which read on a light terminal as on a dark one.
func (w *window) styleOf(c cell) lipgloss.Style {
	style, focused := lipgloss.NewStyle(), c.button != "" && c.button == w.focused()
	switch {
	case !w.styled:
		return style
	case c.tint != 0:
		tint := color.RGBA{uint8(c.tint >> 16), uint8(c.tint >> 8), uint8(c.tint), 0xff}
		return style.Background(tint).Foreground(lipgloss.Color("#241c2b")).Bold(focused).Underline(focused)
	case focused:
		return style.Reverse(true)
	case c.style == view.Command:
		return style.Foreground(lipgloss.Cyan)
	}
	return style.Bold(c.style == view.Bold)
}

func sameLook(a, b cell) bool { return a.style == b.style && a.tint == b.tint && a.button == b.button }
