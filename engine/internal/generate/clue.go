package generate

import (
	"slices"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/truth"
)

// clue is a testimony or a fact.
type clue struct {
	length  int
	claims  [MaxStatements]claim
	tables  [MaxStatements]truth.Mask // of the claims
	digests [MaxStatements]uint64     // equal for equivalent claims, and seldom otherwise
	fits    truth.Mask                // the worlds that the clue allows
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
// The caller checks isNews, which costs too much to spend on every draft.
func (s *search) redraw(draft *clue, i, first, last int) bool {
	old := s.clues[i]
	draft.length, draft.claims, draft.digests = old.length, old.claims, old.digests
	if !s.drawClaims(draft, i, first, last) {
		return false
	}
	for j := range draft.length {
		table := draft.tables[j]
		if j < first || j > last {
			if table[0] = old.tables[j][0]; len(table) > 1 { // a call costs more than one word
				copy(table, old.tables[j])
			}
			continue
		}
		s.work += drawWork + tableWork*len(table)
		s.tabulate(table, &draft.claims[j])
		draft.digests[j] = table[0] + uint64(draft.claims[j].about)
	}
	return s.fit(draft, i)
}

// drawClaims draws the claims from first to last so that the draft suits the
// role of its speaker.
func (s *search) drawClaims(draft *clue, i, first, last int) bool {
	const draws = 6
	least, most := draft.length, draft.length // of its claims are true
	if s.target.Wolves.Has(i) || s.target.Shill == i {
		least, most = 0, most-1
		if s.config.Variant == logic.HalfTruth {
			least = 1
		}
	}
	kept := 0
	for j := range draft.length {
		if j < first || j > last {
			kept += draft.claims[j].truth(s.target.Wolves)
		}
	}
	// A verdict is ruled out here only if no other draw could make up for it.
	want := verdicts{ifTrue: uint16((kept - most) >> 63), ifFalse: ^uint16((kept + last - first - least) >> 63)}
	for range draws {
		s.work += drawWork
		truths, drawn := kept, true
		for j := first; j <= last && drawn; j++ {
			c := &draft.claims[j]
			drawn = s.drawClaim(c, s.varyForm(i, s.clues[i].claims[j].form), i, want)
			truths += c.truth(s.target.Wolves)
		}
		if drawn && least <= truths && truths <= most {
			return true
		}
	}
	return false
}

// isNews reports whether the draft differs from clue i, and repeats nothing
// from another clue. There are too few accusations for speakers not to share them.
func (s *search) isNews(draft *clue, i int) bool {
	changed := false
	for j := range draft.length {
		if draft.claims[j] == s.clues[i].claims[j] {
			continue
		}
		changed = true
		digest := draft.digests[j]
		for k, other := range s.clues {
			if other.digests[0] != digest && other.digests[1] != digest && other.digests[2] != digest {
				continue
			}
			if k == i || s.config.Accusations && (!s.isFact(i) || !s.isFact(k)) {
				continue
			}
			for l := range other.length {
				if other.claims[l].about == draft.claims[j].about && slices.Equal(other.tables[l], draft.tables[j]) {
					return false
				}
			}
		}
	}
	return changed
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
		for try := 0; !s.redraw(s.draft, i, 0, s.clues[i].length-1) || !s.isNews(s.draft, i); try++ {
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
