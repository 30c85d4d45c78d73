package slack

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"werewolf/adapters/internal/fakeslack"
	"werewolf/adapters/internal/notice"
	"werewolf/bot"
)

func wantFault(t *testing.T, err error, fault bot.Fault, advice string) (retryAfter time.Duration) {
	t.Helper()
	failure, ok := errors.AsType[*bot.DeliveryError](err)
	if !ok || failure.Fault != fault || !strings.Contains(failure.Advice, advice) {
		t.Fatalf("got %#v, want fault %d with %q", err, fault, advice)
	}
	noSecrets(t, failure.Error())
	return failure.RetryAfter
}

func TestFindAndEditKeepThePictureAfterARestart(t *testing.T) {
	r := start(t, overHTTP, nil)
	post := daily()
	sent, err := r.adapter.Send(t.Context(), post)
	if m := r.Messages("C1"); err != nil || len(m) != 1 || m[0].Edits != 0 || string(m[0].Picture) != "pixels" ||
		m[0].Alt != "Six villagers" || !slices.Equal(m[0].Bold, []string{"Puzzle 1"}) || m[0].Buttons[0].Style != "primary" {
		t.Fatalf("got %+v, %v", m, err)
	}
	r.Chatter("C1", 450)

	restarted := startOn(t, r.Server, overHTTP, nil).adapter
	if found, err := restarted.Find(t.Context(), post, time.Now()); found != sent || err != nil {
		t.Errorf("found %q, %v; want %q", found, err, sent)
	}
	if found, err := restarted.Find(t.Context(), bot.Post{Place: post.Place, Key: "day2"}, time.Now()); found != "" || err != nil {
		t.Errorf("found %q, %v for a post never sent", found, err)
	}
	post.View = notice.Text("3 solved")
	err = restarted.Edit(t.Context(), post, sent)
	if m := r.Messages("C1")[0]; err != nil || m.Text != "3 solved" || m.Picture == nil || m.Buttons != nil || r.Calls(fakeslack.Upload) != 1 {
		t.Errorf("got %+v, %v", m, err)
	}
	r.DeleteFiles()
	post.View = notice.Text("4 solved")
	if err = restarted.Edit(t.Context(), post, sent); err != nil || r.Messages("C1")[0].Text != "4 solved" {
		t.Errorf("a deleted picture stopped the edit: %v", err)
	}
	wantFault(t, restarted.Edit(t.Context(), post, "1.000001"), bot.Gone, "deleted")
}

func TestPictureNeverHoldsUpAPost(t *testing.T) {
	for name, c := range map[string]struct {
		method  string
		fault   fakeslack.Fault
		arrives bool
	}{
		"slow":       {fakeslack.Upload, fakeslack.Fault{Delay: 300 * time.Millisecond}, true},
		"hung":       {fakeslack.Upload, fakeslack.Fault{Delay: time.Hour}, false},
		"dropped":    {fakeslack.Upload, fakeslack.Fault{Drop: true}, false},
		"no scope":   {"files.getUploadURLExternal", fakeslack.Fault{Code: "missing_scope"}, false},
		"processing": {"chat.postMessage", fakeslack.Fault{Code: "invalid_blocks"}, true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := start(t, overHTTP, nil, func(w *timing) {
				if c.fault.Delay > 0 {
					w.pictureGrace, w.picture = 10*time.Millisecond, 2*time.Second
				}
				if c.fault.Delay == time.Hour {
					w.picture = 200 * time.Millisecond
				}
			})
			r.Inject(c.method, c.fault)
			_, err := r.adapter.Send(t.Context(), daily())
			// A picture that comes as an edit shows that the text did not wait for it.
			if m := r.Messages("C1"); err != nil || len(m) != 1 || (m[0].Picture != nil) != c.arrives || (m[0].Edits == 1) != c.arrives {
				t.Errorf("got %+v, %v", m, err)
			}
		})
	}
}

func TestSendMakesOneAttemptAndNamesTheFault(t *testing.T) {
	for name, c := range map[string]struct {
		channel fakeslack.Channel
		fault   fakeslack.Fault
		want    bot.Fault
		advice  string
	}{
		"bare 429":   {fault: fakeslack.Fault{Status: 429}, want: bot.Busy},
		"internal":   {fault: fakeslack.Fault{Code: "internal_error"}, want: bot.Unsure},
		"hung":       {fault: fakeslack.Fault{Delay: time.Hour}, want: bot.Unsure},
		"revoked":    {fault: fakeslack.Fault{Code: "token_revoked"}, want: bot.Gone, advice: "slack.bot_token"},
		"archived":   {channel: fakeslack.Channel{Archived: true}, want: bot.Gone, advice: "archived"},
		"not joined": {channel: fakeslack.Channel{BotAbsent: true}, want: bot.Blocked, advice: "/invite"},
		"restricted": {channel: fakeslack.Channel{Restricted: true}, want: bot.Blocked, advice: "posting permissions"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := start(t, overHTTP, nil)
			r.Withhold("chat:write.public")
			r.SetChannel("C1", c.channel)
			r.Inject("chat.postMessage", c.fault)
			if c.fault.Delay > 0 {
				r.adapter.http.Timeout = 500 * time.Millisecond
			}
			_, err := r.adapter.Send(t.Context(), daily())
			if wait := wantFault(t, err, c.want, c.advice); wait != c.fault.RetryAfter || r.Calls("chat.postMessage") != 1 {
				t.Errorf("wait %v after %d calls", wait, r.Calls("chat.postMessage"))
			}
		})
	}
}

