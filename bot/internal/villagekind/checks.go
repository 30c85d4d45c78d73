package villagekind

import (
	"slices"

	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/engine"
)

// truth is what a player's marks make of a statement.
type truth uint8

const (
	unsettled truth = iota
	isTrue
	isFalse
)

// checks are what follows at a glance from a player's marks. They never depend on the solution.
type checks struct {
	truths [][]truth // for each speaker and statement
	// clashing is set for each speaker whose testimony does not fit their mark.
	clashing []bool
	// clashes word those, and any other rule or fact that the marks break.
	clashes []view.Line
}

func (p *puzzle) check(marked []byte) checks {
	roles := make([]engine.Role, len(marked))
	for villager, given := range p.given() {
		switch mark := marked[villager]; {
		case mark == werewolf:
			roles[villager] = engine.RoleWolf
		case mark != unknown, given == human:
			roles[villager] = engine.RoleHuman
		}
	}
	var found checks
	plain := p.verified.Puzzle()
	for speaker, testimony := range plain.Statements {
		truths := truthsOf(testimony, roles)
		clash := p.clash(speaker, marked[speaker], truths)
		found.truths, found.clashing = append(found.truths, truths), append(found.clashing, clash != nil)
		found.clashes = append(found.clashes, clash)
	}
	if slices.Contains(truthsOf(plain.Facts, roles), isFalse) {
		found.clashes = append(found.clashes, say.Line("⚠️ *Clash:* your marks go against what is known for certain."))
	}
	if first := slices.Index(marked, shill); first >= 0 && slices.Contains(marked[first+1:], shill) {
		found.clashes = append(found.clashes, say.Line("⚠️ *Clash:* there is only one shill."))
	} else if p.variant == engine.Shill && first < 0 && !slices.Contains(marked, unknown) {
		found.clashes = append(found.clashes, say.Line("⚠️ *Clash:* somebody must be the shill."))
	}
	found.clashes = say.Lines(found.clashes...)
	return found
}

func truthsOf(statements []engine.Statement, roles []engine.Role) []truth {
	truths := make([]truth, len(statements))
	for i, statement := range statements {
		if holds, settled := statement.Eval(roles); holds {
			truths[i] = isTrue
		} else if settled {
			truths[i] = isFalse
		}
	}
	return truths
}

// clash says why a speaker with this mark cannot have said these things, or is nil.
func (p *puzzle) clash(speaker int, mark byte, truths []truth) view.Line {
	all := func(want truth) bool {
		return len(truths) > 0 && !slices.ContainsFunc(truths, func(t truth) bool { return t != want })
	}
	switch villager := p.villager(speaker); {
	case mark == human && slices.Contains(truths, isFalse):
		return say.Line("⚠️ *Clash:* your marks make {villager} a human who lies.", villager)
	case mark == werewolf && all(isTrue):
		return say.Line("⚠️ *Clash:* your marks make {villager} a werewolf who never lies.", villager)
	case mark == shill && (len(truths) == 0 || all(isTrue)):
		return say.Line("⚠️ *Clash:* your marks make {villager} a shill who never lies.", villager)
	case p.variant == engine.HalfTruth && all(isFalse):
		return say.Line("⚠️ *Clash:* your marks leave {villager} saying nothing true, and here even a werewolf must.", villager)
	}
	return nil
}
