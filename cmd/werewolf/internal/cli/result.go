package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"werewolf/engine"
	"werewolf/engine/grid"
)

type status string

const (
	statusNone     status = "none"
	statusUnique   status = "unique"
	statusMultiple status = "multiple"
	statusUnknown  status = "unknown"
)

// listing is the solutions that are shown for a puzzle of any kind.
type listing[S engine.Solution | grid.Solution] struct {
	Status    status `json:"status"`
	Solutions []S    `json:"solutions"`
	truncated bool
}

func newListing[S engine.Solution | grid.Solution](found []S, most int) (listing[S], error) {
	switch shown := min(len(found), most); {
	case shown > maxListed:
		return listing[S]{}, fmt.Errorf("too many solutions to list: use a --max-solutions of at most %d", maxListed)
	case len(found) == 0:
		return listing[S]{Status: statusNone, Solutions: []S{}}, nil
	case len(found) == 1:
		return listing[S]{Status: statusUnique, Solutions: found}, nil
	default:
		return listing[S]{Status: statusMultiple, Solutions: found[:shown], truncated: len(found) > most}, nil
	}
}

// summary is the sentence that stands before one or more solutions.
func (l listing[S]) summary() string {
	switch {
	case l.Status == statusUnique:
		return "One solution."
	case l.truncated:
		return fmt.Sprintf("Several solutions. Showing %d; raise --max-solutions for more.", len(l.Solutions))
	}
	return fmt.Sprintf("%d solutions.", len(l.Solutions))
}

// prover is a verified puzzle of any kind.
type prover[P any] interface {
	ProofSentences(context.Context) (P, [][]engine.Sentence, error)
}

// prove returns a proof, or why there is none. A puzzle too hard to explain is valid input, not an error.
func prove[P any](ctx context.Context, verified prover[P]) (_ *P, steps [][]engine.Sentence, noProof string, _ error) {
	proof, steps, err := verified.ProofSentences(ctx)
	if errors.Is(err, engine.ErrTooHard) {
		return nil, nil, err.Error(), nil
	}
	return &proof, steps, "", err
}

// stepText gives each sentence a line, with what follows from a supposition set under it.
func stepText(step []engine.Sentence) string {
	lines := make([]string, len(step))
	for i, sentence := range step {
		lines[i] = strings.Repeat("  ", sentence.Depth) + sentence.Text
	}
	return strings.Join(lines, "\n")
}

// numbered lists items under a heading, after an empty line. An item's later lines align with its first.
func numbered[T any](heading string, items []T, text func(T) string) string {
	var out strings.Builder
	fmt.Fprintf(&out, "\n%s\n", heading)
	for i, item := range items {
		number := fmt.Sprintf("  %d. ", i+1)
		out.WriteString(number + strings.ReplaceAll(text(item), "\n", "\n"+strings.Repeat(" ", len(number))) + "\n")
	}
	return out.String()
}

// result is what "solve" prints for one puzzle. Its JSON is its fields.
type result interface{ text() string }
