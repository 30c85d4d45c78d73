package e2e

import (
	"cmp"
	"maps"
	"net/http"
	"strconv"
	"strings"
	"testing"
	"time"

	"werewolf/adapters/discord"
	"werewolf/adapters/internal/fakediscord"
	"werewolf/bot"
	"werewolf/bot/view"
)

var _ native = (*discordDriver)(nil)

type discordDriver struct {
	*runner
	server   *fakediscord.Server
	overHTTP bool
	// logins counts those of earlier bots.
	logins int
}

func newDiscord(t *testing.T, overHTTP bool, o serverOptions) *discordDriver {
	options := fakediscord.Options{Now: o.now, NoncesExpire: o.noncesExpire, Unchecked: o.unchecked, RateLimits: o.rateLimits}
	return &discordDriver{
		runner:   newRunner(t, fakediscord.Token, "secret-"),
		server:   fakediscord.Start(t, options),
		overHTTP: overHTTP,
	}
}

func (d *discordDriver) start(g game) func() {
	config := discord.Config{Token: fakediscord.Token, APIURL: d.server.URL, Logger: d.logger()}
	if d.overHTTP {
		config.PublicKey = d.server.PublicKey()
	}
	a, err := discord.New(config, g)
	must(d.t, err)
	return d.run(d, g, a)
}

func (d *discordDriver) settings() []string {
	settings := []string{"WEREWOLF_DISCORD_API_URL=" + d.server.URL, "WEREWOLF_DISCORD_TOKEN=" + fakediscord.Token}
	if d.overHTTP {
		settings = append(settings, "WEREWOLF_DISCORD_PUBLIC_KEY="+d.server.PublicKey())
	}
	return settings
}

func (d *discordDriver) detach() {
	d.server.EndSessions()
	d.server.SetLoginsLeft(1000) // a long run of kills makes more than a day's logins
	d.logins = d.server.Logins()
}

func (d *discordDriver) attach(url func() string) {
	if d.overHTTP {
		d.server.UseEndpoint(url() + "/discord/interactions")
		d.server.AwaitCommands()
		return
	}
	d.server.Await("a new login", func() bool { return d.server.Logins() > d.logins })
	d.server.AwaitGateway()
}

func (*discordDriver) channelOf(r room) string {
	return strconv.Itoa(200000000000000000 + 100*r.community + r.channel)
}

func (d *discordDriver) player(r room, name string) fakediscord.Player {
	who := d.server.Player(name, strconv.Itoa(100000000000000000+r.community), d.channelOf(r))
	if isAdmin(name) {
		return who.Admin()
	}
	return who
}

func (d *discordDriver) ids(r room, player string) (bot.Place, string) {
	who := d.player(r, player)
	return bot.Place{Platform: "discord", Community: who.Guild, Channel: who.Channel}, who.ID
}

func (d *discordDriver) try(r room, player, command string, arguments ...string) (message, error) {
	reply, err := d.player(r, player).TryRun(command, arguments...)
	return d.read(r, reply), err
}

func (d *discordDriver) messages(r room) []message             { return d.list(r, d.channelOf(r)) }
func (d *discordDriver) thread(r room, post message) []message { return d.list(r, post.id) }

func (d *discordDriver) directs(r room, player string) []message {
	return d.list(r, fakediscord.DirectChannel(d.player(r, player).ID))
}

func (*discordDriver) group() (id, argument string) {
	return "300000000000000001", "300000000000000001"
}

func (d *discordDriver) list(r room, channel string) (all []message) {
	for _, m := range d.server.Messages(channel) {
		all = append(all, d.read(r, m))
	}
	return all
}

func (d *discordDriver) read(r room, m fakediscord.Message) message {
	seen := message{id: m.ID, text: m.Text, private: m.Private}
	if m.Notified {
		seen.notified = m.Mention
	}
	if m.Form != nil {
		seen.form = &form{title: m.Form.Title, submit: func(player string, typed map[string]string) message {
			return d.read(r, d.player(r, player).Submit(m, withRoleIDs(m.Form, typed)))
		}}
		for _, field := range m.Form.Fields {
			seen.form.fields = append(seen.form.fields, discordField(field))
		}
	}
	for _, button := range m.Buttons {
		seen.labels = append(seen.labels, button.Label)
	}
	seen.tap = func(player, label string) message { return d.read(r, d.player(r, player).Click(m, label)) }
	seen.picture = func() ([]byte, string) {
		if picture := d.server.Refresh(m).Picture; picture != nil {
			return picture.PNG, picture.Alt
		}
		return nil, ""
	}
	return seen
}

// discordField gives a role without its name, which a modal does not carry.
func discordField(field fakediscord.Field) view.Field {
	control := map[fakediscord.Control]view.Control{
		fakediscord.CheckboxGroup: view.Weekdays, fakediscord.Checkbox: view.Switch, fakediscord.RoleSelect: view.Group,
	}[field.Control]
	if control == view.Group && field.Value != "" {
		field.Value = "<@&" + field.Value + ">"
	}
	return view.Field{
		Name: field.Name, Label: field.Label, Example: field.Example, Value: field.Value, Required: field.Required, Control: control,
	}
}

// withRoleIDs lets a test choose a role by its mention.
func withRoleIDs(form *fakediscord.Form, typed map[string]string) map[string]string {
	typed = maps.Clone(typed)
	for _, field := range form.Fields {
		if text, given := typed[field.Name]; given && field.Control == fakediscord.RoleSelect {
			typed[field.Name], _, _ = strings.Cut(strings.TrimPrefix(text, "<@&"), ">")
		}
	}
	return typed
}

func (d *discordDriver) inject(r room, f fault) {
	d.server.Inject(fakediscord.Fault{
		Route: fakediscord.Post, Channel: d.channelOf(r),
		Status: f.status, RetryAfter: cmp.Or(f.retryAfter, time.Second), Drop: f.drop, Delay: f.delay, After: f.landed,
	})
}

func (d *discordDriver) failNextSearch() {
	d.server.Inject(fakediscord.Fault{Route: fakediscord.History, Status: http.StatusServiceUnavailable})
}

func (d *discordDriver) sends() int           { return d.server.Calls(fakediscord.Post) }
func (d *discordDriver) searches() int        { return d.server.Calls(fakediscord.History) }
func (d *discordDriver) deleteChannel(r room) { d.server.DeleteChannel(d.channelOf(r)) }

func (d *discordDriver) forbidPosting(r room) {
	d.server.SetPermissions(d.channelOf(r), fakediscord.Invited&^fakediscord.SendMessages)
}

func (d *discordDriver) allowPosting(r room) {
	d.server.SetPermissions(d.channelOf(r), fakediscord.Invited)
}

func (d *discordDriver) removeApp(r room) bool {
	const unknownGuild = 10004
	gone := fakediscord.Fault{Route: fakediscord.Post, Channel: d.channelOf(r), Times: -1, Status: http.StatusNotFound, Code: unknownGuild}
	d.server.Inject(gone)
	return false
}
