package grid

import (
	"math/rand/v2"

	"werewolf/engine/grid/internal/board"
	"werewolf/engine/grid/internal/reason"
)

// generator makes up clues that are true of its solution and read well.
type generator struct {
	random   *rand.Rand
	level    reason.Level
	solution board.Grid
}

func (g *generator) clue() board.Clue {
	for {
		c := g.outline()
		if c.Negative {
			g.fillAtRandom(c)
		} else {
			g.fillFromSolution(c)
		}
		if c.Holds(g.solution) && !trivial(c) {
			return c
		}
	}
}

func outline(rows, columns int, cells ...int) board.Clue {
	c := board.Clue{Rows: rows, Columns: columns, Marks: make([]board.Mark, len(cells))}
	for i, cell := range cells {
		c.Marks[i].At = cell
	}
	return c
}

// outline chooses a pattern's size, its sign and which cells are marked.
func (g *generator) outline() (c board.Clue) {
	roll := g.random.IntN(20)
	switch {
	case roll < 3, roll < 5 && g.level == reason.Direct:
		first, second := g.random.IntN(9), g.random.IntN(9)
		if roll == 0 && first < second {
			return outline(3, 3, first, second)
		}
		return outline(3, 3, first)
	case roll < 9:
		c = outline(3, 1, 3*g.random.IntN(3))
		c.Negative = roll >= 6
	case roll < 16:
		c = g.pair()
	case roll < 18:
		c = g.triple()
	default:
		c = outline(1, 2, 0, 1)
		c.Negative = true
	}
	if g.random.IntN(2) == 0 {
		return transpose(c)
	}
	return c
}

func (g *generator) pair() board.Clue {
	switch line := 3 * g.random.IntN(3); g.random.IntN(8) {
	case 0:
		return outline(2, 2, 0, 4)
	case 1:
		return outline(2, 2, 1, 3)
	case 2:
		return outline(1, 3, 0, 2)
	case 3:
		return outline(3, 2, line, line+1)
	}
	return outline(1, 2, 0, 1)
}

func (g *generator) triple() board.Clue {
	if shape := g.random.IntN(6); shape < 4 {
		return outline(2, 2, [...][]int{{0, 1, 3}, {0, 1, 4}, {0, 3, 4}, {1, 3, 4}}[shape]...)
	}
	return outline(1, 3, 0, 1, 2)
}

// transpose is for outlines, whose marks differ in place alone.
func transpose(c board.Clue) board.Clue {
	var cells board.Set
	for _, m := range c.Marks {
		cells |= board.One(m.At%3*3 + m.At/3)
	}
	for i := range c.Marks {
		c.Marks[i].At, cells = cells.First(), cells&(cells-1)
	}
	c.Rows, c.Columns = c.Columns, c.Rows
	return c
}

// fillFromSolution fills in the marks from one place in the solution.
func (g *generator) fillFromSolution(c board.Clue) {
	shifts := c.Shifts()
	for range g.random.IntN(shifts.Len()) {
		shifts &= shifts - 1
	}
	for i, m := range c.Marks {
		c.Marks[i].Charms = g.charmOrGroup(g.solution[shifts.First()+m.At], 2)
	}
}

// fillAtRandom fills in the marks at random, seldom naming a charm: that would say too little.
func (g *generator) fillAtRandom(c board.Clue) {
	for i := range c.Marks {
		c.Marks[i].Charms = g.charmOrGroup(g.random.IntN(9), 6)
	}
}

// charmOrGroup returns the charm itself once in so many times, else its colour or shape.
func (g *generator) charmOrGroup(charm, times int) board.Set {
	switch {
	case g.random.IntN(times) == 0:
		return board.One(charm)
	case g.random.IntN(2) == 0:
		return board.Row(charm / 3)
	}
	return board.Column(charm % 3)
}

// trivial reports a negative clue that names one charm twice, which every grid obeys.
func trivial(c board.Clue) bool {
	return len(c.Marks) == 2 && c.Marks[0].Charms.Len() == 1 && c.Marks[0].Charms == c.Marks[1].Charms
}
