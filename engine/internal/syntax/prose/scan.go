package prose

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/syntax/sentence"
)

// part is where in a puzzle a line stands.
type part uint8

const (
	body      part = iota
	scene          // of a post, between its heading and its rule
	factList       // under "Known facts"
	castItems      // under a line that ends in "villagers:"
	testimony      // under a speaker's name
	afterLine      // after a speaker's line, which items and indented lines continue
	footer         // of a post, from its prompt on
	solution
)

// scanner sorts lines into drafts.
type scanner struct {
	*draft
	finished []*draft
	part     part
	speaker  int // whose testimony is being read
	previous int // the number of the last line of a testimony
}

// drafts yields one draft for each puzzle. Text that holds none gives one draft too, which says so.
func drafts(lines []line) iter.Seq[*draft] {
	return func(yield func(*draft) bool) {
		s := scanner{draft: &draft{}}
		yielded := false
		for i, l := range lines {
			var next line
			if i+1 < len(lines) {
				next = lines[i+1]
			}
			s.scan(l, next)
			if i == len(lines)-1 {
				s.finish()
				if s.hasContent() || !yielded && len(s.finished) == 0 {
					s.finished = append(s.finished, s.draft)
				}
			}
			for _, d := range s.finished {
				yielded = true
				if !yield(d) {
					return
				}
			}
			s.finished = nil
		}
	}
}

// finish ends the draft if it has become a puzzle.
func (s *scanner) finish() bool {
	s.part = body
	hasPuzzle := len(s.speakers) > 0 || s.code.text != "" || s.form != village
	if !hasPuzzle && s.err == nil && !s.answered {
		return false
	}
	s.finished, s.draft = append(s.finished, s.draft), &draft{}
	return true
}

// begin starts a printed puzzle. What stands above it is a chat's names, times and talk, unless it gives a role.
func (s *scanner) begin(l line) {
	s.finish()
	s.start, s.printed = l, true
	s.strays = slices.DeleteFunc(s.strays, func(l line) bool { return !assertion().MatchString(l.text) || !sentence.NamesRole(l.text) })
}

func (s *scanner) scan(l, next line) {
	if s.frame(l) {
		return
	}
	if s.part == solution {
		name, _, isSpeech := speech(l)
		_, isCode := codesOn(l.text)
		namesSpeaker := isSpeech && !assertion().MatchString(name) && strings.Count(name, " ") <= 2
		isTestimony := namesSpeaker && !l.item && !l.indented
		if !isCode && !isTestimony && !hasRule(l.text) && !castLine().MatchString(l.text) {
			return
		}
		s.part = body
	}
	if s.start.number == 0 {
		s.start = l
	}
	if s.form == village || s.form == inquestPost {
		s.content(l, next)
	}
}

// frame reads the lines that start and end a puzzle.
func (s *scanner) frame(l line) bool {
	heading, story := chatHeading().FindStringSubmatch(l.text), pageStory().FindStringSubmatch(l.text)
	switch code := codeLine().FindStringSubmatch(l.text); {
	case l.text == dividerText, l.text == "</details>", puzzleNumber().FindString(l.text) == l.text:
		s.finish()
	case heading != nil:
		s.begin(l)
		s.part = scene
		s.label(l, strings.Split(heading[1], " · "))
	case story != nil:
		s.begin(l)
		s.size = villageSize(story[1])
		s.narration(l.with(l.text[len(story[0]):]))
	case gridStory().MatchString(l.text):
		if s.part != scene {
			s.begin(l)
		}
		s.form = grid
	case solutionPart().MatchString(l.text) && !l.item:
		s.answered = len(s.speakers)+len(s.strays) > 0
		s.finish()
		if _, rest, _ := strings.Cut(l.text, ":"); rest == "" {
			s.part = solution
		}
	case code != nil:
		if s.code.text != "" {
			s.finish()
		}
		s.code = l.with(code[1])
	default:
		return false
	}
	return true
}

// label reads the parts of a post's heading.
func (s *scanner) label(l line, parts []string) {
	s.form = template
	for _, p := range parts {
		if count, noun, _ := strings.Cut(p, " "); strings.HasPrefix(noun, "villager") {
			s.form, s.size = village, villageSize(count)
		}
		s.set(l, p)
	}
	if slices.Contains(parts, "grid") {
		s.form = grid
	} else if s.kind == inquest {
		s.form = inquestPost
	}
}

