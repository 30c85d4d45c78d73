package discord

import (
	"context"
	"errors"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"werewolf/adapters/internal/fakediscord"
	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

func daily(channel, key string) bot.Post {
	place := bot.Place{Platform: "discord", Community: guild, Channel: channel}
	return bot.Post{Place: place, Key: key, View: withButton("1. Daily_"+key, "Play")}
}

func expectFault(t *testing.T, err error, want bot.Fault) bot.DeliveryError {
	t.Helper()
	failure, ok := errors.AsType[*bot.DeliveryError](err)
	if !ok || failure.Fault != want || failure.Advice == "" {
		t.Fatalf("got %v (%#v), want fault %d with advice", err, failure, want)
	}
	return *failure
}

func (r *fixture) send(post bot.Post) string {
	r.t.Helper()
	id, err := r.adapter.Send(r.t.Context(), post)
	if err != nil {
		r.t.Fatal(err)
	}
	return id
}

func TestSendAndEdit(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	post := daily(channel, "a")
	post.View.Picture = picture()
	id := r.send(post)
	expect(t, "id of a repeat", r.send(post), id)
	r.send(daily("201", "a"))
	expect(t, "posts with the same key elsewhere", len(r.Messages("201")), 1)

	for _, text := range []string{strings.Repeat("long ", 500) + "end", "short"} {
		post.View = tasks.Notice(text)
		expect(t, "Edit", r.adapter.Edit(t.Context(), post, id), nil)
		m := r.Messages(channel)[0]
		expect(t, "text", m.Text, text)
		expect(t, "buttons", len(m.Buttons), 0)
		expect(t, "alt text", m.Picture.Alt, "A village")
	}
	place, err := r.adapter.Locate(t.Context(), channel)
	expect(t, "Locate", err, nil)
	expect(t, "place", place, post.Place)
	expect(t, "Delete", r.adapter.Delete(t.Context(), post, id), nil)
	expect(t, "messages left", len(r.Messages(channel)), 0)
	expectFault(t, r.adapter.Edit(t.Context(), post, id), bot.Gone)
}

func TestAFailedSendIsOneAttempt(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		fault fakediscord.Fault
		want  bot.Fault
	}{
		"token":         {fakediscord.Fault{Status: 401}, bot.Busy},
		"firewall":      {fakediscord.Fault{Status: 403}, bot.Busy},
		"network block": {fakediscord.Fault{Status: 403, Code: 40333}, bot.Refused},
		"sending off":   {fakediscord.Fault{Status: 403, Code: 40004}, bot.Refused},
		"bad body":      {fakediscord.Fault{Status: 400, Code: 50035}, bot.Refused},
		"unknown code":  {fakediscord.Fault{Status: 404, Code: 987654}, bot.Refused},
		"code in a 5xx": {fakediscord.Fault{Status: 500, Code: 50001}, bot.Unsure},
		"removed":       {fakediscord.Fault{Status: 404, Code: 10004}, bot.Gone},
		"locked thread": {fakediscord.Fault{Status: 403, Code: 160005}, bot.Blocked},
		"AutoMod":       {fakediscord.Fault{Status: 400, Code: 200000}, bot.Blocked},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := idleFixture(t, fakediscord.Options{})
			r.send(daily(channel, "warm")) // a reused connection is the one that Go might retry on
			r.Inject(c.fault)
			ctx, cancel := context.WithTimeout(t.Context(), time.Second)
			defer cancel()
			_, err := r.adapter.Send(ctx, daily(channel, "a"))
			expectFault(t, err, c.want)
			expect(t, "calls", r.Calls(fakediscord.Post), 2)
		})
	}
}

func TestSendNamesTheCure(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	r.SetPermissions("1", 0)
	r.SetPermissions("2", fakediscord.ViewChannel)
	r.DeleteChannel("3")
	r.SetKind("4", fakediscord.Thread)
	r.SetPermissions("4", fakediscord.Released)
	r.SetKind("5", fakediscord.PrivateThread)
	for channel, want := range map[string]bot.DeliveryError{
		"1": {Fault: bot.Blocked, Advice: "View Channel"},
		"2": {Fault: bot.Blocked, Advice: "Send Messages"},
		"3": {Fault: bot.Gone, Advice: "deleted"},
		"4": {Fault: bot.Blocked, Advice: "Send Messages in Threads"},
		"5": {Fault: bot.Blocked, Advice: "mention me"},
	} {
		_, err := r.adapter.Send(t.Context(), daily(channel, "a"))
		expectIn(t, expectFault(t, err, want.Fault).Advice, want.Advice)
	}

	r.Leave(guild)
	_, err := r.adapter.Send(t.Context(), daily(channel, "a"))
	expectIn(t, expectFault(t, err, bot.Blocked).Advice, "not a member")

	closed := httptest.NewServer(http.NotFoundHandler())
	closed.Close()
	_, err = newFixture(t, r.Server, Config{APIURL: closed.URL}, script{}).adapter.Send(t.Context(), daily(channel, "a"))
	expectFault(t, err, bot.Busy)
}

