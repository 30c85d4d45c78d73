package narrate

import (
	"strconv"

	"werewolf/engine/internal/prove"
)

// argument writes the whole step, and sees that it ends on the villager's role.
func (n *narrator) argument() {
	n.moves(n.step.Moves, "")
	truth := prove.Claim{Villager: n.step.Villager, Roles: 1 << n.step.Role}
	if n.last.Villager != truth.Villager || n.last.Roles == 0 || n.simplify(n.last.Roles) != n.simplify(truth.Roles) {
		n.begin()
		n.say("that makes ")
		n.name(truth.Villager)
		n.say(" ", n.role(truth.Roles), ".")
	}
}

// moves writes moves. The label numbers the case that they are in, as "1.", or is empty.
func (n *narrator) moves(moves []prove.Move, label string) {
	for i := range moves {
		switch m := &moves[i]; m.Rule {
		case prove.Supposing:
			n.suppose(m, i > 0)
		case prove.Splitting:
			n.split(m, label)
		default:
			n.begin()
			n.sentence(m)
			n.say(".")
		}
	}
}

func (n *narrator) suppose(m *prove.Move, later bool) {
	only := m.Cases[0]
	n.begin()
	if later {
		n.sentences[len(n.sentences)-1].OpensParagraph = true
		n.say("now ")
	}
	outside := n.shown
	n.say("suppose ")
	n.claim(only.Claim)
	n.say(".")
	n.depth++
	n.moves(only.Moves, "")
	n.depth--
	n.shown = outside
	n.begin()
	if only.Moves[len(only.Moves)-1].Rule == prove.Splitting {
		n.say("both cases fail, ")
	}
	n.say("so ")
	n.claim(only.Claim.Opposite())
	n.say(".")
}

// split numbers its cases 1 and 2, and those inside case 1 as 1.1 and 1.2.
func (n *narrator) split(m *prove.Move, label string) {
	n.begin()
	n.say("there are two cases.")
	failed, outside := 0, n.shown
	for i, c := range m.Cases {
		own := label + strconv.Itoa(i+1)
		n.begin()
		n.say("case ", own, ": ")
		n.claim(c.Claim)
		n.say(".")
		n.depth++
		n.moves(c.Moves, own+".")
		n.depth--
		n.shown = outside
		if len(c.Moves) > 0 && c.Moves[len(c.Moves)-1].Clash {
			failed++
			n.begin()
			n.say("so case ", own, " fails.")
		}
	}
	if m.Clash {
		return
	}
	n.begin()
	if failed == 0 {
		n.say("either way, ")
	} else {
		n.say("only one case stands, so ")
	}
	n.claim(prove.Claim{Villager: n.step.Villager, Roles: m.Gives.Roles(n.step.Villager) & n.shown[n.step.Villager]})
	n.say(".")
}
