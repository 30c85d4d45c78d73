package graph

import (
	"fmt"
	"slices"
)

// Each local step reports whether it changed the graph.

// followArrows takes every valuable arrow: one whose known end settles the other.
func (g *graph) followArrows() (changed bool) {
	for known := range (g.live &^ g.open()).All() {
		human, why := g.humans.Has(known), g.nodes[known].settled
		follow := func(s style, from, to, other int, otherIsHuman bool) {
			if arrow := g.arrow(s, from, to); arrow != 0 && !g.has(other, otherIsHuman) {
				reason := fmt.Sprintf("%s, and %s.", g.is(known, human), g.link(s, from, to))
				changed = g.settle(other, otherIsHuman, RuleValuableArrow, reason, why, arrow) || changed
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
		changed = g.followOnlySuspect(v) || changed
	}
	return changed
}

func (g *graph) has(v int, human bool) bool {
	return human && g.humans.Has(v) || !human && g.wolves.Has(v)
}

// followOnlySuspect uses a speaker's last suspect arrow, which is false exactly
// when the speaker is a werewolf.
func (g *graph) followOnlySuspect(v int) bool {
	at := &g.nodes[v]
	if !at.owesLie || len(at.suspects) != 1 || g.humans.Has(v) {
		return false
	}
	last := at.suspects[0]
	isTrue, isFalse := judge(last, g.humans, g.wolves)
	switch {
	case isTrue:
		return g.settle(v, true, RuleValuableArrow, g.onlyLie(v)+", and that is true.", g.lastSuspectPremises(v, g.nodes[last.to].settled)...)
	case !isFalse && g.wolves.Has(v):
		reason := fmt.Sprintf("%s, whose only possible lie is that %s.", g.is(v, false), g.claim(last))
		return g.settle(last.to, last.style == dashed, RuleValuableArrow, reason, g.lastSuspectPremises(v, at.settled)...)
	}
	return false
}

// lastSuspectPremises returns the steps that left v one suspect, and more.
func (g *graph) lastSuspectPremises(v int, more ...stepID) []stepID {
	at := &g.nodes[v]
	return slices.Concat(at.crossings, g.unionsOf(at.suspects[0]), more)
}

func (g *graph) unionsOf(arrow suspect) []stepID {
	if arrow.to == arrow.about {
		return nil
	}
	return g.nodes[arrow.to].unions
}

// crossOut clears the arrows that a speaker's lie does not depend on.
func (g *graph) crossOut() (changed bool) {
	for v := range g.live.All() {
		at := &g.nodes[v]
		if at.owesLie && (g.humans.Has(v) || slices.ContainsFunc(at.suspects, func(arrow suspect) bool {
			_, isFalse := judge(arrow, g.humans, g.wolves)
			return isFalse || arrow.style == solid && arrow.to == v
		})) {
			// No lie is due, or one is found: a werewolf called human is always one.
			at.owesLie, at.suspects, changed = false, nil, true
		}
		for i := len(at.suspects) - 1; i >= 0 && len(at.suspects) > 1; i-- {
			if step := g.cross(v, i); step != 0 {
				at.crossings, at.suspects, changed = append(at.crossings, step), slices.Delete(at.suspects, i, i+1), true
			}
		}
	}
	return changed
}

// cross returns the step that crosses out one suspect of v, or 0 if it must stay.
func (g *graph) cross(v, i int) stepID {
	suspects := g.nodes[v].suspects
	arrow := suspects[i]
	if isTrue, _ := judge(arrow, g.humans, g.wolves); isTrue {
		text := fmt.Sprintf("%s says that %s, which is true. Cross out that arrow: it is no lie.", g.names[v], g.claim(arrow))
		return g.record(RuleCrossingOut, text, g.nodes[arrow.to].settled)
	}
	for _, twin := range suspects[:i] {
		if reason, premises := g.standTogether(twin, arrow); reason != "" {
			text := fmt.Sprintf("%s says that %s and that %s. %s, so both claims are true or both are false. Cross out the second.",
				g.names[v], g.claim(twin), g.claim(arrow), reason)
			return g.record(RuleCrossingOut, text, slices.Concat(premises, g.unionsOf(twin), g.unionsOf(arrow))...)
		}
	}
	return 0
}

// standTogether says why two arrows are both true or both false, if they are.
func (g *graph) standTogether(a, b suspect) (reason string, premises []stepID) {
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

// opposes reports whether v's one suspect is a dashed arrow to another node.
func (g *graph) opposes(v, other int) bool {
	suspects := g.nodes[v].suspects
	return v != other && len(suspects) == 1 && suspects[0].style == dashed && suspects[0].to == other
}

func (g *graph) oppositeStep(v int) stepID {
	at := &g.nodes[v]
	if at.opposite == 0 {
		text := fmt.Sprintf("%s. So %s and %s are opposites: one is human, the other a werewolf.", g.onlyLie(v), g.names[v], g.names[at.suspects[0].to])
		at.opposite = g.record(RuleOnlyLie, text, g.lastSuspectPremises(v)...)
	}
	return at.opposite
}

// useSchemes finds a basic scheme: a dashed loop.
func (g *graph) useSchemes() bool {
	for v := range g.open().All() {
		if loop := g.arrow(dashed, v, v); loop != 0 {
			return g.settle(v, false, RuleBasicScheme, g.names[v]+" has a dashed loop, which no human can have.", loop)
		}
	}
	return false
}

// unite merges a node whose one suspect is solid into that arrow's target.
func (g *graph) unite() bool {
	for v := range g.open().All() {
		if suspects := g.nodes[v].suspects; len(suspects) == 1 && suspects[0].style == solid {
			g.merge(v, suspects[0].to)
			return true
		}
	}
	return false
}

func (g *graph) merge(v, into int) {
	text := fmt.Sprintf("%s. So %s and %s have the same role: from here on, the node of %[3]s stands for both and has the arrows of both.",
		g.onlyLie(v), g.names[v], g.names[into])
	union := g.record(RuleNodeUnion, text, g.lastSuspectPremises(v)...)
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
			g.connect(s, renamed(from), renamed(to), g.record(unworded, "", why, union))
		}
	}
	for other := range g.live.All() {
		move(solid, v, other)
		move(solid, other, v)
		move(dashed, v, other)
		at := &g.nodes[other]
		for i := range at.suspects {
			if at.suspects[i].to == v {
				at.suspects[i].to, at.opposite = into, 0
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
				add(s, g.opening(solid, a, b)+", and "+g.link(s, b, c), first, second)
			}
		}
	}
	if first := g.arrow(dashed, a, b); first != 0 && missing(solid) && (g.opposes(b, c) || g.opposes(c, b)) {
		speaker := c
		if g.opposes(b, c) {
			speaker = b
		}
		add(solid, fmt.Sprintf("%s, and %s is the opposite of %s", g.opening(dashed, a, b), g.names[c], g.names[b]), first, g.oppositeStep(speaker))
	}
	return changed
}
