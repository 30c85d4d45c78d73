package gridkind

import (
	"slices"
	"strconv"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/engine/grid"
)

// Marks are nine packed charms, whole or not, then the digit of the cell being filled, if one is.
// A move is a cell's digit to choose it, or that and a charm to fill it, with x for "any".

func chosenCell(marks string) (int, bool) {
	if len(marks) != 2*cells+1 {
		return 0, false
	}
	return int(marks[2*cells] - '0'), true
}

// place is the value of {place} in a message.
func place(cell int) say.Value { return say.Word("place", grid.CellName(cell)) }

func markText(charm grid.Charm) string {
	switch {
	case isWhole(charm):
		return charm.Name()
	case charm.Colour != grid.AnyColour:
		return []string{"red", "green", "blue"}[charm.Colour-1] + " ?"
	case charm.Shape != grid.AnyShape:
		return "? " + []string{"moon", "key", "star"}[charm.Shape-1]
	}
	return "empty"
}

func label(charm grid.Charm) string {
	return []string{"", "🔴 ", "🟢 ", "🔵 "}[charm.Colour] + markText(charm)
}

func (p *puzzle) Board(marks string) kind.Board {
	charms := unpack(marks)
	row := func(i int) say.Value {
		return say.Word("row", markText(charms[i*side])+" | "+markText(charms[i*side+1])+" | "+markText(charms[i*side+2]))
	}
	rows := say.Lines(say.Line("*Top:* {row}", row(0)), say.Line("*Middle:* {row}", row(1)), say.Line("*Bottom:* {row}", row(2)))
	board, prompt := kind.Board{Keys: cellKeys(charms), Submit: "Answer"}, say.Line("Tap a place, then a charm.")
	if cell, chosen := chosenCell(marks); chosen {
		board, prompt = kind.Board{Keys: charmKeys(cell, charms)}, say.Line("What hangs at the *{place}*?", place(cell))
	}
	board.Lines = kind.Fixed(say.Paragraphs(p.clueLines(), rows, say.Lines(prompt)))
	return board
}

func cellKeys(charms grid.Solution) [][]kind.Key {
	var keys []kind.Key
	for cell, charm := range charms {
		key := kind.Key{Move: strconv.Itoa(cell), Label: label(charm)}
		if charm == (grid.Charm{}) {
			key.Label = grid.CellName(cell)
		}
		keys = append(keys, key)
	}
	return slices.Collect(slices.Chunk(keys, side))
}

// charmKeys has a row for each colour and a column for each shape, and one more of each for "any".
func charmKeys(cell int, charms grid.Solution) [][]kind.Key {
	var rows [][]kind.Key
	for _, colour := range []byte("rgbx") {
		var row []kind.Key
		for _, shape := range []byte("123x") {
			charm := charmOf(colour, shape)
			key := kind.Key{Move: strconv.Itoa(cell) + string([]byte{colour, shape}), Label: label(charm)}
			if isWhole(charm) && !slices.Contains(charms[:], charm) {
				key.Tone = view.Primary
			}
			row = append(row, key)
		}
		rows = append(rows, row)
	}
	return rows
}

func (p *puzzle) Mark(marks, move string) string {
	if move == "" || move[0] < '0' || move[0] >= '0'+cells {
		return marks
	}
	charms := unpack(marks)
	switch len(move) {
	case 1:
		return pack(charms) + move
	case 3:
		return pack(hang(charms, int(move[0]-'0'), charmOf(move[1], move[2])))
	}
	return marks
}

// hang puts a charm in a cell, and takes it out of any other.
func hang(charms grid.Solution, cell int, charm grid.Charm) grid.Solution {
	if old := slices.Index(charms[:], charm); old >= 0 && isWhole(charm) {
		charms[old] = grid.Charm{}
	}
	charms[cell] = charm
	return charms
}

func (p *puzzle) Guess(marks string) (string, error) {
	charms := unpack(marks)
	if cell := slices.IndexFunc(charms[:], func(c grid.Charm) bool { return !isWhole(c) }); cell >= 0 {
		return "", say.Refuse("Hang all nine first: the {place} has no charm yet.", place(cell))
	}
	return canonical(charms)
}

func (p *puzzle) Hint(marks, nudged string) (kind.Hint, error) {
	charms := unpack(marks)
	steps := make([]kind.ProofStep, len(p.proof.Steps))
	for i, step := range p.proof.Steps {
		steps[i] = kind.ProofStep{Subject: step.Cell, Right: charms[step.Cell] == step.Charm}
		if isWhole(charms[step.Cell]) {
			steps[i].Mark = charms[step.Cell].Name()
		}
	}
	at, reached, hint := kind.PickStep(steps, nudged)
	if at < 0 {
		return hint.Done("Every charm is in its place. Give your answer!", marks), nil
	}
	step := p.proof.Steps[at]
	hint.Nudge, hint.Step, hint.Marks = nudge(step), kind.ProseOf(p.steps[at]), pack(hang(charms, step.Cell, step.Charm))
	return hint.Correcting(say.Plain("Your mark at the {place} is wrong.", place(step.Cell)), reached), nil
}

func nudge(step grid.Step) string {
	numbers := make([]string, len(step.Uses))
	for i, clue := range step.Uses {
		numbers[i] = strconv.Itoa(clue + 1)
	}
	clues := say.Word("clues", say.List(numbers, "and"))
	switch len(numbers) {
	case 0:
		return say.Plain("Look at which charms are left. That is enough to settle the {place}.", place(step.Cell))
	case 1:
		return say.Plain("Read clue {clues}, with what you already know. That is enough to settle the {place}.", clues, place(step.Cell))
	}
	return say.Plain("Read clues {clues} together. That is enough to settle the {place}.", clues, place(step.Cell))
}
