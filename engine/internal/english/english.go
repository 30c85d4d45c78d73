// Package english words village puzzles: their statements, story, rules and
// solution, and the objections to a wrong guess. Package narrate words their
// proofs, and package page lays a whole puzzle out.
//
// Fixed text is whole sentences with named parts. Statements nest without
// limit, so a small grammar writes them: it picks a phrase for the outermost
// form, and brackets an operand wherever a sentence would have two readings.
package english

import (
	"strconv"
	"strings"

	"werewolf/engine/internal/logic"
)

// Narrator is the Speaker who is no villager, and so names everyone.
const Narrator = -1

// Voice is who speaks, and what the villagers are called.
type Voice struct {
	Names   []string // one for each villager
	Speaker int      // says "I" and "me"; Narrator gives the third person
}

// Sentence returns s with its capital and its full stop.
func (v Voice) Sentence(s logic.Statement) string {
	var out strings.Builder
	out.Grow(64)
	w := writer{Voice: v, out: &out, atStart: true}
	w.clause(s)
	out.WriteByte('.')
	return out.String()
}

// Sentences returns the Sentence of each statement.
func (v Voice) Sentences(statements []logic.Statement) []string {
	sentences := make([]string, len(statements))
	for i, s := range statements {
		sentences[i] = v.Sentence(s)
	}
	return sentences
}

// WriteClause writes s as a part of a longer sentence, as it would follow
// "Alice says that ".
func (v Voice) WriteClause(out *strings.Builder, s logic.Statement) {
	w := writer{Voice: v, out: out}
	w.clause(s)
}

// WriteList writes "Alice", "Alice and Bob" or "Alice, Bob and me".
func (v Voice) WriteList(out *strings.Builder, villagers logic.Set) {
	w := writer{Voice: v, out: out}
	w.list(villagers, " and ", "me")
}

// conventions are the phrases whose reading the rules must explain.
type conventions struct {
	conditional, biconditional, or, even bool
	street                               [logic.NumForms]bool
}

type writer struct {
	Voice
	out     *strings.Builder
	atStart bool // of a sentence
	used    conventions
}

// Write writes our own words, which are ASCII, and starts with a capital if asked.
func Write(out *strings.Builder, capital bool, words ...string) {
	for i, word := range words {
		startsLower := word != "" && 'a' <= word[0] && word[0] <= 'z'
		if capital && i == 0 && startsLower {
			out.WriteByte(word[0] - 'a' + 'A')
			word = word[1:]
		}
		out.WriteString(word)
	}
}

func (w *writer) say(words ...string) {
	Write(w.out, w.atStart, words...)
	w.atStart = false
}

// name writes a villager's name just as it is spelt, or self for the speaker.
func (w *writer) name(v int, self string) {
	switch {
	case v == w.Speaker:
		w.say(self)
	case v < len(w.Names):
		w.atStart = false
		w.out.WriteString(w.Names[v])
	default:
		w.say("villager ", strconv.Itoa(v))
	}
}

// list puts the speaker last: "Alice, Bob and me".
func (w *writer) list(villagers logic.Set, lastJoin, self string) {
	left := villagers.Len()
	item := func(v int) {
		w.name(v, self)
		left--
		if left == 1 {
			w.say(lastJoin)
		} else if left > 1 {
			w.say(", ")
		}
	}
	for v := range villagers.All() {
		if v != w.Speaker {
			item(v)
		}
	}
	if villagers.Has(w.Speaker) {
		item(w.Speaker)
	}
}

func (w *writer) verb(v int) string {
	if v == w.Speaker {
		return " am "
	}
	return " is "
}

// is writes "Alice is " or "I am ", then the predicate.
func (w *writer) is(v int, predicate ...string) {
	w.name(v, "I")
	w.say(w.verb(v))
	w.say(predicate...)
}

// Number spells out n up to twelve.
func Number(n int) string {
	words := [...]string{"zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"}
	if n < len(words) {
		return words[n]
	}
	return strconv.Itoa(n)
}

// Ordinal returns "first" for 1, and "21st" for 21.
func Ordinal(n int) string {
	words := [...]string{"first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"}
	if n <= len(words) {
		return words[n-1]
	}
	suffix := "th"
	if last := n % 10; 1 <= last && last <= 3 && n/10%10 != 1 {
		suffix = [...]string{"st", "nd", "rd"}[last-1]
	}
	return strconv.Itoa(n) + suffix
}
