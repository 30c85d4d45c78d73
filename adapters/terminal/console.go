package terminal

import (
	"io"
	"os"

	"golang.org/x/term"

	"werewolf/bot/view"
)

// console reads lines and prints messages, whether a person or a pipe is at each end.
type console struct {
	input       *pipe
	out         io.Writer
	screen      *os.File // nil unless the output is a terminal that understands escape codes
	bold        bool
	interactive bool // both ends are terminals
}

func newConsole(config Config) *console {
	in, _ := config.In.(*os.File)
	out, _ := config.Out.(*os.File)
	c := &console{input: newPipe(config.In), out: config.Out, interactive: isTerminal(in) && isTerminal(out)}
	if isTerminal(out) && understandsEscapes() {
		c.screen, c.bold = out, !config.Plain
	}
	return c
}

func isTerminal(file *os.File) bool { return file != nil && term.IsTerminal(int(file.Fd())) }

func understandsEscapes() bool { return os.Getenv("TERM") != "dumb" }

func (c *console) print(heading string, message view.View) error {
	_, err := io.WriteString(c.out, layout{width: c.width(), bold: c.bold, keyboard: c.interactive}.draw(heading, message))
	return err
}

// width is the screen's as it is now, or 0 if there is none.
func (c *console) width() int {
	if c.screen == nil {
		return 0
	}
	width, _, err := term.GetSize(int(c.screen.Fd()))
	if err != nil {
		return 0
	}
	return width
}
