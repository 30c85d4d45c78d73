package grade

import (
	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/generate/candidate"
)

// read returns the lanes in which the statement is known to be true, and false.
func (p *prober) read(s *candidate.Statement) (isTrue, isFalse uint64) {
	if s.IsCount {
		var totals possibleTotals
		var mayHold, mayFail uint64
		for total := range p.fillTotals(s, &totals) + 1 {
			mayHold |= totals[total] & s.When(total)
			mayFail |= totals[total] &^ s.When(total)
		}
		return ^mayFail, ^mayHold
	}
	none, a, b, both := p.possibleRows(s)
	mayHold := none&s.When(0) | a&s.When(1) | b&s.When(2) | both&s.When(3)
	mayFail := none&^s.When(0) | a&^s.When(1) | b&^s.When(2) | both&^s.When(3)
	return ^mayFail, ^mayHold
}

// possibleRows returns the lanes in which the werewolves of a pair may be
// neither, the first alone, the second alone, and both.
func (p *prober) possibleRows(s *candidate.Statement) (none, first, second, both uint64) {
	a, b := &p.out[s.A], &p.out[s.B]
	return a.mayBeHuman() & b.mayBeHuman(), b.mayBeHuman() &^ a.wolf, a.mayBeHuman() &^ b.wolf, ^(a.wolf | b.wolf)
}

// possibleTotals holds the lanes in which a scope may have each number of werewolves.
type possibleTotals [generate.MaxTableVillagers + 2]uint64

// fillTotals fills in the totals of a counting statement, and returns the size of its scope.
func (p *prober) fillTotals(s *candidate.Statement, totals *possibleTotals) (size int) {
	totals[0] = everyLane
	for v := range s.About.All() {
		human, wolf := p.out[v].mayBeHuman(), ^p.out[v].wolf
		size++
		for total := size; total > 0; total-- {
			totals[total] = totals[total]&human | totals[total-1]&wolf
		}
		totals[0] &= human
	}
	return size
}

// require learns what follows from the statement's being true in some lanes, and
// false in others.
func (p *prober) require(s *candidate.Statement, mustHold, mustFail uint64) {
	barred := func(row int) uint64 { return mustFail&s.When(row) | mustHold&^s.When(row) }
	if !s.IsCount {
		none, a, b, both := p.possibleRows(s)
		none, a, b, both = none&^barred(0), a&^barred(1), b&^barred(2), both&^barred(3)
		p.out[s.A].learn(^(none | b), ^(a | both))
		p.out[s.B].learn(^(none | a), ^(b | both))
		return
	}
	// If only the least possible total is allowed, everyone unknown is human. If
	// only the greatest, they are all werewolves.
	var totals possibleTotals
	var fits, aboveLeast, belowMost, previous uint64
	for total := range p.fillTotals(s, &totals) + 1 {
		allowed := totals[total] &^ barred(total)
		fits |= allowed
		aboveLeast |= allowed & previous
		belowMost |= allowed & totals[total+1]
		previous = totals[total]
	}
	p.clash |= ^fits
	for v := range s.About.All() {
		r := &p.out[v]
		unknown := r.mayBeHuman() &^ r.wolf
		r.learn(unknown&^belowMost, unknown&^aboveLeast)
	}
}
