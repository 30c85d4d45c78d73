package play

import (
	"context"
	"slices"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/remind"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

// Erase deletes the caller's data, and returns what is kept: that they are hidden or excluded. A
// player who has begun the open daily is barred from scoring on it, since they could otherwise
// learn its answer and start again.
func (g Game) Erase(ctx context.Context, c *chat.Call) (kept storage.Player, err error) {
	if err := remind.Unfollow(ctx, g.Store, c.Community.ID, c.Player); err != nil {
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
