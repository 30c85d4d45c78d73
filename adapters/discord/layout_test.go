package discord

import (
	"context"
	"fmt"
	"math"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"werewolf/adapters/internal/fakediscord"
	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

// board has a button for each villager, whose testimony has that many letters, and one more.
func board(villagers, letters int) view.View {
	v := tasks.Notice("Title")
	for i := range villagers {
		name := fmt.Sprint("V", i)
		v.Lines = append(v.Lines, view.Line{{Text: name, Button: name}}, view.Line{{Text: strings.Repeat("*", letters)}})
		if i%view.MaxButtonsPerRow == 0 {
			v.Buttons = append(v.Buttons, nil)
		}
		v.Buttons[i/view.MaxButtonsPerRow] = append(v.Buttons[i/view.MaxButtonsPerRow], view.Button{ID: name, Label: name})
	}
	v.Buttons = append(v.Buttons, []view.Button{{ID: "hint", Label: "Hint"}})
	return v
}

// observed is a game that notes what became of its replies.
type observed struct {
	script
	outcomes chan bot.ReplyOutcome
}

func observe(handle func(bot.Request) bot.Reply) observed {
	return observed{script{handle: handle}, make(chan bot.ReplyOutcome, 100)}
}

func (o observed) Replied(_ string, outcome bot.ReplyOutcome) { o.outcomes <- outcome }

// expectOutcome waits for one more reply to be counted.
func (r *fixture) expectOutcome(want bot.ReplyOutcome) {
	r.t.Helper()
	outcomes := r.adapter.game.(observed).outcomes
	r.Await("a reply to be counted", func() bool { return len(outcomes) > 0 })
	expect(r.t, "outcome", <-outcomes, want)
}

// expectNoMoreOutcomes stops the adapter.
func (r *fixture) expectNoMoreOutcomes() {
	r.t.Helper()
	expect(r.t, "Run", r.stop(), nil)
	expect(r.t, "further outcomes", len(r.adapter.game.(observed).outcomes), 0)
}

func TestABoardIsArrangedWhereItFits(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	for i, c := range []struct {
		villagers, letters int
		picture, beside    bool
	}{
		{4, 10, false, true}, {12, 10, false, true}, {12, 10, true, true}, {13, 10, false, false},
		{10, 197, false, true}, {10, 199, false, false},
	} {
		post := daily(channel, fmt.Sprint(i))
		post.View, post.Mention = board(c.villagers, c.letters), "7"
		if c.picture {
			post.View.Picture = picture()
		}
		id := r.send(post)
		expect(t, "Edit", r.adapter.Edit(t.Context(), post, id), nil) // which arranges a post that notifies
		m, about := r.last(), fmt.Sprint(c)
		expect(t, about+": whole", m.Text == post.View.Text() && len(m.Buttons) == c.villagers+1 && m.Mention == post.Mention, true)
		expect(t, about+": beside", strings.HasPrefix(m.Buttons[1].Beside, "V1\n"), c.beside)
		found, _ := r.adapter.Find(t.Context(), post, time.Now().Add(-time.Hour))
		expect(t, about+": found", found, id)
	}
	expect(t, "log", r.log.String(), "")
}

func TestSeveralButtonsStandUnderTheirLine(t *testing.T) {
	v := board(2, 1)
	v.Lines = []view.Line{{{Text: "a", Button: "V0"}, {Text: "b", Button: "V1"}}, {{Text: "c"}}}
	var kinds []int
	for _, c := range flatten(format{}.drafts(v)[0].Components) {
		kinds = append(kinds, int(c.Type))
	}
	expect(t, "components", fmt.Sprint(kinds), "[17 10 1 2 2 10 1 2]")
}

func TestEveryWayToReplySurvivesARefusedLayout(t *testing.T) {
	for name, patience := range map[string]time.Duration{"prompt": time.Minute, "deferred": 0} {
		t.Run(name, func(t *testing.T) {
			overBoth(t, func(t *testing.T, build func(Game) *fixture) {
				r := build(observe(func(request bot.Request) bot.Reply {
					if request.Command == "accuse" {
						return bot.Reply{View: withButton("An older board", "Mark")}
					}
					time.Sleep(20 * time.Millisecond)
					return bot.Reply{View: board(3, 5), Show: bot.InPlace}
				}))
				r.afterALostLayout().adapter.timing.answer = patience
				r.serve().send(daily(channel, "a"))
				arranged := r.ann.Run("help")
				r.expectOutcome(bot.Shown)
				for _, want := range []bot.ReplyOutcome{bot.Shown, bot.FellBack} {
					older := r.ann.Run("accuse", "suspects:x")
					r.expectOutcome(bot.Shown)
					if want == bot.FellBack {
						expect(t, "warned", strings.Contains(r.log.String(), "layout"), false)
						r.RefuseLayouts()
					}
					for way, reply := range map[string]fakediscord.Message{
						"command": r.ann.Run("help"), "post": r.ann.Click(r.last(), "Play"),
						"older board": r.ann.Click(older, "Mark"), "arranged board": r.ann.Click(arranged, "V0"),
					} {
						expect(t, way+": text", reply.Text, board(3, 5).Text())
						expect(t, way+": private", reply.Private, true)
						expect(t, way+": beside", reply.Buttons[0].Beside != "", want == bot.Shown)
						r.expectOutcome(want)
					}
				}
				expectIn(t, r.log.String(), "level=WARN msg=\"Discord refused a layout")
				r.expectNoMoreOutcomes()
			})
		})
	}
}

// afterALostLayout makes layouts go by a call over HTTP too.
func (r *fixture) afterALostLayout() *fixture {
	r.adapter.layouts.callBackUntil.Store(math.MaxInt64)
	return r
}

func TestALostHTTPResponseMakesLaterLayoutsFallBack(t *testing.T) {
	t.Parallel()
	server := fakediscord.Start(t, fakediscord.Options{})
	var villagers atomic.Int32
	r := newFixture(t, server, Config{PublicKey: server.PublicKey()}, observe(func(bot.Request) bot.Reply {
		return bot.Reply{View: board(3+int(villagers.Load()), 5)}
	})).serve()
	for range 3 {
		r.ann.Run("help")
		r.expectOutcome(bot.Shown)
	}
	expect(t, "calls", r.Calls(fakediscord.Callback)+r.Calls(fakediscord.FetchReply), 1)
	r.Inject(fakediscord.Fault{Route: fakediscord.FetchReply, Status: 404, Code: 10015, Times: -1})
	villagers.Add(1)
	r.ann.Run("help")
	r.expectOutcome(bot.Lost)
	r.RefuseLayouts()
	expect(t, "board", r.ann.Run("help").Text, board(4, 5).Text())
	r.expectOutcome(bot.FellBack)
}

func TestABoardGoesInTheHTTPResponseWhileCallsFail(t *testing.T) {
	t.Parallel()
	server := fakediscord.Start(t, fakediscord.Options{})
	r := newFixture(t, server, Config{PublicKey: server.PublicKey()}, observe(func(bot.Request) bot.Reply {
		return bot.Reply{View: board(3, 5)}
	})).afterALostLayout().serve()
	for _, fault := range []fakediscord.Fault{{Status: 404}, {Status: 502, Times: webhookAttempts}} {
		fault.Route = fakediscord.Callback
		r.Inject(fault)
		expect(t, "board", r.ann.Run("help").Text, board(3, 5).Text())
		r.expectOutcome(bot.Shown)
	}
}

func TestTheBannerIsOnTopAndStaysThroughEdits(t *testing.T) {
	t.Parallel()
	const blind = fakediscord.Invited &^ fakediscord.ReadMessageHistory
	for name, c := range map[string]struct {
		released, refused, renamed, dropped bool
		permissions                         fakediscord.Permissions
		onTop                               bool
	}{
		"usual":                     {permissions: fakediscord.Invited, onTop: true},
		"history hidden":            {permissions: blind, onTop: true},
		"picture renamed":           {renamed: true, permissions: fakediscord.Invited, onTop: true},
		"picture dropped":           {dropped: true, permissions: fakediscord.Invited &^ fakediscord.AttachFiles},
		"released":                  {released: true, permissions: fakediscord.Invited, onTop: true},
		"released, renamed, hidden": {released: true, renamed: true, permissions: blind},
		"refused":                   {refused: true, permissions: fakediscord.Invited},
		"refused, history hidden":   {refused: true, permissions: blind},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := idleFixture(t, fakediscord.Options{})
			r.SetPermissions(channel, c.permissions)
			post := daily(channel, "a")
			post.View.Picture = picture()
			if !c.refused && !c.renamed || c.released {
				post.Mention = "7"
			}
			if c.refused {
				r.RefuseLayouts()
			}
			if c.released {
				r.sendAsReleased(post)
			} else {
				// One that notifies goes plain, and asks for an edit.
				expect(t, "unfinished", r.adapter.Unfinished(r.send(post)), c.onTop && post.Mention != "")
				expect(t, "on top when sent", r.last().PictureOnTop, c.onTop && post.Mention == "")
			}
			if c.permissions != blind {
				found, _ := r.adapter.Find(t.Context(), post, time.Now().Add(-time.Hour))
				expect(t, "found", found, r.last().ID)
			}
			if c.renamed {
				post.View.Picture.Name = "other.png"
			}
			for _, solvers := range []string{"Ann", "Ann and Bob"} {
				post.View.Lines = append(post.View.Lines[:1], view.Line{{Text: solvers}})
				expect(t, "Edit", r.adapter.Edit(t.Context(), post, r.last().ID), nil)
				m := r.last()
				expect(t, "text", m.Text, post.View.Text())
				expect(t, "picture", m.Picture != nil, !c.dropped)
				expect(t, "on top", m.PictureOnTop, c.onTop)
				expect(t, "highlighted", m.Highlighted, post.Mention != "")
			}
			expect(t, "posts", len(r.Messages(channel)), 1)
			expect(t, "warned", strings.Contains(r.log.String(), "layout"), c.refused)
			expect(t, "picture blamed", strings.Contains(r.log.String(), "picture"), c.dropped)
			if name == "usual" {
				expect(t, "calls to edit", r.Calls(fakediscord.Edit), 2)
			}
		})
	}
}

