package say

import (
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"werewolf/bot/view"
)

func TestLineNeverReadsValuesAsMarkup(t *testing.T) {
	got := Line("*Hi {ours}* `go` {theirs}!", Word("ours", "*{}`"), User("theirs", " a\n*b* "))
	want := view.Line{
		{Style: view.Bold, Text: "Hi *{}`"}, {Text: " "}, {Style: view.Command, Text: "go"}, {Text: " "},
		{Style: view.UserText, Text: "a *b*"}, {Text: "!"},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestARightToLeftNameDoesNotPullInTheScore(t *testing.T) {
	if got := Line("{player} (10)", User("player", "שלום")).Text(); got != "שלום\u200e (10)" {
		t.Errorf("got %+q", got)
	}
}

func TestTidy(t *testing.T) {
	for text, want := range map[string]string{
		"\ta\r\n\u2028b\n": "a b", "a\u202eb\x00": "ab", "👩‍👧": "👩‍👧", "abcdef": "abcdef", "abcdefg": "abcde…", "🐺🐺🐺🐺": "🐺🐺…",
		"a\xff": "a\ufffd",
		"ab👩‍👧": "ab…", "abc🇫🇷": "abc…", "abcde\u0301f": "abcd…",
	} {
		if got := Tidy(text, 6); got != want {
			t.Errorf("Tidy(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestProseKeepsItsLinesAndIndentsWhenStored(t *testing.T) {
	half := strings.Repeat("Dr. Who ", 50) + "lies."
	prose := Prose{"Two.", Indent(half, 1), Indent(half, 2)}.Prepend("One.").Append("End.")
	want := []string{"One.", "Two.", "↳ " + half, "↳ ↳ " + half, "End."}
	if got := prose.Lines(); !slices.Equal(got, want) || !slices.Equal(SplitLines(prose.String()), want) {
		t.Errorf("got %q, want %q", got, want)
	}
	oneLine := half + " " + half
	if got := SplitLines(oneLine); len(got) != 2 || strings.Join(got, " ") != oneLine {
		t.Errorf("a hint stored as one long line gave %q", got)
	}
}

func FuzzText(f *testing.F) {
	f.Add("One. Now suppose *two* {user}\u202e\n", uint8(9))
	f.Add("🐺🐺 ש…\xff", uint8(0))
	f.Fuzz(func(t *testing.T, text string, size uint8) {
		limit := int(size) + 2
		tidy := Tidy(text, limit)
		unruly := func(r rune) bool { return unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control) }
		if Length(tidy) > limit || !utf8.ValidString(tidy) || strings.ContainsFunc(tidy, unruly) || Tidy(tidy, limit) != tidy {
			t.Errorf("Tidy gave %q", tidy)
		}
		if line := Line("*{text}*", Word("text", text)); line.Text() != text || len(line) > 1 {
			t.Errorf("Line gave %v", line)
		}
		if lines := SplitLines(strings.Repeat(text, limit)); slices.ContainsFunc(lines, func(line string) bool {
			return Length(line) > MaxLine
		}) {
			t.Errorf("SplitLines gave %q", lines)
		}
	})
}
