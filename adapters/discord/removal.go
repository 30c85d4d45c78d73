package discord

import (
	"context"
	"encoding/json"
)

// handleRemoval tells the game that a server has removed the bot, without holding up the connection.
// If that fails, the server's next post is refused, which stops its dailies too.
func (a *Adapter) handleRemoval(data []byte) {
	var guild struct {
		ID string `json:"id"`
		// Unavailable marks an outage at Discord.
		Unavailable bool `json:"unavailable"`
	}
	if json.Unmarshal(data, &guild) != nil || guild.ID == "" || guild.Unavailable || !a.tasks.Begin() {
		return
	}
	a.tasks.Finish(func() {
		ctx, cancel := context.WithTimeout(context.Background(), a.timing.handle)
		defer cancel()
		if err := a.game.Removed(ctx, a.Name(), guild.ID); err != nil {
			a.log.Error("could not note that a server removed the bot", "community", guild.ID, "error", err)
			return
		}
		a.log.Info("a server removed the bot, so its dailies stop", "community", guild.ID)
	})
}
