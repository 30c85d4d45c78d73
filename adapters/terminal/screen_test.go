package terminal

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"werewolf/bot"
	"werewolf/bot/view"
	"werewolf/storage"
	"werewolf/storage/bolt"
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

// markedBoard is a daily whose checks are for sale, with one mark made.
func markedBoard(t *testing.T) *screen {
	store, err := bolt.Open(filepath.Join(t.TempDir(), "play.db"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { store.Close() })
	s := newScreen(t.Context(), player{game: bot.New(store, bot.Options{Seed: func() uint64 { return 1 }}), name: "Ann"}, false)
	s.Update(tea.WindowSizeMsg{Width: 80, Height: 24})
	_, err = store.ChangePlayer(t.Context(), "terminal:local", "ann", func(p *storage.Player) error {
		p.Regular = true
		return nil
	})
	if err = errors.Join(err, s.greet()); err != nil {
		t.Fatal(err)
	}
	s.Update(tea.KeyPressMsg{Code: tea.KeySpace})
	return s
}

func TestEnterTwiceBuysOnlyWhatTheFirstNamed(t *testing.T) {
	for _, test := range []struct {
		before             []bot.Request
		focus, typed, want string
	}{
		{focus: "Clear", want: "worth 10 points"},
		{focus: "Show checks", want: "worth 5 points"},
		{focus: "Show checks", typed: "thanks", want: "worth 10 points"},
		{typed: "hint", want: "worth 10 points"},
		{before: []bot.Request{{Button: "clear:d1"}}, focus: "Hint", want: "worth 9 points"},
		{before: []bot.Request{{Text: "today"}}, focus: "Hint", want: "worth 10 points"},
		{before: []bot.Request{{Button: "clear:d1"}, {Text: "today"}}, focus: "Hint", typed: "thanks", want: "worth 10 points"},
		{before: []bot.Request{{Button: "checks:d1:show"}}, want: "worth 10 points"},
	} {
		s := markedBoard(t)
		for _, request := range test.before {
			s.submit(request)
		}
		if test.focus != "" {
			s.focus = slices.IndexFunc(s.buttons(), func(b view.Button) bool { return strings.HasPrefix(b.Label, test.focus) })
		}
		s.Update(tea.PasteMsg{Content: test.typed})
		for _, key := range []rune{tea.KeyEnter, tea.KeyEnter, tea.KeyEscape} {
			s.Update(tea.KeyPressMsg{Code: key})
		}
		if got := s.page.Text(); !strings.Contains(got, test.want) {
			t.Errorf("%+v left\n%s", test, got)
		}
	}
}

func TestTheNextPlayerOpensOnTheSharedCase(t *testing.T) {
	ann := markedBoard(t)
	ann.submit(bot.Request{Text: "new together"})
	s := newScreen(t.Context(), player{game: ann.game, name: "Ben"}, false)
	s.Update(tea.WindowSizeMsg{Width: 80, Height: 24})
	if err := s.greet(); err != nil {
		t.Fatal(err)
	}
	for _, step := range []struct {
		key  rune
		want string
	}{
		{tea.KeyEnter, "human or a werewolf"}, {tea.KeyEnter, "· together ·"},
		{tea.KeyEnter, "human or a werewolf"}, {tea.KeyEscape, "· together ·"},
	} {
		s.Update(tea.KeyPressMsg{Code: step.key})
		if got := s.page.Text(); !strings.Contains(got, step.want) {
			t.Fatalf("want %q in\n%s", step.want, got)
		}
	}
}
