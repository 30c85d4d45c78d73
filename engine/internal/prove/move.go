package prove

import "werewolf/engine/internal/logic"

// Rule is the reason for a move.
type Rule uint8

// The rules. Each is simple enough to check at a glance.
const (
	Fact          Rule = iota // the fact is true
	SpeakerHonest             // the speaker is honest, so the statement is true
	OneFalse                  // the statement is false, so the speaker is not honest
	AllTrue                   // all the statements are true, so the speaker is honest
	OnlyLie                   // the liar's other statements are true, so this one is false
	OnlyTruth                 // the half-truth werewolf's others are false, so this one is true
	AllFalse                  // half-truth: all the statements are false, which cannot be
	OneStatement              // half-truth: a werewolf needs two statements
	Silent                    // the shill lies, so is not silent
	OneShill                  // Speaker is the shill, so nobody else is
	LastShill                 // nobody else is the shill, so Speaker is
	Supposing                 // the one case is impossible
	Splitting                 // both cases end alike
)

// Move is one sentence of an argument, or a supposition with all that follows.
type Move struct {
	Rule      Rule
	Clash     bool // it ends in a contradiction, and gives nothing
	Speaker   int
	Statement int         // of the testimony, or of the facts
	Before    Knowledge   // what was known
	Gives     Knowledge   // what it shows, about only the villagers that later moves need
	Because   logic.Set   // the villagers whose known roles decide the statement
	Others    []logic.Set // the same for each other statement, if the rule reads them
	Cases     []Case
}

// Case is a supposition and what follows from it.
type Case struct {
	Claim       Claim
	Moves       []Move
	needs       Knowledge // what its moves rely on from outside the case
	claimUnused bool      // its moves do not rely on Claim
}

// propagate adds to the trail all that follows without supposing anything. It
// is done at a contradiction, or on reaching a goal that is not empty. It
// rereads only the testimonies that concern a villager in changed.
func (r *prover) propagate(k, goal Knowledge, changed logic.Set) (after Knowledge, done bool) {
	reached := func() bool { return !goal.empty() && goal.without(k).empty() }
	for !reached() {
		before := k
		take := func(m *Move) bool {
			m.Before = k
			changed |= m.Gives.without(k).Villagers()
			k = k.with(m.Gives)
			r.trail = append(r.trail, *m)
			return m.Clash || reached()
		}
		var m Move
		for i := range r.facts {
			m = Move{Rule: Fact, Statement: i}
			if r.require(&m, &r.facts[i], isTrue, k) && take(&m) {
				return k, true
			}
		}
		for rest := r.uses; rest != 0; rest &= rest - 1 {
			if speaker := first(rest); r.concerns[speaker]&changed != 0 && r.applyTestimony(&m, speaker, k) && take(&m) {
				return k, true
			}
		}
		if r.puzzle.Variant == logic.Shill && r.applyShillRule(&m, k) && take(&m) {
			return k, true
		}
		if k == before || r.stopped() {
			return k, false
		}
		changed = k.without(before).Villagers()
	}
	return k, true
}

// require completes m with what it takes for e to have the wanted verdict, and
// reports whether that adds anything to k.
func (r *prover) require(m *Move, e *evaluator, want verdict, k Knowledge) bool {
	r.work += e.weight
	if got := e.eval(k.Wolves(), k.NotWolf); got != isOpen {
		m.Clash = got != want
		return m.Clash
	}
	r.work += e.weight * e.about.Len()
	m.Gives = knownRoles(e.forces(want, k.Wolves(), k.NotWolf))
	return !m.Gives.empty()
}

// applyTestimony sets m to the next thing that a testimony tells, if there is any.
func (r *prover) applyTestimony(m *Move, speaker int, k Knowledge) bool {
	testimony, roles := r.testimonies[speaker], k.Roles(speaker)
	conclude := func(rule Rule, statement int, is Roles) bool {
		*m = Move{Rule: rule, Speaker: speaker, Statement: statement, Clash: roles&is == 0}
		if !m.Clash {
			m.Gives = Claim{speaker, is}.ruledOut()
		}
		return roles&^is != 0
	}
	require := func(rule Rule, statement int, want verdict) bool {
		*m = Move{Rule: rule, Speaker: speaker, Statement: statement}
		return r.require(m, &testimony[statement], want, k)
	}
	if len(testimony) == 0 {
		return conclude(Silent, 0, Honest|Wolf)
	}
	var truths, lies, lie, lastOpen int
	firstOpen := len(testimony)
	for i := range testimony {
		r.work += testimony[i].weight
		switch testimony[i].eval(k.Wolves(), k.NotWolf) {
		case isTrue:
			truths++
		case isFalse:
			lies, lie = lies+1, i
		default:
			firstOpen, lastOpen = min(firstOpen, i), i
		}
	}
	halfTruth, others := r.puzzle.Variant == logic.HalfTruth, len(testimony)-1
	switch {
	case truths == len(testimony):
		return conclude(AllTrue, 0, Honest)
	case roles == Honest && lies > 0:
		return require(SpeakerHonest, lie, isTrue)
	case roles == Honest:
		for i := firstOpen; i <= lastOpen; i++ {
			if require(SpeakerHonest, i, isTrue) {
				return true
			}
		}
	case halfTruth && others == 0:
		return conclude(OneStatement, 0, Honest)
	case halfTruth && lies == len(testimony):
		return conclude(AllFalse, 0, 0)
	case roles&Honest != 0:
		return lies > 0 && conclude(OneFalse, lie, Liar)
	case lies == 0 && truths == others:
		return require(OnlyLie, lastOpen, isFalse)
	case halfTruth && truths == 0 && lies == others:
		return require(OnlyTruth, lastOpen, isTrue)
	}
	return false
}

// applyShillRule sets m to what follows from there being exactly one shill, if anything does.
func (r *prover) applyShillRule(m *Move, k Knowledge) bool {
	sure, possible := k.NotHonest&k.NotWolf, r.everyone&^k.NotShill
	switch {
	case sure.Len() > 1:
		*m = Move{Rule: OneShill, Speaker: first(sure), Clash: true}
	case sure != 0 && possible != sure:
		*m = Move{Rule: OneShill, Speaker: first(sure), Gives: Knowledge{NotShill: possible &^ sure}}
	case possible == 0:
		*m = Move{Rule: LastShill, Clash: true}
	case sure == 0 && possible.Len() == 1:
		*m = Move{Rule: LastShill, Speaker: first(possible), Gives: Claim{first(possible), Shill}.ruledOut()}
	default:
		return false
	}
	return true
}