func TestAPictureNeverHoldsUpAPost(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	r.adapter.timing.draw = 300 * time.Millisecond
	illustrated := func(channel string, png func() ([]byte, error)) bot.Post {
		post := daily(channel, "a")
		post.View.Picture = &view.Picture{Name: "card.png", Alt: "A village", PNG: png}
		return post
	}
	r.send(illustrated("1", func() ([]byte, error) { return nil, errors.New("no font") }))
	r.send(illustrated("2", func() ([]byte, error) { panic("no font") }))
	r.send(illustrated("3", func() ([]byte, error) { <-t.Context().Done(); return nil, nil }))
	r.SetPermissions("4", fakediscord.Invited&^fakediscord.AttachFiles)
	r.send(illustrated("4", picture().PNG))
	r.Inject(fakediscord.Fault{Uploads: true, Status: http.StatusRequestEntityTooLarge})
	r.send(illustrated("5", picture().PNG))

	expectIn(t, r.log.String(), `without its picture" platform=discord channel=4 error="Discord answered 403 Missing Permissions`)

	r.Inject(fakediscord.Fault{Uploads: true, Channel: "7", Status: http.StatusTooManyRequests, RetryAfter: time.Millisecond, Times: -1})
	for range maxLimitedUploads {
		_, err := r.adapter.Send(t.Context(), illustrated("7", picture().PNG))
		expectFault(t, err, bot.Busy)
	}
	r.send(illustrated("7", picture().PNG))

	r.Inject(fakediscord.Fault{Uploads: true, Status: http.StatusBadGateway, Channel: "6", Times: -1})
	_, err := r.adapter.Send(t.Context(), illustrated("6", picture().PNG))
	expectFault(t, err, bot.Unsure)
	r.send(illustrated("6", picture().PNG))

	expectIn(t, r.log.String(), `channel=6 error="Discord answered 502`)

	r.adapter.timing.upload = 300 * time.Millisecond
	r.Inject(fakediscord.Fault{Uploads: true, Delay: time.Hour, Times: -1})
	_, err = r.adapter.Send(t.Context(), illustrated("8", picture().PNG))
	expectFault(t, err, bot.Unsure)
	r.send(illustrated("8", picture().PNG))

	for i := range 8 {
		if posts := r.Messages(strconv.Itoa(i + 1)); len(posts) != 1 || posts[0].Picture != nil {
			t.Errorf("channel %d has %+v", i+1, posts)
		}
	}
}

func TestFind(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	since := time.Now()
	find := func(post bot.Post) string {
		t.Helper()
		id, err := r.adapter.Find(t.Context(), post, since)
		expect(t, "error", err, nil)
		return id
	}
	post := daily(channel, "a")
	expect(t, "in an empty channel", find(post), "")

	bare := post
	bare.Key, bare.View.Buttons = "bare", nil
	r.Chat(channel, format{}.markdown(post.View.Lines[0]))
	r.send(daily(channel, "b"))
	expect(t, "among lookalikes", find(bare), "")
	r.send(bare)
	expect(t, "with other buttons", find(post), "")

	id := r.send(post)
	for range 250 {
		r.Chat(channel, "hello")
	}
	expect(t, "three pages back", find(post), id)

	r.SetKind(channel, fakediscord.Voice)
	_, refusal := r.adapter.Find(t.Context(), post, since.Add(-time.Hour))
	expectIn(t, expectFault(t, refusal, bot.Blind).Advice, "Connect")
	r.SetPermissions(channel, 0)
	_, refusal = r.adapter.Find(t.Context(), post, since)
	expectFault(t, refusal, bot.Blocked)
	r.SetPermissions(channel, fakediscord.Invited|fakediscord.Connect)

	for _, filler := range []string{strings.Repeat("a", 3000), strings.Repeat("*", 3500)} {
		longer := post
		longer.View.Lines = []view.Line{post.View.Lines[0], {{Text: filler}}}
		expect(t, "Edit", r.adapter.Edit(t.Context(), longer, id), nil)
		expect(t, "in an embed", find(post), id)
	}

	r.SetKind(channel, 0)
	r.SetPermissions(channel, fakediscord.Invited&^fakediscord.ReadMessageHistory)
	since = time.Now().Add(-2 * time.Minute)
	expect(t, "while the nonce protects", find(post), "")
	expect(t, "sent again", r.send(post), id)
	var err error
	for _, age := range []time.Duration{161 * time.Second, time.Hour, -time.Minute} {
		_, err = r.adapter.Find(t.Context(), post, time.Now().Add(-age))
		expectIn(t, expectFault(t, err, bot.Blind).Advice, "Read Message History")
	}
	since = since.Add(time.Hour)
	expect(t, "where nothing was said since", find(post), "")

	r.DeleteChannel(channel)
	_, err = r.adapter.Find(t.Context(), post, since)
	expectFault(t, err, bot.Gone)
}

