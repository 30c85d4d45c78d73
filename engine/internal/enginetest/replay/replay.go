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
	width    int     // cached by leastWidth; -1 until then
}

// world is a way to hand out the roles that the facts allow.
type world struct{ broken, wrong logic.Set }

const maxWorlds = 18

// New returns a checker. A villager's pronoun is "she", "he" or empty. Past 18
// villagers it checks the sentences, but not that steps are minimal or cheapest.
func New(p logic.Puzzle, solution logic.Solution, names, pronouns []string) *Checker {
	c := &Checker{puzzle: p, solution: solution, names: names, pronouns: pronouns, width: -1}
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
// need only be minimal. No step may argue what an earlier one has shown.
func (c *Checker) Proof(steps []Step, difficulty string, cheapest bool) error {
	var settled logic.Set
	var earlier history
	width := 0
	for i, step := range steps {
		if err := c.step(settled, step, &earlier, cheapest); err != nil {
			return fmt.Errorf("step %d: %w\n%s", i+1, err, step.Text)
		}
		settled, width = settled.With(step.Villager), max(width, len(step.Uses))
	}
	if settled != logic.Everyone(c.puzzle.Villagers()) {
		return errors.New("someone is never settled")
	}
	if cheapest && width != c.leastWidth() {
		return fmt.Errorf("the widest step uses %d testimonies, where %d would do", width, c.leastWidth())
	}
	if c.puzzle.Inquest {
		width++
	}
	want := []string{"easy", "medium", "hard", "fiendish"}[min(max(width, 2), 5)-2]
	if difficulty != want {
		return fmt.Errorf("the difficulty is %s, not %s", want, difficulty)
	}
	return nil
}

// Step checks one step for a reader who knows only the settled villagers.
func (c *Checker) Step(settled logic.Set, step Step, cheapest bool) error {
	return c.step(settled, step, new(history), cheapest)
}

func (c *Checker) step(settled logic.Set, step Step, earlier *history, cheapest bool) error {
	uses := logic.SetOf(step.Uses...)
	switch {
	case settled.Has(step.Villager):
		return errors.New("the villager is settled already")
	case step.Role != c.solution.Role(step.Villager).String():
		return errors.New("the role is wrong")
	case c.puzzle.Inquest && uses&^settled != 0:
		return errors.New("the step uses a testimony that has not been heard")
	}
	if err := c.read(settled, step, earlier); err != nil || c.worlds == nil {
		return err
	}
	live := c.live(settled)
	if !c.sure(live, settled, uses).Has(step.Villager) {
		return errors.New("the step does not follow from its testimonies")
	}
	for speaker := range uses.All() {
		if c.sure(live, settled, uses.Without(speaker)).Has(step.Villager) {
			return fmt.Errorf("testimony %d is not needed", speaker)
		}
	}
	if cheapest {
		return c.checkChoice(settled, step)
	}
	return nil
}