func TestSlacksOwnLimitsAreMet(t *testing.T) {
	r := startOn(t, fakeslack.New(t, fakeslack.Options{RateLimits: true}), overHTTP, nil)
	post := bot.Post{Place: daily().Place, Key: "day1", View: notice.Text("Hello")}
	if _, err := r.adapter.Send(t.Context(), post); err != nil {
		t.Fatal(err)
	}
	_, err := r.adapter.Send(t.Context(), post)
	wantFault(t, err, bot.Busy, "slow down")

	r = startOn(t, fakeslack.New(t, fakeslack.Options{Processing: time.Hour}), overHTTP, nil)
	if _, err := r.adapter.Send(t.Context(), daily()); err != nil || r.Messages("C1")[0].Picture != nil {
		t.Errorf("a picture that is never ready gave %v", err)
	}
}

func TestFindIsBlindWithoutScopeOrMembership(t *testing.T) {
	for _, arrange := range []func(fixture){
		func(r fixture) { r.Withhold("channels:history") },
		func(r fixture) { r.SetChannel("C1", fakeslack.Channel{BotAbsent: true}) },
	} {
		r := start(t, overHTTP, nil)
		arrange(r)
		_, err := r.adapter.Find(t.Context(), daily(), time.Now())
		wantFault(t, err, bot.Blind, "channels:history")
	}
}

func TestCanPost(t *testing.T) {
	for name, c := range map[string]struct {
		channel  fakeslack.Channel
		withheld []string
		fault    bot.Fault
		advice   string // empty if the bot can post
		probes   int
	}{
		"member":            {},
		"joins":             {channel: fakeslack.Channel{BotAbsent: true}, withheld: []string{"chat:write.public"}},
		"invited":           {channel: fakeslack.Channel{Private: true}},
		"few scopes":        {withheld: []string{"channels:read"}, probes: 1},
		"uninvited":         {channel: fakeslack.Channel{Private: true, BotAbsent: true}, fault: bot.Blocked, advice: "/invite"},
		"uninvited, unseen": {channel: fakeslack.Channel{Private: true, BotAbsent: true}, withheld: []string{"groups:read"}, fault: bot.Blocked, advice: "/invite"},
		"cannot join":       {channel: fakeslack.Channel{BotAbsent: true}, withheld: []string{"chat:write.public", "channels:join"}, fault: bot.Blocked, advice: "/invite"},
		"restricted":        {channel: fakeslack.Channel{Restricted: true}, fault: bot.Blocked, advice: "posting permissions"},
		"archived":          {channel: fakeslack.Channel{Archived: true}, fault: bot.Gone, advice: "archived"},
	} {
		t.Run(name, func(t *testing.T) {
			r := start(t, overHTTP, nil)
			r.SetChannel("C1", c.channel)
			r.Withhold(c.withheld...)
			err := access{r.adapter, daily().Place, "U1"}.CanPost(t.Context())
			if c.advice != "" {
				wantFault(t, err, c.fault, c.advice)
			} else if err != nil {
				t.Error(err)
			}
			if len(r.Messages("C1")) != 0 || len(r.SeenBy(ann())) != c.probes {
				t.Errorf("left behind: %+v", r.SeenBy(ann()))
			}
		})
	}
}

func TestIsAdmin(t *testing.T) {
	r := start(t, overHTTP, nil)
	for _, who := range []fakeslack.Person{{ID: "U1"}, {ID: "U2", Admin: true}, {ID: "W3", Owner: true}} {
		r.AddUser(who)
		if got, err := (access{r.adapter, daily().Place, who.ID}).IsAdmin(t.Context()); err != nil || got != (who.Admin || who.Owner) {
			t.Errorf("%+v: got %v, %v", who, got, err)
		}
	}
	r.Withhold("users:read")
	_, err := access{r.adapter, daily().Place, "U2"}.IsAdmin(t.Context())
	wantFault(t, err, bot.Blocked, "users:read")
}
