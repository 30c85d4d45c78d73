package narrate

import (
	"math/bits"

	"werewolf/engine/internal/deduce"
	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
)

// sentence writes one move, without the full stop.
func (n *narrator) sentence(m *deduce.Move) {
	// A role that the last sentence ended on needs no repeating.
	justSaid := n.last.Roles != 0 && n.last.Villager == m.Speaker
	if justSaid && n.step.ShillAtLarge {
		justSaid = n.last.Roles == m.Before.Roles(m.Speaker) || n.last.Roles == deduce.Liar
	}
	n.last = deduce.Claim{}
	if m.Clash {
		n.say("but ")
	}
	switch m.Rule {
	case deduce.Fact:
		n.say("we know ")
		n.said(english.Narrator, n.Puzzle.Facts[m.Statement])
		n.consequence(m, n.Puzzle.Facts[m.Statement], true)
	case deduce.Trusted:
		n.trusted(m, justSaid)
	case deduce.Caught:
		n.caught(m)
	case deduce.Vouched:
		n.vouched(m, justSaid)
	case deduce.OnlyLie, deduce.OnlyTruth:
		n.byElimination(m, justSaid)
	case deduce.NoTruth:
		n.say("even a werewolf says something true, and ")
		n.name(m.Speaker)
		n.say(" is wrong ")
		n.each(m, -1)
	case deduce.OneRemark:
		n.say("a werewolf says something true and something false, and ")
		n.name(m.Speaker)
		n.say(" says only one thing")
		n.soSpeakerIs(m, deduce.Honest)
	case deduce.Silent:
		n.say("the shill tells a lie, and ")
		n.name(m.Speaker)
		n.say(" says nothing")
		n.soSpeakerIs(m, deduce.Honest|deduce.Wolf)
	default:
		n.shillRule(m)
	}
}

func (n *narrator) soSpeakerIs(m *deduce.Move, roles deduce.Roles) {
	if m.Clash {
		return
	}
	n.say(", so ")
	// The last word of a step is worth a name.
	if m == &n.step.Moves[len(n.step.Moves)-1] {
		n.name(m.Speaker)
	} else {
		n.again(m.Speaker)
	}
	n.say(" is ", n.role(roles))
	n.last = deduce.Claim{Villager: m.Speaker, Roles: roles}
}

// speaker names the speaker, with the role that the move relies on.
func (n *narrator) speaker(m *deduce.Move, justSaid bool) {
	if justSaid && !m.Clash {
		n.say("then ")
	}
	if n.name(m.Speaker); !justSaid {
		roles := m.Before.Roles(m.Speaker)
		if n.step.ShillAtLarge && m.Rule != deduce.Trusted && n.step.Moves[0].Before.Roles(m.Speaker) != roles {
			// Which kind of liar may not have been shown, and does not matter.
			n.say(", a liar,")
			return
		}
		n.say(", who is ", n.role(roles), ",")
	}
}

// said writes a statement after a verb of saying. One that is about its own
// speaker is quoted, as "Bob says that Bob…" is hard to follow.
func (n *narrator) said(speaker int, s logic.Statement) {
	voice := english.Voice{Names: n.Names, Speaker: speaker}
	if n.named |= n.mentioned(s); n.mentioned(s).Has(speaker) {
		n.say("“")
		voice.WriteClause(&n.out, s)
		n.say("”")
		return
	}
	n.say("that ")
	n.reported(s)
}

func (n *narrator) reported(s logic.Statement) {
	n.named |= n.mentioned(s)
	english.Voice{Names: n.Names, Speaker: english.Narrator}.WriteClause(&n.out, s)
}

// mentioned returns those whom s picks out, which "the village" does not.
func (n *narrator) mentioned(s logic.Statement) logic.Set { return s.Involves(0) }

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

func (n *narrator) cited(m *deduce.Move, s logic.Statement) logic.Set {
	return m.Because & s.Involves(len(n.Names))
}

func (n *narrator) trusted(m *deduce.Move, justSaid bool) {
	s := n.Puzzle.Statements[m.Speaker][m.Statement]
	if m.Clash || m.Because != 0 || !outright(s) || n.mentioned(s).Has(m.Speaker) {
		n.speaker(m, justSaid)
		n.say(" says ")
		n.said(m.Speaker, s)
		n.consequence(m, s, false)
		return
	}
	if justSaid {
		n.say("then ")
	} else {
		n.name(m.Speaker)
		n.say(" is ", n.role(deduce.Honest), ", so ")
	}
	n.reported(s)
	n.say(", as ")
	n.again(m.Speaker)
	n.say(" says")
	if plain(s) {
		n.noteGiven(m)
	}
}

