package slack

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf16"

	"werewolf/bot/view"
)

// awkwardView is as large as a view may be, and made of everything that Slack might act on.
func awkwardView(random *rand.Rand) view.View {
	pieces := []string{
		"<!channel>", "<@U1>", "<#C1>", "<https://example.com|x>", "@here", "@everyone", "https://example.com", "www.example.com",
		":wolf:", ":a:b:", "*bold*", "_x_", "~x~", "&amp;", "&", "<", "!here>", ">", `"`, `\`, "🐺", "狼", " ", "Alice",
	}
	text := func(limit int) (s string) {
		for {
			next := s + pieces[random.IntN(len(pieces))]
			if len(utf16.Encode([]rune(next))) > limit {
				return s
			}
			s = next
		}
	}
	v := puzzleView()
	v.Lines, v.Buttons, v.Picture.Alt = nil, nil, text(view.MaxAlt)
	lines, runs := 1+random.IntN(view.MaxLines), 1+random.IntN(3)
	for range lines {
		var line view.Line
		for range runs {
			line = append(line, view.Run{Style: view.Style(random.IntN(4)), Text: text((view.MaxText/lines - 1) / runs)})
		}
		v.Lines = append(v.Lines, line)
	}
	for row := range random.IntN(view.MaxRows + 1) {
		var buttons []view.Button
		for i := range view.MaxButtonsPerRow {
			buttons = append(buttons, view.Button{ID: fmt.Sprintf("%0*d", view.MaxID, 10*row+i), Label: text(view.MaxLabel), Tone: view.Tone(i % 3)})
		}
		v.Buttons = append(v.Buttons, buttons)
	}
	return v
}

func TestLargestViewsFitAndStayInert(t *testing.T) {
	r := start(t, overHTTP, nil)
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 30 {
		post := daily()
		post.View = awkwardView(random)
		if _, err := r.adapter.Send(t.Context(), post); err != nil {
			t.Fatal(err)
		}
		if m := r.Messages("C1")[i]; m.Text != post.View.Text() || len(m.Buttons) != view.MaxButtonsPerRow*len(post.View.Buttons) {
			t.Fatalf("view %d lost something: %q", i, m.Text)
		}
	}
}

func TestCommandsCanBeCopied(t *testing.T) {
	for _, command := range []string{"/werewolf setup time:21:30 zone:Europe/Paris days:mon,wed", "/invite @Werewolf", "/werewolf accuse <names>"} {
		if got := inert(command); got != command {
			t.Errorf("got %q", got)
		}
	}
}

func FuzzInert(f *testing.F) {
	f.Add("<!here> :a:b: www.example.com <@U1> :100:")
	f.Fuzz(func(t *testing.T, text string) {
		got := inert(text)
		if activeMarkup.MatchString(got) || strings.ReplaceAll(got, "\u200b", "") != strings.ReplaceAll(text, "\u200b", "") {
			t.Errorf("%q became %q", text, got)
		}
	})
}
