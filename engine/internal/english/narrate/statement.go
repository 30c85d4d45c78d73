package narrate

import (
	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
)

// judge writes that some of the speaker's statements are true, or false, after
// the roles that decide them, unless the last sentence gave those. It returns
// the link to a conclusion.
func (n *narrator) judge(m *prove.Move, justShown logic.Set) (link string) {
	cited := m.Because
	if m.Others != nil {
		cited = citedForOthers(m)
	}
	link = ", so "
	switch {
	case n.glossJudged(m):
		n.say(", so ")
		link = ": "
	case cited&^justShown != 0:
		n.roles(cited, m.Before.Wolves())
		n.say(", so ")
		link = ": "
	case cited != 0:
		n.say("then ")
	}
	n.statementsAre(m)
	if m.Rule == prove.AllTrue || m.Rule == prove.OnlyLie {
		n.say("true")
	} else {
		n.say("false")
	}
	if cited == 0 {
		n.say(" whoever the werewolves are")
	}
	return link
}

func citedForOthers(m *prove.Move) (cited logic.Set) {
	for _, other := range m.Others {
		cited |= other
	}
	return cited
}

// statementsAre writes "both of Alice's statements are " or "Bob's first statement is ".
func (n *narrator) statementsAre(m *prove.Move) {
	total := len(n.puzzle.Statements[m.Speaker])
	one := m.Rule == prove.OneFalse || m.Rule == prove.SpeakerHonest
	all := m.Rule == prove.AllTrue || m.Rule == prove.AllFalse
	if all && total == 2 {
		n.say("both of ")
	} else if all && total > 2 {
		n.say("all of ")
	}
	n.name(m.Speaker)
	n.say("'s ")
	count := total
	switch {
	case all, total == 1:
	case one:
		count = 1
		n.say(english.Ordinal(m.Statement+1), " ")
	default:
		count--
		left := count
		for i := range total {
			if i != m.Statement {
				left--
				n.say(english.Ordinal(i+1), [...]string{" ", " and ", ", "}[min(left, 2)])
			}
		}
	}
	if count == 1 {
		n.say("statement is ")
	} else {
		n.say("statements are ")
	}
}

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
func mentioned(s logic.Statement) logic.Set { return s.Named() }

// givesRoles reports whether s only gives one or two villagers their roles.
func givesRoles(s logic.Statement) bool {
	a, b := s.Operands()
	givesBoth := s.Form() == logic.And || s.Form() == logic.Neither
	return english.IsClaim(s) || givesBoth && english.IsClaim(a) && english.IsClaim(b)
}

// nested reports whether s has parts with parts, which take brackets to quote.
func nested(s logic.Statement) bool {
	a, b := s.Operands()
	if s.Form().IsPair() {
		return !english.IsClaim(a) || !english.IsClaim(b)
	}
	return s.Form() == logic.Not && !english.IsClaim(a)
}
