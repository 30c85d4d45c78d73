package sentence

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/syntax/nearmiss"
)

// stranger returns the word at which reading failed, if it stands where a name would and looks like one.
func (p *parser) stranger() (string, bool) {
	if p.personAt != p.furthest || p.personAt >= len(p.tokens) {
		return "", false
	}
	t := p.tokens[p.personAt]
	startsLower := func(name string) bool { return strings.IndexFunc(name, unicode.IsLower) == 0 }
	casedLikeName := !startsLower(t.typed) || slices.ContainsFunc(p.Names, startsLower)
	unreserved := !isOneOf(t.word, reserved) || t.typed == "A"
	return t.typed, strings.IndexFunc(t.word, unicode.IsLetter) == 0 && casedLikeName && unreserved &&
		isOneOf(p.peek(p.personAt-p.at+1), be+"|and|or|nor|as|would|could|lives|lies|lie|tells|tell|,|.|!|;|)|")
}

var leftOrRight = regexp.MustCompile(`(?i)\b(?:on|to) \S+ (?:left|right)\b|\b(?:left|right)(?:-hand)? (?:of|neighbou?r|side)\b`)

// refusal explains the sentence that begins at start, and whether it fitted the grammar.
func (p *parser) refusal(start int, fitted bool) error {
	if fitted {
		return fmt.Errorf("cannot read %.120q: %s", spell(p.tokens[start:p.at]), p.problem)
	}
	if p.steps > maxSteps {
		return errors.New("a sentence is too long or nests too deep; split it")
	}
	stuck := max(start, p.furthest)
	end := stuck
	for end < len(p.tokens) && !isOneOf(p.tokens[end].word, ".|!|?") {
		end++
	}
	sentence := p.tokens[start:min(end+1, len(p.tokens))]
	if name, ok := p.stranger(); ok {
		_, err := p.Find(name)
		return fmt.Errorf("cannot read %.120q: %w", spell(sentence), err)
	}
	if leftOrRight.MatchString(spell(sentence)) {
		return fmt.Errorf(`cannot read %.120q: left and right depend on which way one faces; name the villager, or write `+
			`"more werewolves live before my house than after it", where "before" is a lower number`, spell(sentence))
	}
	place := "its end"
	if stuck < end {
		place = fmt.Sprintf("%.40q", p.tokens[stuck].typed)
	}
	return fmt.Errorf("cannot read %.120q at %s; the nearest form is %q", spell(sentence), place, p.nearestForm(sentence))
}

func spell(tokens []token) string {
	var out strings.Builder
	for i, t := range tokens {
		if i > 0 && !isOneOf(t.typed, ",|.|!|?|;|:|)|n't|'m|'re|'s") && tokens[i-1].word != "(" {
			out.WriteByte(' ')
		}
		out.WriteString(t.typed)
	}
	return out.String()
}

func exampleNames() []string { return []string{"Ann", "Ben", "Cy", "Di"} }

// examples words every form as we print it, then adds the phrases that are only read.
func examples() []string {
	voice := english.Voice{Names: exampleNames(), Speaker: english.Narrator}
	var list []string
	for _, f := range logic.Forms() {
		switch {
		case f.IsAtom():
			list = append(list, voice.Sentence(claim(0, f == logic.Wolf)))
		case f.IsPair():
			list = append(list, voice.Sentence(logic.Pair(f, logic.IsWolf(0), logic.IsWolf(1))),
				voice.Sentence(logic.Pair(f, logic.IsWolf(0), logic.IsHuman(1))))
		case f.HasScope():
			list = append(list, voice.Sentence(logic.Count(f, logic.SetOf(0, 1, 2), 2)), voice.Sentence(logic.CountAll(f, 2)))
		case f.IsStreet():
			houses := [...]logic.Set{0, logic.SetOf(1), logic.SetOf(0, 3)}[f.Houses()]
			list = append(list, voice.Sentence(logic.Street(f, houses, 1)), voice.Sentence(logic.Street(f, houses, 2)))
		}
	}
	return append(list, "Ann is not a werewolf.", "It is false that (Ann is human or Ben is human).", "At least one of us is a werewolf.",
		"We are all werewolves.", "Ann and Ben are of the same type.", "Ann and Ben are of different types.", "Ann is the same type as Ben.",
		"Either Ann is a werewolf or Ben is human.", "Ann would say that Ben is a werewolf.", "There are exactly two werewolves among us.")
}

func (p *parser) nearestForm(sentence []token) string {
	const enough = 60 // tokens to tell the forms apart
	typed, sample := p.outline(sentence[:min(len(sentence), enough)]), NewVillage(exampleNames(), logic.Classic)
	distance := func(example string) int { return nearmiss.Distance(typed, sample.outline(tokenize(example))) }
	return slices.MinFunc(examples(), func(a, b string) int { return distance(a) - distance(b) })
}

// outline makes the names, roles and verbs of a sentence alike, which leaves its form.
func (v *Village) outline(tokens []token) []string {
	var outline []string
	for p := (parser{Village: v, tokens: tokens}); !p.atEnd(); {
		word := p.peek(0)
		_, size := p.name()
		switch {
		case p.tokens[p.at].typed == "a":
		case size > 0, isOneOf(word, "i|me"):
			word = "NAME"
		case isOneOf(word, wolfWords+"|"+humanWords):
			word = "ROLE"
		case isOneOf(word, be):
			word = be
		}
		outline = append(outline, word)
		p.at += max(size, 1)
	}
	return outline
}

// twoReadings refuses a sentence in which the part from inner to split could belong with what comes before it,
// from outer on, or with what comes after it.
func (p *parser) twoReadings(outer, inner, split int) {
	if p.problem != "" {
		return
	}
	end := split
	for depth := 0; end < len(p.tokens) && !isOneOf(p.tokens[end].word, endings); end++ {
		depth += strings.Count(p.tokens[end].word, "(") - strings.Count(p.tokens[end].word, ")")
		if depth < 0 {
			break
		}
	}
	bracket := func(from, to int) string {
		return spell(slices.Concat(p.tokens[outer:from], tokenize("("), p.tokens[from:to], tokenize(")"), p.tokens[to:end]))
	}
	p.problem = fmt.Sprintf("it has two readings, %.200q and %.200q; put brackets around the parts that belong together", bracket(outer, split), bracket(inner, end))
}
