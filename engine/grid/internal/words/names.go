// Package words puts charms, cells and clues into English.
package words

import (
	"strings"

	"werewolf/engine/grid/internal/board"
)

// Name returns "red moon", "red charm", "moon" or "charm", for a set made by board.Kind.
func Name(kind board.Set) string {
	colour, shape := kind.Traits()
	return [...]string{"", "red ", "green ", "blue "}[colour] + [...]string{"charm", "moon", "key", "star"}[shape]
}

// Some returns "the red moon", "a red charm" or "a moon".
func Some(kind board.Set) string {
	if kind.Len() == 1 {
		return "the " + Name(kind)
	}
	return "a " + Name(kind)
}

// Cell names a cell.
func Cell(cell int) string {
	return [...]string{
		"top left", "top middle", "top right",
		"middle left", "centre", "middle right",
		"bottom left", "bottom middle", "bottom right",
	}[cell]
}

// Where returns "in the top row", "in the centre or top left" and the like.
func Where(cells board.Set) string {
	var names []string
	for i := range 3 {
		switch cells {
		case board.All:
			return "on the gate"
		case board.Row(i):
			return "in the " + rowName(i) + " row"
		case board.Column(i):
			return "in the " + columnName(i) + " column"
		case board.All &^ board.Row(i):
			return "in the " + rowName(1-min(i, 1)) + " or " + rowName(2-i/2) + " row"
		case board.All &^ board.Column(i):
			return "in the " + columnName(1-min(i, 1)) + " or " + columnName(2-i/2) + " column"
		}
	}
	for cell := range cells.Members() {
		names = append(names, Cell(cell))
	}
	return "in the " + List(names, "or")
}

func rowName(i int) string    { return [...]string{"top", "middle", "bottom"}[i] }
func columnName(i int) string { return [...]string{"left", "middle", "right"}[i] }

// List joins items as "a, b and c".
func List(items []string, conjunction string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

// punctuate adds a capital and a full stop.
func punctuate(text string) string { return strings.ToUpper(text[:1]) + text[1:] + "." }
