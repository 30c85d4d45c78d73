package smoketest

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode/utf16"

	"werewolf/bot"
	"werewolf/bot/view"
)

const (
	callTimeout = 30 * time.Second
	// maxWait covers Slack's strictest limit, of one search a minute.
	maxWait  = 70 * time.Second
	maxTries = 3
)

// Platform can also take a message back.
type Platform interface {
	bot.Platform
	Delete(ctx context.Context, post bot.Post, message string) error
}

// Result is what became of one sample.
type Result struct {
	// Worked lists the steps that did, such as "posted".
	Worked []string
	// Problems each name a step, and hold the platform's error.
	Problems []error
}

func (r *Result) note(done, step string, err error) {
	if err == nil {
		r.Worked = append(r.Worked, done)
		return
	}
	if failure, ok := errors.AsType[*bot.DeliveryError](err); ok && failure.Err != nil {
		err = failure.Err
		if failure.Advice != "" && failure.Fault != bot.Busy && failure.Fault != bot.Unsure {
			err = fmt.Errorf("%w. The bot would say: %s", err, failure.Advice)
		}
	}
	r.Problems = append(r.Problems, fmt.Errorf("could not %s: %w", step, err))
}

// Try posts, edits, finds and deletes a sample. If ctx ends, it skips to the deleting.
// warnings must be the log of the platform's adapter.
func Try(ctx context.Context, platform Platform, warnings *Warnings, place bot.Place, sample Sample) (result Result) {
	key := rand.Text()[:12]
	post := bot.Post{Place: place, Key: key, View: stamp(sample.View, key, "Posted.")}
	started := time.Now()
	warnings.take()

	var message string
	err := call(ctx, func(ctx context.Context) (err error) {
		message, err = platform.Send(ctx, post)
		return err
	})
	result.note("posted", "post it", err)
	find := func(ctx context.Context) (found string, err error) {
		err = call(ctx, func(ctx context.Context) (err error) {
			found, err = platform.Find(ctx, post, started)
			return err
		})
		return found, err
	}
	cleanup := context.WithoutCancel(ctx)

	switch failure, _ := errors.AsType[*bot.DeliveryError](err); {
	case err == nil:
		if ctx.Err() == nil {
			post.View = stamp(sample.View, key, "Edited.")
			result.note("edited", "edit it", call(ctx, func(ctx context.Context) error { return platform.Edit(ctx, post, message) }))
		}
		if ctx.Err() == nil {
			found, err := find(ctx)
			if err == nil && found == "" {
				err = errors.New("it is not in the channel's history")
			}
			result.note("found", "find it", err)
		}
		logged := warnings.take()
		if post.View.Picture != nil {
			result.note("picture accepted", "show its picture", warningAbout("picture", logged))
		}
		if err := warningAbout("layout", logged); err != nil || post.View.Board {
			result.note("layout accepted", "use its layout, so players get a plainer one", err)
		}
	case failure != nil && failure.Fault != bot.Unsure:
		return result
	default:
		if message, _ = find(cleanup); message == "" {
			result.Problems = append(result.Problems, errors.New("it may have been posted all the same: delete it by hand if you see it"))
			return result
		}
	}
	err = call(cleanup, func(ctx context.Context) error { return platform.Delete(ctx, post, message) })
	result.note("deleted", "delete it, so delete it by hand", err)
	return result
}

// TryDirect sends a player a direct message, which stays.
func TryDirect(ctx context.Context, messenger bot.Messenger, place bot.Place, player string) (result Result) {
	message := bot.Direct{Platform: place.Platform, Community: place.Community, Player: player, Key: rand.Text()[:12]}
	message.View.Lines = []view.Line{{{Text: "Werewolf test: reminders can reach you."}}}
	result.note("sent", "send it", call(ctx, func(ctx context.Context) error { return messenger.SendDirect(ctx, message) }))
	return result
}

// call waits out a rate limit until ctx ends. A call under way is finished, so that its effect is known.
func call(ctx context.Context, do func(context.Context) error) error {
	for try := 1; ; try++ {
		callCtx, cancel := context.WithTimeout(context.WithoutCancel(ctx), callTimeout)
		err := do(callCtx)
		cancel()
		failure, ok := errors.AsType[*bot.DeliveryError](err)
		if !ok || failure.Fault != bot.Busy || failure.RetryAfter > maxWait || try == maxTries {
			return err
		}
		select {
		case <-time.After(max(failure.RetryAfter, time.Second)):
		case <-ctx.Done():
			return err
		}
	}
}

// stamp marks a view as a test. Its own first line and button ids keep a search from taking a real
// post for it, and a tap from reaching a real puzzle.
func stamp(v view.View, key, state string) view.View {
	v.Lines = slices.Concat([]view.Line{{{Text: "Werewolf test " + key + ", about to be deleted."}}, {{Text: state}}}, v.Lines)
	for !fits(v) {
		v.Lines = v.Lines[:len(v.Lines)-1]
	}
	for i, line := range v.Lines {
		v.Lines[i] = slices.Clone(line)
	}
	rows := make([][]view.Button, len(v.Buttons))
	for i, row := range v.Buttons {
		for j, button := range row {
			id := fmt.Sprintf("test-%s-%d-%d", key, i, j)
			id += strings.Repeat("-", max(0, len(button.ID)-len(id)))
			for _, line := range v.Lines {
				if at := slices.IndexFunc(line, func(run view.Run) bool { return run.Button == button.ID }); at >= 0 {
					line[at].Button = id
				}
			}
			button.ID = id
			rows[i] = append(rows[i], button)
		}
	}
	v.Buttons = rows
	return v
}

func fits(v view.View) bool {
	return len(v.Lines) <= view.MaxLines && len(utf16.Encode([]rune(v.Text()))) <= view.MaxText
}

// Warnings collects an adapter's log. An adapter drops a picture or a layout rather than fail, and says so only there.
type Warnings struct {
	mu    sync.Mutex
	lines []string
}

// Logger is for the adapter.
func (w *Warnings) Logger() *slog.Logger {
	return slog.New(slog.NewTextHandler(w, &slog.HandlerOptions{
		Level: slog.LevelWarn,
		ReplaceAttr: func(_ []string, attr slog.Attr) slog.Attr {
			if attr.Key == slog.TimeKey || attr.Key == slog.LevelKey {
				return slog.Attr{}
			}
			return attr
		},
	}))
}

// Write takes one line of the log.
func (w *Warnings) Write(line []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.lines = append(w.lines, strings.TrimSpace(string(line)))
	return len(line), nil
}

func (w *Warnings) take() (lines []string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	lines, w.lines = w.lines, nil
	return lines
}

func warningAbout(word string, logged []string) error {
	for _, line := range logged {
		if strings.Contains(line, word) {
			return errors.New(line)
		}
	}
	return nil
}
