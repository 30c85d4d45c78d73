package logic

// Eval reports whether the statement is true when exactly these villagers are
// the werewolves.
func (s Statement) Eval(wolves Set) bool {
	switch {
	case s.form == Wolf:
		return wolves.Has(s.number)
	case s.form == Human:
		return !wolves.Has(s.number)
	case s.form == Not:
		return !s.operands[0].Eval(wolves)
	case s.form.IsPair():
		return s.form.Join(s.operands[0].Eval(wolves), s.operands[1].Eval(wolves))
	case s.form.IsStreet():
		return s.evalStreet(wolves)
	case s.all:
		return s.form.Admits(wolves.Len(), s.number)
	}
	return s.form.Admits((wolves & s.scope).Len(), s.number)
}

// Consistent reports whether s solves the puzzle.
func (p Puzzle) Consistent(s Solution) bool {
	return p.HasValidRoles(s) && p.BrokenFact(s) < 0 && p.BrokenTestimonies(s) == 0
}

// HasValidRoles reports whether s has the roles that the variant calls for,
// ignoring the statements: werewolves from this village, and a shill, who is not one
// of them, in the shill variant alone.
func (p Puzzle) HasValidRoles(s Solution) bool {
	village := Everyone(p.Villagers())
	if s.Wolves&^village != 0 {
		return false
	}
	if p.Variant != Shill {
		return s.Shill == NoShill
	}
	return (village &^ s.Wolves).Has(s.Shill)
}

// BrokenFact returns the index of the first fact that s makes false, or -1.
func (p Puzzle) BrokenFact(s Solution) int {
	for i, fact := range p.Facts {
		if !fact.Eval(s.Wolves) {
			return i
		}
	}
	return -1
}

// BrokenTestimonies returns the speakers whose testimony does not fit the role
// that s gives them.
func (p Puzzle) BrokenTestimonies(s Solution) Set {
	var broken Set
	for speaker := range p.Statements {
		if !p.TestimonyFits(speaker, s) {
			broken = broken.With(speaker)
		}
	}
	return broken
}

// TestimonyFits reports whether the speaker, in the role that s gives them,
// could have said what they said.
func (p Puzzle) TestimonyFits(speaker int, s Solution) bool {
	var truths, lies int
	for _, statement := range p.Statements[speaker] {
		if statement.Eval(s.Wolves) {
			truths++
		} else {
			lies++
		}
	}
	switch s.Role(speaker) {
	case RoleHuman:
		return lies == 0
	case RoleShill:
		return lies > 0
	default:
		silent := truths+lies == 0
		return silent || lies > 0 && (p.Variant != HalfTruth || truths > 0)
	}
}
