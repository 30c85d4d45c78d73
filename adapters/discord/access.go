package discord

import (
	"context"
	"strconv"
	"strings"
	"time"

	"github.com/bwmarrin/discordgo"

	"werewolf/bot"
)

// accessTimeout bounds the calls that CanPost makes while an admin waits.
const accessTimeout = 3 * time.Second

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
	case err != nil && c.adapter.isOutside(ctx, c.GuildID):
		return &bot.DeliveryError{Fault: bot.Blocked, Advice: adviceNotMember}
	case err == nil && c.Channel.Type == discordgo.ChannelTypeGuildPrivateThread:
		if _, err := c.adapter.fetchChannel(ctx, c.request().Channel); detailsOf(err).code == codeMissingAccess {
			return &bot.DeliveryError{Fault: bot.Blocked, Advice: "I'm not in this private thread. Mention me here to add me.", Err: err}
		}
	}
	return err
}

// memberMayPost reports whether the player could write in the channel. Whoever uses a channel
// can see it, so a set without View Channel is incomplete and proves nothing.
func (in *interaction) memberMayPost() bool {
	held, _ := permissions(in.Member.Permissions)
	send, _ := in.Channel.sendPermission()
	return held&discordgo.PermissionViewChannel == 0 || held&(discordgo.PermissionAdministrator|send) != 0
}

// IsAdmin is true with Administrator or Manage Server, and in a player's own direct messages.
func (in *interaction) IsAdmin(context.Context) (bool, error) {
	held, _ := permissions(in.Member.Permissions)
	return in.GuildID == "" || held&(discordgo.PermissionAdministrator|discordgo.PermissionManageServer) != 0, nil
}

// CanPost reads the permissions that came with the interaction. If none came, it assumes that it can post.
func (in *interaction) CanPost(context.Context) error {
	held, known := permissions(in.AppPermissions)
	if in.GuildID == "" || !known || held&discordgo.PermissionAdministrator != 0 {
		return nil
	}
	var missing []string
	need := func(permission uint64, name string) {
		if held&permission == 0 {
			missing = append(missing, name)
		}
	}
	need(discordgo.PermissionViewChannel, "View Channel")
	need(in.Channel.sendPermission())
	need(discordgo.PermissionEmbedLinks, "Embed Links")
	if len(missing) == 0 {
		return nil
	}
	list := missing[len(missing)-1]
	if len(missing) > 1 {
		list = strings.Join(missing[:len(missing)-1], ", ") + " and " + list
	}
	return &bot.DeliveryError{
		Fault:  bot.Blocked,
		Advice: "Give me " + list + " under Edit Channel, Permissions.",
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
