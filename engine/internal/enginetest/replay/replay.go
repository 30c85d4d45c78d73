// Package replay checks proofs for tests. It reads their English and tries each
// sentence by brute force with the plain evaluator. It shares no code with prove
// or narrate, but like narrate it gets the wording of statements from english.
package replay

import (
	"errors"
	"fmt"

	"werewolf/engine/internal/logic"
)

// Step is a step of a proof as its reader gets it.
type Step struct {
	Villager int
	Role     string
	Uses     []int
	Text     string
}

// Checker checks the proofs of one puzzle.
type Checker struct {
	puzzle   logic.Puzzle
	solution logic.Solution
	names    []string
	pronouns []string
	worlds   []world // none past maxWorlds villagers
}

// world is a way to hand out the roles that the facts allow.
type world struct{ broken, wrong logic.Set }

const maxWorlds = 18

// New returns a checker. A villager's pronoun is "she", "he" or empty. Past 18
// villagers it checks the sentences, but not that steps are minimal or cheapest.
func New(p logic.Puzzle, solution logic.Solution, names, pronouns []string) *Checker {
	c := &Checker{puzzle: p, solution: solution, names: names, pronouns: pronouns}
	n := p.Villagers()
	if n > maxWorlds {
		return c
	}
	for wolves := range logic.Set(1) << n {
		for shill := logic.NoShill; shill < n; shill++ {
			s := logic.Solution{Wolves: wolves, Shill: shill}
			if !p.HasValidRoles(s) || p.BrokenFact(s) >= 0 {
				continue
			}
			w := world{broken: p.BrokenTestimonies(s)}
			for v := range n {
				if s.Role(v) != solution.Role(v) {
					w.wrong = w.wrong.With(v)
				}
			}
			c.worlds = append(c.worlds, w)
		}
	}
	return c
}

// Proof checks every step and the difficulty. Unless cheapest is set, the steps
// need only be minimal.
func (c *Checker) Proof(steps []Step, difficulty string, cheapest bool) error {
	var settled logic.Set
	width := 0
	for i, step := range steps {
		if err := c.Step(settled, step, cheapest); err != nil {
			return fmt.Errorf("step %d: %w\n%s", i+1, err, step.Text)
		}
		settled, width = settled.With(step.Villager), max(width, len(step.Uses))
	}
	if settled != logic.Everyone(c.puzzle.Villagers()) {
		return errors.New("someone is never settled")
	}
	// Knowing more never makes a step use more testimonies, so taking the cheapest
	// step first gives the easiest grade.
	want := []string{"easy", "medium", "hard", "fiendish"}[min(max(width, 2), 5)-2]
	if difficulty != want {
		return fmt.Errorf("the difficulty is %s, not %s", want, difficulty)
	}
	return nil
}

// Step checks one step for a reader who knows the settled villagers.
func (c *Checker) Step(settled logic.Set, step Step, cheapest bool) error {
	uses := logic.SetOf(step.Uses...)
	switch {
	case settled.Has(step.Villager):
		return errors.New("the villager is settled already")
	case step.Role != c.solution.Role(step.Villager).String():
		return errors.New("the role is wrong")
	}
	if err := c.read(settled, step); err != nil || c.worlds == nil {
		return err
	}
	var live []world
	for _, w := range c.worlds {
		if w.wrong&settled == 0 {
			live = append(live, w)
		}
	}
	sure := func(uses logic.Set) logic.Set {
		left := logic.Everyone(len(c.names)) &^ settled
		for _, w := range live {
			if w.broken&uses == 0 {
				left &^= w.wrong
				if left == 0 {
					break
				}
			}
		}
		return left
	}
	if !sure(uses).Has(step.Villager) {
		return errors.New("the step does not follow from its testimonies")
	}
	for speaker := range uses.All() {
		if sure(uses.Without(speaker)).Has(step.Villager) {
			return fmt.Errorf("testimony %d is not needed", speaker)
		}
	}
	for fewer := logic.Set(0); cheapest && fewer < 1<<len(c.names); fewer++ {
		if fewer.Len() == uses.Len()-1 && sure(fewer) != 0 {
			return fmt.Errorf("the testimonies %v give a cheaper step", fewer.Slice())
		}
	}
	return nil
}
