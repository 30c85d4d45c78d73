package narrate

import (
	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
)

// sentence writes one move, without the full stop.
func (n *narrator) sentence(m *prove.Move) {
	// "Then" can stand for the speaker's honesty if the last sentence ended on it.
	justSaid := n.last.Roles != 0 && n.last.Villager == m.Speaker && n.trusted.Has(m.Speaker)
	wasShill := n.last == prove.Claim{Villager: m.Speaker, Roles: prove.Shill}
	justShown := n.justShown
	n.last, n.justShown = prove.Claim{}, 0
	if m.Clash {
		n.say("but ")
	}
	switch m.Rule {
	case recalling:
		n.recall(m)
	case prove.Fact:
		n.fact(m)
	case prove.SpeakerHonest:
		n.honestSpeaker(m, justSaid, justShown)
	case prove.OneFalse:
		n.soSpeakerIs(m, n.judge(m, justShown), prove.Liar)
	case prove.AllTrue:
		n.soSpeakerIs(m, n.judge(m, justShown), prove.Honest)
		if m.Clash {
			n.say(", and ", n.speakerRole(m.Speaker), " must lie")
		}
	case prove.OnlyLie, prove.OnlyTruth:
		n.byElimination(m, justShown)
	case prove.AllFalse:
		n.judge(m, justShown)
		n.say(", and even a werewolf says something true")
	case prove.OneStatement:
		n.say("a werewolf says something true and something false, and ")
		n.name(m.Speaker)
		n.say(" says only one thing")
		n.soSpeakerIs(m, ", so ", prove.Honest)
	case prove.Silent:
		n.say("the shill tells a lie, and ")
		n.name(m.Speaker)
		n.say(" says nothing")
		n.soSpeakerIs(m, ", so ", prove.Honest|prove.Wolf)
	case prove.OneShill, prove.LastShill:
		n.shillRule(m, wasShill)
	default:
		panic("narrate: a rule has no wording")
	}
}

// soSpeakerIs ends a sentence on its speaker's role.
func (n *narrator) soSpeakerIs(m *prove.Move, link string, roles prove.Roles) {
	if m.Clash {
		return
	}
	n.say(link)
	known := n.shown[m.Speaker]
	switch {
	case n.step.ShillUnknown && roles&^known != 0:
		n.name(m.Speaker)
		n.say(", who is ", n.role(known), ",")
		roles &= known
	case n.concludes(m):
		// A step's conclusion names its villager, so that it can be read alone.
		n.name(m.Speaker)
	default:
		n.again(m.Speaker)
	}
	n.say(" is ", n.role(roles))
	n.show(prove.Claim{Villager: m.Speaker, Roles: roles})
}

func (n *narrator) fact(m *prove.Move) {
	s := n.puzzle.Facts[m.Statement]
	if english.IsClaim(s) {
		n.seer(m, s)
		return
	}
	n.say("we know ")
	n.said(english.Narrator, s)
	switch {
	case !m.Clash:
		n.consequence(m, s, true)
	case n.glossConsequence(m, s):
	case m.Because == 0:
		n.say(", which cannot be")
	default:
		n.say(", whereas ")
		n.roles(m.Because, m.Before.Wolves())
	}
}

// seer writes a fact that gives one villager's role, in the words of [english.Facts].
func (n *narrator) seer(m *prove.Move, s logic.Statement) {
	v := mentioned(s).Slice()[0]
	switch {
	case s.Eval(mentioned(s)):
		n.say("the seer has unmasked ")
		n.name(v)
		n.say(" as a werewolf")
	case n.puzzle.Variant == logic.Shill:
		n.say("the seer has found that ")
		n.name(v)
		n.say(" is human")
	default:
		n.say("the seer has cleared ")
		n.name(v)
		if !m.Clash {
			n.say(", so ")
			n.again(v)
			n.say(" is human")
		}
	}
	n.noteGiven(m, true)
}

func (n *narrator) honestSpeaker(m *prove.Move, justSaid bool, justShown logic.Set) {
	s := n.puzzle.Statements[m.Speaker][m.Statement]
	switch {
	case m.Clash && !english.IsClaim(s):
		n.judge(m, justShown)
		n.say(", though ")
		n.again(m.Speaker)
		n.say(" is ", n.role(prove.Honest))
	case nested(s):
		n.must(m)
	case m.Clash, m.Because != 0, !n.speaksForItself(m, s), mentioned(s).Has(m.Speaker), n.trusted.Has(m.Speaker) && !justSaid:
		n.testimony(m, s)
	default:
		n.takeTheirWord(m, s, justSaid)
	}
	n.trusted = n.trusted.With(m.Speaker)
}

