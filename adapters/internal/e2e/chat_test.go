package e2e

import (
	"strings"
	"testing"

	"werewolf/adapters/internal/fakediscord"
	"werewolf/adapters/internal/fakeslack"
)

// admin is the one player who may change the schedule.
const admin = "Ada"

// chat is one channel on either platform.
type chat interface {
	// settings are the variables that point the bot at this chat.
	settings() []string
	// attach waits until commands reach a newly started bot.
	attach(bot *process)
	// run sends a command with "option:value" arguments, and returns the reply.
	run(player, command string, arguments ...string) message
	// posts waits for at least count public messages, and returns them all.
	posts(count int) []message
}

type message struct {
	text    string
	private bool
}

// eachTransport runs a test on all four ways in which commands arrive.
func eachTransport(t *testing.T, test func(*testing.T, chat)) {
	for name, open := range map[string]func(*testing.T) chat{
		"Discord gateway":   func(t *testing.T) chat { return newDiscord(t, false) },
		"Discord HTTP":      func(t *testing.T) chat { return newDiscord(t, true) },
		"Slack Socket Mode": func(t *testing.T) chat { return newSlack(t, false) },
		"Slack HTTP":        func(t *testing.T) chat { return newSlack(t, true) },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, open(t))
		})
	}
}

const (
	discordGuild   = "100000000000000001"
	discordChannel = "200000000000000001"
	slackChannel   = "C1"
)

type discordChat struct {
	server   *fakediscord.Server
	overHTTP bool
	starts   int
}

func newDiscord(t *testing.T, overHTTP bool) *discordChat {
	return &discordChat{server: fakediscord.Start(t, fakediscord.Options{}), overHTTP: overHTTP}
}

func (d *discordChat) settings() []string {
	settings := []string{"WEREWOLF_DISCORD_API_URL=" + d.server.URL, "WEREWOLF_DISCORD_TOKEN=" + fakediscord.Token}
	if d.overHTTP {
		settings = append(settings, "WEREWOLF_DISCORD_PUBLIC_KEY="+d.server.PublicKey())
	}
	return settings
}

func (d *discordChat) attach(bot *process) {
	if d.overHTTP {
		d.server.UseEndpoint(bot.url() + "/discord/interactions")
		d.server.AwaitCommands()
		return
	}
	d.starts++
	d.server.Await("a new login", func() bool { return d.server.Logins() >= d.starts })
	d.server.AwaitGateway()
}

func (d *discordChat) run(player, command string, arguments ...string) message {
	who := d.server.Player(player, discordGuild, discordChannel)
	if player == admin {
		who = who.Admin()
	}
	reply := who.Run(command, arguments...)
	return message{reply.Text, reply.Private}
}

func (d *discordChat) posts(count int) (posts []message) {
	for _, post := range d.server.AwaitMessages(discordChannel, count) {
		posts = append(posts, message{post.Text, post.Private})
	}
	return posts
}

type slackChat struct {
	server   *fakeslack.Server
	overHTTP bool
	starts   int
}

func newSlack(t *testing.T, overHTTP bool) *slackChat {
	return &slackChat{server: fakeslack.New(t, fakeslack.Options{}), overHTTP: overHTTP}
}

func (s *slackChat) settings() []string {
	transport := "WEREWOLF_SLACK_APP_TOKEN=" + fakeslack.AppToken
	if s.overHTTP {
		transport = "WEREWOLF_SLACK_SIGNING_SECRET=" + fakeslack.SigningSecret
	}
	return []string{"WEREWOLF_SLACK_API_URL=" + s.server.URL, "WEREWOLF_SLACK_BOT_TOKEN=" + fakeslack.BotToken, transport}
}

func (s *slackChat) attach(bot *process) {
	if s.overHTTP {
		s.server.DeliverTo(bot.url())
		return
	}
	s.starts++
	s.server.Await("a new socket", func() bool { return s.server.Connections() >= s.starts })
}

func (s *slackChat) run(player, command string, arguments ...string) message {
	who := fakeslack.Person{Channel: slackChannel, ID: "U" + strings.ToUpper(player), Name: player, Admin: player == admin}
	reply := s.server.Type(who, strings.Join(append([]string{command}, arguments...), " "))
	return message{reply.Text, reply.Private}
}

func (s *slackChat) posts(count int) (posts []message) {
	for _, post := range s.server.AwaitMessages(slackChannel, count) {
		posts = append(posts, message{post.Text, post.Private})
	}
	return posts
}
