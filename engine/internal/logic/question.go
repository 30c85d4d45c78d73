package logic

// Question is a puzzle to solve in part, or under a further condition.
type Question struct {
	Puzzle
	// Unheard are the speakers whose testimony, or silence, is left out. They may
	// have any role.
	Unheard  Set
	NotShill Set
}

// Fits reports whether s answers the question.
func (q Question) Fits(s Solution) bool {
	return q.HasValidRoles(s) && !q.NotShill.Has(s.Shill) && q.BrokenFact(s) < 0 && q.BrokenTestimonies(s)&^q.Unheard == 0
}
