package handler

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

// The actions of "exclude".
const (
	remove  = "remove"
	restore = "restore"
)

// phraseWords are the words that may stand around a name, each set with commas between its words.
type phraseWords struct {
	// undo are those that ask for the action that is not the usual one, and plain those that change nothing.
	// The vague ones may ask for either, unless one of undo is there too.
	undo, plain, vague string
}

const (
	anyFiller = "please, pls, thanks, the, a, an, as, to, from, on, of, for, now, player, user, member, our, in, again"
	negations = "not, dont, never, no, except, but, unless, instead, and, or, everyone, everybody, all"
	listWords = "list, show, who, all"
)

// readPlayer finds the one player in the option "player", and says whether the words around them ask to undo.
// It returns those of the words that it does not know, and refuses any that could change the meaning.
func readPlayer(c *chat.Call, players []storage.Player, known phraseWords) (player storage.Player, undo bool, unread string, err error) {
	player, rest, err := play.FindPlayer(players, c.Options.Get("player"))
	undo = slices.ContainsFunc(rest, func(word string) bool { return command.IsListed(word, known.undo) })
	for _, word := range rest {
		switch {
		case command.IsListed(word, negations):
			return player, false, "", say.Refuse("I'm not sure about “{typed}”, so nothing has changed. Name one player at a time.", say.User("typed", word))
		case command.IsListed(word, known.vague) && !undo:
			return player, false, "", say.Refuse("I can't tell which way “{typed}” goes, so nothing has changed. Give just the name, or `undo` and the name.", say.User("typed", word))
		case !command.IsListed(word, strings.Join([]string{known.undo, known.plain, known.vague, anyFiller}, ", ")):
			unread = strings.TrimSpace(unread + " " + word)
		}
	}
	return player, undo, unread, err
}

// wantsList reports whether a command names nobody, or asks for a list in a word that is no player's name.
func wantsList(c *chat.Call, players []storage.Player) bool {
	text := c.Options.Get("player")
	_, _, err := play.FindPlayer(players, text)
	return text == "" || err != nil && command.IsListed(normalize.Key(text), listWords)
}

func (h *Handler) exclude(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	players, err := h.Store.Players(ctx, c.Community.ID)
	if err != nil || wantsList(c, players) {
		excluded := slices.DeleteFunc(play.PlayersLike(players, ""), func(p storage.Player) bool { return !p.Excluded })
		return chat.Reply{View: compose.Excluded(excluded)}, err
	}
	named, undo, unread, err := readPlayer(c, players, phraseWords{
		undo:  "restore, undo, back, include, unexclude, unban, return, reinstate, readd",
		plain: "remove, take, off, leaderboard, leaderboards, board, scoreboard, rankings, ban, hide",
		vague: "put, add, let, allow, show, keep, list",
	})
	if err != nil {
		return chat.Reply{}, err
	}
	action := cmp.Or(c.Options.Get("action"), remove)
	if undo {
		action = restore
	}
	if unread != "" {
		return chat.Reply{}, compose.AskExclusion(named, action == restore, unread, playerOptions(named, action))
	}
	player, err := h.Store.ChangePlayer(ctx, c.Community.ID, named.ID, func(player *storage.Player) error {
		player.Excluded = action != restore
		return nil
	})
	h.refreshCases(ctx, c, named.ID)
	h.refreshNames(ctx, c)
	return chat.Reply{View: compose.Exclusion(player, named.Excluded)}, err
}

// refreshNames edits the open daily's posts, which may name a player who is no longer listed.
func (h *Handler) refreshNames(ctx context.Context, c *chat.Call) {
	if len(c.Community.Messages) == 0 {
		return
	}
	_, err := h.Store.ChangeCommunity(ctx, c.Community.ID, func(change *storage.Change) error {
		change.Refresh = c.Now.Add(schedule.EditDelay(change.Community, change.Open, c.Now))
		return nil
	})
	h.afterChange(c, err)
}

// refreshCases edits the listed cases that a player has joined. It asks at once, since a verdict's edit would wait behind a later one.
func (h *Handler) refreshCases(ctx context.Context, c *chat.Call, player string) {
	var ids []storage.PuzzleID
	for _, post := range c.Community.Cases {
		key := storage.PlayKey{Community: c.Community.ID, Player: player, Puzzle: puzzles.PracticeID(post.Number)}
		if game, err := h.Store.Play(ctx, key); err != nil || game.Joined {
			ids = append(ids, key.Puzzle)
		}
	}
	if len(ids) == 0 {
		return
	}
	_, err := h.Store.ChangeCommunity(ctx, c.Community.ID, func(change *storage.Change) error {
		change.Refresh, change.Refreshed = c.Now, ids
		return nil
	})
	h.afterChange(c, err)
}

func playerOptions(player storage.Player, action string) chat.Arguments {
	return chat.Arguments{{Name: "player", Value: "<@" + player.ID + ">"}, {Name: "action", Value: action}}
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
	if wantsList(c, players) {
		return chat.Reply{View: compose.Managers(managers)}, nil
	}
	isAdmin, err := checkAdmin(ctx, c)
	if err != nil {
		return chat.Reply{}, err
	}
	if !isAdmin {
		return chat.Reply{}, say.Refuse("Only an admin can choose managers.")
	}
	named, undo, unread, err := readPlayer(c, players, phraseWords{
		undo:  "remove, revoke, demote, drop, delete, undo, off, unmake",
		plain: "add, make, let, promote, appoint, grant, manage, manager, managers, bot",
		vague: "take, stop, kick, fire, ban, out, away",
	})
	if err != nil {
		return chat.Reply{}, err
	}
	action := cmp.Or(c.Options.Get("action"), add)
	if undo {
		action = remove
	}
	if unread != "" {
		return chat.Reply{}, compose.AskAppointment(named, action == remove, unread, playerOptions(named, action))
	}
	player, err := h.Store.ChangePlayer(ctx, c.Community.ID, named.ID, func(player *storage.Player) error {
		if action != remove && !player.Manager && len(managers) >= maxManagers {
			return say.Refuse("There are already {most} managers, which is the most. Remove one first.", say.Number("most", maxManagers))
		}
		player.Manager, player.Name = action != remove, cmp.Or(player.Name, named.Name)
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
		h.refreshCases(ctx, c, c.Player)
		h.refreshNames(ctx, c)
	}
	return chat.Reply{View: compose.Privacy(player), Show: c.InPlaceIfClicked()}, err
}

func (h *Handler) forget(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	answer := c.Options.Get("confirm")
	// In a direct message, a typed "forget yes" does not show that the player knows whose data would go.
	isBlind := c.Direct && c.Away && !c.Clicked && !c.Confirmed
	switch {
	case answer == chat.No:
		_, err := h.Store.ChangePlayer(ctx, c.Community.ID, c.Player, func(player *storage.Player) error {
			player.Question = nil
			return nil
		})
		return chat.Reply{View: compose.NotErased(), Show: c.InPlaceIfClicked()}, err
	case answer != chat.Yes || isBlind:
		return chat.Reply{}, compose.AskForget(c)
	}
	kept, err := h.Game.Erase(ctx, c)
	h.refreshNames(ctx, c)
	return chat.Reply{View: compose.Erased(c, kept), Show: c.InPlaceIfClicked()}, err
}
