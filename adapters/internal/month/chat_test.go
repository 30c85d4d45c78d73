package month

import (
	"context"
	"net/http"
	"net/http/httptest"
	"strings"

	"werewolf/adapters/discord"
	"werewolf/adapters/internal/fakediscord"
	"werewolf/adapters/internal/fakeslack"
	"werewolf/adapters/slack"
	"werewolf/bot"
	"werewolf/storage"
)

// chat is one channel, as its players see it.
type chat interface {
	community() storage.CommunityID
	start(game host) (stop func())
	// deliver lets the bot do what is due.
	deliver()
	// say sends a command with "option:value" arguments.
	say(player, command string, options ...string) message
	// public returns the channel's messages as they now stand.
	public() []message
}

type message struct {
	text   string
	labels []string
	tap    func(player, label string) message
	// picture waits for the message's picture. It is nil where none can be shown.
	picture func() (png []byte, alt string)
}

type adapter interface {
	bot.Platform
	Connect(ctx context.Context) error
	Run(ctx context.Context) error
	Routes(mux *http.ServeMux) bool
}

// webChat is what Discord and Slack have in common. Both use HTTP, which restarts without a pause.
type webChat struct {
	w       *world
	game    host
	adapter adapter
}

func (c *webChat) serve(game host, a adapter) (url string, stop func()) {
	c.game, c.adapter = game, a
	mux := http.NewServeMux()
	a.Routes(mux)
	c.w.ok(a.Connect(c.w.Context()))
	server := httptest.NewServer(mux)
	ctx, cancel := context.WithCancel(c.w.Context())
	ended := make(chan error, 1)
	go func() { ended <- a.Run(ctx) }()
	return server.URL, func() {
		server.Close()
		cancel()
		c.w.ok(<-ended)
	}
}

func (c *webChat) deliver() { c.w.ok(c.game.Deliver(c.w.Context(), c.adapter)) }

const guild, discordChannel = "100", "200"

type discordChat struct {
	webChat
	server *fakediscord.Server
}

func newDiscord(w *world) chat {
	return &discordChat{webChat{w: w}, fakediscord.Start(w.T, fakediscord.Options{Now: w.now})}
}

func (*discordChat) community() storage.CommunityID { return storage.NewCommunityID("discord", guild) }

func (c *discordChat) start(game host) func() {
	a, err := discord.New(discord.Config{
		Token: fakediscord.Token, PublicKey: c.server.PublicKey(), APIURL: c.server.URL, Logger: c.w.logger(),
	}, game)
	c.w.ok(err)
	url, stop := c.serve(game, a)
	c.server.UseEndpoint(url + "/discord/interactions")
	c.server.AwaitCommands()
	return stop
}

func (c *discordChat) person(name string) fakediscord.Player {
	player := c.server.Player(name, guild, discordChannel)
	if name == admin {
		return player.Admin()
	}
	return player
}

func (c *discordChat) say(player, command string, options ...string) message {
	return c.read(c.person(player).Run(command, options...))
}

func (c *discordChat) public() (all []message) {
	for _, m := range c.server.Messages(discordChannel) {
		all = append(all, c.read(m))
	}
	return all
}

func (c *discordChat) read(m fakediscord.Message) message {
	seen := message{text: m.Text}
	for _, button := range m.Buttons {
		seen.labels = append(seen.labels, button.Label)
	}
	seen.tap = func(player, label string) message { return c.read(c.person(player).Click(m, label)) }
	seen.picture = func() ([]byte, string) {
		c.server.Await("a picture", func() bool { return c.server.Refresh(m).Picture != nil })
		picture := c.server.Refresh(m).Picture
		return picture.PNG, picture.Alt
	}
	return seen
}

const team, slackChannel = "T1", "C1"

type slackChat struct {
	webChat
	server *fakeslack.Server
}

func newSlack(w *world) chat {
	return &slackChat{webChat{w: w}, fakeslack.New(w.T, fakeslack.Options{Now: w.now})}
}

func (*slackChat) community() storage.CommunityID { return storage.NewCommunityID("slack", team) }

func (c *slackChat) start(game host) func() {
	a, err := slack.New(slack.Config{
		BotToken: fakeslack.BotToken, SigningSecret: fakeslack.SigningSecret, APIURL: c.server.URL, Logger: c.w.logger(),
	}, game)
	c.w.ok(err)
	url, stop := c.serve(game, a)
	c.server.DeliverTo(url)
	return stop
}

func (*slackChat) person(name string) fakeslack.Person {
	return fakeslack.Person{Team: team, Channel: slackChannel, ID: "U" + strings.ToUpper(name), Name: name, Admin: name == admin}
}

func (c *slackChat) say(player, command string, options ...string) message {
	return c.read(player, c.server.Type(c.person(player), command+" "+strings.Join(options, " ")))
}

func (c *slackChat) public() (all []message) {
	for _, m := range c.server.Messages(slackChannel) {
		all = append(all, c.read(admin, m))
	}
	return all
}

func (c *slackChat) read(viewer string, m fakeslack.Message) message {
	seen := message{text: m.Text}
	for _, button := range m.Buttons {
		seen.labels = append(seen.labels, button.Label)
	}
	seen.tap = func(player, label string) message { return c.read(player, c.server.Click(c.person(player), m, label)) }
	seen.picture = func() (png []byte, alt string) {
		c.server.Await("a picture", func() bool {
			for _, shown := range c.server.SeenBy(c.person(viewer)) {
				// A private picture follows in a message of its own.
				if (shown.ID == m.ID || m.Private && shown.Private) && shown.Picture != nil {
					png, alt = shown.Picture, shown.Alt
				}
			}
			return png != nil
		})
		return png, alt
	}
	return seen
}
