package prove

import "werewolf/engine/internal/logic"

// Evaluate tells the truth of a statement in a village of n, if these roles settle it.
func Evaluate(s logic.Statement, n int, wolves, humans logic.Set) (holds, settled bool) {
	found := compile([]logic.Statement{s}, n)[0].eval(wolves, humans)
	return found == isTrue, found != isOpen
}
