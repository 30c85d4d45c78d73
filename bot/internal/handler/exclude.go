package handler

import (
	"context"
	"slices"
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
	if c.Options.Get("player") == "" {
		return chat.Reply{}, say.Refuse("Name or mention a player after `/werewolf exclude`. Add `action:restore` to put them back.")
	}
	players, err := r.store.Players(ctx, c.Community.ID)
	if err != nil {
		return chat.Reply{}, err
	}
	id, action, err := namedPlayer(c, players, remove, restore)
	if err != nil {
		return chat.Reply{}, err
	}
	player, err := r.store.ChangePlayer(ctx, c.Community.ID, id, func(player *storage.Player) error {
		player.Excluded = action != restore
		return nil
	})
	return chat.Reply{View: compose.Exclusion(player)}, err
}

// namedPlayer reads the options "player" and "action".
func namedPlayer(c *chat.Call, players []storage.Player, actions ...string) (id, action string, err error) {
	name, action := c.Options.Get("player"), c.Options.Get("action")
	id, err = play.FindPlayer(players, name)
	// In typed text, the name takes an action that follows it.
	at := strings.LastIndex(name, " ")
	if last := strings.ToLower(name[at+1:]); err != nil && action == "" && at > 0 && slices.Contains(actions, last) {
		action = last
		id, err = play.FindPlayer(players, name[:at])
	}
	return id, action, err
}

// suggestPlayer answers only an admin or a manager, since the list includes hidden players.
func (r records) suggestPlayer(ctx context.Context, c *chat.Call, typed string) ([]command.Suggestion, error) {
	if _, err := requireManager(ctx, r.store, c); err != nil {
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
