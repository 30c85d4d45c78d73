// Package graph solves accusations puzzles by Benedek Nagy's graph method, and
// says how. It uses neither SAT nor truth tables.
//
// A villager is a node. A solid arrow from A to B means that if A is human, so
// is B; a dashed one, that if A is human, B is a werewolf. Local steps rewrite
// the graph without changing its solutions, and a search does the rest.
package graph

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
)

// Result is what the method found.
type Result struct {
	Solutions []logic.Solution
	Steps     []Step // only those that the outcome rests on
}

// Solve returns up to limit solutions of a valid puzzle, and a trace that calls
// the villagers by these names.
func Solve(ctx context.Context, p logic.Puzzle, names []string, limit int) (Result, error) {
	if err := Check(p); err != nil {
		return Result{}, err
	}
	g := newGraph(p, names)
	rules := []func() bool{g.followArrows, g.crossOut, g.useSchemes, g.unite, g.addArrows}
	applies := func(rule func() bool) bool { return rule() }
	for g.refutation == 0 && slices.ContainsFunc(rules, applies) {
		if err := ctx.Err(); err != nil {
			return Result{}, err
		}
	}
	solutions, err := g.search(ctx, limit)
	if err != nil {
		return Result{}, err
	}
	return Result{solutions, g.trace()}, nil
}

// Check refuses a puzzle that has no graph.
func Check(p logic.Puzzle) error {
	if p.Variant != logic.Classic {
		return fmt.Errorf("only an accusations puzzle has a graph, and this one is of the %v variant", p.Variant)
	}
	for speaker, testimony := range p.Statements {
		for _, s := range testimony {
			if !s.Form().IsAtom() {
				return fmt.Errorf("only an accusations puzzle, all WOLF and HUMAN statements, has a graph, and villager %d says %.60s", speaker, s.ID())
			}
		}
	}
	return nil
}

type style uint8

const (
	solid style = iota
	dashed
)

// possibleLie is an arrow that may stand for its speaker's lie. Nagy calls it relevant.
type possibleLie struct {
	style style
	to    int // the node
	about int // the villager named, who may since have joined that node
}

type node struct {
	members  logic.Set
	unions   []stepID
	roleStep stepID

	// arrows holds, by style and target, why each arrow is there. Dashed arrows
	// are always kept in both directions, since each implies the other.
	arrows [2][]stepID

	// While needsLie is set, the node is a werewolf only if a possible lie is false.
	needsLie     bool
	possibleLies []possibleLie
	crossings    []stepID
	opposite     stepID // says that the one possible lie left is dashed
}

type graph struct {
	puzzle         logic.Puzzle
	facts          []logic.Statement // the puzzle's, without street forms
	names          []string
	nodes          []node
	live           logic.Set // the nodes that have not joined another
	humans, wolves logic.Set // villagers, members of united nodes included

	steps      []recorded
	results    []stepID
	refutation stepID
}

func newGraph(p logic.Puzzle, names []string) *graph {
	n := p.Villagers()
	g := &graph{puzzle: p, names: names, nodes: make([]node, n), live: logic.Everyone(n), steps: make([]recorded, spokenStep+1)}
	for v := range g.nodes {
		g.nodes[v] = node{members: logic.SetOf(v), arrows: [2][]stepID{make([]stepID, n), make([]stepID, n)}}
	}
	for v, testimony := range p.Statements {
		speaker := &g.nodes[v]
		for _, s := range testimony {
			arrow := possibleLie{styleOf(s), s.Villager(), s.Villager()}
			g.connect(arrow.style, v, arrow.to, spokenStep)
			if !slices.Contains(speaker.possibleLies, arrow) {
				speaker.needsLie, speaker.possibleLies = true, append(speaker.possibleLies, arrow)
			}
		}
	}
	for _, fact := range p.Facts {
		g.facts = append(g.facts, fact.Expand(n))
		if fact.Form().IsAtom() {
			g.assignRole(fact.Villager(), fact.Form() == logic.Human, RuleFact, "A known fact gives "+names[fact.Villager()]+"'s role.")
		}
	}
	return g
}

func styleOf(s logic.Statement) style {
	if s.Form() == logic.Wolf {
		return dashed
	}
	return solid
}

// arrow returns why an arrow is there, or 0 if it is not.
func (g *graph) arrow(s style, from, to int) stepID { return g.nodes[from].arrows[s][to] }

func (g *graph) connect(s style, from, to int, why stepID) {
	if g.arrow(s, from, to) != 0 || s == solid && from == to {
		return
	}
	g.nodes[from].arrows[s][to] = why
	if s == dashed {
		g.nodes[to].arrows[s][from] = why
	}
}

// open returns the nodes whose role is unknown.
func (g *graph) open() logic.Set { return g.live &^ (g.humans | g.wolves) }

// assignRole gives a node its role, and reports whether that is a change. Giving it the
// other role too refutes the puzzle.
func (g *graph) assignRole(v int, human bool, rule Rule, reason string, premises ...stepID) bool {
	same, other := &g.humans, g.wolves
	if !human {
		same, other = &g.wolves, g.humans
	}
	if same.Has(v) || g.refutation != 0 {
		return false
	}
	at := &g.nodes[v]
	if other.Has(v) {
		text := fmt.Sprintf("%s So %s. But %s: a contradiction.", reason, g.are(logic.SetOf(v), human), g.are(logic.SetOf(v), !human))
		g.refutation = g.record(rule, text, append(premises, at.roleStep)...)
		return true
	}
	*same |= at.members
	at.roleStep = g.record(rule, reason+" So "+g.are(at.members, human)+".", append(premises, at.unions...)...)
	g.results = append(g.results, at.roleStep)
	return true
}

// evalArrow tells whether the known roles make a possible lie true or false.
func evalArrow(arrow possibleLie, humans, wolves logic.Set) (isTrue, isFalse bool) {
	if arrow.style == solid {
		return humans.Has(arrow.to), wolves.Has(arrow.to)
	}
	return wolves.Has(arrow.to), humans.Has(arrow.to)
}

// DOT returns the graph as first drawn, in Graphviz's language, with any facts
// as its caption. It shows no role that the puzzle does not state.
func DOT(p logic.Puzzle, names []string) (string, error) {
	if err := Check(p); err != nil {
		return "", err
	}
	// Graphviz reads both backslash codes and HTML entities in a label.
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, `&`, `&amp;`).Replace
	caption := []string{"Solid: says is human. Dashed: says is a werewolf."}
	for _, fact := range p.Facts {
		caption = append(caption, escape("Known: "+english.Voice{Names: names, Speaker: english.Narrator}.Sentence(fact)))
	}
	var out strings.Builder
	fmt.Fprintf(&out, "digraph accusations {\n  label=\"%s\";\n", strings.Join(caption, `\n`))
	for v, name := range names {
		fmt.Fprintf(&out, "  %d [label=\"%s\"];\n", v, escape(name))
	}
	for speaker, testimony := range p.Statements {
		for _, s := range testimony {
			fmt.Fprintf(&out, "  %d -> %d [style=%s];\n", speaker, s.Villager(), [...]string{solid: "solid", dashed: "dashed"}[styleOf(s)])
		}
	}
	return out.String() + "}\n", nil
}
