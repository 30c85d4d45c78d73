// Package narrate words the steps of a proof as a person would argue them.
package narrate

import (
	"strings"

	"werewolf/engine/internal/deduce"
	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
)

// Cast is what the villagers are called.
type Cast struct {
	Names  []string
	She    logic.Set
	He     logic.Set // those in neither set are always named
	Puzzle logic.Puzzle
}

// Step returns the argument for a step, as one line of text.
func (c Cast) Step(step deduce.Step) string {
	const usualSentence = 112
	n := narrator{Cast: c, step: step}
	for v := range c.Names {
		n.shown[v] = step.Known.Roles(v)
	}
	n.out.Grow(usualSentence * step.Length)
	n.argument()
	return n.out.String()
}

type narrator struct {
	Cast
	step    deduce.Step
	out     strings.Builder
	shown   [logic.MaxVillagers]deduce.Roles // the roles that the words so far leave open
	atStart bool                             // of a sentence
	named   logic.Set                        // in this sentence
	last    deduce.Claim                     // what the last sentence ended on, if that was one villager's role
}

// say writes our own words, which are ASCII, with a capital where one is due.
func (n *narrator) say(words ...string) {
	for _, word := range words {
		if n.atStart && 'a' <= word[0] && word[0] <= 'z' {
			n.out.WriteByte(word[0] - 'a' + 'A')
			word = word[1:]
		}
		n.atStart = false
		n.out.WriteString(word)
	}
}

func (n *narrator) name(v int) {
	n.atStart = false
	n.out.WriteString(n.Names[v])
}

func (n *narrator) begin() {
	if n.out.Len() > 0 {
		n.out.WriteByte(' ')
	}
	n.atStart, n.named = true, 0
}

// pronoun returns "she", "he", or "" for a villager who must be named.
func (n *narrator) pronoun(v int) string {
	switch {
	case n.She.Has(v):
		return "she"
	case n.He.Has(v):
		return "he"
	}
	return ""
}

// again refers to a speaker who has been named, by a pronoun if it fits nobody
// else in the sentence.
func (n *narrator) again(speaker int) {
	if others := n.named.Without(speaker); n.She.Has(speaker) && others&^n.He == 0 || n.He.Has(speaker) && others&^n.She == 0 {
		n.say(n.pronoun(speaker))
	} else {
		n.name(speaker)
	}
}

func (n *narrator) role(roles deduce.Roles) string {
	switch {
	case roles == deduce.Wolf, roles == deduce.Liar && !n.step.ShillAtLarge:
		return "a werewolf"
	case roles == deduce.Human, !n.step.ShillAtLarge:
		return "human"
	case roles == deduce.Honest:
		return "an honest human"
	case roles == deduce.Shill:
		return "the shill"
	case roles == deduce.Liar:
		return "a werewolf or the shill"
	}
	return "not the shill"
}

func (n *narrator) claim(c deduce.Claim) {
	n.name(c.Villager)
	n.say(" is ", n.role(c.Roles))
	n.show(c)
}

func (n *narrator) show(c deduce.Claim) {
	n.shown[c.Villager] &= c.Roles
	n.last = c
}

func (n *narrator) list(villagers logic.Set) {
	n.atStart, n.named = false, n.named|villagers
	english.Voice{Names: n.Names, Speaker: english.Narrator}.WriteList(&n.out, villagers)
}

// sides writes "Alice and Bob are werewolves and Edith is human".
func (n *narrator) sides(villagers, wolves logic.Set) {
	group := func(members logic.Set, one, many string) {
		if n.list(members); members.Len() == 1 {
			n.say(" is ", one)
		} else {
			n.say(" are ", many)
		}
	}
	wolves, humans := villagers&wolves, villagers&^wolves
	if wolves != 0 {
		group(wolves, "a werewolf", "werewolves")
	}
	if wolves != 0 && humans != 0 {
		if wolves.Len() > 1 || humans.Len() > 1 {
			n.say(",")
		}
		n.say(" and ")
	}
	if humans != 0 {
		group(humans, "human", "human")
	}
}
