package e2e

import (
	"context"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"werewolf/adapters/terminal"
	"werewolf/bot"
)

// terminalDriver is one screen. A terminal has one player, so each change of player starts a new run.
type terminalDriver struct {
	t    *testing.T
	game game
	run  *terminalRun

	mu       sync.Mutex
	printed  []message
	writes   int
	failNext bool
}

// terminalRun is one call of terminal.Play, and its input.
type terminalRun struct {
	player string
	cancel context.CancelFunc
	lines  chan string
	// reading is signalled when the terminal has answered, and wants another line.
	reading chan struct{}
	ended   chan struct{}
}

func newTerminal(t *testing.T) *terminalDriver { return &terminalDriver{t: t} }

func (d *terminalDriver) test() *testing.T { return d.t }

func (d *terminalDriver) start(g game) func() {
	d.game = g
	d.t.Cleanup(d.stop)
	return d.stop
}

func (d *terminalDriver) stop() {
	if d.run != nil {
		d.run.cancel()
		<-d.run.ended
		d.run = nil
	}
}

func (d *terminalDriver) playAs(player string) {
	d.stop()
	ctx, cancel := context.WithCancel(d.t.Context())
	run := &terminalRun{player, cancel, make(chan string), make(chan struct{}), make(chan struct{})}
	d.run = run
	go func() {
		defer close(run.ended)
		expect(d.t, "Play", terminal.Play(ctx, d.game, terminal.Config{Player: player, In: run, Out: d}), nil)
	}()
	run.awaitPrompt()
}

// deliver starts a run, which begins by doing what is due.
func (d *terminalDriver) deliver() {
	d.playAs(admin)
	d.stop()
}

func (r *terminalRun) Read(p []byte) (int, error) {
	select {
	case r.reading <- struct{}{}:
	case <-r.ended:
	}
	select {
	case line := <-r.lines:
		return copy(p, line+"\n"), nil
	case <-r.ended:
		return 0, io.EOF
	}
}

func (r *terminalRun) awaitPrompt() {
	select {
	case <-r.reading:
	case <-r.ended:
	}
}

var choiceNumber = regexp.MustCompile(`\n?  \[\d+\] `)

// Write gets one whole message at a time.
func (d *terminalDriver) Write(p []byte) (int, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.writes++
	if d.failNext {
		d.failNext = false
		return 0, io.ErrClosedPipe
	}
	heading, body, _ := strings.Cut(strings.TrimSuffix(string(p), "\n\n"), "\n")
	text, choices, _ := strings.Cut(body, "\n\nType a number:")
	m := message{
		id: strconv.Itoa(d.writes), text: text, private: !strings.Contains(heading, "To the channel"),
		labels: choiceNumber.Split(choices, -1)[1:],
	}
	// A number picks among the buttons that were printed last, so only those can be tapped.
	m.tap = func(player, label string) message {
		return room{platform: d}.say(player, strconv.Itoa(slices.Index(m.labels, label)+1))
	}
	d.printed = append(d.printed, m)
	return len(p), nil
}

func (d *terminalDriver) screen() []message {
	d.mu.Lock()
	defer d.mu.Unlock()
	return slices.Clone(d.printed)
}

func (d *terminalDriver) try(_ room, player, command string, arguments ...string) (message, error) {
	if d.run == nil || d.run.player != player {
		d.playAs(player)
	}
	run, before := d.run, len(d.screen())
	select {
	case run.lines <- commandLine(command, arguments):
		run.awaitPrompt()
	case <-run.ended:
	}
	if printed := d.screen()[before:]; len(printed) > 0 {
		return printed[0], nil
	}
	return message{}, fmt.Errorf("no reply to %q", command)
}

func (d *terminalDriver) messages(room) []message {
	return slices.DeleteFunc(d.screen(), func(m message) bool { return m.private })
}

func (*terminalDriver) ids(_ room, player string) (bot.Place, string) {
	return bot.Place{Platform: "terminal", Community: "local", Channel: "terminal"}, strings.ToLower(player)
}

// inject fails the next write, which is the only fault that a terminal has.
func (d *terminalDriver) inject(room, fault) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.failNext = true
}

func (d *terminalDriver) sends() int {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.writes
}
