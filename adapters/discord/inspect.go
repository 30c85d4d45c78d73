package discord

import (
	"context"
	"fmt"
	"strings"

	"github.com/bwmarrin/discordgo"

	"werewolf/bot"
	"werewolf/bot/view"
)

// Inspect reads what a test post cannot try: whether the bot can open threads in a channel, which roles it
// can notify there, and whether a player's share from a direct message would arrive. It changes nothing.
// It cannot try the views, since only a player's tap opens a form.
func (a *Adapter) Inspect(
	ctx context.Context, place bot.Place, player string, _ []view.View, report func(subject, found string, problem error),
) {
	if strings.HasPrefix(place.Community, directPrefix) {
		report("threads", "none in a direct message", nil)
		return
	}
	var self standing
	err := a.checkApplication(ctx)
	if err == nil {
		self, err = a.fetchStanding(ctx, place.Channel, a.identity.userID())
	}
	if err != nil {
		report("permissions", "", fmt.Errorf("could not read them (%w): check that the bot has View Channel there, and try again", err))
		return
	}
	switch missing := lacking(self.held, threadPermissions); {
	case !self.channel.hasThreads():
		report("threads", "none in this kind of channel", nil)
	case missing != "":
		report("threads", "", fmt.Errorf("dailies will get no thread: give the bot %s under Edit Channel, Permissions", missing))
	default:
		report("threads", "the bot may open them and post in them", nil)
	}
	report("mentions", self.notifiable(), nil)
	if player == "" {
		return
	}
	switch theirs, err := a.fetchStanding(ctx, place.Channel, player); {
	case err != nil:
		report("shares", "", fmt.Errorf("could not read the player's permissions (%w): give the id of a member of that server", err))
	case theirs.mayPost():
		report("shares", "the player may post in the channel", nil)
	default:
		report("shares", "the player may not post in the channel", nil)
	}
}

func (s standing) notifiable() string {
	if holds(s.held, discordgo.PermissionMentionEveryone) {
		return "any role can be notified"
	}
	var names []string
	for _, role := range s.guild.Roles {
		if role.Mentionable && role.ID != s.guild.ID {
			names = append(names, clean(role.Name))
		}
	}
	if len(names) == 0 {
		return "no role can be notified until, under Server Settings, Roles, anyone may mention it"
	}
	return "only these roles can be notified: " + strings.Join(names, ", ")
}
