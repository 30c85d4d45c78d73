package parse

import (
	"fmt"
	"slices"

	"werewolf/engine/internal/logic"
)

// Join joins one or more operands with a symmetric form. It pairs them in the
// canonical order and in halves, so that many operands nest little.
func Join(f logic.Form, operands []logic.Statement) logic.Statement {
	if len(operands) == 1 {
		return operands[0]
	}
	sorted, half := slices.SortedFunc(slices.Values(operands), logic.Compare), len(operands)/2
	return logic.Pair(f, Join(f, sorted[:half]), Join(f, sorted[half:]))
}

// CheckSize returns an error if s is past the limits on one statement.
func CheckSize(s logic.Statement) error {
	switch parts, depth := Size(s); {
	case depth > MaxDepth:
		return fmt.Errorf("forms nest more than %d deep; simplify the statement", MaxDepth)
	case parts > MaxParts:
		return fmt.Errorf("the statement has more than %d parts; split it", MaxParts)
	}
	return nil
}

// Size returns how many forms and villagers s holds, and how deep its forms nest.
func Size(s logic.Statement) (parts, depth int) {
	switch a, b := s.Operands(); {
	case s.Form().IsPair():
		partsA, depthA := Size(a)
		partsB, depthB := Size(b)
		return 1 + partsA + partsB, 1 + max(depthA, depthB)
	case s.Form() == logic.Not:
		parts, depth = Size(a)
		return 1 + parts, 1 + depth
	case s.Form().IsAtom():
		return 1, 0
	}
	return 1, 1
}
