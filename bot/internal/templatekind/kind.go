// Package templatekind puts the puzzles of templates behind the kind interface.
package templatekind

import (
	"context"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"time"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/engine/template"
)

const (
	// patience leaves a command the time to store the puzzle, and a daily to fall back on another.
	patience = 8 * time.Second
	// draws is how many puzzles may prove too long for a message before giving up.
	draws    = 5
	maxLines = view.MaxLines - 20
)

// Kind is the puzzles of one template.
type Kind struct{ Template *template.Template }

// body is what is stored. It is the whole puzzle, which so outlives any change to its template.
type body struct {
	Template  string     `json:"template"`
	Text      string     `json:"text"`
	Questions []question `json:"questions"`
	// Sky varies the picture, and Dice the hint. Neither follows from the other.
	Sky  uint64 `json:"sky"`
	Dice int    `json:"dice"`
}

type question struct {
	Text    string   `json:"text"`
	Options []string `json:"options,omitempty"`
	Answer  string   `json:"answer"`
}

// Name implements kind.Kind.
func (k Kind) Name() string { return k.Template.Name() }

// Format implements kind.Kind.
func (Kind) Format() string { return "template" }

// Make implements kind.Kind.
func (k Kind) Make(ctx context.Context, spec kind.Spec) (kind.Puzzle, error) {
	if spec.AsksForVillage() || spec.Difficulty != "" {
		return nil, say.OldRefuse("`kind:{}` takes no other options.", k.Name())
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	for draw := range uint64(draws) {
		made, err := k.Template.Generate(ctx, spec.Seed+draw)
		if err != nil {
			// The cause names a file and a formula, which are the operator's business.
			return nil, errors.Join(say.OldRefuse("I couldn't make a `{}` puzzle. Try again, or tell whoever runs me.", k.Name()), kind.ErrFaulty, err)
		}
		random := rand.New(rand.NewPCG(spec.Seed, 1))
		stored := body{Template: k.Name(), Text: made.Text(), Sky: random.Uint64N(1 << 16), Dice: random.IntN(1 << 16)}
		for _, q := range made.Questions() {
			stored.Questions = append(stored.Questions, question{Text: q.Text, Options: q.Options, Answer: q.Answer})
		}
		p, err := newPuzzle(stored)
		if err != nil {
			return nil, err
		}
		if kind.Fits(p) && len(p.Present().Lines) <= maxLines {
			return p, nil
		}
	}
	return nil, say.OldRefuse("`{}` puzzles are too long for one message. Ask whoever runs me to shorten the template.", k.Name())
}

// Load implements kind.Kind.
func (Kind) Load(_ context.Context, data []byte) (kind.Puzzle, error) {
	var stored body
	if err := json.Unmarshal(data, &stored); err != nil {
		return nil, err
	}
	return newPuzzle(stored)
}
