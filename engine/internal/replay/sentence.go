package replay

import (
	"slices"
	"strings"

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
}

// sentence reads a sentence up to its stop, and reports whether it is a contradiction.
func (r *reader) sentence() (clash bool) {
	clash = r.eat("But ")
	r.eat("then ")
	if r.shillRule(clash) {
		return clash
	}
	in := &inference{reader: r}
	switch {
	case r.eat("we know "):
		in.speaker = english.Narrator
		in.consequence(in.quote(r.puzzle.Facts, true))
	case r.eat("even a werewolf says something true, and "):
		in.speaker = r.name()
		r.want(" is wrong ")
		in.each(false)
	case r.eat("a werewolf says something true and something false, and "):
		in.speaker = r.name()
		r.want(" says only one thing")
		r.require(len(r.puzzle.Statements[in.speaker]) == 1, "that is not the only statement")
		in.quoted = r.puzzle.Statements[in.speaker]
		in.soSpeaker()
	case r.eat("the shill tells a lie, and "):
		in.speaker = r.name()
		r.want(" says nothing")
		r.require(len(r.puzzle.Statements[in.speaker]) == 0, "that villager speaks")
		in.soSpeaker()
	case !in.asTheySay():
		in.testimony()
	}
	in.verify(clash)
	return clash
}

// asTheySay reads "[Bob is human, so] Alice is human, as he says" if it is next.
func (in *inference) asTheySay() bool {
	start := in.rest
	for speaker, testimony := range in.puzzle.Statements {
		in.rest = start
		if in.known[speaker] != honest {
			continue
		}
		name := in.names[speaker]
		// Unless the sentence introduces the speaker, the one before must have.
		if !in.eat(name+" is human, so ") && !in.eat(name+" is an honest human, so ") && speaker != in.subject {
			continue
		}
		if i := in.statement(english.Narrator, testimony, "", ", as "); i >= 0 && in.refersTo(speaker) && in.eat(" says") {
			in.speaker, in.quoted = speaker, testimony[i:i+1]
			in.state(testimony[i], true)
			return true
		}
	}
	in.rest = start
	return false
}

func (in *inference) testimony() {
	in.speaker = in.name()
	statements := in.puzzle.Statements[in.speaker]
	if in.eat(", who is ") || in.eat(", ") {
		in.recall(claim{in.speaker, in.role()})
		in.want(",")
	}
	switch {
	case in.eat(" says "), in.eat(" must be right "):
		s := in.quote(statements, true)
		switch {
		case in.eat(", which is false"), in.eat(", which cannot be"):
			in.judge(s, false, nil)
			in.soSpeaker()
		case in.eat(", but "):
			in.judge(s, false, in.claims())
			in.soSpeaker()
		default:
			in.consequence(s)
		}
		return
	case in.eat(" is right "):
		in.each(true)
	case in.eat(" is wrong "):
		in.each(false)
	}
	in.eat(", and so")
	if lying := in.eat(" must be lying "); lying || in.eat(" must be telling the truth ") {
		if !in.eat("in saying ") {
			in.want("when " + in.pronouns[in.speaker] + " says ")
		}
		s := in.quote(statements, !lying)
		in.worlds(func(w logic.Solution) {
			in.require(!in.fits(w) || s.Eval(w.Wolves) != lying, "that statement need not be so")
		})
		in.consequence(s)
	} else if !in.eat(" tells no lie") {
		in.soSpeaker()
	}
}

func (in *inference) quote(statements []logic.Statement, taken bool) logic.Statement {
	// Quoting one statement twice must not pass for quoting two.
	left := slices.Clone(statements)
	for _, s := range in.quoted {
		i := slices.IndexFunc(left, s.Equal)
		left = slices.Delete(left, i, i+1)
	}
	s := in.said(in.speaker, left)
	in.quoted = append(in.quoted, s)
	if taken && strings.HasPrefix(in.rest, ".") {
		in.state(s, true)
	}
	return s
}

// state notes the roles that s gives in so many words.
func (in *inference) state(s logic.Statement, holds bool) {
	named := s.Involves(len(in.names))
	if named.Len() > 2 || named.Len() == 2 && !holds {
		return
	}
	var ways []logic.Set
	for wolves := named; ; wolves = (wolves - 1) & named {
		if s.Eval(wolves) == holds {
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

// judge checks that the reasons make s true, or false. A statement that gives
// roles in so many words is its own reason.
func (in *inference) judge(s logic.Statement, holds bool, reasons []claim) {
	own := &inference{reader: in.reader, speaker: english.Narrator, quoted: []logic.Statement{s}}
	if own.state(s, holds); reasons == nil {
		for _, c := range own.gives {
			own.shown = own.shown.With(c.villager)
		}
	}
	own.cite(reasons)
	own.worlds(func(w logic.Solution) {
		in.require(s.Eval(w.Wolves) == holds, "the reasons given do not decide the statement")
	})
	in.shown |= own.shown
}

func (in *inference) cite(reasons []claim) {
	for _, c := range reasons {
		in.recall(c)
		in.shown = in.shown.With(c.villager)
	}
}

func (in *inference) each(holds bool) {
	again := ", and wrong "
	if holds {
		again = ", and right "
	}
	for more := true; more; more = in.eat(again) || in.eat(" and ") {
		s := in.quote(in.puzzle.Statements[in.speaker], false)
		var reasons []claim
		switch {
		case in.eat(" (since "):
			reasons = in.claims()
			in.want(")")
		case holds && in.eat(" (always true)"), !holds && in.eat(" (never true)"):
			reasons = []claim{}
		}
		in.judge(s, holds, reasons)
	}
}

func (in *inference) consequence(s logic.Statement) {
	switch {
	case in.eat(", which cannot be"):
		in.judge(s, false, []claim{})
	case in.eat(", whereas "):
		in.judge(s, false, in.claims())
	case in.eat("; "):
		in.cite(in.claims())
	}
	if in.eat(", so ") {
		in.gives = in.claims()
	}
}

func (in *inference) soSpeaker() {
	if !in.eat(", so ") {
		return
	}
	in.require(in.refersTo(in.speaker), "expected the speaker")
	if in.eat(", being ") {
		in.recall(claim{in.speaker, in.role()})
		in.want(",")
	}
	in.eat(" tells no lie and")
	in.want(" is ")
	in.gives = append(in.gives, claim{in.speaker, in.role()})
}
