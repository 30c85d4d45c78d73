package terminal

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot/view"
)

func TestDraw(t *testing.T) {
	message := view.View{
		Lines: []view.Line{
			{{Style: view.Bold, Text: "Daily one of many"}},
			{{Text: "Type "}, {Style: view.Command, Text: "accuse Bob"}},
			{{Style: view.UserText, Text: "a\x1b[2J\u202eb\nc"}},
			{{Text: "狼狼狼狼狼狼狼"}},
		},
	}
	for layout, want := range map[layout]string{
		{}:                      "Daily one of many\nType accuse Bob\na�[2J�b c\n狼狼狼狼狼狼狼\n\n",
		{width: 12}:             "Daily one of\nmany\nType\naccuse Bob\na�[2J�b c\n狼狼狼狼狼狼\n狼\n\n",
		{width: 15, bold: true}: "\x1b[1mDaily one of\x1b[0m\n\x1b[1mmany\x1b[0m\nType \x1b[1maccuse Bob\x1b[0m\na�[2J�b c\n狼狼狼狼狼狼狼\n\n",
	} {
		if got := layout.draw("", message); got != want {
			t.Errorf("%+v drew %q, want %q", layout, got, want)
		}
	}
}

func FuzzDraw(f *testing.F) {
	f.Add("Alchemist Alice says \x1b]0;title\a \u009b31m \x9b 🐺 e\u0301", uint8(7))
	f.Fuzz(func(t *testing.T, text string, columns uint8) {
		width := int(columns) + 4
		drawn := layout{width: width}.draw("", tasks.Notice(text))
		for row := range strings.SplitSeq(drawn, "\n") {
			if !utf8.ValidString(row) || strings.ContainsFunc(row, func(r rune) bool { return r < ' ' || r >= 0x7f && r <= 0x9f }) {
				t.Fatalf("a control character in %q", row)
			}
			if uniseg.StringWidth(row) > width && uniseg.GraphemeClusterCount(row) > 1 {
				t.Fatalf("%q is wider than %d", row, width)
			}
		}
		squeeze := strings.NewReplacer(" ", "", "\n", "").Replace
		if squeeze(drawn) != squeeze(strings.Map(inert, text)) {
			t.Fatalf("%q was drawn as %q", text, drawn)
		}
	})
}
