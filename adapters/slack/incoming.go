package slack

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"time"

	slackapi "github.com/slack-go/slack"

	"werewolf/bot"
)

// responseLife stops short of the 30 minutes for which a response URL works.
const responseLife = 29 * time.Minute

// source is how a request came.
type source uint8

const (
	slashCommand source = iota
	directMessage
	messageClick
	homeClick
	modalClick
	submission
)

// incoming is a request, with what it takes to answer it.
type incoming struct {
	request         bot.Request
	source          source
	received        time.Time
	trigger         string
	responseURL     string
	responseExpires time.Time
	enterprise      string
	// onPrivate marks a click on a message that only the player sees, and so may be replaced,
	// or the submission of a form that such a click opened.
	onPrivate bool
	fromHome  bool
	// view and viewBelow are ids in a modal's stack, and depth counts the views under view.
	view, viewBelow string
	depth           int
	// hash and blocks are those of the view as it was clicked, and turn numbers the click among those in it.
	hash   string
	blocks json.RawMessage
	turn   int
	// onBoard marks a click on a board in a modal, or the submission of a form that such a click opened.
	onBoard bool
	// fields has the block id of each of a submission's options.
	fields []string
	// groups are what a form in the reply may offer.
	groups []slackapi.UserGroup
}

func (in incoming) isClick() bool { return in.request.Button != "" }
func (in incoming) inModal() bool { return in.source == modalClick || in.source == submission }
func (in incoming) inView() bool  { return in.inModal() || in.source == homeClick }

func (in incoming) replacesMessage(reply bot.Reply) bool {
	return reply.Show == bot.InPlace && in.onPrivate
}

func (in incoming) complete() bool {
	return in.request.Community != "" && (in.request.Channel != "" || in.fromHome) && in.request.Player != ""
}

func isDirect(channel string) bool { return strings.HasPrefix(channel, "D") }

func newIncoming(from source, trigger, responseURL, enterprise string) incoming {
	now := time.Now()
	return incoming{
		source: from, received: now, trigger: trigger,
		responseURL: responseURL, responseExpires: now.Add(responseLife), enterprise: enterprise,
	}
}

func fromCommand(command slackapi.SlashCommand) (incoming, bool) {
	in := newIncoming(slashCommand, command.TriggerID, command.ResponseURL, command.EnterpriseID)
	in.request = bot.Request{
		ID:          interactionID(command.TriggerID, command.ResponseURL, command.UserID, command.Text),
		Place:       place(command.TeamID, command.EnterpriseID, command.IsEnterpriseInstall, command.ChannelID),
		ChannelName: channelName(command.ChannelName),
		Player:      command.UserID,
		PlayerName:  command.UserName,
		Text:        typedText(command.Text),
	}
	return in, in.complete()
}

// interaction holds the few fields that matter, so that an unknown value elsewhere in the payload cannot fail its decoding.
type interaction struct {
	Type                string
	TriggerID           string `json:"trigger_id"`
	ResponseURL         string `json:"response_url"`
	IsEnterpriseInstall bool   `json:"is_enterprise_install"`
	Team, Enterprise    struct{ ID string }
	Channel             struct{ ID, Name string }
	User                struct {
		ID, Username, Name string
		TeamID             string `json:"team_id"`
	}
	Container struct {
		ChannelID   string `json:"channel_id"`
		IsEphemeral bool   `json:"is_ephemeral"`
		Message     string `json:"message_ts"`
		Thread      string `json:"thread_ts"`
	}
	Message struct {
		Thread   string `json:"thread_ts"`
		Metadata struct {
			Kind    string                             `json:"event_type"`
			Payload struct{ Community, Thread string } `json:"event_payload"`
		}
	}
	View struct {
		ID, Type, Hash string
		Below          string `json:"previous_view_id"`
		CallbackID     string `json:"callback_id"`
		Origin         string `json:"private_metadata"`
		Blocks         json.RawMessage
		State          struct {
			Values map[string]map[string]fieldState // by block, then by action
		}
	}
	Actions []struct {
		ID   string `json:"action_id"`
		Time string `json:"action_ts"`
	}
}

