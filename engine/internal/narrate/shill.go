package narrate

import (
	"werewolf/engine/internal/deduce"
	"werewolf/engine/internal/logic"
)

// shillRule writes a move that rests on there being exactly one shill.
func (n *narrator) shillRule(m *deduce.Move, justSaid bool) {
	switch {
	case m.Rule == deduce.LastShill && m.Clash:
		n.say("then nobody is left to be the shill")
	case m.Rule == deduce.LastShill:
		n.say("nobody else is left to be the shill, so it is ")
		n.name(m.Speaker)
		n.show(deduce.Claim{Villager: m.Speaker, Roles: deduce.Shill})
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
