// Package narrate words the steps of a proof as a person would argue them.
//
// Each move of a [prove.Step] becomes one or two sentences. The narrator tracks
// what the reader has been told, so that it can say "then" for the roles in the
// sentence before, and "he" or "she" where nobody else could be meant.
//
//   - Each sentence rests on one testimony, one fact or the shill rule, and gives
//     the known roles that it relies on.
//   - A statement is quoted only when roles are drawn from its being true.
//     Otherwise it is named by its number. A street form is also quoted as a lie, where there is room.
//   - A street form is followed by whom it means, and their known roles.
//   - A fact that gives one role is the seer's finding. With a shill about, a human
//     is only "found" and not "cleared", since they may be the shill.
//   - What an earlier step has shown is recalled in place of the move that would show it again.
package narrate

import (
	"strings"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
)

// Step returns the argument for a step as one line of text. It also passes each
// sentence to emit, with the fields that engine.Sentence describes. It recalls
// what is in earlier, and does not argue it again. Then it adds the step to earlier.
func Step(cast english.Cast, puzzle logic.Puzzle, step prove.Step, earlier *Memory, emit func(text string, depth int)) string {
	const usualSentence = 80 // bytes
	n := narrator{Cast: cast, puzzle: puzzle, step: step, earlier: earlier, emit: emit}
	for v := range cast.Names {
		n.shown[v] = step.Known.Roles(v)
	}
	n.out.Grow(usualSentence * step.Length)
	if earlier.unsettled != 0 {
		var goal ruledOut
		goal.note(step.Villager, 1<<step.Role)
		n.step.Moves = n.abridge(n.shortcut(step.Moves, n.shown), &goal)
	}
	n.argument()
	n.remember()
	return n.out.String()
}

type narrator struct {
	english.Cast
	puzzle  logic.Puzzle
	step    prove.Step
	earlier *Memory

	out   strings.Builder
	emit  func(text string, depth int)
	start int // where in out the current sentence starts
	depth int // the suppositions that are open

	told
	previous  *prove.Move // the move before this one under the same supposition, or nil
	named     logic.Set   // in this sentence
	justShown logic.Set   // those whom the last sentence showed to be werewolf or human
	last      prove.Claim // what the last sentence ended on, if that was one villager's role
}

// told is what the step's words have told the reader. What is told under a
// supposition is forgotten at its end.
type told struct {
	shown   [logic.MaxVillagers]prove.Roles // the roles that are left open
	trusted logic.Set                       // called honest, which need not be said again
	quoted  logic.Set                       // the speakers who have been quoted
	passing ruledOut                        // by quoted statements, whether or not the step needs it
}

func (n *narrator) say(words ...string) { english.Write(&n.out, n.out.Len() == n.start, words...) }

func (n *narrator) name(v int) {
	n.named = n.named.With(v)
	n.out.WriteString(n.Names[v])
}

// begin starts a sentence with these words.
func (n *narrator) begin(words ...string) {
	if n.out.Len() > 0 {
		n.out.WriteByte(' ')
	}
	n.start, n.named = n.out.Len(), 0
	n.say(words...)
}

// end finishes the sentence.
func (n *narrator) end() {
	n.out.WriteByte('.')
	n.emit(n.out.String()[n.start:], n.depth)
}

// declare writes a sentence that is an opening and then a claim.
func (n *narrator) declare(opening string, c prove.Claim) {
	n.begin(opening)
	n.name(c.Villager)
	n.say(" is ", n.role(c.Roles))
	n.end()
	n.justShown = 0
	n.show(c)
}

// again refers to a villager who has been named, by a pronoun if it fits nobody
// else in the sentence.
func (n *narrator) again(v int) {
	pronoun := n.Pronouns[v]
	for other := range n.named.Without(v).All() {
		if p := n.Pronouns[other]; p == english.NoPronoun || p == pronoun {
			pronoun = english.NoPronoun
			break
		}
	}
	if pronoun == english.NoPronoun {
		n.name(v)
	} else {
		n.say(pronoun.Subject())
	}
}

// concludes reports whether m is the step's last move.
func (n *narrator) concludes(m *prove.Move) bool { return m == &n.step.Moves[len(n.step.Moves)-1] }

// simplify returns the roles as the step speaks of them. With no shill left to
// find, a villager is just a werewolf or human.
func (n *narrator) simplify(roles prove.Roles) prove.Roles {
	switch {
	case n.step.ShillUnknown:
		return roles
	case roles == prove.Wolf, roles == prove.Liar:
		return prove.Wolf
	}
	return prove.Human
}

func (n *narrator) role(roles prove.Roles) string {
	return [prove.Any + 1]string{
		prove.Wolf:                "a werewolf",
		prove.Human:               "human",
		prove.Honest:              "an honest human",
		prove.Shill:               "the shill",
		prove.Liar:                "a werewolf or the shill",
		prove.Honest | prove.Wolf: "not the shill",
	}[n.simplify(roles)]
}

// speakerRole is role for a sentence about whether the villager lies.
func (n *narrator) speakerRole(v int) string {
	switch roles := n.shown[v]; {
	case roles == prove.Shill:
		return "the shill"
	case roles == prove.Honest && !n.step.ShillUnknown:
		return "a human"
	default:
		return n.role(roles)
	}
}

// show notes that the reader has been told c.
func (n *narrator) show(c prove.Claim) {
	n.shown[c.Villager] &= c.Roles
	n.last = c
	if n.simplify(c.Roles) == n.simplify(prove.Honest) && n.shown[c.Villager] == prove.Honest {
		n.trusted = n.trusted.With(c.Villager)
	}
	if c.Roles&prove.Wolf == 0 || n.simplify(c.Roles) == prove.Wolf {
		n.justShown = n.justShown.With(c.Villager)
	}
}

func (n *narrator) list(villagers logic.Set) {
	n.named |= villagers
	english.Voice{Names: n.Names, Speaker: english.Narrator}.WriteList(&n.out, villagers)
}

// roles writes "Alice and Bob are werewolves and Edith is human".
func (n *narrator) roles(villagers, wolves logic.Set) {
	wolves, humans := villagers&wolves, villagers&^wolves
	if wolves != 0 {
		n.list(wolves)
		n.say([...]string{" is a werewolf", " are werewolves"}[min(wolves.Len(), 2)-1])
		n.say([...]string{"", " and ", ", and "}[min(humans.Len(), 2)])
	}
	if humans != 0 {
		n.list(humans)
		n.say([...]string{" is human", " are human"}[min(humans.Len(), 2)-1])
	}
}
