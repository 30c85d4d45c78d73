package graph

import (
	"fmt"
	"slices"
)

// Each local step reports whether it changed the graph.

// followArrows takes every valuable arrow: one whose known end settles the other.
func (g *graph) followArrows() (changed bool) {
	for known := range (g.live &^ g.open()).All() {
		human, why := g.humans.Has(known), g.nodes[known].roleStep
		follow := func(s style, from, to, other int, otherIsHuman bool) {
			if arrow := g.arrow(s, from, to); arrow != 0 && !g.has(other, otherIsHuman) {
				reason := fmt.Sprintf("%s, and %s.", g.is(known, human), g.link(s, from, to))
				changed = g.assignRole(other, otherIsHuman, RuleValuableArrow, reason, why, arrow) || changed
			}
		}
		for other := range g.live.All() {
			if human {
				follow(solid, known, other, other, true)
				follow(dashed, known, other, other, false)
			} else {
				follow(solid, other, known, other, false)
			}
		}
	}
	for v := range g.live.All() {
		changed = g.followOnlyLie(v) || changed
	}
	return changed
}

func (g *graph) has(v int, human bool) bool {
	return human && g.humans.Has(v) || !human && g.wolves.Has(v)
}

// followOnlyLie uses a speaker's last possible lie, which is false exactly
// when the speaker is a werewolf.
func (g *graph) followOnlyLie(v int) bool {
	at := &g.nodes[v]
	if !at.needsLie || len(at.possibleLies) != 1 || g.humans.Has(v) {
		return false
	}
	last := at.possibleLies[0]
	isTrue, isFalse := evalArrow(last, g.humans, g.wolves)
	switch {
	case isTrue:
		premises := g.onlyLiePremises(v, g.nodes[last.to].roleStep)
		return g.assignRole(v, true, RuleValuableArrow, g.onlyLie(v)+", and that is true.", premises...)
	case !isFalse && g.wolves.Has(v):
		reason := fmt.Sprintf("%s, whose only possible lie is that %s.", g.is(v, false), g.arrowText(last))
		return g.assignRole(last.to, last.style == dashed, RuleValuableArrow, reason, g.onlyLiePremises(v, at.roleStep)...)
	}
	return false
}

// onlyLiePremises returns the steps that left v one possible lie, and more.
func (g *graph) onlyLiePremises(v int, more ...stepID) []stepID {
	at := &g.nodes[v]
	return slices.Concat(at.crossings, g.unionsOf(at.possibleLies[0]), more)
}

func (g *graph) unionsOf(arrow possibleLie) []stepID {
	if arrow.to == arrow.about {
		return nil
	}
	return g.nodes[arrow.to].unions
}

// crossOut clears the arrows that a speaker's lie does not depend on.
func (g *graph) crossOut() (changed bool) {
	for v := range g.live.All() {
		at := &g.nodes[v]
		if at.needsLie && (g.humans.Has(v) || slices.ContainsFunc(at.possibleLies, func(arrow possibleLie) bool {
			_, isFalse := evalArrow(arrow, g.humans, g.wolves)
			return isFalse || arrow.style == solid && arrow.to == v
		})) {
			// The speaker is human or has a sure lie. For a werewolf, a solid arrow to its own node is one.
			at.needsLie, at.possibleLies, changed = false, nil, true
		}
		for i := len(at.possibleLies) - 1; i >= 0 && len(at.possibleLies) > 1; i-- {
			if step := g.cross(v, i); step != 0 {
				at.crossings, at.possibleLies, changed = append(at.crossings, step), slices.Delete(at.possibleLies, i, i+1), true
			}
		}
	}
	return changed
}

// cross returns the step that crosses out one possible lie of v, or 0 if it must stay.
func (g *graph) cross(v, i int) stepID {
	possibleLies := g.nodes[v].possibleLies
	arrow := possibleLies[i]
	if isTrue, _ := evalArrow(arrow, g.humans, g.wolves); isTrue {
		text := fmt.Sprintf("%s says that %s, which is true. Cross out that arrow: it is no lie.", g.names[v], g.arrowText(arrow))
		return g.record(RuleCrossingOut, text, g.nodes[arrow.to].roleStep)
	}
	for _, twin := range possibleLies[:i] {
		if reason, premises := g.equivalence(twin, arrow); reason != "" {
			text := fmt.Sprintf("%s says that %s and that %s. %s, so both claims are true or both are false. Cross out the second.",
				g.names[v], g.arrowText(twin), g.arrowText(arrow), reason)
			return g.record(RuleCrossingOut, text, slices.Concat(premises, g.unionsOf(twin), g.unionsOf(arrow))...)
		}
	}
	return 0
}

