package month

import (
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"werewolf/adapters/terminal"
	"werewolf/storage"
)

// terminalChat is a keyboard and a screen at which players take turns, each in a run of their own.
type terminalChat struct {
	w      *world
	game   host
	seated string
	typed  chan string
	// waiting is signalled when the terminal has answered, and wants another line.
	waiting chan struct{}
	ended   chan error
	choice  *regexp.Regexp
	posts   []message

	mu     sync.Mutex
	screen strings.Builder
}

func newTerminal(w *world) chat {
	return &terminalChat{w: w, waiting: make(chan struct{}), ended: make(chan error, 1), choice: regexp.MustCompile(`\[\d+\] ([^\[\n]+)`)}
}

func (*terminalChat) community() storage.CommunityID {
	return storage.NewCommunityID("terminal", "local")
}

func (c *terminalChat) Read(p []byte) (int, error) {
	c.waiting <- struct{}{}
	line, more := <-c.typed
	if !more {
		return 0, io.EOF
	}
	return copy(p, line+"\n"), nil
}

func (c *terminalChat) Write(p []byte) (int, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.screen.Write(p)
}

func (c *terminalChat) start(game host) func() {
	c.game = game
	return c.leave
}

func (c *terminalChat) leave() {
	if c.seated != "" {
		c.seated = ""
		close(c.typed)
		c.w.ok(<-c.ended)
	}
}

func (c *terminalChat) sit(player string) {
	c.leave()
	c.seated, c.typed = player, make(chan string)
	go func() {
		c.ended <- terminal.Play(c.w.Context(), c.game, terminal.Config{Player: player, In: c, Out: c})
	}()
	c.await()
}

// deliver starts a run, which begins by doing what is due.
func (c *terminalChat) deliver() {
	c.sit(admin)
	c.leave()
}

func (c *terminalChat) public() []message { return c.posts }

func (c *terminalChat) say(player, command string, options ...string) message {
	if c.seated != player {
		c.sit(player)
	}
	c.typed <- command + " " + strings.Join(options, " ")
	printed := c.await()
	if len(printed) == 0 {
		c.w.Fatalf("no reply to %q", command)
	}
	return printed[0]
}

// await reads the messages that are printed before the next prompt.
func (c *terminalChat) await() (printed []message) {
	select {
	case <-c.waiting:
	case err := <-c.ended:
		c.seated = ""
		c.w.Fatalf("the terminal ended: %v", err)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, block := range strings.Split("\n"+c.screen.String(), "\n── ")[1:] {
		heading, body, _ := strings.Cut(block, "\n")
		text, choices, _ := strings.Cut(body, "Type a number:")
		m := message{text: text}
		for _, match := range c.choice.FindAllStringSubmatch(choices, -1) {
			m.labels = append(m.labels, strings.TrimSpace(match[1]))
		}
		m.tap = func(player, label string) message {
			return c.say(player, strconv.Itoa(slices.Index(m.labels, label)+1))
		}
		printed = append(printed, m)
		if strings.HasPrefix(heading, "To the channel") {
			c.posts = append(c.posts, m)
		}
	}
	c.screen.Reset()
	return printed
}
