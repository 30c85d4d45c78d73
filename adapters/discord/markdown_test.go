package discord

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"werewolf/adapters/internal/fakediscord"
	"werewolf/bot/view"
)

func TestOrdinaryTextIsLeftAlone(t *testing.T) {
	for _, text := range []string{
		"Daily #12: Alice says, “If Bob is a werewolf, I'm not.” (1 of 3)",
		"Next post: 09:00, Europe/Paris - half-truth & more! 2 < 3 > 1.",
		"#general (here): on",
		"-3 points",
		"1.5 points for ann@example.com 🐺",
	} {
		expect(t, "markup", format{}.markdown(view.Line{{Text: text}}), text)
	}
}

func TestMarkup(t *testing.T) {
	for want, line := range map[string]view.Line{
		`1\. one`:                 {{Text: "1"}, {Text: ". one", Style: view.UserText}},
		`\- a # b`:                {{Text: "- a # b"}},
		`\<\@1> \<\#2> \<t:3>`:    {{Text: "<@1> <#2> <t:3>"}},
		"@\u200beveryone":         {{Text: "@"}, {Text: "everyone", Style: view.UserText}},
		`http\://a discord\.gg/b`: {{Text: "http://a discord.gg/b"}},
		`\[a\](b) \:wolf\:x:`:     {{Text: "[a](b) :wolf:x:"}},
		"**Ann** ran `/a b_c` now": {
			{Text: "A", Style: view.Bold}, {Text: "nn ", Style: view.Bold},
			{Text: "ran "}, {Text: "/a b_c", Style: view.Command}, {Text: " now"},
		},
		"in <#1><#2> #x": {{Text: "in "}, {Text: "#a", Channel: "1"}, {Text: "#b", Channel: "2"}, {Text: " #x", Channel: "@here"}},
		`**a \<** b>`:    {{Text: "a <", Style: view.Bold}, {Text: " b>"}},
		"a b":            {{Text: "a\n\u202eb"}},
	} {
		expect(t, "markup", format{}.markdown(line), want)
	}
}

// checkInert holds a view to the limits, and to a reader that shares no code with the escaper.
func checkInert(t interface{ Fatalf(string, ...any) }, v view.View) {
	text := format{}.text(v)
	if length(text) > 4000 {
		t.Fatalf("too long: %q", text)
	}
	shown, err := fakediscord.Read(strings.TrimSpace(text))
	if err != nil {
		t.Fatalf("%v", err)
	}
	var meant []string
	for _, line := range v.Lines {
		meant = append(meant, mergeRuns(line).Text())
	}
	plain := func(text string) string {
		return strings.Join(strings.Fields(strings.NewReplacer("`", "'", "\u200b", "").Replace(text)), " ")
	}
	if want := plain(strings.Join(meant, "\n")); plain(shown) != want && shown != "…" {
		t.Fatalf("%q shows as %q, want %q", text, shown, want)
	}
}

func TestEveryViewFitsAndIsInert(t *testing.T) {
	pieces := rapid.SampledFrom(strings.Split("*,**,_,~~,||,`,```,\\,#, ,-,> ,1,.,<,@,everyone,here,>,[,](,),:,//,http,discord.gg/,wolf,🐺,é", ","))
	rapid.Check(t, func(t *rapid.T) {
		var v view.View
		repeats := rapid.SampledFrom([]int{1, 1, 20, 150}).Draw(t, "repeats")
		room := view.MaxText
		for range rapid.IntRange(1, 30).Draw(t, "lines") {
			var line view.Line
			for range rapid.IntRange(0, 4).Draw(t, "runs") {
				text := strings.Repeat(strings.Join(rapid.SliceOfN(pieces, 0, 5).Draw(t, "text"), ""), repeats)
				if length(text)+30 < room {
					room -= length(text)
					line = append(line, view.Run{Style: view.Style(rapid.IntRange(0, 3).Draw(t, "style")), Text: text})
				}
			}
			v.Lines = append(v.Lines, line)
		}
		checkInert(t, v)
	})
}

func TestLongTextBecomesALayout(t *testing.T) {
	for _, c := range []struct {
		piece  string
		lines  int
		layout bool
	}{{"a", 20, false}, {"a", 21, true}, {"*", 25, true}, {"*", 36, true}} {
		var v view.View
		for range c.lines {
			v.Lines = append(v.Lines, view.Line{{Text: strings.Repeat(c.piece, 99)}})
		}
		expect(t, "layout", format{}.render(v).isLayout(), c.layout)
		checkInert(t, v)
	}
}

func FuzzMarkdown(f *testing.F) {
	f.Add("# <@1>", "**http://a", uint8(1))
	f.Fuzz(func(t *testing.T, first, second string, style uint8) {
		if len(first)+len(second) <= view.MaxText {
			line := view.Line{{Text: first, Style: view.Style(style % 4)}, {Text: second, Style: view.Style(style / 4 % 4)}}
			checkInert(t, view.View{Lines: []view.Line{line}})
		}
	})
}
