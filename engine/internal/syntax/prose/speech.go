package prose

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"werewolf/engine/internal/syntax/nearmiss"
	"werewolf/engine/internal/syntax/sentence"
)

const (
	adverbs     = `also|then|again|now|next|later|finally`
	speechVerbs = `(?:(?:` + adverbs + `) )?(?:says|said|repl(?:ies|ied)|testifi(?:es|ed)|express(?:es|ed)|` +
		`(?:state|note|declare|announce|observe|argue)[sd]|admit(?:s|ted)|` +
		`(?:claim|exclaim|proclaim|add|answer|respond|remark|comment|assert|affirm|maintain|mention|insist|explain|report|shout)(?:s|ed)|` +
		`(?:tells|told) (?:you|us|me)|was heard saying)`
)

// frame is one way to say who speaks.
type frame struct {
	whole *regexp.Regexp // matches a line
	start *regexp.Regexp // matches where the frame starts within a line, and so wants a name that looks like one
	// indirect is set if the words may be the speaker's own claim about another, when they stand in a testimony.
	indirect bool
}

// frames is the table of them, in the order in which they are tried.
var frames = sync.OnceValue(func() (table []frame) {
	for _, pattern := range []string{
		`(?:According to|In a statement by) NAME[,:] SAID`,
		`As NAME puts? it[,:] SAID`,
		`In NAME's? words[,:] SAID`,
		`QUOTED NAME VERB END`,
		`QUOTED VERB NAME END`,
		`QUOTED [-–—]+ ?NAME END`,
		`THEN NAME VERB,? (?P<said>["'].*)`,
		`THEN NAME VERB(?: that|,)? SAID`,
		`THEN LABEL(?: VERB)? ?:SAID`,
	} {
		compile := func(name, label, end string) *regexp.Regexp {
			return regexp.MustCompile("^" + strings.NewReplacer("NAME", "(?P<name>"+name+")", "LABEL", "(?P<name>"+label+")",
				"VERB", speechVerbs, "SAID", `(?P<said>.*)`, "QUOTED", `"(?P<said>[^"]*?),?",?`,
				"THEN ", `(?i:(?:`+adverbs+`),? )?`, " END", end).Replace(pattern))
		}
		const name = `\pL[\pL\pN]*(?: \p{Lu}[\pL\pN]*){0,2}`
		table = append(table, frame{
			compile(`[^:,"]{1,100}?`, `[^:]{1,100}?`, `\.?$`), compile(name, name, `(?:\.|$)`),
			strings.Contains(pattern, " that") || strings.Contains(pattern, "According"),
		})
	}
	return table
})

// unknownVerb matches what would be speech, but for its verb.
var unknownVerb = pattern(`^(?:(\p{Lu}\pL*) (\p{Ll}+(?: \p{Ll}+){0,2}?)(?:,? "| that )|"[^"]*" (\p{Lu}\pL*) (\p{Ll}+)(?:\.|$))`)

// speech splits a line that says who speaks.
func speech(l line) (speaker, said string, ok bool) {
	if m := boardRow().FindStringSubmatch(l.text); m != nil {
		return m[1] + m[3], m[2] + m[4], true
	}
	if m := silentSpeaker().FindStringSubmatch(l.text); m != nil {
		return m[1], "nothing", true
	}
	for _, f := range frames() {
		m := f.whole.FindStringSubmatch(l.text)
		if m == nil {
			continue
		}
		name := m[f.whole.SubexpIndex("name")]
		// The colons of our own sentences, and of times, follow no speaker.
		ours := strings.HasSuffix(name, " is true") || strings.Contains(name, "The seer has") || strings.HasPrefix(name, "Each werewolf")
		isTime := clock().MatchString(l.text[:min(len(name)+3, len(l.text))])
		if !ours && !isTime && !ruleWord().MatchString(name) && !label().MatchString(name) {
			return name, strings.TrimSpace(m[f.whole.SubexpIndex("said")]), true
		}
	}
	return "", "", false
}

// frameAt returns the index of the frame with which text starts, or -1.
func frameAt(text string) int {
	return slices.IndexFunc(frames(), func(f frame) bool { return f.start.MatchString(text) })
}

// strangeVerb returns the verb of a text that seems to be speech, in words that no frame has.
func strangeVerb(text string) (name, verb string, found bool) {
	m := unknownVerb().FindStringSubmatch(text)
	if m == nil {
		return "", "", false
	}
	name, verb = m[1]+m[3], m[2]+m[4]
	first, _, _ := strings.Cut(verb, " ")
	isClaim := sentence.IsReserved(first) || slices.Contains([]string{"would", "could"}, first) || frameAt(text) >= 0
	return name, verb, !isClaim && (len(name) == 1 && name != "I" || !sentence.IsReserved(name)) && name != "Only"
}

