package narrate

import (
	"slices"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
)

// ruledOut holds the roles that each villager cannot have.
type ruledOut [logic.MaxVillagers]prove.Roles

func (r *ruledOut) note(v int, left prove.Roles) { r[v] |= prove.Any &^ left }

// recalling is the rule of a move that takes what it gives from earlier steps.
const recalling = ^prove.Rule(0)

// giving returns m, changed to show also that v has one of these roles.
func giving(m prove.Move, v int, left prove.Roles) prove.Move {
	out := logic.Set(^left)
	m.Gives.NotHonest |= out >> logic.RoleHuman & 1 << v
	m.Gives.NotWolf |= out >> logic.RoleWolf & 1 << v
	m.Gives.NotShill |= out >> logic.RoleShill & 1 << v
	return m
}

// shortcut copies moves, which start from the roles that are left. It stops at a
// clash with an earlier step, and skips a case that one rules out.
func (n *narrator) shortcut(moves []prove.Move, left [logic.MaxVillagers]prove.Roles) (kept []prove.Move) {
	for _, m := range moves {
		for v := range n.earlier.unsettled.All() {
			if left[v]&n.recalled(v) == 0 {
				return append(kept, giving(prove.Move{Rule: recalling, Clash: true, Speaker: v}, v, n.recalled(v)))
			}
		}
		m.Cases = slices.Clone(m.Cases)
		for i, c := range m.Cases {
			v, inside := c.Claim.Villager, left
			inside[v] &= c.Claim.Roles
			if m.Rule == prove.Splitting && inside[v]&n.recalled(v) == 0 { // no move follows a split
				left[v] &^= inside[v]
				kept = append(kept, giving(prove.Move{Rule: recalling}, v, ^inside[v]))
				return append(kept, n.shortcut(m.Cases[1-i].Moves, left)...)
			}
			m.Cases[i].Moves = n.shortcut(c.Moves, inside)
		}
		for v := range m.Gives.Villagers().All() {
			left[v] &= m.Gives.Roles(v)
		}
		kept = append(kept, m)
	}
	return kept
}

// abridge returns the moves that meet the needs, or recollections where those will
// do, and leaves in needs what they rely on. It changes the moves' cases in place.
func (n *narrator) abridge(moves []prove.Move, needs *ruledOut) (kept []prove.Move) {
	for _, whole := range slices.Backward(moves) {
		m, recollection, isNew := whole, prove.Move{Rule: recalling}, false
		follows := len(kept) > 0 && kept[0].Rule == recalling && !kept[0].Clash
		if m.Gives = (prove.Knowledge{}); follows {
			recollection = kept[0]
		}
		for v := range whole.Gives.Villagers().All() {
			if left := whole.Gives.Roles(v); needs[v]&^left != 0 || m.Clash {
				m, recollection = giving(m, v, left), giving(recollection, v, left|n.recalled(v))
				isNew = isNew || needs[v]&^left&n.recalled(v) != 0
			}
		}
		switch {
		case m.Clash, isNew:
		case m.Gives.Villagers() == 0:
			continue
		case follows:
			m, kept = recollection, kept[1:]
		default:
			m = recollection
		}
		for v := range m.Gives.Villagers().All() {
			needs[v] &= m.Gives.Roles(v)
		}
		n.premises(&m, needs)
		kept = slices.Insert(kept, 0, m)
	}
	return kept
}

// premises adds to needs the roles that the words of a move take as known.
func (n *narrator) premises(m *prove.Move, needs *ruledOut) {
	for i, c := range m.Cases {
		var inside ruledOut
		if !fails(c) {
			inside.note(n.step.Villager, m.Gives.Roles(n.step.Villager))
		}
		m.Cases[i].Moves = n.abridge(c.Moves, &inside)
		inside[c.Claim.Villager] &= c.Claim.Roles
		for v := range n.Names {
			needs[v] |= inside[v]
		}
	}
	for v := range (m.Because | citedForOthers(m)).All() {
		if m.Before.Wolves().Has(v) {
			needs.note(v, prove.Wolf)
		} else {
			needs.note(v, prove.Human)
		}
	}
	for v := range n.Names {
		switch speaks := v == m.Speaker; {
		case speaks && m.Rule == recalling && m.Clash:
			needs[v] |= n.recalled(v)
		case m.Rule == prove.LastShill && (m.Clash || !speaks):
			needs[v] |= prove.Shill
		case m.Rule == prove.OneShill && m.Before.Roles(v) == prove.Shill, speaks && m.Rule == prove.Silent && m.Clash:
			needs.note(v, prove.Shill)
		case speaks && m.Rule == prove.SpeakerHonest:
			needs.note(v, prove.Honest)
		case speaks && m.Rule == prove.OnlyTruth:
			needs.note(v, prove.Wolf)
		case speaks && (m.Rule == prove.OnlyLie || m.Clash && (m.Rule == prove.AllTrue || m.Rule == prove.OneStatement)):
			needs.note(v, prove.Liar)
		}
	}
}
