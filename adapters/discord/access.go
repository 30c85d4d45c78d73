package discord

import (
	"context"
	"regexp"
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
	c.settingUp.Store(true)
	err := c.interaction.CanPost(ctx)
	switch {
	case c.isVisiting():
	case err != nil && c.adapter.isOutside(ctx, c.GuildID):
		return &bot.DeliveryError{Fault: bot.Blocked, Advice: adviceNotMember}
	case err == nil && c.Channel.Type == discordgo.ChannelTypeGuildPrivateThread:
		if _, err := c.adapter.fetchChannel(ctx, c.channelID()); detailsOf(err).code == codeMissingAccess {
			return &bot.DeliveryError{Fault: bot.Blocked, Advice: "I'm not in this private thread. Mention me here to add me.", Err: err}
		}
	case err == nil && c.Channel.Owner != "" && c.Channel.Owner == c.adapter.identity.userID():
		// In a daily's thread, a command acts on the channel above. If that cannot be read, the next post will tell.
		if parent, err := c.adapter.fetchStanding(ctx, c.Channel.Parent, c.Channel.Owner); err == nil && !parent.mayPost() {
			return blockedBy(lacking(parent.held, parent.channel.postPermissions()))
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
	server, _ := fetch[struct{ Name string }](ctx, c.adapter.rest, get(guildPath(c.GuildID))) // the bot does without
	return server.Name
}

// memberMention is what a mention becomes when it is typed into a text option.
var memberMention = regexp.MustCompile(`^\s*<@!?(\d{1,20})>`)

// nameMember adds the member's name to a mention that begins the text. If Discord does not give it, the bot does without.
func (c access) nameMember(ctx context.Context, text string) string {
	match := memberMention.FindStringSubmatch(text)
	if match == nil || c.GuildID == "" || c.isVisiting() {
		return text
	}
	ctx, cancel := context.WithTimeout(ctx, nameTimeout)
	defer cancel()
	found, err := c.adapter.fetchMember(ctx, c.GuildID, match[1])
	if err != nil {
		return text
	}
	return "<@" + match[1] + "|" + strings.NewReplacer("<", "", ">", "").Replace(found.name()) + ">" + text[len(match[0]):]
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
	held := in.Member.Permissions.bits()
	return held&discordgo.PermissionViewChannel == 0 || holds(held, permission)
}

func (in *interaction) memberMayPost() bool { return in.memberHolds(in.Channel.postPermissions()) }

func (in *interaction) memberMayPostInThreads() bool {
	return in.memberHolds(discordgo.PermissionSendMessagesInThreads)
}

// appHolds reports whether the bot has all of some permissions in the channel. If none came, it assumes so.
func (in *interaction) appHolds(wanted uint64) bool {
	held, known := permissions(in.AppPermissions)
	return in.GuildID == "" || !known || holds(held, wanted)
}

// IsAdmin is true with Administrator or Manage Server, and in a player's own direct messages with
// the bot. Nobody is an admin where the bot is only visiting.
func (in *interaction) IsAdmin(context.Context) (bool, error) {
	return !in.isVisiting() && (in.GuildID == "" || holds(in.Member.Permissions.bits(), discordgo.PermissionManageServer)), nil
}

// namesSilentRole reports whether a command or a form names a role that Discord will not let the bot notify.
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
	if wanted := in.Channel.postPermissions(); !in.appHolds(wanted) {
		return blockedBy(lacking(in.AppPermissions.bits(), wanted))
	}
	return nil
}

func blockedBy(missing string) error {
	return &bot.DeliveryError{Fault: bot.Blocked, Advice: "Give me " + missing + " under Edit Channel, Permissions."}
}
