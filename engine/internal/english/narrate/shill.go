package narrate

import (
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
)

// shillRule writes a move that rests on there being exactly one shill.
func (n *narrator) shillRule(m *prove.Move, justSaid bool) {
	switch {
	case m.Rule == prove.LastShill && m.Clash:
		n.say("then nobody is left to be the shill")
	case m.Rule == prove.LastShill:
		n.say("nobody else is left to be the shill, so it is ")
		n.name(m.Speaker)
		n.show(prove.Claim{Villager: m.Speaker, Roles: prove.Shill})
	case m.Clash:
		n.say("then ")
		n.list(logic.SetOf((m.Before.NotHonest & m.Before.NotWolf).Slice()[:2]...))
		n.say(" are both humans who lie, and there is only one shill")
	default:
		if justSaid {
			n.say("then ")
		} else {
			n.name(m.Speaker)
			n.say(" is a human who lies, so ")
		}
		n.list(m.Gives.NotShill)
		n.say(" cannot be the shill")
		n.noteGiven(m, false)
	}
}
