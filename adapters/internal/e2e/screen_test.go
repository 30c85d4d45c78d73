//go:build unix

package e2e

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
	"golang.org/x/term"

	"werewolf/adapters/terminal"
	"werewolf/bot"
	"werewolf/bot/view"
	"werewolf/storage/bolt"
)

const (
	keyUp    = "\x1b[A"
	keyDown  = "\x1b[B"
	keyPgDn  = "\x1b[6~"
	keyEsc   = "\x1b[27u"
	keyCtrlC = "\x03"
	keyCtrlD = "\x04"
)

// pseudoTerminal runs terminal.Play on a real pseudo-terminal, and emulates the screen at its other end.
type pseudoTerminal struct {
	t           *testing.T
	master, tty *os.File
	before      *term.State
	ended       chan struct{}
	err         error

	mu       sync.Mutex
	emulator *vt.Emulator
	raw      strings.Builder
}

func openPseudoTerminal(t *testing.T, game terminal.Game, config terminal.Config) *pseudoTerminal {
	t.Helper()
	master, tty, err := pty.Open()
	must(t, err)
	must(t, pty.Setsize(master, &pty.Winsize{Cols: 80, Rows: 24}))
	p := &pseudoTerminal{t: t, master: master, tty: tty, ended: make(chan struct{}), emulator: vt.NewEmulator(80, 24)}
	p.before, err = term.GetState(int(tty.Fd()))
	must(t, err)
	var copying sync.WaitGroup
	copying.Go(func() { _, _ = io.Copy(io.Discard, p.emulator) }) // its answers to queries
	copying.Go(func() {
		_, _ = io.Copy(p, master) // fails once the other end is closed
		p.emulator.InputPipe().(io.Closer).Close()
	})
	config.Player, config.In, config.Out = "Robin", tty, tty
	go func() {
		defer close(p.ended)
		p.err = terminal.Play(context.Background(), game, config)
	}()
	t.Cleanup(func() {
		p.press(keyCtrlD)
		if t.Failed() {
			p.press(keyCtrlC)
		}
		<-p.ended
		tty.Close()
		copying.Wait()
		master.Close()
	})
	return p
}

func (p *pseudoTerminal) Write(data []byte) (int, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.raw.Write(data)
	return p.emulator.Write(data)
}

func (p *pseudoTerminal) press(keys string) {
	_, err := p.master.WriteString(keys)
	must(p.t, err)
}

func (p *pseudoTerminal) shown() (screen, raw string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.emulator.String(), p.raw.String()
}

// see waits until the screen matches every pattern at once.
func (p *pseudoTerminal) see(patterns ...string) (screen string) {
	p.t.Helper()
	for deadline := time.Now().Add(10 * time.Second); ; time.Sleep(5 * time.Millisecond) {
		screen, _ = p.shown()
		missing := ""
		for _, pattern := range patterns {
			if !regexp.MustCompile(pattern).MatchString(screen) {
				missing = pattern
			}
		}
		if regexp.MustCompile(`\b[Tt]ap\b`).MatchString(screen) {
			p.t.Fatalf("a keyboard has nothing to tap:\n%s", screen)
		}
		if missing == "" {
			return screen
		}
		if time.Now().After(deadline) {
			p.t.Fatalf("no %q in\n%s", missing, screen)
		}
	}
}

func (p *pseudoTerminal) resize(columns, rows uint16) {
	// The emulator panics on the rest of a frame that was drawn for more rows, so the output must stop first.
	for before, now := "", "?"; now != before; time.Sleep(100 * time.Millisecond) {
		before = now
		_, now = p.shown()
	}
	p.mu.Lock()
	p.emulator.Resize(int(columns), int(rows))
	p.mu.Unlock()
	must(p.t, pty.Setsize(p.master, &pty.Winsize{Cols: columns, Rows: rows}))
	// The test is not in the terminal's process group, which is all that the kernel tells.
	must(p.t, syscall.Kill(os.Getpid(), syscall.SIGWINCH))
}

func (p *pseudoTerminal) wantRestored() {
	p.t.Helper()
	<-p.ended
	after, err := term.GetState(int(p.tty.Fd()))
	must(p.t, err)
	expect(p.t, "the terminal's modes", *after, *p.before)
	await(p.t, "the normal screen", func() bool {
		p.mu.Lock()
		defer p.mu.Unlock()
		return !p.emulator.IsAltScreen()
	})
}

// gameOn is a community whose first daily is behind it, at noon on a day of one week.
func gameOn(t *testing.T, day time.Weekday, seed uint64) *bot.Bot {
	t.Helper()
	store, err := bolt.Open(filepath.Join(t.TempDir(), "play.db"))
	must(t, err)
	t.Cleanup(func() { store.Close() })
	now := time.Date(2030, 1, 5+int(day), 12, 0, 0, 0, time.UTC)
	game := bot.New(store, bot.Options{Now: func() time.Time { return now }, Seed: func() uint64 { return seed }, Unlimited: true})
	must(t, terminal.Play(t.Context(), game, terminal.Config{Player: "Robin", In: strings.NewReader("play\nhint\n"), Out: io.Discard}))
	now = now.AddDate(0, 0, 1)
	return game
}

func lettersOf(text string) string {
	return regexp.MustCompile(`[^\pL\pN]`).ReplaceAllString(text, "")
}