func (s *scanner) content(l, next line) {
	text := l.text
	fact, setting, cast := factLine().FindStringSubmatch(text), settingLine().FindStringSubmatch(text), castLine().FindStringSubmatch(text)
	name, said, isSpeech := speech(l)
	codes, isCode := codesOn(text)
	stranger, verb, isStrange := strangeVerb(text)
	if m := askedAbout().FindStringSubmatch(text); m != nil {
		for _, name := range castBreak().Split(m[1], logic.MaxVillagers) {
			s.asked = append(s.asked, l.with(name))
		}
	}
	switch listed := l.item || l.indented; {
	case s.part == testimony && l.item && (s.printed || !isSpeech):
		s.say(l)
	case s.part == factList && l.item && (s.printed || !isSpeech):
		s.facts = append(s.facts, l)
	case s.part == castItems && l.item && !isSpeech:
		s.cast, s.listed = append(s.cast, text), true
	case castList().MatchString(text) && next.item && !isSpeechLine(next):
		s.startCast(l)
		s.part = castItems
	case fact != nil:
		s.part = factList
		if fact[1] != "" {
			s.facts, s.part = append(s.facts, l.with(fact[1])), body
		}
	case strings.HasSuffix(text, " · not heard yet"):
		s.form = inquestPost
	case prompt().MatchString(text):
		s.part = footer
	case furniture().MatchString(text):
		if strings.HasPrefix(text, "Rules") {
			s.part = body
		}
	case s.isName(l, next):
		s.hear(l.with(strings.TrimSuffix(text, ":")), testimony)
	case setting != nil:
		if !s.set(l, setting[1]) {
			s.fail(l.refuse("%.40q is unknown: a variant is classic, half-truth or shill, and a kind is village, accusations or inquest", setting[1]))
		}
	case text == "The inquest calls the whole street.":
		s.rollCall = true
	case cast != nil && !assertion().MatchString(cast[2]):
		s.startCast(l)
		s.size, s.listed = cmp.Or(villageSize(strings.ToLower(cast[1])), s.size), !meeting().MatchString(text)
		for _, entry := range castBreak().Split(cast[2], -1) {
			name := line{number: l.number, text: entry}.withoutHouse()
			if !s.listed && !looksLikeName(strings.TrimPrefix(name.text, "the "), nil) {
				s.fail(name.notAName())
			}
			s.cast = append(s.cast, name.text)
			s.noteHouse(name)
		}
	case isCode:
		for _, code := range codes {
			s.finish()
			s.code = l.with(code)
			s.finish()
		}
	case silence().MatchString(text) && s.part == testimony:
		s.say(l)
	case isSpeech && s.part != scene && !rulePrefix().MatchString(text):
		s.fail(l.checkSpeech(said))
		s.hear(l.with(name), afterLine)
		if said == "" {
			s.part = testimony
		}
		s.say(l.with(said))
	case isStrange && s.part != scene && !s.printed && sentence.NamesRole(text):
		s.fail(l.refuse(`%.40q is no way of speaking that I know: write "%.40s says", or "%.40s:"`, verb, stranger, stranger))
	case s.part == afterLine && listed, s.part == testimony && (listed || s.isUnlisted(l)):
		s.say(l)
	case s.part == factList && s.isUnlisted(l):
		s.facts = append(s.facts, l)
	default:
		s.narration(l.with(rulePrefix().ReplaceAllString(text, "")))
	}
}

func isSpeechLine(l line) bool {
	_, _, ok := speech(l)
	return ok
}

// startCast ends a puzzle that has had its cast and its speakers. The next one keeps the rule that knaves always lie.
func (s *scanner) startCast(l line) {
	if s.cast == nil || len(s.speakers) == 0 {
		return
	}
	last := s.draft
	// A rule or a fact between the two could belong to either.
	if last.ruled > s.previous || last.rule() != logic.Classic || len(last.facts) > 0 && last.facts[len(last.facts)-1].number > s.previous {
		s.fail(l.refuse(`a second puzzle starts here: put a line of "---" before it, and before its rules and facts`))
		return
	}
	s.finish()
	s.start, s.alwaysLie = l, last.alwaysLie
}

// isUnlisted reports whether l is a statement that lost its bullet or number, as in a copy of a rendered
// page. It must then follow its heading, or another such line, with no blank line between.
func (s *scanner) isUnlisted(l line) bool {
	above := s.facts
	if s.part == testimony {
		above = s.speakers[s.speaker].said
	}
	follows := len(above) == 0 || !above[len(above)-1].item && above[len(above)-1].number == l.number-1
	return follows && sentence.NamesRole(l.text) && !hasRule(l.text)
}

