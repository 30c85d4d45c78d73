package engine

import "werewolf/engine/internal/logic"

// player solves a puzzle by direct moves and refutations. It reads each statement
// by trying every world, and shares no reasoning with the prover or the generator.
type player struct {
	logic.Puzzle
	unheard logic.Set    // in an inquest: those who were not settled when a supposition began
	may     [3]logic.Set // by logic.Role: who may still have it
}

func newPlayer(p logic.Puzzle) player {
	everyone := logic.Everyone(p.Villagers())
	start := player{Puzzle: p, may: [3]logic.Set{logic.RoleHuman: everyone, logic.RoleWolf: everyone}}
	if p.Variant == logic.Shill {
		start.may[logic.RoleShill] = everyone
	}
	return start
}

// settled returns those known to be werewolves, or known not to be.
func (p *player) settled() logic.Set {
	return p.may[logic.RoleWolf] ^ (p.may[logic.RoleHuman] | p.may[logic.RoleShill])
}

func (p *player) finished() bool {
	return p.settled().Len() == p.Villagers() && p.may[logic.RoleShill].Len() <= 1
}

func (p *player) ruleOut(v int, roles ...logic.Role) {
	for _, role := range roles {
		p.may[role] = p.may[role].Without(v)
	}
}

// worlds returns who is a werewolf, and who is not, in some world where s has this truth.
// Both are empty if there is no such world.
func (p *player) worlds(s logic.Statement, truth bool) (wolves, others logic.Set) {
	everyone := logic.Everyone(p.Villagers())
	known, unread := p.may[logic.RoleWolf]&p.settled(), everyone&^s.Involves(p.Villagers())
	open := everyone &^ p.settled() &^ unread
	for some := open; ; some = (some - 1) & open {
		if world := known | some; s.Eval(world) == truth {
			wolves, others = wolves|world|unread, others|everyone&^world|unread
		}
		if some == 0 {
			return wolves, others
		}
	}
}

// learn draws what follows from one statement having this truth.
func (p *player) learn(s logic.Statement, truth bool) {
	wolves, others := p.worlds(s, truth)
	p.may[logic.RoleWolf] &= wolves
	p.may[logic.RoleHuman] &= others
	p.may[logic.RoleShill] &= others
}

// mayBe returns the statements that can still have this truth.
func (p *player) mayBe(testimony []logic.Statement, truth bool) (found []logic.Statement) {
	for _, s := range testimony {
		if wolves, others := p.worlds(s, truth); wolves|others != 0 {
			found = append(found, s)
		}
	}
	return found
}

func (p *player) hear(speaker int) {
	testimony := p.Statements[speaker]
	if len(testimony) == 0 {
		return
	}
	lies, truths := p.mayBe(testimony, false), p.mayBe(testimony, true)
	halfTruth := p.Variant == logic.HalfTruth
	if len(truths) < len(testimony) {
		p.ruleOut(speaker, logic.RoleHuman)
	}
	if len(lies) == 0 || halfTruth && len(truths) == 0 {
		p.ruleOut(speaker, logic.RoleWolf, logic.RoleShill)
	}
	if !p.may[logic.RoleHuman].Has(speaker) {
		if len(lies) == 1 {
			p.learn(lies[0], false)
		}
		if halfTruth && len(truths) == 1 {
			p.learn(truths[0], true)
		}
	} else if !(p.may[logic.RoleWolf] | p.may[logic.RoleShill]).Has(speaker) {
		for _, s := range testimony {
			p.learn(s, true)
		}
	}
}

// moveDirectly makes every direct move, and reports whether it met no contradiction.
func (p *player) moveDirectly() bool {
	for {
		before := p.may
		for _, fact := range p.Facts {
			p.learn(fact, true)
		}
		for speaker := range p.Statements {
			if !p.Inquest || (p.settled() &^ p.unheard).Has(speaker) {
				p.hear(speaker)
			}
		}
		if p.Variant == logic.Shill && !p.keepToOneShill() || (p.may[0]|p.may[1]|p.may[2]).Len() < p.Villagers() {
			return false
		}
		if p.may == before {
			return true
		}
	}
}

func (p *player) keepToOneShill() bool {
	suspects := p.may[logic.RoleShill]
	for v := range suspects.All() {
		if suspects.Len() == 1 || !(p.may[logic.RoleHuman] | p.may[logic.RoleWolf]).Has(v) {
			p.ruleOut(v, logic.RoleHuman, logic.RoleWolf)
			p.may[logic.RoleShill] = logic.SetOf(v)
			return true
		}
	}
	return suspects != 0
}

// refutations returns where each refutation at hand leads, with the direct moves after it.
func (p *player) refutations() (after []player) {
	for role := range logic.Role(len(p.may)) {
		for v := range p.may[role].All() {
			supposing, refuted := *p, *p
			supposing.unheard = ^p.settled()
			supposing.ruleOut(v, (role+1)%3, (role+2)%3)
			if supposing.may != p.may && !supposing.moveDirectly() {
				refuted.ruleOut(v, role)
				refuted.moveDirectly()
				after = append(after, refuted)
			}
		}
	}
	return after
}

// solve reports whether direct moves and refutations lead to this solution.
func (p *player) solve(want logic.Solution) bool {
	p.moveDirectly()
	for !p.finished() {
		after := p.refutations()
		if len(after) == 0 {
			return false
		}
		*p = after[0]
	}
	return p.may[logic.RoleWolf] == want.Wolves && (want.Shill == logic.NoShill || p.may[logic.RoleShill].Has(want.Shill))
}
