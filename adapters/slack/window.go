package slack

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	slackapi "github.com/slack-go/slack"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

const (
	// windowCacheSize bounds the memory. A window that is evicted while in use is as safe as one that two replicas serve.
	windowCacheSize = 8192
	maxUpdates      = 6 // calls for one reply
	keptHashes      = 8
	maxUnshown      = 20 // lines
	slowText        = "Slack has asked me to slow down. Your move counted, and this window will catch up by itself in a minute or so."
)

var errWindowStale = errors.New("the window could not be brought up to date in time")

// window orders the clicks in one view of a modal, and the updates that answer them.
type window struct {
	mu         sync.Mutex
	turns      int
	played     chan struct{} // closes when the game has answered the last click
	newest     int           // the turn of the newest reply
	superseded chan struct{} // closes when there is a newer one
	unshown    []view.Line   // the notes of the replies so far that the player has yet to see

	writing  sync.Mutex // guards the rest
	hash     string     // after the last update from here
	replaced []string   // those that it follows from, which a quick click may still carry
	resume   time.Time  // the end of a rate limit
	told     bool       // the player knows of it
}

func (a *Adapter) window(id string) *window {
	w := &window{played: make(chan struct{}), superseded: make(chan struct{})}
	close(w.played)
	if known, found, _ := a.windows.PeekOrAdd(id, w); found {
		a.windows.Get(id) // marks it as in use
		return known
	}
	return w
}

// queue numbers a click. The game takes it after the one before, so a later turn has seen a later state.
func (w *window) queue() (turn int, before <-chan struct{}, played chan<- struct{}) {
	w.mu.Lock()
	defer w.mu.Unlock()
	before, w.played = w.played, make(chan struct{})
	w.turns++
	return w.turns, before, w.played
}

// claim makes a turn's reply the one to show, and returns nil if there is a newer one. Turn 0 comes after all so far.
func (w *window) claim(turn int, notes []view.Line) (superseded <-chan struct{}) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.unshown = append(w.unshown, notes...)
	w.unshown = w.unshown[max(0, len(w.unshown)-maxUnshown):]
	if turn == 0 {
		turn = w.turns
	} else if turn < w.newest {
		return nil
	}
	close(w.superseded)
	w.newest, w.superseded = turn, make(chan struct{})
	return w.superseded
}

// withUnshown ends a view with the notes of the replies that it has superseded. shown is to be called once it is up.
func (w *window) withUnshown(v view.View) (_ view.View, shown func()) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if notes := slices.DeleteFunc(slices.Clone(w.unshown), func(note view.Line) bool { return hasLine(v.Lines, note) }); len(notes) > 0 {
		v.Lines = slices.Concat(v.Lines, []view.Line{nil}, notes)
	}
	return v, func() {
		w.mu.Lock()
		defer w.mu.Unlock()
		w.unshown = slices.DeleteFunc(w.unshown, func(note view.Line) bool { return hasLine(v.Lines, note) })
	}
}

func hasLine(lines []view.Line, line view.Line) bool {
	return slices.ContainsFunc(lines, func(own view.Line) bool { return own.Text() == line.Text() })
}

// updateWindow replaces the view that was clicked. It returns neither a view nor an error if the reply is no longer wanted.
func (a *Adapter) updateWindow(ctx context.Context, api *slackapi.Client, in incoming, d *drawing) (*slackapi.ViewResponse, error) {
	if in.source == submission {
		tasks.Sleep(ctx, a.timing.retry) // An update that overtook the acknowledgement would be lost.
	}
	w := a.window(in.view)
	superseded := w.claim(in.turn, d.Notes)
	if superseded == nil {
		return nil, nil
	}
	w.writing.Lock()
	defer w.writing.Unlock()
	open, hash, giveUp := d.Open, in.hash, time.Now().Add(a.timing.catchUp)
	if !d.Board || open == "" || in.source == submission {
		hash = "" // Only a board can be out of date, and drawn again.
	} else if slices.Contains(w.replaced, hash) {
		hash = w.hash
	}
	var shown *slackapi.ViewResponse
	contested, err := false, errWindowStale
	for range maxUpdates {
		if wait := time.Until(w.resume); wait > 0 && w.resume.Before(giveUp) {
			if wait > longestWait && !w.told {
				w.told = true
				a.tellOfWait(ctx, api, in)
			}
			tasks.Await(a.running, time.Until(w.resume), superseded)
		}
		select {
		case <-superseded:
			return nil, nil
		default:
		}
		if time.Now().Before(w.resume) {
			break
		}
		if contested {
			fresh, ok := a.storedBoard(in, open)
			holds := ok && covers(d.View, fresh)
			if !ok || holds && err == nil {
				break
			} else if !holds {
				d.View = fresh
			}
		}
		err = a.tryLayouts(d, func(v view.View) (err error) {
			v, noteShown := w.withUnshown(v)
			if shown, err = api.UpdateViewContext(ctx, in.modal(v, in.depth), "", hash, in.view); err == nil {
				noteShown()
			}
			return err
		})
		switch code := errorCode(err); {
		case err == nil:
			w.replaced = append(w.replaced[max(0, len(w.replaced)-keptHashes):], in.hash, w.hash)
			w.hash, w.told = shown.Hash, false
			// Slack does not tell the hash that won, so an update without one is checked against the store afterwards.
			if !contested || hash != "" || !d.Board {
				return shown, nil
			}
			hash = shown.Hash
		case code == "hash_conflict":
			contested, hash = true, ""
		case code == "not_found" && d.Board: // The player has closed it.
			return nil, nil
		case a.refused(err):
			return nil, err
		default:
			w.resume = time.Now().Add(max(a.classify(err).RetryAfter, a.timing.retry))
		}
	}
	return shown, err
}

// storedBoard asks the game for the board, or the result, as it now stands.
func (a *Adapter) storedBoard(in incoming, open string) (v view.View, ok bool) {
	in.request.ID, in.request.Button, in.request.Options = "", open, nil
	reply := a.await(a.callGame(&in))
	return reply.View, reply.Show == bot.InPlace
}

// covers reports whether a reply has all of a fresh view. It is then the better one, since it may add a hint or a verdict.
func covers(reply, fresh view.View) bool {
	lacksLine := func(line view.Line) bool { return !hasLine(reply.Lines, line) }
	lacksButton := func(button view.Button) bool { return !slices.Contains(slices.Concat(reply.Buttons...), button) }
	return !slices.ContainsFunc(fresh.Lines, lacksLine) && !slices.ContainsFunc(slices.Concat(fresh.Buttons...), lacksButton)
}

// tellOfWait uses views.push, whose limit is apart from that of views.update.
func (a *Adapter) tellOfWait(ctx context.Context, api *slackapi.Client, in incoming) {
	notice := tasks.Notice(slowText)
	if in.canPush() {
		if _, err := a.addView(ctx, api, in, &drawing{View: notice}); err == nil {
			return
		}
	}
	a.showAsMessage(ctx, in, bot.Reply{View: notice})
}
