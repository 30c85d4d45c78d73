package search

import (
	"werewolf/engine/internal/generate/candidate"
	"werewolf/engine/internal/logic"
)

// swap exchanges clue i for another. A second call undoes the first.
func (s *search) swap(i int, with **candidate.Clue) { s.Clues[i], *with = *with, s.Clues[i] }

// fillClues draws whom every statement names, and reports whether it could.
func (s *search) fillClues() bool {
	const retries = 25
	for _, clue := range s.Clues {
		for j := range clue.Length {
			clue.Statements[j].About = 0 // so that nothing counts as a repeat of it
		}
	}
	first := s.random.intN(len(s.Clues))
	for k := range s.Clues {
		i := (first + k) % len(s.Clues)
		if s.Clues[i].Length == 0 {
			copy(s.Clues[i].Allows, s.Worlds)
			continue
		}
		for try := 0; !s.redraw(i, 0, s.Clues[i].Length-1) || !s.IsChangedAndUnique(s.trial, i); try++ {
			if try == retries {
				return false
			}
		}
		s.swap(i, &s.trial)
	}
	return true
}

// vary is redraw for one statement of clue i or, half as often as for each one,
// for all of them.
func (s *search) vary(i int) bool {
	length := s.Clues[i].Length
	if length == 0 {
		return false
	}
	if j := s.random.intN(2*length+1) / 2; j < length {
		return s.redraw(i, j, j)
	}
	return s.redraw(i, 0, length-1)
}

// redraw makes s.trial a copy of clue i in which the statements from first to
// last name other villagers. It reports whether that fits the target and is worth
// saying. IsChangedAndUnique is left to the caller, who seldom needs to ask.
func (s *search) redraw(i, first, last int) bool {
	old, trial := s.Clues[i], s.trial
	trial.Length, trial.Statements, trial.Hashes = old.Length, old.Statements, old.Hashes
	if !s.drawStatements(i, first, last) {
		return false
	}
	for j, table := range trial.Tables[:trial.Length] {
		if j < first || j > last {
			table[0] = old.Tables[j][0]
			if len(table) > 1 { // copying one word would cost a call
				copy(table, old.Tables[j])
			}
			continue
		}
		s.Work += drawWork + tableWork*len(table)
		s.Tabulate(trial, j)
	}
	return s.ComputeAllows(trial, i)
}

// drawStatements draws the statements of s.trial from first to last, so that as
// many are true as the role of speaker i calls for.
func (s *search) drawStatements(i, first, last int) bool {
	const draws = 6
	old, said := s.Clues[i], s.trial.Said()
	leastTrue, mostTrue := len(said), len(said)
	if s.Target.Wolves.Has(i) || s.Target.Shill == i {
		leastTrue, mostTrue = 0, len(said)-1
		if s.Config.Variant == logic.HalfTruth {
			leastTrue = 1
		}
	}
	keptTrue := 0
	for j := range said {
		if j < first || j > last {
			keptTrue += int(candidate.Bit(said[j].True))
		}
	}
	// A truth value is ruled out only if no other new statement could make up for it.
	mayBeTrue, mayBeFalse := keptTrue < mostTrue, keptTrue+last-first >= leastTrue
	for range draws {
		s.Work += drawWork
		trues, drawn := keptTrue, true
		for j := first; j <= last && drawn; j++ {
			form := old.Statements[j].Form
			if s.relaxConstraints {
				form = s.drawSimilarForm(i, form)
			}
			switch {
			case s.Config.Street && !s.Facts.Has(i):
				drawn = s.drawStreetClue(j, i, mayBeTrue, mayBeFalse)
			case s.Config.Misleading && !s.Facts.Has(i):
				drawn = s.drawMisleading(&said[j], form, i, mayBeTrue, mayBeFalse)
			default:
				drawn = s.drawStatement(&said[j], form, i, 0, mayBeTrue, mayBeFalse)
			}
			trues += int(candidate.Bit(said[j].True))
		}
		if drawn && leastTrue <= trues && trues <= mostTrue {
			return true
		}
	}
	return false
}

