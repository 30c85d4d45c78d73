package discord

import (
	"cmp"
	"context"
	"encoding/json"
	"slices"
	"time"

	"github.com/bwmarrin/discordgo"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

const (
	// newMemberFor tells joining a server from the GUILD_CREATE that every login brings for each one.
	newMemberFor = 10 * time.Minute
	// maxWelcomeChannels bounds the refusals that one server can cause.
	maxWelcomeChannels = 25
)

// guildInfo is a server as Discord reports it.
type guildInfo struct {
	ID            string        `json:"id"`
	SystemChannel string        `json:"system_channel_id"`
	RulesChannel  string        `json:"rules_channel_id"`
	Owner         string        `json:"owner_id"`
	Roles         []role        `json:"roles"`
	Channels      []channelInfo `json:"channels"`
}

// handleGuild greets a server that has just added the bot.
func (a *Adapter) handleGuild(data []byte) {
	var member struct {
		Joined time.Time `json:"joined_at"`
	}
	if json.Unmarshal(data, &member) != nil || time.Since(member.Joined) > newMemberFor {
		return
	}
	var guild guildInfo
	if json.Unmarshal(data, &guild) == nil {
		a.startWelcome(guild)
	}
}

// handleWebhookEvent reports whether the body is a webhook event or their ping. Without the
// gateway, these are the only news of an install.
func (a *Adapter) handleWebhookEvent(data []byte) bool {
	var hook struct {
		Type  *int `json:"type"` // 0 is a ping
		Event struct {
			Type string `json:"type"`
			Data struct {
				Guild guildInfo `json:"guild"`
			} `json:"data"`
		} `json:"event"`
	}
	if json.Unmarshal(data, &hook) != nil || hook.Type == nil {
		return false
	}
	if hook.Event.Type == "APPLICATION_AUTHORIZED" {
		a.startWelcome(hook.Event.Data.Guild)
	}
	return *hook.Type == 0 || hook.Event.Type != ""
}

func (a *Adapter) startWelcome(guild guildInfo) {
	game, greets := a.game.(tasks.Welcomer)
	if !greets || guild.ID == "" {
		return
	}
	a.inBackground(func(ctx context.Context) {
		if err := a.welcome(ctx, game, guild); err != nil {
			a.log.Info("could not greet a new server", "community", guild.ID, "error", err)
		}
	})
}

// welcome posts in the first channel that takes the message.
func (a *Adapter) welcome(ctx context.Context, game tasks.Welcomer, guild guildInfo) (err error) {
	if guild.Channels == nil { // a webhook event lists none
		guild.Channels, err = fetch[[]channelInfo](ctx, a.rest, get(guildPath(guild.ID)+"/channels"))
	}
	channels := guild.textChannels()
	if len(channels) == 0 {
		return err
	}
	return tasks.Welcome(ctx, game, placeOf(guild.ID, channels[0]), func(greeting view.View) (err error) {
		for _, channel := range channels[:min(len(channels), maxWelcomeChannels)] {
			var inDoubt bool
			inDoubt, err = a.sendBriefly(ctx, a.timing.handle, bot.Post{Place: placeOf(guild.ID, channel), Key: "welcome", View: greeting})
			if inDoubt || !detailsOf(err).refused() {
				break
			}
		}
		return err
	})
}

// textChannels begins with the channel where Discord announces new members.
func (g guildInfo) textChannels() (ids []string) {
	byPosition := func(a, b channelInfo) int { return cmp.Compare(a.Position, b.Position) }
	for _, c := range slices.SortedStableFunc(slices.Values(g.Channels), byPosition) {
		switch {
		case c.Type != discordgo.ChannelTypeGuildText || c.ID == g.RulesChannel:
		case c.ID == g.SystemChannel:
			ids = slices.Insert(ids, 0, c.ID)
		default:
			ids = append(ids, c.ID)
		}
	}
	return ids
}

// handleRemoval tells the game that a server has removed the bot.
// If that fails, the server's next post is refused, which stops its dailies too.
func (a *Adapter) handleRemoval(data []byte) {
	var guild struct {
		ID string `json:"id"`
		// Unavailable marks an outage at Discord.
		Unavailable bool `json:"unavailable"`
	}
	if json.Unmarshal(data, &guild) != nil || guild.ID == "" || guild.Unavailable {
		return
	}
	a.inBackground(func(ctx context.Context) {
		if err := a.game.Removed(ctx, a.Name(), guild.ID); err != nil {
			a.log.Error("could not note that a server removed the bot", "community", guild.ID, "error", err)
			return
		}
		a.log.Info("a server removed the bot, so its dailies stop", "community", guild.ID)
	})
}

// inBackground handles an event without holding up the connection. It drops one that Begin refuses.
func (a *Adapter) inBackground(handle func(context.Context)) {
	if a.tasks.Begin() {
		a.tasks.Finish(func() {
			ctx, cancel := context.WithTimeout(context.Background(), a.timing.handle)
			defer cancel()
			handle(ctx)
		})
	}
}
