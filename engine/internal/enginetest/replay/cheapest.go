package replay

import (
	"errors"
	"slices"
	"strings"

	"werewolf/engine/internal/logic"
)

// checkChoice objects to a sound step if an easier one was to be had. A step may
// use more testimonies than the cheapest to be shorter, but not if a fact gives
// a role, not to split into cases, and not beyond the puzzle's difficulty.
func (c *Checker) checkChoice(settled logic.Set, step Step) error {
	splits := strings.Contains(step.Text, "There are two cases.")
	byFact, byTestimony := c.directMoves(settled)
	if (byFact || byTestimony) && (splits || strings.Contains(step.Text, "uppose ")) {
		return errors.New("the step supposes, although there is a direct move")
	}
	if (byFact || splits || len(step.Uses) > c.leastWidth()) && c.sureFromAny(settled, len(step.Uses)-1) != 0 {
		return errors.New("fewer testimonies give a step")
	}
	return nil
}

// directMoves looks for the plainest moves: a statement that the settled roles
// show to be a lie, or a true one that leaves a single role open and decides it.
// With a shill to find, neither need settle anyone.
func (c *Checker) directMoves(settled logic.Set) (byFact, byTestimony bool) {
	if c.puzzle.Variant == logic.Shill && !settled.Has(c.solution.Shill) {
		return false, false
	}
	wolves := c.solution.Wolves
	open := func(s logic.Statement) logic.Set { return s.Involves(len(c.names)) &^ settled }
	decides := func(s logic.Statement) bool { return open(s).Len() == 1 && !s.Eval(wolves^open(s)) }
	isLie := func(s logic.Statement) bool { return open(s) == 0 && !s.Eval(wolves) }
	for speaker, testimony := range c.puzzle.Statements {
		trusted := settled.Has(speaker) && c.solution.Role(speaker) == logic.RoleHuman
		suspected := !settled.Has(speaker) && !c.puzzle.Inquest
		if trusted && slices.ContainsFunc(testimony, decides) || suspected && slices.ContainsFunc(testimony, isLie) {
			byTestimony = true
		}
	}
	return slices.ContainsFunc(c.puzzle.Facts, decides), byTestimony
}

// leastWidth returns how many testimonies the widest step of any proof must
// use. Knowing more never makes a step need more, so the order is free.
func (c *Checker) leastWidth() int {
	if c.width >= 0 {
		return c.width
	}
	c.width = 0
	for settled := logic.Set(0); settled.Len() < len(c.names); {
		more := c.sureFromAny(settled, c.width)
		if more == 0 {
			c.width++
		}
		settled |= more
	}
	return c.width
}

// sureFromAny returns some villagers whose roles so many testimonies decide, if
// there are any.
func (c *Checker) sureFromAny(settled logic.Set, testimonies int) logic.Set {
	live := c.live(settled)
	for uses := range logic.Set(1) << len(c.names) {
		unheard, tooFew := c.puzzle.Inquest && uses&^settled != 0, !c.puzzle.Inquest && uses.Len() < testimonies
		if uses.Len() > testimonies || unheard || tooFew {
			continue
		}
		if sure := c.sure(live, settled, uses); sure != 0 {
			return sure
		}
	}
	return 0
}

// live returns the worlds that get the settled villagers right.
func (c *Checker) live(settled logic.Set) (live []world) {
	for _, w := range c.worlds {
		if w.wrong&settled == 0 {
			live = append(live, w)
		}
	}
	return live
}

// sure returns the other villagers whose roles these testimonies decide.
func (c *Checker) sure(live []world, settled, uses logic.Set) logic.Set {
	left := logic.Everyone(len(c.names)) &^ settled
	for _, w := range live {
		if w.broken&uses == 0 {
			left &^= w.wrong
		}
		if left == 0 {
			break
		}
	}
	return left
}
