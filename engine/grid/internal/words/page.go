package words

import (
	"werewolf/engine/grid/internal/board"
	"werewolf/engine/internal/english/page"
)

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
