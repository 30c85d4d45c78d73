package handler

import (
	"cmp"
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

func (h *Handler) exclude(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	if c.Options.Get("player") == "" {
		return chat.Reply{}, say.Refuse("Name or mention a player after `/werewolf exclude`. Add `action:restore` to put them back.")
	}
	players, err := h.Store.Players(ctx, c.Community.ID)
	if err != nil {
		return chat.Reply{}, err
	}
	id, action, err := namedPlayer(c, players, remove, restore)
	if err != nil {
		return chat.Reply{}, err
	}
	player, err := h.Store.ChangePlayer(ctx, c.Community.ID, id, func(player *storage.Player) error {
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
func (h *Handler) suggestPlayer(ctx context.Context, c *chat.Call, typed string) ([]command.Suggestion, error) {
	if err := requireManager(ctx, c); err != nil {
		return nil, err
	}
	players, err := h.Store.Players(ctx, c.Community.ID)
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

// add is the usual action of "managers".
const add = "add"

// maxManagers keeps their list within one message.
const maxManagers = 25

func (h *Handler) managers(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	players, err := h.Store.Players(ctx, c.Community.ID)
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
	player, err := h.Store.ChangePlayer(ctx, c.Community.ID, id, func(player *storage.Player) error {
		if action != remove && !player.Manager && len(managers) >= maxManagers {
			return say.Refuse("There are already {most} managers, which is the most. Remove one first.", say.Number("most", maxManagers))
		}
		player.Manager, player.Name = action != remove, cmp.Or(player.Name, play.MentionedName(c.Options.Get("player")))
		return nil
	})
	return chat.Reply{View: compose.Appointment(player)}, err
}

func (h *Handler) privacy(ctx context.Context, c *chat.Call) (_ chat.Reply, err error) {
	player := c.Self
	if wish := c.Options.Get("name"); wish != "" {
		player, err = h.Store.ChangePlayer(ctx, c.Community.ID, c.Player, func(player *storage.Player) error {
			player.Hidden = wish == chat.Hidden
			return nil
		})
	}
	return chat.Reply{View: compose.Privacy(player), Show: c.InPlaceIfClicked()}, err
}

func (h *Handler) forget(ctx context.Context, c *chat.Call) (_ chat.Reply, err error) {
	answer := c.Options.Get("confirm")
	var kept storage.Player
	if answer == chat.Yes {
		kept, err = h.Game.Erase(ctx, c)
	}
	return chat.Reply{View: compose.Forget(answer, kept), Show: c.InPlaceIfClicked()}, err
}
