package villagekind

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
	"werewolf/engine"
)

// This file settles what a term means from the terms around it.

// beside returns the nearest term in a direction that is neither filler nor of a class to skip.
func beside(terms []term, at, step int, skip ...class) term {
	for at += step; termAt(terms, at).class == filler || termAt(terms, at).in(skip...); {
		at += step
	}
	return termAt(terms, at)
}

func (s *scanner) has(test func(term) bool) bool { return slices.ContainsFunc(s.terms, test) }

// standsAlone reports whether a term is a whole item of a list.
func standsAlone(terms []term, at int) bool {
	return termAt(terms, at-1).isBreak() && termAt(terms, at+1).isBreak()
}

// isEmphasis reports whether a tick or cross may only stress the command, which it must not reverse. A
// tick agrees with an accusation, and a cross clears only in contrast with a werewolf.
func (s *scanner) isEmphasis(t term) bool {
	hasWerewolf := s.has(func(o term) bool { return o.role == werewolf })
	return t.isMark() && (s.kind == engine.Inquest || t.role == human && !hasWerewolf)
}

// isArticle reports whether "a" is the article, as in "a wolf", and not an initial.
func (s *scanner) isArticle(at int) bool {
	before, after := beside(s.terms, at, -1), beside(s.terms, at, 1)
	amongInitials := !s.hasLongName() && s.has(func(o term) bool { return o.class == name && o.word != "a" })
	namesShill := after.role == shill && s.terms[at].class == name
	followsVerb := before.in(is, not) && !before.says(":", "=")
	leadsRole := after.class == role && !amongInitials && !namesShill
	return leadsRole || followsVerb && !after.isBreak()
}

// inContext settles a term whose meaning depends on those around it.
func (s *scanner) inContext(at int) term {
	t, before, after := s.terms[at], beside(s.terms, at, -1), beside(s.terms, at, 1)
	next := termAt(s.terms, at+1)
	isForeignAnd := t.class == and && !t.says("and", "&", "+")
	isRoleLetter := t.says("h", "w") && t.fit != normalize.Whole && before.in(name, is)
	isBetweenNames := before.class == name && after.class == name
	isBetweenNameAndRole := before.class == name && after.class == role || before.class == role && after.class == name
	isLooseDash := t.word == "-" && t.class == comma && s.terms[0].word != "-" && strings.Contains(s.text, " "+t.typed)
	isFillerWord := t.class == filler && !t.orName && t.doubt == "" && normalize.Key(t.word) == t.word
	switch {
	case t.class == role && s.isEmphasis(t):
		return term{class: filler, word: t.word, typed: t.typed, doubt: t.doubt}
	case t.word == "so" && isBetweenNames && beside(s.terms, at, -1, name).class == not: // "not Bob so Alice"
		return term{class: stop, word: ".", typed: t.typed}.doubted()
	case t.says("hes", "shes") && t.isUnknown() && before.class == name:
		return term{class: is, word: t.word, typed: t.typed}
	case t.class == not && before.class == name && next.isBreak() && next.word != "?": // "Bob is a wolf, Alice isn't"
		return term{class: role, role: human, word: t.word, typed: t.typed}.doubted()
	case t.word == "a" && s.isArticle(at):
		return term{class: filler, word: t.word, typed: t.typed, orName: t.class == name && t.fit == normalize.Whole, villager: t.villager}
	case t.word == "a" && after.role == werewolf && t.fit != normalize.Whole:
		return t.doubted()
	case isForeignAnd && before.class == name && before.word == "a":
		return t.doubted()
	case isRoleLetter && s.has(func(o term) bool { return o.isWolfOrHuman() || o.word == "w" && o.class == filler }):
		letter := term{class: role, role: t.word[0], word: t.word, typed: t.typed}
		if t.class == name {
			return letter.doubted()
		}
		return letter
	case t.class == name && t.fit == normalize.Numbered && s.mayCount(at), t.class == name && s.isOtherHouse(t):
		return s.unsureOfName(t)
	case s.street && t.says("·", "•") && isBetweenNames && before.isHouse() && !after.isHouse() && before.villager != after.villager:
		t.doubt = say.Plain("{villager} does not live at {house}.", s.villager(after.villager), say.Number("house", before.villager+1))
	case s.street && t.word == "-" && isBetweenNames && after.fit == normalize.Numbered:
		return t.doubted() // "3-5" may be three houses
	case t.class == name && t.fit < normalize.Part && t.doubt == "":
		return s.shortened(at)
	case t.says("-", "·") && t.class == comma && isBetweenNameAndRole:
		t.class = is
	case isLooseDash && before.in(name, everyone) && after.class == name:
		return t.doubted() // a minus, perhaps
	case t.word == "🙂" && !s.has(func(o term) bool { return o.word == "🐺" }):
		if !s.has(func(o term) bool { return o.role == werewolf }) && after.class == edge {
			t.class = filler // a smile, perhaps
		}
		return t.doubted()
	case t.role == werewolf && strings.HasPrefix(t.word, "l") && s.hasShill():
		return t.doubted() // the shill lies too
	case isFillerWord && standsAlone(s.terms, at) && len(s.matcher.Starting(t.word)) > 0:
		return t.doubted() // "Tom, just" may be Justin
	}
	return t
}

