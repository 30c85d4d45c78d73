package prove

import (
	"slices"

	"werewolf/engine/internal/logic"
)

// trim returns the moves on the trail since mark that the ending needs, and
// what they need in turn from before. The ending is a clash, or else the goal.
func (r *prover) trim(mark int, goal Knowledge) (moves []Move, needs Knowledge) {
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
		if useful := m.Gives.without(m.Before).shared(needs).Villagers(); m.Clash || useful != 0 {
			m.Gives = m.Gives.shared(Knowledge{useful, useful, useful})
			needs = needs.without(m.Gives).with(r.needs(m, given, needs))
			kept--
			trail[kept] = *m
		}
	}
	return slices.Clone(trail[kept:]), needs
}

// needs returns the least that m relies on, and sets its Because and Others. Given
// a choice, it relies on roles that are given, or wanted by later moves anyway.
func (r *prover) needs(m *Move, given, wanted Knowledge) Knowledge {
	k := m.Before
	free := (given.Wolves() | given.NotWolf) | wanted.Wolves() | wanted.NotWolf
	speakerIs := func(roles Roles) Knowledge { return Claim{m.Speaker, roles}.ruledOut() }
	var cited logic.Set
	citeOwn := func(e *evaluator, is verdict, forced Knowledge) {
		m.Because = e.cite(k, is, forced, free|cited)
		cited |= m.Because
	}
	citeAllBut := func(skip int, is verdict) {
		testimony := r.testimonies[m.Speaker]
		m.Others = make([]logic.Set, len(testimony))
		for i := range testimony {
			if i != skip {
				m.Others[i] = testimony[i].cite(k, is, Knowledge{}, free|cited)
				cited |= m.Others[i]
			}
		}
	}
	var needs Knowledge
	switch m.Rule {
	case Fact:
		citeOwn(&r.facts[m.Statement], isFalse, m.Gives)
	case SpeakerHonest:
		needs = speakerIs(Honest)
		citeOwn(&r.testimonies[m.Speaker][m.Statement], isFalse, m.Gives)
	case OneFalse:
		citeOwn(&r.testimonies[m.Speaker][m.Statement], isFalse, Knowledge{})
	case AllTrue, OneStatement:
		if m.Clash {
			needs = speakerIs(Liar)
		}
		if m.Rule == AllTrue {
			citeAllBut(-1, isTrue)
		}
	case OnlyLie:
		needs = speakerIs(Liar)
		citeAllBut(m.Statement, isTrue)
		citeOwn(&r.testimonies[m.Speaker][m.Statement], isTrue, m.Gives)
	case OnlyTruth:
		needs = speakerIs(Wolf)
		citeAllBut(m.Statement, isFalse)
		citeOwn(&r.testimonies[m.Speaker][m.Statement], isFalse, m.Gives)
	case AllFalse:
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
	return needs.with(knownRoles(cited&k.Wolves(), cited&k.NotWolf))
}

// cite returns a minimal set of known villagers whose roles give e the verdict.
// If forced is not empty, they must give it whenever one role in forced is
// reversed. It would rather keep the villagers in free than others.
func (e *evaluator) cite(k Knowledge, is verdict, forced Knowledge, free logic.Set) logic.Set {
	wolves, humans := k.Wolves(), k.NotWolf
	enough := func(cited logic.Set) bool {
		w, h := wolves&cited, humans&cited
		for rest := forced.Villagers(); rest != 0; rest &= rest - 1 {
			v := rest & -rest
			if e.eval(w|v&forced.NotWolf, h|v&^forced.NotWolf) != is {
				return false
			}
		}
		return !forced.empty() || e.eval(w, h) == is
	}
	cited := e.about & (wolves | humans)
	for _, group := range [...]logic.Set{cited &^ free, cited & free} {
		for ; group != 0; group &= group - 1 {
			if fewer := cited &^ (group & -group); enough(fewer) {
				cited = fewer
			}
		}
	}
	return cited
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

// speakersRead returns the speakers whose testimonies the moves read.
func speakersRead(moves []Move) (speakers logic.Set) {
	for _, m := range moves {
		switch m.Rule {
		case SpeakerHonest, OneFalse, AllTrue, OnlyLie, OnlyTruth, AllFalse, OneStatement, Silent:
			speakers = speakers.With(m.Speaker)
		}
		for _, c := range m.Cases {
			speakers |= speakersRead(c.Moves)
		}
	}
	return speakers
}
