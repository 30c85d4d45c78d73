package terminal

import (
	"strings"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"werewolf/bot/view"
)

func TestPostKeepsTheLineBeingTyped(t *testing.T) {
	game := &echoGame{}
	s := newScreen(t.Context(), player{game: game, name: "Ann"}, false)
	s.Update(tea.WindowSizeMsg{Width: 80, Height: 24})
	s.Update(tea.PasteMsg{Content: "accuse Bo"})
	game.dailyAt = time.Now()
	s.Update(deliveryDue{})
	if got := s.View().Content; !strings.HasPrefix(got, "daily\n") || !strings.Contains(got, "\n> accuse Bo") {
		t.Errorf("the screen holds %q", got)
	}
}

func TestAnyTextStaysInsideAnyWindow(t *testing.T) {
	const name = "狼男\x1b[2J\u009b\u202e👩‍👧 ⚠️\n\te\u0301"
	page := view.View{
		Board: true, KeyRows: 1,
		Lines:   []view.Line{{{Text: name, Button: "a"}, {Text: strings.Repeat(name, 9)}}, {}, {{Style: view.UserText, Text: name}}},
		Buttons: [][]view.Button{{{ID: "a", Label: name}, {ID: "b", Label: name}}, {{ID: "c", Label: strings.Repeat(name, 4)}}},
	}
	for _, width := range []int{2, 3, 7, 20, 80} {
		for _, height := range []int{1, 2, 3, 24} {
			s := newScreen(t.Context(), player{game: &echoGame{}}, false)
			s.turnTo(page)
			for _, message := range []tea.Msg{
				tea.WindowSizeMsg{Width: width, Height: height}, tea.KeyPressMsg{Code: tea.KeyDown}, tea.KeyPressMsg{Code: tea.KeyTab},
				tea.KeyPressMsg{Code: tea.KeyPgDown}, tea.PasteMsg{Content: name}, tea.KeyPressMsg{Code: tea.KeyEnter},
			} {
				s.Update(message)
				lines := strings.Split(s.View().Content, "\n")
				if len(lines) != height {
					t.Fatalf("%d×%d has %d rows", width, height, len(lines))
				}
				for _, line := range lines {
					if ansi.StringWidth(line) > width || strings.ContainsAny(line, "\x1b\u009b\u202e\t") {
						t.Fatalf("%d×%d has the row %q", width, height, line)
					}
				}
			}
		}
	}
}
