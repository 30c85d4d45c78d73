package symbolic

import (
	"maps"
	"math/big"
	"slices"
)

// What an operation on small fractions and a look at a row count as, in clause visits.
const fractionWork, lookupWork = 40, 4

// maxEntries bounds the memory of a tableau.
const maxEntries = 300_000

// A row is a sum of columns, each times a fraction other than 0. A column from 0 up is the term with
// that id, and one from firstSlack down is by how much an inequality holds, which is never negative.
type row map[int]*big.Rat

const (
	unit       = -1 // the column that is always 1
	margin     = -2 // an arbitrarily small amount above 0, by which strict inequalities hold
	firstSlack = -3
)

func (r row) at(column int) *big.Rat {
	if r[column] == nil {
		return new(big.Rat)
	}
	return r[column]
}

// tableau solves linear inequalities by the simplex method, exactly. Pivots follow Bland's rule, so
// they never cycle. After an error its results mean nothing.
type tableau struct {
	rows    []row
	basic   []int            // the column that each row defines
	fixed   map[int]*big.Rat // columns with a given value; any other that no row defines is 0
	spend   func(work int) error
	entries int
	err     error
}

// add adds factor*other to r.
func (t *tableau) add(r, other row, factor *big.Rat) {
	if t.err != nil {
		return
	}
	work, before := 0, len(r)
	for column, value := range other {
		sum := addProduct(r[column], value, factor)
		r[column], work = sum, work+words(sum)*words(sum)
		if sum.Sign() == 0 {
			delete(r, column)
		}
	}
	t.entries += len(r) - before
	t.charge(work * fractionWork)
}

func (t *tableau) charge(work int) {
	switch {
	case t.err != nil:
	case t.entries > maxEntries:
		t.err = ErrTooLarge
	default:
		t.err = t.spend(work)
	}
}

// require adds r <= 0 if holds, and r > 0 if not. It comes before any pivot.
func (t *tableau) require(r row, holds bool) {
	slack := row{}
	if !holds {
		slack[margin] = whole(-1)
	}
	t.add(slack, r, whole(1-2*bit(holds)))
	t.rows, t.basic = append(t.rows, slack), append(t.basic, firstSlack-len(t.rows))
}

func (t *tableau) value(r row) *big.Rat {
	value := r.at(unit)
	if len(t.fixed) == 0 {
		return value
	}
	for column, factor := range r {
		if t.fixed[column] != nil {
			value = addProduct(value, factor, t.fixed[column])
			t.charge(fractionWork)
		}
	}
	t.charge(len(r) * lookupWork)
	return value
}

func (t *tableau) negative(r row) bool {
	sign := t.value(r).Sign()
	return sign < 0 || sign == 0 && r[margin] != nil && r[margin].Sign() < 0
}

// substitute replaces a column of r by its definition.
func (t *tableau) substitute(r row, column int, definition row) {
	if factor := r[column]; factor != nil && t.err == nil {
		delete(r, column)
		t.entries--
		t.add(r, definition, factor)
	}
}

// pivot makes row i define the column.
func (t *tableau) pivot(i, column int) {
	old, solved := t.rows[i], row{}
	factor := new(big.Rat).Quo(whole(-1), old[column])
	delete(old, column)
	old[t.basic[i]] = whole(-1)
	t.entries -= len(old)
	t.add(solved, old, factor)
	t.rows[i], t.basic[i] = solved, column
	for _, r := range t.rows {
		t.substitute(r, column, solved)
	}
	t.charge(len(t.rows) * lookupWork)
}

// entering returns the highest column that can move r in the direction of sign.
func (t *tableau) entering(r row, sign int) (best int, found bool) {
	for column, factor := range r {
		free, slack := column >= 0 && t.fixed[column] == nil, column <= firstSlack
		moves := free || slack && factor.Sign() == sign
		if moves && (!found || column > best) {
			best, found = column, true
		}
	}
	return best, found
}

// conflict meets every inequality and returns -1, or returns a row that cannot reach 0.
func (t *tableau) conflict() int {
	for t.err == nil {
		t.charge(len(t.rows) * lookupWork)
		broken := -1
		for i, r := range t.rows {
			if t.basic[i] < 0 && (broken < 0 || t.basic[i] > t.basic[broken]) && t.negative(r) {
				broken = i
			}
		}
		if broken < 0 {
			break
		}
		column, found := t.entering(t.rows[broken], 1)
		if !found {
			return broken
		}
		t.pivot(broken, column)
	}
	return -1
}

// compare orders two values, each with its multiple of the margin.
func compare(a, aMargin, b, bMargin *big.Rat) int {
	if order := a.Cmp(b); order != 0 {
		return order
	}
	return aMargin.Cmp(bMargin)
}

// minimize moves from one solution to that with the least goal. If strict inequalities keep the goal
// above least, it is not reached. If it falls without end, least is nil.
func (t *tableau) minimize(goal row) (least *big.Rat, reached bool) {
	goal = maps.Clone(goal)
	t.charge(len(t.rows) * lookupWork)
	for i, r := range t.rows {
		t.substitute(goal, t.basic[i], r)
	}
	for t.err == nil {
		column, found := t.entering(goal, -1)
		if !found {
			return t.value(goal), goal[margin] == nil
		}
		tightest := -1
		var room, roomMargin *big.Rat
		for i, r := range t.rows {
			if t.basic[i] >= 0 || r[column] == nil || r[column].Sign() != goal[column].Sign() {
				continue
			}
			rate := new(big.Rat).Abs(r[column])
			own, ownMargin := new(big.Rat).Quo(t.value(r), rate), new(big.Rat).Quo(r.at(margin), rate)
			order := -1
			if tightest >= 0 {
				order = compare(own, ownMargin, room, roomMargin)
			}
			if order < 0 || order == 0 && t.basic[i] > t.basic[tightest] {
				tightest, room, roomMargin = i, own, ownMargin
			}
		}
		if tightest < 0 {
			break
		}
		t.pivot(tightest, column)
		t.substitute(goal, column, t.rows[tightest])
	}
	return nil, false
}

// extent returns the least and greatest value of a symbol, or nil where there is none.
func (t *tableau) extent(symbol Term) (lo, hi *big.Rat) {
	lo, _ = t.minimize(row{symbol.id: whole(1)})
	if hi, _ = t.minimize(row{symbol.id: whole(-1)}); hi != nil {
		hi = new(big.Rat).Neg(hi)
	}
	return lo, hi
}

// solution reads the symbols, with a margin small enough for every inequality.
func (t *tableau) solution(symbols []Term) map[Term]*big.Rat {
	size := whole(1)
	for i, r := range t.rows {
		if t.basic[i] < 0 && addProduct(t.value(r), r.at(margin), size).Sign() < 0 && r[margin] != nil {
			size = new(big.Rat).Quo(t.value(r), new(big.Rat).Neg(r[margin]))
		}
	}
	values := map[Term]*big.Rat{}
	for _, symbol := range symbols {
		values[symbol] = whole(0)
		if i := slices.Index(t.basic, symbol.id); i >= 0 {
			values[symbol] = addProduct(t.value(t.rows[i]), t.rows[i].at(margin), size)
		}
	}
	return values
}
