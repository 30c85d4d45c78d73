package discord

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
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
	Member         struct {
		User        user   `json:"user"`
		Nick        string `json:"nick"`
		Permissions scalar `json:"permissions"`
	} `json:"member"`
	Message struct {
		Flags discordgo.MessageFlags `json:"flags"`
	} `json:"message"`
	Data struct {
		CustomID string        `json:"custom_id"`
		Options  []givenOption `json:"options"`
	} `json:"data"`

	// answered is when the HTTP response left. It is zero over the gateway, and once Discord is known to have it.
	answered time.Time
}

type user struct {
	ID         string `json:"id"`
	Username   string `json:"username"`
	GlobalName string `json:"global_name"`
}

type givenOption struct {
	Name    string        `json:"name"`
	Value   scalar        `json:"value"`
	Focused bool          `json:"focused"`
	Options []givenOption `json:"options"`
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
	if in.Type != discordgo.InteractionApplicationCommand && in.Type != discordgo.InteractionApplicationCommandAutocomplete && !in.isClick() {
		return nil, fmt.Errorf("unknown kind of interaction %d", uint8(in.Type))
	}
	if request := in.request(); in.ID == "" || in.Token == "" || request.Player == "" || request.Channel == "" {
		return nil, errors.New("the interaction lacks its id, token, user or channel")
	}
	return &in, nil
}

func (in *interaction) isClick() bool { return in.Type == discordgo.InteractionMessageComponent }

// subcommand is empty for a click, and for a bare command that an older registration offers.
func (in *interaction) subcommand() givenOption {
	if in.isClick() || len(in.Data.Options) == 0 {
		return givenOption{}
	}
	return in.Data.Options[0]
}

func (in *interaction) request() bot.Request {
	channel := cmp.Or(in.ChannelID, in.Channel.ID)
	player := cmp.Or(in.Member.User, in.User)
	request := bot.Request{
		ID:          in.ID,
		Place:       placeOf(in.GuildID, channel),
		ChannelName: in.Channel.Name,
		Player:      player.ID,
		PlayerName:  cmp.Or(in.Member.Nick, player.GlobalName, player.Username),
		Access:      in,
		Command:     in.subcommand().Name,
		Button:      in.Data.CustomID,
	}
	for _, option := range in.subcommand().Options {
		request.Options = append(request.Options, bot.Argument{Name: option.Name, Value: string(option.Value)})
	}
	return request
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