// isName reports whether l is a speaker's name, with the testimony below it.
func (s *scanner) isName(l, next line) bool {
	if !s.printed && label().MatchString(strings.TrimSuffix(l.text, ":")) {
		return false
	}
	either := func(match func(string) bool) bool { return match(l.text) || match(next.text) }
	outsideBody := s.part == footer || s.part == scene
	_, _, isSpeech := speech(l)
	if l.house != "" && !outsideBody && !isSpeech {
		return true
	}
	if l.item || outsideBody || either(hasRule) || clock().MatchString(l.text) {
		return false
	}
	headsList := s.printed && next.item && !strings.Contains(l.text, "The seer has") && !assertion().MatchString(l.text)
	if headsList || silence().MatchString(next.text) {
		return true
	}
	_, _, nextIsSpeech := speech(next)
	_, isCode := codesOn(l.text)
	isSentence := assertion().MatchString(l.text) || strings.HasSuffix(l.text, "?")
	if isSpeech || nextIsSpeech || isSentence || either(castLine().MatchString) {
		return false
	}
	return next.item || !isCode && !strings.HasSuffix(l.text, ".") && isStatement(next.text)
}

// isStatement reports whether text reads like something that a villager says.
func isStatement(text string) bool {
	isNarration := pageStory().MatchString(text) || strings.HasSuffix(text, "?") || strings.Contains(text, "The seer has")
	return !isNarration && assertion().MatchString(text) && sentence.NamesRole(text)
}

func hasRule(text string) bool {
	return ancestorRule().MatchString(text) || truthRule().MatchString(text) || lieRule().MatchString(text) ||
		streetLength().MatchString(text) ||
		slices.ContainsFunc(printedRules(), func(r printedRule) bool { return strings.Contains(text, r.text) })
}

// hear makes the named villager the speaker.
func (s *scanner) hear(name line, then part) {
	s.part = then
	s.noteHouse(name)
	s.noteTurn(name, s.previous)
	s.previous = name.number
	s.speaker = slices.IndexFunc(s.speakers, func(other speaker) bool { return strings.EqualFold(other.name.text, name.text) })
	if s.speaker < 0 {
		if len(s.speakers) > logic.MaxVillagers {
			s.speaker = 0 // the draft has too many already, and will be refused
			return
		}
		s.speaker, s.speakers = len(s.speakers), append(s.speakers, speaker{name: name, silent: s.rollCall})
		if s.rollCall {
			s.cast = append(s.cast, name.text)
		}
	}
}

func (s *scanner) say(l line) {
	speaker := &s.speakers[s.speaker]
	s.previous = l.number
	l = l.with(question().ReplaceAllString(l.text, "$1"))
	if silence().MatchString(l.text) {
		speaker.silent = true
	} else if l.text != "" {
		speaker.said = append(speaker.said, l)
	}
}

// narration takes the rules and the seer's facts out of a line, and keeps the rest as a stray.
func (s *scanner) narration(l line) {
	text, inScene := l.text, s.part == scene
	if at := strings.Index(text, "The seer has "); at >= 0 {
		s.facts, text = append(s.facts, l.with(text[at:])), text[:at]
	}
	if s.part != footer && (!inScene || hasRule(text)) {
		s.part = body
	}
	for _, rule := range printedRules() {
		if before, after, found := strings.Cut(text, rule.text); found {
			text = before + after
			s.set(l, rule.setting)
		}
	}
	if m := streetLength().FindStringSubmatch(text); m != nil {
		houses := villageSize(m[1])
		if s.size != 0 && houses != s.size {
			s.fail(l.refuse("this street has %s houses, but an earlier line gave %d villagers: make them agree", m[1], s.size))
		}
		text, s.size = strings.Replace(text, m[0], "", 1), houses
	}
	if m := ancestorRule().FindAllStringSubmatch(text, -1); m != nil {
		text = ancestorRule().ReplaceAllString(text, "")
		if m[len(m)-1][1] != "" {
			s.set(l, logic.Shill.String())
		}
	}
	if !s.alwaysLie && lieRule().MatchString(text) {
		s.alwaysLie, s.ruled = true, l.number
	}
	text = lieRule().ReplaceAllString(truthRule().ReplaceAllString(island().ReplaceAllString(text, ""), ""), "")
	rest := l.with(question().ReplaceAllString(strings.TrimSpace(text), "$1"))
	asserts := assertion().MatchString(rest.text)
	isScenery := inScene || l.heading && !asserts
	switch {
	case rest.text == "", clock().MatchString(rest.text) && !asserts:
	case isScenery && !ruleWord().MatchString(rest.text) && (l.heading || !sentence.NamesRole(rest.text)):
	case s.part == footer && !asserts: // buttons and reactions
	default:
		s.strays = append(s.strays, rest)
	}
}