// consequence ends a sentence that has shown s to be true, or false.
func (n *narrator) consequence(m *deduce.Move, s logic.Statement, stated bool) {
	cited := n.cited(m, s)
	switch {
	case m.Clash && cited == 0:
		n.say(", which cannot be")
		return
	case m.Clash:
		n.say(", yet ")
		n.sides(cited, m.Before.Wolves())
		return
	case stated && cited == 0 && outright(s):
		if plain(s) {
			n.noteGiven(m)
		}
		return
	case cited != 0:
		n.say("; ")
		n.sides(cited, m.Before.Wolves())
	}
	n.say(", so ")
	n.sides(m.Gives.Villagers(), ^m.Gives.NotWolf)
	n.noteGiven(m)
}

func (n *narrator) noteGiven(m *deduce.Move) {
	if given := m.Gives.Villagers(); given.Len() == 1 {
		n.last = deduce.Claim{Villager: bits.TrailingZeros64(uint64(given)), Roles: deduce.Wolf}
		if m.Gives.NotWolf != 0 {
			n.last.Roles = deduce.Human
		}
	}
}

func (n *narrator) caught(m *deduce.Move) {
	s := n.Puzzle.Statements[m.Speaker][m.Statement]
	n.name(m.Speaker)
	n.say(" says ")
	n.said(m.Speaker, s)
	switch cited := n.cited(m, s); {
	case cited == 0:
		n.say(", which cannot be")
	case plain(s):
		n.say(", which is false")
	default:
		n.say(", but ")
		n.sides(cited, m.Before.Wolves())
	}
	n.soSpeakerIs(m, deduce.Liar)
}

func (n *narrator) vouched(m *deduce.Move, justSaid bool) {
	if m.Clash {
		n.say("then ")
		n.speaker(m, justSaid)
		n.say(" tells no lie: ")
		n.again(m.Speaker)
	} else {
		n.name(m.Speaker)
		n.say(" tells no lie: ")
		n.again(m.Speaker)
	}
	n.say(" is right ")
	n.each(m, -1)
	n.soSpeakerIs(m, deduce.Honest)
}

// each lists the speaker's statements but one, with the roles that decide them.
func (n *narrator) each(m *deduce.Move, skip int) {
	joint := false
	for i, s := range n.Puzzle.Statements[m.Speaker] {
		if i == skip {
			continue
		}
		if joint {
			n.say(" and ")
		}
		if joint = true; n.mentioned(s).Has(m.Speaker) {
			n.say("to say ")
		}
		n.said(m.Speaker, s)
		holds := m.Rule == deduce.Vouched || m.Rule == deduce.OnlyLie
		switch cited := n.cited(m, s); {
		case cited == 0 && holds:
			n.say(" (always true)")
		case cited == 0:
			n.say(" (never true)")
		case plain(s), holds && outright(s):
		default:
			n.say(" (")
			n.sides(cited, m.Before.Wolves())
			n.say(")")
		}
	}
}

// byElimination writes that one statement must be the lie, or the truth.
func (n *narrator) byElimination(m *deduce.Move, justSaid bool) {
	testimony := n.Puzzle.Statements[m.Speaker]
	others, this := " is right ", " must be lying when "
	if m.Rule == deduce.OnlyTruth {
		others, this = " is wrong ", " must be telling the truth when "
	}
	n.speaker(m, justSaid)
	if len(testimony) > 1 {
		n.say(others)
		n.each(m, m.Statement)
		n.say(", and so")
	}
	n.say(this)
	// Whoever else was named, only the speaker can be meant here.
	n.named = 0
	n.again(m.Speaker)
	n.say(" says ")
	n.said(m.Speaker, testimony[m.Statement])
	n.consequence(m, testimony[m.Statement], false)
}

func (n *narrator) shillRule(m *deduce.Move) {
	switch others := m.Gives.NotShill; {
	case m.Rule == deduce.LastShill && m.Clash:
		n.say("then nobody is left to be the shill")
	case m.Rule == deduce.LastShill:
		n.say("nobody else is left to be the shill, so it is ")
		n.name(m.Speaker)
		n.last = deduce.Claim{Villager: m.Speaker, Roles: deduce.Shill}
	case m.Clash:
		n.say("then ")
		n.list(logic.SetOf((m.Before.NotHonest & m.Before.NotWolf).Slice()[:2]...))
		n.say(" are both shills, and there is only one")
	default:
		n.name(m.Speaker)
		n.say(" is the only shill, so ")
		if n.list(others); others.Len() == 1 {
			n.say(" is not")
		} else {
			n.say(" are not")
		}
	}
}
