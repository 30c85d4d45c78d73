package search

import (
	"math/bits"
	"slices"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/generate/candidate"
	"werewolf/engine/internal/logic"
)

// A street has so few clues of each form that the search cannot keep the forms that it drew. It draws
// a clue's truth, and then a wording in such a way that each is as likely for a lie as for the truth.

// wording is a sentence without its names, with all that is worth saying in it. Its sets hold places in clues.
type wording struct {
	form   logic.Form
	number int
	kind   int // its place in clueKinds
	clues  []candidate.Listed
	// By speaker: the clues that they may use, and those about their own house.
	mayUse, own [generate.MaxTableVillagers]logic.Set
	// kept is the percentage of the draws of a lie, and of a truth, that are kept. "Both are
	// werewolves" can be false on almost any street and true on few, so it would give liars away.
	kept [2]int

	isTrue, suitsDecoy logic.Set // in this round
}

// street holds all that its villagers can say.
type street struct {
	kinds    [numKinds]clueKind
	wordings []*wording
	deck     []*wording // each as often as its weight
	room     int        // for statements, within the limits of the kinds
}

func (s *search) newStreet() *street {
	st := &street{kinds: clueKinds()}
	var inUse [numKinds]bool
	for _, row := range streetRows() {
		least, most, bias := row.number, row.number, row.bias[streetGame(s.Config)]
		if row.form == logic.CountEq && row.number == someWolves {
			most = s.Config.MaxWolves - 1
		} else if row.form == logic.CountEq && row.number == mostWolves {
			least, most = s.Config.MaxWolves, s.Config.MaxWolves
		}
		for number := least; number <= most && bias != never; number++ {
			w := &wording{form: row.form, number: number, kind: kindOf(row.form)}
			s.listClues(w)
			s.balance(w, bias)
			if s.Config.Misleading && w.form == logic.Wolf { // see misleadingForm
				w.kept = [2]int{w.kept[0] / 4, w.kept[1] / 4}
			}
			kind := st.kinds[w.kind]
			st.wordings, st.deck = append(st.wordings, w), append(st.deck, slices.Repeat([]*wording{w}, kind.weight)...)
			if !inUse[w.kind] {
				inUse[w.kind], st.room = true, st.room+kind.most
			}
		}
	}
	return st
}

func (s *search) listClues(w *wording) {
	n := s.Config.Villagers
	for _, statement := range w.statements(n) {
		about := statement.Involves(n)
		for speaker := range n {
			// Only a clue that looks along the whole street may count its speaker.
			if !about.Has(speaker) || about.Len() >= n-1 && w.form != logic.Nearest {
				w.mayUse[speaker] = w.mayUse[speaker].With(len(w.clues))
			}
			if statement.Houses().Has(speaker) {
				w.own[speaker] = w.own[speaker].With(len(w.clues))
			}
		}
		w.clues = append(w.clues, s.NewListed(statement))
	}
}

// balance sets how many draws of a wording are kept, from its bias and from how often it can be a lie and a truth at all.
func (s *search) balance(w *wording, bias int) {
	var able, all [2]int // werewolves and humans, summed over the worlds
	for speaker, wolf := range s.Wolf {
		for i, worlds := range s.Sized {
			var some [2]uint64
			for at := range w.mayUse[speaker].All() {
				some[0], some[1] = some[0]|^w.clues[at].Table[i], some[1]|w.clues[at].Table[i]
			}
			for truth, role := range [...]uint64{wolf[i], ^wolf[i]} {
				able[truth] += bits.OnesCount64(worlds & role & some[truth])
				all[truth] += bits.OnesCount64(worlds & role)
			}
		}
	}
	lie := 1 + 1000*able[0]/all[0]*(100+min(bias, 0))
	truth := 1 + 1000*able[1]/all[1]*(100-max(bias, 0))
	w.kept = [2]int{100 * min(lie, truth) / lie, 100 * min(lie, truth) / truth}
}

