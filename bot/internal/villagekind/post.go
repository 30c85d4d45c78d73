package villagekind

import (
	"strings"

	"werewolf/bot/internal/card"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/engine"
)

// postLines is the whole puzzle in few lines: the story, the rule, and one line for each villager.
func (p *puzzle) postLines() []view.Line {
	rule, notes := p.ruleLines()
	var testimonies []view.Line
	for speaker, testimony := range p.verified.Testimonies() {
		testimonies = append(testimonies, p.compactTestimony(speaker, testimony))
	}
	return say.Paragraphs(append(p.storyLines(), rule), testimonies, notes)
}

// ruleLines gives the rule of the variant, and any notes on the puzzle's wording.
func (p *puzzle) ruleLines() (rule view.Line, notes []view.Line) {
	rules := p.verified.Rules()
	rule = say.Text(rules[0])
	if p.variant != engine.Classic {
		rule = say.Line("*The twist:* {rule}", say.Word("rule", rules[0]))
	}
	if len(rules) > 1 {
		notes = say.Lines(say.Text(strings.Join(rules[1:], " ")))
	}
	return rule, notes
}

// storyLines tells the given roles as part of the opening, and any other facts after it.
func (p *puzzle) storyLines() []view.Line {
	story, facts := say.Text(p.scene.Opening), p.verified.Puzzle().Facts
	var others []string
	for i, sentence := range p.verified.Facts() {
		if _, role := roleNamedBy(facts[i]); role == card.Unknown {
			others = append(others, sentence)
		} else {
			story = append(story, say.Line(" *{fact}*", say.Word("fact", sentence))...)
		}
	}
	if len(others) == 0 {
		return say.Lines(story)
	}
	return say.Lines(story, say.Line("*Known for certain:* {facts}", say.Word("facts", strings.Join(others, " "))))
}

// compactTestimony numbers a villager's statements if there are several, since proofs refer to them by their order.
func (p *puzzle) compactTestimony(speaker int, testimony []string) view.Line {
	villager := say.Word("villager", p.labelled(speaker, p.short[speaker]))
	if len(testimony) == 0 {
		return say.Line("*{villager}* says nothing.", villager)
	}
	said := testimony[0]
	if len(testimony) > 1 {
		numbered := make([]string, len(testimony))
		for i, statement := range testimony {
			numbered[i] = say.Plain("({number}) {statement}", say.Number("number", i+1), say.Word("statement", statement))
		}
		said = strings.Join(numbered, " ")
	}
	return say.Line("*{villager}:* {statements}", villager, say.Word("statements", said))
}

func (p *puzzle) howTo() []string {
	lessons := []string{
		"Each villager is a human or a werewolf. Humans always tell the truth. A werewolf says at least one false thing, though the rest may be true. Only one answer fits, and you never need to guess.",
		"Start from anyone whose role is known. When you are stuck, suppose that somebody is human, and mark what follows. If that ends in a contradiction, you supposed wrong.",
		p.conventions("“If X, then Y” is false only when X is true and Y is false. Zero is an even number."),
	}
	switch p.variant {
	case engine.HalfTruth:
		lessons = append(lessons, "Half-truth: here a werewolf also says at least one true thing, so nobody's statements are all false.")
	case engine.Shill:
		lessons = append(lessons, "Shill: here exactly one human covers for the werewolves, and also says at least one false thing. In statements, the shill counts as human. Name the shill too.")
	}
	return append(lessons, say.Plain("On your board, tap names to mark them, then Accuse. Marks are free. Checks, when they are on, show what your marks make true or false, even if the marks are wrong. Anyone unmarked counts as human when you accuse. You have {tries} {tries|accusation|accusations}.", say.Number("tries", tries)))
}
