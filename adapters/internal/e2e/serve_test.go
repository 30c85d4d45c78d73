package e2e

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"werewolf/adapters/internal/fakediscord"
	"werewolf/adapters/internal/fakeslack"
)

// At most half of a default village are werewolves, so naming four of five or six is always wrong.
const (
	wrongGuess      = "suspects:Alice Bob Charles Dorothy"
	otherWrongGuess = "suspects:Bob Charles Dorothy Edith"
)

func TestGameOutlastsARestart(t *testing.T) {
	eachTransport(t, func(t *testing.T, chat chat) {
		database := filepath.Join(t.TempDir(), "werewolf.db")
		bot := serve(t, database, chat)

		wantPrivate(t, chat.run("Robin", "setup", dueNow()...), "(?i)admin")
		wantPrivate(t, chat.run(admin, "setup", dueNow()...), "00:00")
		wantPublic(t, chat.posts(1)[0], "Daily #1", "easy · 5 villagers", "Elder Edith")
		wantPrivate(t, chat.run("Robin", "accuse", wrongGuess), "Not quite", "Daily #1", "2 accusations left")

		practice := chat.run("Sam", "new")
		wantPublic(t, practice, "Practice #1")
		wolves := "suspects:" + werewolvesOf(t, practice)
		wantPrivate(t, chat.run("Sam", "accuse", wrongGuess), "Not quite", "Practice #1", "2 accusations left")
		wantPrivate(t, chat.run("Kim", "accuse", wolves), "Solved", "Practice #1")

		bot.stop()
		bot = serve(t, database, chat)

		wantPrivate(t, chat.run("Sam", "accuse", otherWrongGuess), "Not quite", "Practice #1", "1 accusation left")
		wantPrivate(t, chat.run("Sam", "accuse", wolves), "Solved", "Practice #1")
		wantPrivate(t, chat.run("Robin", "today"), "Daily #1")
		wantPrivate(t, chat.run("Robin", "accuse", otherWrongGuess), "Not quite", "Daily #1", "1 accusation left")

		bot.stop()
		if posts := chat.posts(2); len(posts) != 2 {
			t.Errorf("want one daily and one practice puzzle, got %+v", posts)
		}
	})
}

func TestBothPlatformsShareOneProcess(t *testing.T) {
	t.Parallel()
	chats := []chat{newDiscord(t, true), newSlack(t, true)}
	bot := serve(t, filepath.Join(t.TempDir(), "werewolf.db"), chats...)
	for _, chat := range chats {
		wantPublic(t, chat.run("Sam", "new"), "Practice #1")
	}
	bot.stop()

	log := bot.log.String()
	if !strings.Contains(log, "client_id="+fakediscord.ApplicationID) {
		t.Error("the log lacks the invite link")
	}
	for _, secret := range []string{fakediscord.Token, fakeslack.BotToken, fakeslack.SigningSecret} {
		if strings.Contains(log, secret) {
			t.Errorf("the log holds %s", secret)
		}
	}
}

func TestInviteFindsTheApplicationFromTheToken(t *testing.T) {
	t.Parallel()
	link, err := werewolf(t, newDiscord(t, false).settings(), "invite").Output()
	if err != nil || !strings.Contains(string(link), "client_id="+fakediscord.ApplicationID) {
		t.Errorf("got %q, %v", link, err)
	}
}

// dueNow schedules the daily for a midnight that has passed, in a zone whose next one is not near.
func dueNow() []string {
	if time.Now().UTC().Hour() == 23 {
		return []string{"time:00:00", "zone:Asia/Tokyo"}
	}
	return []string{"time:00:00", "zone:UTC"}
}

// werewolvesOf solves a practice puzzle from its code, as a player with the binary could.
func werewolvesOf(t *testing.T, practice message) string {
	t.Helper()
	code := regexp.MustCompile(`\bW[0-9A-Z]{10,}\b`).FindString(practice.text)
	answer, err := werewolf(t, nil, "solve", code, "--format", "text").CombinedOutput()
	if err != nil {
		t.Fatalf("solve %q: %v: %s", code, err, answer)
	}
	_, names, _ := strings.Cut(string(answer), ": ")
	return strings.TrimSuffix(names, ".\n")
}

func wantPrivate(t *testing.T, got message, patterns ...string) {
	t.Helper()
	want(t, got, true, patterns)
}

func wantPublic(t *testing.T, got message, patterns ...string) {
	t.Helper()
	want(t, got, false, patterns)
}

func want(t *testing.T, got message, private bool, patterns []string) {
	t.Helper()
	for _, pattern := range patterns {
		if got.private != private || !regexp.MustCompile(pattern).MatchString(got.text) {
			t.Fatalf("got %+v, want %q with private=%v", got, pattern, private)
		}
	}
}
