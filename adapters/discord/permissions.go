package discord

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/bwmarrin/discordgo"
)

const (
	threadPermissions = discordgo.PermissionCreatePublicThreads | discordgo.PermissionSendMessagesInThreads
	neededPermissions = discordgo.PermissionViewChannel | discordgo.PermissionSendMessages |
		discordgo.PermissionAttachFiles | discordgo.PermissionReadMessageHistory | threadPermissions
	// invitePermissions adds what only older releases need.
	invitePermissions = neededPermissions | discordgo.PermissionEmbedLinks

	// quarantined holds the flags of a member whom AutoMod has silenced for their name or tag.
	quarantined = 1<<7 | 1<<10
)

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

func (s scalar) bits() uint64 {
	bits, _ := permissions(s)
	return bits
}

func holds(held, wanted uint64) bool {
	return held&discordgo.PermissionAdministrator != 0 || held&wanted == wanted
}

// lacking names those of the bot's needs that are wanted and not held, or is "".
func lacking(held, wanted uint64) string {
	var names []string
	for _, permission := range []struct {
		bit  uint64
		name string
	}{
		{discordgo.PermissionViewChannel, "View Channel"},
		{discordgo.PermissionSendMessages, "Send Messages"},
		{discordgo.PermissionCreatePublicThreads, "Create Public Threads"},
		{discordgo.PermissionSendMessagesInThreads, "Send Messages in Threads"},
		{discordgo.PermissionAttachFiles, "Attach Files"},
		{discordgo.PermissionReadMessageHistory, "Read Message History"},
	} {
		if !holds(held, wanted&permission.bit) {
			names = append(names, permission.name)
		}
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}

// overwrite changes the permissions of a role or a member in one channel.
type overwrite struct {
	ID    string `json:"id"`
	Allow scalar `json:"allow"`
	Deny  scalar `json:"deny"`
}

// standing is what a user may do in a channel, where no interaction says so.
type standing struct {
	guild   guildInfo
	channel channelInfo
	held    uint64
}

func (a *Adapter) fetchStanding(ctx context.Context, channel, user string) (s standing, err error) {
	s.channel, err = a.fetchChannel(ctx, channel)
	ruling := s.channel
	if err == nil && s.channel.isThread() {
		ruling, err = a.fetchChannel(ctx, s.channel.Parent)
	}
	if err == nil {
		s.guild, err = fetch[guildInfo](ctx, a.rest, get(guildPath(s.channel.GuildID)))
	}
	if err != nil {
		return s, err
	}
	member, err := a.fetchMember(ctx, s.channel.GuildID, user)
	if err == nil {
		s.held = s.guild.permissionsOf(member, ruling.Overwrites)
	}
	return s, err
}

// permissionsOf follows Discord's order: the roles, and then the overwrites for everyone, for the roles and for the member.
func (g guildInfo) permissionsOf(m member, overwrites []overwrite) (held uint64) {
	for _, role := range g.Roles {
		if role.ID == g.ID || slices.Contains(m.Roles, role.ID) { // @everyone has the server's id
			held |= role.Permissions.bits()
		}
	}
	if held&discordgo.PermissionAdministrator != 0 || g.Owner != "" && m.User.ID == g.Owner {
		return discordgo.PermissionAdministrator
	}
	for _, ids := range [][]string{{g.ID}, m.Roles, {m.User.ID}} {
		var allowed, denied uint64
		for _, o := range overwrites {
			if slices.Contains(ids, o.ID) {
				allowed, denied = allowed|o.Allow.bits(), denied|o.Deny.bits()
			}
		}
		held = held&^denied | allowed&^discordgo.PermissionAdministrator
	}
	if m.Pending || m.Flags&quarantined != 0 || m.TimedOutUntil.After(time.Now()) {
		held &= discordgo.PermissionViewChannel | discordgo.PermissionReadMessageHistory
	}
	return held
}

// mayPost does not look up who is in a private thread, so there it takes a moderator.
func (s standing) mayPost() bool {
	wanted := s.channel.postPermissions()
	switch {
	case s.channel.Type == discordgo.ChannelTypeGuildPrivateThread || s.channel.Thread.Locked:
		wanted |= discordgo.PermissionManageThreads
	case s.channel.Type == discordgo.ChannelTypeGuildVoice || s.channel.Type == discordgo.ChannelTypeGuildStageVoice:
		wanted |= discordgo.PermissionVoiceConnect
	}
	return holds(s.held, wanted)
}
