package replay

import (
	"slices"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
)

// worlds visits every way to give roles to the speaker and to those named in the
// quoted statements, as far as the sentence shows them to be open.
func (in *inference) worlds(visit func(logic.Solution)) {
	var named, wolves logic.Set
	for _, s := range in.quoted {
		named |= s.Involves(len(in.names))
	}
	open := named
	if in.speaker != english.Narrator {
		open = open.Without(in.speaker)
	}
	for v := range (open & in.shown).All() {
		if in.known[v] == wolf {
			wolves = wolves.With(v)
		}
		if in.known[v] == wolf || in.known[v]&wolf == 0 {
			open = open.Without(v)
		}
	}
	for some := open; ; some = (some - 1) & open {
		w := logic.Solution{Wolves: wolves | some, Shill: logic.NoShill}
		if in.speaker == english.Narrator || in.known[in.speaker]&honest != 0 {
			visit(w)
		}
		if in.speaker != english.Narrator && in.known[in.speaker]&wolf != 0 {
			visit(logic.Solution{Wolves: w.Wolves.With(in.speaker), Shill: logic.NoShill})
		}
		if in.speaker != english.Narrator && in.known[in.speaker]&shill != 0 {
			visit(logic.Solution{Wolves: w.Wolves, Shill: in.speaker})
		}
		if some == 0 {
			return
		}
	}
}

// fits reports whether a world agrees with as much as the sentence has quoted.
func (in *inference) fits(w logic.Solution) bool {
	if in.speaker == english.Narrator {
		return in.quoted[0].Eval(w.Wolves)
	}
	if len(in.quoted) == len(in.puzzle.Statements[in.speaker]) {
		return in.puzzle.TestimonyFits(in.speaker, w)
	}
	isLie := func(s logic.Statement) bool { return !s.Eval(w.Wolves) }
	// A statement left unquoted could be the lie, or the truth.
	return w.Role(in.speaker) != logic.RoleHuman || !slices.ContainsFunc(in.quoted, isLie)
}

func (in *inference) verify(clash bool) {
	if in.speaker != english.Narrator {
		in.cited = in.cited.With(in.speaker)
	}
	if clash {
		// "But Alice says that Edith is a werewolf" points at what is known of Edith.
		for _, c := range in.gives {
			in.shown = in.shown.With(c.villager)
		}
	}
	possible := false
	in.worlds(func(w logic.Solution) {
		if !in.fits(w) {
			return
		}
		possible = true
		for _, c := range in.gives {
			in.require(c.roles&(1<<w.Role(c.villager)) != 0, "that does not follow")
		}
	})
	in.require(possible != clash, "“but” belongs to contradictions, and to all of them")
	if !clash {
		in.learn(in.gives)
	}
}

func (r *reader) learn(claims []claim) {
	r.requireFresh(claims...)
	r.takeIn(claims)
}

func (r *reader) takeIn(claims []claim) {
	before := r.known
	r.apply(claims...)
	r.require(r.known != before, "the sentence tells nothing new")
}

// shillRule reads a sentence that rests on there being one shill, if that is next.
func (r *reader) shillRule(clash bool) bool {
	var sure, possible logic.Set
	for v := range r.names {
		if r.known[v] == shill {
			sure = sure.With(v)
		}
		if r.known[v]&shill != 0 {
			possible = possible.With(v)
		}
	}
	start := r.rest
	var villagers []int
	for v := r.longest(r.names); v >= 0; v = r.longest(r.names) {
		villagers = append(villagers, v)
		if r.accept(" is a human who lies, so ") {
			r.requireKnown(claim{v, shill})
			villagers = nil
		} else if !r.accept(", ") && !r.accept(" and ") {
			break
		}
	}
	switch named := logic.SetOf(villagers...); {
	case r.accept(" cannot be the shill"):
		r.require(!clash && sure&^named != 0, "no other shill is known")
		var claims []claim
		for _, v := range villagers {
			claims = append(claims, claim{v, honest | wolf})
			r.takeIn(claims[len(claims)-1:])
		}
		r.requireFresh(claims...)
	case r.accept(" are both humans who lie, and there is only one shill"):
		r.require(clash && named.Len() == 2 && named&^sure == 0, "they are not both known to be shills")
	case r.accept("nobody is left to be the shill"):
		r.require(clash && possible == 0, "someone is left")
	case r.accept("nobody else is left to be the shill, so it is "):
		v := r.name()
		r.require(!clash && possible == logic.SetOf(v), "someone else is left")
		r.learn([]claim{{v, shill}})
	default:
		r.rest = start
		return false
	}
	r.require(r.puzzle.Variant == logic.Shill, "this village has no shill")
	return true
}
