package generate

import "math/bits"

// when returns every lane if the claim is true in the given row of its table,
// and otherwise none.
func (c *claim) when(row int) uint64 { return -uint64(c.rows >> (row & 15) & 1) }

// read returns the lanes in which the claim is known to be true, and false.
func (p *prober) read(c *claim) (isTrue, isFalse uint64) {
	if c.form.HasScope() {
		var totals possibleTotals
		var mayHold, mayFail uint64
		for total := range p.total(c, &totals) + 1 {
			mayHold |= totals[total] & c.when(total)
			mayFail |= totals[total] &^ c.when(total)
		}
		return ^mayFail, ^mayHold
	}
	none, a, b, both := p.possibleRows(c)
	mayHold := none&c.when(0) | a&c.when(1) | b&c.when(2) | both&c.when(3)
	mayFail := none&^c.when(0) | a&^c.when(1) | b&^c.when(2) | both&^c.when(3)
	return ^mayFail, ^mayHold
}

// possibleRows returns the lanes in which the werewolves of a pair may be
// neither, the first alone, the second alone, and both.
func (p *prober) possibleRows(c *claim) (none, first, second, both uint64) {
	a, b := &p.lanes[c.a], &p.lanes[c.b]
	return a.mayBeHuman() & b.mayBeHuman(), b.mayBeHuman() &^ a.wolf, a.mayBeHuman() &^ b.wolf, ^(a.wolf | b.wolf)
}

// possibleTotals holds the lanes in which a scope may have each number of werewolves.
type possibleTotals [MaxTableVillagers + 2]uint64

// total fills in the totals of a counting claim, and returns the size of its scope.
func (p *prober) total(c *claim, totals *possibleTotals) (size int) {
	totals[0] = everyLane
	for rest := uint64(c.about); rest != 0; rest &= rest - 1 {
		v := bits.TrailingZeros64(rest)
		human, wolf := p.lanes[v].mayBeHuman(), ^p.lanes[v].wolf
		size++
		for total := size; total > 0; total-- {
			totals[total] = totals[total]&human | totals[total-1]&wolf
		}
		totals[0] &= human
	}
	return size
}

// require learns what follows from the claim's being true in some lanes, and
// false in others.
func (p *prober) require(c *claim, mustHold, mustFail uint64) {
	barred := func(row int) uint64 { return mustFail&c.when(row) | mustHold&^c.when(row) }
	if !c.form.HasScope() {
		none, a, b, both := p.possibleRows(c)
		none, a, b, both = none&^barred(0), a&^barred(1), b&^barred(2), both&^barred(3)
		p.lanes[c.a].learn(^(none | b), ^(a | both))
		p.lanes[c.b].learn(^(none | a), ^(b | both))
		return
	}
	var totals possibleTotals
	var fits, aboveLeast, belowMost, previous uint64
	for total := range p.total(c, &totals) + 1 {
		allowed := totals[total] &^ barred(total)
		fits |= allowed
		aboveLeast |= allowed & previous
		belowMost |= allowed & totals[total+1]
		previous = totals[total]
	}
	p.clash |= ^fits
	for v := range c.about.All() {
		r := &p.lanes[v]
		unknown := r.mayBeHuman() &^ r.wolf
		r.learn(unknown&^belowMost, unknown&^aboveLeast)
	}
}
