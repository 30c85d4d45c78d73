package terminal

import (
	"slices"

	"werewolf/bot/view"
)

// window is what the full screen shows: a page whose text scrolls, above its buttons and the command line.
type window struct {
	width, height int
	styled        bool

	page   view.View
	remark []view.Line // a short reply, shown until the next key
	prompt prompt
	focus  int // an index into buttons
	scroll int // how many rows of the text are above the window
}

func (w *window) buttons() []view.Button { return slices.Concat(w.page.Buttons...) }

// firstAction is the index of the first button after a board's keys.
func (w *window) firstAction() int { return len(slices.Concat(w.page.Buttons[:w.page.KeyRows]...)) }

// tab skips the rest of a board's keys.
func (w *window) tab() { w.focusOn(max(w.focus+1, w.firstAction())) }

// focusOn wraps around at either end.
func (w *window) focusOn(index int) {
	if count := len(w.buttons()); count > 0 {
		w.focus = (index + count) % count
		w.reveal()
	}
}

// reveal scrolls no further from the top than it must to show the line that has the focus.
func (w *window) reveal() {
	f := w.arrange()
	if start, end := f.lineOf(w.focused()); start >= 0 {
		w.scroll = min(start, max(0, end-f.room))
	}
}

func (w *window) focused() string {
	if buttons := w.buttons(); len(buttons) > 0 {
		return buttons[w.focus].ID
	}
	return ""
}

// moveRows moves the focus to the nearest button above or below, and scrolls where there is none.
// Away from a board, reading comes first.
func (w *window) moveRows(step int) {
	f := w.arrange()
	if !w.page.Board && w.scrollBy(step) {
		return
	}
	rows := slices.Concat(f.text, f.buttons)
	row, column := locate(rows, w.focused())
	for y := row + step; row >= 0 && y >= 0 && y < len(rows); y += step {
		best, nearest := -1, 0
		for i, button := range w.buttons() {
			found, x := locate(rows[y:y+1], button.ID)
			if distance := max(x-column, column-x); found == 0 && i != w.focus && (best < 0 || distance < nearest) {
				best, nearest = i, distance
			}
		}
		if best >= 0 {
			w.focusOn(best)
			return
		}
	}
	w.scrollBy(step)
}

func (w *window) scrollPages(pages int) { w.scrollBy(pages * max(1, w.arrange().room-1)) }

// scrollBy reports whether the text moved.
func (w *window) scrollBy(rows int) bool {
	f := w.arrange()
	before := f.clamp(w.scroll)
	w.scroll = f.clamp(before + rows)
	return w.scroll != before
}

// locate finds where a button starts. The row is -1 if it is not there.
func locate(rows []row, id string) (y, x int) {
	for y, row := range rows {
		if at := slices.IndexFunc(row.cells, func(c cell) bool { return c.button == id }); at >= 0 && id != "" {
			return y, widthOf(row.cells[:at])
		}
	}
	return -1, 0
}
