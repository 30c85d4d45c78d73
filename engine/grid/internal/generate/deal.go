package generate

import (
	"math/rand/v2"

	"werewolf/engine/grid/internal/board"
	"werewolf/engine/grid/internal/reason"
)

// dealer makes up clues that are true of its solution and read well.
type dealer struct {
	random   *rand.Rand
	level    reason.Level
	solution board.Grid
}

func (d *dealer) clue() board.Clue {
	for {
		c := d.outline()
		if c.Negative {
			d.deny(c)
		} else {
			d.describe(c)
		}
		if c.Holds(d.solution) && !trivial(c) {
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
func (d *dealer) outline() (c board.Clue) {
	roll := d.random.IntN(20)
	switch {
	case roll < 3, roll < 5 && d.level == reason.Direct:
		first, second := d.random.IntN(9), d.random.IntN(9)
		if roll == 0 && first < second {
			return outline(3, 3, first, second)
		}
		return outline(3, 3, first)
	case roll < 9:
		c = outline(3, 1, 3*d.random.IntN(3))
		c.Negative = roll >= 6
	case roll < 16:
		c = d.pair()
	case roll < 18:
		c = d.triple()
	default:
		c = outline(1, 2, 0, 1)
		c.Negative = true
	}
	if d.random.IntN(2) == 0 {
		return transpose(c)
	}
	return c
}

func (d *dealer) pair() board.Clue {
	switch line := 3 * d.random.IntN(3); d.random.IntN(8) {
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

func (d *dealer) triple() board.Clue {
	if shape := d.random.IntN(6); shape < 4 {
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

// describe fills in the marks from one place in the solution.
func (d *dealer) describe(c board.Clue) {
	shifts := c.Shifts()
	for range d.random.IntN(shifts.Len()) {
		shifts &= shifts - 1
	}
	for i, m := range c.Marks {
		c.Marks[i].Charms = d.blur(d.solution[shifts.First()+m.At], 2)
	}
}

// deny fills in the marks at random, seldom naming a charm: that would say too little.
func (d *dealer) deny(c board.Clue) {
	for i := range c.Marks {
		c.Marks[i].Charms = d.blur(d.random.IntN(9), 6)
	}
}

// blur returns the charm itself once in so many times, else its colour or shape.
func (d *dealer) blur(charm, times int) board.Set {
	switch {
	case d.random.IntN(times) == 0:
		return board.One(charm)
	case d.random.IntN(2) == 0:
		return board.Row(charm / 3)
	}
	return board.Column(charm % 3)
}

// trivial reports a denial that names one charm twice, which every grid obeys.
func trivial(c board.Clue) bool {
	return len(c.Marks) == 2 && c.Marks[0].Charms.Len() == 1 && c.Marks[0].Charms == c.Marks[1].Charms
}
