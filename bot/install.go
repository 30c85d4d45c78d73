package bot

import (
	"bytes"
	"context"
	"time"

	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/schedule"
	"werewolf/bot/view"
	"werewolf/storage"
)

// Welcome says in two lines how to start. It is to be shown only if ok, which is so once each time
// that the bot is added, and never where a channel already gets the daily.
func (b *Bot) Welcome(ctx context.Context, place Place) (v view.View, ok bool) {
	id := storage.NewCommunityID(place.Platform, place.Community)
	community, err := b.store.Community(ctx, id)
	if err == nil && schedule.WantsWelcome(community) {
		_, err = b.store.ChangeCommunity(ctx, id, func(change *storage.Change) error {
			ok = schedule.WantsWelcome(change.Community)
			change.Community.Welcomed = true
			return nil
		})
	}
	if err != nil {
		b.log.Warn("a community goes without its welcome", "community", id, "error", err)
	}
	return compose.Welcome(), ok && err == nil
}

// NotWelcomed undoes Welcome, after a failure to show its view.
func (b *Bot) NotWelcomed(ctx context.Context, place Place) error {
	_, err := b.store.ChangeCommunity(ctx, storage.NewCommunityID(place.Platform, place.Community), func(change *storage.Change) error {
		change.Community.Welcomed = false
		return nil
	})
	return err
}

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

// Credentials returns all that Installed has stored for a platform, by community. It reads every community.
func (b *Bot) Credentials(ctx context.Context, platform string) (map[string][]byte, error) {
	credentials := map[string][]byte{}
	if b.store == nil {
		return credentials, nil
	}
	for record, err := range b.store.Export(ctx) {
		if err != nil {
			return nil, err
		}
		if record.Community == nil {
			break // Communities come first.
		}
		if on, id := record.Community.ID.Split(); on == platform && len(record.Community.Credential) > 0 {
			credentials[id] = record.Community.Credential
		}
	}
	return credentials, nil
}

// Removed notes that a community has removed the bot. Its credential is erased and its posts stop.
// Its scores are kept, in case it comes back.
func (b *Bot) Removed(ctx context.Context, platform, community string) error {
	return b.remove(ctx, platform, community, func([]byte) bool { return true })
}

// Revoked is Removed, unless the community has installed the bot again since it had that credential.
func (b *Bot) Revoked(ctx context.Context, platform, community string, credential []byte) error {
	return b.remove(ctx, platform, community, func(stored []byte) bool { return bytes.Equal(stored, credential) })
}

func (b *Bot) remove(ctx context.Context, platform, community string, applies func(credential []byte) bool) error {
	_, err := b.store.ChangeCommunity(ctx, storage.NewCommunityID(platform, community), func(change *storage.Change) error {
		if !applies(change.Community.Credential) {
			return nil
		}
		removed := &change.Community
		removed.Credential, removed.Due, removed.Welcomed = nil, time.Time{}, false
		for i := range removed.Subscriptions {
			s := &removed.Subscriptions[i]
			s.Stopped, s.Gone = "I was removed. Add me back, if you haven't yet.", true
		}
		return nil
	})
	return err
}
