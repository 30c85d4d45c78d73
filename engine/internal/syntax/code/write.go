package code

import (
	"slices"

	"werewolf/engine/internal/logic"
)

// The tables below belong to the format. They are spelt out here so that a
// change to the logic package cannot alter a code. Their lengths are part of
// the format too, so a new form cannot be appended. It needs an escape: the
// long spelling of IMP(0,0), which no code holds as that has a short one, and
// then the form's place in a new list.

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

func allForms() [16]logic.Form {
	return [...]logic.Form{
		logic.Wolf, logic.Human, logic.Imp, logic.ImpNot, logic.Eq, logic.Xor, logic.Or, logic.Neither,
		logic.Nand, logic.And, logic.Not, logic.CountEq, logic.CountLE, logic.CountGE, logic.CountEven, logic.CountOdd,
	}
}

// The steps of writer.number, each fitted to what it usually holds.
const (
	villageStep   = 12
	testimonyStep = 4
	factsStep     = 2
)

type writer struct {
	choices   []choice
	villagers int
}

func toChoices(p Puzzle) []choice {
	w := writer{choices: make([]choice, 0, 64), villagers: p.Villagers()}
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
	if f.IsPair() && a.Form() == logic.Wolf && b.Form() == logic.Wolf {
		w.choose(slices.Index(pairs[:], f), otherShape+1)
		w.pair(f, a.Villager(), b.Villager())
		return
	}
	w.choose(otherShape, otherShape+1)
	w.choose(slices.Index(forms[:], f), len(forms))
	switch {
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
