package terminal

import (
	"bufio"
	"errors"
	"io"
	"os"

	"golang.org/x/term"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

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

const maxLine = 4096

var errLineTooLong = errors.New("line too long")

// pipe reads lines of UTF-8, or of UTF-16 after a byte-order mark, as PowerShell writes them.
type pipe struct {
	reader  *bufio.Reader
	started bool
}

func newPipe(source io.Reader) *pipe {
	return &pipe{reader: bufio.NewReaderSize(source, maxLine)}
}

// readLine skips an overlong line whole, without holding it, and returns errLineTooLong.
func (p *pipe) readLine() (string, error) {
	if !p.started {
		p.started = true
		first, err := p.reader.Peek(1)
		if err != nil {
			return "", err
		}
		// The decoder waits for three bytes, so it is used only where a mark may follow.
		if first[0] >= 0xEF {
			p.reader = bufio.NewReaderSize(transform.NewReader(p.reader, unicode.BOMOverride(transform.Nop)), maxLine)
		}
	}

	line, more, err := p.reader.ReadLine()
	if !more {
		return string(line), err
	}
	for more {
		if _, more, err = p.reader.ReadLine(); err != nil && !errors.Is(err, io.EOF) {
			return "", err
		}
	}
	return "", errLineTooLong
}
