package sentence

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
)

// The words here take their meaning from what was said just before them.

// namedSince returns those whom the tokens from start up to here name.
func (p parser) namedSince(start int) (named logic.Set) {
	end := p.at
	for p.at = start; p.at < end; p.at++ {
		if v, size := p.name(); size > 0 && p.tokens[p.at].typed != "a" {
			named, p.at = named.With(v), p.at+size-1
		} else if isOneOf(p.peek(0), "i|me|myself") && p.speaker != english.Narrator {
			named = named.With(p.speaker)
		}
	}
	return named
}

// namedLater returns those whom the rest of the line names, the speaker aside.
func (p parser) namedLater() logic.Set {
	here := p.at
	p.at = len(p.tokens)
	named := p.namedSince(here)
	if p.speaker != english.Narrator {
		named = named.Without(p.speaker)
	}
	return named
}

func isBranch(t token) bool { return isOneOf(t.word, "if|or|unless") }

// others returns the group of "the rest" or "everyone else", words that began at start. Once another villager
// is named, it is unclear whether the speaker is one of the rest, unless the words clear them all, as every speaker would themselves.
func (p *parser) others(start int, clearsAll bool) group {
	isCount := func(t token) bool {
		return isOneOf(t.word, "exactly|least|most|one|two|three|some|someone|somebody|either")
	}
	followsCount := slices.ContainsFunc(p.tokens[:start], isCount) && p.tokens[start-1].word != "of"
	p.refuseIf(followsCount, "it is unclear who is left after a count; give the count alone, or name the villagers")
	named := p.named[p.speaker+1] | p.namedSince(p.start)
	rest := p.everyone().Set &^ named
	p.refuseIf(!slices.ContainsFunc(p.tokens, isBranch) && rest&p.namedLater() != 0,
		"it is unclear whether a villager named afterwards is one of the others; name them first")
	if p.speaker == english.Narrator || named != 0 && clearsAll {
		p.refuseIf(named == 0, "it does not say who is left out; name the villagers")
		return group{Set: rest}
	}
	without := rest.Without(p.speaker)
	if named != 0 && rest != without {
		var a, b strings.Builder
		voice := english.Voice{Names: p.Names, Speaker: english.Narrator}
		voice.WriteList(&a, without)
		voice.WriteList(&b, rest)
		p.refuseIf(true, fmt.Sprintf("it has two readings, as the others may be %s, or %s; name them", cmp.Or(a.String(), "nobody"), b.String()))
	}
	p.refuseIf(without == 0, `nobody else is named; list everyone in a line like "Villagers: Ann, Ben"`)
	return group{Set: without}
}

// comesRole reports whether "is human", or else "is a werewolf", comes next.
func (p parser) comesRole(wolf bool) bool {
	p.accept("of us", "here")
	if p.accept(be + " all") {
		found, ok := p.role()
		return ok && found == wolf
	}
	found, ok := p.hasRole()
	return ok && found == wolf
}

// pronoun reads "he" or "she", if only one villager can be meant.
func (p *parser) pronoun() (int, bool) {
	if !isOneOf(p.peek(0), "he|she|him|her") {
		return 0, false
	}
	named := cmp.Or(p.namedSince(p.start), p.namedSince(0))
	if p.speaker != english.Narrator {
		named = named.Without(p.speaker)
	}
	p.refuseIf(named.Len() != 1, fmt.Sprintf("it is unclear who %q is; use the name", p.peek(0)))
	p.at++
	return append(named.Slice(), 0)[0], true
}
