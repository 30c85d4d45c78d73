package e2e

import (
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"werewolf/adapters/internal/fakediscord"
	"werewolf/adapters/internal/fakeslack"
	"werewolf/storage"
	"werewolf/storage/bolt"
)

// world is a Discord and a Slack with many communities, which reach the bot over HTTP.
type world struct {
	*testing.T
	discord   *fakediscord.Server
	platforms []platform
	front     *front
	// template is the command that every process repeats.
	template *exec.Cmd
	open     func() (storage.Store, error)
	schedule []string
	rooms    []room
	// pending are the commands under way.
	pending sync.WaitGroup

	mu           sync.Mutex
	subscribed   map[room]bool
	acknowledged []accusation
}

func newWorld(t *testing.T, options fakediscord.Options) *world {
	options.Unchecked = true
	discord, slack := fakediscord.Start(t, options), fakeslack.New(t, fakeslack.Options{})
	database := filepath.Join(t.TempDir(), "werewolf.db")
	settings := slices.Concat(
		(&discordChat{server: discord, overHTTP: true}).settings(),
		(&slackChat{server: slack, overHTTP: true}).settings(),
		[]string{anyPort, "WEREWOLF_STORAGE_PATH=" + database},
	)
	w := &world{
		T: t, discord: discord, platforms: []platform{discordPlatform{discord}, slackPlatform{slack}},
		front: newFront(t), template: werewolf(t, settings, "serve"), schedule: dueNow(), subscribed: map[room]bool{},
		open: func() (storage.Store, error) { return bolt.Open(database) },
	}
	slack.DeliverTo(w.front.url)
	t.Cleanup(w.pending.Wait)
	return w
}

// start runs a process, and sends it every request.
func (w *world) start() *process {
	w.Helper()
	command := exec.Command(w.template.Path, "serve")
	command.Dir, command.Env = w.template.Dir, w.template.Env
	p := launch(w.T, command)
	w.front.use(p)
	return p
}

// boot is start for the first process.
func (w *world) boot() *process {
	w.Helper()
	p := w.start()
	w.discord.UseEndpoint(w.front.url + "/discord/interactions")
	w.discord.AwaitCommands()
	return p
}

func (w *world) await(what string, holds func() bool) {
	w.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			w.Fatalf("gave up waiting for %s", what)
		}
	}
}

// newRoom founds a community whose channel is to get one daily.
func (w *world) newRoom(p platform) room {
	w.rooms = append(w.rooms, room{p, len(w.rooms) + 1, 0})
	return w.rooms[len(w.rooms)-1]
}

// trySetup makes a room's daily due at once. A setup that was acknowledged is never repeated.
func (w *world) trySetup(r room) bool {
	w.mu.Lock()
	done := w.subscribed[r]
	w.mu.Unlock()
	if !done && strings.Contains(r.try(r, admin, "setup", w.schedule...), "gets the daily") {
		w.mu.Lock()
		defer w.mu.Unlock()
		w.subscribed[r], done = true, true
	}
	return done
}

func (w *world) setup(rooms ...room) {
	w.Helper()
	for _, r := range rooms {
		w.await("a setup", func() bool { return w.trySetup(r) })
	}
}

// ask repeats a command until its reply holds the wanted words.
func (w *world) ask(r room, wanted, player, command string, arguments ...string) (reply string) {
	w.Helper()
	w.await(command+" to say "+wanted, func() bool {
		if reply = r.try(r, player, command, arguments...); strings.Contains(reply, wanted) {
			return true
		}
		time.Sleep(500 * time.Millisecond) // the pace that a player is allowed
		return false
	})
	return reply
}

func (w *world) awaitPosts(rooms ...room) {
	w.Helper()
	w.await("a post in every channel", func() bool {
		return !slices.ContainsFunc(rooms, func(r room) bool { return len(r.messages(r)) == 0 })
	})
}

// accusation names every villager of a first daily but one, which is always wrong.
type accusation struct {
	room   room
	player string
	spared int
}

const firstVillage = 5

func (a accusation) suspects() []string {
	return slices.Delete([]string{"Alice", "Bob", "Charles", "Dorothy", "Edith"}, a.spared, a.spared+1)
}

// accuse reports whether the bot said that the accusation counted.
func (w *world) accuse(a accusation) bool {
	if !strings.Contains(a.room.try(a.room, a.player, "accuse", "suspects:"+strings.Join(a.suspects(), " ")), "Not quite") {
		return false
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	w.acknowledged = append(w.acknowledged, a)
	return true
}
