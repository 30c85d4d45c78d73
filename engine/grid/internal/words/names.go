// Package words holds the English of grid puzzles. It words a clue by where one
// mark lies in relation to the others, and a step as one sentence a deduction.
package words

import (
	"strings"

	"werewolf/engine/grid/internal/board"
)

// Name returns "red moon", "red charm", "moon" or "charm", for a set made by board.Group.
func Name(group board.Set) string {
	colour, shape := group.Traits()
	return [...]string{"", "red ", "green ", "blue "}[colour] + [...]string{"charm", "moon", "key", "star"}[shape]
}

// withArticle returns "the red moon", "a red charm" or "a moon".
func withArticle(group board.Set) string {
	if group.Len() == 1 {
		return "the " + Name(group)
	}
	return "a " + Name(group)
}

// Cell names a cell.
func Cell(cell int) string {
	return [...]string{
		"top left", "top middle", "top right",
		"middle left", "centre", "middle right",
		"bottom left", "bottom middle", "bottom right",
	}[cell]
}

// where returns "in the top row", "in the centre or top left" and the like.
func where(cells board.Set) string {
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
	return "in the " + listOf(cells, Cell, "or")
}

// isOnePlace reports whether where names the cells without an "or".
func isOnePlace(cells board.Set) bool {
	first := cells.First()
	return cells.Len() <= 1 || cells == board.All || cells == board.Row(first/3) || cells == board.Column(first%3)
}

func rowName(i int) string    { return [...]string{"top", "middle", "bottom"}[i] }
func columnName(i int) string { return [...]string{"left", "middle", "right"}[i] }

func listOf(set board.Set, name func(int) string, conjunction string) string {
	var names []string
	for member := range set.Members() {
		names = append(names, name(member))
	}
	return list(names, conjunction)
}

// list joins items as "a, b and c".
func list(items []string, conjunction string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

// punctuate adds a capital and a full stop.
func punctuate(text string) string { return strings.ToUpper(text[:1]) + text[1:] + "." }
