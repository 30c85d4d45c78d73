package discord

import (
	"fmt"
	"net/http"
	"testing"
	"time"

	"werewolf/adapters/internal/fakediscord"
	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

func TestTheRealCommandsLeaveRoom(t *testing.T) {
	t.Parallel()
	r := newFixture(t, fakediscord.Start(t, fakediscord.Options{}), Config{}, bot.New(nil, bot.Options{}))
	expect(t, "register", r.adapter.register(t.Context()), nil)
	subcommands, characters := r.CommandSize()
	t.Logf("%d of 25 subcommands, %d of 8,000 characters", subcommands, characters)
	if subcommands > 25 || characters > 8000 {
		t.Error("Discord would refuse the commands")
	}
}

func TestAUsersOwnInstallGivesNoAdminRights(t *testing.T) {
	overBoth(t, func(t *testing.T, build func(Game) *fixture) {
		r := build(script{handle: func(request bot.Request) bot.Reply {
			admin, _ := request.Access.IsAdmin(t.Context())
			canPost := request.Access.CanPost(t.Context()) == nil
			return bot.Reply{View: tasks.Notice(fmt.Sprint(request.Visiting, request.Direct, admin, canPost))}
		}})
		r.SetPortal(fakediscord.Portal{UserInstall: true})
		r.serve().SetKind("301", fakediscord.GroupChat)
		const visiting, direct, atHome = "true false false false", "false true true true", "false false true true"
		for _, c := range []struct{ about, guild, channel, want string }{
			{"a server without the bot", guild, channel, visiting},
			{"a group chat", "", "301", visiting},
			{"a chat with a friend", "", "302", visiting},
			{"a chat with the bot", "", fakediscord.DirectChannel(r.ann.ID), direct},
		} {
			player := r.Player("Ann", c.guild, c.channel).Admin()
			player.OwnInstall = true
			expect(t, c.about, player.Run("help").Text, c.want)
		}
		expect(t, "a server with the bot", r.ann.Admin().Run("help").Text, atHome)
	})
}

func TestUserInstallsFollowThePortal(t *testing.T) {
	t.Parallel()
	r := newFixture(t, fakediscord.Start(t, fakediscord.Options{}), Config{ApplicationID: fakediscord.ApplicationID}, script{})
	expect(t, "with user installs off", r.adapter.register(t.Context()), nil)
	r.Inject(fakediscord.Fault{Route: fakediscord.Application, Status: http.StatusBadGateway})
	expect(t, "asks for a retry", r.adapter.register(t.Context()) != nil, true)
	expect(t, "registrations", r.Calls(fakediscord.Register), 2)
}

func TestARoleReachesTheGameByIDAndName(t *testing.T) {
	t.Parallel()
	r := newFixture(t, fakediscord.Start(t, fakediscord.Options{}), Config{}, script{handle: func(request bot.Request) bot.Reply {
		return bot.Reply{View: tasks.Notice(request.Options[0].Value)}
	}}).serve()
	r.SetRole("8", fakediscord.Role{Name: "Quiet"})
	expect(t, "a role", r.ann.Admin().Run("setup", "mention:7").Text, "<@&7> Puzzlers")
	expect(t, "everyone", r.ann.Admin().Run("setup", "mention:"+guild).Text, "@everyone")
	expectIn(t, r.ann.Admin().Run("setup", "mention:8").Text, "I can't notify that role yet")
}

func TestCommandsAreTappableAndTimesLocal(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	expect(t, "register", r.adapter.register(t.Context()), nil)
	at := time.Unix(1900000000, 0)
	post := daily(channel, "a")
	post.View.Lines = []view.Line{
		{{Style: view.Command, Text: "/werewolf help"}},
		{{Style: view.Command, Text: "/werewolf accuse Ann Bob"}},
		{{Style: view.Command, Text: "/werewolf nothing"}, {Style: view.UserText, Text: " /werewolf help"}},
		{
			{Style: view.Time, Text: "Sunday ", At: at}, {Style: view.Time, Text: "Monday", At: at.Add(time.Second)},
			{Text: ", "}, {Style: view.Countdown, Text: "soon", At: at},
		},
	}
	r.send(post)
	expect(t, "markup", r.last().Content, "`/werewolf help`\n</werewolf accuse:"+fakediscord.CommandID+"> `Ann Bob`\n"+
		"`/werewolf nothing` /werewolf help\n<t:1900000000:F> <t:1900000001:F>, <t:1900000000:R>")
	id, _ := r.adapter.Find(t.Context(), post, time.Now().Add(-time.Hour))
	expect(t, "found", id, r.last().ID)
}
