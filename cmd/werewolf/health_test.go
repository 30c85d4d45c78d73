package main

import (
	"io/fs"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"werewolf/bot"
	"werewolf/storage/bolt"
)

func (h *host) isNotReady(log, cause string) {
	h.Helper()
	status, body := h.get(log, "listening", "/readyz")
	if status != 503 || !strings.Contains(body, "\nstore: "+cause) || strings.Contains(body, h.folder) {
		h.Errorf("/readyz says %d %s", status, body)
	}
	h.refuses(cause, "doctor")
}

func TestALostFileIsNamedAndSaved(t *testing.T) {
	for _, fate := range []string{"deleted", "replaced"} {
		t.Run(fate, func(t *testing.T) {
			h := newHost(t, "")
			h.run("import", "game.jsonl")
			log, stop := h.serve()
			h.check(os.Remove(h.database))
			if fate == "replaced" {
				h.check(os.WriteFile(h.database, []byte("other"), 0o600))
			}
			h.isNotReady(log, "the database file was "+fate)
			h.refuses(h.database, "serve")

			h.check(os.Remove(h.database + ".sock"))
			for deadline := time.Now().Add(time.Minute); h.command("backup", "saved.db").Run() != nil; time.Sleep(200 * time.Millisecond) {
				if time.Now().After(deadline) {
					t.Fatal("the socket was not made again")
				}
			}
			h.refuses("stop werewolf, then restore", "restore", "saved.db")
			stop(syscall.SIGTERM)
			h.run("restore", "saved.db")
			h.holdsFixture()
		})
	}
}

func TestAnEmptyFileIsNotSilentlyANewGame(t *testing.T) {
	h := newHost(t, "")
	h.check(os.WriteFile(h.database, nil, 0o600))
	h.refuses("--new-game", "serve")
	h.refuses("is empty (0 bytes)", "doctor")
	log, stop := h.serve("--new-game")
	if !strings.Contains(log, "this is a new game") {
		t.Errorf("no warning in:\n%s", log)
	}
	stop(syscall.SIGTERM)
	h.run("import", "game.jsonl")
	_, stop = h.serve("--new-game")
	stop(syscall.SIGTERM)
	h.holdsFixture()
}

func TestRestoreKeepsOwnerAndMode(t *testing.T) {
	h := newHost(t, "")
	h.run("import", "game.jsonl")
	h.check(os.Chmod(h.database, 0o640))
	if os.Geteuid() == 0 {
		h.check(os.Chown(h.database, 4321, 4322))
		h.check(os.Chown(h.folder, 4323, 4324))
	}
	owner := func(path string) string {
		listing, err := exec.Command("ls", "-ldn", path).Output()
		h.check(err)
		return strings.Join(strings.Fields(string(listing))[2:4], ":")
	}
	restoresTo := func(wantOwner string, mode fs.FileMode) {
		h.run("restore", "game.jsonl")
		h.hasMode("game.db", mode)
		if got := owner(h.database); got != wantOwner {
			t.Errorf("the owner is %s, want %s", got, wantOwner)
		}
	}
	restoresTo(owner(h.database), 0o640)
	h.check(os.Remove(h.database))
	restoresTo(owner(h.folder), 0o600)
}

func TestAWrongEncryptionKeyIsNamed(t *testing.T) {
	h := newHost(t, "")
	store, err := bolt.Open(h.database)
	h.check(err)
	h.check(bot.New(store, bot.Options{}).Installed(t.Context(), "slack", "T2", []byte(strings.Repeat("sealed with another key", 4))))
	h.check(store.Close())
	h.environ = append(h.environ, "WEREWOLF_SLACK_BOT_TOKEN=", "WEREWOLF_SLACK_CLIENT_ID=1.2", "WEREWOLF_SLACK_CLIENT_SECRET=3",
		"WEREWOLF_SLACK_PUBLIC_URL=https://127.0.0.1", "WEREWOLF_SLACK_ENCRYPTION_KEY="+strings.Repeat("ab", 32))
	const cause = "slack.encryption_key fails to open 1 of 1"
	log, _ := h.serve()
	h.refuses(cause, "doctor")
	for deadline := time.Now().Add(30 * time.Second); ; time.Sleep(50 * time.Millisecond) {
		if status, body := h.get(log, "listening", "/readyz"); status == 503 && strings.Contains(body, cause) {
			return
		} else if time.Now().After(deadline) {
			t.Fatalf("/readyz says %d %s", status, body)
		}
	}
}
