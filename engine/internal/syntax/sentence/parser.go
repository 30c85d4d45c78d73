package sentence

import (
	"slices"
	"strconv"
	"strings"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/syntax/parse"
)

// The limits on the rules tried for one sentence, far above what the largest statement takes.
const (
	maxDepth = 8 * parse.MaxDepth
	maxSteps = 100 * parse.MaxParts
)

// parser is a recursive-descent parser that backtracks.
type parser struct {
	*Village
	tokens       []token
	speaker      int
	at           int
	start        int              // of the sentence
	furthest     int              // the last token at which a rule failed
	personAt     int              // the last token at which a villager was expected
	problem      string           // why a sentence that fits the grammar is refused all the same
	lastClaim    *logic.Statement // the last unit, if it gave or denied one villager a role
	depth, steps int
}

func (v *Village) newParser(text string, speaker int) *parser {
	return &parser{Village: v, tokens: tokenize(text), speaker: speaker, personAt: -1}
}

// rule may leave the parser anywhere if it fails.
type rule func() (logic.Statement, bool)

func fail() (logic.Statement, bool) { return logic.Statement{}, false }

// first applies the first rule that fits, or consumes nothing.
func (p *parser) first(rules ...rule) (logic.Statement, bool) {
	p.steps++
	if p.depth > maxDepth || p.steps > maxSteps {
		p.steps = maxSteps + 1
		return fail()
	}
	p.depth++
	defer func() { p.depth-- }()
	at, problem, lastClaim := p.at, p.problem, p.lastClaim
	for _, r := range rules {
		if s, ok := r(); ok {
			return s, true
		}
		p.at, p.problem, p.lastClaim = at, problem, lastClaim
	}
	return fail()
}

func (p *parser) refuseIf(faulty bool, problem string) {
	if faulty && p.problem == "" {
		p.problem = problem
	}
}

func (p *parser) atEnd() bool { return p.at == len(p.tokens) }

func (p *parser) peek(offset int) string {
	if i := p.at + offset; 0 <= i && i < len(p.tokens) {
		return p.tokens[i].word
	}
	return ""
}

// accept consumes the first phrase that fits. A phrase is words, each with "|" between its choices.
func (p *parser) accept(phrases ...string) bool {
	for _, phrase := range phrases {
		size, fits := 0, true
		for choices := range strings.SplitSeq(phrase, " ") {
			if fits = isOneOf(p.peek(size), choices); !fits {
				break
			}
			size++
		}
		p.furthest = max(p.furthest, p.at+size)
		if fits {
			p.at += size
			return true
		}
	}
	return false
}

// marker consumes the number of a statement, such as "(2)".
func (p *parser) marker() bool {
	if _, err := strconv.Atoi(p.peek(1)); err != nil || p.peek(0) != "(" || p.peek(2) != ")" {
		return false
	}
	p.at += 3
	return true
}

func (p *parser) number() (int, bool) {
	word := p.peek(0)
	for n := range parse.MaxCount + 1 {
		if word == english.Number(n) || word == strconv.Itoa(n) {
			p.at++
			return n, true
		}
	}
	return 0, false
}

// name returns the villager whose name comes next, and its length in tokens.
func (p *parser) name() (villager, size int) {
	for _, a := range p.aliases {
		next := p.tokens[p.at:min(p.at+len(a.words), len(p.tokens))]
		if slices.EqualFunc(next, a.words, func(t token, word string) bool { return t.word == word }) {
			return a.villager, len(a.words)
		}
	}
	return 0, 0
}

func (p *parser) person() (int, bool) {
	villager, size := p.name()
	if isOneOf(p.peek(0), "i|me|myself") && p.speaker != english.Narrator && size <= 1 {
		// Where a villager is called I, only the verb can tell who is meant.
		besideVerb := func(verb string) bool { return p.peek(1) == verb || p.peek(-1) == verb }
		if size == 0 || !besideVerb("is") {
			ambiguous := size == 1 && villager != p.speaker && !besideVerb("am")
			p.refuseIf(ambiguous, "that could be the speaker or the villager of that name; rename the villager")
			villager, size = p.speaker, 1
		}
	}
	if size == 0 {
		if v, ok := p.pronoun(); ok {
			return v, true
		}
		p.personAt, p.furthest = max(p.personAt, p.at), max(p.furthest, p.at)
	}
	p.at += size
	return villager, size > 0
}
