package discord

import (
	"cmp"
	"context"
	"encoding/json"
	"slices"
	"time"

	"github.com/bwmarrin/discordgo"

	"werewolf/bot"
	"werewolf/bot/view"
)

const (
	// newMemberFor tells joining a server from the GUILD_CREATE that every login brings for each one.
	newMemberFor = 10 * time.Minute
	// maxWelcomeChannels bounds the refusals that one server can cause.
	maxWelcomeChannels = 25
)

// welcomer is a Game that greets a new community. It is optional.
type welcomer interface {
	Welcome(ctx context.Context, place bot.Place) (view.View, bool)
}

// guildInfo is a server as Discord reports it.
type guildInfo struct {
	ID            string        `json:"id"`
	SystemChannel string        `json:"system_channel_id"`
	Channels      []channelInfo `json:"channels"`
}

// handleGuild greets a server that has just added the bot, without holding up the connection.
func (a *Adapter) handleGuild(data []byte) {
	var member struct {
		Joined time.Time `json:"joined_at"`
	}
	if json.Unmarshal(data, &member) != nil || time.Since(member.Joined) > newMemberFor {
		return
	}
	var guild guildInfo
	if json.Unmarshal(data, &guild) != nil || guild.ID == "" || !a.tasks.Begin() {
		return
	}
	a.tasks.Finish(func() {
		ctx, cancel := context.WithTimeout(context.Background(), a.timing.handle)
		defer cancel()
		a.welcome(ctx, guild)
	})
}

// welcome posts in the first channel that takes the message.
func (a *Adapter) welcome(ctx context.Context, guild guildInfo) {
	game, greets := a.game.(welcomer)
	channels := guild.textChannels()
	if !greets || len(channels) == 0 {
		return
	}
	greeting, due := game.Welcome(ctx, placeOf(guild.ID, channels[0]))
	if !due {
		return
	}
	var err error
	for _, channel := range channels[:min(len(channels), maxWelcomeChannels)] {
		err = a.sendBriefly(ctx, bot.Post{Place: placeOf(guild.ID, channel), Key: "welcome", View: greeting})
		if !detailsOf(err).refused() {
			break
		}
	}
	if err != nil {
		a.log.Info("could not greet a new server", "community", guild.ID, "error", err)
	}
}

// textChannels begins with the channel where Discord announces new members.
func (g guildInfo) textChannels() (ids []string) {
	for _, c := range slices.SortedStableFunc(slices.Values(g.Channels), func(a, b channelInfo) int { return cmp.Compare(a.Position, b.Position) }) {
		switch {
		case c.Type != discordgo.ChannelTypeGuildText:
		case c.ID == g.SystemChannel:
			ids = slices.Insert(ids, 0, c.ID)
		default:
			ids = append(ids, c.ID)
		}
	}
	return ids
}
