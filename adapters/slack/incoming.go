package slack

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"strings"

	slackapi "github.com/slack-go/slack"

	"werewolf/bot"
)

// incoming is a command or a click, with what it takes to answer it.
type incoming struct {
	request     bot.Request
	responseURL string
	enterprise  string
	// onPrivate marks a click on a message that only the player sees, and so may be replaced.
	onPrivate bool
}

func (in incoming) isClick() bool { return in.request.Button != "" }

func (in incoming) complete() bool {
	return in.request.Community != "" && in.request.Channel != "" && in.request.Player != ""
}

func fromCommand(command slackapi.SlashCommand) (incoming, bool) {
	in := incoming{responseURL: command.ResponseURL, enterprise: command.EnterpriseID, request: bot.Request{
		ID:          interactionID(command.TriggerID, command.ResponseURL, command.UserID, command.Text),
		Place:       place(command.TeamID, command.EnterpriseID, command.IsEnterpriseInstall, command.ChannelID),
		Shareable:   true,
		ChannelName: channelName(command.ChannelName),
		Player:      command.UserID,
		PlayerName:  command.UserName,
		Text:        typedText(command.Text),
	}}
	return in, in.complete()
}

// click holds the few fields that matter, so that an unknown value elsewhere in the payload cannot fail its decoding.
type click struct {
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
	}
	Actions []struct {
		ID   string `json:"action_id"`
		Time string `json:"action_ts"`
	}
}

func fromClick(payload []byte) (incoming, bool) {
	var c click
	if json.Unmarshal(payload, &c) != nil || c.Type != "block_actions" || len(c.Actions) == 0 {
		return incoming{}, false
	}
	action := c.Actions[0]
	in := incoming{responseURL: c.ResponseURL, enterprise: c.Enterprise.ID, onPrivate: c.Container.IsEphemeral, request: bot.Request{
		ID:          interactionID(cmp.Or(c.TriggerID, action.Time), c.ResponseURL, c.User.ID, action.ID, action.Time),
		Place:       place(cmp.Or(c.Team.ID, c.User.TeamID), c.Enterprise.ID, c.IsEnterpriseInstall, cmp.Or(c.Channel.ID, c.Container.ChannelID)),
		Shareable:   true,
		ChannelName: channelName(c.Channel.Name),
		Player:      c.User.ID,
		PlayerName:  cmp.Or(c.User.Username, c.User.Name),
		Button:      action.ID,
	}}
	return in, in.complete() && in.isClick()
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
