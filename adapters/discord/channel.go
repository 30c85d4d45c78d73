package discord

import (
	"cmp"
	"context"
	"net/url"

	"github.com/bwmarrin/discordgo"

	"werewolf/bot"
)

// channelInfo is a channel as Discord reports it.
type channelInfo struct {
	ID          string                `json:"id"`
	Name        string                `json:"name"`
	Type        discordgo.ChannelType `json:"type"`
	GuildID     string                `json:"guild_id"`
	LastMessage string                `json:"last_message_id"`
}

// Locate returns the place of a channel that the bot can see.
func (a *Adapter) Locate(ctx context.Context, channel string) (bot.Place, error) {
	info, err := fetch[channelInfo](ctx, a.rest, get(channelPath(channel)))
	if err != nil {
		return bot.Place{}, deliveryError(err)
	}
	return placeOf(info.GuildID, channel), nil
}

// placeOf makes a direct message, which has no server, a community of its own.
func placeOf(guild, channel string) bot.Place {
	return bot.Place{Platform: "discord", Community: cmp.Or(guild, "dm-"+channel), Channel: channel}
}

func channelPath(channel string) string  { return "channels/" + url.PathEscape(channel) }
func messagesPath(channel string) string { return channelPath(channel) + "/messages" }
