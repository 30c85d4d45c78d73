package e2e

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"werewolf/adapters/internal/fakediscord"
	"werewolf/adapters/internal/fakeslack"
	"werewolf/bot/view"
	"werewolf/storage"
)

func (v verdict) key() string { return "❔ " + v.name }

// give taps a villager on a case's post, and then the verdict.
func (v verdict) give(post message, player string) message {
	return post.tap(player, v.key()).tap(player, v.button())
}

// startCase waits until the bot knows the post of the room's first case, and returns its verdicts.
func (d *deployment) startCase(reply message) []verdict {
	d.t.Helper()
	wantPublic(d.t, reply, "together")
	await(d.t, "the id of the post", func() bool {
		community, err := d.store.Community(d.t.Context(), d.communityID())
		must(d.t, err)
		return slices.ContainsFunc(community.Cases, func(post storage.CasePost) bool { return post.Message != "" })
	})
	return firstPractice(d.t, d.store, d.room).chain
}

// typeVerdict chooses the case if a daily is in play too.
func (d *deployment) typeVerdict(player string, v verdict) {
	d.t.Helper()
	command, option := v.typed()
	reply := d.say(player, command, option)
	if label := "Try it on Practice #1"; slices.Contains(reply.labels, label) {
		reply = reply.tap(player, label)
	}
	wantPrivate(d.t, reply, "That follows")
}

// after lets time pass, makes the edits that are due, and returns the room's last post.
func (d *deployment) after(wait time.Duration) message {
	d.skipped.Add(int64(wait))
	d.deliver()
	posts := d.posts()
	return posts[len(posts)-1]
}

func TestConformanceThreePlayersSolveACaseAcrossARestart(t *testing.T) {
	each(t, remotes, func(t *testing.T, via transport) {
		d, players := deploy(t, via), []string{"Robin", "Sam", awkwardName}
		chain := d.startCase(d.say("Robin", "help").tap("Robin", "Solve one together"))
		post := d.after(0)
		banner, bannerAlt := post.awaitPicture(t)
		wantPrivate(t, chain[0].opposite().give(post, "Sam"), "Not quite")

		// Both are asked before either answers.
		first, second := post.tap("Robin", chain[0].key()), post.tap(awkwardName, chain[0].key())
		wantPrivate(t, first, "human or a werewolf")
		stood := first.tap("Robin", chain[0].button())
		wantPrivate(t, stood, "That follows")
		expect(t, "the message that has the answer", stood.id, first.id)
		wantPrivate(t, second.tap(awkwardName, chain[0].button()), "Robin got there first")
		wantPrivate(t, chain[1].give(post, "Robin"), "You gave the last verdict")

		d.restart(0)
		wantPublic(t, d.after(time.Second), "proved by Robin")
		wantPrivate(t, d.after(3*time.Minute).tap("Sam", "Nudge"), "Nudge:")
		post = d.after(time.Second)
		wantPublic(t, post, "Nudge:")
		for i, v := range chain[1:] {
			player := players[(i+1)%len(players)]
			if discord, ok := d.platform.(*discordDriver); ok && i == 0 {
				expect(t, "thread", discord.server.Messages(d.place().Channel)[0].Thread, "Werewolf Practice #1")
				command, option := v.typed()
				inThread := discord.player(d.room, player)
				inThread.Channel = post.id
				wantPrivate(t, discord.read(d.room, inThread.Run(command, option)), "That follows")
			} else if i%2 == 0 {
				d.typeVerdict(player, v)
			} else {
				wantPrivate(t, v.give(post, player), "That follows")
			}
			post = d.after(time.Second)
			expect(t, "credits", strings.Count(post.text, "proved by"), i+2)
			expect(t, "notified", post.notified, "")
		}
		wantPublic(t, post, "Solved together", "proved by Sam")
		ending, alt := post.awaitPicture(t)
		expect(t, "the banner is still up", bytes.Equal(ending, banner) || alt == bannerAlt, false)
		expect(t, "public messages", len(d.posts()), 1)

		wantPublic(t, post.tap("Sam", "Another case"), "#2.*together")
		wantPublic(t, d.posts()[0], "Solved together")
	})
}

