package play

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strings"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

// mention is how Discord and Slack write a user: <@id>, <@!id> or <@id|name>.
var mention = regexp.MustCompile(`^<@!?([^&|<>][^|<>]{0,63})(?:\|([^<>]*))?>$`)

// MentionedName returns the name that a mention carries, or "".
func MentionedName(text string) string {
	if match := mention.FindStringSubmatch(text); match != nil {
		return say.Tidy(match[2], say.MaxUserText)
	}
	return ""
}

// NameOrID names a player to an admin. One who has been erased has only an id.
func NameOrID(player storage.Player) string { return cmp.Or(player.Name, player.ID) }

// FullLabel tells apart players who share a name.
func FullLabel(player storage.Player) string { return NameOrID(player) + " (" + player.ID + ")" }

// FindPlayer returns the id of the one player whom the text names whole: by mention, id, name or FullLabel.
func FindPlayer(players []storage.Player, text string) (string, error) {
	if match := mention.FindStringSubmatch(text); match != nil {
		return match[1], nil
	}
	name := strings.TrimPrefix(text, "@")
	for _, isNamed := range []func(storage.Player) bool{
		func(p storage.Player) bool { return p.ID == name || FullLabel(p) == text },
		func(p storage.Player) bool { return name != "" && (p.Name == name || p.Name == text) },
		func(p storage.Player) bool { return name != "" && normalize.Fold(p.Name) == normalize.Fold(name) },
	} {
		named := slices.DeleteFunc(slices.Clone(players), func(p storage.Player) bool { return !isNamed(p) })
		if len(named) == 1 {
			return named[0].ID, nil
		} else if len(named) > 1 {
			return "", say.Refuse("{count} players are called “{typed}”, so nothing has changed. Mention the one you mean, or give their id.", say.Number("count", len(named)), say.User("typed", name))
		}
	}
	if near := PlayersLike(players, name); name != "" && len(near) > 0 {
		return "", say.Refuse("No player is called just “{typed}”, so nothing has changed. Did you mean {player}?", say.User("typed", name), say.User("player", NameOrID(near[0])))
	}
	return "", say.Refuse("I know no player called “{typed}”, so nothing has changed. Mention them, or give their name as the leaderboard shows it.", say.User("typed", name))
}

// PlayersLike returns the players whose names hold the text: the excluded first, then by name.
func PlayersLike(players []storage.Player, text string) []storage.Player {
	part := normalize.Fold(strings.TrimPrefix(text, "@"))
	var excluded, others []storage.Player
	for _, player := range players {
		switch {
		case !strings.Contains(normalize.Fold(NameOrID(player)), part):
		case player.Excluded:
			excluded = append(excluded, player)
		default:
			others = append(others, player)
		}
	}
	byName := func(a, b storage.Player) int { return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.ID, b.ID)) }
	slices.SortFunc(excluded, byName)
	slices.SortFunc(others, byName)
	return append(excluded, others...)
}

// Erase deletes the caller's data, and returns what is kept: that they are hidden or excluded. A
// player who has begun the open daily is barred from scoring on it, since they could otherwise
// learn its answer and start again.
func (g Game) Erase(ctx context.Context, c *chat.Call) (kept storage.Player, err error) {
	if err := schedule.Unfollow(ctx, g.Store, c.Community.ID, c.Player); err != nil {
		return kept, err
	}
	err = g.Store.Erase(ctx, c.Community.ID, c.Player, func(erasure *storage.Erasure) error {
		daily := &erasure.Community.Daily
		if hash := erasedPlayerHash(*daily, c.Player); hasBegun(erasure.Play) && !slices.Contains(daily.Barred, hash) {
			daily.Barred = append(daily.Barred, hash)
		}
		schedule.ForgetAdmin(&erasure.Community, c.Player)
		kept = storage.Player{Community: c.Community.ID, ID: c.Player, Hidden: erasure.Player.Hidden, Excluded: erasure.Player.Excluded}
		if !kept.IsListed() {
			erasure.Keep = &kept
		}
		return nil
	})
	return kept, err
}
