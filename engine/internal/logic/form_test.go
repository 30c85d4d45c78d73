package logic_test

import (
	"slices"
	"strings"
	"testing"

	"werewolf/engine/internal/logic"
)

func TestEveryFormHasAWholeRow(t *testing.T) {
	const (
		pairCases    = logic.NeitherHolds | logic.OnlyFirstHolds | logic.OnlySecondHolds | logic.BothHold
		compareCases = logic.BelowCount | logic.AtCount | logic.AboveCount
	)
	for f := range logic.Form(logic.NumForms) {
		if named, ok := logic.FormNamed(f.String()); !ok || named != f || f.String() == "" {
			t.Errorf("form %d has no name of its own", f)
		}
		if !slices.Contains(logic.Forms(), f) {
			t.Errorf("%v shares its rank with another form", f)
		}
		var cases logic.Cases
		switch {
		case f == logic.Wolf, f == logic.Human, f == logic.Not, f.IsStreet():
			continue
		case f.IsPair():
			cases = pairCases
		case f.HasCount():
			cases = compareCases
		case f.HasScope():
			cases = logic.EvenTotal | logic.OddTotal
		}
		if in := f.TrueIn(); in == 0 || in == cases || in&^cases != 0 {
			t.Errorf("%v must be true in some of the cases of its shape, not all, and in no others", f)
		}
		if a, b := logic.Column(0), logic.Column(1); f.IsPair() && slices.Contains([]uint64{a, ^a, b, ^b}, f.JoinBits(a, b)) {
			t.Errorf("%v ignores an operand", f)
		}
		if f.IsSymmetric() && f.Join(true, false) != f.Join(false, true) {
			t.Errorf("%v is marked symmetric, but swapping its operands changes its meaning", f)
		}
	}
}

func TestReleasedFormsKeepTheirCanonicalOrder(t *testing.T) {
	const released = "WOLF HUMAN IMP IMP_NOT EQ XOR OR NEITHER NAND AND NOT COUNT_EQ COUNT_LE COUNT_GE COUNT_EVEN COUNT_ODD " +
		"NEIGHBOURS NEAREST BETWEEN MORE_BEFORE MORE_AFTER AS_MANY APART ADJACENT"
	for rank, name := range strings.Fields(released) {
		if got := logic.Forms()[rank]; got.String() != name {
			t.Errorf("rank %d is %v, want %s", rank, got, name)
		}
	}
}

func TestBitEvaluatorsAgreeWithPlainOnes(t *testing.T) {
	for _, f := range logic.Forms() {
		for i := range 64 {
			if wolves := logic.Set(i); f.IsPair() {
				table := f.JoinBits(logic.Column(0), logic.Column(1))
				if logic.Set(table).Has(i) != f.Join(wolves.Has(0), wolves.Has(1)) {
					t.Errorf("%v: JoinBits and Join differ in row %d", f, i)
				}
			}
			for count := 0; f.HasScope() && count < 100; count++ {
				if logic.Set(f.Totals(count)).Has(i) != f.Admits(i, count) {
					t.Errorf("%v: Totals and Admits differ on %d werewolves and count %d", f, i, count)
				}
			}
		}
	}
}
