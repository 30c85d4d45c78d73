package engine

import (
	"context"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/english/page"
)

// ShortNames returns what the sentences call each villager: "Alice" for
// Alchemist Alice, or the full names if two would be called the same. A name
// that starts with none of the default titles is kept whole.
func (v *Verified) ShortNames() []string { return english.NewCast(v.names).Names }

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

// Facts returns what is known to be true, as sentences.
func (v *Verified) Facts() []string {
	return english.Voice{Names: v.ShortNames(), Speaker: english.Narrator}.Sentences(v.logic.Facts)
}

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
	proof, err := v.Proof(context.Background())
	p := page.Village(v.logic, v.names, v.solution)
	p.Code = v.Code()
	p.Proof = page.Proof{Difficulty: string(proof.Difficulty), AtMost: proof.AtMost, Score: proof.Score, Err: err}
	for _, step := range proof.Steps {
		p.Proof.Steps = append(p.Proof.Steps, step.Text)
	}
	return p
}
