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
	got := OldLine("*Hi {}* `go` {user}!", "*{}`", " a\n*b* ")
	want := view.Line{
		{Style: view.Bold, Text: "Hi *{}`"}, {Text: " "}, {Style: view.Command, Text: "go"}, {Text: " "},
		{Style: view.UserText, Text: "a *b*"}, {Text: "!"},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestARightToLeftNameDoesNotPullInTheScore(t *testing.T) {
	if got := OldLine("{user} (10)", "שלום").Text(); got != "שלום\u200e (10)" {
		t.Errorf("got %+q", got)
	}
}

func TestTidy(t *testing.T) {
	for text, want := range map[string]string{
		"\ta\r\n\u2028b\n": "a b", "a\u202eb\x00": "ab", "👩‍👧": "👩‍👧", "abcdef": "abcdef", "abcdefg": "abcde…", "🐺🐺🐺🐺": "🐺🐺…", "a\xff": "a\ufffd",
	} {
		if got := Tidy(text, 6); got != want {
			t.Errorf("Tidy(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestChunks(t *testing.T) {
	for text, want := range map[string][]string{
		"One two. Three four five six.": {"One two.", "Three four five six."},
		"So. Now suppose not.":          {"So.", "Now suppose not."},
		"one two three four five six":   {"one two three four", "five six"},
		strings.Repeat("🐺", 12):         {strings.Repeat("🐺", 9), "🐺🐺🐺"},
	} {
		if got := Chunks(text, 20); !slices.Equal(got, want) {
			t.Errorf("Chunks(%q) = %q, want %q", text, got, want)
		}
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
		if line := OldLine("*{}*", text); line.Text() != text || len(line) > 1 {
			t.Errorf("Line gave %v", line)
		}
		chunks := Chunks(text, limit)
		if strings.ReplaceAll(strings.Join(chunks, ""), " ", "") != strings.ReplaceAll(text, " ", "") ||
			slices.ContainsFunc(chunks, func(chunk string) bool { return chunk == "" || Length(chunk) > limit }) {
			t.Errorf("Chunks gave %q", chunks)
		}
	})
}
