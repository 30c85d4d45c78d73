package bolt

import (
	"context"
	"errors"

	"go.etcd.io/bbolt"

	"werewolf/storage"
	"werewolf/storage/internal/rules"
)

// Player implements storage.Store.
func (s *Store) Player(ctx context.Context, community storage.CommunityID, id string) (storage.Player, error) {
	return get(ctx, s, func(tx *bbolt.Tx) (storage.Player, error) { return getPlayer(tx, community, id) })
}

// ChangePlayer implements storage.Store.
func (s *Store) ChangePlayer(
	ctx context.Context, community storage.CommunityID, id string, decide func(*storage.Player) error,
) (player storage.Player, err error) {
	err = s.write(ctx, func(tx *bbolt.Tx) (err error) {
		if player, err = getPlayer(tx, community, id); err != nil {
			return err
		}
		if err := decide(&player); err != nil {
			return declined{err}
		}
		return putPlayer(tx, player)
	})
	return player, err
}

// Players implements storage.Store.
func (s *Store) Players(ctx context.Context, community storage.CommunityID) ([]storage.Player, error) {
	return get(ctx, s, func(tx *bbolt.Tx) ([]storage.Player, error) { return players.list(tx, in(community)) })
}

// Forget implements storage.Store.
func (s *Store) Forget(ctx context.Context, community storage.CommunityID, player string) error {
	return s.write(ctx, func(tx *bbolt.Tx) error { return forgetPlayer(tx, community, player) })
}

// Erase implements storage.Store.
func (s *Store) Erase(ctx context.Context, community storage.CommunityID, player string, decide func(*storage.Erasure) error) error {
	return s.write(ctx, func(tx *bbolt.Tx) error {
		erasure, err := getErasure(tx, community, player)
		if err != nil {
			return err
		}
		wasDue := erasure.Community.Due
		if err := decide(&erasure); err != nil {
			return declined{err}
		}
		if err := forgetPlayer(tx, community, player); err != nil {
			return err
		}
		if erasure.Keep != nil {
			if err := putPlayer(tx, *erasure.Keep); err != nil {
				return err
			}
		}
		return putCommunity(tx, erasure.Community, wasDue)
	})
}

func getErasure(tx *bbolt.Tx, community storage.CommunityID, player string) (erasure storage.Erasure, err error) {
	if erasure.Community, err = getCommunity(tx, community); err != nil {
		return erasure, err
	}
	if erasure.Player, err = getPlayer(tx, community, player); err != nil {
		return erasure, err
	}
	erasure.Play, err = getPlay(tx, rules.OpenPlay(erasure.Community, player))
	return erasure, err
}

func forgetPlayer(tx *bbolt.Tx, community storage.CommunityID, player string) error {
	played, err := plays.list(tx, dailyPlaysKey(community, player))
	if err != nil {
		return err
	}
	const numberSize = 4
	for rest, data := range under(plays.bucket(tx), in(community).series(storage.Practice)) {
		if string(rest[numberSize:].lastText()) == player {
			play, err := plays.decode(data)
			if err != nil {
				return err
			}
			played = append(played, play)
		}
	}
	for _, play := range played {
		if err := forgetPlay(tx, play); err != nil {
			return err
		}
	}
	k := in(community).text(player)
	return errors.Join(deleteReminder(tx, community, player), players.bucket(tx).Delete(k), tx.Bucket([]byte(hiddenBucket)).Delete(k))
}

func forgetPlay(tx *bbolt.Tx, play storage.Play) error {
	if err := plays.bucket(tx).Delete(playKey(play.PlayKey)); err != nil || play.Credit == nil && !play.Joined {
		return err
	}
	k := in(play.Community).puzzle(play.Puzzle)
	puzzle, err := puzzles.get(tx, k)
	if err != nil {
		return err
	}
	if play.Joined && puzzle.Case != nil {
		rules.Forget(puzzle.Case, play)
		err = putAndRefresh(tx, puzzle, puzzle.Case.Touched)
	}
	if err != nil || play.Credit == nil {
		return err
	}
	if err := deleteScores(tx, play); err != nil || puzzle.FirstSolver != play.Player {
		return err
	}
	puzzle.FirstSolver = ""
	return puzzles.put(tx, k, puzzle)
}

func getPlayer(tx *bbolt.Tx, community storage.CommunityID, id string) (storage.Player, error) {
	return players.getOr(tx, in(community).text(id), storage.Player{Community: community, ID: id})
}

func putPlayer(tx *bbolt.Tx, player storage.Player) error {
	k, hidden := in(player.Community).text(player.ID), tx.Bucket([]byte(hiddenBucket))
	if err := players.put(tx, k, player); err != nil {
		return err
	}
	if !player.IsListed() {
		return hidden.Put(k, []byte{})
	}
	return hidden.Delete(k)
}
