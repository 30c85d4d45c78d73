package discord

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"sync/atomic"
	"time"

	"github.com/bwmarrin/discordgo"

	"werewolf/bot"
)

// interaction holds the parts of one that the bot reads. discordgo's own type fails on a
// component that it does not know, and its accessors panic.
type interaction struct {
	ID             string                    `json:"id"`
	ApplicationID  string                    `json:"application_id"`
	Type           discordgo.InteractionType `json:"type"`
	Token          string                    `json:"token"`
	GuildID        string                    `json:"guild_id"`
	ChannelID      string                    `json:"channel_id"`
	AppPermissions scalar                    `json:"app_permissions"`
	User           user                      `json:"user"` // in a direct message
	Channel        channelInfo               `json:"channel"`
	Context        int                       `json:"context"`
	// Installs holds who installed the app, by the kind of install.
	Installs map[int]scalar `json:"authorizing_integration_owners"`
	Member   member         `json:"member"`
	Message  struct {
		ID    string                 `json:"id"`
		Flags discordgo.MessageFlags `json:"flags"`
	} `json:"message"`
	Data struct {
		CustomID   string        `json:"custom_id"`
		Options    []givenOption `json:"options"`
		Components []component   `json:"components"`
		Resolved   struct {
			Roles map[string]role `json:"roles"`
		} `json:"resolved"`
	} `json:"data"`

	// answered is when the HTTP response left. It is zero over the gateway, and once Discord is known to have it.
	answered time.Time
	// mayBeVoid is set if it arrived so late that Discord may have given up on it.
	mayBeVoid bool
	// fellBack is set once its reply has had to take a plainer layout or another place.
	fellBack atomic.Bool
	// settingUp is set once the game asks whether the bot can post, as it does for a player who may run setup.
	settingUp atomic.Bool
}

type member struct {
	User          user      `json:"user"`
	Nick          string    `json:"nick"`
	Permissions   scalar    `json:"permissions"` // only in an interaction
	Roles         []string  `json:"roles"`
	Pending       bool      `json:"pending"`
	Flags         uint64    `json:"flags"`
	TimedOutUntil time.Time `json:"communication_disabled_until"`
}

func (m member) name() string { return cmp.Or(m.Nick, m.User.GlobalName, m.User.Username) }

type user struct {
	ID         string `json:"id"`
	Username   string `json:"username"`
	GlobalName string `json:"global_name"`
}

type role struct {
	ID          string `json:"id"`
	Permissions scalar `json:"permissions"`
	Name        string `json:"name"`
	Mentionable bool   `json:"mentionable"`
}

type givenOption struct {
	Type    discordgo.ApplicationCommandOptionType `json:"type"`
	Name    string                                 `json:"name"`
	Value   scalar                                 `json:"value"`
	Focused bool                                   `json:"focused"`
	Options []givenOption                          `json:"options"`
}

// scalar is a value that Discord sends as a string or as a number.
type scalar string

func (s *scalar) UnmarshalJSON(data []byte) error {
	if data[0] == '"' {
		return json.Unmarshal(data, (*string)(s))
	}
	if string(data) != "null" {
		*s = scalar(data)
	}
	return nil
}

func parseInteraction(data []byte) (*interaction, error) {
	var in interaction
	if err := json.Unmarshal(data, &in); err != nil {
		return nil, fmt.Errorf("unreadable interaction: %w", err)
	}
	if in.Type == discordgo.InteractionPing {
		return &in, nil
	}
	isCommand := in.Type == discordgo.InteractionApplicationCommand || in.Type == discordgo.InteractionApplicationCommandAutocomplete
	if !isCommand && !in.isClick() && !in.isSubmission() {
		return nil, fmt.Errorf("unknown kind of interaction %d", uint8(in.Type))
	}
	if request := in.request(); in.ID == "" || in.Token == "" || request.Player == "" || request.Channel == "" {
		return nil, errors.New("the interaction lacks its id, token, user or channel")
	}
	return &in, nil
}

func (in *interaction) isClick() bool { return in.Type == discordgo.InteractionMessageComponent }

func (in *interaction) isSubmission() bool { return in.Type == discordgo.InteractionModalSubmit }

// hasMessage is true for a click, and for the submission of a form that a click opened.
func (in *interaction) hasMessage() bool {
	return in.isClick() || in.isSubmission() && in.Message.ID != ""
}

func (in *interaction) channelID() string { return cmp.Or(in.ChannelID, in.Channel.ID) }

// subcommand is empty for a click, and for a bare command that an older registration offers.
func (in *interaction) subcommand() givenOption {
	if in.isClick() || len(in.Data.Options) == 0 {
		return givenOption{}
	}
	return in.Data.Options[0]
}

func (in *interaction) player() user { return cmp.Or(in.Member.User, in.User) }

func (in *interaction) request() bot.Request {
	request := bot.Request{
		ID:          in.ID,
		Place:       placeOf(in.GuildID, in.channelID()),
		ChannelName: in.Channel.Name,
		Player:      in.player().ID,
		PlayerName:  member{User: in.player(), Nick: in.Member.Nick}.name(),
		Access:      in,
		Command:     in.subcommand().Name,
		Button:      in.Data.CustomID,
		Options:     in.filledFields(),
		Thread:      in.thread(),
		Direct:      in.GuildID == "" && !in.isVisiting(),
		Forms:       true,
		Threadless:  in.GuildID == "" || !in.Channel.hasThreads(),
		GroupNoun:   groupNoun,
		Visiting:    in.isVisiting(),
	}
	if !request.Visiting && (in.Channel.hasThreads() || in.Channel.isThread()) && !in.appHolds(threadPermissions) {
		request.Missing = func(context.Context) []bot.Feature { return []bot.Feature{bot.Threads} }
	}
	for _, option := range in.subcommand().Options {
		value := string(option.Value)
		if option.Type == discordgo.ApplicationCommandOptionRole {
			value = in.roleText(value)
		}
		request.Options = append(request.Options, bot.Argument{Name: option.Name, Value: value})
	}
	return request
}

func (in *interaction) roleText(id string) string {
	if id == in.GuildID { // Discord offers it among the roles, but no role mention notifies it
		return "@everyone"
	}
	return strings.TrimSpace(roleMention(id) + " " + in.Data.Resolved.Roles[id].Name)
}

func (in *interaction) focusedOption() string {
	for _, option := range in.subcommand().Options {
		if option.Focused {
			return option.Name
		}
	}
	return ""
}

// String keeps the token out of a request that is printed.
func (in *interaction) String() string { return "interaction " + in.ID }
