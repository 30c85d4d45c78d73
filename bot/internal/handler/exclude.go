package handler

import (
	"context"
	"strings"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/say"
	"werewolf/storage"
)

// The actions of "exclude".
const (
	remove  = "remove"
	restore = "restore"
)

func (r records) exclude(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	name, action := c.Options.Get("player"), c.Options.Get("action")
	if name == "" {
		return chat.Reply{}, say.Refuse("Name or mention a player after `/werewolf exclude`. Add `action:restore` to put them back.")
	}
	players, err := r.store.Players(ctx, c.Community.ID)
	if err != nil {
		return chat.Reply{}, err
	}
	id, err := play.FindPlayer(players, name)
	// In typed text, the name takes an action that follows it.
	at := strings.LastIndex(name, " ")
	if last := strings.ToLower(name[at+1:]); err != nil && action == "" && at > 0 && (last == remove || last == restore) {
		action = last
		id, err = play.FindPlayer(players, name[:at])
	}
	if err != nil {
		return chat.Reply{}, err
	}
	player, err := r.store.ChangePlayer(ctx, c.Community.ID, id, func(player *storage.Player) error {
		player.Excluded = action != restore
		return nil
	})
	return chat.Reply{View: compose.Exclusion(player)}, err
}

// suggestPlayer answers only an admin, since the list includes hidden players.
func (r records) suggestPlayer(ctx context.Context, c *chat.Call, typed string) ([]command.Suggestion, error) {
	isAdmin, err := c.Access.IsAdmin(ctx)
	if err != nil || !isAdmin {
		return nil, err
	}
	players, err := r.store.Players(ctx, c.Community.ID)
	namesakes := map[string]int{}
	for _, player := range players {
		namesakes[player.Name]++
	}
	var suggestions []command.Suggestion
	for _, player := range play.PlayersLike(players, typed) {
		label := play.NameOrID(player)
		if namesakes[label] > 1 {
			label = play.FullLabel(player)
		}
		suggestions = append(suggestions, command.Suggestion{Label: label, Value: player.ID})
	}
	return suggestions, err
}
