package bot

import (
	"context"
	"time"

	"werewolf/storage"
)

// Installed stores what an adapter needs to act in a community, which the adapter has encrypted.
func (b *Bot) Installed(ctx context.Context, platform, community string, credential []byte) error {
	_, err := b.store.ChangeCommunity(ctx, storage.NewCommunityID(platform, community), func(change *storage.Change) error {
		change.Community.Credential = credential
		return nil
	})
	return err
}

// Credential returns what Installed stored, or nil.
func (b *Bot) Credential(ctx context.Context, platform, community string) ([]byte, error) {
	record, err := b.store.Community(ctx, storage.NewCommunityID(platform, community))
	return record.Credential, err
}

// Removed notes that a community has removed the bot. Its credential is erased and its posts stop.
// Its scores are kept, in case it comes back.
func (b *Bot) Removed(ctx context.Context, platform, community string) error {
	_, err := b.store.ChangeCommunity(ctx, storage.NewCommunityID(platform, community), func(change *storage.Change) error {
		removed := &change.Community
		removed.Credential, removed.Due = nil, time.Time{}
		for i := range removed.Subscriptions {
			s := &removed.Subscriptions[i]
			s.Stopped, s.Gone = "I was removed. Add me back, if you haven't yet.", true
		}
		return nil
	})
	return err
}
