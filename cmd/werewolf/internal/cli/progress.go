package cli

import (
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// progressDelay keeps the bar out of a short run, such as one piped to head.
const progressDelay = 500 * time.Millisecond

// progress is a bar on standard error. A nil one shows nothing.
type progress struct {
	bar     *progressbar.ProgressBar
	started time.Time
	done    int
	shown   bool
}

// terminalProgress returns nil unless stderr is a terminal.
func terminalProgress(stderr io.Writer, count int) *progress {
	if !isTerminal(stderr) {
		return nil
	}
	return newProgress(stderr, count)
}

func newProgress(out io.Writer, count int) *progress {
	bar := progressbar.NewOptions(count,
		progressbar.OptionSetWriter(out),
		progressbar.OptionShowCount(),
		progressbar.OptionSetWidth(30),
		progressbar.OptionThrottle(100*time.Millisecond),
		progressbar.OptionClearOnFinish(),
	)
	bar.StartWithoutRender()
	return &progress{bar: bar, started: time.Now()}
}

// A bar that cannot be drawn is no reason to stop the work, so its errors are dropped.
func (p *progress) advance() {
	if p == nil {
		return
	}
	p.done++
	if time.Since(p.started) >= progressDelay {
		p.shown = true
		_ = p.bar.Set(p.done)
	}
}

func (p *progress) clear() {
	if p != nil && p.shown {
		_ = p.bar.Clear()
	}
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}
