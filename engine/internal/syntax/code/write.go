package code

import (
	"slices"

	"werewolf/engine/internal/logic"
)

// The tables below belong to the format. They are spelt out here so that a
// change to the logic package cannot alter a code. Their lengths are part of
// the format too, so a new form can be appended only to extendedForms.

// The first choice in a code is the rule: one of these variants, or else the
// accusations kind.
func variants() [3]logic.Variant {
	return [...]logic.Variant{logic.Classic, logic.HalfTruth, logic.Shill}
}

const accusationsRule = 3

// A statement starts with its shape: one of the pair forms on two bare
// villagers, which is by far the commonest, or else otherShape and its form.
func pairForms() [8]logic.Form {
	return [...]logic.Form{logic.Imp, logic.ImpNot, logic.Eq, logic.Xor, logic.Or, logic.Neither, logic.Nand, logic.And}
}

const otherShape = 8

func allForms() [plainPlaces]logic.Form {
	return [...]logic.Form{
		logic.Wolf, logic.Human, logic.Imp, logic.ImpNot, logic.Eq, logic.Xor, logic.Or, logic.Neither,
		logic.Nand, logic.And, logic.Not, logic.CountEq, logic.CountLE, logic.CountGE, logic.CountEven, logic.CountOdd,
	}
}

// A puzzle that has a form outside allForms takes the extended layout. It starts with a header that no other code
// has: a village of one, whose testimonies differ in length. Each statement then starts with its place in this list.
func extendedForms() []logic.Form {
	first := allForms()
	return append(first[:],
		logic.Neighbours, logic.Nearest, logic.Between, logic.MoreBefore, logic.MoreAfter, logic.AsMany, logic.Apart, logic.Adjacent)
}

// The places for a form in each layout. The extended one leaves room in its list.
const plainPlaces, extendedPlaces = 16, 32

// The steps of writer.number, each fitted to what it usually holds.
const (
	villageStep   = 12
	testimonyStep = 4
	factsStep     = 2
	streetStep    = 4
)

type writer struct {
	choices   []choice
	villagers int
	extended  bool
}

func toChoices(p Puzzle) []choice {
	w := writer{choices: make([]choice, 0, 64), villagers: p.Villagers(), extended: p.OnStreet()}
	if w.extended {
		w.choose(0, accusationsRule+1)
		w.number(0, villageStep)
		w.number(0, factsStep)
		w.flag(false)
	}
	rule, variants := accusationsRule, variants()
	if !p.Accusations {
		rule = slices.Index(variants[:], p.Variant)
	}
	w.choose(rule, accusationsRule+1)
	w.number(w.villagers-1, villageStep)
	w.number(len(p.Facts), factsStep)
	for _, fact := range p.Facts {
		w.statement(fact)
	}
	sameLength := !slices.ContainsFunc(p.Statements, func(t []logic.Statement) bool { return len(t) != len(p.Statements[0]) })
	w.flag(sameLength)
	for speaker, testimony := range p.Statements {
		if speaker == 0 || !sameLength {
			w.number(len(testimony), testimonyStep)
		}
		for _, s := range testimony {
			if p.Accusations {
				w.flag(s.Form() == logic.Human)
				w.choose(s.Villager(), w.villagers)
			} else {
				w.statement(s)
			}
		}
	}
	return w.choices
}

func (w *writer) choose(value, options int) {
	w.choices = append(w.choices, choice{uint64(value), uint64(options)})
}

func (w *writer) flag(set bool) {
	value := 0
	if set {
		value = 1
	}
	w.choose(value, 2)
}

// number writes any n: a choice of step means "that many, and more follows".
func (w *writer) number(n, step int) {
	for ; n >= step; n -= step {
		w.choose(step, step+1)
	}
	w.choose(n, step+1)
}

func (w *writer) statement(s logic.Statement) {
	f, pairs, forms := s.Form(), pairForms(), allForms()
	a, b := s.Operands()
	switch {
	case w.extended:
		w.choose(slices.Index(extendedForms(), f), extendedPlaces)
	case f.IsPair() && a.Form() == logic.Wolf && b.Form() == logic.Wolf:
		w.choose(slices.Index(pairs[:], f), otherShape+1)
		w.pair(f, a.Villager(), b.Villager())
		return
	default:
		w.choose(otherShape, otherShape+1)
		w.choose(slices.Index(forms[:], f), len(forms))
	}
	switch {
	case f.IsStreet():
		for v := range s.Houses().All() {
			w.choose(v, w.villagers)
		}
		if f.NumberKey() != "" {
			w.number(s.Count(), streetStep)
		}
	case f.IsAtom():
		w.choose(s.Villager(), w.villagers)
	case f == logic.Not:
		w.statement(a)
	case f.IsPair():
		w.statement(a)
		w.statement(b)
	default:
		w.flag(s.ScopeIsAll())
		for v := 0; v < w.villagers && !s.ScopeIsAll(); v++ {
			w.flag(s.Scope().Has(v))
		}
		if f.HasCount() {
			w.number(s.Count(), w.villagers)
		}
	}
}

// pair numbers the pairs of a symmetric form along a triangle, as a <= b.
func (w *writer) pair(f logic.Form, a, b int) {
	n := w.villagers
	if f.IsSymmetric() {
		w.choose(triangle(b)+a, triangle(n))
	} else {
		w.choose(b*n+a, n*n)
	}
}

func triangle(n int) int { return n * (n + 1) / 2 }
