package discord

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf16"

	"werewolf/bot/view"
)

// contextualMarkup matches what Discord formats only next to certain text. Group 1 is the character to escape.
var contextualMarkup = [...]*regexp.Regexp{
	regexp.MustCompile(`^[\s\pZ]*([#>+-])[#>]*(?:[\s\pZ]|$)`), // heading, subtext, quote, bullet
	regexp.MustCompile(`^[\s\pZ]*\d+([.)])(?:[\s\pZ]|$)`),     // numbered list
	regexp.MustCompile(`(<)[^ ]`),                             // mention, timestamp, custom emoji, link
	regexp.MustCompile(`<([@#])`),                             // Discord's servers see a mention even after "\"
	regexp.MustCompile(`(:)/`),                                // URL
	regexp.MustCompile(`(\.)[A-Za-z]{2,}/`),                   // invite link, which needs no scheme
	regexp.MustCompile(`(:)[\pL\d_+-]+:`),                     // emoji by name
}

const alwaysEscaped = "\\*_~|`[]"

// nearby is how far off a time may be for its countdown to tell its day.
const nearby = 36 * time.Hour

func isID(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

func roleMention(id string) string { return "<@&" + id + ">" }

// markdown draws a line so that it shows its own text and nothing else.
// It looks at the whole line, since a marker can be split between two runs.
// Without a registration, no command is tappable.
func (f format) markdown(line view.Line) string {
	runs := mergeRuns(line)
	text := runs.Text()
	needsEscape := escapeOffsets(text)
	var out strings.Builder
	offset := 0
	for _, run := range runs {
		// A marker next to a space does not count, so the spaces stay outside.
		core := strings.TrimSpace(run.Text)
		lead := strings.Index(run.Text, core)
		out.WriteString(run.Text[:lead])
		switch {
		case core == "":
		case run.Style == view.Command:
			out.WriteString(f.commandMarkup(core))
		case run.Style == view.Time && !run.At.IsZero():
			fmt.Fprintf(&out, "<t:%d:%c>", run.At.Unix(), timeStyle(run.At, line))
		case run.Style == view.Countdown && !run.At.IsZero():
			fmt.Fprintf(&out, "<t:%d:R>", run.At.Unix())
		case isID(run.Channel):
			out.WriteString("<#" + run.Channel + ">")
		case run.Style == view.Bold:
			if strings.HasSuffix(core, "<") { // the closing marker follows it, not a space
				needsEscape[offset+lead+len(core)-1] = true
			}
			out.WriteString("**" + escape(text, offset+lead, len(core), needsEscape) + "**")
		default:
			out.WriteString(escape(text, offset+lead, len(core), needsEscape))
		}
		out.WriteString(run.Text[lead+len(core):])
		offset += len(run.Text)
	}
	return strings.TrimRightFunc(out.String(), unicode.IsSpace)
}

// timeStyle leaves out the date where the line's countdown gives it.
func timeStyle(at time.Time, line view.Line) rune {
	counted := slices.ContainsFunc(line, func(run view.Run) bool { return run.Style == view.Countdown && run.At.Equal(at) })
	if counted && time.Until(at).Abs() < nearby {
		return 't'
	}
	return 'f'
}

func (f format) commandMarkup(text string) string {
	if f.namer != nil {
		text = f.namer.NameOptions(text)
	}
	link, rest := f.commands.link(text)
	if rest == "" {
		return link
	}
	return strings.TrimSpace(link + " `" + strings.ReplaceAll(rest, "`", "'") + "`")
}

// escapeOffsets returns the offsets that need a backslash. Matches may overlap, as in ":a:b:".
func escapeOffsets(text string) map[int]bool {
	needsEscape := map[int]bool{}
	for _, pattern := range contextualMarkup {
		anchored := strings.HasPrefix(pattern.String(), "^")
		for from := 0; ; {
			match := pattern.FindStringSubmatchIndex(text[from:])
			if match == nil {
				break
			}
			needsEscape[from+match[2]] = true
			from += match[3]
			if anchored {
				break
			}
		}
	}
	return needsEscape
}

func escape(text string, from, size int, needsEscape map[int]bool) string {
	var out strings.Builder
	for i := from; i < from+size; i++ {
		if needsEscape[i] || strings.IndexByte(alwaysEscaped, text[i]) >= 0 {
			out.WriteByte('\\')
		}
		out.WriteByte(text[i])
		// A backslash does not stop these two from pinging, so they get a zero-width space.
		if rest := text[i:]; strings.HasPrefix(rest, "@everyone") || strings.HasPrefix(rest, "@here") {
			out.WriteString("\u200b")
		}
	}
	return out.String()
}

// mergeRuns cleans the runs and joins neighbours of one style, whose markers would run together.
func mergeRuns(line view.Line) view.Line {
	var runs view.Line
	for _, run := range line {
		run.Text = clean(run.Text)
		switch last := len(runs) - 1; {
		case run.Text == "":
		case last >= 0 && runs[last].Style == run.Style && run.At.IsZero() && runs[last].At.IsZero() && runs[last].Channel == run.Channel:
			runs[last].Text += run.Text
		default:
			runs = append(runs, run)
		}
	}
	return runs
}

// clean removes what could break a line or reverse the text after it.
func clean(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsControl(r), r == '\u2028', r == '\u2029':
			return ' '
		case unicode.Is(unicode.Bidi_Control, r) && r != '\u200e': // the left-to-right mark reverses nothing
			return -1
		}
		return r
	}, text)
}

// fenced draws lines as a code block, which needs no escapes and so always fits.
func fenced(lines []view.Line) string {
	var out strings.Builder
	for _, line := range lines {
		out.WriteString(strings.ReplaceAll(mergeRuns(line).Text(), "`", "'") + "\n")
	}
	return fence + "\n" + out.String() + fence
}

const fence = "```"

// length counts UTF-16 units, the strictest reading of Discord's limits.
func length(text string) int { return len(utf16.Encode([]rune(text))) }

func shorten(text string, limit int) string {
	if length(text) <= limit {
		return text
	}
	units := 0
	for i, r := range text {
		units += utf16.RuneLen(r)
		if units >= limit {
			return text[:i] + "…"
		}
	}
	return text
}
