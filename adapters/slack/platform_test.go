package slack

import (
	"errors"
	"log/slog"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	slackapi "github.com/slack-go/slack"

	"werewolf/adapters/internal/fakeslack"
	"werewolf/adapters/internal/tasks"
	"werewolf/adapters/internal/testlog"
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
	post.View = tasks.Notice("3 solved")
	err = restarted.Edit(t.Context(), post, sent)
	m := r.Messages("C1")[0]
	if err != nil || m.Text != "3 solved" || m.Picture == nil || m.Buttons != nil || r.Calls(fakeslack.Upload) != 1 {
		t.Errorf("got %+v, %v", m, err)
	}
	r.DeleteFiles()
	post.View = tasks.Notice("4 solved")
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
		"revoked":    {fault: fakeslack.Fault{Code: "token_revoked"}, want: bot.Refused, advice: "slack.bot_token"},
		"bad token":  {fault: fakeslack.Fault{Code: "invalid_auth"}, want: bot.Refused, advice: "IP address"},
		"no scope":   {fault: fakeslack.Fault{Code: "missing_scope"}, want: bot.Refused, advice: "manifest"},
		"new code":   {fault: fakeslack.Fault{Code: "not_invented_yet"}, want: bot.Refused, advice: "not_invented_yet"},
		"proxy":      {fault: fakeslack.Fault{Status: 403}, want: bot.Refused, advice: "403"},
		"removed":    {channel: fakeslack.Channel{Private: true, BotAbsent: true}, want: bot.Blocked, advice: "/invite"},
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
			post := daily()
			post.View.Picture = nil
			_, err := r.adapter.Send(t.Context(), post)
			if wait := wantFault(t, err, c.want, c.advice); wait != c.fault.RetryAfter || r.Calls("chat.postMessage") != 1 {
				t.Errorf("wait %v after %d calls", wait, r.Calls("chat.postMessage"))
			}
		})
	}
}

