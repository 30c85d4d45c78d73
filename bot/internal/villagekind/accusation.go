package villagekind

import (
	"bytes"
	"cmp"
	"math/bits"
	"slices"
	"strings"
	"unicode"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
	"werewolf/engine"
)

// A guess has one of these letters for each villager. Marks may also leave one unknown.
const (
	unknown  = 'u'
	human    = 'h'
	werewolf = 'w'
	shill    = 's'
)

// maxTwoWay is how many words that are also names are tried both ways.
const maxTwoWay = 4

func (p *puzzle) hasShill() bool { return p.variant == engine.Shill }

func (p *puzzle) Read(text string) (kind.Reading, error) {
	return kind.Retrying(func(text string) (kind.Reading, error) { return p.readEachWay(text, p.guess) }, normalize.WithoutAsides)(text)
}

// readEachWay tries each word that is also a name, such as Wolf, both ways. It is sure of a plain list of
// names, or else of the only guess that any way gives without a doubt.
func (p *puzzle) readEachWay(text string, guess func([]term) (kind.Reading, error)) (kind.Reading, error) {
	terms, err := p.scan(text)
	if err != nil {
		return kind.Reading{}, err
	}
	var twoWay []int
	for i, t := range terms {
		if t.orName {
			twoWay = append(twoWay, i)
		}
	}
	if all := asNames(terms, twoWay, -1); len(twoWay) > 0 && isPlainList(all) {
		return guess(all)
	}
	best, err := guess(terms)
	for choice := 1; choice < 1<<min(len(twoWay), maxTwoWay); choice++ {
		other, otherErr := guess(asNames(terms, twoWay, choice))
		switch {
		case otherErr != nil:
		case err != nil, other.Sure() && !best.Sure():
			best, err = other, nil
		case other.Sure() && other.Guess != best.Guess:
			best.Doubt = kind.NotUnderstood(terms[twoWay[bits.TrailingZeros(uint(choice))]].typed)
			return best, nil
		}
	}
	if err == nil && len(twoWay) > maxTwoWay {
		best.Doubt = kind.NotUnderstood(terms[twoWay[maxTwoWay]].typed)
	}
	return best, err
}

// asNames takes as names the terms at those places whose bit is set in choice.
func asNames(terms []term, places []int, choice int) []term {
	terms = slices.Clone(terms)
	for bit, at := range places {
		if t := &terms[at]; choice>>bit&1 == 1 {
			t.class, t.role, t.doubt = name, 0, ""
			if before := termAt(terms, at-1); before.word == "a" && before.class == filler {
				*t = t.doubted()
			}
		}
	}
	return terms
}

// isPlainList reports whether terms are only names, perhaps with a shill's label.
func isPlainList(terms []term) bool {
	for i, t := range terms {
		isLabel := t.role == shill || t.word == ":" && termAt(terms, i-1).role == shill
		isUnclear := t.orName && t.fit < normalize.Part && termAt(terms, i-1).class == name // "Anna wolf", beside Wolfgang
		if t.doubt != "" || isUnclear || !isLabel && !t.in(name, and, comma, stop, filler) {
			return false
		}
	}
	return true
}

// guess reads terms in one way.
func (p *puzzle) guess(terms []term) (kind.Reading, error) {
	parsed := parseTerms(terms)
	named, rest := parsed.roles()
	if len(named) == 0 && rest == 0 {
		return kind.Reading{}, p.nobodyNamed(terms)
	}
	if typed := essentialWord(terms); typed != "" && parsed.doubt != "" {
		return kind.Reading{}, kind.Unclear(typed).And("Just name the werewolves. The villagers are {villagers}.", p.villagers())
	}
	given := p.given()
	guess := bytes.Repeat([]byte{unknown}, len(given))
	for _, c := range named {
		had := guess[c.villager]
		isWerewolf := had == werewolf || given[c.villager] == werewolf
		switch {
		case c.role == shill && !p.hasShill():
			return kind.Reading{}, parsed.refuse(say.Line("This puzzle has no shill. Name only the werewolves."))
		case c.role == werewolf && given[c.villager] == human:
			return kind.Reading{}, parsed.refuse(say.Line("{villager} has been cleared, and so is no werewolf.", p.villager(c.villager)))
		case c.role == shill && isWerewolf, c.role == werewolf && had == shill:
			return kind.Reading{}, parsed.refuse(say.Line("{villager} can't be both a werewolf and the shill.", p.villager(c.villager)))
		case c.role == human && given[c.villager] == werewolf:
			return kind.Reading{}, parsed.refuse(say.Line("{villager} is known to be a werewolf.", p.villager(c.villager)))
		case had == shill:
			continue
		case had != unknown && had != c.role && c.role != shill:
			parsed.doubt = cmp.Or(parsed.doubt, say.Plain("You gave {villager} two roles.", p.villager(c.villager)))
		}
		guess[c.villager] = c.role
	}
	if rest == 0 && !slices.Contains(guess, werewolf) {
		if !slices.Contains(guess, human) && !slices.Contains(given, werewolf) {
			return kind.Reading{}, p.nobodyNamed(terms)
		}
		parsed.doubt = cmp.Or(parsed.doubt, "You named no werewolf.")
		if slices.Contains(guess, human) {
			rest = werewolf
		}
	}
	for villager, r := range guess {
		if r == unknown && given[villager] != unknown { // a given werewolf need not be named
			guess[villager] = given[villager]
		} else if r == unknown {
			guess[villager] = cmp.Or(rest, human)
		}
	}
	if p.hasShill() && bytes.Count(guess, []byte{shill}) != 1 {
		return kind.Reading{}, parsed.refuse(say.Line("Name exactly one shill too: `/werewolf accuse` the werewolves, then `shill:` and a name."))
	}
	return kind.Reading{Guess: string(guess), Doubt: parsed.doubt}, nil
}

