package prose

import (
	"fmt"
	"regexp"
	"strings"

	"werewolf/engine/internal/syntax/jsondocs"
)

// line is a line that is not blank, without its markup.
type line struct {
	number   int
	text     string
	item     bool // it had a bullet or a number
	indented bool
	heading  bool   // it had Markdown's #
	house    string // the number that stood beside its name
}

func (l line) say(format string, values ...any) string {
	return fmt.Sprintf("line %d: ", l.number) + fmt.Sprintf(format, values...)
}

func (l line) fault(err error) error { return &jsondocs.LineError{Line: l.number, Err: err} }

func (l line) refuse(format string, values ...any) error {
	return l.fault(fmt.Errorf(format, values...))
}

func (l line) with(text string) line {
	l.text = strings.TrimSpace(text)
	return l
}

const dividerText = "---"

var (
	colour  = regexp.MustCompile(`\x1b\[[\d;]*m`)
	divider = regexp.MustCompile(`^(?:[-*_=] ?){3,}$`)
	margin  = regexp.MustCompile(`^(?:>+ ?)*(?:\[[^\]]*\d:\d\d[^\]]*\] *)?( *)(?:-# |(#+) )?([-*•◦] +|\d+\\?[.)] +)?`)
	// markup also matches escapes and underscores inside words, which stay.
	markup = regexp.MustCompile("\\\\[[:punct:]]|[\\pL\\pN](?:_+[\\pL\\pN])+|[*_`]|~~~+|\\|\\|")
	// annotation is what a board or a chat client adds to a name or a statement.
	annotation = regexp.MustCompile(` · (?:[🙂🐺🎭] \pL+(?: \(known\))?|human or shill|⚠\x{FE0F}? clash)|` +
		` ?(?:✅ true|❌ false|[✓✗]|\(edited\))| \(Villager \d+\)`)
	unfinished = regexp.MustCompile(`(?:,| (?:is|am|are|and|or|nor|of|if|If|then|than|among|Neither))$`)
	lowerStart = regexp.MustCompile(`^\p{Ll}`)
	// nextSpeaker finds where a second speaker starts on a line. The second group marks direct speech.
	nextSpeaker = regexp.MustCompile(`[.!?]["']? +(\pL[\pL\pN]*)` +
		`(?:((?: (?:` + speechVerbs + `))?:| (?:` + speechVerbs + `),? ["'])| (?:` + speechVerbs + `) )`)

	// plain undoes what chat clients and word processors do to characters.
	plain = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\t", " ", "\u200b", "", "\u2060", "", "\u2068", "", "\u2069", "",
		"“", `"`, "”", `"`, "‘", "'", "’", "'", "：", ": ", "&amp;", "&", "&gt;", ">", "&lt;", "<",
		":wolf:", "🐺", ":slightly_smiling_face:", "🙂", ":slight_smile:", "🙂", ":performing_arts:", "🎭", ":grey_question:", "❔",
		":white_check_mark:", "✅", ":x:", "❌", ":warning:", "⚠️", ":fire:", "🔥", ":crown:", "👑")
)

// splitLines joins lines that were wrapped, and gives each speaker on a line their own.
func splitLines(text string) []line {
	var joined []line
	number := 0
	for raw := range strings.Lines(text) {
		number++
		l := clean(number, raw)
		switch last := len(joined) - 1; {
		case l.text == "":
		case last >= 0 && continues(joined[last], l):
			joined[last].text += " " + l.text
		default:
			joined = append(joined, l)
		}
	}
	var lines []line
	for _, l := range joined {
		lines = append(lines, splitSpeakers(l)...)
	}
	return lines
}

func clean(number int, raw string) line {
	raw = strings.TrimRight(plain.Replace(colour.ReplaceAllString(raw, "")), " \n")
	if divider.MatchString(strings.TrimSpace(raw)) {
		return line{number: number, text: dividerText}
	}
	m := margin.FindStringSubmatch(raw)
	if strings.HasPrefix(raw, "```") && !strings.ContainsAny(raw, " .:") && len(raw) <= len("```plaintext") {
		return line{}
	}
	text := markup.ReplaceAllStringFunc(raw[len(m[0]):], func(found string) string {
		if strings.ContainsAny(found[:1], "*_`~|") {
			return ""
		}
		return strings.TrimPrefix(found, `\`)
	})
	text = strings.Join(strings.Fields(annotation.ReplaceAllString(text, "")), " ")
	return line{number, text, m[3] != "", m[1] != "", m[2] != "", ""}.withoutHouse()
}

// continues reports whether next is the rest of a sentence that a narrow window broke.
func continues(l, next line) bool {
	const shortest, longest, furthest = 30, 2000, 30
	mayBeBroken := shortest <= len(l.text) && len(l.text) <= longest && !strings.ContainsAny(l.text[len(l.text)-1:], `.!?")`)
	if !mayBeBroken || next.item || next.heading || next.house != "" || next.number > l.number+furthest {
		return false
	}
	if _, _, isSpeech := speech(next); isSpeech || chatHeading.MatchString(l.text) {
		return false
	}
	return unfinished.MatchString(l.text) || lowerStart.MatchString(next.text) && assertion.MatchString(l.text)
}

func splitSpeakers(l line) []line {
	var lines []line
	const mostOnALine = 256
	start := 0
	for _, at := range nextSpeaker.FindAllStringSubmatchIndex(l.text, mostOnALine) {
		before := l.text[start:at[2]]
		inQuotes := strings.Count(before, `"`)%2 == 1
		// Within a testimony, "Ben says that …" is the speaker's own claim.
		ownClaim := at[4] < 0 && colonSpeech.MatchString(before) && !strings.HasSuffix(before, `" `) && !castLine.MatchString(before)
		if strings.Count(before, " ") > 2 && !inQuotes && !ownClaim {
			lines, start = append(lines, l.with(before)), at[2]
		}
	}
	return append(lines, l.with(l.text[start:]))
}
