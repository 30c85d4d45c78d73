package e2e

import (
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"werewolf/storage"
	"werewolf/storage/bolt"
)

// cluster is a Discord and a Slack with many communities, which reach the bot over HTTP or over sockets.
type cluster struct {
	*testing.T
	platforms []remote
	sockets   bool
	balancer  *balancer
	// template is the command that every process repeats.
	template *exec.Cmd
	open     func() (storage.Store, error)
	schedule []string
	rooms    []room
	dailies  map[room]shownVillage
	// pending are the commands under way.
	pending sync.WaitGroup

	mu           sync.Mutex
	subscribed   map[room]bool
	acknowledged []accusation
}

func newCluster(t *testing.T, options serverOptions) *cluster {
	options.unchecked = true
	discord, slack := newDiscord(t, !options.sockets, options), newSlack(t, !options.sockets, options)
	database := filepath.Join(t.TempDir(), "werewolf.db")
	settings := slices.Concat(discord.settings(), slack.settings(), []string{anyPort, "WEREWOLF_STORAGE_PATH=" + database})
	w := &cluster{
		T: t, platforms: []remote{discord, slack}, sockets: options.sockets,
		balancer: newBalancer(t), template: werewolf(t, settings, "serve"), schedule: dueNow(), subscribed: map[room]bool{},
		dailies: map[room]shownVillage{},
		open:    func() (storage.Store, error) { return bolt.Open(database) },
	}
	t.Cleanup(w.pending.Wait)
	return w
}

// start runs a process, and sends it every request.
func (w *cluster) start() *process {
	w.Helper()
	command := exec.Command(w.template.Path, "serve")
	command.Dir, command.Env = w.template.Dir, w.template.Env
	if !w.sockets {
		p := launch(w.T, command)
		w.balancer.use(p)
		return p
	}
	for _, platform := range w.platforms {
		platform.detach()
	}
	p := launch(w.T, command)
	w.attach()
	return p
}

// startFirst is start for the first process.
func (w *cluster) startFirst() *process {
	w.Helper()
	p := w.start()
	w.attach()
	return p
}

func (w *cluster) attach() {
	w.Helper()
	for _, platform := range w.platforms {
		platform.attach(func() string { return w.balancer.url })
	}
}

func (w *cluster) await(what string, holds func() bool) {
	w.Helper()
	await(w.T, what, holds)
}

// newRoom adds a community whose channel is to get one daily.
func (w *cluster) newRoom(p platform) room {
	w.rooms = append(w.rooms, room{p, len(w.rooms) + 1, 0})
	return w.rooms[len(w.rooms)-1]
}

// trySetup makes a room's daily due at once. A setup that was acknowledged is never repeated.
func (w *cluster) trySetup(r room) bool {
	w.mu.Lock()
	done := w.subscribed[r]
	w.mu.Unlock()
	if !done && strings.Contains(r.tryText(admin, "setup", w.schedule...), "gets the daily") {
		w.mu.Lock()
		defer w.mu.Unlock()
		w.subscribed[r], done = true, true
	}
	return done
}

func (w *cluster) setup(rooms ...room) {
	w.Helper()
	for _, r := range rooms {
		w.await("a setup", func() bool { return w.trySetup(r) })
	}
}

// ask repeats a command until its reply holds the wanted words.
func (w *cluster) ask(r room, wanted, player, command string, arguments ...string) (reply string) {
	w.Helper()
	w.await(command+" to say "+wanted, func() bool {
		reply = r.tryText(player, command, arguments...)
		if strings.Contains(reply, wanted) {
			return true
		}
		time.Sleep(500 * time.Millisecond) // the pace that a player is allowed
		return false
	})
	return reply
}

func (w *cluster) awaitPosts(rooms ...room) {
	w.Helper()
	w.await("a post in every channel", func() bool {
		return !slices.ContainsFunc(rooms, func(r room) bool { return len(r.posts()) == 0 })
	})
}

// accusation is a wrong guess at a first daily.
type accusation struct {
	room   room
	player string
	spared int
}

const firstVillage = 5

// readDailies notes the first daily of rooms whose players are to accuse.
func (w *cluster) readDailies(rooms ...room) {
	w.Helper()
	for _, r := range rooms {
		w.dailies[r] = shownVillage(w.ask(r, "5 villagers", "Reader", "today"))
	}
}

// accuse reports whether the bot said that the accusation counted.
func (w *cluster) accuse(a accusation) bool {
	a.room.tryText(a.player, "today")
	if !strings.Contains(a.room.tryText(a.player, "accuse", w.dailies[a.room].wrongGuess(a.spared)), "Not quite") {
		return false
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	w.acknowledged = append(w.acknowledged, a)
	return true
}
