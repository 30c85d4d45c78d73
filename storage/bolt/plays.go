package bolt

import (
	"context"

	"go.etcd.io/bbolt"

	"werewolf/storage"
)

// Player implements storage.Store.
func (s *Store) Player(ctx context.Context, community storage.CommunityID, id string) (player storage.Player, err error) {
	err = s.read(ctx, func(tx *bbolt.Tx) (err error) {
		player, err = getPlayer(tx, community, id)
		return err
	})
	return player, err
}

// Play implements storage.Store.
func (s *Store) Play(ctx context.Context, k storage.PlayKey) (play storage.Play, err error) {
	err = s.read(ctx, func(tx *bbolt.Tx) (err error) {
		play, err = getPlay(tx, k)
		return err
	})
	return play, err
}

// TakeTurn implements storage.Store.
func (s *Store) TakeTurn(ctx context.Context, k storage.PlayKey, decide func(*storage.Turn) error) (turn storage.Turn, err error) {
	err = s.write(ctx, func(tx *bbolt.Tx) (err error) {
		if turn, err = getTurn(tx, k); err != nil {
			return err
		}
		if err := decide(&turn); err != nil {
			return err
		}
		if err := players.put(tx, in(k.Community).text(k.Player), turn.Player); err != nil {
			return err
		}
		return plays.put(tx, playKey(k), turn.Play)
	})
	return turn, err
}

func getTurn(tx *bbolt.Tx, k storage.PlayKey) (turn storage.Turn, err error) {
	if turn.Puzzle, err = puzzles.get(tx, in(k.Community).puzzle(k.Puzzle)); err != nil {
		return turn, err
	}
	if turn.Community, err = getCommunity(tx, k.Community); err != nil {
		return turn, err
	}
	if turn.Player, err = getPlayer(tx, k.Community, k.Player); err != nil {
		return turn, err
	}
	turn.Play, err = getPlay(tx, k)
	return turn, err
}

func getPlayer(tx *bbolt.Tx, community storage.CommunityID, id string) (storage.Player, error) {
	return players.getOr(tx, in(community).text(id), storage.Player{Community: community, ID: id})
}

func getPlay(tx *bbolt.Tx, k storage.PlayKey) (storage.Play, error) {
	return plays.getOr(tx, playKey(k), storage.Play{PlayKey: k})
}
