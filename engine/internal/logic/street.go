package logic

import (
	"fmt"
	"math/bits"
	"slices"
)

// The street forms speak of where villagers live: in a row, in the order of their numbers. The row is no ring.

// Street returns a statement of a street form about as many houses as the form names. A form without a number ignores it.
func Street(f Form, houses Set, number int) Statement {
	if !f.IsStreet() || houses.Len() != f.Houses() || number < 0 {
		panic(fmt.Sprintf("logic: %v does not take the houses %v and the number %d", f, houses.Slice(), number))
	}
	if f.NumberKey() == "" {
		number = 0
	}
	return Statement{form: f, scope: houses, number: number}
}

// Houses returns the villagers from whose houses a street form looks.
func (s Statement) Houses() Set {
	if !s.form.IsStreet() {
		return 0
	}
	return s.scope
}

// Sides returns those who live before the first of the Houses and after the last, in a village of n.
func (s Statement) Sides(n int) (before, after Set) {
	return Everyone(bits.TrailingZeros64(uint64(s.scope))), Everyone(n) &^ Everyone(bits.Len64(uint64(s.scope)))
}

// Within returns the others who live at most so many doors from the one house, in a village of n.
func (s Statement) Within(doors, n int) Set {
	v := bits.TrailingZeros64(uint64(s.scope))
	return Everyone(min(n, v+doors+1)) &^ Everyone(max(0, v-doors)) &^ s.scope
}

// reach is Involves for a street form.
func (s Statement) reach(n int) Set {
	switch s.form { //nolint:exhaustive // the others look along the whole street
	case Neighbours:
		return s.Within(1, n)
	case Nearest:
		return s.Within(s.number, n)
	case Between:
		before, after := s.Sides(n)
		return Everyone(n) &^ (before | after | s.scope)
	}
	return Everyone(n) &^ s.scope
}

func (s Statement) evalStreet(wolves Set) bool {
	switch s.form { //nolint:exhaustive // the others compare the sides
	case Neighbours, Between:
		return (wolves & s.reach(MaxVillagers)).Len() == s.number
	case Nearest:
		return wolves&s.Within(s.number, MaxVillagers) != 0 && wolves&s.Within(s.number-1, MaxVillagers) == 0
	case Apart, Adjacent:
		return (wolves&(wolves>>1) != 0) == (s.form == Adjacent)
	}
	before, after := s.Sides(MaxVillagers)
	return s.form.Admits((wolves & before).Len(), (wolves & after).Len())
}

// Expand returns a statement without street forms that means the same in a village of n. The solvers read that one.
func (s Statement) Expand(n int) Statement {
	switch {
	case !s.OnStreet():
		return s
	case s.form == Not:
		return Negate(s.operands[0].Expand(n))
	case s.form.IsPair():
		return Pair(s.form, s.operands[0].Expand(n), s.operands[1].Expand(n))
	}
	var ways []Statement // in which it can be true
	before, after := s.Sides(n)
	switch s.form { //nolint:exhaustive // the others are no street forms
	case Neighbours, Between:
		return Count(CountEq, s.reach(n), s.number)
	case Nearest:
		nearer := s.Within(s.number-1, n)
		return Pair(And, Count(CountEq, nearer, 0), Count(CountGE, s.reach(n)&^nearer, 1))
	case Apart:
		return Negate(Street(Adjacent, 0, 0).Expand(n))
	case Adjacent:
		for v := range n - 1 {
			ways = append(ways, Pair(And, IsWolf(v), IsWolf(v+1)))
		}
	case MoreAfter:
		before, after = after, before
		fallthrough
	case MoreBefore:
		for k := range min(before.Len(), after.Len()+1) {
			ways = append(ways, Pair(And, Count(CountGE, before, k+1), Count(CountLE, after, k)))
		}
	case AsMany:
		for k := range min(before.Len(), after.Len()) + 1 {
			ways = append(ways, Pair(And, Count(CountEq, before, k), Count(CountEq, after, k)))
		}
	}
	some := Count(CountGE, 0, 1) // false
	for _, way := range ways {
		some = Pair(Or, some, way)
	}
	return some
}

// OnStreet reports whether a street form occurs in s.
func (s Statement) OnStreet() bool {
	return s.form.IsStreet() || s.operands != nil && (s.operands[0].OnStreet() || s.operands[1].OnStreet())
}

// OnStreet reports whether anything that is said or known depends on where the villagers live.
func (p Puzzle) OnStreet() bool {
	onStreet := func(statements []Statement) bool { return slices.ContainsFunc(statements, Statement.OnStreet) }
	return onStreet(p.Facts) || slices.ContainsFunc(p.Statements, onStreet)
}

// CheckStreet refuses the street forms in s that no sentence could say of a village of n.
func (s Statement) CheckStreet(n int) error {
	switch {
	case s.operands != nil:
		if err := s.operands[0].CheckStreet(n); err != nil {
			return err
		}
		return s.operands[1].CheckStreet(n)
	case s.form == Neighbours && s.reach(n).Len() < 2:
		return fmt.Errorf("%v is about an end of the street, where a house has only one neighbour: name that neighbour", s)
	case s.form == Neighbours && s.number > 2:
		return fmt.Errorf("%v counts more than the two neighbours: use a count of 0, 1 or 2", s)
	case s.form == Nearest && s.number == 0:
		return fmt.Errorf("%v is never true, since a villager's own house does not count: use 1 for next door", s)
	}
	return nil
}