// statements leaves out a street clue about one villager, which is an accusation in disguise, and a long stretch or a short side.
func (w *wording) statements(n int) (statements []logic.Statement) {
	const longestStretch = 4
	if w.form == logic.CountEq {
		return []logic.Statement{logic.CountAll(w.form, w.number)}
	}
	for v := 0; v < n && w.form.IsAtom(); v++ {
		statements = append(statements, [...]logic.Statement{logic.Wolf: logic.IsWolf(v), logic.Human: logic.IsHuman(v)}[w.form])
	}
	for houses := logic.Set(0); w.form.IsStreet() && houses < 1<<n; houses++ {
		if houses.Len() != w.form.Houses() {
			continue
		}
		s := logic.Street(w.form, houses, w.number)
		about := s.Involves(n).Len()
		before, after := s.Sides(n)
		shortSide := houses != 0 && w.form.NumberKey() == "" && min(before.Len(), after.Len()) < 2
		if about >= 2 && !shortSide && (w.form != logic.Between || about <= longestStretch) {
			statements = append(statements, s)
		}
	}
	return statements
}

// drawStreetLengths is drawForms for a street. In an inquest up to half have two statements, as far as
// the kinds have room. Each role gets its share of those.
func (s *search) drawStreetLengths() {
	n := s.Config.Villagers
	var twice logic.Set
	if s.Config.Inquest {
		all := min(n/2, s.street.room-n)
		wolves := all * s.Target.Wolves.Len()
		if s.Config.Difficulty == generate.Easy { // a harder case hears its werewolves more, so their share is rounded down
			wolves += s.random.intN(n)
		}
		wolves = max(1, wolves/n)
		for twice.Len() < all {
			among := s.Village &^ s.Target.Wolves
			if twice.Len() < wolves {
				among = s.Target.Wolves
			}
			twice = twice.With(s.random.member(among &^ twice))
		}
	}
	for i, clue := range s.Clues {
		clue.Length = 1 + int(candidate.Bit(twice.Has(i)))
	}
}

// noteRound brings the wordings up to date with the target and the decoy.
func (st *street) noteRound(wolves, decoy logic.Set) {
	for _, w := range st.wordings {
		w.isTrue, w.suitsDecoy = 0, 0
		for i := range w.clues {
			w.isTrue |= logic.Set(candidate.Bit(w.clues[i].Table.Has(int(wolves)))) << i
			w.suitsDecoy |= logic.Set(candidate.Bit(w.clues[i].Table.Has(int(decoy)))) << i
		}
	}
}

// drawStreetClue is drawStatement for statement j of s.trial.
func (s *search) drawStreetClue(j, speaker int, mayBeTrue, mayBeFalse bool) bool {
	const draws = 30
	var used [numKinds]int
	for i, clue := range s.Clues[:s.Config.Villagers] {
		if i == speaker {
			clue = s.trial
		}
		for k := range clue.Length {
			if said := &clue.Statements[k]; said.About != 0 && (i != speaker || k != j) {
				used[kindOf(said.Form)]++
			}
		}
	}
	if s.trial.Length > 1 {
		used[sidesClue]++ // beside another statement, the sides make too long a sentence of a proof
	}
	truth := candidate.Bit(mayBeTrue && (!mayBeFalse || s.random.intN(2) == 0))
	for range draws {
		w := s.street.deck[s.random.intN(len(s.street.deck))]
		fitting := w.mayUse[speaker] & [...]logic.Set{^w.isTrue, w.isTrue}[truth]
		if fitting == 0 || used[w.kind] >= s.street.kinds[w.kind].most || s.random.intN(100) >= w.kept[truth] {
			continue
		}
		if own := fitting & w.own[speaker]; own != 0 && s.random.intN(3) == 0 {
			fitting = own // "my neighbours" is the easiest to read
		} else if misleading := fitting & w.suitsDecoy; s.Config.Misleading && misleading != 0 && s.random.intN(4) > 0 {
			fitting = misleading
		}
		s.trial.Statements[j] = w.clues[s.random.member(fitting)].Said(s.Target.Wolves)
		return true
	}
	return false
}
