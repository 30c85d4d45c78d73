package narrate

import (
	"werewolf/engine/internal/deduce"
	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
)

// sentence writes one move, without the full stop.
func (n *narrator) sentence(m *deduce.Move) {
	// A role that the last sentence ended on needs no repeating.
	justSaid := n.last.Roles != 0 && n.last.Villager == m.Speaker && (!n.step.ShillAtLarge || n.last.Roles&deduce.Human != deduce.Human && n.last.Roles != deduce.Honest|deduce.Wolf)
	wasShill := n.last == deduce.Claim{Villager: m.Speaker, Roles: deduce.Shill}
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
		n.soSpeakerIs(m, "", deduce.Honest)
	case deduce.Silent:
		n.say("the shill tells a lie, and ")
		n.name(m.Speaker)
		n.say(" says nothing")
		n.soSpeakerIs(m, "", deduce.Honest|deduce.Wolf)
	default:
		n.shillRule(m, wasShill)
	}
}

// soSpeakerIs ends a sentence on its speaker's role. The lead, if any, is the
// link between the statements and that role.
func (n *narrator) soSpeakerIs(m *deduce.Move, lead string, roles deduce.Roles) {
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
	if known := n.shown[m.Speaker]; n.step.ShillAtLarge && roles&^known != 0 {
		n.say(", being ", n.role(known), ",")
		roles &= known
	}
	n.say(lead, " is ", n.role(roles))
	n.show(deduce.Claim{Villager: m.Speaker, Roles: roles})
}

// speaker names the speaker, with the role that the move relies on.
func (n *narrator) speaker(m *deduce.Move, justSaid bool) {
	if justSaid && !m.Clash {
		n.say("then ")
	}
	n.name(m.Speaker)
	switch roles := n.shown[m.Speaker]; {
	case justSaid:
	case roles == deduce.Honest && !n.step.ShillAtLarge:
		n.say(", who is human,")
	default:
		n.say(", ", n.role(roles), ",")
	}
}

func (n *narrator) trusted(m *deduce.Move, justSaid bool) {
	s := n.Puzzle.Statements[m.Speaker][m.Statement]
	if m.Clash || m.Because != 0 || !outright(s) || mentioned(s).Has(m.Speaker) {
		n.speaker(m, justSaid)
		if justSaid && !m.Clash {
			n.say(" must be right ")
			n.rightOrWrong(m.Speaker, s)
		} else {
			n.say(" says ")
			n.said(m.Speaker, s)
		}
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
	n.noteGiven(m, plain(s))
}

// consequence ends a sentence that has shown s to be true, or false.
func (n *narrator) consequence(m *deduce.Move, s logic.Statement, stated bool) {
	cited := m.Because
	if !m.Clash && m.Rule == deduce.Trusted {
		cited = cited.Without(m.Speaker)
	}
	switch {
	case m.Clash && cited == 0:
		n.say(", which cannot be")
		return
	case m.Clash && plain(s):
		return
	case m.Clash:
		n.say(", whereas ")
		n.sides(cited, m.Before.Wolves())
		return
	case stated && cited == 0 && outright(s):
		n.noteGiven(m, plain(s))
		return
	case cited != 0:
		n.say("; ")
		n.sides(cited, m.Before.Wolves())
	}
	n.say(", so ")
	n.sides(m.Gives.Villagers(), ^m.Gives.NotWolf)
	n.noteGiven(m, m.Gives.Villagers().Len() == 1)
}

// noteGiven records the roles that a sentence gave, and whether it ended on one.
func (n *narrator) noteGiven(m *deduce.Move, endsOnOne bool) {
	for v := range m.Gives.Villagers().All() {
		n.show(deduce.Claim{Villager: v, Roles: m.Gives.Roles(v)})
	}
	if !endsOnOne {
		n.last = deduce.Claim{}
	}
}

func (n *narrator) caught(m *deduce.Move) {
	s := n.Puzzle.Statements[m.Speaker][m.Statement]
	n.name(m.Speaker)
	n.say(" says ")
	n.said(m.Speaker, s)
	switch cited := m.Because; {
	case cited == 0:
		n.say(", which cannot be")
	case plain(s):
		n.say(", which is false")
	default:
		n.say(", but ")
		n.sides(cited, m.Before.Wolves())
	}
	n.soSpeakerIs(m, "", deduce.Liar)
}

func (n *narrator) vouched(m *deduce.Move, justSaid bool) {
	if m.Clash {
		n.speaker(m, justSaid)
	} else {
		n.name(m.Speaker)
	}
	n.say(" is right ")
	if n.each(m, -1); m.Clash {
		n.say(", and so tells no lie")
	}
	n.soSpeakerIs(m, " tells no lie and", deduce.Honest)
}

// rightOrWrong writes a statement after one of those words.
func (n *narrator) rightOrWrong(speaker int, s logic.Statement) {
	if mentioned(s).Has(speaker) {
		n.say("to say ")
	}
	n.said(speaker, s)
}

// each lists the speaker's statements but one, with the roles that decide them.
func (n *narrator) each(m *deduce.Move, skip int) {
	holds := m.Rule == deduce.Vouched || m.Rule == deduce.OnlyLie
	first, wasQuoted := true, false
	for i, s := range n.Puzzle.Statements[m.Speaker] {
		if i == skip {
			continue
		}
		// A quotation and a report do not share a verb gracefully.
		switch quoted := mentioned(s).Has(m.Speaker); {
		case first:
		case !quoted && !wasQuoted:
			n.say(" and ")
		case holds:
			n.say(", and right ")
		default:
			n.say(", and wrong ")
		}
		first, wasQuoted = false, mentioned(s).Has(m.Speaker)
		n.rightOrWrong(m.Speaker, s)
		switch cited := m.Others[i]; {
		case cited == 0 && holds:
			n.say(" (always true)")
		case cited == 0:
			n.say(" (never true)")
		case plain(s), holds && outright(s):
		default:
			n.say(" (since ")
			n.sides(cited, m.Before.Wolves())
			n.say(")")
		}
	}
}

// byElimination writes that one statement must be the lie, or the truth.
func (n *narrator) byElimination(m *deduce.Move, justSaid bool) {
	testimony := n.Puzzle.Statements[m.Speaker]
	others, this := " is right ", " must be lying "
	if m.Rule == deduce.OnlyTruth {
		others, this = " is wrong ", " must be telling the truth "
	}
	// “Then” would have the other statements follow from the role.
	n.speaker(m, justSaid && len(testimony) == 1)
	if len(testimony) > 1 {
		n.say(others)
		n.each(m, m.Statement)
		n.say(", and so")
	}
	// Whoever else was named, a pronoun here can only mean the speaker.
	if pronoun := n.pronoun(m.Speaker); pronoun != "" {
		n.say(this, "when ", pronoun, " says ")
	} else {
		n.say(this, "in saying ")
	}
	n.said(m.Speaker, testimony[m.Statement])
	n.consequence(m, testimony[m.Statement], m.Rule == deduce.OnlyTruth)
}
