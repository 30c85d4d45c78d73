package grid

import (
	"context"
	"errors"

	"werewolf/engine"
)

type Proof struct {
	Difficulty engine.Difficulty `json:"difficulty"`
	Score      float64           `json:"score"`
	Steps      []Step            `json:"proof"`
}
type Step struct {
	Cell  int    `json:"cell"`
	Charm Charm  `json:"charm"`
	Uses  []int  `json:"uses"`
	Text  string `json:"text"`
}

func Generate(context.Context, engine.Difficulty, uint64) (*Verified, error) {
	return nil, errors.ErrUnsupported
}
func (v *Verified) Proof(context.Context) (Proof, error) { return Proof{}, errors.ErrUnsupported }
func (v *Verified) NextStep(context.Context, []int) (Step, error) {
	return Step{}, errors.ErrUnsupported
}
func (v *Verified) Clues() []string              { return make([]string, len(v.clues)) }
func (v *Verified) Text() string                 { return "" }
func (v *Verified) Markdown() string             { return "" }
func (v *Verified) MarshalJSON() ([]byte, error) { return nil, errors.ErrUnsupported }
