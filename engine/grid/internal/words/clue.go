package words

import (
	"strings"

	"werewolf/engine/grid/internal/board"
	"werewolf/engine/internal/english/page"
)

// Clue returns one sentence that is true of exactly the grids that obey c.
func Clue(c board.Clue) string {
	switch {
	case len(c.Marks) == 0 && c.Negative:
		return "No arrangement fits this clue."
	case len(c.Marks) == 0:
		return "Any arrangement fits this clue."
	case len(c.Marks) == 1:
		return punctuate(placement(c.Marks[0].Charms, c.Negative, where(c.Shifts()<<c.Marks[0].At)))
	case c.Shifts().Len() == 1:
		return punctuate(fixed(c))
	}
	return punctuate(sliding(c))
}

func placement(group board.Set, negative bool, predicate string) string {
	switch {
	case !negative:
		return withArticle(group) + " is " + predicate
	case group.Len() == 1:
		return withArticle(group) + " is not " + predicate
	}
	return "no " + Name(group) + " is " + predicate
}

func fixed(c board.Clue) string {
	var parts []string
	for _, m := range c.Marks {
		parts = append(parts, placement(m.Charms, false, where(board.One(m.At))))
	}
	if c.Negative {
		return "at least one of these is false: " + strings.Join(parts, "; ")
	}
	return list(parts, "and")
}

// sliding tells where one mark, the subject, lies in relation to all the others.
func sliding(c board.Clue) string {
	subject := centralMark(c.Marks)
	var parts []string
	for _, m := range c.Marks {
		object := withArticle(m.Charms)
		if m.Charms.Len() > 1 && subject.Charms.Within(m.Charms) {
			object = "another " + Name(m.Charms)
		}
		if m != subject {
			parts = append(parts, relation(subject.At, m.At)+" "+object)
		}
	}
	if cells := allowedCells(c, subject); cells != board.All {
		if c.Negative && subject.Charms.Len() > 1 {
			return "no " + Name(subject.Charms) + " " + where(cells) + " is " + together(parts, true)
		}
		parts = append([]string{where(cells)}, parts...)
	}
	return placement(subject.Charms, c.Negative, together(parts, c.Negative))
}

// together joins predicates so that a "not" before them denies only their conjunction.
func together(parts []string, negative bool) string {
	if !negative {
		return list(parts, "and")
	}
	return [...]string{2: "both ", 3: "all at once "}[min(len(parts), 3)] + list(parts, "and")
}

// centralMark returns the mark nearest to the others, preferring one that names its charm.
func centralMark(marks []board.Mark) (best board.Mark) {
	least := -1
	for _, m := range marks {
		score := m.Charms.Len()
		for _, other := range marks {
			score += 4 * (abs(m.At/3-other.At/3) + abs(m.At%3-other.At%3))
		}
		if least < 0 || score < least {
			best, least = m, score
		}
	}
	return best
}

// allowedCells returns the cells to which blank padding holds the subject,
// leaving out what the other marks imply by having to be on the grid.
func allowedCells(c board.Clue, subject board.Mark) board.Set {
	var marked board.Set
	for _, m := range c.Marks {
		marked |= board.One(m.At)
	}
	reach := c.Shifts() << subject.At
	spread := func(line func(int) board.Set, size int) (cells board.Set) {
		padded := marked&line(0) == 0 || marked&line(size-1) == 0
		for i := range 3 {
			if !padded || reach&line(i) != 0 {
				cells |= line(i)
			}
		}
		return cells
	}
	return spread(board.Row, c.Rows) & spread(board.Column, c.Columns)
}

// relation tells where one cell lies as seen from another.
func relation(cell, from int) string {
	down, right := cell/3-from/3, cell%3-from%3
	vertical, horizontal := "above", "left of"
	if down > 0 {
		vertical = "below"
	}
	if right > 0 {
		horizontal = "right of"
	}
	switch {
	case down == 0:
		return [...]string{1: "directly ", 2: "two cells to the "}[abs(right)] + horizontal
	case right == 0:
		return [...]string{1: "directly ", 2: "two cells straight "}[abs(down)] + vertical
	}
	return [...]string{1: "one row ", 2: "two rows "}[abs(down)] + vertical + " and " +
		[...]string{1: "one column ", 2: "two columns "}[abs(right)] + horizontal
}

func abs(n int) int { return max(n, -n) }

const story = `Nine charms on the village gate keep the werewolves out: a moon, a key and a star
in each of red, green and blue. Hang them in three rows of three to fit every clue.
In a clue, "a key" means at least one key.`

// Page returns the page of a puzzle with these worded clues, without its Code and Proof.
func Page(clues []string, solution board.Grid) page.Page {
	rows := make([][3]string, 3)
	for cell, charm := range solution {
		rows[cell/3][cell%3] = Name(board.One(charm))
	}
	sections := []page.Section{{Title: "Clues", Lines: clues, Marker: page.Number}}
	return page.Page{Question: "Where does each charm hang?", Story: story, Sections: sections, Grid: rows}
}
