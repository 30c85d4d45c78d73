package engine

import (
	"slices"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
)

// ShortNames returns what the sentences call each villager: "Alice" for
// Alchemist Alice, or the full names if two would be called the same. A name
// that starts with none of the default titles is kept whole.
func (v *Verified) ShortNames() []string { return shortNames(v.names) }

// Testimonies returns each villager's statements as sentences in their own
// voice. A silent villager has none.
func (v *Verified) Testimonies() [][]string {
	names := v.ShortNames()
	testimonies := make([][]string, len(names))
	for speaker, testimony := range v.logic.Statements {
		testimonies[speaker] = sentences(english.Voice{Names: names, Speaker: speaker}, testimony)
	}
	return testimonies
}

// Facts returns what is known to be true, as sentences.
func (v *Verified) Facts() []string {
	return sentences(english.Voice{Names: v.ShortNames(), Speaker: english.Narrator}, v.logic.Facts)
}

func sentences(voice english.Voice, statements []logic.Statement) []string {
	worded := make([]string, len(statements))
	for i, s := range statements {
		worded[i] = voice.Sentence(s)
	}
	return worded
}

// Rules returns the rule of the variant, then a note on each convention that
// this puzzle's wording relies on.
func (v *Verified) Rules() []string {
	var notes english.Notes
	silent := false
	for _, s := range slices.Concat(v.logic.Facts, slices.Concat(v.logic.Statements...)) {
		notes.Note(s)
	}
	for _, testimony := range v.logic.Statements {
		silent = silent || len(testimony) == 0
	}
	rules := []string{variantRule(v.logic.Variant, silent)}
	if notes.Conditional {
		rules = append(rules, "“If X, then Y” is false only when X is true and Y is false.")
	}
	if notes.Biconditional {
		rules = append(rules, "“X if and only if Y” means that both are true or both are false.")
	}
	if notes.Or {
		rules = append(rules, "“X or Y” is also true when both are.")
	}
	if notes.Even {
		rules = append(rules, "Zero is an even number.")
	}
	if silent {
		rules = append(rules, "A silent villager may be human or a werewolf.")
	}
	return rules
}

func variantRule(variant logic.Variant, anySilent bool) string {
	wolvesLie := "Each werewolf says at least one false thing"
	if anySilent {
		wolvesLie = "Each werewolf who speaks says at least one false thing"
	}
	switch variant {
	case logic.HalfTruth:
		return "Humans always tell the truth. " + wolvesLie + " and at least one true thing."
	case logic.Shill:
		return wolvesLie + ", and so does exactly one human, the shill. All other humans always tell the truth."
	}
	return "Humans always tell the truth. " + wolvesLie + "."
}
