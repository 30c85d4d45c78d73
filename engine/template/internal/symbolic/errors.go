package symbolic

import (
	"errors"
	"fmt"
)

// The ways in which solving is refused.
var (
	ErrTooMany        = errors.New("the conditions have too many solutions")
	ErrNoSolution     = errors.New("the conditions have no solution")
	ErrNoBest         = errors.New("the goal has no best value")
	ErrNonlinear      = errors.New("nonlinear: add and compare floats, and multiply or divide them only by numbers")
	ErrTooLarge       = errors.New("the conditions are too large to solve; use fewer symbols or smaller ranges")
	ErrOverflow       = errors.New("a number can reach 2^61, which is too large; use smaller numbers or ranges")
	ErrDivisionByZero = errors.New("a divisor can be 0; add a condition that keeps it above or below 0")
)

// UnboundedError reports an int for which the conditions give no finite range.
type UnboundedError struct {
	Symbol string
	Above  bool // the upper bound is missing; otherwise, the lower
}

func (e *UnboundedError) Error() string {
	side, example := "lower", ">= 0"
	if e.Above {
		side, example = "upper", "<= 100"
	}
	return fmt.Sprintf("found no %s bound for the int %s: add a condition such as %[2]s %s", side, e.Symbol, example)
}
