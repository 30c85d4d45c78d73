package handler

import (
	"cmp"
	"context"
	"slices"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/say"
	"werewolf/storage"
)

// add is the usual action of "managers".
const add = "add"

// maxManagers keeps their list within one message.
const maxManagers = 25

func (r records) managers(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	players, err := r.store.Players(ctx, c.Community.ID)
	if err != nil {
		return chat.Reply{}, err
	}
	managers := slices.DeleteFunc(play.PlayersLike(players, ""), func(p storage.Player) bool { return !p.Manager })
	if c.Options.Get("player") == "" {
		return chat.Reply{View: compose.Managers(managers)}, nil
	}
	isAdmin, err := checkAdmin(ctx, c)
	if err != nil {
		return chat.Reply{}, err
	}
	if !isAdmin {
		return chat.Reply{}, say.Refuse("Only an admin can choose managers.")
	}
	id, action, err := namedPlayer(c, players, add, remove)
	if err != nil {
		return chat.Reply{}, err
	}
	player, err := r.store.ChangePlayer(ctx, c.Community.ID, id, func(player *storage.Player) error {
		if action != remove && !player.Manager && len(managers) >= maxManagers {
			return say.Refuse("There are already {most} managers, which is the most. Remove one first.", say.Number("most", maxManagers))
		}
		player.Manager, player.Name = action != remove, cmp.Or(player.Name, play.MentionedName(c.Options.Get("player")))
		return nil
	})
	return chat.Reply{View: compose.Appointment(player)}, err
}
