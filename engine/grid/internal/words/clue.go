package words

import (
	"strings"

	"werewolf/engine/grid/internal/board"
)

// Clue returns one sentence that is true of exactly the grids that obey c.
func Clue(c board.Clue) string {
	switch {
	case len(c.Marks) == 0 && c.Negative:
		return "No arrangement fits this clue."
	case len(c.Marks) == 0:
		return "Any arrangement fits this clue."
	case len(c.Marks) == 1:
		return punctuate(claim(c.Marks[0].Charms, c.Negative, Where(c.Shifts()<<c.Marks[0].At)))
	case c.Shifts().Len() == 1:
		return punctuate(fixed(c))
	}
	return punctuate(sliding(c))
}

func claim(kind board.Set, negative bool, predicate string) string {
	switch {
	case !negative:
		return Some(kind) + " is " + predicate
	case kind.Len() == 1:
		return Some(kind) + " is not " + predicate
	}
	return "no " + Name(kind) + " is " + predicate
}

func fixed(c board.Clue) string {
	var parts []string
	for _, m := range c.Marks {
		parts = append(parts, claim(m.Charms, false, Where(board.One(m.At))))
	}
	if c.Negative {
		return "at least one of these is false: " + strings.Join(parts, "; ")
	}
	return List(parts, "and")
}

// sliding tells where one mark, the subject, lies in relation to all the others.
func sliding(c board.Clue) string {
	subject := hub(c.Marks)
	var parts []string
	for _, m := range c.Marks {
		object := Some(m.Charms)
		if m.Charms.Len() > 1 && subject.Charms.Within(m.Charms) {
			object = "another " + Name(m.Charms)
		}
		if m != subject {
			parts = append(parts, relation(subject.At, m.At)+" "+object)
		}
	}
	if cells := confinement(c, subject); cells != board.All {
		if c.Negative && subject.Charms.Len() > 1 {
			return "no " + Name(subject.Charms) + " " + Where(cells) + " is " + together(parts, true)
		}
		parts = append([]string{Where(cells)}, parts...)
	}
	return claim(subject.Charms, c.Negative, together(parts, c.Negative))
}

// together joins predicates so that a "not" before them denies only their conjunction.
func together(parts []string, negative bool) string {
	switch {
	case len(parts) == 2 && negative:
		return "both " + List(parts, "and")
	case len(parts) > 2 && negative:
		return "all at once " + List(parts, "and")
	}
	return List(parts, "and")
}

// hub returns the mark nearest to the others, preferring one that names its charm.
func hub(marks []board.Mark) (best board.Mark) {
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

// confinement returns the cells to which blank padding holds the subject,
// leaving out what the other marks imply by having to be on the grid.
func confinement(c board.Clue, subject board.Mark) board.Set {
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
