package prose

import (
	"fmt"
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
	colour  = pattern(`\x1b\[[\d;]*m`)
	divider = pattern(`^(?:[-*_=] ?){3,}$`)
	margin  = pattern(`^▸?(?:>+ ?)*(?:\[[^\]]*\d:\d\d[^\]]*\] *)?( *)(?:-# |(#+) )?([-*•◦] +|\d+\\?[.)] +)?`)
	// markup also matches escapes and underscores inside words, which stay.
	markup = pattern("\\\\[[:punct:]]|[\\pL\\pN](?:_+[\\pL\\pN])+|[*_`]|~~~+|\\|\\|")
	// annotation is what a board or a chat client adds to a name or a statement.
	annotation = pattern(` · (?:[🙂🐺🎭] \pL+(?: \(known\))?|human or shill|⚠\x{FE0F}? clash)|` +
		` ?(?:✅ true|❌ false|[✓✗]|\(edited\)|\(Format your answer like: .*\)$)| \(Villager \d+\)`)
	unfinished = pattern(`(?:,| (?:is|am|are|and|or|nor|of|if|If|then|than|among|Neither))$`)
	boardIcon  = pattern(`^[❔🙂🐺🎭] `)
	lowerStart = pattern(`^\p{Ll}`)
	// texQuote matches a quotation that a backtick opens and an apostrophe closes.
	texQuote = pattern("`([^`]+?)'([ .,]|$)")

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
	renameRoles(joined)
	var lines []line
	for _, l := range joined {
		lines = append(lines, splitParagraph(l)...)
	}
	return lines
}

func clean(number int, raw string) line {
	raw = strings.TrimRight(plain.Replace(colour().ReplaceAllString(raw, "")), " \n")
	raw = texQuote().ReplaceAllString(strings.TrimSuffix(raw, `\`), `"$1"$2`) // Markdown breaks a line with a backslash
	if divider().MatchString(strings.TrimSpace(raw)) {
		return line{number: number, text: dividerText}
	}
	m := margin().FindStringSubmatch(raw)
	if strings.HasPrefix(raw, "```") && !strings.ContainsAny(raw, " .:") && len(raw) <= len("```plaintext") {
		return line{}
	}
	text := markup().ReplaceAllStringFunc(raw[len(m[0]):], func(found string) string {
		if strings.ContainsAny(found[:1], "*_`~|") {
			return ""
		}
		return strings.TrimPrefix(found, `\`)
	})
	text = strings.Join(strings.Fields(annotation().ReplaceAllString(text, "")), " ")
	return line{number, text, m[3] != "", m[1] != "", m[2] != "", ""}.withoutHouse()
}

// continues reports whether next is the rest of a sentence that a narrow window broke.
func continues(l, next line) bool {
	const shortest, longest, furthest = 30, 2000, 30
	mayBeBroken := shortest <= len(l.text) && len(l.text) <= longest && !strings.ContainsAny(l.text[len(l.text)-1:], `.!?")`)
	if !mayBeBroken || next.item || next.heading || next.house != "" || next.number > l.number+furthest {
		return false
	}
	if _, _, isSpeech := speech(next); isSpeech || chatHeading().MatchString(l.text) {
		return false
	}
	isWrappedRow := boardIcon().MatchString(l.text) && next.indented && !boardIcon().MatchString(next.text)
	return isWrappedRow || unfinished().MatchString(l.text) || lowerStart().MatchString(next.text) && assertion().MatchString(l.text)
}
