package slack

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	slackapi "github.com/slack-go/slack"

	"werewolf/adapters/internal/fakeslack"
	"werewolf/bot"
	"werewolf/bot/view"
)

// village is a board with a key beside each name, two verdicts under a question, and a row at the foot.
func village(names ...string) view.View {
	v := view.View{Board: true, Lines: []view.Line{{{Text: "Daily"}}}, Buttons: [][]view.Button{
		{{ID: "human", Label: "Human"}, {ID: "wolf", Label: "Wolf"}}, {{ID: "accuse", Label: "Accuse"}},
	}}
	for i, name := range names {
		id := fmt.Sprint("key", i)
		v.Lines = append(v.Lines, view.Line{{Style: view.Bold, Text: name, Button: id}, {Text: " · says"}}, view.Line{{Text: "1. No."}})
		v.Buttons = append(v.Buttons, []view.Button{{ID: id, Label: id}})
	}
	v.Lines = append(v.Lines, view.Line{{Text: "Human", Button: "human"}, {Text: " or wolf?", Button: "wolf"}})
	return v
}

func besides(m fakeslack.Message) (pairs []string) {
	for _, button := range m.Buttons {
		if button.Beside != "" {
			pairs = append(pairs, button.Label+": "+strings.ReplaceAll(button.Beside, "\u200b", ""))
		}
	}
	return pairs
}

func TestKeysStandBesideTheirLines(t *testing.T) {
	v := village("🟢 Al", "*B*_o_ <!here>", ":wolf: www.a.b")
	r := start(t, overHTTP, always(bot.Reply{View: v}))
	for _, m := range []fakeslack.Message{r.Type(ann(), "play"), r.Write(ann(), "play")} {
		want := []string{"key0: 🟢 Al · says\n1. No.", "key1: *B*_o_ <!here> · says\n1. No.", "key2: :wolf: www.a.b · says\n1. No."}
		if !slices.Equal(besides(m), want) || m.Text != v.Text() || len(m.Bold) != 2 || m.Bold[0] != "🟢 Al" {
			t.Errorf("got %q, with %q in bold, in:\n%s", besides(m), m.Bold, m.Text)
		}
		if m.Buttons[3].ID != "human" || m.Buttons[5].ID != "accuse" {
			t.Errorf("got the buttons %v", m.Buttons)
		}
	}
}

func TestWhatDoesNotFitHasItsButtonsBelow(t *testing.T) {
	crowd := village(slices.Repeat([]string{"A"}, maxBlocks)...)
	crowd.Buttons = slices.Collect(slices.Chunk(slices.Concat(crowd.Buttons...), 25))
	for _, v := range []view.View{village(strings.Repeat("🐺", 1500)), crowd} {
		if m := start(t, overHTTP, always(bot.Reply{View: v})).Write(ann(), "play"); len(besides(m)) > 0 || m.Text != v.Text() {
			t.Errorf("got %q in:\n%s", besides(m), m.Text)
		}
	}
}

func TestARefusedLayoutFallsBack(t *testing.T) {
	for method, play := range map[string]func(fixture) fakeslack.Message{
		"views.open":          func(r fixture) fakeslack.Message { return r.Type(ann(), "board") },
		"views.update":        func(r fixture) fakeslack.Message { return r.Click(ann(), r.Type(ann(), "open"), "mark") },
		"chat.postMessage":    func(r fixture) fakeslack.Message { return r.Write(ann(), "board") },
		fakeslack.ResponseURL: func(r fixture) fakeslack.Message { return r.Click(ann(), r.Type(ann(), "help"), "mark") },
	} {
		t.Run(method, func(t *testing.T) {
			game := &observed{script: func(ctx context.Context, q bot.Request) bot.Reply {
				if q.Text == "board" || q.Button == "mark" {
					return bot.Reply{View: village("Al"), Show: bot.InPlace}
				}
				return boardGame(ctx, q)
			}}
			r := start(t, overHTTP, game)
			r.Inject(method, fakeslack.Fault{Code: "invalid_blocks"})
			m := play(r)
			_ = r.stop()
			if len(besides(m)) > 0 || len(m.Buttons) != 4 || m.Text != village("Al").Text() || r.Calls(method) != 2 {
				t.Errorf("got %+v", m)
			}
			if !strings.Contains(r.log.String(), "layout") || game.tally()[0] != bot.FellBack {
				t.Errorf("got %v, and the log %s", game.tally(), r.log.String())
			}
		})
	}
}

func TestAChannelBecomesALink(t *testing.T) {
	line := view.Line{{Text: "In "}, {Style: view.UserText, Text: "#village", Channel: "C7"}, {Text: " or "}, {Text: "#x", Channel: "<!x>"}}
	r := start(t, overHTTP, always(bot.Reply{View: view.View{Lines: []view.Line{line}}}))
	wantShown(t, r.Type(ann(), "status"), "In #C7 or #x", -1)
}

func FuzzSectionText(f *testing.F) {
	f.Add("", "Al", " says")
	f.Add("<", "!here> *", ":a:")
	f.Fuzz(func(t *testing.T, before, name, after string) {
		words := sectionText([]view.Line{{{Text: before}, {Style: view.Bold, Text: name}, {Text: after}}})
		shown, whole := words.Text, before+name+after
		if words.Type == slackapi.MarkdownType {
			shown = strings.ReplaceAll(shown, "*", "")
		}
		if words.Type == slackapi.MarkdownType && strings.ContainsAny(whole, markup) || shown != inert(whole) {
			t.Errorf("%q became the %s %q", whole, words.Type, words.Text)
		}
	})
}
