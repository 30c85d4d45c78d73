package discord

import (
	"cmp"
	"context"
	"net/http"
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
	Owner       string                `json:"owner_id"` // of a thread
	Overwrites  []overwrite           `json:"permission_overwrites"`
	Thread      struct {
		Locked bool `json:"locked"`
	} `json:"thread_metadata"`
}

func (c channelInfo) isThread() bool { return (&discordgo.Channel{Type: c.Type}).IsThread() }

// hasThreads reports whether a message in this kind of channel can start a thread.
func (c channelInfo) hasThreads() bool {
	return c.Type == discordgo.ChannelTypeGuildText || c.Type == discordgo.ChannelTypeGuildNews
}

// postPermissions are those that it takes to write in the channel.
func (c channelInfo) postPermissions() uint64 {
	if c.isThread() {
		return discordgo.PermissionViewChannel | discordgo.PermissionSendMessagesInThreads
	}
	return discordgo.PermissionViewChannel | discordgo.PermissionSendMessages
}

func (a *Adapter) fetchChannel(ctx context.Context, channel string) (channelInfo, error) {
	return fetch[channelInfo](ctx, a.rest, get(channelPath(channel)))
}

func (a *Adapter) fetchMember(ctx context.Context, guild, user string) (member, error) {
	path := guildPath(guild) + "/members"
	return fetch[member](ctx, a.rest, call{method: http.MethodGet, path: path + "/" + url.PathEscape(user), bucket: path})
}

// isOutside reports whether Discord says that the bot is no member of a server.
func (a *Adapter) isOutside(ctx context.Context, guild string) bool {
	if guild == "" || strings.HasPrefix(guild, directPrefix) {
		return false
	}
	_, err := a.rest.do(ctx, get(guildPath(guild)))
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

func guildPath(guild string) string      { return "guilds/" + url.PathEscape(guild) }
func channelPath(channel string) string  { return "channels/" + url.PathEscape(channel) }
func messagesPath(channel string) string { return channelPath(channel) + "/messages" }
