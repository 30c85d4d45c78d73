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
	fresh := n.fresh
	n.last, n.fresh = deduce.Claim{}, 0
	if m.Clash {
		n.say("but ")
	}
	switch m.Rule {
	case deduce.Fact:
		n.fact(m)
	case deduce.Trusted:
		n.trusted(m, justSaid, fresh)
	case deduce.Caught:
		n.soSpeakerIs(m, n.judge(m, fresh), deduce.Liar)
	case deduce.Vouched:
		n.soSpeakerIs(m, n.judge(m, fresh), deduce.Honest)
		if m.Clash {
			n.say(", and ", n.kind(m.Speaker), " must lie")
		}
	case deduce.OnlyLie, deduce.OnlyTruth:
		n.byElimination(m, fresh)
	case deduce.NoTruth:
		n.judge(m, fresh)
		n.say(", and even a werewolf says something true")
	case deduce.OneRemark:
		n.say("a werewolf says something true and something false, and ")
		n.name(m.Speaker)
		n.say(" says only one thing")
		n.soSpeakerIs(m, ", so ", deduce.Honest)
	case deduce.Silent:
		n.say("the shill tells a lie, and ")
		n.name(m.Speaker)
		n.say(" says nothing")
		n.soSpeakerIs(m, ", so ", deduce.Honest|deduce.Wolf)
	default:
		n.shillRule(m, wasShill)
	}
}

// soSpeakerIs ends a sentence on its speaker's role.
func (n *narrator) soSpeakerIs(m *deduce.Move, link string, roles deduce.Roles) {
	if m.Clash {
		return
	}
	n.say(link)
	known := n.shown[m.Speaker]
	switch {
	case n.step.ShillAtLarge && roles&^known != 0:
		n.name(m.Speaker)
		n.say(", who is ", n.role(known), ",")
		roles &= known
	case m == &n.step.Moves[len(n.step.Moves)-1]:
		// The last word of a step is worth a name.
		n.name(m.Speaker)
	default:
		n.again(m.Speaker)
	}
	n.say(" is ", n.role(roles))
	n.show(deduce.Claim{Villager: m.Speaker, Roles: roles})
}

func (n *narrator) fact(m *deduce.Move) {
	s := n.Puzzle.Facts[m.Statement]
	n.say("we know ")
	n.said(english.Narrator, s)
	switch {
	case !m.Clash:
		n.consequence(m, s, true)
	case m.Because == 0:
		n.say(", which cannot be")
	case !plain(s):
		n.say(", whereas ")
		n.sides(m.Because, m.Before.Wolves())
	}
}

func (n *narrator) trusted(m *deduce.Move, justSaid bool, fresh logic.Set) {
	s := n.Puzzle.Statements[m.Speaker][m.Statement]
	switch {
	case m.Clash && !plain(s):
		n.judge(m, fresh)
		n.say(", though ")
		n.again(m.Speaker)
		n.say(" is ", n.role(deduce.Honest))
	case nested(s):
		n.must(m, " must be telling the truth")
	case m.Clash || m.Because != 0 || !outright(s) || mentioned(s).Has(m.Speaker):
		if n.name(m.Speaker); !justSaid && (n.step.ShillAtLarge || !fresh.Has(m.Speaker)) {
			n.say(" is ", n.role(deduce.Honest), " and")
		}
		n.say(" says ")
		if n.said(m.Speaker, s); !m.Clash {
			n.consequence(m, s, true)
		}
	default:
		n.asTheySay(m, s, justSaid)
	}
}

func (n *narrator) asTheySay(m *deduce.Move, s logic.Statement, justSaid bool) {
	if justSaid {
		n.say("then ")
	} else {
		n.name(m.Speaker)
		n.say(" is ", n.role(deduce.Honest), ", so ")
	}
	n.reported(s)
	n.say(", as ")
	// Nobody but the speaker says anything here, so a pronoun that fits nobody else is clear.
	if others := n.named.Without(m.Speaker); n.She.Has(m.Speaker) && others&^n.He == 0 || n.He.Has(m.Speaker) && others&^n.She == 0 {
		n.named = 0
	}
	n.again(m.Speaker)
	n.say(" says")
	n.noteGiven(m, plain(s))
}

// consequence draws roles from a statement that is now known to be true, or
// false. If stated is set, the sentence has just given it as true.
func (n *narrator) consequence(m *deduce.Move, s logic.Statement, stated bool) {
	cited := m.Because
	if m.Rule != deduce.Fact && (m.Rule == deduce.Trusted || n.shown[m.Speaker] != deduce.Liar) {
		cited = cited.Without(m.Speaker)
	}
	switch {
	case stated && m.Because == 0 && outright(s):
		n.noteGiven(m, plain(s))
		return
	case cited != 0:
		n.say(".")
		n.begin()
		n.say("since ")
		n.sides(cited, m.Before.Wolves())
		n.say(", ")
	default:
		n.say(", so ")
	}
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

// byElimination writes that one statement must be the lie, or the truth.
func (n *narrator) byElimination(m *deduce.Move, fresh logic.Set) {
	if len(n.Puzzle.Statements[m.Speaker]) > 1 {
		n.judge(m, fresh)
		n.say(".")
		named := n.named
		n.begin()
		n.named = named
	}
	if m.Rule == deduce.OnlyLie {
		n.must(m, " must be lying")
	} else {
		n.must(m, " must be telling the truth")
	}
}

// must writes what the speaker's role makes of one statement, and what follows.
func (n *narrator) must(m *deduce.Move, duty string) {
	testimony := n.Puzzle.Statements[m.Speaker]
	n.say("as ", n.kind(m.Speaker), ", ")
	if n.named == 0 {
		n.name(m.Speaker)
	} else {
		n.again(m.Speaker)
	}
	if n.say(duty); len(testimony) > 1 {
		n.say(" in the ", english.Ordinal(m.Statement+1))
		if m.Rule == deduce.Trusted {
			n.say(" statement")
		}
	}
	n.consequence(m, testimony[m.Statement], false)
}