func TestFindSkipsWhatCameAfterTheLastAttempt(t *testing.T) {
	t.Parallel()
	start := time.Now().Add(-2 * time.Hour)
	var elapsed atomic.Int64
	r := idleFixture(t, fakediscord.Options{Now: func() time.Time { return start.Add(time.Duration(elapsed.Load())) }})
	post := daily(channel, "a")
	id := r.send(post)
	elapsed.Store(int64(time.Hour))
	for range historyPage*maxHistoryPages + 1 {
		r.Chat(channel, "hello")
	}
	post.LastTried = start
	found, err := r.adapter.Find(t.Context(), post, start)
	expect(t, "error", err, nil)
	expect(t, "found", found, id)
	expect(t, "pages", r.Calls(fakediscord.History), 2)
}

func TestFindKnowsAPostFromBeforeAnUpgrade(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	post := func(key, title, label string, buttons ...string) bot.Post {
		p := daily(channel, key)
		p.View = view.View{Lines: []view.Line{{{Style: view.Bold, Text: title}, {Text: " · " + label}}}, Buttons: [][]view.Button{nil}}
		for _, id := range buttons {
			p.View.Buttons[0] = append(p.View.Buttons[0], view.Button{ID: id, Label: id})
		}
		return p
	}
	now := time.Now()
	id := r.send(post("old", "Daily #1", "hard", "play", "rules"))
	upgraded := post("new", "Daily #1", "medium", "play", "rules", "card")
	for name, c := range map[string]struct {
		post  bot.Post
		since time.Time
		want  string
	}{
		"regraded, with a new button": {upgraded, now, id},
		"with longer ids":             {post("new", "Daily #1", "hard", "play-0a", "rules-0a", "card-0a"), now, id},
		"ids that only begin alike":   {post("new", "Daily #1", "hard", "play2", "rules2"), now, ""},
		"queued after the message":    {upgraded, now.Add(time.Hour), ""},
		"another title":               {post("new", "Daily #12", "hard", "play", "rules"), now, ""},
		"other buttons":               {post("new", "Daily #1", "hard", "play", "card"), now, ""},
	} {
		found, err := r.adapter.Find(t.Context(), c.post, c.since)
		expect(t, name, err, nil)
		expect(t, name, found, c.want)
	}
	expect(t, "Edit", r.adapter.Edit(t.Context(), upgraded, id), nil)
}

func TestARoutesLimitIsNeverHit(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{RateLimits: true, Unchecked: true})
	for i := range 7 {
		r.send(daily(channel, strconv.Itoa(i)))
	}
	expect(t, "429s", r.RateLimited(), 0)
}

// On the real clock a busy machine bunches calls after they were spaced, so this uses a simulated one.
func TestNoSecondHoldsOverFiftyCalls(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l, granted := newLimiter(), make([]time.Time, 200)
		var callers sync.WaitGroup
		for i := range granted {
			callers.Go(func() {
				expect(t, "error", l.wait(t.Context(), strconv.Itoa(i)), nil)
				granted[i] = time.Now()
			})
		}
		callers.Wait()
		slices.SortFunc(granted, time.Time.Compare)
		for i, later := range granted[50:] {
			if later.Sub(granted[i]) <= time.Second {
				t.Fatalf("calls %d to %d fall within a second", i, i+50)
			}
		}
	})
}

func TestPostsWaitForTheGlobalLimit(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{Unchecked: true})
	r.adapter.rest.limiter.global.SetBurst(0)
	_, err := r.adapter.Send(t.Context(), daily(channel, "a"))
	expectFault(t, err, bot.Busy)
	expect(t, "calls", r.Calls(fakediscord.Post), 0)
}

func TestA429HoldsBackItsRouteOrAll(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	for _, step := range []struct {
		channel string
		fault   *fakediscord.Fault
		calls   int
	}{
		{"1", &fakediscord.Fault{Status: 429, RetryAfter: time.Hour}, 1},
		{"1", nil, 1},
		{"2", &fakediscord.Fault{Status: 429, RetryAfter: time.Hour, Global: true}, 2},
		{"3", nil, 2},
	} {
		if step.fault != nil {
			r.Inject(*step.fault)
		}
		_, err := r.adapter.Send(t.Context(), daily(step.channel, "a"))
		expect(t, "wait", expectFault(t, err, bot.Busy).RetryAfter.Round(time.Hour), time.Hour)
		expect(t, "calls", r.Calls(fakediscord.Post), step.calls)
	}
}

func TestLimitsEndWithTheContextAndForget(t *testing.T) {
	l := newLimiter()
	l.observe("route", nil, &callError{status: 429, retryAfter: 4 * time.Second})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	expect(t, "cancelled", errors.Is(l.wait(ctx, "route"), context.Canceled), true)

	header := http.Header{}
	header.Set("X-RateLimit-Remaining", "4")
	for i := range 10_000 {
		l.observe(strconv.Itoa(i), header, nil)
	}
	if kept := len(l.remaining.entries); kept > 100 {
		t.Errorf("%d expired buckets are kept", kept)
	}

	for range maxRefusals {
		l.observe("", nil, &callError{status: 403})
	}
	expect(t, "pause after many refusals", l.take("other").Round(time.Minute), refusalWindow)
}
