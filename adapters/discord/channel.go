package discord

import (
	"cmp"
	"context"
	"net/url"
	"strings"

	"github.com/bwmarrin/discordgo"

	"werewolf/bot"
)

const directPrefix = "dm-"

// channelInfo is a channel as Discord reports it.
type channelInfo struct {
	ID          string                `json:"id"`
	Name        string                `json:"name"`
	Type        discordgo.ChannelType `json:"type"`
	GuildID     string                `json:"guild_id"`
	Parent      string                `json:"parent_id"`
	Position    int                   `json:"position"`
	LastMessage string                `json:"last_message_id"`
}

func (c channelInfo) isThread() bool { return (&discordgo.Channel{Type: c.Type}).IsThread() }

// sendPermission is the permission to write in the channel.
func (c channelInfo) sendPermission() (bit uint64, name string) {
	if c.isThread() {
		return discordgo.PermissionSendMessagesInThreads, "Send Messages in Threads"
	}
	return discordgo.PermissionSendMessages, "Send Messages"
}

func (a *Adapter) fetchChannel(ctx context.Context, channel string) (channelInfo, error) {
	return fetch[channelInfo](ctx, a.rest, get(channelPath(channel)))
}

// isOutside reports whether Discord says that the bot is no member of a server.
func (a *Adapter) isOutside(ctx context.Context, guild string) bool {
	if guild == "" || strings.HasPrefix(guild, directPrefix) {
		return false
	}
	_, err := a.rest.do(ctx, get("guilds/"+url.PathEscape(guild)))
	code := detailsOf(err).code
	return code == codeUnknownGuild || code == codeMissingAccess
}

// Locate returns the place of a channel that the bot can see.
func (a *Adapter) Locate(ctx context.Context, channel string) (bot.Place, error) {
	info, err := a.fetchChannel(ctx, channel)
	if err != nil {
		return bot.Place{}, deliveryError(err)
	}
	return placeOf(info.GuildID, channel), nil
}

// placeOf makes a direct message, which has no server, a community of its own.
func placeOf(guild, channel string) bot.Place {
	return bot.Place{Platform: "discord", Community: cmp.Or(guild, directPrefix+channel), Channel: channel}
}

func channelPath(channel string) string  { return "channels/" + url.PathEscape(channel) }
func messagesPath(channel string) string { return channelPath(channel) + "/messages" }
