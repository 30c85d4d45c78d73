package symbolic

import (
	"fmt"
	"math/big"
)

// Model gives a value to each symbol that was listed or is in a condition.
type Model struct {
	index  map[Term]int // shared by the models of one problem
	values []int64
	floats map[Term]*big.Rat
}

// Value evaluates a bool or an int. A bool is 0 or 1. It fails on overflow, a division
// by 0, or a symbol that the model lacks.
func (m Model) Value(t Term) (int64, error) {
	if i, ok := m.index[t]; ok {
		return m.values[i], nil
	}
	e := evaluator{model: m, cache: map[Term]int64{}}
	if value := e.value(t); e.err == nil {
		return value, nil
	}
	return 0, e.err
}

type evaluator struct {
	model     Model
	cache     map[Term]int64
	fractions map[Term]*big.Rat
	err       error
}

func (e *evaluator) value(t Term) int64 {
	value, ok := e.cache[t]
	if !ok && e.err == nil {
		value = e.checked(e.compute(t))
		e.cache[t] = value
	}
	return value
}

func (e *evaluator) checked(value int64) int64 {
	if !finite(value) {
		e.err = ErrOverflow
		return 0
	}
	return value
}

func (e *evaluator) compute(t Term) int64 {
	switch t.op {
	case opFloatNotPositive:
		return bit(e.fraction(t.args[0]).Sign() <= 0)
	case opSymbol, opFloat:
		if i, ok := e.model.index[t]; ok {
			return e.model.values[i]
		}
		e.err = fmt.Errorf("the symbol %s is not part of this solution", t.name)
		return 0
	case opIf:
		return e.value(t.args[2-e.value(t.args[0])])
	case opAnd:
		for _, arg := range t.args {
			if e.value(arg) == 0 {
				return 0
			}
		}
		return 1
	default:
		value, err := t.operate(e.value)
		if e.err == nil {
			e.err = err
		}
		return value
	}
}

// operate computes a term other than a symbol from the values of its parts.
func (t Term) operate(value func(Term) int64) (int64, error) {
	switch t.op {
	case opNot, opZero:
		return bit(value(t.args[0]) == 0), nil
	case opNotPositive:
		return bit(value(t.args[0]) <= 0), nil
	case opXor:
		return value(t.args[0]) ^ value(t.args[1]), nil
	case opIf:
		return value(t.args[2-value(t.args[0])]), nil
	case opAnd:
		all := int64(1)
		for _, arg := range t.args {
			all &= value(arg)
		}
		return all, nil
	case opMul, opDiv, opMod:
		a, b := value(t.args[0]), value(t.args[1])
		if b == 0 && t.op != opMul {
			return 0, ErrDivisionByZero
		}
		return apply(t.op, a, b), nil
	default:
		sum := t.value
		for i, arg := range t.args {
			part := times(t.weights[i], value(arg))
			sum += part
			if !finite(part) || !finite(sum) {
				return 0, ErrOverflow
			}
		}
		return sum, nil
	}
}
