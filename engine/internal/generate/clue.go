package generate

import (
	"slices"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/truth"
)

// clue is a testimony or a fact.
type clue struct {
	length int
	claims [MaxStatements]claim
	tables [MaxStatements]truth.Mask // of the claims
	fits   truth.Mask                // the worlds that the clue allows
}

func (s *search) isFact(i int) bool { return i >= s.config.Villagers }

// speakers returns the villagers who are not silent.
func (s *search) speakers() (speakers logic.Set) {
	for v := range s.config.Villagers {
		if s.clues[v].length > 0 {
			speakers = speakers.With(v)
		}
	}
	return speakers
}

func (s *search) swap(i int, with **clue) { s.clues[i], *with = *with, s.clues[i] }

// vary redraws one claim of clue i into s.draft, or now and then all of them.
func (s *search) vary(i int) bool {
	first, last := 0, s.clues[i].length-1
	if last < 0 {
		return false
	}
	if j := s.intN(2*last + 3); j/2 <= last {
		first, last = j/2, j/2
	}
	return s.redraw(s.draft, i, first, last)
}

// redraw fills the draft with clue i, and with new operands for its claims from
// first to last. It reports whether that fits the solution and is worth saying.
func (s *search) redraw(draft *clue, i, first, last int) bool {
	const draws = 6
	old := s.clues[i]
	draft.length, draft.claims = old.length, old.claims
	truthful := s.isFact(i) || s.target.Role(i) == logic.RoleHuman
	for try := 0; ; try++ {
		if try == draws {
			return false
		}
		s.work += drawWork
		for j := first; j <= last; j++ {
			if try == 0 || !truthful || !draft.claims[j].holds(s.target.Wolves) {
				draft.claims[j] = s.drawClaim(s.varyForm(old.claims[j].form), i)
			}
		}
		if s.fitsRole(draft, truthful) {
			break
		}
	}
	if draft.claims == old.claims {
		return false
	}
	for j := range draft.length {
		if j < first || j > last {
			copy(draft.tables[j], old.tables[j])
			continue
		}
		s.work += drawWork + tableWork*len(draft.tables[j])
		s.tabulate(draft.tables[j], draft.claims[j])
		if s.saidElsewhere(i, draft.claims[j].about, draft.tables[j]) {
			return false
		}
	}
	return s.fit(draft, i)
}

func (s *search) fitsRole(c *clue, truthful bool) bool {
	truths := 0
	for _, claim := range c.claims[:c.length] {
		if claim.holds(s.target.Wolves) {
			truths++
		}
	}
	if truthful {
		return truths == c.length
	}
	return truths < c.length && (truths > 0 || s.config.Variant != logic.HalfTruth)
}

// saidElsewhere reports whether a clue other than i has a claim with this
// table. There are too few accusations for speakers not to share them.
func (s *search) saidElsewhere(i int, about logic.Set, table truth.Mask) bool {
	for k := range s.clues {
		if k == i || s.config.Accusations && (!s.isFact(i) || !s.isFact(k)) {
			continue
		}
		other := s.clues[k]
		for j := range other.length {
			if other.claims[j].about == about && slices.Equal(other.tables[j], table) {
				return true
			}
		}
	}
	return false
}

// fit works out the worlds that the draft allows as clue i. It refuses a
// testimony that no human could give, or with a claim that follows from the rest.
func (s *search) fit(draft *clue, i int) bool {
	words := len(draft.tables[0])
	if s.isFact(i) {
		for at := 0; at < len(draft.fits); at += words {
			copy(draft.fits[at:], draft.tables[0])
		}
		return true
	}
	var human uint64
	var adds [MaxStatements]uint64 // where each claim alone is false
	for w, wolf := range s.wolf[i] {
		a, b, c := draft.tables[0][w], ^uint64(0), ^uint64(0)
		some := a
		if draft.length > 1 {
			b = draft.tables[1][w]
			some |= b
		}
		if draft.length > 2 {
			c = draft.tables[2][w]
			some |= c
		}
		all := a & b & c
		human |= all &^ wolf
		adds[0] |= b & c &^ a
		adds[1] |= a & c &^ b
		adds[2] |= a & b &^ c
		fits := wolf ^ all
		if s.config.Variant == logic.HalfTruth {
			fits &= some
		}
		for at := w; at < len(draft.fits); at += words {
			draft.fits[at] = fits
		}
		if s.config.Variant == logic.Shill {
			draft.fits[i*words+w] = ^all
		}
	}
	return human != 0 && !slices.Contains(adds[:draft.length], 0)
}

// fillClues gives every clue its first operands, and reports whether it could.
func (s *search) fillClues() bool {
	const draws = 25
	for i := range s.clues {
		for j := range s.clues[i].length {
			s.clues[i].claims[j].about = 0
		}
	}
	first := s.intN(len(s.clues))
	for k := range s.clues {
		i := (first + k) % len(s.clues)
		if s.clues[i].length == 0 {
			copy(s.clues[i].fits, s.worlds)
			continue
		}
		for try := 0; !s.redraw(s.draft, i, 0, s.clues[i].length-1); try++ {
			if try == draws {
				return false
			}
		}
		s.swap(i, &s.draft)
	}
	return true
}

func (s *search) puzzle() logic.Puzzle {
	n := s.config.Villagers
	p := logic.Puzzle{Variant: s.config.Variant, Statements: make([][]logic.Statement, n)}
	for i := range s.clues {
		statements := make([]logic.Statement, s.clues[i].length)
		for j := range statements {
			statements[j] = s.clues[i].claims[j].statement(s.village)
		}
		if s.isFact(i) {
			p.Facts = append(p.Facts, statements...)
		} else {
			p.Statements[i] = statements
		}
	}
	return p
}
