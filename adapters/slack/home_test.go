package slack

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"werewolf/adapters/internal/fakeslack"
	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

// fullGame adds the optional methods to a script.
type fullGame struct{ script }

func (fullGame) Home(_ context.Context, q bot.Request) view.View {
	return withButtons("Home of "+q.PlayerName, false)
}

func (fullGame) Welcome(context.Context, bot.Place) (view.View, bool) {
	return tasks.Notice("Welcome"), true
}

func (fullGame) NotWelcomed(context.Context, bot.Place) error { return nil }

func TestTheHomeTabAndItsButtons(t *testing.T) {
	onBothTransports(t, func(t *testing.T, over transport) {
		r := start(t, over, fullGame{boardGame})
		home := wantShown(t, r.OpenHome(ann()), "Home of ann", 0)
		board := wantShown(t, r.Click(ann(), home, "mark"), "Marked in T1", 0)
		if !home.View.Home || board.View.Home {
			t.Error("the board did not open over the Home tab")
		}
		wantShown(t, r.Click(ann(), board, "share"), nowhereText+"\n\nFor all", 1)
		r.Await("a fresh Home tab", func() bool { now, _ := r.Current(home); return now.Edits > home.Edits })
		r.Inject("views.open", fakeslack.Fault{Code: "expired_trigger_id"})
		if m := r.Click(ann(), home, "open"); m.Text != "Board" || m.View != nil {
			t.Errorf("got %+v", m)
		}
	})
}

func TestPlayingByDirectMessage(t *testing.T) {
	onBothTransports(t, func(t *testing.T, over transport) {
		r := start(t, over, script(boardGame))
		board := r.Write(ann(), "open")
		if marked := r.Click(ann(), board, "mark"); marked.ID != board.ID || marked.Text != "Marked in T1DU1" {
			t.Errorf("got %+v", marked)
		}
		again := fakeslack.Event{Kind: "message", ID: "Ev1", Team: "T1", User: "U1", Channel: "DU1", Text: "help"}
		own := fakeslack.Event{Kind: "message", Team: "T1", User: fakeslack.BotUser, Channel: "DU1", Text: "help"}
		for _, e := range []fakeslack.Event{again, again, own} {
			must(t, r.Deliver(e))
		}
		must(t, r.adapter.SendDirect(t.Context(), bot.Direct{Community: "T1", Player: "U2", View: withButtons("Reminder", false)}))
		elsewhere := fakeslack.Person{Team: "T9", ID: "U2"}
		wantShown(t, r.Click(elsewhere, r.Messages("DU2")[0], "mark"), "Marked in T1DU2", 0)
		_ = r.stop()
		if got := r.Messages("DU1"); len(got) != 2 {
			t.Errorf("got %+v", got)
		}
	})
}

func TestOnlyAnInvitationOfTheBotIsWelcomed(t *testing.T) {
	r := start(t, overHTTP, fullGame{})
	for channel, e := range map[string]fakeslack.Event{
		"C1": {User: fakeslack.BotUser, Inviter: "U1"}, "C2": {User: fakeslack.BotUser}, "C3": {User: "U2", Inviter: "U1"},
	} {
		e.Kind, e.Team, e.Channel = "member_joined_channel", "T1", channel
		must(t, r.Deliver(e))
	}
	_ = r.stop()
	if len(r.Messages("C1")) != 1 || r.Calls("chat.postMessage") != 1 {
		t.Errorf("%d posts", r.Calls("chat.postMessage"))
	}
}

func TestTheInstallerIsWelcomed(t *testing.T) {
	d := deploy(t)
	r := d.replica(oauthConfig())
	r.visit(d.approve(r, fakeslack.Workspace{ID: "T1", Installer: "U1"}))
	if m := d.AwaitMessages(fakeslack.DirectChannel("U1"), 1)[0]; !strings.Contains(m.Text, "/werewolf setup") {
		t.Errorf("got %q", m.Text)
	}
}

