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
		n.begin("that makes ")
		n.name(truth.Villager)
		n.say(" ", n.role(truth.Roles))
		n.end()
	}
}

// moves writes moves. The label numbers the case that they are in, as "1.", or is empty.
func (n *narrator) moves(moves []prove.Move, label string) {
	var previous *prove.Move
	for i := range moves {
		m := &moves[i]
		if n.isRecalledAlready(m) {
			continue
		}
		n.previous, previous = previous, m
		switch m.Rule {
		case prove.Supposing:
			n.suppose(m, i > 0)
		case prove.Splitting:
			n.split(m, label)
		default:
			n.begin()
			n.sentence(m)
			n.end()
		}
	}
}

// follow declares a supposition and writes what follows from it, one level deeper.
func (n *narrator) follow(opening string, c prove.Case, label string) {
	outside := n.told
	n.declare(opening, c.Claim)
	n.depth++
	n.moves(c.Moves, label)
	n.depth--
	n.told = outside
}

// suppose writes a refutation. It is later if other moves come before it.
func (n *narrator) suppose(m *prove.Move, later bool) {
	only, opening, closing := m.Cases[0], "suppose ", "that is impossible, so "
	if later {
		opening = "now suppose "
	}
	if only.Moves[len(only.Moves)-1].Rule == prove.Splitting {
		closing = "both cases fail, so "
	}
	n.follow(opening, only, "")
	left := only.Claim.Opposite()
	left.Roles &= n.shown[left.Villager]
	n.declare(closing, left)
}

func fails(c prove.Case) bool { return len(c.Moves) > 0 && c.Moves[len(c.Moves)-1].Clash }

// split numbers its cases 1 and 2, and those inside case 1 as 1.1 and 1.2.
func (n *narrator) split(m *prove.Move, label string) {
	n.begin("there are two cases")
	n.end()
	closing := "either way, "
	for i, c := range m.Cases {
		own := label + strconv.Itoa(i+1)
		n.follow("case "+own+": ", c, own+".")
		if fails(c) {
			closing = "only one case stands, so "
			n.begin("so case ", own, " fails")
			n.end()
		}
	}
	if v := n.step.Villager; !m.Clash {
		n.declare(closing, prove.Claim{Villager: v, Roles: m.Gives.Roles(v) & n.shown[v]})
	}
}
