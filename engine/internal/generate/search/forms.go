package search

import (
	"slices"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/generate/candidate"
	"werewolf/engine/internal/logic"
)

// drawForms gives every clue its length and its forms. The roles play no part,
// except through rejectsForm.
func (s *search) drawForms() {
	const redraws = 8
	c := &s.Config
	lengths, total := c.DrawLengths(s.random.intN)
	if c.Accusations && s.relaxConstraints && s.random.intN(2) == 0 {
		lengths[s.random.intN(c.Villagers)] = 0
	}
	// What the settings still leave room for.
	counts, nonPairs, spare := c.MaxCountStatements, total-c.MinPairStatements, c.SpareCost(total)
	if s.relaxConstraints && s.wholeVillage {
		counts = 0 // drawSimilarForm could not get rid of them
	}
	first := s.random.intN(c.Villagers) // whoever comes last may find no room left
	for i := range c.Villagers {
		speaker := (first + i) % c.Villagers
		clue := s.Clues[speaker]
		for clue.Length = 0; clue.Length < lengths[speaker]; clue.Length++ {
			mayCount := counts > 0 && !hasCount(clue)
			form := s.drawForm(nonPairs > 0, mayCount)
			for k := 0; k < redraws && (s.rejectsForm(speaker, form) || s.repeatsForm(clue, form)); k++ {
				form = s.drawForm(nonPairs > 0, mayCount)
			}
			for c.ExtraCost(form) > spare {
				form = s.drawForm(false, false)
			}
			spare -= c.ExtraCost(form)
			if !form.IsPair() {
				nonPairs--
			}
			if form.HasScope() {
				counts--
			}
			clue.Statements[clue.Length] = candidate.Statement{Form: form}
		}
	}
	for _, fact := range s.Clues[c.Villagers:] {
		fact.Length, fact.Statements[0] = 1, candidate.Statement{Form: s.drawFactForm()}
	}
}

func (s *search) pick(forms ...logic.Form) logic.Form { return forms[s.random.intN(len(forms))] }

func (s *search) drawForm(mayLeavePairs, mayCount bool) logic.Form {
	form := s.drawUsualForm(mayLeavePairs, mayCount)
	if s.Config.Misleading {
		return s.misleadingForm(form)
	}
	return form
}

func (s *search) drawUsualForm(mayLeavePairs, mayCount bool) logic.Form {
	switch {
	case s.Config.Accusations:
		// Two in five is about the share of werewolves, so they are named no more than others.
		return s.pick(logic.Wolf, logic.Wolf, logic.Human, logic.Human, logic.Human)
	case mayLeavePairs && s.Config.Shaped():
		if _, percent := s.atoms(); s.random.intN(100) < percent {
			return s.pick(generate.AtomForms()...)
		}
	case mayLeavePairs && s.Config.Variant == logic.Shill && s.random.intN(3) == 0:
		// Without plain accusations, hardly any narrow step gets past the shill.
		return s.pick(generate.AtomForms()...)
	}
	return generate.DrawPairOrCount(s.random.intN, mayLeavePairs && mayCount)
}

// drawFactForm keeps to the forms that tell least once constraints are relaxed.
func (s *search) drawFactForm() logic.Form {
	switch {
	case !s.relaxConstraints || s.Config.Accusations || s.Config.Difficulty == generate.Easy:
		return s.drawForm(true, !s.Config.NoCountStatements)
	case s.Config.NoCountStatements:
		return logic.Imp
	}
	return s.pick(logic.CountLE, logic.CountGE)
}

// drawSimilarForm returns the form, or half the time any with as many operands,
// if that keeps within the budget.
func (s *search) drawSimilarForm(speaker int, form logic.Form) logic.Form {
	hasBudget := s.Config.ComplexityBudget != generate.NoBudget
	if s.wholeVillage && s.Config.Variant == logic.HalfTruth && form.IsPair() && !hasBudget {
		// Such puzzles turn out to be mostly "if" and never "neither".
		if s.random.intN(8) < 3 {
			return logic.Imp
		}
		return s.pick(logic.Imp, logic.ImpNot, logic.Eq, logic.Xor, logic.Or)
	}
	other := form
	switch {
	case s.random.intN(2) != 0:
		return form
	case form.IsAtom():
		other = s.pick(generate.AtomForms()...)
	case form.IsPair():
		other = s.pick(generate.PairForms()...)
	}
	if hasBudget && s.Config.ExtraCost(other) > s.Config.ExtraCost(form) || !s.Facts.Has(speaker) && s.rejectsForm(speaker, other) {
		return form
	}
	return other
}

// reshuffleForms swaps forms between villagers of the same role. That frees a
// search that is stuck, and leaves each role with the forms that it drew.
func (s *search) reshuffleForms() {
	n := s.Config.Villagers
	for range 2 * n {
		v, w := s.random.intN(n), s.random.intN(n)
		a, b := s.Clues[v], s.Clues[w]
		if s.Target.Role(v) != s.Target.Role(w) || a.Length == 0 || b.Length == 0 {
			continue
		}
		x, y := &a.Statements[s.random.intN(a.Length)], &b.Statements[s.random.intN(b.Length)]
		doublesCount := x.Form.HasScope() && hasCount(b) || y.Form.HasScope() && hasCount(a)
		if doublesCount || s.repeatsForm(b, x.Form) || s.repeatsForm(a, y.Form) {
			continue
		}
		*x, *y = *y, *x
	}
}

// repeatsForm reports whether the clue has the form already, which reads badly.
// Accusations have no other forms to turn to.
func (s *search) repeatsForm(clue *candidate.Clue, form logic.Form) bool {
	return !s.Config.Accusations && slices.ContainsFunc(clue.Said(), func(said candidate.Statement) bool { return said.Form == form })
}

func hasCount(clue *candidate.Clue) bool {
	return slices.ContainsFunc(clue.Said(), func(said candidate.Statement) bool { return said.Form.HasScope() })
}