// mayCount reports whether a villager's number may be a count, or the number of a statement or of
// an item in a list: "2 wolves", "Ann 2", "2 Ann", "2: Ann and Bo".
func (s *scanner) mayCount(at int) bool {
	isName := func(t term) bool { return t.class == name && t.fit != normalize.Numbered }
	before, after := beside(s.terms, at, -1), beside(s.terms, at, 1)
	if s.street && isName(after) && after.villager == s.terms[at].villager {
		return false // "3 Charles", who lives at 3
	}
	isCounted := before.class == everyone || after.isWolfOrHuman() && !after.says("🐺", "🙂")
	isHeading := (after.class == is || after.says("-", ")", ".")) && isName(beside(s.terms, at+1, 1))
	return isName(before) || isName(after) || isCounted || isHeading
}

// shortened doubts the start of a name that may as well be a word, such as "a" or "e".
func (s *scanner) shortened(at int) term {
	t, before, after := s.terms[at], beside(s.terms, at, -1), beside(s.terms, at, 1)
	isLong := func(o term) bool { return o.class == name && o.fit > t.fit }
	first, _ := utf8.DecodeRuneInString(t.word)
	isWord := normalize.IsEveryday(t.word) || t.fit == normalize.Initial && first >= utf8.RuneSelf
	isLowerAmongCapitals := !isCapital(t.typed) && isCapital(before.typed) && isCapital(after.typed)
	isInitial := t.fit == normalize.Initial
	switch {
	case isLong(before) && isLong(after) && (isWord || isLowerAmongCapitals):
		t.class = filler
	case !isWord, isInitial && after.class != name && s.isBesideShill(at, -1):
		return t
	case isInitial && !s.hasLongName():
		return t
	case standsAlone(s.terms, at) && (isInitial || isCapital(t.typed)):
		return t
	}
	return s.unsureOfName(t)
}

func (s *scanner) unsureOfName(t term) term {
	t.doubt = cmp.Or(t.doubt, say.Plain("I'm not sure whether “{typed}” means {villager}.", say.User("typed", t.typed), s.villager(t.villager)))
	return t
}

// isBesideShill reports whether the next name or role in a direction is "shill".
func (s *scanner) isBesideShill(at, step int) bool {
	return beside(s.terms, at, step, is).role == shill
}

// hasLongName reports whether anyone but the shill is named by more than a letter.
func (s *scanner) hasLongName() bool {
	for at, t := range s.terms {
		if t.class == name && t.fit > normalize.Initial && !s.isBesideShill(at, -1) && !s.isBesideShill(at, 1) {
			return true
		}
	}
	return false
}