func TestZoneAndMissingFeatures(t *testing.T) {
	r := start(t, overHTTP, fullGame{func(ctx context.Context, q bot.Request) bot.Reply {
		return bot.Reply{View: tasks.Notice(fmt.Sprint(q.Zone(ctx), q.Missing(ctx)))}
	}})
	who := fakeslack.Person{ID: "U1", Zone: "Asia/Tokyo"}
	wantShown(t, r.Type(who, "status"), "Asia/Tokyo[]", -1)
	r.Withhold("im:history") // as released
	must(t, r.adapter.Check(t.Context()))
	wantShown(t, r.Type(who, "status"), "Asia/Tokyo[home]", -1)
	r.OpenHome(who)
	wantShown(t, r.Type(who, "status"), "Asia/Tokyo[home]", -1)
}

func TestAGroupInAForm(t *testing.T) {
	r := start(t, overHTTP, script(boardGame))
	reply := r.Submit(ann(), r.Type(ann(), "form"), map[string]string{"text": "<!subteam^S2|@pack>"})
	wantShown(t, reply, "T1C1[{text <@&S2|pack>} {also Bob}]", 0)
}

func TestTheRealGameFromSetupFormToDirectMessage(t *testing.T) {
	d := deploy(t)
	r := d.replica(oauthConfig())
	d.install(r, "T1")
	d.Withhold("im:history") // as released
	d.AddGroup("wolves", "S1")
	see := func(m fakeslack.Message, words string) fakeslack.Message {
		t.Helper()
		if !strings.Contains(m.Text, words) {
			t.Fatalf("want %q in:\n%s", words, m.Text)
		}
		return m
	}
	admin := fakeslack.Person{ID: "U2", Admin: true, Zone: "Asia/Tokyo"}
	see(d.Submit(admin, d.Type(admin, "setup"), nil), "Tokyo")
	see(d.Type(admin, "setup mention:@wolves"), "mentions")
	see(d.Type(admin, "status"), "Home")
	d.Type(ann(), "today")
	board := d.Click(ann(), see(d.OpenHome(ann()), "Daily #1"), "Play")
	if asked := d.Click(ann(), board, "Give up"); board.View == nil || asked.ID != board.ID {
		t.Errorf("the board %+v led to %+v", board, asked)
	}
	inDirect := ann()
	inDirect.Channel = fakeslack.DirectChannel(inDirect.ID)
	see(d.Type(inDirect, "today"), "Daily #1")
	see(d.Write(ann(), "today"), "Daily #1")
}

func TestAPostPingsOnceAndShowsLocalTimes(t *testing.T) {
	r := start(t, overHTTP, nil)
	post, at := daily(), time.Unix(1_800_000_000, 0)
	post.Mention = "S1"
	post.View.Lines[1] = view.Line{{Style: view.Time, Text: "Friday ", At: at}, {Style: view.Countdown, Text: "in an hour", At: at}}
	id, err := r.adapter.Send(t.Context(), post)
	must(t, err)
	must(t, r.adapter.Edit(t.Context(), post, id))
	m := r.Messages("C1")[0]
	if !slices.Equal(m.Mentions, m.Notified) {
		t.Errorf("the edit left the mentions %v", m.Mentions)
	}
	if !slices.Equal(m.Notified, []string{"S1"}) || m.Text != post.View.Text() || !slices.Equal(m.Times, []time.Time{at, at}) {
		t.Errorf("got %+v", m)
	}
}

// greeter owes one welcome at a time.
type greeter struct {
	script
	spent atomic.Bool
}

func (g *greeter) Welcome(context.Context, bot.Place) (view.View, bool) {
	return tasks.Notice("Welcome"), !g.spent.Swap(true)
}

func (g *greeter) NotWelcomed(context.Context, bot.Place) error {
	g.spent.Store(false)
	return nil
}

func TestARefusedWelcomeIsStillDueAndNeedsNoInviter(t *testing.T) {
	r := start(t, overHTTP, &greeter{}, func(w *timing) { w.settle = 0 })
	r.SetChannel("C1", fakeslack.Channel{Restricted: true})
	joined := fakeslack.Event{Kind: "member_joined_channel", Team: "T1", User: fakeslack.BotUser, Channel: "C1"}
	must(t, r.Deliver(joined))
	r.Await("the refusal", func() bool { return strings.Contains(r.log.String(), "could not say how to start") })
	joined.Channel = "C2"
	must(t, r.Deliver(joined))
	r.AwaitMessages("C2", 1)
}

