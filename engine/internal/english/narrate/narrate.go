// Package narrate words the steps of a proof as a person would argue them.
package narrate

import (
	"strings"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
)

// Cast is what the villagers are called.
type Cast struct {
	Names  []string
	She    logic.Set
	He     logic.Set // those in neither set are always named
	Puzzle logic.Puzzle
}

// Sentence is one sentence of a step. The exported engine.Sentence describes its fields.
type Sentence struct {
	Text           string
	Depth          int
	OpensParagraph bool
}

// Step returns the argument for a step, as one line of text and as its sentences.
func (c Cast) Step(step prove.Step) (string, []Sentence) {
	const usualSentence = 80
	n := narrator{Cast: c, step: step}
	for v := range c.Names {
		n.shown[v] = step.Known.Roles(v)
	}
	n.out.Grow(usualSentence * step.Length)
	n.sentences = make([]Sentence, 0, step.Length+2)
	n.argument()
	n.end()
	return n.out.String(), n.sentences
}

type narrator struct {
	Cast
	step      prove.Step
	out       strings.Builder
	sentences []Sentence                      // the last has no Text until it ends
	start     int                             // where in out the last sentence starts
	depth     int                             // the suppositions that are open
	shown     [logic.MaxVillagers]prove.Roles // the roles that the words so far leave open
	atStart   bool                            // of a sentence
	named     logic.Set                       // in this sentence
	fresh     logic.Set                       // those whom the last sentence showed to be werewolf or human
	last      prove.Claim                     // what the last sentence ended on, if that was one villager's role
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
	n.atStart, n.named = false, n.named.With(v)
	n.out.WriteString(n.Names[v])
}

func (n *narrator) begin() {
	first := len(n.sentences) == 0
	if !first {
		n.end()
		n.out.WriteByte(' ')
	}
	n.sentences = append(n.sentences, Sentence{Depth: n.depth, OpensParagraph: first})
	n.start, n.atStart, n.named = n.out.Len(), true, 0
}

func (n *narrator) end() { n.sentences[len(n.sentences)-1].Text = n.out.String()[n.start:] }

// again refers to a speaker who has been named, by a pronoun if nobody else has.
func (n *narrator) again(speaker int) {
	switch alone := n.named.Without(speaker) == 0; {
	case alone && n.She.Has(speaker):
		n.say("she")
	case alone && n.He.Has(speaker):
		n.say("he")
	default:
		n.name(speaker)
	}
}

func (n *narrator) role(roles prove.Roles) string {
	switch {
	case roles == prove.Wolf, roles == prove.Liar && !n.step.ShillAtLarge:
		return "a werewolf"
	case roles == prove.Human, !n.step.ShillAtLarge:
		return "human"
	case roles == prove.Honest:
		return "an honest human"
	case roles == prove.Shill:
		return "the shill"
	case roles == prove.Liar:
		return "a werewolf or the shill"
	}
	return "not the shill"
}

// kind is role for a sentence about whether the villager lies.
func (n *narrator) kind(v int) string {
	switch roles := n.shown[v]; {
	case roles == prove.Shill:
		return "the shill"
	case roles == prove.Honest && !n.step.ShillAtLarge:
		return "a human"
	default:
		return n.role(roles)
	}
}

func (n *narrator) claim(c prove.Claim) {
	n.name(c.Villager)
	n.say(" is ", n.role(c.Roles))
	n.fresh = 0
	n.show(c)
}

func (n *narrator) show(c prove.Claim) {
	n.shown[c.Villager] &= c.Roles
	n.last = c
	if c.Roles&prove.Wolf == 0 || n.role(c.Roles) == "a werewolf" {
		n.fresh = n.fresh.With(c.Villager)
	}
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
		if humans.Len() > 1 {
			n.say(",")
		}
		n.say(" and ")
	}
	if humans != 0 {
		group(humans, "human", "human")
	}
}
