package discord

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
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

func TestAManagerIsWarnedOfASilentRole(t *testing.T) {
	t.Parallel()
	r := newFixture(t, fakediscord.Start(t, fakediscord.Options{}), Config{}, script{handle: func(request bot.Request) bot.Reply {
		switch {
		case request.PlayerName != "Ann":
			return bot.Reply{View: tasks.Notice("Refused.")}
		case len(request.Options) == 0:
			return bot.Reply{View: withForm(view.Field{Name: "mention", Label: "Role", Control: view.Group})}
		}
		return bot.Reply{View: tasks.Notice(fmt.Sprint(request.Access.CanPost(t.Context())))}
	}}).serve()
	r.SetRole("8", fakediscord.Role{Name: "Quiet"})
	expectIn(t, r.ann.Run("setup", "mention:8").Text, "I can't notify that role yet")
	expectIn(t, r.ann.Submit(r.ann.Run("setup"), map[string]string{"mention": "8"}).Text, "I can't notify that role yet")
	expect(t, "another member", r.Player("Bob", guild, channel).Run("setup", "mention:8").Text, "Refused.")
}

func TestAMentionedMemberIsNamed(t *testing.T) {
	t.Parallel()
	r := newFixture(t, fakediscord.Start(t, fakediscord.Options{}), Config{}, script{handle: func(request bot.Request) bot.Reply {
		return bot.Reply{View: tasks.Notice(request.Options[0].Value)}
	}}).serve()
	bob := r.Player("<Bob>", guild, channel).ID
	for typed, want := range map[string]string{
		"<@" + bob + ">": "<@" + bob + "|Bob>", " <@!" + bob + "> remove": "<@" + bob + "|Bob> remove", "<@5>": "<@5>", "Bob": "Bob",
	} {
		expect(t, typed, r.ann.Run("setup", "player:"+typed).Text, want)
	}
	expect(t, "another option", r.ann.Run("accuse", "suspects:<@"+bob+">").Text, "<@"+bob+">")
}

func FuzzMentions(f *testing.F) {
	f.Add("<@!1> a")
	f.Add("<@&1> a")
	f.Fuzz(func(t *testing.T, text string) {
		for _, match := range [][]string{memberMention.FindStringSubmatch(text), roleValue.FindStringSubmatch(text)} {
			if match != nil && (!isID(match[1]) || !strings.HasPrefix(text, match[0])) {
				t.Errorf("%q was read as %q", text, match)
			}
		}
	})
}

func TestDescriptionsUseDiscordsWords(t *testing.T) {
	for _, command := range declare(bot.New(nil, bot.Options{}).Commands(), false).Options {
		isAdmins := slices.Contains([]string{"setup", "pause", "resume", "unsubscribe", "exclude", "managers"}, command.Name)
		expect(t, command.Name+" is marked", strings.HasPrefix(command.Description, "Admins: "), isAdmins)
		for _, option := range command.Options {
			expect(t, option.Name+" speaks of groups", strings.Contains(option.Description, "group"), false)
		}
	}
}

func TestAnEntryPointCommandIsKept(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	r.SetPortal(fakediscord.Portal{Activities: true})
	expect(t, "Check", r.adapter.Check(t.Context()), nil)
	expect(t, "command", r.adapter.registered.Load().id, fakediscord.CommandID)
}

func TestAdviceNamesItsOptions(t *testing.T) {
	t.Parallel()
	r := newFixture(t, fakediscord.Start(t, fakediscord.Options{}), Config{}, bot.New(nil, bot.Options{}))
	advice := view.Line{{Style: view.Command, Text: "/werewolf remind 7pm"}}
	expect(t, "unregistered", r.adapter.format().markdown(advice), "`/werewolf remind time:7pm`")
	expect(t, "register", r.adapter.register(t.Context()), nil)
	expect(t, "registered", r.adapter.format().markdown(advice), "</werewolf remind:"+fakediscord.CommandID+"> `time:7pm`")
}

func TestATimeThatItsCountdownDatesIsShort(t *testing.T) {
	for wait, style := range map[time.Duration]string{time.Hour: "t", 25 * time.Hour: "t", 72 * time.Hour: "f"} {
		at := time.Now().Add(wait)
		line := view.Line{{Style: view.Time, Text: "then", At: at}, {Text: ", "}, {Style: view.Countdown, Text: "soon", At: at}}
		expect(t, "markup", format{}.markdown(line), fmt.Sprintf("<t:%[1]d:%[2]s>, <t:%[1]d:R>", at.Unix(), style))
	}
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
		"`/werewolf nothing` /werewolf help\n<t:1900000000:f> <t:1900000001:f>, <t:1900000000:R>")
	id, _ := r.adapter.Find(t.Context(), post, time.Now().Add(-time.Hour))
	expect(t, "found", id, r.last().ID)
}
