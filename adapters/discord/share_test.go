package discord

import (
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"testing"
	"time"

	"werewolf/adapters/internal/fakediscord"
	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
)

// sharing serves a game whose every reply is the next one given, as a public "Solved".
func sharing(t *testing.T) (r *fixture, replies chan bot.Reply) {
	replies = make(chan bot.Reply, 1)
	return newFixture(t, fakediscord.Start(t, fakediscord.Options{}), Config{}, observe(func(bot.Request) bot.Reply {
		reply := <-replies
		reply.View, reply.Show = tasks.Notice("Solved"), bot.Publicly
		return reply
	})), replies
}

func TestAShareIsNeverDoubled(t *testing.T) {
	t.Parallel()
	landed := fakediscord.Fault{Status: http.StatusBadGateway, After: true}
	for name, c := range map[string]struct {
		faults              []fakediscord.Fault
		inThread, inChannel int
		outcome             bot.ReplyOutcome
	}{
		"in doubt":               {[]fakediscord.Fault{landed, landed, landed}, 1, 0, bot.Shown},
		"in doubt, then limited": {[]fakediscord.Fault{landed, {Status: 429, RetryAfter: time.Hour}}, 1, 0, bot.Shown},
		"in doubt, then refused": {[]fakediscord.Fault{landed, {Status: 403, Code: codeLockedThread}}, 1, 0, bot.Shown},
		"refused":                {[]fakediscord.Fault{{Status: 403, Code: codeLockedThread}}, 0, 1, bot.FellBack},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r, replies := sharing(t)
			thread := r.serve().send(threaded("a"))
			for _, fault := range c.faults {
				fault.Route = fakediscord.Post
				r.Inject(fault)
			}
			replies <- bot.Reply{Thread: bot.Thread{Channel: channel, Message: thread}}
			reply := r.ann.Run("share")
			expect(t, "linked", strings.Contains(reply.Content, "look for it in the thread: <#"+thread+">"), c.inThread == 1)
			expect(t, "in the thread", len(r.Messages(thread)), c.inThread)
			expect(t, "in the channel", len(r.Messages(channel))-1, c.inChannel)
			r.expectOutcome(c.outcome)
		})
	}
}

func TestASlowShareShowsNothingInAReadOnlyChannel(t *testing.T) {
	t.Parallel()
	r, replies := sharing(t)
	r.adapter.timing.answer = 0
	thread := r.serve().send(threaded("a"))
	r.ann.Permissions = fakediscord.ViewChannel | fakediscord.SendInThreads
	done := make(chan struct{})
	go func() {
		defer close(done)
		_, _ = r.ann.TryRun("share")
	}()
	r.Await("the deferral", func() bool { return r.Calls(fakediscord.Callback) > 0 })
	replies <- bot.Reply{Thread: bot.Thread{Channel: channel, Message: thread}}
	<-done
	expect(t, "in the thread", len(r.Messages(thread)), 1)
	expect(t, "follow-ups, as after a public placeholder", r.Calls(fakediscord.FollowUp), 0)
	expect(t, "in the channel", len(r.Messages(channel)), 1)
}

func TestAShareFromADirectMessageGoesOnlyWhereItsPlayerMayPost(t *testing.T) {
	t.Parallel()
	const see, send, inThreads = fakediscord.ViewChannel, fakediscord.SendMessages, fakediscord.SendInThreads
	type overwrites = []fakediscord.Overwrite
	r, replies := sharing(t)
	bare, thread := r.serve().send(daily(channel, "bare")), r.send(threaded("a"))
	r.SetRole("8", fakediscord.Role{Permissions: fakediscord.Administrator})
	direct := r.Player("Ann", "", fakediscord.DirectChannel(r.ann.ID))
	share := func(about string, player fakediscord.Player, to bot.Destination, lands, says string) {
		t.Helper()
		before := map[string]int{channel: len(r.Messages(channel)), thread: len(r.Messages(thread))}
		replies <- bot.Reply{Elsewhere: to}
		receipt := player.Run("share")
		for id, count := range before {
			expect(t, about+": posted in "+id, len(r.Messages(id)) > count, id == lands)
		}
		if lands != "" {
			says = "<#" + lands + ">"
		}
		expectIn(t, receipt.Content, says)
		expect(t, about+": the player's copy", strings.HasPrefix(receipt.Text, "Solved\n"), lands == "")
		expect(t, about+": private", receipt.Private, true)
	}
	muted := fakediscord.Overwrite{ID: guild, Deny: send | inThreads}
	timedOut, withRoles := time.Now().Add(time.Hour), fakediscord.Member{Roles: []string{"6", "7"}}
	for _, c := range []struct {
		about, message, lands string
		member                fakediscord.Member
		overwrites            overwrites
	}{
		{about: "usual", message: thread, lands: thread},
		{about: "no thread", message: bare, lands: channel},
		{about: "no message", lands: channel},
		{about: "read-only channel", message: thread, lands: thread, overwrites: overwrites{{ID: guild, Deny: send}}},
		{about: "read-only, no thread", message: bare, overwrites: overwrites{{ID: guild, Deny: send}}},
		{about: "barred from threads", message: thread, lands: channel, overwrites: overwrites{{ID: guild, Deny: inThreads}}},
		{about: "hidden", message: thread, overwrites: overwrites{{ID: guild, Deny: see}}},
		{about: "another's role", message: thread, overwrites: overwrites{muted, {ID: "7", Allow: inThreads}}},
		{"one role allows", thread, thread, withRoles, overwrites{{ID: "6", Allow: inThreads}, {ID: "7", Deny: inThreads}}},
		{"member denied", thread, "", withRoles, overwrites{{ID: r.ann.ID, Deny: send | inThreads}, {ID: "7", Allow: inThreads}}},
		{"timed out", thread, "", fakediscord.Member{TimedOutUntil: timedOut}, nil},
		{"timeout over", thread, thread, fakediscord.Member{TimedOutUntil: time.Now().Add(-time.Hour)}, nil},
		{"administrator", thread, thread, fakediscord.Member{Roles: []string{"8"}, TimedOutUntil: timedOut}, overwrites{muted}},
	} {
		r.SetMember(r.ann, c.member)
		r.SetOverwrites(channel, c.overwrites...)
		share(c.about, direct, bot.Destination{Place: placeOf(guild, channel), Message: c.message}, c.lands, "you can't send messages")
	}
	to := bot.Destination{Place: placeOf(guild, channel), Message: thread}
	share("left", r.Player("Bob", "", "301"), to, "", "no longer in that server")
	share("another server's channel", direct, bot.Destination{Place: placeOf("101", channel)}, "", "you can't send messages")
	r.Inject(fakediscord.Fault{Channel: channel, Status: http.StatusBadGateway})
	share("outage", direct, to, "", "couldn't check")
	r.SetPermissions(channel, fakediscord.Released)
	share("bot barred", direct, to, "", "wouldn't let me")
}

