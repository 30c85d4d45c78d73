package search

import (
	"slices"

	"werewolf/engine/internal/generate/candidate"
	"werewolf/engine/internal/logic"
)

// wording is a sentence without its names. It takes the place of the form in what an attempt
// draws apart from the roles, since "both are werewolves" is false far more often than "exactly one is".
type wording struct {
	form   logic.Form
	number uint8
}

// clueKind is wordings that read alike, each as often as it should be drawn.
type clueKind struct {
	most     int // in one puzzle
	wordings []wording
}

func clueKinds() []clueKind {
	return []clueKind{
		{3, []wording{{logic.Wolf, 0}, {logic.Human, 0}}},
		{3, []wording{{logic.Neighbours, 0}, {logic.Neighbours, 1}, {logic.Neighbours, 1}, {logic.Neighbours, 2}}},
		{3, []wording{{logic.Nearest, 1}, {logic.Nearest, 1}, {logic.Nearest, 2}, {logic.Nearest, 2}, {logic.Nearest, 3}}},
		{3, []wording{{logic.Between, 0}, {logic.Between, 0}, {logic.Between, 1}, {logic.Between, 1}, {logic.Between, 2}}},
		{2, []wording{{logic.MoreBefore, 0}, {logic.MoreAfter, 0}, {logic.AsMany, 0}}},
		{1, []wording{{logic.Apart, 0}, {logic.Adjacent, 0}}},
		{1, []wording{{logic.CountEq, 0}}}, // its number is left to the search, as it has no names to change
	}
}

// listStreetClues returns all that is worth saying in each wording.
func (s *search) listStreetClues() map[wording][]candidate.Listed {
	lists := map[wording][]candidate.Listed{}
	add := func(w wording, statement logic.Statement) { lists[w] = append(lists[w], s.NewListed(statement)) }
	for k := s.Config.MinWolves; k <= s.Config.MaxWolves; k++ {
		add(wording{logic.CountEq, 0}, logic.CountAll(logic.CountEq, k))
	}
	for _, kind := range clueKinds() {
		for _, w := range slices.Compact(kind.wordings) {
			for houses := logic.Set(0); w.form.IsStreet() && houses <= s.Village; houses++ {
				if houses.Len() != w.form.Houses() {
					continue
				}
				if statement := logic.Street(w.form, houses, int(w.number)); s.isWorthSaying(statement) {
					add(w, statement)
				}
			}
		}
	}
	return lists
}

// isWorthSaying leaves out a clue about one villager, which is an accusation in disguise, and a long stretch or a short side.
func (s *search) isWorthSaying(statement logic.Statement) bool {
	const longestStretch = 4
	about := statement.Involves(s.Config.Villagers).Len()
	before, after := statement.Sides(s.Config.Villagers)
	switch statement.Form() { //nolint:exhaustive // the others may be said of any house
	case logic.Between:
		return 2 <= about && about <= longestStretch
	case logic.MoreBefore, logic.MoreAfter, logic.AsMany:
		return min(before.Len(), after.Len()) >= 2
	}
	return about >= 2
}

// dealWordings is drawForms for a street. It deals the kinds from a deck, which keeps each within its limit.
func (s *search) dealWordings() {
	var deck []clueKind
	for _, kind := range clueKinds() {
		deck = append(deck, slices.Repeat([]clueKind{kind}, kind.most)...)
	}
	n := s.Config.Villagers
	var twice logic.Set
	for s.Config.MaxStatements > 1 && twice.Len() < min(n/2, len(deck)-n) {
		twice = twice.With(s.random.intN(n))
	}
	for speaker, clue := range s.Clues[:n] {
		clue.Length = 1 + int(candidate.Bit(twice.Has(speaker)))
		for j := range clue.Length {
			at := s.random.intN(len(deck))
			w := deck[at].wordings[s.random.intN(len(deck[at].wordings))]
			deck = slices.Delete(deck, at, at+1)
			if s.Config.Misleading {
				w.form = s.misleadingForm(w.form)
			}
			clue.Statements[j] = candidate.Statement{Form: w.form, Count: w.number}
		}
	}
	s.Clues[n].Length = 1
}

// drawStreetClue is drawStatement for a street. It keeps the wording of into.
func (s *search) drawStreetClue(into *candidate.Statement, speaker int, mayBeTrue, mayBeFalse bool) bool {
	w := wording{into.Form, into.Count}
	if w.form == logic.CountEq {
		w.number = 0
	}
	list, total := s.street[w], 0
	for i := range list {
		said := list[i].Said(s.Target.Wolves)
		// Only a clue that looks along the whole street may count its speaker.
		countsSpeaker := said.About.Has(speaker) && w.number+uint8(w.form.Houses()) > 0 && w.form.NumberKey() != ""
		if countsSpeaker || said.True && !mayBeTrue || !said.True && !mayBeFalse {
			continue
		}
		weight := 1 + 2*int(candidate.Bit(list[i].Houses().Has(speaker))) // "my neighbours" is the easiest to read
		if total += weight; s.random.intN(total) < weight {
			*into = said
		}
	}
	return total > 0
}

// moveHouses gives every villager of a street another house, with their role and their wordings. Some wordings cannot
// be true, or false, where the werewolves first lived. To give those up would tie wordings to roles.
func (s *search) moveHouses(round int) {
	const roundsAStreet = 4
	if !s.Config.Street || round%roundsAStreet != roundsAStreet-1 {
		return
	}
	target := s.Target
	for v := range s.Config.Villagers {
		w := s.random.intN(v + 1)
		s.Clues[v], s.Clues[w] = s.Clues[w], s.Clues[v]
		if target.Wolves.Has(v) != target.Wolves.Has(w) {
			target.Wolves ^= logic.SetOf(v, w)
		}
	}
	s.SetTarget(target)
	s.grader.NoteTarget()
}
