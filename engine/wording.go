package engine

import (
	"context"
	"slices"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/english/page"
	"werewolf/engine/internal/logic"
)

// ShortNames returns what the sentences call each villager: "Alice" for
// Alchemist Alice, or the full names if two would be called the same. A name
// that starts with none of the default titles is kept whole.
func (v *Verified) ShortNames() []string { return english.NewCast(v.names).Names }

// OnStreet reports whether any statement or fact depends on where the villagers
// live. They then have houses numbered from 1, in the order of the villagers.
func (v *Verified) OnStreet() bool { return v.logic.OnStreet() }

// Testimonies returns each villager's statements as sentences in their own
// voice. A silent villager has none.
func (v *Verified) Testimonies() [][]string {
	names := v.ShortNames()
	testimonies := make([][]string, len(names))
	for speaker, testimony := range v.logic.Statements {
		testimonies[speaker] = english.Voice{Names: names, Speaker: speaker}.Sentences(testimony)
	}
	return testimonies
}

// Facts returns what is known to be true, as sentences. A fact that gives one
// villager's role is told as story: "The seer has cleared Edith."
func (v *Verified) Facts() []string { return english.Facts(v.logic, v.ShortNames()) }

// Rules returns the rule of the variant, then a note on each convention that
// this puzzle's wording relies on.
func (v *Verified) Rules() []string { return english.Rules(v.logic) }

// Text returns the puzzle as plain text: the story, the rules, the numbered
// statements, the difficulty, and at the end, apart, the solution and its proof.
func (v *Verified) Text() string { return v.page().Text() }

// Markdown is like Text, with the solution folded away. Names are escaped, so
// they never format or link.
func (v *Verified) Markdown() string { return v.page().Markdown() }

func (v *Verified) page() page.Page {
	proof, sentences, err := v.ProofSentences(context.Background())
	p := page.Village(v.logic, v.names, v.solution)
	p.Code = v.Code()
	p.Proof = page.Proof{
		Difficulty: string(proof.Difficulty), AtMost: proof.AtMost, Score: proof.Score, Steps: page.Steps(sentences), Err: err,
	}
	return p
}

// Objection returns false if guess is the solution. Otherwise it returns true,
// and a sentence that names one fact or testimony that the guess contradicts.
// The sentence depends on the guess alone, so it tells nothing of the solution
// that a player could not check unaided.
func (v *Verified) Objection(guess Solution) (string, bool) {
	cast := english.NewCast(v.names)
	unknown := func(villager int) bool { return villager < 0 || villager >= len(v.names) }
	switch hasShill := v.logic.Variant == logic.Shill; {
	case slices.ContainsFunc(guess.Wolves, unknown), guess.Shill != nil && unknown(*guess.Shill):
		return english.UnknownVillager, true
	case guess.Shill == nil && hasShill:
		return english.MissingShill, true
	case guess.Shill != nil && !hasShill:
		return english.UnexpectedShill, true
	case hasShill && slices.Contains(guess.Wolves, *guess.Shill):
		return cast.ShillIsWolf(*guess.Shill), true
	}
	roles := logic.Solution{Wolves: logic.SetOf(guess.Wolves...), Shill: logic.NoShill}
	if guess.Shill != nil {
		roles.Shill = *guess.Shill
	}
	if i := v.logic.BrokenFact(roles); i >= 0 {
		return cast.BrokenFact(v.logic.Facts[i]), true
	}
	for speaker := range v.logic.BrokenTestimonies(roles).All() {
		return cast.BrokenTestimony(v.logic, speaker, roles), true
	}
	return "", false
}
