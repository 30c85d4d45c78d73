package play

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

// NameOrID names a player to an admin. One who has been erased has only an id.
func NameOrID(player storage.Player) string { return cmp.Or(player.Name, player.ID) }

// FullLabel tells apart players who share a name.
func FullLabel(player storage.Player) string { return NameOrID(player) + " (" + player.ID + ")" }

// FindPlayer finds the one player whom the text names: by a mention or, as a whole, by id, name or FullLabel, or else
// by the longest name within it. It also returns the other words, folded.
func FindPlayer(players []storage.Player, text string) (_ storage.Player, rest []string, err error) {
	if id, name, around := command.Mention(text); id != "" {
		if other, _, _ := command.Mention(around); other != "" {
			return storage.Player{}, nil, say.Refuse("That mentions several members, so nothing has changed. Name one at a time.")
		}
		found := storage.Player{ID: id, Name: say.Tidy(name, say.MaxUserText)}
		if at := slices.IndexFunc(players, func(p storage.Player) bool { return p.ID == id }); at >= 0 {
			found.Name, found.Excluded = cmp.Or(players[at].Name, found.Name), players[at].Excluded
		}
		return found, normalize.Words(around), nil
	}
	name, words := strings.TrimPrefix(text, "@"), normalize.Words(text)
	longest := 0
	for _, p := range players {
		if n := len(normalize.Words(p.Name)); n > longest && indexOfName(words, p) >= 0 {
			longest = n
		}
	}
	for tier, isNamed := range []func(storage.Player) bool{
		func(p storage.Player) bool { return p.ID == name || FullLabel(p) == text },
		func(p storage.Player) bool { return name != "" && (p.Name == name || p.Name == text) },
		func(p storage.Player) bool { return name != "" && normalize.Fold(p.Name) == normalize.Fold(name) },
		func(p storage.Player) bool {
			return len(normalize.Words(p.Name)) == longest && indexOfName(words, p) >= 0
		},
	} {
		const withinPhrase = 3
		switch named := slices.DeleteFunc(slices.Clone(players), func(p storage.Player) bool { return !isNamed(p) }); {
		case len(named) == 1 && tier == withinPhrase:
			at := indexOfName(words, named[0])
			return named[0], slices.Delete(words, at, at+longest), nil
		case len(named) == 1:
			return named[0], nil, nil
		case len(named) > 1 && normalize.Key(named[0].Name) != normalize.Key(named[1].Name):
			return storage.Player{}, nil, say.Refuse("That names several players, so nothing has changed. Name one at a time.")
		case len(named) > 1:
			return storage.Player{}, nil, say.Refuse("{count} players are called “{typed}”, so nothing has changed. Mention the one you mean, or give their id.",
				say.Number("count", len(named)), say.User("typed", named[0].Name))
		}
	}
	typed := say.User("typed", name)
	if near := PlayersLike(players, name); name != "" && len(near) > 0 {
		return storage.Player{}, nil, say.Refuse("No player is called just “{typed}”, so nothing has changed. Did you mean {player}?",
			typed, say.User("player", NameOrID(near[0])))
	}
	return storage.Player{}, nil, say.Refuse("I know no player called “{typed}”, so nothing has changed. Mention them, or give their name as the leaderboard shows it.", typed)
}

// indexOfName finds a player's name among folded words, or returns -1.
func indexOfName(words []string, p storage.Player) int {
	name := normalize.Words(p.Name)
	for at := 0; len(name) > 0 && at+len(name) <= len(words); at++ {
		if slices.Equal(words[at:at+len(name)], name) {
			return at
		}
	}
	return -1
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
	spent, err := g.spentCases(ctx, c)
	if err != nil {
		return kept, err
	}
	err = g.Store.Erase(ctx, c.Community.ID, c.Player, func(erasure *storage.Erasure) error {
		for i := range erasure.Community.Cases {
			if post := &erasure.Community.Cases[i]; slices.Contains(spent, post.Number) {
				post.Barred = append(post.Barred, erasedPlayerHash(post.At, c.Player))
			}
		}
		daily := &erasure.Community.Daily
		if hash := erasedPlayerHash(daily.Opened, c.Player); hasBegun(erasure.Play) && !slices.Contains(daily.Barred, hash) {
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

// HasRecord reports whether a player has played in a community, or asked it for anything.
func HasRecord(player storage.Player) bool {
	hasPlayed := len(player.Visits) > 0 || player.Taught
	wasReminded := player.Reminder != nil || player.Reminded.Daily > 0 || player.ReminderEnded != ""
	return hasPlayed || wasReminded || !player.IsListed() || player.Manager
}
