package slack

import (
	"context"
	"net/http"
	"strings"
	"testing"

	"werewolf/adapters/internal/fakeslack"
	"werewolf/bot"
)

// sharingTo is boardGame, whose public replies go to the destination that the test sends.
func sharingTo(destination <-chan bot.Destination) script {
	return func(ctx context.Context, q bot.Request) bot.Reply {
		reply := boardGame(ctx, q)
		if reply.Show == bot.Publicly {
			reply.Elsewhere = <-destination
		}
		return reply
	}
}

func TestAShareFromADirectMessageGoesToTheDaily(t *testing.T) {
	member, guest, abroad := fakeslack.Person{ID: "U1"}, fakeslack.Person{ID: "U1", Guest: true}, fakeslack.Person{ID: "U1", Team: "T2"}
	for name, c := range map[string]struct {
		channel          fakeslack.Channel
		who              fakeslack.Person
		joined, threaded bool
		failing          string
		shared           bool
	}{
		"to the thread":          {who: member, threaded: true, shared: true},
		"to the channel":         {who: member, shared: true},
		"private, as a member":   {channel: fakeslack.Channel{Private: true}, who: member, joined: true, threaded: true, shared: true},
		"private, after leaving": {channel: fakeslack.Channel{Private: true}, who: member, threaded: true},
		"a guest of the channel": {who: guest, joined: true, shared: true},
		"a guest of another":     {who: guest},
		"from another workspace": {who: abroad, joined: true, threaded: true, shared: true},
		"an outsider":            {who: abroad},
		"against the rule":       {channel: fakeslack.Channel{Posters: "admin"}, who: member, joined: true, threaded: true},
		"with no rule known":     {who: member, joined: true, failing: "conversations.info"},
		"with no members known":  {who: guest, joined: true, failing: "conversations.members"},
	} {
		t.Run(name, func(t *testing.T) {
			destination := make(chan bot.Destination, 1)
			r := start(t, overHTTP, sharingTo(destination))
			r.AddUser(fakeslack.Person{ID: "U0"})
			if c.joined {
				r.AddUser(c.who)
			}
			post := daily()
			post.View.Picture = nil
			id, err := r.adapter.Send(t.Context(), post)
			must(t, err)
			to, where := bot.Destination{Place: post.Place}, "the channel"
			if c.threaded {
				to.Message, where = id, "the puzzle's thread"
			}
			destination <- to
			r.SetChannel("C1", c.channel)
			r.Inject(c.failing, fakeslack.Fault{Status: http.StatusBadGateway})
			told := r.Write(c.who, "share")
			shares := append(r.Replies("C1", id), r.Messages("C1")[1:]...)
			if !c.shared {
				if len(shares) > 0 || !strings.HasPrefix(told.Text, outsideText) {
					t.Errorf("%d shares, and the player was told %q", len(shares), told.Text)
				}
				return
			}
			if len(shares) != 1 || shares[0].Thread != to.Message || told.Text != "I've posted it in "+where+" (#C1)." ||
				len(told.Links) != 1 || !strings.HasSuffix(told.Links[0], shares[0].ID) {
				t.Errorf("the shares are %+v, and the receipt %+v", shares, told)
			}
		})
	}
}

func TestAReceiptIsALineOfTheViewThatWasClicked(t *testing.T) {
	r := start(t, overHTTP, script(boardGame))
	inDirect := ann()
	inDirect.Channel = fakeslack.DirectChannel(inDirect.ID)
	page := r.Type(inDirect, "open")
	for range 2 {
		before := page.Edits
		r.Click(inDirect, page, "share")
		r.Await("the receipt", func() bool { page = r.TopView(inDirect); return page.Edits > before })
		if wantShown(t, page, "Board\nI've posted it in this conversation.", 0); len(page.Links) != 1 || len(page.Buttons) != 6 {
			t.Errorf("got %+v", page)
		}
	}
}

func TestAShareInDoubtIsNotSentAgain(t *testing.T) {
	game := &observed{script: boardGame}
	r := start(t, overHTTP, game)
	r.Inject("chat.postMessage", fakeslack.Fault{Status: http.StatusServiceUnavailable})
	wantShown(t, r.Type(ann(), "share"), unsureText+"\n\nFor all", -1)
	if game.want(t, r, bot.FellBack); len(r.Messages("C1")) != 0 {
		t.Error("a second share went out while the first could still arrive")
	}
}

func TestPostingRules(t *testing.T) {
	people := []fakeslack.Person{
		{ID: "U1", Guest: true}, {ID: "U2"}, {ID: "U3", Admin: true}, {ID: "U4", Enterprise: "E1", OrgAdmin: true},
		{ID: "U5", Admin: true, Owner: true},
	}
	// Each code admits the people from that index on.
	for code, first := range map[string]int{"ra": 0, "user": 0, "all": 0, "regular": 1, "ee": 1, "admin": 2, "org_admin": 3, "novel": 4} {
		r := start(t, overHTTP, script(boardGame))
		r.SetChannel("C1", fakeslack.Channel{Posters: code})
		for i, who := range people {
			if posted := !r.Type(who, "new").Private; posted != (i >= first) {
				t.Errorf("under %q, %+v posted: %t", code, who, posted)
			}
		}
		if strings.Contains(r.log.String(), "unknown code") != (code == "novel") {
			t.Errorf("under %q, the log has %s", code, r.log.String())
		}
	}
}
