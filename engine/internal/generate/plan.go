package generate

import (
	"math"
	"slices"

	"werewolf/engine/internal/logic"
)

// drawRoles picks the solution. Every set of werewolves of an allowed size is
// as likely as any other, which leaves a guesser the least to go on.
func (s *search) drawRoles() {
	for {
		wolves := logic.Set(s.random.Uint64()) & s.village
		if s.config.MinWolves <= wolves.Len() && wolves.Len() <= s.config.MaxWolves {
			s.target = logic.Solution{Wolves: wolves, Shill: logic.NoShill}
			break
		}
	}
	if s.config.Variant == logic.Shill {
		s.target.Shill = s.drawMember(s.village &^ s.target.Wolves)
	}
}

// drawForms gives every clue its length and its forms. The roles play no
// part, but for the counterweight of spurns.
func (s *search) drawForms() {
	const formDraws = 8
	c, testimonies := s.config, s.clues[:s.config.Villagers]
	total := s.drawLengths()
	counts, unpaired := c.MaxCountStatements, total-c.MinPairStatements
	if s.cramped && s.wholeVillageAtOnce() {
		counts = 0 // varyForm could not get rid of them
	}
	spare := c.ComplexityBudget - total*c.cheapestStatement()
	first := s.intN(c.Villagers) // whoever comes last may find the counts or the budget spent
	for i := range testimonies {
		speaker := (first + i) % c.Villagers
		clue := testimonies[speaker]
		counted := false
		for j := range clue.length {
			form := s.drawForm(unpaired > 0, counts > 0 && !counted)
			for k := 0; k < formDraws && (s.spurns(speaker, form) || s.echoes(clue.claims[:j], form)); k++ {
				form = s.drawForm(unpaired > 0, counts > 0 && !counted)
			}
			for costOf(form)-c.cheapestStatement() > spare {
				form = s.drawForm(false, false)
			}
			spare -= costOf(form) - c.cheapestStatement()
			if !form.IsPair() {
				unpaired--
			}
			if form.HasScope() {
				counts, counted = counts-1, true
			}
			clue.claims[j] = claim{form: form}
		}
	}
	for i := c.Villagers; i < len(s.clues); i++ {
		s.clues[i].length = 1
		s.clues[i].claims[0] = claim{form: s.drawFactForm()}
	}
}

// echoes reports whether a speaker has used the form already, which reads badly.
// Accusations have no other forms to turn to.
func (s *search) echoes(said []claim, form logic.Form) bool {
	return !s.config.Accusations && slices.ContainsFunc(said, func(c claim) bool { return c.form == form })
}

// drawLengths returns the number of statements in all the testimonies.
func (s *search) drawLengths() int {
	c, total := s.config, 0
	least := c.shortestTestimony()
	for i := range c.Villagers {
		s.clues[i].length = least + s.intN(c.MaxStatements-least+1)
		total += s.clues[i].length
	}
	for {
		tooFew, tooMany := total < c.MinPairStatements, total*c.cheapestStatement() > c.ComplexityBudget
		if !tooFew && !tooMany {
			if c.Accusations && s.cramped && s.intN(2) == 0 {
				s.clues[s.intN(c.Villagers)].length = 0
			}
			return total
		}
		switch clue := s.clues[s.intN(c.Villagers)]; {
		case tooFew && clue.length < c.MaxStatements:
			clue.length++
			total++
		case tooMany && clue.length > least:
			clue.length--
			total--
		}
	}
}

// drawFactForm keeps to the forms that tell least if the request is cramped.
func (s *search) drawFactForm() logic.Form {
	switch {
	case !s.cramped || s.config.Accusations || s.config.Difficulty == Easy:
		return s.drawForm(true, !s.config.NoCountStatements)
	case s.config.NoCountStatements:
		return logic.Imp
	}
	return logic.CountLE + logic.Form(s.intN(2))
}

func (s *search) drawForm(mayLeavePairs, mayCount bool) logic.Form {
	const oneCountIn = 6
	switch {
	case s.config.Accusations && s.intN(5) < 2: // about the share of werewolves, lest they be named more often
		return logic.Wolf
	case s.config.Accusations:
		return logic.Human
	case !mayLeavePairs:
	case s.config.Variant == logic.Shill && s.intN(3) == 0:
		// Without plain accusations, hardly any narrow step gets past the shill.
		return logic.Wolf + logic.Form(s.intN(2))
	case mayCount && s.intN(oneCountIn) == 0:
		return logic.CountEq + logic.Form(s.intN(5))
	}
	return logic.Imp + logic.Form(s.intN(6))
}

// varyForm returns the form unchanged, unless the request is cramped. Then it
// may return a like one, if that keeps within the budget.
func (s *search) varyForm(speaker int, form logic.Form) logic.Form {
	if !s.cramped {
		return form
	}
	return s.likeForm(speaker, form)
}

func (s *search) likeForm(speaker int, form logic.Form) logic.Form {
	if s.wholeVillageAtOnce() && s.config.Variant == logic.HalfTruth && form.IsPair() && s.config.ComplexityBudget == math.MaxInt {
		// Such puzzles turn out to be mostly "if" and never "neither".
		if s.intN(8) < 3 {
			return logic.Imp
		}
		return logic.Imp + logic.Form(s.intN(5))
	}
	if s.intN(2) != 0 {
		return form
	}
	other := form
	switch {
	case form.IsAtom():
		other = logic.Wolf + logic.Form(s.intN(2))
	case form.IsPair():
		other = logic.Imp + logic.Form(s.intN(6))
	}
	if costOf(other) > costOf(form) && s.config.ComplexityBudget != math.MaxInt || !s.isFact(speaker) && s.spurns(speaker, other) {
		return form
	}
	return other
}

// costOf is the Cost of a generated statement of this form.
func costOf(form logic.Form) int {
	switch {
	case form.IsAtom():
		return 1
	case form.IsSymmetric():
		return 2
	case form.IsPair():
		return 3
	case form.HasCount():
		return 4
	}
	return 5
}

// reshuffleForms swaps forms between villagers of the same role. That frees a
// search that is stuck, and leaves each role with the forms that it drew.
func (s *search) reshuffleForms() {
	n := s.config.Villagers
	for range 2 * n {
		v, w := s.intN(n), s.intN(n)
		a, b := s.clues[v], s.clues[w]
		if s.target.Role(v) != s.target.Role(w) || a.length == 0 || b.length == 0 {
			continue
		}
		x, y := &a.claims[s.intN(a.length)], &b.claims[s.intN(b.length)]
		if x.form.HasScope() && b.hasCount() || y.form.HasScope() && a.hasCount() ||
			s.echoes(b.claims[:b.length], x.form) || s.echoes(a.claims[:a.length], y.form) {
			continue
		}
		*x, *y = *y, *x
	}
}

func (c *clue) hasCount() bool {
	return slices.ContainsFunc(c.claims[:c.length], func(c claim) bool { return c.form.HasScope() })
}