// crowdSolves has all players give the first two verdicts at once. The others follow one by one, with no pause.
func crowdSolves(t *testing.T, r room, chain []verdict, players int) {
	t.Helper()
	post := r.posts()[0]
	for _, v := range chain[:2] {
		var tapping sync.WaitGroup
		replies := make([]string, players)
		for i := range replies {
			tapping.Go(func() { replies[i] = v.give(post, fmt.Sprint(v.name, i)).text })
		}
		tapping.Wait()
		expect(t, "players who were beaten", strings.Count(strings.Join(replies, "\n"), "got there first"), players-1)
		winner := slices.IndexFunc(replies, func(reply string) bool { return !strings.Contains(reply, "got there first") })
		credit := fmt.Sprint("proved by ", v.name, winner)
		await(t, credit, func() bool { return strings.Contains(r.posts()[0].text, credit) })
	}
	for _, v := range chain[2:] {
		wantPrivate(t, v.give(post, v.name), "That follows")
	}
	await(t, "the end", func() bool { return strings.Contains(r.posts()[0].text, "Solved together") })
	expect(t, "credits", strings.Count(r.posts()[0].text, "proved by"), len(chain))
	expect(t, "public messages", len(r.posts()), 1)
}

func TestConformanceFiftyPlayersTapACaseAtOnce(t *testing.T) {
	each(t, []transport{discordGateway, slackHTTP}, func(t *testing.T, via transport) {
		d := deployWith(t, via, serverOptions{rateLimits: true, unchecked: true})
		ctx, cancel := context.WithCancel(t.Context())
		var running sync.WaitGroup
		defer running.Wait()
		defer cancel()
		running.Go(func() { expect(t, "the bot's Run", d.bot.Run(ctx, d.remote().adapter()), nil) })
		chain := d.startCase(d.say("Robin", "new", "mode:together", "villagers:8"))
		crowdSolves(t, d.room, chain, 50)
		switch p := d.platform.(type) {
		case *discordDriver:
			expect(t, "calls over the limit", p.server.RateLimited(), 0)
		case *slackDriver:
			expect(t, "the edits are merged", p.server.Calls("chat.update") <= len(chain)+2, true)
		}
		expect(t, "an edit failed", strings.Contains(d.remote().logged(), "WARN"), false)
	})
}

// The fakes fail a test on any broken limit.
func TestConformanceTheLargestCasesArriveWhole(t *testing.T) {
	each(t, []transport{discordGateway, slackSocket}, func(t *testing.T, via transport) {
		for _, size := range []int{8, 10, 12} {
			d := deploy(t, via)
			wantPrivate(t, d.say(admin, "setup", "names:"+casts()["escapes"]), "New puzzles star")
			d.deliver() // the daily comes first
			chain := d.startCase(d.say("Robin", "new", "mode:together", fmt.Sprint("villagers:", size), "difficulty:hard"))
			for i, v := range chain {
				post, player := d.after(time.Second), fmt.Sprint(i, strings.Repeat("_*", 16))
				wantPublic(t, post, "Anyone can tap", `A\*_`)
				expect(t, "credits", strings.Count(post.text, "proved by"), i)
				d.typeVerdict(player, v)
			}
			wantPublic(t, d.after(time.Second), "Solved together", "proved by")
			expect(t, "a layout was refused", strings.Contains(d.remote().logged(), "layout"), false)
		}
	})
}

func TestConformanceANewPictureThatFailsCostsNoText(t *testing.T) {
	over(t, remotes, func(t *testing.T, r room) {
		poster, post := startPoster(r), r.post("case", puzzleView())
		id, err := poster.Send(t.Context(), post)
		must(t, err)
		draw := post.View.Picture.PNG
		for i, png := range []func() ([]byte, error){
			func() ([]byte, error) { return nil, errors.New("no ink") },
			func() ([]byte, error) {
				switch p := r.platform.(type) {
				case *discordDriver:
					p.server.Inject(fakediscord.Fault{Uploads: true, Status: http.StatusForbidden, Code: 50013})
				case *slackDriver:
					p.server.Inject(fakeslack.Upload, fakeslack.Fault{Status: http.StatusServiceUnavailable})
				}
				drawn, err := draw()
				return append(slices.Clone(drawn), 0), err
			},
		} {
			post.View, post.NewPicture = withButton(fmt.Sprint("Solved ", i)), true
			post.View.Picture = &view.Picture{Name: "ending.png", Alt: "The solution", PNG: png}
			must(t, poster.Edit(t.Context(), post, id))
			wantPublic(t, r.posts()[0], fmt.Sprint("Solved ", i))
			_, alt := r.posts()[0].picture()
			expect(t, "the solution's alt text is up", alt == "The solution", false)
		}
	})
}

