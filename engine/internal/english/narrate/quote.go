package narrate

import (
	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
)

// said writes a statement after a verb of saying. One that is about its own
// speaker is quoted, as "Bob says that Bob…" is hard to follow.
func (n *narrator) said(speaker int, s logic.Statement) {
	voice := english.Voice{Names: n.Names, Speaker: speaker}
	if n.named |= mentioned(s); mentioned(s).Has(speaker) {
		n.say("“")
		voice.WriteClause(&n.out, s)
		n.say("”")
		return
	}
	n.say("that ")
	n.reported(s)
}

func (n *narrator) reported(s logic.Statement) {
	n.named |= mentioned(s)
	english.Voice{Names: n.Names, Speaker: english.Narrator}.WriteClause(&n.out, s)
}

// mentioned returns the villagers that s names. "The village" names nobody.
func mentioned(s logic.Statement) logic.Set { return s.Involves(0) }

// givesRoles reports whether s only gives one or two villagers their roles.
func givesRoles(s logic.Statement) bool {
	a, b := s.Operands()
	return english.IsClaim(s) || (s.Form() == logic.And || s.Form() == logic.Neither) && english.IsClaim(a) && english.IsClaim(b)
}

// nested reports whether s has parts with parts, which take brackets to quote.
func nested(s logic.Statement) bool {
	a, b := s.Operands()
	return s.Form() == logic.Not && !english.IsClaim(a) || s.Form().IsPair() && (!english.IsClaim(a) || !english.IsClaim(b))
}
