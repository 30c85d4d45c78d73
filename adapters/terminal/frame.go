package terminal

import (
	"strings"

	"werewolf/bot/view"
)

// frame is a page laid out for the window's size.
type frame struct {
	text, remark, buttons []row
	room                  int // how many rows of the text show at once
	buttonRoom            int
}

type row struct {
	cells     []cell
	continued bool // it carries on the line of the row above
}

// density is how much of its spacing a page gives up to fit.
type density int

const (
	roomy density = iota
	noBlankLines
	flowedButtons
	smallIndent
)

func (f frame) clamp(scroll int) int { return max(0, min(scroll, len(f.text)-f.room)) }

// lineOf finds the rows of the text that a button's line takes. The start is -1 if it has none.
func (f frame) lineOf(id string) (start, end int) {
	start, _ = locate(f.text, id)
	end = start + 1
	for end < len(f.text) && f.text[end].continued {
		end++
	}
	return start, end
}

// arrange gives the roomiest layout that fits. A board that cannot fit is as dense as can be,
// and any other page keeps its paragraphs.
func (w *window) arrange() frame {
	var f frame
	for d := roomy; d <= smallIndent; d++ {
		if f = w.arrangeAt(d); len(f.text) <= f.room && len(f.buttons) <= f.buttonRoom {
			return f
		}
	}
	if !w.page.Board {
		return w.arrangeAt(roomy)
	}
	// The buttons wait until the focus reaches them, if that brings every key's line into view.
	if y, _ := locate(f.text, w.focused()); y >= 0 {
		_, end := f.lineOf(w.buttons()[max(0, w.firstAction()-1)].ID)
		if end > f.room && end <= f.room+f.buttonRoom {
			f.room, f.buttonRoom = f.room+f.buttonRoom, 0
		}
	}
	return f
}

func (w *window) arrangeAt(d density) frame {
	f := frame{text: w.textRows(w.page.Lines, d), remark: w.textRows(w.remark, d)}
	f.buttons = w.buttonRows(f.text, d)
	if d == roomy {
		f.text = append(f.text, row{})
	}
	free := max(0, w.height-1)
	f.remark = f.remark[:min(len(f.remark), free/2)]
	free -= len(f.remark)
	f.buttonRoom = min(len(f.buttons), (free+1)/2)
	f.room = free - f.buttonRoom
	return f
}

func (w *window) layout() layout { return layout{width: max(1, w.width), keyboard: true} }

// textRows lines up the text that follows buttons in a column, if there is room.
func (w *window) textRows(lines []view.Line, d density) []row {
	l, column := w.layout(), 0
	for _, line := range lines {
		if len(line) > 0 && line[0].Button != "" {
			column = max(column, widthOf(w.label(line[0], " ", " ")))
		}
	}
	var rows []row
	for _, line := range lines {
		if len(line) == 0 && d >= noBlankLines {
			continue
		}
		cells, indent := l.cells(line), 0
		if len(line) > 0 && line[0].Button != "" {
			cells = w.label(line[0], " ", " ")
			if d < smallIndent && column < w.width/3 {
				cells, indent = append(cells, spaces(column-widthOf(cells))...), column+1
			} else {
				cells, indent = cells[:len(cells)-1], min(2, l.width-1)
			}
			cells = append(cells, l.cells(line[1:])...)
		}
		for i, wrapped := range l.wrap(cells, indent) {
			if i > 0 {
				wrapped = append(spaces(indent), wrapped...)
			}
			rows = append(rows, row{wrapped, i > 0})
		}
	}
	return rows
}

// buttonRows leaves out the buttons that the text shows.
func (w *window) buttonRows(text []row, d density) []row {
	groups := w.page.Buttons
	if d >= flowedButtons {
		groups = [][]view.Button{w.buttons()}
	}
	var rows []row
	for _, group := range groups {
		var cells []cell
		for _, button := range group {
			if y, _ := locate(text, button.ID); y >= 0 {
				continue
			}
			label := w.label(view.Run{Text: button.Label, Button: button.ID}, " [", "]")
			if len(cells) > 0 && widthOf(cells)+widthOf(label) > w.width {
				rows, cells = append(rows, row{cells: cells}), nil
			}
			cells = append(cells, label...)
		}
		if len(cells) > 0 {
			rows = append(rows, row{cells: cells})
		}
	}
	return rows
}

// label puts a pointer in place of the first space if the button has the focus, which shows without colour too.
func (w *window) label(run view.Run, left, right string) []cell {
	run.Text, run.Keyboard = left[1:]+run.Text+right, ""
	pointer := view.Run{Text: " "}
	if run.Button == w.focused() {
		pointer = view.Run{Style: view.Bold, Text: "▸"}
	}
	return w.layout().cells(view.Line{pointer, run})
}

func spaces(count int) []cell { return layout{}.cells(view.Line{{Text: strings.Repeat(" ", count)}}) }

func widthOf(cells []cell) int {
	width := 0
	for _, cell := range cells {
		width += cell.width
	}
	return width
}