// fromInteraction reads a click, or the submission of a form.
func fromInteraction(payload []byte) (incoming, bool) {
	var c interaction
	if json.Unmarshal(payload, &c) != nil {
		return incoming{}, false
	}
	in := newIncoming(messageClick, c.TriggerID, c.ResponseURL, c.Enterprise.ID)
	in.request = bot.Request{Player: c.User.ID, PlayerName: cmp.Or(c.User.Username, c.User.Name)}
	if c.View.ID == "" {
		in.readMessage(c)
	} else if !in.readView(c) {
		return incoming{}, false
	}
	switch {
	case c.Type == "block_actions" && len(c.Actions) > 0:
		action := c.Actions[0]
		in.request.ID = interactionID(cmp.Or(c.TriggerID, action.Time), c.ResponseURL, c.User.ID, action.ID, action.Time)
		in.request.Button = action.ID
	case c.Type == "view_submission" && in.inModal():
		in.source, in.request.Button = submission, c.View.CallbackID
		in.request.ID = interactionID(cmp.Or(c.TriggerID, c.View.Hash), c.View.ID, c.User.ID)
		values := c.View.State.Values
		for _, block := range slices.Sorted(maps.Keys(values)) {
			for name, state := range values[block] {
				in.request.Options = append(in.request.Options, bot.Argument{Name: name, Value: state.answer(block)})
				in.fields = append(in.fields, block)
			}
		}
	}
	return in, in.complete() && in.isClick()
}

func (in *incoming) readMessage(c interaction) {
	channel, noted := cmp.Or(c.Channel.ID, c.Container.ChannelID), c.Message.Metadata
	in.request.Place = place(cmp.Or(c.Team.ID, c.User.TeamID), c.Enterprise.ID, c.IsEnterpriseInstall, channel)
	in.request.ChannelName = channelName(c.Channel.Name)
	in.onPrivate = c.Container.IsEphemeral || noted.Kind == directReply
	if isDirect(channel) {
		// In an organisation, the click may name a workspace of the player's that lacks the app.
		in.request.Community = cmp.Or(noted.Payload.Community, in.request.Community)
	}
	// A message that has replies gives itself as its thread.
	if thread := cmp.Or(c.Container.Thread, c.Message.Thread); thread != "" && thread != c.Container.Message {
		in.request.Thread = bot.Thread{Channel: channel, Message: cmp.Or(noted.Payload.Thread, thread)}
	}
}

func (in *incoming) readView(c interaction) (ok bool) {
	var from origin
	if json.Unmarshal([]byte(c.View.Origin), &from) != nil {
		return false
	}
	in.source, in.view, in.viewBelow, in.depth = modalClick, c.View.ID, c.View.Below, from.Depth
	if c.View.Type == string(slackapi.VTHomeTab) {
		in.source = homeClick
	}
	in.request.Place, in.request.ChannelName, in.request.Thread = from.Place, from.ChannelName, from.Thread
	in.enterprise, in.fromHome, in.onBoard, in.hash, in.blocks = from.Enterprise, from.FromHome, from.Board, c.View.Hash, c.View.Blocks
	if from.ResponseURL != "" && in.received.Before(from.Expires) {
		in.responseURL, in.responseExpires, in.onPrivate = from.ResponseURL, from.Expires, from.OnPrivate
	}
	return true
}

// place makes an organisation one community where the app is installed for all of it.
func place(team, enterprise string, orgWide bool, channel string) bot.Place {
	if orgWide && enterprise != "" {
		team = enterprise
	}
	return bot.Place{Platform: "slack", Community: team, Channel: channel}
}

// interactionID is a digest, because a trigger id is a short-lived credential and ids are stored.
func interactionID(trigger string, details ...string) string {
	if trigger == "" {
		return ""
	}
	digest := sha256.Sum256([]byte(trigger + "\x00" + strings.Join(details, "\x00")))
	return hex.EncodeToString(digest[:16])
}

// channelName drops the placeholders that Slack gives for a name that it withholds.
func channelName(name string) string {
	if name == "directmessage" || name == "privategroup" || strings.HasPrefix(name, "mpdm-") {
		return ""
	}
	return name
}
