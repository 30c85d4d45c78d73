package graph

import (
	"fmt"
	"slices"
	"strings"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
)

// Rule is the part of the method that a step uses.
type Rule string

// The rules.
const (
	RuleFact          Rule = "fact"
	RuleArrowAdding   Rule = "arrow adding"
	RuleNodeUnion     Rule = "node union"
	RuleBasicScheme   Rule = "basic scheme"
	RuleValuableArrow Rule = "valuable arrow"
	RuleCrossingOut   Rule = "crossing out"
	RuleOnlyLie       Rule = "only lie"
	RuleSearch        Rule = "global search"

	ruleHidden Rule = "" // only ties premises together
)

// Step is one line of a trace.
type Step struct {
	Rule Rule
	Text string
}

// stepID is an index into graph.steps. Zero is no step.
type stepID int32

// spokenStep is the reason for an arrow that a villager spoke.
const spokenStep stepID = 1

type recorded struct {
	Step
	premises []stepID
}

func (g *graph) record(rule Rule, text string, premises ...stepID) stepID {
	g.steps = append(g.steps, recorded{Step{rule, text}, premises})
	return stepID(len(g.steps) - 1)
}

// trace returns the steps that the outcome rests on, in the order taken.
func (g *graph) trace() []Step {
	roots := g.results
	if g.refutation != 0 {
		roots = []stepID{g.refutation}
	}
	matters := make([]bool, len(g.steps))
	for _, id := range roots {
		matters[id] = true
	}
	var steps []Step
	for id, step := range slices.Backward(g.steps) {
		if !matters[id] {
			continue
		}
		for _, premise := range step.premises {
			matters[premise] = true
		}
		if step.Rule != ruleHidden {
			steps = append(steps, step.Step)
		}
	}
	slices.Reverse(steps)
	return steps
}

func (g *graph) voice() english.Voice {
	return english.Voice{Names: g.names, Speaker: english.Narrator}
}

func (g *graph) list(villagers logic.Set) string {
	var out strings.Builder
	g.voice().WriteList(&out, villagers)
	return out.String()
}

func (g *graph) is(v int, human bool) string {
	if human {
		return g.names[v] + " is human"
	}
	return g.names[v] + " is a werewolf"
}

func (g *graph) are(villagers logic.Set, human bool) string {
	switch {
	case villagers.Len() == 1:
		return g.is(villagers.Slice()[0], human)
	case human:
		return g.list(villagers) + " are human"
	}
	return g.list(villagers) + " are werewolves"
}

// rolesText words the roles of some villagers, of whom there is at least one.
func (g *graph) rolesText(humans, wolves logic.Set) string {
	switch {
	case wolves == 0:
		return g.are(humans, true)
	case humans == 0:
		return g.are(wolves, false)
	}
	return g.are(humans, true) + " while " + g.are(wolves, false)
}

func (g *graph) arrowText(arrow possibleLie) string { return g.is(arrow.about, arrow.style == solid) }

func (g *graph) onlyLie(v int) string {
	return fmt.Sprintf("%s's only possible lie is that %s", g.names[v], g.arrowText(g.nodes[v].possibleLies[0]))
}

// spoken words an arrow as the statement behind it, if there is one.
func (g *graph) spoken(s style, from, to int) (string, bool) {
	says := func(speaker, about int) bool {
		return slices.ContainsFunc(g.puzzle.Statements[speaker], func(said logic.Statement) bool {
			return styleOf(said) == s && said.Villager() == about
		})
	}
	switch {
	case says(from, to):
		return g.names[from] + " says that " + g.is(to, s == solid), true
	case s == dashed && says(to, from):
		return g.names[to] + " says that " + g.is(from, false), true
	}
	return "", false
}

func (g *graph) link(s style, from, to int) string {
	if text, ok := g.spoken(s, from, to); ok {
		return text
	}
	return "there is " + g.arrowName(s, from, to)
}

// capitalizedLink is link at the start of a sentence. Names keep their own case.
func (g *graph) capitalizedLink(s style, from, to int) string {
	if text, ok := g.spoken(s, from, to); ok {
		return text
	}
	return "There is " + g.arrowName(s, from, to)
}

func (g *graph) arrowName(s style, from, to int) string {
	switch {
	case s == solid:
		return "a solid arrow from " + g.names[from] + " to " + g.names[to]
	case from == to:
		return "a dashed loop at " + g.names[from]
	}
	return "a dashed arrow between " + g.names[from] + " and " + g.names[to]
}
