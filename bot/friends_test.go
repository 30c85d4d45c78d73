package bot_test

import (
	"fmt"
	"testing"
	"time"

	"werewolf/bot"
)

func TestThePostNamesItsSolversAsTheyCome(t *testing.T) {
	r := newSeason(t)
	r.user("shy").types("privacy hide")
	r.user("ann").types("hint")
	for _, name := range []string{"shy", "ann", "bob"} {
		r.user(name).solve(1)
		r.wait(time.Minute)
	}
	nobody := r.user("nobody")
	nobody.post(0).has("3 solvers so far: ann, bob and 1 more").lacks("shy")
	for i := range 9 {
		r.user(fmt.Sprint("p", i)).solve(1)
		r.wait(time.Minute)
	}
	nobody.post(0).has("12 solvers so far: ann, bob, p0, p1, p2 and 7 more")
	r.user("ann").types("privacy hide")
	r.user("admin").types("exclude bob")
	r.user("p0").types("forget yes")
	r.wait(time.Minute)
	nobody.post(0).has("12 solvers so far: p1, p2, p3, p4 and 8 more")
}

func TestAShareShowsTheWeekSoFar(t *testing.T) {
	r := newSeason(t)
	ann, bob := r.user("ann"), r.user("bob")
	ann.solve(1).tap("Share").has("This week: 🌕 1 clean")
	r.wait(day)
	ann.types("hint")
	ann.solve(2)
	r.wait(day)
	r.wait(day)
	r.wait(time.Hour)
	ann.types("giveup yes").tap("Share").has("This week: 🌕🌗🌑🌑 1 clean, 1 helped, 2 missed")
	bob.solve(4).tap("Share").has("This week: 🌕 1 clean")
	ann.types("archive 3").tap("Give up").tap("Yes").tap("Share").lacks("This week")
	for range 4 {
		r.wait(day)
	}
	r.wait(time.Hour)
	ann.solve(8).tap("Share").has("This week: 🌕 1 clean")
}

func TestAShareFromAReminderGoesToTheDailysThread(t *testing.T) {
	r, inbox, ann := newInbox(t)
	want := func(share answer, channel, message string) {
		t.Helper()
		to := bot.Destination{Place: bot.Place{Platform: "chat", Community: "guild", Channel: channel}, Message: message}
		if share.shown(bot.Publicly).lacks("📍"); share.Elsewhere != to {
			t.Errorf("it goes to %+v", share.Elsewhere)
		}
	}
	ann.types("remind")
	inbox.at("2030-01-07 09:00", "ann")
	direct := inbox.latest(ann).tap("Play")
	want(direct.types(ann.right(daily(1))).tap("Share"), "general", "0")
	home := ann.in("")
	r.wait(time.Minute)
	want(answer{home, bot.Reply{View: r.bot.Home(t.Context(), home.request)}}.tap("result").tap("Share"), "general", "0")

	r.user("admin").in("games").types("setup threads:off")
	inbox.at("2030-01-08 09:00", "ann")
	inbox.latest(ann).tap("Play").types(ann.right(daily(2))).has("Solved")
	want(direct.types("share").has("Where should I share Daily #2?").tap("#games"), "games", "")
	r.user("admin").in("games").types("unsubscribe")
	r.user("admin").types("unsubscribe")
	direct.types("share").shown(bot.Privately).has("Only you can see this")
	r.user("admin").types("setup")
	if share := ann.types("share"); share.Elsewhere.Channel != "" || share.Thread.Channel != "general" {
		t.Errorf("a share in the channel goes to %+v and %+v", share.Elsewhere, share.Thread)
	}
}
