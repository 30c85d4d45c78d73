package prove

import (
	"testing"

	"werewolf/engine/internal/logic"
)

func TestEvalPartsAgreesWithTryingEveryCase(t *testing.T) {
	const n = 4
	village := logic.Everyone(n)
	for _, form := range logic.Forms() {
		var statements []logic.Statement
		switch {
		case form == logic.Wolf, form == logic.Human:
			statements = append(statements, logic.IsWolf(1), logic.IsHuman(1))
		case form == logic.Not:
			statements = append(statements, logic.Negate(logic.IsWolf(1)))
		case form.IsPair():
			statements = append(statements, logic.Pair(form, logic.IsWolf(0), logic.IsHuman(2)))
		case form.IsStreet():
			houses := []logic.Set{0, logic.SetOf(1), logic.SetOf(0, 3)}[form.Houses()]
			statements = append(statements, logic.Street(form, houses, 1), logic.Street(form, houses, 2))
		default:
			for count := range n + 2 {
				statements = append(statements, logic.CountAll(form, count), logic.Count(form, logic.SetOf(0, 1, 3), count))
			}
		}
		for _, s := range statements {
			for known := range village + 1 {
				for wolves := range village + 1 {
					wolves &= known
					want := (&evaluator{statement: s}).tryAll(wolves, village&^known)
					got := evalParts(s.Expand(n), village, wolves, known&^wolves)
					mayStayOpen := known != village && repeatsVillager(s.Expand(n), n)
					if got != want && (got != isOpen || !mayStayOpen) {
						t.Fatalf("%v knowing %04b with werewolves %04b: got %d, want %d", s, known, wolves, got, want)
					}
				}
			}
		}
	}
}