// equivalence says why two arrows are both true or both false, if they are.
func (g *graph) equivalence(a, b possibleLie) (reason string, premises []stepID) {
	there, back := g.arrow(solid, a.to, b.to), g.arrow(solid, b.to, a.to)
	switch {
	case a.style == b.style && a.to == b.to:
		return "Those two share a node", nil
	case a.style == b.style && there != 0 && back != 0:
		return "Solid arrows join those two both ways", []stepID{there, back}
	case a.style != b.style && g.opposes(a.to, b.to):
		return "Those two are opposites", []stepID{g.oppositeStep(a.to)}
	case a.style != b.style && g.opposes(b.to, a.to):
		return "Those two are opposites", []stepID{g.oppositeStep(b.to)}
	}
	return "", nil
}

// opposes reports whether v's one possible lie is a dashed arrow to another node.
func (g *graph) opposes(v, other int) bool {
	possibleLies := g.nodes[v].possibleLies
	return v != other && len(possibleLies) == 1 && possibleLies[0].style == dashed && possibleLies[0].to == other
}

func (g *graph) oppositeStep(v int) stepID {
	at := &g.nodes[v]
	if at.opposite == 0 {
		text := fmt.Sprintf("%s. So %s and %s are opposites: one is human, the other a werewolf.", g.onlyLie(v), g.names[v], g.names[at.possibleLies[0].to])
		at.opposite = g.record(RuleOnlyLie, text, g.onlyLiePremises(v)...)
	}
	return at.opposite
}

// useSchemes finds a basic scheme: a dashed loop.
func (g *graph) useSchemes() bool {
	for v := range g.open().All() {
		if loop := g.arrow(dashed, v, v); loop != 0 {
			return g.assignRole(v, false, RuleBasicScheme, g.names[v]+" has a dashed loop, which no human can have.", loop)
		}
	}
	return false
}

// unite merges a node whose one possible lie is solid into that arrow's target.
func (g *graph) unite() bool {
	for v := range g.open().All() {
		if possibleLies := g.nodes[v].possibleLies; len(possibleLies) == 1 && possibleLies[0].style == solid {
			g.merge(v, possibleLies[0].to)
			return true
		}
	}
	return false
}

func (g *graph) merge(v, into int) {
	text := fmt.Sprintf("%s. So %s and %s have the same role: from here on, the node of %[3]s stands for both and has the arrows of both.",
		g.onlyLie(v), g.names[v], g.names[into])
	union := g.record(RuleNodeUnion, text, g.onlyLiePremises(v)...)
	gone, kept := &g.nodes[v], &g.nodes[into]
	kept.members |= gone.members
	kept.unions = append(append(kept.unions, gone.unions...), union)

	renamed := func(u int) int {
		if u == v {
			return into
		}
		return u
	}
	move := func(s style, from, to int) {
		if why := g.arrow(s, from, to); why != 0 {
			g.connect(s, renamed(from), renamed(to), g.record(ruleHidden, "", why, union))
		}
	}
	for other := range g.live.All() {
		move(solid, v, other)
		move(solid, other, v)
		move(dashed, v, other)
		at := &g.nodes[other]
		for i := range at.possibleLies {
			if at.possibleLies[i].to == v {
				at.possibleLies[i].to, at.opposite = into, 0
			}
		}
	}
	g.live = g.live.Without(v)
}

// addArrows draws the arrows that follow from two others. A dashed loop ends the
// round, since it settles a node and so makes further arrows needless.
func (g *graph) addArrows() (changed bool) {
	open := g.open().Slice()
	for _, a := range open {
		for _, b := range open {
			if g.arrow(solid, a, b) == 0 && g.arrow(dashed, a, b) == 0 {
				continue
			}
			for _, c := range open {
				changed = g.addArrowsVia(a, b, c) || changed
			}
			if g.arrow(dashed, a, a) != 0 {
				return true
			}
		}
	}
	return changed
}

func (g *graph) addArrowsVia(a, b, c int) (changed bool) {
	missing := func(s style) bool { return g.arrow(s, a, c) == 0 && (s == dashed || a != c) }
	add := func(s style, reason string, premises ...stepID) {
		text := fmt.Sprintf("%s. So if %s, %s: add %s.", reason, g.is(a, true), g.is(c, s == solid), g.arrowName(s, a, c))
		g.connect(s, a, c, g.record(RuleArrowAdding, text, premises...))
		changed = true
	}
	if first := g.arrow(solid, a, b); first != 0 {
		for _, s := range [...]style{solid, dashed} {
			if second := g.arrow(s, b, c); second != 0 && missing(s) {
				add(s, g.capitalizedLink(solid, a, b)+", and "+g.link(s, b, c), first, second)
			}
		}
	}
	if first := g.arrow(dashed, a, b); first != 0 && missing(solid) && (g.opposes(b, c) || g.opposes(c, b)) {
		speaker := c
		if g.opposes(b, c) {
			speaker = b
		}
		reason := fmt.Sprintf("%s, and %s is the opposite of %s", g.capitalizedLink(dashed, a, b), g.names[c], g.names[b])
		add(solid, reason, first, g.oppositeStep(speaker))
	}
	return changed
}