// sendAsReleased sends plain content with its picture attached.
func (r *fixture) sendAsReleased(post bot.Post) {
	r.t.Helper()
	plain := r.adapter.postFormat(post).render(post.View)
	plain.Nonce, plain.EnforceNonce = nonceOf(post), true
	content := encodeWithFile(plain, r.adapter.draw(r.t.Context(), post.View.Picture))
	_, err := r.adapter.rest.do(r.t.Context(), call{method: "POST", path: messagesPath(post.Channel), body: content})
	expect(r.t, "error", err, nil)
}

func TestAPublicReplyGetsItsBannerOnTop(t *testing.T) {
	overBoth(t, func(t *testing.T, build func(Game) *fixture) {
		r := build(script{handle: func(bot.Request) bot.Reply {
			return bot.Reply{View: sized("Practice", 5), Show: bot.Publicly, Posted: func(context.Context, string) {}}
		}}).serve()
		for _, onTop := range []bool{true, false} {
			reply := r.ann.Run("new")
			r.Await("the picture", func() bool { return r.Refresh(reply).Picture != nil })
			expect(t, "on top", r.Refresh(reply).PictureOnTop, onTop)
			expect(t, "text", r.Refresh(reply).Text, reply.Text)
			r.RefuseLayouts()
		}
	})
}

func TestALatePictureNeverUndoesATap(t *testing.T) {
	t.Parallel()
	var taps atomic.Int32
	drawn := make(chan struct{})
	r := newFixture(t, fakediscord.Start(t, fakediscord.Options{}), Config{}, script{handle: func(bot.Request) bot.Reply {
		reply := bot.Reply{View: board(1, int(taps.Add(1))), Show: bot.InPlace}
		if taps.Load() == 2 {
			reply.View.Picture = picture()
			reply.View.Picture.PNG = func() ([]byte, error) { <-drawn; return picture().PNG() }
		}
		return reply
	}}).serve()
	last := r.ann.Click(r.ann.Click(r.ann.Run("help"), "V0"), "V0")
	close(drawn)
	expect(t, "Run", r.stop(), nil)
	expect(t, "text", r.Refresh(last).Text, board(1, 3).Text())
}
