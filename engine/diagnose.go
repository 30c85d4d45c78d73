package engine

import (
	"context"
	"errors"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
	"werewolf/engine/internal/solve/bounded"
	"werewolf/engine/internal/solve/clash"
)

// Diagnosis is what can be said of a puzzle, however many solutions it has.
type Diagnosis struct {
	// Clash is set if there is no solution, and then nothing else is.
	Clash *Clash `json:"clash,omitzero"`
	// Settled has a step for each villager whose role is the same in every
	// solution. The last steps lack Text and Uses if they are too hard to explain.
	Settled []Step `json:"settled,omitzero"`
	// Sentences are those of each step in Settled.
	Sentences [][]Sentence `json:"-"`
	// Open are the other villagers.
	Open []int `json:"open,omitzero"`
}

// Clash is some testimonies and facts that no roles fit, whatever else is said.
// In the shill variant a silence counts as a testimony.
type Clash struct {
	Testimonies []int `json:"testimonies"` // by speaker
	Facts       []int `json:"facts"`       // by index
	// Minimal tells that none can be dropped, and Smallest that no fewer clash.
	// Both hold unless the budget ran out.
	Minimal  bool `json:"minimal"`
	Smallest bool `json:"smallest"`
}

// Diagnose tells who is settled in a puzzle with several solutions, and what
// clashes in one with none. It hears every testimony of an inquest from the start.
func Diagnose(ctx context.Context, p Puzzle) (Diagnosis, error) {
	v, err := p.check()
	if err != nil {
		return Diagnosis{}, err
	}
	v.logic.Inquest = false
	found, err := bounded.Solve(metered(ctx), v.logic, 1)
	switch {
	case err != nil:
		return Diagnosis{}, err
	case len(found) == 0:
		smallest, err := v.clash(metered(ctx))
		return Diagnosis{Clash: smallest}, err
	}
	return v.settle(metered(ctx), found[0])
}

func (v village) settle(ctx context.Context, solution logic.Solution) (Diagnosis, error) {
	settled, err := bounded.Settled(ctx, v.logic, solution)
	if err != nil {
		return Diagnosis{}, err
	}
	steps, err := prove.Some(ctx, v.logic, solution, settled)
	if err != nil && !errors.Is(err, ErrTooHard) {
		return Diagnosis{}, err
	}
	d := Diagnosis{
		Settled: []Step{}, Sentences: make([][]Sentence, settled.Len()),
		Open: (logic.Everyone(len(v.names)) &^ settled).Slice(),
	}
	cast := english.NewCast(v.names)
	for i, step := range steps {
		d.Settled, settled = append(d.Settled, v.exportStep(cast, step, &d.Sentences[i])), settled.Without(step.Villager)
	}
	for villager := range settled.All() {
		d.Settled = append(d.Settled, Step{Villager: villager, Role: Role(solution.Role(villager).String()), Uses: []int{}})
	}
	return d, nil
}

// clash numbers the testimonies by speaker, and the facts after them.
func (v village) clash(ctx context.Context) (*Clash, error) {
	p, n := v.logic, len(v.names)
	conditions := make([]int, n+len(p.Facts))
	for i := range conditions {
		conditions[i] = i
	}
	result, err := clash.Find(ctx, conditions, func(chosen []int) (broken []int, fits bool, err error) {
		q := logic.Question{Puzzle: logic.Puzzle{Variant: p.Variant, Statements: p.Statements}, Unheard: logic.Everyone(n)}
		for _, c := range chosen {
			if c < n {
				q.Unheard = q.Unheard.Without(c)
			} else {
				q.Facts = append(q.Facts, p.Facts[c-n])
			}
		}
		if err := bounded.Spend(ctx, 3*len(p.Facts)); err != nil {
			return nil, false, err
		}
		found, err := bounded.Answer(ctx, q, 1)
		if len(found) == 0 {
			return nil, false, err
		}
		broken = p.BrokenTestimonies(found[0]).Slice()
		for i, fact := range p.Facts {
			if !fact.Eval(found[0].Wolves) {
				broken = append(broken, n+i)
			}
		}
		return broken, true, nil
	})
	if err != nil {
		return nil, err
	}
	found := &Clash{[]int{}, []int{}, result.Minimal, result.Smallest}
	for _, c := range result.Conditions {
		if c < n {
			found.Testimonies = append(found.Testimonies, c)
		} else {
			found.Facts = append(found.Facts, c-n)
		}
	}
	return found, nil
}