func TestScreenFitsEveryDay(t *testing.T) {
	t.Setenv("TERM", "xterm-256color")
	for day := time.Sunday; day <= time.Saturday; day++ {
		t.Run(day.String(), func(t *testing.T) {
			game := &boardRecorder{Bot: gameOn(t, day, 1)}
			p := openPseudoTerminal(t, game, terminal.Config{})
			screen := p.see(`^Werewolf Daily #2 · `+day.String()[:3], `Space marks`, `Type help or quit`)
			t.Log("\n" + screen)
			// The title and the rule, then the statements, are a board's first two paragraphs.
			paragraphs := 0
			for _, line := range game.last().Lines {
				if len(line) == 0 {
					paragraphs++
				}
				if paragraphs == 2 {
					break
				}
				if !strings.Contains(lettersOf(screen), lettersOf(line.Text())) {
					t.Errorf("%q is out of view", line.Text())
				}
			}
		})
	}
}

// boardRecorder keeps the last reply, and panics on demand.
type boardRecorder struct {
	*bot.Bot
	reply atomic.Pointer[bot.Reply]
}

func (r *boardRecorder) Handle(ctx context.Context, request bot.Request) bot.Reply {
	if request.Text == "panic" {
		panic("asked for by the test")
	}
	reply := r.Bot.Handle(ctx, request)
	r.reply.Store(&reply)
	return reply
}

func (r *boardRecorder) last() view.View { return r.reply.Load().View }

func TestScreenPlaysByKeys(t *testing.T) {
	t.Setenv("TERM", "xterm-256color")
	p := openPseudoTerminal(t, gameOn(t, time.Monday, 1), terminal.Config{})
	name := regexp.MustCompile(`▸❔ +(\pL+)`).FindStringSubmatch(p.see(`▸`, `3 accusations left`, `Tab to Accuse`))[1]
	_, raw := p.shown()
	expect(t, "a villager has a colour", strings.Contains(raw, "48;"), true)

	p.press("accuse " + name[:3] + "\t")
	p.see(`> accuse ` + name)
	p.press("\x15" + keyDown + keyUp + "  ")
	expect(t, "titles", strings.Count(p.see(`▸🐺 +`+name), "Werewolf Daily #2"), 1)
	p.press("\t\r")
	p.see(`Not quite`, `2 accusations left`)

	p.press("help\r")
	p.see(`Esc goes back`, `accuse`)
	p.press(keyEsc)
	p.see(`🐺 +`+name, `2 accusations left`)

	p.resize(40, 10)
	p.see(`▸❔`, `▼ PgDn`, `\[Accuse\]`)
	p.press(strings.Repeat(keyPgDn, 9))
	p.see(`▲ PgUp`, `2 accusations left`)
	p.resize(100, 40)
	p.see(`^Werewolf Daily #2`, `2 accusations left`, `Type help or quit`)

	p.press("quit\r")
	p.wantRestored()
	must(t, p.err)
}

func TestScreenGivesVerdictsByKeys(t *testing.T) {
	t.Setenv("TERM", "xterm-256color")
	game := newRecordingBot(t)
	game.pictured.Store(true)
	p := openPseudoTerminal(t, game, terminal.Config{})
	p.see(`Type help or quit`)
	p.press("new kind:inquest villagers:12\r")
	p.see(`▸\[Play\]`)
	p.press("\r")
	p.see(`Tab to 🙂 Human`, `3 tries left`)
	v := game.practice(t, room{platform: newTerminal(t)})
	at := slices.IndexFunc(v.names, func(name string) bool {
		return regexp.MustCompile(`▸❔ +` + name).MatchString(p.see(`▸❔`))
	})
	give := func(next verdict) {
		to := slices.Index(v.names, next.name)
		p.press(strings.Repeat(keyDown, max(0, to-at)) + strings.Repeat(keyUp, max(0, at-to)) + " \t")
		at = to
		if next.wolf {
			p.press("\t")
		}
		p.press("\r")
	}
	give(v.chain[0].opposite())
	p.see(`▸❔ +`+v.chain[0].name, `does not follow`, `2 tries left`)
	p.resize(80, 12)
	for _, next := range v.chain[:len(v.chain)-1] {
		give(next)
		p.see(`▸(🙂|🐺) +` + next.name + ` +(New|No testimony)`)
	}
	give(v.chain[len(v.chain)-1])
	p.see(`Solved`)
}

func TestScreenWithoutColour(t *testing.T) {
	t.Setenv("TERM", "xterm-256color")
	p := openPseudoTerminal(t, gameOn(t, time.Monday, 1), terminal.Config{Plain: true})
	p.see(`▸`, `Space marks`)
	_, raw := p.shown()
	expect(t, "a style", regexp.MustCompile(`\x1b\[[1-9][\d;]*m`).FindString(raw), "")
	p.press(keyCtrlC)
	p.wantRestored()
	must(t, p.err)
}

func TestScreenIsRestoredAfterAPanic(t *testing.T) {
	t.Setenv("TERM", "xterm-256color")
	p := openPseudoTerminal(t, &boardRecorder{Bot: gameOn(t, time.Monday, 1)}, terminal.Config{})
	p.see(`Space marks`)
	p.press("panic\r")
	p.wantRestored()
	expect(t, "the error is the panic", errors.Is(p.err, tea.ErrProgramPanic), true)
}

func TestLineByLineSendsNoEscapeCodes(t *testing.T) {
	for name, config := range map[string]terminal.Config{"dumb": {}, "xterm": {Plain: true, LineByLine: true}} {
		t.Run(name, func(t *testing.T) {
			t.Setenv("TERM", name)
			p := openPseudoTerminal(t, gameOn(t, time.Monday, 1), config)
			p.see(`Press Play`, `\[1\] Play`)
			p.press("1\r")
			p.see(`Press a name`)
			_, raw := p.shown()
			expect(t, "escape codes", strings.Count(raw, "\x1b"), 0)
		})
	}
}