// drawStatement draws a statement of the form whose truth under the target is
// one of those allowed, and reports whether it found one. The statement
// is never true in every world, or false in every world.
func (s *search) drawStatement(
	into *candidate.Statement, form logic.Form, speaker int, unnamed logic.Set, mayBeTrue, mayBeFalse bool,
) bool {
	nameable := s.Village &^ unnamed
	if !s.Config.SelfReference {
		nameable &^= 1 << (speaker & 63)
	}
	if form.HasScope() {
		s.drawCount(into, form, speaker, nameable)
		return into.True && mayBeTrue || !into.True && mayBeFalse
	}
	*into = candidate.Statement{Form: form, Rows: candidate.Rows(form)}
	rows := into.Rows*uint16(candidate.Bit(mayBeTrue)) | ^into.Rows*uint16(candidate.Bit(mayBeFalse))
	// While the opening is built, 31 draws in 32 keep to its villagers.
	if near := nameable & s.opening.focus; near != 0 && near.Len() > 1 && s.random.intN(32) > 0 && s.drawOperands(into, near, rows) {
		return true
	}
	return s.drawOperands(into, nameable, rows)
}

// drawOperands names villagers whose roles make one of the rows. It picks the
// row first, in proportion to the ways to make it, so that no draw is wasted.
func (s *search) drawOperands(into *candidate.Statement, among logic.Set, rows uint16) bool {
	byRole := [2]logic.Set{among &^ s.Target.Wolves, among & s.Target.Wolves}
	weight := s.weights.rest
	if s.opening.focus != 0 {
		weight = s.weights.opening
	}
	sizes := [2]int{byRole[0].Len(), byRole[1].Len()}
	humans, wolves := sizes[0]*weight.human, sizes[1]*weight.wolf
	noWolf, oneWolf, twoWolves := humans*(humans-weight.human), humans*wolves, wolves*(wolves-weight.wolf)
	isAtom := into.Form.IsAtom()
	if isAtom {
		noWolf, oneWolf, twoWolves = humans, 0, wolves
	}
	// The running totals of the ways to make rows 0 to 3.
	end0 := noWolf * int(rows&1)
	end1 := end0 + oneWolf*int(rows>>1&1)
	end2 := end1 + oneWolf*int(rows>>2&1)
	total := end2 + twoWolves*int(rows>>3&1)
	if total == 0 {
		return false
	}
	word := s.random.source.Uint64()
	way := take(&word, total)
	row := candidate.Bit(way >= end0) + candidate.Bit(way >= end1) + candidate.Bit(way >= end2)
	roleA, roleB := row&1, row>>1&1
	a := nth(byRole[roleA], take(&word, sizes[roleA]))
	b, about := a, logic.Set(1)<<(a&63)
	if !isAtom {
		b = nth(byRole[roleB]&^about, take(&word, sizes[roleB]-int(candidate.Bit(roleA == roleB))))
	}
	into.A, into.B, into.About, into.True = a, b, about|1<<(b&63), into.When(int(row)) != 0
	return true
}

// drawCount keeps to scopes that are short to say. Of six draws, one counts the
// village, one everyone else, three count three villagers, and one four.
func (s *search) drawCount(into *candidate.Statement, form logic.Form, speaker int, nameable logic.Set) {
	scope := s.Village
	choice := s.random.intN(6)
	if s.Config.Shaped() && s.Config.Villagers > 6 {
		choice = max(choice, 2) // a proof would have to list too many roles
	}
	switch {
	case choice == 0 || nameable.Len() < 3: // a scope of two would restate a pair form
	case choice == 1 && s.Config.Villagers > 3:
		scope = s.Village.Without(speaker)
	default:
		scope = 0
		for range min(3+choice/5, nameable.Len()) {
			scope = scope.With(s.random.member(nameable &^ scope))
		}
	}
	count := 0
	if form.HasCount() {
		least, most := 1, min(scope.Len()-1, max(s.Config.MaxWolves, s.Config.Villagers/2)+1)
		if form == logic.CountGE && scope == s.Village {
			least = 2 // everyone knows that there is a werewolf
		}
		count = least + s.random.intN(most-least+1)
	}
	*into = candidate.Statement{Form: form, IsCount: true, Count: uint8(count), Rows: uint16(form.Totals(count)), About: scope}
	into.True = into.When((scope & s.Target.Wolves).Len()) != 0
}