// speaksForItself reports whether a true statement needs no conclusion after it.
// A step must end on its own villager alone.
func (n *narrator) speaksForItself(m *prove.Move, s logic.Statement) bool {
	return english.IsClaim(s) || givesRoles(s) && !n.concludes(m)
}

// testimony writes "Bob is human and says that…", and what follows.
func (n *narrator) testimony(m *prove.Move, s logic.Statement) {
	n.name(m.Speaker)
	if !n.trusted.Has(m.Speaker) {
		n.say(" is ", n.role(prove.Honest), " and")
	} else if n.quoted.Has(m.Speaker) {
		n.say(" also")
	}
	n.say(" says ")
	n.said(m.Speaker, s)
	n.quoted = n.quoted.With(m.Speaker)
	if !m.Clash {
		n.consequence(m, s, true)
	}
}

// takeTheirWord writes "Bob is human, so he tells the truth: Alice is a werewolf".
func (n *narrator) takeTheirWord(m *prove.Move, s logic.Statement, justSaid bool) {
	if justSaid {
		n.say("then ")
		n.name(m.Speaker)
	} else {
		n.name(m.Speaker)
		n.say(" is ", n.role(prove.Honest), ", so ")
		n.again(m.Speaker)
	}
	n.say(" tells the truth: ")
	n.reported(s)
	n.quoted = n.quoted.With(m.Speaker)
	n.stated(m, s)
}

// consequence draws roles from a statement that is now known to be true, or
// false. If stated is set, the sentence has just given it as true.
func (n *narrator) consequence(m *prove.Move, s logic.Statement, stated bool) {
	cited := m.Because
	if m.Rule != prove.Fact && (m.Rule == prove.SpeakerHonest || n.shown[m.Speaker] != prove.Liar) {
		cited = cited.Without(m.Speaker)
	}
	switch {
	case n.glossConsequence(m, s):
		return
	case stated && m.Because == 0 && n.speaksForItself(m, s):
		n.stated(m, s)
		return
	case cited != 0:
		// No move may take a third sentence.
		if n.judgesOthers(m) {
			n.say(": since ")
		} else {
			n.end()
			n.begin("since ")
		}
		n.roles(cited, m.Before.Wolves())
		n.say(", ")
	default:
		n.say(", so ")
	}
	n.roles(m.Gives.Villagers(), ^m.Gives.NotWolf)
	n.noteGiven(m, m.Gives.Villagers().Len() == 1)
}

// noteGiven records the roles that a sentence gave, and whether it ended on one.
func (n *narrator) noteGiven(m *prove.Move, endsOnOne bool) {
	for v := range m.Gives.Villagers().All() {
		n.show(prove.Claim{Villager: v, Roles: m.Gives.Roles(v)})
	}
	if !endsOnOne {
		n.last = prove.Claim{}
	}
}

// judgesOthers reports whether m spends a sentence on the speaker's other
// statements. It need not if the last sentence found the only other one false.
func (n *narrator) judgesOthers(m *prove.Move) bool {
	others := len(n.puzzle.Statements[m.Speaker]) - 1
	justJudged := others == 1 && n.previous != nil && n.previous.Rule == prove.OneFalse && n.previous.Speaker == m.Speaker
	return m.Rule == prove.OnlyLie && others > 0 || m.Rule == prove.OnlyTruth && !justJudged
}

// byElimination writes that one statement must be the lie, or the truth.
func (n *narrator) byElimination(m *prove.Move, justShown logic.Set) {
	if n.judgesOthers(m) {
		n.judge(m, justShown)
		n.end()
		named := n.named
		n.begin()
		n.named = named
	}
	n.must(m)
}

// must writes what the speaker's role makes of one statement, and what follows.
func (n *narrator) must(m *prove.Move) {
	testimony, predicate := n.puzzle.Statements[m.Speaker], " must be telling the truth"
	if m.Rule == prove.OnlyLie {
		predicate = " must be lying"
	}
	n.say("as ", n.speakerRole(m.Speaker), ", ")
	if n.named == 0 {
		n.name(m.Speaker)
	} else {
		n.again(m.Speaker)
	}
	n.say(predicate)
	if s := testimony[m.Statement]; n.quotes(m, s) {
		n.say(" in saying ")
		n.said(m.Speaker, s)
	} else if len(testimony) > 1 {
		n.say(" in the ", english.Ordinal(m.Statement+1))
		if m.Rule == prove.SpeakerHonest {
			n.say(" statement")
		}
	}
	n.consequence(m, testimony[m.Statement], false)
}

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
