// Package symbolic solves conditions on bool, int and float symbols by compiling
// them to SAT, with the simplex method for floats.
// It infers the range of every int, and never guesses one.
package symbolic

import (
	"encoding/binary"
	"fmt"
	"math/big"
	"slices"
)

type operator byte

const (
	opConstant operator = iota
	opSymbol
	opNot
	opAnd
	opXor
	opZero        // args[0] == 0
	opNotPositive // args[0] <= 0
	opSum         // value + the sum of weights[i]*args[i]
	opIf
	opMul
	opDiv
	opMod
	opFloat    // a symbol
	opFloatSum // the sum of factors[i]*args[i], plus the last factor
	opFloatIf
	opFloatNotPositive
)

// maxTerms bounds the memory of a Space.
const maxTerms = 500_000

// Term is a bool, int or float expression. Terms that a Space builds alike are ==.
// A bool used as an int is 0 or 1, and an int used as a bool is true unless 0.
type Term struct{ *node }

type node struct {
	id      int // above the ids of args
	op      operator
	boolean bool
	value   int64 // of a constant, the offset of a sum, or the size of an enum
	name    string
	args    []Term
	weights []int64
	factors []*big.Rat
}

// IsBool reports whether the term is a bool rather than an int.
func (t Term) IsBool() bool { return t.boolean }

// IsSymbol reports whether the term came from Bool, Int, Enum or Float.
func (t Term) IsSymbol() bool { return t.op == opSymbol || t.op == opFloat }

// Name returns a symbol's name, and "" for other terms.
func (t Term) Name() string { return t.name }

// ID numbers the terms of a Space, and can serve as a hash.
func (t Term) ID() int { return t.id }

// Constant returns the term's value if it has folded to one.
func (t Term) Constant() (value int64, ok bool) {
	if t.op != opConstant {
		return 0, false
	}
	return t.value, true
}

// Space makes terms and solves them. It is for one goroutine at a time.
type Space struct {
	terms   map[string]Term
	err     error
	bytes   int
	report  func(bytes int) error
	onlySAT bool // lets tests check the adders on small problems

	fractionWords int
}

// NewSpace returns an empty Space.
func NewSpace() *Space {
	s := &Space{terms: map[string]Term{}}
	s.Truth(false)
	s.Const(0)
	return s
}

// Err returns the first failure to build a term, such as an overflow. Terms
// mean nothing after one, and solving returns it too.
func (s *Space) Err() error { return s.err }

func (s *Space) fail(err error) {
	if s.err == nil {
		s.err = err
	}
}

func (s *Space) intern(n node) Term {
	key := []byte{byte(n.op), byte(bit(n.boolean))}
	key = binary.AppendVarint(key, n.value)
	for _, arg := range n.args {
		key = binary.AppendVarint(key, int64(arg.id))
	}
	for _, weight := range n.weights {
		key = binary.AppendVarint(key, weight)
	}
	for _, factor := range n.factors {
		key = append(append(key, factor.String()...), ' ')
	}
	key = append(key, n.name...)
	if t, ok := s.terms[string(key)]; ok {
		return t
	}
	if len(s.terms) >= maxTerms {
		s.fail(fmt.Errorf("%w: they have over %d parts", ErrTooLarge, maxTerms))
	}
	if len(s.terms) >= maxTerms || n.op != opConstant && s.grow(len(n.args)*argSize+len(n.factors)*fractionSize+2*len(n.name), 0) != nil {
		if n.boolean {
			return s.Truth(false)
		}
		return s.Const(0)
	}
	s.bytes += termSize
	n.id = len(s.terms)
	t := Term{new(n)}
	s.terms[string(key)] = t
	return t
}

// Bool returns the bool symbol of that name: the same one for the same name.
func (s *Space) Bool(name string) Term {
	return s.intern(node{op: opSymbol, boolean: true, name: name})
}

// Int returns the int symbol of that name. The conditions must bound it.
func (s *Space) Int(name string) Term { return s.intern(node{op: opSymbol, name: name}) }

// Enum returns an int symbol that runs from 0 to size-1.
func (s *Space) Enum(name string, size int) Term {
	if size < 1 {
		s.fail(fmt.Errorf("the enum %s has no values: give it at least one", name))
	}
	return s.intern(node{op: opSymbol, name: name, value: s.checked(int64(size))})
}

// Truth returns a bool constant.
func (s *Space) Truth(value bool) Term { return s.intern(node{boolean: true, value: bit(value)}) }

// Const returns an int constant.
func (s *Space) Const(value int64) Term { return s.intern(node{value: s.checked(value)}) }

func (s *Space) checked(value int64) int64 {
	if !finite(value) {
		s.fail(ErrOverflow)
		return 0
	}
	return value
}

func bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

func byID(a, b Term) int { return a.id - b.id }

// reachable lists the roots and all their parts, each after its own parts.
func reachable(roots ...Term) []Term {
	seen := map[Term]bool{}
	var terms []Term
	for stack := slices.Clone(roots); len(stack) > 0; {
		t := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !seen[t] {
			seen[t] = true
			terms = append(terms, t)
			stack = append(stack, t.args...)
		}
	}
	slices.SortFunc(terms, byID)
	return terms
}

// Countable drops the ints and floats that none of the terms mentions, since those could be anything.
func Countable(symbols, terms []Term) []Term {
	used := reachable(terms...)
	return slices.DeleteFunc(slices.Clone(symbols), func(t Term) bool {
		_, mentioned := slices.BinarySearchFunc(used, t, byID)
		return !mentioned && !t.boolean && t.value == 0
	})
}

// What the parts of a problem take, in bytes.
const (
	termSize     = 256 // with its place in the maps of a problem
	argSize      = 24
	clauseSize   = 160
	fractionSize = 128
	valueSize    = 8
)

// Meter has report told the bytes that the Space holds, as they grow. Its error stops the Space.
func (s *Space) Meter(report func(bytes int) error) { s.report = report }

// grow counts bytes that stay, and those of the problem at hand.
func (s *Space) grow(lasting, passing int) error {
	s.bytes += lasting
	if s.report != nil && s.err == nil {
		s.fail(s.report(s.bytes + passing))
	}
	return s.err
}

// countModels counts a problem with the models found so far, and the clause that rules out each.
func (p *problem) countModels(models int) error {
	return p.space.grow(0, p.Size()*clauseSize+(models*len(p.symbols)+2*p.excluded)*valueSize)
}
