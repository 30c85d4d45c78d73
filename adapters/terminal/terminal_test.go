package terminal

import (
	"context"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

// echoGame repeats each request, and posts one daily once its time has come.
type echoGame struct {
	dailyAt time.Time
}

func (*echoGame) Commands() []bot.Command { return nil }

func (*echoGame) Handle(_ context.Context, request bot.Request) bot.Reply {
	reply := bot.Reply{View: tasks.Notice(fmt.Sprintf("%s: %s%s%s", request.Player, request.Command, request.Text, request.Button))}
	if request.Text == "new" {
		reply.Show = bot.Publicly
		reply.View.Buttons = [][]view.Button{{{ID: "play", Label: "Play"}, {ID: "hint", Label: "Hint"}}, {{ID: "rules", Label: "Rules"}}}
	}
	return reply
}

func (g *echoGame) Greet(ctx context.Context, request bot.Request) []bot.Reply {
	request.Command = "today"
	return []bot.Reply{g.Handle(ctx, request)}
}

func (g *echoGame) Deliver(ctx context.Context, platform bot.Platform) error {
	if g.dailyAt.IsZero() || time.Now().Before(g.dailyAt) {
		return nil
	}
	g.dailyAt = time.Time{}
	_, err := platform.Send(ctx, bot.Post{View: tasks.Notice("daily")})
	return err
}

func play(t *testing.T, game Game, input io.Reader) string {
	t.Helper()
	var out strings.Builder
	if err := Play(t.Context(), game, Config{Player: "Ann", In: input, Out: &out}); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func private(text string) string { return privateHeading + "\n" + text + "\n\n" }
func public(text string) string  { return publicHeading + "\n" + text + "\n\n" }

func TestPipedInput(t *testing.T) {
	const tooLong = "That line is too long to be a command. Keep it under 4096 bytes.\n\n"
	for input, want := range map[string]string{
		"":                                   "",
		"\ufeffa\r\n\r\n /werewolf b ":       private("ann: a") + private("ann: /werewolf b"),
		"\xff\xfea\x00\r\x00\n\x00b\x00":     private("ann: a") + private("ann: b"),
		"a\n/werewolf QUIT\nb\n":             private("ann: a"),
		strings.Repeat("x", 10000) + "\na\n": tooLong + private("ann: a"),
		strings.Repeat("x", maxLine):         tooLong,
		"new\nRULES\n2\n4\n": public("ann: new\n\nType a number:\n  [1] Play  [2] Hint\n  [3] Rules") +
			private("ann: rules") + private("ann: hint") + "There is no choice [4]. Type \"help\" for the commands.\n\n",
	} {
		if got := play(t, &echoGame{}, strings.NewReader(input)); got != private("ann: today")+want {
			t.Errorf("%.40q printed\n%s", input, got)
		}
	}
}

func TestDailyThatIsDueShowsOnce(t *testing.T) {
	if got := play(t, &echoGame{dailyAt: time.Now()}, strings.NewReader("")); got != public("daily") {
		t.Errorf("printed\n%s", got)
	}
}

func TestDailyArrivesWhileIdle(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		input, keyboard := io.Pipe()
		time.AfterFunc(time.Hour+time.Minute, func() { keyboard.Close() })
		if got := play(t, &echoGame{dailyAt: time.Now().Add(time.Hour)}, input); got != private("ann: today")+public("daily") {
			t.Errorf("printed\n%s", got)
		}
	})
}

func TestComplete(t *testing.T) {
	commands := []string{"status", "setup", "stats", "new"}
	for typed, want := range map[string][2]string{
		"N":            {"new ", ""},
		"/w":           {"/werewolf ", ""},
		"/werewolf se": {"/werewolf setup ", ""},
		"st":           {"stat", ""},
		"stat":         {"stat", "stats  status"},
		"":             {"", "new  setup  stats  status"},
		"new s":        {"new s", ""},
	} {
		if completed, choices := complete(typed, commands); [2]string{completed, choices} != want {
			t.Errorf("%q gave %q, %q; want %q", typed, completed, choices, want)
		}
	}
}
