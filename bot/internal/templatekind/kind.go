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
	// generateTimeout leaves a command time to store the puzzle, and a daily time to fall back on another.
	generateTimeout = 8 * time.Second
	// maxAttempts is how many puzzles may prove too long for a message before giving up.
	maxAttempts = 5
	maxLines    = view.MaxLines - 20
)

// Kind is the puzzles of one template.
type Kind struct{ Template *template.Template }

// body is what is stored. It holds the whole puzzle, so that changing the template does not change it.
type body struct {
	Template  string     `json:"template"`
	Text      string     `json:"text"`
	Questions []question `json:"questions"`
	// Two separate seeds, so that the public picture reveals nothing about the hint.
	PictureSeed uint64 `json:"sky"`
	HintSeed    int    `json:"dice"`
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
	name := say.Word("name", k.Name())
	if spec.AsksForVillage() || spec.Difficulty != "" {
		return nil, say.Refuse("`kind:{name}` takes no other options.", name)
	}
	ctx, cancel := context.WithTimeout(ctx, generateTimeout)
	defer cancel()
	for attempt := range uint64(maxAttempts) {
		made, err := k.Template.Generate(ctx, spec.Seed+attempt)
		if err != nil {
			// The cause names a file and a formula, so it goes to the log and not to the player.
			return nil, errors.Join(say.Refuse("I couldn't make a `{name}` puzzle. Try again, or tell whoever runs me.", name), kind.ErrFaulty, err)
		}
		random := rand.New(rand.NewPCG(spec.Seed, 1))
		stored := body{Template: k.Name(), Text: made.Text(), PictureSeed: random.Uint64N(1 << 16), HintSeed: random.IntN(1 << 16)}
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
	return nil, say.Refuse("`{name}` puzzles are too long for one message. Ask whoever runs me to shorten the template.", name)
}

// Load implements kind.Kind.
func (Kind) Load(_ context.Context, data []byte) (kind.Puzzle, error) {
	var stored body
	if err := json.Unmarshal(data, &stored); err != nil {
		return nil, err
	}
	return newPuzzle(stored)
}