func TestSlacksOwnLimitsAreMet(t *testing.T) {
	r := startOn(t, fakeslack.New(t, fakeslack.Options{RateLimits: true}), overHTTP, nil)
	post := bot.Post{Place: daily().Place, Key: "day1", View: tasks.Notice("Hello")}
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
		"member":     {},
		"joins":      {channel: fakeslack.Channel{BotAbsent: true}, withheld: []string{"chat:write.public"}},
		"invited":    {channel: fakeslack.Channel{Private: true}},
		"few scopes": {withheld: []string{"channels:read"}, probes: 1},
		"uninvited":  {channel: fakeslack.Channel{Private: true, BotAbsent: true}, fault: bot.Blocked, advice: "/invite"},
		"uninvited, unseen": {
			channel: fakeslack.Channel{Private: true, BotAbsent: true}, withheld: []string{"groups:read"},
			fault: bot.Blocked, advice: "/invite",
		},
		"cannot join": {
			channel: fakeslack.Channel{BotAbsent: true}, withheld: []string{"chat:write.public", "channels:join"},
			fault: bot.Blocked, advice: "/invite",
		},
		"restricted": {channel: fakeslack.Channel{Restricted: true}, fault: bot.Blocked, advice: "posting permissions"},
		"archived":   {channel: fakeslack.Channel{Archived: true}, fault: bot.Gone, advice: "archived"},
	} {
		t.Run(name, func(t *testing.T) {
			r := start(t, overHTTP, nil)
			r.SetChannel("C1", c.channel)
			r.Withhold(c.withheld...)
			err := access{r.adapter, daily().Place, "U1", ""}.CanPost(t.Context())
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
	for who, want := range map[fakeslack.Person]bool{
		{ID: "U1"}: false, {ID: "U2", Admin: true}: true, {ID: "W3", Owner: true}: true,
		{ID: "U4", Team: "T2", Admin: true}:                                   false,
		{ID: "W5", Team: "T2", Enterprise: "E1", OrgAdmin: true}:              true,
		{ID: "W6", Team: "T2", Enterprise: "E1", Admin: true}:                 false,
		{ID: "W7", Team: "T3", Enterprise: "E2", Admin: true, OrgAdmin: true}: false,
	} {
		r.AddUser(who)
		if got, err := (access{r.adapter, daily().Place, who.ID, "E1"}).IsAdmin(t.Context()); err != nil || got != want {
			t.Errorf("%+v: got %v, %v", who, got, err)
		}
	}
	r.Withhold("users:read")
	_, err := access{r.adapter, daily().Place, "U2", ""}.IsAdmin(t.Context())
	wantFault(t, err, bot.Refused, "users:read")
}

func TestASearchFinishesAtFifteenMessagesACall(t *testing.T) {
	t.Parallel()
	var ahead atomic.Int64
	now := func() time.Time { return time.Now().Add(time.Duration(ahead.Load())) }
	r := startOn(t, fakeslack.New(t, fakeslack.Options{Now: now, HistoryEvery: 100 * time.Millisecond}), overHTTP, nil)
	post, since := daily(), now()
	sent, err := r.adapter.Send(t.Context(), post)
	must(t, err)
	post.LastTried = now()
	r.Chatter("C1", 50)
	ahead.Store(int64(time.Hour))
	r.Chatter("C1", 500)
	for key, want := range map[string]string{post.Key: sent, "never sent": ""} {
		post.Key = key
		for attempt := 1; ; attempt++ {
			time.Sleep(110 * time.Millisecond)
			r.Chatter("C1", 20)
			found, err := r.adapter.Find(t.Context(), post, since)
			if err == nil && found == want {
				break
			}
			wantFault(t, err, bot.Busy, "slow down")
			if attempt == 4 {
				t.Fatalf("%s: four pages were not enough for 51 messages", key)
			}
		}
	}
}

func TestAnyRefusalOfAPictureCostsOnlyThePicture(t *testing.T) {
	t.Parallel()
	r := startOn(t, fakeslack.New(t, fakeslack.Options{RateLimits: true}), overHTTP, nil)
	log := new(testlog.Buffer)
	r.adapter.log = slog.New(slog.NewTextHandler(log, nil))
	r.SetChannel("C1", fakeslack.Channel{NoFiles: true})
	sent, err := r.adapter.Send(t.Context(), daily())
	if m := r.Messages("C1"); err != nil || len(m) != 1 || m[0].Picture != nil || !strings.Contains(log.String(), "link_sharing_blocked") {
		t.Fatalf("got %+v, %v, and logged %s", m, err, log)
	}
	must(t, r.adapter.Edit(t.Context(), daily(), sent))
	r.SetChannel("C1", fakeslack.Channel{})
	must(t, r.adapter.Edit(t.Context(), daily(), sent))
	if m := r.Messages("C1")[0]; m.Edits != 2 || m.Picture == nil || r.Calls(fakeslack.Upload) != 1 {
		t.Errorf("got %+v after %d uploads", m, r.Calls(fakeslack.Upload))
	}
}

func TestAPictureIsUploadedOnceUntilSlackLosesIt(t *testing.T) {
	r := start(t, overHTTP, always(bot.Reply{View: puzzleView()}), func(w *timing) { w.processing = 0 })
	send := func() fakeslack.Message {
		_, err := r.adapter.Send(t.Context(), daily())
		must(t, err)
		return r.Messages("C1")[len(r.Messages("C1"))-1]
	}
	send()
	r.Type(ann(), "today")
	r.Await("the private picture", func() bool { return len(r.SeenBy(ann())) == 3 })
	if send().Picture == nil || r.Calls(fakeslack.Upload) != 1 {
		t.Errorf("%d uploads", r.Calls(fakeslack.Upload))
	}
	r.DeleteFiles()
	send()
	if send().Picture == nil {
		t.Error("a deleted file was not replaced")
	}
}

func TestAnEditFitsInBytes(t *testing.T) {
	r := start(t, overHTTP, nil)
	post := bot.Post{Place: daily().Place, Key: "day1", View: tasks.Notice(strings.Repeat("ก", 1500))}
	sent, err := r.adapter.Send(t.Context(), post)
	must(t, err)
	must(t, r.adapter.Edit(t.Context(), post, sent))
}

func TestDirectMessage(t *testing.T) {
	r := start(t, overHTTP, nil)
	message := bot.Direct{Community: "T1", Player: "U1", Key: "k", View: tasks.Notice("The daily has stopped.")}
	must(t, r.adapter.SendDirect(t.Context(), message))
	if m := r.Messages(fakeslack.DirectChannel("U1")); len(m) != 1 || m[0].Text != message.View.Text() {
		t.Errorf("got %+v", m)
	}
	r.Inject("chat.postMessage", fakeslack.Fault{Code: "user_disabled"})
	wantFault(t, r.adapter.SendDirect(t.Context(), message), bot.Gone, "direct message")
}

func TestLocateAndDelete(t *testing.T) {
	r := start(t, overHTTP, nil)
	for typed, team := range map[string]string{"C1": "T1", "T2/C1": "T2"} {
		got, err := r.adapter.Locate(t.Context(), typed)
		if err != nil || got != (bot.Place{Platform: "slack", Community: team, Channel: "C1"}) {
			t.Errorf("%q: got %v, %v", typed, got, err)
		}
	}
	_, err := r.adapter.Locate(t.Context(), "#general")
	wantLine(t, err, "channel id")
	for range 2 {
		sent, err := r.adapter.Send(t.Context(), daily())
		if err != nil || r.Messages("C1")[0].Picture == nil {
			t.Fatalf("no picture, or %v", err)
		}
		must(t, r.adapter.Delete(t.Context(), daily(), sent))
		if left := r.Messages("C1"); len(left) != 0 {
			t.Errorf("left %+v", left)
		}
	}
}

func TestErrorsKeepSlacksDetail(t *testing.T) {
	err := start(t, overHTTP, nil).adapter.classify(slackapi.SlackErrorResponse{
		Err: "invalid_blocks", ResponseMetadata: slackapi.ResponseMetadata{Messages: []string{"bad file\n" + fakeslack.BotToken}},
	})
	wantLine(t, err, "invalid_blocks; bad file")
}

func TestASlowPictureComesWithTheNextEdit(t *testing.T) {
	t.Parallel()
	slow := fakeslack.New(t, fakeslack.Options{Processing: time.Second})
	r := startOn(t, slow, overHTTP, nil, func(w *timing) { w.retry = time.Millisecond })
	sent, err := r.adapter.Send(t.Context(), daily())
	must(t, err)
	found, err := r.adapter.Find(t.Context(), daily(), time.Now())
	if err != nil || !r.adapter.Unfinished(sent) || !r.adapter.Unfinished(found) {
		t.Fatalf("%q or %q wants no edit: %v", sent, found, err)
	}
	time.Sleep(time.Second)
	must(t, r.adapter.Edit(t.Context(), daily(), sent))
	second, err := r.adapter.Send(t.Context(), daily())
	if m := r.Messages("C1"); err != nil || m[0].Picture == nil || r.adapter.Unfinished(second) {
		t.Errorf("got %+v, %v", m, err)
	}
}
