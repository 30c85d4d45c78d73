package postgres

import (
	"context"
	"slices"

	"github.com/jackc/pgx/v5"

	"werewolf/storage"
)

// ChannelCommunities implements storage.Store.
func (s *Store) ChannelCommunities(ctx context.Context, platform, channel string) (ids []storage.CommunityID, err error) {
	var found [][]byte
	err = s.read(ctx, func(t *tx) {
		all(t.queue(`SELECT community FROM subscriptions WHERE channel = $1
			UNION SELECT community FROM channels WHERE channel = $1 ORDER BY 1`, []byte(channel)), pgx.RowTo, &found)
	})
	for _, community := range found {
		if id := storage.CommunityID(community); string(platformOf(id)) == platform {
			ids = append(ids, id)
		}
	}
	return ids, err
}

// subscriptionRows has a row for each of a community's channels, but for those already indexed.
func subscriptionRows(c storage.Community, indexed []storage.Subscription) (rows []row) {
	for i, s := range c.Subscriptions {
		same := func(other storage.Subscription) bool { return other.Channel == s.Channel }
		if !slices.ContainsFunc(indexed, same) && !slices.ContainsFunc(c.Subscriptions[:i], same) {
			rows = append(rows, row{
				"subscriptions", "channel,community", "platform", []any{[]byte(s.Channel), []byte(c.ID), platformOf(c.ID)},
			})
		}
	}
	return rows
}

// indexSubscriptions indexes what format 1 stored. SQL cannot, since not every record is JSON.
func indexSubscriptions(t *tx) error {
	var records [][]byte
	all(t.queue(`SELECT record FROM communities`), pgx.RowTo, &records)
	if err := t.send(); err != nil {
		return err
	}
	var rows []row
	for _, data := range records {
		// One damaged record must not keep the rest from opening.
		if community, err := decode[storage.Community](data); err == nil {
			rows = append(rows, subscriptionRows(community, nil)...)
		}
	}
	if len(rows) == 0 {
		return nil
	}
	return t.copyRows(t.ctx, rows)
}
