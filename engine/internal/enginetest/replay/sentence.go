package replay

import (
	"slices"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
)

// inference is a sentence that rests on one testimony or fact. It must stand on
// what it puts before the reader's eyes, whatever else is known.
type inference struct {
	*reader
	speaker int               // english.Narrator for a fact
	quoted  []logic.Statement // for a fact, the fact
	shown   logic.Set         // those whose known roles it may use
	gives   []claim

	places   []place   // those of which it has said who lives there
	lastList logic.Set // the names that “both” or “all” would point to
}

// sentence reads a sentence up to its stop, and reports whether it is a contradiction.
func (r *reader) sentence() (clash bool) {
	clash = r.accept("But ")
	then := r.accept("then ")
	if !then && r.recollection(clash) || r.shillRule(clash) {
		return clash
	}
	in := &inference{reader: r}
	var judged *inference
	switch {
	case r.accept("we know "):
		in.speaker = english.Narrator
		in.consequence(in.quote(r.puzzle.Facts))
	case r.accept("the seer has "):
		in.seer()
	case r.accept("as a human, "):
		in.must(honest|shill, false)
	case r.accept("as "):
		role := r.role()
		r.expect(", ")
		in.must(role, false)
	case r.accept("a werewolf says something true and something false, and "):
		in.speaker = r.name()
		r.expect(" says only one thing")
		r.require(len(r.puzzle.Statements[in.speaker]) == 1, "that is not the only statement")
		in.quoted = r.puzzle.Statements[in.speaker]
		in.soSpeaker()
	case r.accept("the shill tells a lie, and "):
		in.speaker = r.name()
		r.expect(" says nothing")
		r.require(len(r.puzzle.Statements[in.speaker]) == 0, "that villager speaks")
		in.soSpeaker()
	case in.tellsTheTruth(then):
	case in.judgement(then):
		judged = in
	default:
		in.testimony()
	}
	in.verify(clash)
	r.judged = judged
	return clash
}

// seer reads what the seer has found, which must be one of the facts.
func (in *inference) seer() {
	c := claim{roles: honest | shill}
	switch {
	case in.accept("unmasked "):
		c = claim{in.name(), wolf}
		in.expect(" as a werewolf")
	case in.accept("cleared "):
		in.require(in.puzzle.Variant != logic.Shill, "a shill is human but not cleared")
		c.villager = in.name()
		if in.accept(", so ") {
			in.require(in.refersTo(c.villager), "expected the same villager")
			in.expect(" is human")
		}
	default:
		in.expect("found that ")
		c = in.claim()
	}
	only := logic.SetOf(c.villager)
	at := slices.IndexFunc(in.puzzle.Facts, func(s logic.Statement) bool {
		return s.Involves(len(in.names)) == only && s.Eval(only) == (c.roles == wolf) && s.Eval(0) != (c.roles == wolf)
	})
	in.require(at >= 0, "no fact gives that role")
	in.speaker, in.quoted, in.gives = english.Narrator, in.puzzle.Facts[at:at+1], []claim{c}
}

// tellsTheTruth reads "[Bob is human, so] he tells the truth: Alice is human" if it is next.
func (in *inference) tellsTheTruth(then bool) bool {
	start := in.rest
	in.speaker = in.longest(in.names)
	// Unless the sentence introduces the speaker, the one before must have.
	carriedOver := then && in.speaker == in.subject
	acceptsIntroduction := func() bool {
		return (in.accept(" is human, so ") || in.accept(" is an honest human, so ")) && in.refersTo(in.speaker)
	}
	introduced := in.speaker >= 0 && (carriedOver || acceptsIntroduction())
	if !introduced || !in.accept(" tells the truth: ") {
		in.rest = start
		return false
	}
	in.requireKnown(claim{in.speaker, honest})
	testimony := in.puzzle.Statements[in.speaker]
	i := in.statement(english.Narrator, testimony, "", "")
	in.require(i >= 0, "that was never said")
	in.quoted, in.trusted = testimony[i:i+1], in.trusted.With(in.speaker)
	in.state(testimony[i])
	return true
}

func (in *inference) testimony() {
	in.speaker = in.name()
	if in.accept(" is ") {
		in.requireKnown(claim{in.speaker, in.role()})
		in.expect(" and")
		in.trusted = in.trusted.With(in.speaker)
	}
	in.require(in.trusted.Has(in.speaker), "the speaker's role goes unsaid")
	if in.accept(" also") {
		in.require(in.cited.Has(in.speaker), "“also” is for a speaker who has been heard")
	}
	in.expect(" says ")
	in.consequence(in.quote(in.puzzle.Statements[in.speaker]))
}

func (in *inference) quote(statements []logic.Statement) logic.Statement {
	s := in.said(in.speaker, statements)
	in.quoted = append(in.quoted, s)
	if in.peek(".") {
		in.state(s)
	}
	return s
}

// state notes the roles that s gives in so many words.
func (in *inference) state(s logic.Statement) {
	named := s.Involves(len(in.names))
	if named.Len() > 2 {
		return
	}
	var ways []logic.Set
	for wolves := named; ; wolves = (wolves - 1) & named {
		if s.Eval(wolves) {
			ways = append(ways, wolves)
		}
		if wolves == 0 {
			break
		}
	}
	if len(ways) != 1 {
		return
	}
	for v := range named.All() {
		if ways[0].Has(v) {
			in.gives = append(in.gives, claim{v, wolf})
		} else {
			in.gives = append(in.gives, claim{v, honest | shill})
		}
	}
}

// judge checks that the reasons make s true, or false.
func (in *inference) judge(s logic.Statement, holds bool, reasons []claim) {
	in.requireGloss(s)
	own := &inference{reader: in.reader, speaker: english.Narrator, quoted: []logic.Statement{s}}
	own.cite(reasons)
	own.worlds(func(w logic.Solution) {
		in.require(s.Eval(w.Wolves) == holds, "the reasons given do not decide the statement")
	})
	in.shown |= own.shown
}

func (in *inference) cite(reasons []claim) {
	for _, c := range reasons {
		in.requireKnown(c)
		in.shown = in.shown.With(c.villager)
	}
}

func (in *inference) consequence(s logic.Statement) {
	switch {
	case in.accept(", which cannot be"):
		in.judge(s, false, nil)
	case in.accept(", whereas "):
		in.judge(s, false, in.reasons())
	case in.accept(". Since "), in.accept(": since "):
		in.cite(in.claims())
		in.expect(", ")
		in.gives = in.claims()
	case in.accept(", so "):
		in.gives = in.claims()
	case s.OnStreet() && (in.accept(". ") || in.accept(": ")):
		in.cite(in.reasons())
		in.expect(", so ")
		if in.lastList.Len() == 2 && in.accept("neither is a werewolf: ") {
			in.worlds(func(w logic.Solution) { in.require(!in.fits(w) || w.Wolves&in.lastList == 0, "one may be a werewolf") })
		}
		if in.lastList.Len() > 1 && in.accept(bothOrAll(in.lastList)+" are ") {
			in.gives = alike(in.lastList, in.role())
		} else {
			in.gives = in.claims()
		}
	}
	in.requireGloss(s)
}

func (in *inference) soSpeaker() {
	if !in.accept(", so ") && !in.accept(": ") {
		return
	}
	in.require(in.refersTo(in.speaker), "expected the speaker")
	if in.accept(", who is ") {
		in.requireKnown(claim{in.speaker, in.role()})
		in.expect(",")
	}
	in.expect(" is ")
	in.gives = append(in.gives, claim{in.speaker, in.role()})
}