var (
	// notSpeaker matches what stands before a colon in a puzzle, but is no speaker.
	notSpeaker = pattern(`(?i)^(?:assume|suppose|given|constraints?|premises?|remember|recall|reminder|setting|` +
		`setup|story|task|goal|info|example|exercise|case|also|then|however|warning|important|evidence|` +
		`ps|nb|tip|edit|update|legend|rumou?r|(?:knave|human|liar)s?|werewol(?:f|ves)|` +
		`\pL+[ts]ions?|(?:fact|clue|hint|rule|step|line) .*)$|[()"/]|(?:^| )(?:seer|oracle|narrator|fact|clue|hint|rule|note)$|` +
		`^(?:additionally|lastly|suddenly|meanwhile|yesterday|today)\b`)
	particle = pattern(`^(?:the|of|van|von|de|der|den|del|da|di|du|la|le|al|bin|ibn)$`)
)

// looksLikeName reports whether a speaker whom no list gives can safely be taken for a villager of that name.
func looksLikeName(name string, others []string) bool {
	words := strings.Fields(name)
	_, isNearFact := nearmiss.Of(name, "fact")
	isRole := len(words) == 2 && (words[0] == "A" || words[0] == "The") && sentence.NamesRole(words[1])
	if isNearFact || isRole || notSpeaker().MatchString(name) {
		return false
	}
	for i, word := range words {
		isInside := 0 < i && i < len(words)-1 && particle().MatchString(word)
		isLetter := len(word) == 1 && unicode.IsUpper(rune(word[0]))
		isLower := len(words) > 1 && strings.IndexFunc(word, unicode.IsLower) == 0
		isArticle := i == 0 && len(words) > 1 && word == "The"
		isOther := len(words) > 1 && slices.ContainsFunc(others, func(other string) bool { return strings.EqualFold(other, word) })
		if isOther || !isInside && !isLetter && !isArticle && (isLower || sentence.IsReserved(word) && !sentence.NamesRole(word)) {
			return false
		}
	}
	return true
}

// isNamed reports whether a testimony has the whole of a speaker's name, which shows it to be one.
func (d *draft) isNamed(name string) bool {
	words := strings.Fields(strings.TrimPrefix(strings.ToLower(name), "the "))
	isPhrase := strings.Contains(name, ",") || slices.ContainsFunc(words, func(word string) bool {
		return sentence.IsReserved(word) || word == "other" || word == "rest"
	})
	return !isPhrase && d.says(regexp.MustCompile(`(?i)\b`+regexp.QuoteMeta(name)+`\b`).MatchString)
}

// warnOfTypos points out a speaker whom nobody names, and whose name is nearly another's.
func (d *draft) warnOfTypos(names []string, warn func(string)) {
	for i, s := range d.speakers {
		if d.cast != nil || d.printed || d.houses != nil {
			return
		}
		if meant, isNear := nearmiss.Of(s.name.text, slices.Concat(names[:i], names[i+1:])...); isNear && !d.isNamed(s.name.text) {
			warn(s.name.say("%.40q and %.40q are read as two villagers; if they are one, spell the name alike", s.name.text, meant))
		}
	}
}

var (
	quoteThenMore = pattern(`^"([^"]*)"[^"]*\pL[^"]*$`)
	thatThenMore  = pattern(`^[^":]*? ` + speechVerbs + ` that [^"]*\p{Ll}{4}[.!] \pL`)
	heOrShe       = pattern(`^[^":]*\b(?i:he|she|him|her)\b`)
)

// checkSpeech refuses a line of speech in which some words may be the narrator's.
func (l line) checkSpeech(said string) error {
	text := question().ReplaceAllString(l.text, "$1")
	quote := quoteThenMore().FindStringSubmatch(question().ReplaceAllString(said, "$1"))
	switch {
	case quote != nil && sentence.NamesRole(quote[1]), thatThenMore().MatchString(text):
		return l.refuse(`it is unclear who says the end of %.80q: put it in the speaker's quotation marks, or on a line with "Fact:"`, text)
	case heOrShe().MatchString(text) && heOrShe().MatchString(said) && strings.HasSuffix(l.text, said):
		return l.refuse(`"he" or "she" may be the speaker or another in %.80q: use the name`, text)
	}
	return nil
}

func (l line) notAName() error {
	return l.refuse(`%.40q does not look like a name: start the line like "Ann:", "Ann says" or "Fact:", `+
		`or, if it is one, list everyone in a line like "Villagers: Ann, Ben"`, l.text)
}
