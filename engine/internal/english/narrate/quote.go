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

// mentioned returns those whom s picks out, which "the village" does not.
func mentioned(s logic.Statement) logic.Set { return s.Involves(0) }

// plain reports whether s only gives one villager a role.
func plain(s logic.Statement) bool {
	if inner, _ := s.Operands(); s.Form() == logic.Not {
		return plain(inner)
	}
	return s.Form().IsAtom()
}

// outright reports whether s gives roles in so many words.
func outright(s logic.Statement) bool {
	a, b := s.Operands()
	return plain(s) || (s.Form() == logic.And || s.Form() == logic.Neither) && plain(a) && plain(b)
}

// nested reports whether s has parts with parts, which take brackets to quote.
func nested(s logic.Statement) bool {
	a, b := s.Operands()
	return s.Form() == logic.Not && !plain(a) || s.Form().IsPair() && (!plain(a) || !plain(b))
}
