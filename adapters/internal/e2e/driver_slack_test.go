package e2e

import (
	"cmp"
	"net/http"
	"strconv"
	"strings"
	"testing"
	"time"

	"werewolf/adapters/internal/fakeslack"
	"werewolf/adapters/slack"
	"werewolf/bot"
	"werewolf/bot/view"
)

var _ native = (*slackDriver)(nil)

type slackDriver struct {
	*runner
	server   *fakeslack.Server
	overHTTP bool
	// connections counts those of earlier bots.
	connections int
}

func newSlack(t *testing.T, overHTTP bool, o serverOptions) *slackDriver {
	return &slackDriver{
		runner:   newRunner(t, fakeslack.BotToken, fakeslack.AppToken, fakeslack.SigningSecret, "/respond/", "/upload/", "ticket="),
		server:   fakeslack.New(t, fakeslack.Options{Now: o.now, RateLimits: o.rateLimits}),
		overHTTP: overHTTP,
	}
}

func (s *slackDriver) start(g game) func() {
	config := slack.Config{BotToken: fakeslack.BotToken, AppToken: fakeslack.AppToken, APIURL: s.server.URL, Logger: s.logger()}
	if s.overHTTP {
		config.AppToken, config.SigningSecret = "", fakeslack.SigningSecret
	}
	a, err := slack.New(config, g)
	must(s.t, err)
	return s.run(s, g, a)
}

func (s *slackDriver) settings() []string {
	secret := "WEREWOLF_SLACK_APP_TOKEN=" + fakeslack.AppToken
	if s.overHTTP {
		secret = "WEREWOLF_SLACK_SIGNING_SECRET=" + fakeslack.SigningSecret
	}
	return []string{"WEREWOLF_SLACK_API_URL=" + s.server.URL, "WEREWOLF_SLACK_BOT_TOKEN=" + fakeslack.BotToken, secret}
}

func (s *slackDriver) detach() {
	s.server.DropSockets()
	s.connections = s.server.Connections()
}

func (s *slackDriver) attach(url func() string) {
	if s.overHTTP {
		s.server.DeliverTo(url())
		return
	}
	s.server.Await("a new socket", func() bool { return s.server.Connections() > s.connections })
}

func (*slackDriver) person(r room, name string) fakeslack.Person {
	team := strconv.Itoa(r.community)
	who := fakeslack.Person{Team: "T" + team, Channel: "C" + strconv.Itoa(100*r.community+r.channel), Name: name, Admin: isAdmin(name)}
	if name == awkwardName {
		// Only a display name can hold such characters.
		who.Name, who.DisplayName = "ann", name
	}
	who.ID = "U" + team + strings.ToUpper(who.Name)
	return who
}

func (s *slackDriver) ids(r room, player string) (bot.Place, string) {
	who := s.person(r, player)
	return bot.Place{Platform: "slack", Community: who.Team, Channel: who.Channel}, who.ID
}

func (s *slackDriver) try(r room, player, command string, arguments ...string) (message, error) {
	reply, err := s.server.TryType(s.person(r, player), commandLine(command, arguments))
	return s.read(r, player, reply), err
}

func (s *slackDriver) messages(r room) []message {
	return s.list(r, s.server.Messages(r.place().Channel))
}

func (s *slackDriver) thread(r room, post message) []message {
	return s.list(r, s.server.Replies(r.place().Channel, post.id))
}

func (s *slackDriver) directs(r room, player string) []message {
	return s.list(r, s.server.Messages(fakeslack.DirectChannel(s.person(r, player).ID)))
}

func (s *slackDriver) group() (id, argument string) {
	s.server.AddGroup("puzzlers", "S1")
	return "S1", "@puzzlers"
}

func (s *slackDriver) list(r room, messages []fakeslack.Message) (all []message) {
	for _, m := range messages {
		all = append(all, s.read(r, admin, m))
	}
	return all
}

func (s *slackDriver) read(r room, viewer string, m fakeslack.Message) message {
	seen := message{id: m.ID, text: m.Text, private: m.Private, notified: strings.Join(m.Notified, " ")}
	if m.View != nil && m.View.Submit != "" {
		seen.form = &form{title: m.View.Title, submit: func(player string, typed map[string]string) message {
			return s.read(r, player, s.server.Submit(s.person(r, player), m, typed))
		}}
		for _, f := range m.View.Fields {
			seen.form.fields = append(seen.form.fields, slackField(f))
		}
	}
	for _, button := range m.Buttons {
		seen.labels = append(seen.labels, button.Label)
	}
	seen.tap = func(player, label string) message {
		return s.read(r, player, s.server.Click(s.person(r, player), m, label))
	}
	seen.picture = func() (png []byte, alt string) {
		if now, open := s.server.Current(m); open {
			return now.Picture, now.Alt
		}
		for _, shown := range s.server.SeenBy(s.person(r, viewer)) {
			// A private picture follows in a message of its own.
			if (shown.ID == m.ID || m.Private && shown.Private) && shown.Picture != nil {
				png, alt = shown.Picture, shown.Alt
			}
		}
		return png, alt
	}
	return seen
}

// slackField gives a control's value in its form of text.
func slackField(f fakeslack.Field) view.Field {
	field := view.Field{Name: f.Name, Label: f.Label, Example: f.Example, Value: f.Value, Required: f.Required}
	switch {
	case f.Kind == "timepicker":
		field.Control = view.Clock
	case f.Kind == "checkboxes" && len(f.Options) == 1:
		field.Control, field.Value = view.Switch, cmp.Or(f.Value, "off")
	case f.Kind == "checkboxes":
		field.Control = view.Weekdays
	case f.Kind == "static_select" && f.Value == "none":
		field.Control, field.Value = view.Group, ""
	case f.Kind == "static_select":
		field.Control, field.Value = view.Group, "<@&"+f.Value+"> "+strings.TrimPrefix(f.Options[1], "@")
	}
	return field
}

func (s *slackDriver) inject(_ room, f fault) {
	s.server.Inject("chat.postMessage", fakeslack.Fault{
		Status: f.status, RetryAfter: cmp.Or(f.retryAfter, time.Second), Drop: f.drop, Delay: f.delay, AfterEffect: f.landed,
	})
}

func (s *slackDriver) failNextSearch() {
	s.server.Inject("conversations.history", fakeslack.Fault{Status: http.StatusServiceUnavailable})
}

func (s *slackDriver) sends() int    { return s.server.Calls("chat.postMessage") }
func (s *slackDriver) searches() int { return s.server.Calls("conversations.history") }

func (s *slackDriver) set(r room, state fakeslack.Channel) {
	s.server.SetChannel(r.place().Channel, state)
}
func (s *slackDriver) deleteChannel(r room) { s.set(r, fakeslack.Channel{Deleted: true}) }
func (s *slackDriver) forbidPosting(r room) { s.set(r, fakeslack.Channel{Restricted: true}) }
func (s *slackDriver) allowPosting(r room)  { s.set(r, fakeslack.Channel{Private: true}) }

func (s *slackDriver) removeApp(r room) bool {
	s.server.Await("the bot to hear of its removal", func() bool {
		return s.server.SendEvent(r.place().Community, "app_uninstalled") == nil
	})
	return true
}

func commandLine(command string, arguments []string) string {
	return strings.Join(append([]string{command}, arguments...), " ")
}
