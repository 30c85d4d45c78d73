package discord

import (
	"context"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/bwmarrin/discordgo"

	"werewolf/bot"
)

const (
	// accessTimeout bounds the calls that CanPost makes while an admin waits.
	accessTimeout = 3 * time.Second
	// nameTimeout leaves a command time to answer without a deferral.
	nameTimeout = time.Second
)

// access is the bot.Access of an interaction. It asks Discord what the permissions cannot tell.
type access struct {
	*interaction
	adapter *Adapter
}

// CanPost also finds a private thread or a server that the bot is not in.
func (c access) CanPost(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, accessTimeout)
	defer cancel()
	err := c.interaction.CanPost(ctx)
	switch {
	case c.isVisiting():
	case err != nil && c.adapter.isOutside(ctx, c.GuildID):
		return &bot.DeliveryError{Fault: bot.Blocked, Advice: adviceNotMember}
	case err == nil && c.Channel.Type == discordgo.ChannelTypeGuildPrivateThread:
		if _, err := c.adapter.fetchChannel(ctx, c.channelID()); detailsOf(err).code == codeMissingAccess {
			return &bot.DeliveryError{Fault: bot.Blocked, Advice: "I'm not in this private thread. Mention me here to add me.", Err: err}
		}
	}
	return err
}

// serverName asks Discord, since an interaction does not name its server.
func (c access) serverName(ctx context.Context) string {
	if c.GuildID == "" || c.isVisiting() {
		return ""
	}
	ctx, cancel := context.WithTimeout(ctx, nameTimeout)
	defer cancel()
	server, _ := fetch[struct{ Name string }](ctx, c.adapter.rest, get("guilds/"+url.PathEscape(c.GuildID))) // the bot does without
	return server.Name
}

// isVisiting reports whether the interaction comes from a player's own install, anywhere but in
// their direct messages with the bot.
func (in *interaction) isVisiting() bool {
	if in.GuildID == "" {
		return in.Context == contextOtherDM || in.Channel.Type == discordgo.ChannelTypeGroupDM
	}
	_, onServer := in.Installs[installedOnServer]
	return len(in.Installs) > 0 && !onServer
}

// memberHolds reports whether the player has a permission in the channel. Whoever uses a channel
// can see it, so a set without View Channel is incomplete and proves nothing.
func (in *interaction) memberHolds(permission uint64) bool {
	held, _ := permissions(in.Member.Permissions)
	return held&discordgo.PermissionViewChannel == 0 || held&(discordgo.PermissionAdministrator|permission) != 0
}

func (in *interaction) memberMayPost() bool {
	send, _ := in.Channel.sendPermission()
	return in.memberHolds(send)
}

func (in *interaction) memberMayPostInThreads() bool {
	return in.memberHolds(discordgo.PermissionSendMessagesInThreads)
}

// appHolds reports whether the bot has all of some permissions in the channel. If none came, it assumes so.
func (in *interaction) appHolds(wanted uint64) bool {
	held, known := permissions(in.AppPermissions)
	return in.GuildID == "" || !known || held&discordgo.PermissionAdministrator != 0 || held&wanted == wanted
}

// IsAdmin is true with Administrator or Manage Server, and in a player's own direct messages with
// the bot. Nobody is an admin where the bot is only visiting.
func (in *interaction) IsAdmin(context.Context) (bool, error) {
	held, _ := permissions(in.Member.Permissions)
	return !in.isVisiting() && (in.GuildID == "" || held&(discordgo.PermissionAdministrator|discordgo.PermissionManageServer) != 0), nil
}

// namesSilentRole reports whether a command names a role that Discord will not let the bot notify.
func (in *interaction) namesSilentRole() bool {
	for id, role := range in.Data.Resolved.Roles {
		if id != in.GuildID && !role.Mentionable && !in.appHolds(discordgo.PermissionMentionEveryone) {
			return true
		}
	}
	return false
}

// CanPost reads the permissions that came with the interaction.
func (in *interaction) CanPost(context.Context) error {
	if in.isVisiting() {
		return &bot.DeliveryError{Fault: bot.Blocked, Advice: "I'm only visiting here, so I can't post. Add me to a server for that."}
	}
	var missing []string
	need := func(permission uint64, name string) {
		if !in.appHolds(permission) {
			missing = append(missing, name)
		}
	}
	need(discordgo.PermissionViewChannel, "View Channel")
	need(in.Channel.sendPermission())
	if len(missing) == 0 {
		return nil
	}
	return &bot.DeliveryError{
		Fault:  bot.Blocked,
		Advice: "Give me " + strings.Join(missing, " and ") + " under Edit Channel, Permissions.",
	}
}

// permissions keeps the low 64 bits of a set that Discord may widen.
func permissions(decimal scalar) (bits uint64, known bool) {
	for _, digit := range decimal {
		value, err := strconv.ParseUint(string(digit), 10, 8)
		if err != nil {
			return 0, false
		}
		bits = bits*10 + value
	}
	return bits, decimal != ""
}
