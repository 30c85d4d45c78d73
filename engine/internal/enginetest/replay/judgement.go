package replay

import (
	"slices"
	"strings"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
)

// judgement reads "[Bob is human, so] Alice's first statement is false" and what
// is made of it, if that is next.
func (in *inference) judgement(then bool) bool {
	start := in.rest
	var reasons []claim
	if then {
		reasons = in.justShown
	}
	if !in.owner() {
		if sentence, _, _ := strings.Cut(start, ". "); then || !strings.Contains(sentence, "statement") {
			return false
		}
		reasons = in.reasons()
		in.expect(", so ")
		start = in.rest
		in.require(in.owner(), "expected someone's statements")
	}
	in.quoted = in.numbered(strings.ToLower(start))
	holds := in.accept("true")
	if !holds {
		in.expect("false")
	}
	if in.accept(" whoever the werewolves are") {
		reasons = nil
	}
	for _, s := range in.quoted {
		in.judge(s, holds, reasons)
	}
	switch {
	case in.accept(", and even a werewolf says something true"):
		in.require(!holds && in.puzzle.Variant == logic.HalfTruth, "that rule does not apply")
	case in.accept(", and "):
		role := in.role()
		in.requireKnown(claim{in.speaker, role})
		in.require(holds && role&honest == 0, "that rule does not apply")
		in.expect(" must lie")
	case in.accept(", though "):
		in.require(in.refersTo(in.speaker), "expected the speaker")
		in.expect(" is ")
		in.requireKnown(claim{in.speaker, in.role()})
	case in.accept(". As "):
		role := in.role()
		in.expect(", ")
		in.must(role, true)
	default:
		in.soSpeaker()
	}
	return true
}

// owner reads "[both of] Alice's " if it is next.
func (in *inference) owner() bool {
	start := in.rest
	_ = in.accept("both of ") || in.accept("all of ")
	in.speaker = in.longest(in.names)
	if in.speaker >= 0 && !in.peek("'s neighbours ") && in.accept("'s ") {
		return true
	}
	in.rest = start
	return false
}

// numbered reads "first and third statements are ". The opening is the text
// from before the owner, in lower case.
func (in *inference) numbered(opening string) (statements []logic.Statement) {
	testimony := in.puzzle.Statements[in.speaker]
	for i, s := range testimony {
		if in.accept(english.Ordinal(i + 1)) {
			statements = append(statements, s)
			in.require(in.accept(", ") || in.accept(" and ") || in.accept(" "), "expected a space")
		}
	}
	if statements == nil {
		statements = slices.Clone(testimony)
		in.require(strings.HasPrefix(opening, "both of ") == (len(testimony) == 2), "“both” is for two statements")
	}
	if len(statements) == 1 {
		in.expect("statement is ")
	} else {
		in.expect("statements are ")
	}
	return statements
}

// must reads "Alice must be lying in the first" and what follows from it. The
// speaker is introduced if the sentence before did no more than judge the other
// statements. One that found the speaker's lie may be drawn on too.
func (in *inference) must(role roles, introduced bool) {
	if introduced {
		in.require(in.refersTo(in.speaker), "expected the speaker")
	} else {
		in.speaker = in.name()
		last := in.judged
		justQuoted := last != nil && last.speaker == in.speaker && len(last.quoted) == 1
		if justQuoted && role == wolf && in.peek(" must be telling") {
			in.quoted, in.shown = last.quoted, last.shown
		}
	}
	in.requireKnown(claim{in.speaker, role})
	lying := in.accept(" must be lying")
	if !lying {
		in.expect(" must be telling the truth")
	}
	if in.known[in.speaker] == honest {
		in.trusted = in.trusted.With(in.speaker)
	}
	s := in.which(in.puzzle.Statements[in.speaker])
	// Pointing to one statement twice must not pass for pointing to two.
	in.require(!slices.ContainsFunc(in.quoted, s.Equal), "that statement is judged already")
	in.quoted = append(in.quoted, s)
	in.worlds(func(w logic.Solution) {
		in.require(!in.fits(w) || s.Eval(w.Wolves) != lying, "that statement need not be so")
	})
	in.consequence(s)
}

// which reads the words that pick one statement: "in the first", or "in saying that…".
func (in *inference) which(testimony []logic.Statement) logic.Statement {
	if in.accept(" in saying ") {
		return in.said(in.speaker, testimony)
	}
	at := 0
	for len(testimony) != 1 && !in.accept(" in the "+english.Ordinal(at+1)) {
		at++
		in.require(at < len(testimony), "expected the number of a statement")
	}
	in.accept(" statement")
	return testimony[at]
}