func (p *puzzle) nobodyNamed(terms []term) error {
	if at := slices.IndexFunc(terms, term.isUnknown); at >= 0 {
		return say.Refuse("Nobody here is called “{typed}”. The villagers are {villagers}.",
			say.User("typed", say.Tidy(terms[at].word, 2*maxName)), say.Word("villagers", say.List(p.full, "and")))
	}
	return say.Refuse("Name all the werewolves after `/werewolf accuse`. The villagers are {villagers}.", p.villagers())
}

// villagers is the value of {villagers} in a message.
func (p *puzzle) villagers() say.Value { return say.Word("villagers", say.List(p.short, "and")) }

// essentialWord returns an unknown word that no reading may leave out, or "": a qualifier, an item of
// the list, a role, or a relation between two names.
func essentialWord(terms []term) string {
	isName := func(t term) bool { return t.in(name, everyone) }
	for at, t := range terms {
		if t.class != filler || normalize.IsAnd(t.word) {
			continue
		}
		before, after := beside(terms, at, -1), beside(terms, at, 1)
		followsName, leadsName := slices.ContainsFunc(terms[:at], isName), isName(after) || after.word == "with"
		isRole := before.class == is && followsName && after.isBreak()
		isRelation := followsName && !before.isBreak() && leadsName
		isListed := before.class == and || after.class == and || before.class == comma && after.class == comma
		isProperNoun := at > 0 && isCapital(t.typed) && !normalize.IsEveryday(t.word)
		isItem := isListed && standsAlone(terms, at) || isProperNoun
		mayMatter := normalize.IsQualifier(t.word) || isRelation || isItem
		if t.isMark() { // beside one of several names, it may single that one out
			mayMatter = len(slices.DeleteFunc(slices.Clone(terms), func(o term) bool { return !isName(o) })) > 1
		}
		if isRole || t.isUnknown() && mayMatter {
			return t.typed
		}
	}
	return ""
}

func solutionOf(guess string) engine.Solution {
	var solution engine.Solution
	for villager, role := range []byte(guess) {
		switch role {
		case werewolf:
			solution.Wolves = append(solution.Wolves, villager)
		case shill:
			solution.Shill = &villager
		}
	}
	return solution
}

func (p *puzzle) Judge(guess string) kind.Verdict {
	solution := solutionOf(guess)
	objection, wrong := p.verified.Objection(solution)
	return kind.Verdict{Right: !wrong, Echo: p.echo(solution), Objection: objection}
}

func (p *puzzle) echo(guess engine.Solution) string {
	wolves := say.Word("wolves", p.list(guess.Wolves))
	switch {
	case guess.Shill == nil && len(guess.Wolves) == 0:
		return "You accused nobody."
	case guess.Shill == nil:
		return say.Plain("You accused {wolves}.", wolves)
	case len(guess.Wolves) == 0:
		return say.Plain("You accused nobody, with {villager} as the shill.", p.villager(*guess.Shill))
	}
	return say.Plain("You accused {wolves}, with {villager} as the shill.", wolves, p.villager(*guess.Shill))
}

// Complete offers the accusation so far, then the same with one more name. It rewrites only a plain
// list, and keeps a sentence as it was typed.
func (p *puzzle) Complete(text string) []string {
	begun := text[len(strings.TrimRightFunc(text, func(r rune) bool { return !unicode.IsSpace(r) && !strings.ContainsRune(",:&，、：", r) })):]
	before := strings.TrimSuffix(text, begun)
	terms, err := p.scan(before)
	if err != nil || slices.ContainsFunc(terms, term.isUnknown) {
		return nil
	}
	var named []int
	var soFar []string
	isList, namingShill := true, false
	for _, t := range terms {
		isSeparator := t.in(and, comma, stop, filler) || t.word == ":" && namingShill
		switch {
		case t.class == name && t.doubt == "" && !namingShill:
			named, soFar = append(named, t.villager), append(soFar, p.short[t.villager])
		case t.role == shill && p.hasShill():
			namingShill = true
		case t.doubt != "" || t.orName || !isSeparator:
			isList = false
		}
	}
	var completions []string
	if isList {
		before = strings.Join(soFar, ", ")
		if begun == "" && len(soFar) > 0 && !namingShill {
			completions = append(completions, before)
		}
		if namingShill {
			before += " shill:"
		} else if len(soFar) > 0 {
			before += ", "
		}
	} else if begun == "" {
		completions = append(completions, strings.TrimSpace(before))
	}
	given := p.given()
	for _, villager := range p.matcher.Starting(begun) {
		isBarred := given[villager] == human && !namingShill || given[villager] == werewolf && namingShill
		if (!isList || !isBarred) && !slices.Contains(named, villager) {
			completions = append(completions, before+p.short[villager])
		}
	}
	return completions
}
