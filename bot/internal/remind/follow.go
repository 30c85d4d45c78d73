package remind

import (
	"context"

	"werewolf/storage"
)

// Followed returns the community that a player's commands in direct messages go to, or "".
func Followed(ctx context.Context, store storage.Store, platform, player string) (storage.CommunityID, error) {
	record, err := store.Player(ctx, storage.DirectMessages(platform), player)
	return record.Follows, err
}

// Follow sends a player's commands in direct messages to a community from now on.
func Follow(ctx context.Context, store storage.Store, community storage.CommunityID, player string) error {
	platform, _ := community.Split()
	if followed, err := Followed(ctx, store, platform, player); err != nil || followed == community {
		return err
	}
	_, err := store.ChangePlayer(ctx, storage.DirectMessages(platform), player, func(record *storage.Player) error {
		record.Follows = community
		return nil
	})
	return err
}

// Unfollow erases what Follow stored, if it names this community.
func Unfollow(ctx context.Context, store storage.Store, community storage.CommunityID, player string) error {
	platform, _ := community.Split()
	if followed, err := Followed(ctx, store, platform, player); err != nil || followed != community {
		return err
	}
	return store.Forget(ctx, storage.DirectMessages(platform), player)
}
