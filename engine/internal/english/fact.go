package english

import "werewolf/engine/internal/logic"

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
