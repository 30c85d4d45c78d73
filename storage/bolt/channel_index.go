package bolt

import (
	"context"
	"slices"

	"go.etcd.io/bbolt"

	"werewolf/storage"
)

// ChannelCommunities implements storage.Store.
func (s *Store) ChannelCommunities(ctx context.Context, platform, channel string) ([]storage.CommunityID, error) {
	return get(ctx, s, func(tx *bbolt.Tx) (ids []storage.CommunityID, err error) {
		for id := range under(tx.Bucket([]byte(channelIndexBucket)), key(nil).text(platform).text(channel)) {
			ids = append(ids, storage.CommunityID(id))
		}
		return ids, nil
	})
}

func channelIndexKey(community storage.CommunityID, channel string) key {
	platform, _ := community.Split()
	return append(key(nil).text(platform).text(channel), community...)
}

// indexChannel leaves an entry that exists alone, since writing it again would copy its page.
func indexChannel(tx *bbolt.Tx, k key) error {
	index := tx.Bucket([]byte(channelIndexBucket))
	if index.Get(k) != nil {
		return nil
	}
	return index.Put(k, []byte{})
}

// buildChannelIndex indexes what format 1 stored. The keys are sorted first, because one
// transaction takes quadratic time to insert them in any other order.
func buildChannelIndex(tx *bbolt.Tx) error {
	var keys []key
	for _, data := range under(communities.bucket(tx), nil) {
		community, err := communities.decode(data)
		if err != nil {
			continue // one damaged record must not keep the rest from opening
		}
		for _, subscription := range community.Subscriptions {
			keys = append(keys, channelIndexKey(community.ID, subscription.Channel))
		}
	}
	for _, data := range under(channels.bucket(tx), nil) {
		if channel, err := channels.decode(data); err == nil {
			keys = append(keys, channelIndexKey(channel.Community, channel.ID))
		}
	}
	slices.SortFunc(keys, slices.Compare)
	for _, k := range keys {
		if err := indexChannel(tx, k); err != nil {
			return err
		}
	}
	return nil
}
