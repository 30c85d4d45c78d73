package terminal

import (
	"errors"
	"fmt"
	"io"
	"os"

	"golang.org/x/term"

	"werewolf/adapters/internal/notice"
	"werewolf/bot/view"
)

// console hides whether a person or a pipe is at each end.
type console struct {
	out    io.Writer
	screen *os.File // nil unless the output is a terminal
	bold   bool

	// Either editor or pipe is set.
	editor *term.Terminal
	pipe   *pipe
	close  func()
}

func openConsole(config Config, commands []string) (*console, error) {
	in, _ := config.In.(*os.File)
	out, _ := config.Out.(*os.File)
	keyboard, screen := asTerminal(in), asTerminal(out)
	c := &console{out: config.Out, screen: screen, bold: screen != nil && !config.Plain, close: func() {}}
	if keyboard == nil || screen == nil {
		c.pipe = newPipe(config.In)
		return c, nil
	}

	state, err := term.MakeRaw(int(keyboard.Fd()))
	if err != nil {
		return nil, fmt.Errorf("cannot take over the terminal (%w): pipe the commands in instead", err)
	}
	c.close = func() {
		// Both fail only once the terminal is gone.
		_ = term.Restore(int(keyboard.Fd()), state)
		_, _ = io.WriteString(screen, "\n")
	}
	c.useEditor(keyboard, commands)
	return c, nil
}

// useEditor sends all output through the editor, which lifts the line being typed out of the way.
func (c *console) useEditor(keyboard io.Reader, commands []string) {
	editor := term.NewTerminal(struct {
		io.Reader
		io.Writer
	}{keyboard, c.out}, "> ")
	editor.AutoCompleteCallback = func(line string, cursor int, key rune) (string, int, bool) {
		if key != '\t' {
			return "", 0, false
		}
		completed, choices := complete(line[:cursor], commands)
		if choices != "" {
			// A broken terminal shows up on the next read.
			_ = c.print("", notice.Text(choices))
		}
		return completed + line[cursor:], len(completed), true
	}
	c.editor, c.out = editor, editor
}

// asTerminal returns nil unless file is a terminal that understands escape codes.
func asTerminal(file *os.File) *os.File {
	if file == nil || !term.IsTerminal(int(file.Fd())) || os.Getenv("TERM") == "dumb" {
		return nil
	}
	return file
}

func (c *console) interactive() bool { return c.editor != nil }

func (c *console) readLine() (string, error) {
	if c.editor == nil {
		return c.pipe.readLine()
	}
	c.measure()
	line, err := c.editor.ReadLine()
	if errors.Is(err, term.ErrPasteIndicator) {
		return line, nil
	}
	return line, err
}

func (c *console) print(heading string, message view.View) error {
	_, err := io.WriteString(c.out, layout{width: c.measure(), bold: c.bold}.draw(heading, message))
	return err
}

// measure returns the screen's width as it is now, or 0 if there is none, and tells the editor.
func (c *console) measure() int {
	if c.screen == nil {
		return 0
	}
	width, height, err := term.GetSize(int(c.screen.Fd()))
	if err != nil || width == 0 {
		return 0
	}
	if c.editor != nil {
		// It only redraws the prompt, and a broken terminal shows up on the next write.
		_ = c.editor.SetSize(width, height)
	}
	return width
}
