package gridkind

import (
	"context"
	"slices"
	"strconv"
	"strings"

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

func note(charm grid.Charm) string {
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
	return []string{"", "🔴 ", "🟢 ", "🔵 "}[charm.Colour] + note(charm)
}

func (p *puzzle) Board(marks string) kind.Board {
	charms := unpack(marks)
	var gate []view.Line
	for i, name := range []string{"Top", "Middle", "Bottom"} {
		row := charms[i*side:]
		gate = append(gate, say.OldLine("*{}:* {} | {} | {}", name, note(row[0]), note(row[1]), note(row[2])))
	}
	board, prompt := kind.Board{Keys: cellKeys(charms), Submit: "Answer"}, say.Text("Tap a place, then a charm.")
	if cell, chosen := chosenCell(marks); chosen {
		board, prompt = kind.Board{Keys: charmKeys(cell, charms)}, say.OldLine("What hangs at the *{}*?", grid.CellName(cell))
	}
	board.Lines = say.Paragraphs(p.clueLines(), gate, say.Lines(prompt))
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

// hang moves a charm from wherever else it was.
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
		return "", say.OldRefuse("Hang all nine first: the {} has no charm yet.", grid.CellName(cell))
	}
	return canonical(charms)
}

func (p *puzzle) Hint(ctx context.Context, marks string) (kind.Hint, error) {
	charms, solution := unpack(marks), p.verified.Solution()
	var right []int
	wrong := -1
	for cell, charm := range charms {
		truth := solution[cell]
		if charm == truth {
			right = append(right, cell)
		} else if wrong < 0 && (charm.Colour != grid.AnyColour && charm.Colour != truth.Colour || charm.Shape != grid.AnyShape && charm.Shape != truth.Shape) {
			wrong = cell
		}
	}
	if len(right) == cells {
		return kind.Hint{Topic: "done", Nudge: "Every charm is in its place. Give your answer!"}, nil
	}
	step, err := p.verified.NextStep(ctx, right)
	if err != nil {
		return kind.Hint{}, err
	}
	hint := kind.Hint{Topic: "step " + strconv.Itoa(step.Cell), Nudge: nudge(step), Step: say.Prose{{step.Text}}}
	if wrong >= 0 {
		hint.Topic = "mark " + strconv.Itoa(wrong) + charms[wrong].String()
		hint.Nudge = "Your mark at the " + grid.CellName(wrong) + " is wrong."
		if charms[wrong] = (grid.Charm{}); wrong != step.Cell {
			hint.Step = hint.Step.Prepend(say.Plain("I've cleared the {cell}.", say.Word("cell", grid.CellName(wrong))))
		}
	}
	hint.Marks = pack(hang(charms, step.Cell, step.Charm))
	return hint, nil
}

func nudge(step grid.Step) string {
	numbers := make([]string, len(step.Uses))
	for i, clue := range step.Uses {
		numbers[i] = strconv.Itoa(clue + 1)
	}
	read := "Read clues " + say.List(numbers, "and") + " together."
	switch len(numbers) {
	case 0:
		read = "Look at which charms are left."
	case 1:
		read = "Read clue " + strings.Join(numbers, "") + ", with what you already know."
	}
	return read + " That is enough to settle the " + grid.CellName(step.Cell) + "."
}