func TestConformanceACaseIsRefusedWhereItsPostCannotBeEdited(t *testing.T) {
	each(t, remotes, func(t *testing.T, via transport) {
		d := deploy(t, via)
		offer := func(reply message) {
			t.Helper()
			wantPrivate(t, reply, "A shared case needs", "usual inquest")
		}
		d.remote().forbidPosting(d.room)
		switch p := d.platform.(type) {
		case *discordDriver:
			who := p.player(d.room, "Robin")
			who.Guild, who.Channel = "", fakediscord.DirectChannel(who.ID)
			offer(p.read(d.room, who.Run("new", "mode:together")))
		case *slackDriver:
			direct := p.server.Write(p.person(d.room, "Robin"), "new together")
			expect(t, "an offer in a direct message", strings.Contains(direct.Text, "usual inquest"), true)
			// This would go by the response URL.
			other := room{p, 1, 1}
			p.inject(other, fault{status: http.StatusTooManyRequests, retryAfter: time.Minute})
			offer(other.say("Sam", "new", "together"))
			p.set(d.room, fakeslack.Channel{Private: true, BotAbsent: true})
		}
		reply := d.say("Robin", "new", "mode:together")
		offer(reply)
		wantPublic(t, reply.tap("Robin", "Post an inquest"), "testifies")
	})
}

func TestConformanceWednesdaysResultOffersACase(t *testing.T) {
	each(t, remotes, func(t *testing.T, via transport) {
		d := deploy(t, via)
		wantPrivate(t, d.say(admin, "setup", "time:9am", "zone:UTC"), "gets the daily")
		d.after(0)
		// On Slack the board, and so the result, is in a modal.
		result := d.after(48*time.Hour).tap("Robin", "Play").tap("Robin", "Give up").tap("Robin", "Yes, give up")
		result.tap("Robin", "Solve another together")
		post := d.awaitPosts(t, 3)[2]
		d.typeVerdict("Sam", d.startCase(post)[0])
		wantPublic(t, d.after(time.Second), "proved by Sam")
	})
}

func TestDiscordEditsACaseWhateverBecomesOfItsThread(t *testing.T) {
	t.Parallel()
	for name, test := range map[string]struct {
		arrange func(s *fakediscord.Server, channel string)
		thread  bool
	}{
		"in a thread":   {arrange: func(s *fakediscord.Server, channel string) { s.SetKind(channel, fakediscord.Thread) }},
		"no permission": {arrange: func(s *fakediscord.Server, channel string) { s.SetPermissions(channel, fakediscord.Released) }},
		"a slow thread": {thread: true, arrange: func(s *fakediscord.Server, _ string) {
			s.Inject(fakediscord.Fault{Route: fakediscord.StartThread, Delay: time.Minute})
		}},
		"a slow picture": {thread: true, arrange: func(s *fakediscord.Server, _ string) {
			s.Inject(fakediscord.Fault{Uploads: true, Delay: time.Second})
		}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			d := deploy(t, discordGateway)
			server, channel := d.platform.(*discordDriver).server, d.place().Channel
			test.arrange(server, channel)
			post := d.say("Robin", "new", "mode:together", "villagers:8")
			firstPractice(t, d.store, d.room).chain[0].give(post, "Robin")
			d.after(time.Second)
			chain := d.startCase(post)
			post.awaitPicture(t)
			wantPublic(t, d.after(time.Second), "proved by Robin")
			chain[1].give(post, "Sam")
			wantPublic(t, d.after(time.Second), "proved by Sam")
			expect(t, "tried a thread", server.Calls(fakediscord.StartThread) > 0, test.thread)
			expect(t, "has a thread", server.Messages(channel)[0].Thread != "", test.thread)
		})
	}
}

func TestPlayersTakeTurnsAtACaseOnATerminal(t *testing.T) {
	t.Parallel()
	d := deploy(t, terminalPipe)
	screen := d.platform.(*terminalDriver)
	screen.game = d.bot // with its greeting
	for i, v := range d.startCase(d.say("Ann", "new", "together")) {
		player := []string{"Ben", "Ann"}[i%2]
		screen.playAs(player)
		printed := screen.screen()
		wantPrivate(t, v.give(printed[len(printed)-1], player), "That follows")
	}
}
