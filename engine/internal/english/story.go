package english

import (
	"slices"
	"strings"

	"werewolf/engine/internal/logic"
)

// fill puts values in place of a sentence's named parts, given as pairs such as
// "{name}", "Alice". A value that looks like a named part stays as it is.
func fill(sentence string, parts ...string) string {
	return strings.NewReplacer(parts...).Replace(sentence)
}

// Story sets the scene. It promises no werewolf, since an imported puzzle may have none.
func Story(p logic.Puzzle) string {
	scene := "Something howls in the village at night, and only one villager remains."
	if p.Villagers() > 1 {
		scene = fill("Something howls in the village at night, and only {number} villagers remain.", "{number}", Number(p.Villagers()))
	}
	if p.Inquest {
		return scene + "\nRead each one's testimony only once you have proved their role."
	}
	if p.Variant == logic.Shill {
		return scene + "\nHear them out, then name the werewolves and their shill."
	}
	return scene + "\nHear them out, then name the werewolves."
}

// Rules returns the rule of the variant, then a note on each convention that
// the puzzle's wording relies on.
func Rules(p logic.Puzzle) []string {
	// Wording the statements is the one way to keep the notes true to the words.
	w := writer{Voice: Voice{Speaker: Narrator}, out: new(strings.Builder)}
	for _, s := range slices.Concat(p.Facts, slices.Concat(p.Statements...)) {
		w.clause(s)
	}
	anySilent := slices.ContainsFunc(p.Statements, func(testimony []logic.Statement) bool { return len(testimony) == 0 })
	rules := append([]string{variantRule(p.Variant, anySilent)}, w.streetNotes(p)...)
	note := func(needed bool, sentence string) {
		if needed {
			rules = append(rules, sentence)
		}
	}
	note(w.used.conditional, "“If X, then Y” is false only when X is true and Y is false.")
	note(w.used.biconditional, "“X if and only if Y” means that both are true or both are false.")
	note(w.used.or, "“X or Y” is also true when both are.")
	note(w.used.even, "Zero is an even number.")
	note(anySilent && !p.Inquest, "A silent villager may be human or a werewolf.")
	return rules
}

func variantRule(variant logic.Variant, anySilent bool) string {
	switch {
	case variant == logic.HalfTruth && anySilent:
		return "Humans always tell the truth. Each werewolf who speaks says at least one false thing and at least one true thing."
	case variant == logic.HalfTruth:
		return "Humans always tell the truth. Each werewolf says at least one false thing and at least one true thing."
	case variant == logic.Shill && anySilent:
		return "Each werewolf who speaks says at least one false thing, and so does exactly one human, the shill. All other humans always tell the truth."
	case variant == logic.Shill:
		return "Each werewolf says at least one false thing, and so does exactly one human, the shill. All other humans always tell the truth."
	case anySilent:
		return "Humans always tell the truth. Each werewolf who speaks says at least one false thing."
	}
	return "Humans always tell the truth. Each werewolf says at least one false thing."
}

// Solution names the werewolves, and the shill if there is one.
func Solution(names []string, s logic.Solution) string {
	var wolves strings.Builder
	Voice{Names: names, Speaker: Narrator}.WriteList(&wolves, s.Wolves)
	sentences := [...]string{"There are no werewolves.", "{wolves} is the only werewolf.", "{wolves} are the werewolves."}
	text := fill(sentences[min(s.Wolves.Len(), 2)], "{wolves}", wolves.String())
	if s.Shill == logic.NoShill {
		return text
	}
	return text + " " + fill("{name} is the shill.", "{name}", names[s.Shill])
}

// Facts returns each of the puzzle's facts as a sentence.
func Facts(p logic.Puzzle, names []string) []string {
	sentences := make([]string, len(p.Facts))
	for i, fact := range p.Facts {
		sentences[i] = factSentence(p.Variant, names, fact)
	}
	return sentences
}

// factSentence tells a fact that gives one villager's role as part of the story.
func factSentence(variant logic.Variant, names []string, fact logic.Statement) string {
	c, ok := asClaim(fact)
	switch {
	case !ok:
		return Voice{Names: names, Speaker: Narrator}.Sentence(fact)
	case c.wolf:
		return fill("The seer has unmasked {name} as a werewolf.", "{name}", names[c.villager])
	case variant == logic.Shill:
		// "Cleared" would suggest that the villager is not the shill either.
		return fill("The seer has found that {name} is human: either honest or the shill.", "{name}", names[c.villager])
	}
	return fill("The seer has cleared {name}.", "{name}", names[c.villager])
}