func TestADirectMessageIsAnsweredInItsThread(t *testing.T) {
	d := deploy(t)
	d.install(d.replica(oauthConfig()), "T1")
	want := wordChecker(t)
	parent := want(d.Write(ann(), "today"), "Daily #1")
	for i, subtype := range []string{"", "thread_broadcast"} {
		must(t, d.Deliver(fakeslack.Event{
			Kind: "message", Subtype: subtype, Team: "T1", User: "U1", Channel: "DU1", Thread: parent.ID, Text: "<@UBOT> hint",
		}))
		d.Await("an answer in the thread", func() bool { return len(d.Replies("DU1", parent.ID)) > i })
		want(d.Replies("DU1", parent.ID)[i], fmt.Sprint("Hint ", i+1))
	}
}

func TestAPrivatePictureKeepsItsThread(t *testing.T) {
	r := start(t, overHTTP, script(boardGame))
	parent := r.Type(ann(), "new")
	share, err := r.adapter.sendReply(t.Context(), daily(), &drawing{View: withButtons("Share", false)}, parent.ID)
	must(t, err)
	r.Click(ann(), r.Replies("C1", parent.ID)[0], "result")
	_ = r.stop()
	if seen := r.SeenBy(ann()); len(seen) != 1 || r.Calls(fakeslack.ResponseURL) != 2 {
		t.Errorf("after a click on %s, the channel itself shows %+v", share, seen)
	}
}

func TestAMessagesTabThatIsOffIsTheOperatorsFault(t *testing.T) {
	r := start(t, overHTTP, nil)
	r.Inject("chat.postMessage", fakeslack.Fault{Code: "messages_tab_disabled"})
	err := r.adapter.SendDirect(t.Context(), bot.Direct{Community: "T1", Player: "U1", View: tasks.Notice("Reminder")})
	failure := r.adapter.classify(err)
	if failure.Fault != bot.Refused || !strings.Contains(failure.Advice, manifestCure) || !strings.Contains(r.log.String(), manifestCure) {
		t.Errorf("got %+v, and the log %s", failure, r.log.String())
	}
}

func TestCheckOnlyNotesOptionalScopes(t *testing.T) {
	r := start(t, overHTTP, nil)
	r.Withhold("im:history", "usergroups:read")
	if must(t, r.adapter.Check(t.Context())); !strings.Contains(r.log.String(), "im:history, usergroups:read") {
		t.Errorf("the log has %s", r.log.String())
	}
}

func TestTheWelcomesButtonsWorkInAChannelAndInDirectMessages(t *testing.T) {
	admin, want := fakeslack.Person{ID: "U1", Admin: true, Zone: "Asia/Tokyo"}, wordChecker(t)
	d := deploy(t)
	r := d.replica(oauthConfig())
	r.visit(d.approve(r, fakeslack.Workspace{ID: "T1", Installer: admin.ID}))
	welcome := d.AwaitMessages(fakeslack.DirectChannel(admin.ID), 1)[0]
	want(d.Click(admin, welcome, "Play"), "Daily #1")
	if refusal := want(d.Click(admin, welcome, "Set up"), "channel"); refusal.View != nil {
		t.Errorf("a form opened in direct messages: %+v", refusal.View)
	}

	d.install(r, "T2")
	admin.Team = "T2"
	must(t, d.Deliver(fakeslack.Event{Kind: "member_joined_channel", Team: "T2", User: fakeslack.BotUser, Inviter: "U1", Channel: "C2"}))
	welcome = d.AwaitMessages("C2", 1)[0]
	want(d.Click(admin, welcome, "Play"), "Daily #1")
	d.AddGroup("wolves", "S1")
	form := d.Click(admin, welcome, "Set up")
	want(d.Submit(admin, form, map[string]string{"zone": "Qqqqqq"}), "Qqqqqq")
	want(want(d.Submit(admin, form, map[string]string{"time": "21:30", "mention": "S1"}), "21:30"), "mentions wolves")
}
