// Package gridkind puts the engine's grid puzzles behind the kind interface.
package gridkind

import (
	"context"
	"encoding/json"
	"slices"
	"strings"

	"werewolf/bot/internal/card"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/engine"
	"werewolf/engine/grid"
)

// maxClues is as many as a pasted code may have, and as a card can show.
const maxClues = 16

// Kind is the grid of nine charms.
type Kind struct{}

// body is what is stored.
type body struct {
	Puzzle grid.Puzzle `json:"puzzle"`
	Scene  kind.Scene  `json:"scene"`
}

// Name implements kind.Kind.
func (Kind) Name() string { return "grid" }

// Format implements kind.Kind.
func (Kind) Format() string { return "grid" }

// Make implements kind.Kind.
func (Kind) Make(ctx context.Context, spec kind.Spec) (kind.Puzzle, error) {
	if spec.AsksForVillage() {
		return nil, say.Refuse("A grid has no villagers, variant or facts. Give just a difficulty.")
	}
	verified, err := grid.Generate(ctx, engine.Difficulty(spec.Difficulty), spec.Seed)
	if err != nil {
		return nil, err
	}
	return newPuzzle(ctx, verified, kind.NewGateScene(spec.Seed))
}

// Load implements kind.Kind.
func (Kind) Load(ctx context.Context, data []byte) (kind.Puzzle, error) {
	var stored body
	if err := json.Unmarshal(data, &stored); err != nil {
		return nil, err
	}
	return stored.verify(ctx)
}

func (b body) verify(ctx context.Context) (kind.Puzzle, error) {
	verified, err := grid.Verify(ctx, b.Puzzle)
	if err != nil {
		return nil, err
	}
	return newPuzzle(ctx, verified, b.Scene)
}

// Owns implements kind.Decoder.
func (Kind) Owns(code string) bool { return strings.HasPrefix(strings.ToUpper(code), "G") }

// Decode implements kind.Decoder.
func (Kind) Decode(ctx context.Context, code string, spec kind.Spec) (kind.Puzzle, error) {
	decoded, err := grid.ParseCode(code)
	if err != nil {
		return nil, kind.RefusalFor(err)
	}
	if len(decoded.Clues) > maxClues {
		return nil, kind.TooLong()
	}
	return kind.CheckPasted(body{decoded, kind.NewGateScene(spec.Seed)}.verify(ctx))
}

const (
	side  = 3
	cells = side * side
	tries = 3
	rule  = "Hang all nine on the gate, three by three: a moon, a key and a star in each of red, green and blue."
)

type puzzle struct {
	verified *grid.Verified
	proof    grid.Proof
	steps    [][]engine.Sentence
	scene    kind.Scene
	clues    []string
	code     string
}

func newPuzzle(ctx context.Context, verified *grid.Verified, scene kind.Scene) (kind.Puzzle, error) {
	proof, steps, err := verified.ProofSentences(ctx)
	if err != nil {
		return nil, err
	}
	return &puzzle{verified, proof, steps, scene, verified.Clues(), verified.Code()}, nil
}

func (p *puzzle) Body() ([]byte, error) {
	return json.Marshal(body{Puzzle: p.verified.Puzzle(), Scene: p.scene})
}

func (p *puzzle) label() string { return string(p.proof.Difficulty) + " · grid" }

func (p *puzzle) Present() kind.Presentation {
	return kind.Presentation{
		Label:  p.label(),
		Lines:  append(say.Lines(say.Text(p.scene.Opening)), p.clueLines()...),
		Prompt: say.Line("Tap *Play*, or type `/werewolf answer` and the nine charms, row by row: `red moon, green key` and so on, or `rm gk` for short."),
		HowTo: []string{
			say.Plain("There are nine charms, all different. {rule} Every clue is true, only one arrangement fits, and you never need to guess.", say.Word("rule", rule)),
			"Start with the clues that leave the fewest places. “A key” or “a red charm” means at least one of the three.",
			say.Plain("On your board, tap a place and then a charm. You can also note just a colour or a shape. When all nine hang, tap Answer. You have {tries} {tries|answer|answers}.", say.Number("tries", tries)),
		},
		GuessNoun: kind.Answer, Tries: tries, Code: p.code,
		Banner: kind.Card{
			Alt: say.Plain("The {count} {count|clue|clues} to the gate of {village}, drawn as numbered patterns of charms. A pattern on red stripes must not appear. The message gives each in words.",
				say.Word("village", p.scene.Village), say.Number("count", len(p.clues))),
			Draw: func(title string) ([]byte, error) { return p.card(title).Banner() },
		},
		Card: kind.Card{
			Alt: say.Plain("The gate of {village} by moonlight, with {count} {count|clue|clues} drawn as patterns. The message gives each in words.",
				say.Word("village", p.scene.Village), say.Number("count", len(p.clues))),
			Draw: func(title string) ([]byte, error) { return p.card(title).Puzzle() },
		},
	}
}

func (p *puzzle) clueLines() []view.Line {
	var clues []view.Line
	for i, clue := range p.clues {
		clues = append(clues, say.Line("*Clue {number}.* {clue}", say.Number("number", i+1), say.Word("clue", clue)))
	}
	return say.Paragraphs(say.Lines(say.Text(rule)), clues)
}

func (p *puzzle) Explain() kind.Explanation {
	solution := p.verified.Solution()
	answer := say.Plain("The charms hung as {charms}.", say.Word("charms", describe(solution)))
	explanation := kind.Explanation{Answer: answer}
	for _, step := range p.steps {
		explanation.Steps = append(explanation.Steps, kind.ProseOf(step))
	}
	explanation.Card = kind.Card{
		Alt:  say.Plain("The gate of {village} at dawn. {answer}", say.Word("village", p.scene.Village), say.Word("answer", answer)),
		Draw: func(title string) ([]byte, error) { return p.card(title).Solution(solution) },
	}
	return explanation
}

// describe names nine charms, row by row.
func describe(charms grid.Solution) string {
	var rows []string
	for row := range slices.Chunk(charms[:], side) {
		rows = append(rows, row[0].Name()+", "+row[1].Name()+", "+row[2].Name())
	}
	return strings.Join(rows, " / ")
}

func (p *puzzle) card(title string) card.Grid {
	drawn := card.Grid{Header: card.Header{Title: title, Label: p.label(), Place: p.scene.Village, Seed: p.scene.Seed()}}
	for i, clue := range p.verified.Puzzle().Clues {
		drawn.Clues = append(drawn.Clues, card.GridClue{Clue: clue, Text: p.clues[i]})
	}
	return drawn
}
