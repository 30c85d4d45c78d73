package page

import (
	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
)

// Village returns the page of a village puzzle, without its Code and Proof.
func Village(p logic.Puzzle, fullNames []string, solution logic.Solution) Page {
	names := english.NewCast(fullNames).Names
	sections := []Section{{"Rules", english.Rules(p), bullet}}
	if len(p.Facts) > 0 {
		sections = append(sections, Section{"Known facts", english.Voice{Names: names, Speaker: english.Narrator}.Sentences(p.Facts), bullet})
	}
	for speaker, testimony := range p.Statements {
		section := Section{fullNames[speaker], english.Voice{Names: names, Speaker: speaker}.Sentences(testimony), Number}
		if len(testimony) == 0 {
			section.Lines, section.Marker = []string{"(Says nothing.)"}, func(int) string { return "" }
		}
		sections = append(sections, section)
	}
	return Page{Question: "Who are the werewolves?", Story: english.Story(p), Sections: sections, Solution: english.Solution(fullNames, solution)}
}
