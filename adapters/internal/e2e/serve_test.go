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

func TestGameOutlastsARestart(t *testing.T) {
	over(t, remotes, func(t *testing.T, r room) {
		database := filepath.Join(t.TempDir(), "werewolf.db")
		bot := serve(t, database, r.remote())

		wantPrivate(t, r.say("Robin", "setup", dueNow()...), "(?i)admin")
		wantPrivate(t, r.say(admin, "setup", dueNow()...), "00:00")
		daily := r.awaitPosts(t, 1)[0]
		wantPublic(t, daily, "Daily #1", "easy · 5 villagers", "Edith:")
		wantPrivate(t, r.say("Robin", "accuse", shownVillage(daily.text).wrongGuess(0)), "Not quite", "Daily #1", "2 accusations left")

		wantPrivate(t, r.say("Sam", "giveup", "confirm:yes"), "gave up", "Daily #1")
		practice := r.say("Sam", "new")
		wantPublic(t, practice, "Practice #1")
		wolves := "suspects:" + werewolvesOf(t, practice)
		wantPrivate(t, r.say("Sam", "accuse", shownVillage(practice.text).wrongGuess(0)), "Not quite", "Practice #1", "2 accusations left")
		wantPrivate(t, r.say("Kim", "accuse", wolves).tap("Kim", "Try it on Practice #1"), "Solved", "Practice #1")

		bot.stop()
		bot = serve(t, database, r.remote())

		wantPrivate(t, r.say("Sam", "accuse", shownVillage(practice.text).wrongGuess(1)), "Not quite", "Practice #1", "1 accusation left")
		wantPrivate(t, r.say("Sam", "accuse", wolves), "Solved", "Practice #1")
		wantPrivate(t, r.say("Robin", "today"), "Daily #1")
		wantPrivate(t, r.say("Robin", "accuse", shownVillage(daily.text).wrongGuess(1)), "Not quite", "Daily #1", "1 accusation left")

		bot.stop()
		if posts := r.awaitPosts(t, 2); len(posts) != 2 {
			t.Errorf("want one daily and one practice puzzle, got %+v", posts)
		}
	})
}

func TestBothPlatformsShareOneProcess(t *testing.T) {
	t.Parallel()
	platforms := []remote{newDiscord(t, true, serverOptions{}), newSlack(t, true, serverOptions{})}
	bot := serve(t, filepath.Join(t.TempDir(), "werewolf.db"), platforms...)
	for _, p := range platforms {
		wantPublic(t, room{p, 1, 0}.say("Sam", "new"), "Practice #1")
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
	link, err := werewolf(t, newDiscord(t, false, serverOptions{}).settings(), "invite").Output()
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