func TestStandingsThatOnlyDiscordsRecordsShow(t *testing.T) {
	server := guildInfo{ID: guild, Owner: "1", Roles: []role{{ID: guild, Permissions: scalar(strconv.Itoa(neededPermissions))}}}
	locked := channelInfo{Type: 11}
	locked.Thread.Locked = true
	for about, c := range map[string]struct {
		member  member
		channel channelInfo
		may     bool
	}{
		"member":           {may: true},
		"not yet screened": {member: member{Pending: true}},
		"quarantined":      {member: member{Flags: 1 << 7}},
		"locked thread":    {channel: locked},
		"private thread":   {channel: channelInfo{Type: 12}},
		"voice channel":    {channel: channelInfo{Type: 2}},
		"owner":            {member{User: user{ID: "1"}}, locked, true},
	} {
		expect(t, about, standing{channel: c.channel, held: server.permissionsOf(c.member, nil)}.mayPost(), c.may)
	}
}

func TestThreadsAreNotPromisedWhereTheyCannotExist(t *testing.T) {
	t.Parallel()
	r := newFixture(t, fakediscord.Start(t, fakediscord.Options{}), Config{}, script{handle: func(request bot.Request) bot.Reply {
		v := tasks.Notice(fmt.Sprint(request.Threadless, request.Missing != nil))
		return bot.Reply{View: v, Show: bot.Publicly, Thread: bot.Thread{Channel: request.Channel, Message: request.Button}}
	}}).serve()
	r.SetPermissions(channel, fakediscord.Released)
	for kind, want := range map[fakediscord.Kind]string{
		0: "false true", fakediscord.Announcements: "false true", fakediscord.Voice: "true false", fakediscord.Thread: "true true",
	} {
		r.SetKind(channel, kind)
		expect(t, fmt.Sprint("kind ", kind), r.ann.Run("help").Text, want)
	}
	expect(t, "direct message", r.Player("Ann", "", "300").Run("help").Text, "true false")
	r.SetKind(channel, fakediscord.Voice)
	r.send(daily(channel, "a"))
	r.ann.Click(r.last(), "Play")
	expect(t, "calls to post", r.Calls(fakediscord.Post), 1)
}

func TestInspect(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	inspect := func(player string, wants ...string) {
		t.Helper()
		var lines strings.Builder
		r.adapter.Inspect(t.Context(), placeOf(guild, channel), player, nil, func(subject, found string, problem error) {
			if problem != nil {
				found = "FIX " + problem.Error()
			}
			lines.WriteString(subject + ": " + found + "\n")
		})
		expect(t, "problems", strings.Count(lines.String(), "FIX"), strings.Count(strings.Join(wants, ""), "FIX"))
		for _, want := range wants {
			expectIn(t, lines.String(), want)
		}
	}
	inspect("", "threads: the bot may", "mentions: no role")
	r.SetRole("7", fakediscord.Role{Name: "Puzzlers", Mentionable: true})
	r.SetRole("8", fakediscord.Role{Name: "Quiet"})
	inspect(r.ann.ID, "notified: Puzzlers\n", "shares: the player may post")
	inspect("5", "shares: FIX")
	r.SetPermissions(channel, fakediscord.Invited&^fakediscord.SendInThreads|fakediscord.MentionEveryone)
	inspect("", "threads: FIX dailies will get no thread: give the bot Send Messages in Threads under", "any role")
	r.SetKind(channel, fakediscord.Voice)
	inspect("", "threads: none in this kind")
	r.SetPermissions(channel, 0)
	inspect("", "permissions: FIX")
	expect(t, "posts", r.Calls(fakediscord.Post)+r.Calls(fakediscord.StartThread), 0)
}
