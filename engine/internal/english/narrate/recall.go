package narrate

import (
	"strconv"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
)

// Memory is what the steps so far have shown outside a supposition. The zero
// value is that of a reader who sees one step alone.
type Memory struct {
	steps     int
	unsettled logic.Set // those of whom something is shown, but who have had no step
	out       ruledOut
	by        [logic.MaxVillagers]logic.Set // the steps that showed it, from 0
}

// recalled returns the roles that the earlier steps leave to v.
func (n *narrator) recalled(v int) prove.Roles { return n.step.Known.Roles(v) &^ n.earlier.out[v] }

// remember adds a finished step to the memory.
func (n *narrator) remember() {
	e := n.earlier
	for v := range n.Names {
		left := n.shown[v] &^ n.passing[v]
		if n.recalled(v)&^left == 0 {
			continue
		}
		if left&e.out[v] == 0 { // this step says it all
			e.by[v] = 0
		}
		e.out.note(v, left)
		e.by[v], e.unsettled = e.by[v].With(e.steps), e.unsettled.With(v)
	}
	e.steps, e.unsettled = e.steps+1, e.unsettled.Without(n.step.Villager)
}

// isRecalledAlready reports whether m is a recollection of what this step has said by now.
func (n *narrator) isRecalledAlready(m *prove.Move) bool {
	for v := range m.Gives.Villagers().All() {
		if n.shown[v]&^m.Gives.Roles(v) != 0 {
			return false
		}
	}
	return m.Rule == recalling && !m.Clash
}

// recall writes "Step 4 showed that Alice is human, and that Bob is a werewolf".
func (n *narrator) recall(m *prove.Move) {
	villagers, steps, opening, verb := m.Gives.Villagers(), logic.Set(0), "step", " showed that "
	for v := range villagers.All() {
		steps |= n.earlier.by[v]
		if !n.step.ShillUnknown && n.earlier.out[v] == prove.Honest {
			opening, verb = "with the shill found, step", " shows that "
		}
	}
	if steps.Len() > 1 {
		opening, verb = opening+"s", " showed that "
	}
	n.say(opening, " ")
	for i, step := range steps.Slice() {
		n.say(strconv.Itoa(step+1), [...]string{"", " and ", ", "}[min(steps.Len()-1-i, 2)])
	}
	for v := range villagers.All() {
		n.say(verb)
		n.name(v)
		roles := m.Gives.Roles(v) & n.step.Known.Roles(v)
		n.say(" is ", n.role(roles))
		n.show(prove.Claim{Villager: v, Roles: roles})
		if villagers.Len() == 1 && n.shown[v] != roles && !m.Clash {
			n.soSpeakerIs(&prove.Move{Speaker: v}, ", so ", n.shown[v])
		}
		verb = ", and that "
	}
}

// stated records the roles that a true statement gives in so many words. Later
// steps may recall even one that this step has no use for.
func (n *narrator) stated(m *prove.Move, s logic.Statement) {
	n.noteGiven(m, english.IsClaim(s))
	for v := range mentioned(s).All() {
		if s.Eval(logic.SetOf(v)) || s.Eval(mentioned(s)) {
			n.passing.note(v, prove.Wolf)
		} else {
			n.passing.note(v, prove.Human)
		}
	}
}
