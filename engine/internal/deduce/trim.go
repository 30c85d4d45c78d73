package deduce

import (
	"slices"

	"werewolf/engine/internal/logic"
)

// trim returns the moves on the trail since mark that the ending needs, and
// what they need in turn from before. The ending is a clash, or else the goal.
func (r *reasoner) trim(mark int, goal Knowledge) (moves []Move, needs Knowledge) {
	trail := r.trail[mark:]
	if len(trail) == 0 {
		return nil, goal
	}
	if !trail[len(trail)-1].Clash {
		needs = goal
	}
	given, kept := trail[0].Before, len(trail)
	for i := len(trail) - 1; i >= 0; i-- {
		m := &trail[i]
		if m.Gives = m.Gives.shared(needs); m.Clash || !m.Gives.empty() {
			needs = needs.without(m.Gives).with(r.needs(m, given, needs))
			kept--
			trail[kept] = *m
		}
	}
	return slices.Clone(trail[kept:]), needs
}

// needs returns the least that m relies on, and sets m.Because. Given a choice,
// it relies on what is given or wanted anyway.
func (r *reasoner) needs(m *Move, given, wanted Knowledge) Knowledge {
	k := m.Before
	free := (given.Wolves() | given.NotWolf) | wanted.Wolves() | wanted.NotWolf
	speakerIs := func(roles Roles) Knowledge { return Claim{m.Speaker, roles}.ruledOut() }
	citeAllBut := func(skip int, is verdict) {
		for i := range r.testimonies[m.Speaker] {
			if i != skip {
				cite(m, &r.testimonies[m.Speaker][i], is, Knowledge{}, free)
			}
		}
	}
	var needs Knowledge
	switch m.Rule {
	case Fact:
		cite(m, &r.facts[m.Statement], isFalse, m.Gives, free)
	case Trusted:
		needs = speakerIs(Honest)
		cite(m, &r.testimonies[m.Speaker][m.Statement], isFalse, m.Gives, free)
	case Caught:
		cite(m, &r.testimonies[m.Speaker][m.Statement], isFalse, Knowledge{}, free)
	case Vouched, OneRemark:
		if m.Clash {
			needs = speakerIs(Liar)
		}
		if m.Rule == Vouched {
			citeAllBut(-1, isTrue)
		}
	case OnlyLie:
		needs = speakerIs(Liar)
		citeAllBut(m.Statement, isTrue)
		cite(m, &r.testimonies[m.Speaker][m.Statement], isTrue, m.Gives, free)
	case OnlyTruth:
		needs = speakerIs(Wolf)
		citeAllBut(m.Statement, isFalse)
		cite(m, &r.testimonies[m.Speaker][m.Statement], isFalse, m.Gives, free)
	case NoTruth:
		citeAllBut(-1, isFalse)
	case Silent:
		if m.Clash {
			needs = speakerIs(Shill)
		}
	case OneShill:
		needs = speakerIs(Shill)
		if m.Clash {
			needs = needs.with(Claim{first((k.NotHonest & k.NotWolf).Without(m.Speaker)), Shill}.ruledOut())
		}
	case LastShill:
		needs.NotShill = k.NotShill
	case Supposing, Splitting:
		for _, c := range m.Cases {
			needs = needs.with(c.needs)
		}
	}
	return needs.with(sides(m.Because&k.Wolves(), m.Because&k.NotWolf))
}

// cite adds to m.Because the fewest known villagers who give c the verdict:
// outright if forced is empty, or else once any of forced is denied.
func cite(m *Move, c *clause, is verdict, forced Knowledge, free logic.Set) {
	wolves, humans := m.Before.Wolves(), m.Before.NotWolf
	enough := func(cited logic.Set) bool {
		w, h := wolves&cited, humans&cited
		for rest := forced.Villagers(); rest != 0; rest &= rest - 1 {
			v := rest & -rest
			if c.read(w|v&forced.NotWolf, h|v&^forced.NotWolf) != is {
				return false
			}
		}
		return !forced.empty() || c.read(w, h) == is
	}
	cited := c.about & (wolves | humans)
	free |= m.Because
	for _, group := range [...]logic.Set{cited &^ free, cited & free} {
		for ; group != 0; group &= group - 1 {
			if fewer := cited &^ (group & -group); enough(fewer) {
				cited = fewer
			}
		}
	}
	m.Because |= cited
}

// measure returns the number of moves and cases, and how deep the cases go.
func measure(moves []Move) (length, depth int) {
	for i := range moves {
		length++
		for _, c := range moves[i].Cases {
			l, d := measure(c.Moves)
			length, depth = length+1+l, max(depth, d+1)
		}
	}
	return length, depth
}

// heard returns the speakers whose testimonies the moves read.
func heard(moves []Move) (speakers logic.Set) {
	for _, m := range moves {
		if Trusted <= m.Rule && m.Rule <= Silent {
			speakers = speakers.With(m.Speaker)
		}
		for _, c := range m.Cases {
			speakers |= heard(c.Moves)
		}
	}
	return speakers
}
