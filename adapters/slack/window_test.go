package slack

import (
	"context"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"werewolf/adapters/internal/fakeslack"
	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

// marks is a game with a store. Its board shows the letters tapped so far.
type marks struct {
	*observed
	mu     sync.Mutex
	stored string
	// stall, if set, keeps the reply to "a" back until it closes.
	stall chan struct{}
}

func newMarks() *marks {
	g := &marks{}
	g.observed = &observed{script: func(_ context.Context, q bot.Request) bot.Reply {
		stored := g.store(q.Button)
		if q.Button == "a" && g.stall != nil {
			<-g.stall
		}
		if strings.Contains(stored, "end") {
			return bot.Reply{View: tasks.Notice("Result"), Show: bot.InPlace}
		}
		v := tasks.Notice("Marks:" + stored)
		if q.Button == "hint" {
			v.Notes = []view.Line{{{Text: "A hint"}}}
			v.Lines = append(v.Lines, v.Notes...)
		}
		v.Board, v.Open = true, "open"
		for _, id := range []string{"a", "b", "c", "hint", "end"} {
			v.Buttons = append(v.Buttons, []view.Button{{ID: id, Label: id}})
		}
		return bot.Reply{View: v, Show: bot.InPlace}
	}}
	return g
}

func (g *marks) store(button string) string {
	g.mu.Lock()
	defer g.mu.Unlock()
	if button != "open" && button != "hint" {
		g.stored += button
	}
	return g.stored
}

// tap clicks without waiting for the reply, and returns once the move is stored.
func (g *marks) tap(t *testing.T, r fixture, board fakeslack.Message, label string) {
	t.Helper()
	var clicking sync.WaitGroup
	clicking.Go(func() { _, _ = r.TryClick(ann(), board, label) })
	t.Cleanup(clicking.Wait)
	r.Await("the move", func() bool { return strings.HasSuffix(g.store(""), label) })
}

// hold keeps the next update of a view back until release is called.
func hold(r fixture) (release func()) {
	held := make(chan struct{})
	r.Inject("views.update", fakeslack.Fault{Until: held})
	return func() { close(held) }
}

func awaitUpdates(r fixture, calls int) {
	r.Await("an update", func() bool { return r.Calls("views.update") >= calls })
}

func (g *marks) wantAtLast(t *testing.T, r fixture, board fakeslack.Message, replies int, text string) {
	t.Helper()
	r.Await("every reply", func() bool { return len(g.tally()) == replies })
	now, _ := r.Current(board)
	if wantShown(t, now, text, 0); g.tally()[0] != bot.Shown {
		t.Errorf("the replies ended as %v", g.tally())
	}
}

func TestAWindowSendsOnlyItsNewestView(t *testing.T) {
	g := newMarks()
	r := start(t, overHTTP, g)
	board, release := r.Type(ann(), "play"), hold(r)
	g.tap(t, r, board, "a")
	awaitUpdates(r, 1)
	g.tap(t, r, board, "b")
	g.tap(t, r, board, "c")
	r.Await("the last reply's claim", func() bool {
		w := r.adapter.window(board.ID)
		w.mu.Lock()
		defer w.mu.Unlock()
		return w.newest == 3
	})
	release()
	if g.wantAtLast(t, r, board, 4, "Marks:abc"); r.Calls("views.update") != 2 {
		t.Errorf("%d updates", r.Calls("views.update"))
	}
}

func TestASupersededHintIsStillShown(t *testing.T) {
	g := newMarks()
	r := start(t, overHTTP, g)
	board := r.Type(ann(), "play")
	r.Inject("views.update", fakeslack.Fault{Status: http.StatusTooManyRequests, RetryAfter: time.Second})
	var clicking sync.WaitGroup
	defer clicking.Wait()
	clicking.Go(func() { _, _ = r.TryClick(ann(), board, "hint") })
	awaitUpdates(r, 1)
	g.tap(t, r, board, "a")
	g.wantAtLast(t, r, board, 3, "Marks:a\n\nA hint")
	g.tap(t, r, board, "b")
	g.wantAtLast(t, r, board, 4, "Marks:ab")
}

func TestASlowGameKeepsTheOrderOfTaps(t *testing.T) {
	g := newMarks()
	g.stall = make(chan struct{})
	r := start(t, overHTTP, g)
	board := r.Type(ann(), "play")
	g.tap(t, r, board, "a")
	go func() {
		r.Await("the second tap", func() bool {
			w := r.adapter.window(board.ID)
			w.mu.Lock()
			defer w.mu.Unlock()
			return w.turns == 2
		})
		close(g.stall)
	}()
	g.tap(t, r, board, "b")
	g.wantAtLast(t, r, board, 3, "Marks:ab")
}

func TestARateLimitPutsNoBoardOverAResult(t *testing.T) {
	t.Parallel()
	g := newMarks()
	r := start(t, overHTTP, g)
	board := r.Type(ann(), "play")
	r.Inject("views.update", fakeslack.Fault{Status: http.StatusTooManyRequests, RetryAfter: longestWait + time.Second})
	wantShown(t, r.Click(ann(), board, "a"), slowText, 1)
	g.tap(t, r, board, "b")
	g.tap(t, r, board, "end")
	if g.wantAtLast(t, r, board, 4, "Result"); r.Calls("views.push") != 1 || r.Calls("chat.postEphemeral") != 0 {
		t.Errorf("the player was told %d times, and got %d messages", r.Calls("views.push"), r.Calls("chat.postEphemeral"))
	}
}

func TestAShutdownEndsAWindowsWait(t *testing.T) {
	g := newMarks()
	r := start(t, overHTTP, g, func(w *timing) { w.catchUp = 2 * time.Hour })
	r.Inject("views.update", fakeslack.Fault{Status: http.StatusTooManyRequests, RetryAfter: time.Hour})
	r.Click(ann(), r.Type(ann(), "play"), "a")
	g.want(t, r, bot.Shown, bot.FellBack)
	wantShown(t, r.SeenBy(ann())[0], "Marks:a", -1)
}

func TestTwoReplicasLeaveTheStoredStateOnShow(t *testing.T) {
	for second, want := range map[string]string{"b": "Marks:ab", "end": "Result"} {
		for _, late := range []string{"call", "game"} {
			t.Run(second+"/"+late, func(t *testing.T) {
				g := newMarks()
				g.stall = make(chan struct{})
				r := start(t, overHTTP, g)
				board, release := r.Type(ann(), "play"), func() { close(g.stall) }
				if late == "call" {
					release()
					release = hold(r)
				}
				if g.tap(t, r, board, "a"); late == "call" {
					awaitUpdates(r, 1)
				}
				startOn(t, r.Server, overHTTP, g).Click(ann(), board, second)
				release()
				g.wantAtLast(t, r, board, 3, want)
			})
		}
	}
}

func TestARedrawThatLandsLateIsCorrected(t *testing.T) {
	g := newMarks()
	r := start(t, overHTTP, g)
	board := r.Type(ann(), "play")
	fresh := r.Click(ann(), board, "a")
	startOn(t, r.Server, overHTTP, g)
	r.Inject("views.update", fakeslack.Fault{}) // the one that conflicts
	release := hold(r)
	g.tap(t, r, board, "b")
	awaitUpdates(r, 3)
	r.DeliverTo(r.appURL)
	r.Click(ann(), fresh, "c")
	release()
	g.wantAtLast(t, r, board, 4, "Marks:abc")
}

func TestAConflictKeepsAHint(t *testing.T) {
	g := newMarks()
	r := start(t, overHTTP, g)
	board := r.Type(ann(), "play")
	r.Click(ann(), board, "a")
	startOn(t, r.Server, overHTTP, g).Click(ann(), board, "hint")
	g.wantAtLast(t, r, board, 3, "Marks:a\nA hint")
}
