package postgres

import (
	"context"
	"slices"

	"werewolf/storage"
	"werewolf/storage/internal/rules"
)

// Player implements storage.Store.
func (s *Store) Player(ctx context.Context, community storage.CommunityID, id string) (player storage.Player, err error) {
	err = s.read(ctx, func(t *tx) { t.getPlayer(community, id, &player) })
	return player, err
}

// ChangePlayer implements storage.Store.
func (s *Store) ChangePlayer(
	ctx context.Context, community storage.CommunityID, id string, decide func(*storage.Player) error,
) (player storage.Player, err error) {
	err = s.call(ctx, func(t *tx) error {
		t.beginForPlayer(community, id)
		t.getPlayer(community, id, &player)
		if err := t.send(); err != nil {
			return err
		}
		wasListed := player.IsListed()
		if err := decide(&player); err != nil {
			return callerError{err}
		}
		t.putPlayer(player, wasListed)
		return t.commit()
	})
	return player, err
}

// Players implements storage.Store.
func (s *Store) Players(ctx context.Context, community storage.CommunityID) (found []storage.Player, err error) {
	err = s.read(ctx, func(t *tx) {
		all(t.queue(`SELECT record FROM players WHERE community = $1`, []byte(community)), readRecord, &found)
	})
	return found, err
}

// Forget implements storage.Store.
func (s *Store) Forget(ctx context.Context, community storage.CommunityID, player string) error {
	return s.call(ctx, func(t *tx) error {
		t.beginForCommunities(exclusive, community)
		if err := t.forgetPlayer(community, player); err != nil {
			return err
		}
		return t.commit()
	})
}

// Erase implements storage.Store.
func (s *Store) Erase(ctx context.Context, community storage.CommunityID, player string, decide func(*storage.Erasure) error) error {
	return s.call(ctx, func(t *tx) error {
		var erasure storage.Erasure
		t.beginForCommunities(exclusive, community)
		t.getCommunity(community, &erasure.Community)
		t.getPlayer(community, player, &erasure.Player)
		if err := t.send(); err != nil {
			return err
		}
		t.getPlay(rules.OpenPlay(erasure.Community, player), &erasure.Play)
		if err := t.send(); err != nil {
			return err
		}
		if err := decide(&erasure); err != nil {
			return callerError{err}
		}
		if err := t.forgetPlayer(community, player); err != nil {
			return err
		}
		if erasure.Keep != nil {
			t.put(playerRow(*erasure.Keep))
		}
		t.put(communityRow(erasure.Community))
		return t.commit()
	})
}

func (t *tx) forgetPlayer(community storage.CommunityID, player string) error {
	var practices []storage.Play
	all(t.queue(`SELECT record FROM plays WHERE community = $1 AND player = $2 AND series = 'practice' ORDER BY number`,
		[]byte(community), []byte(player)), readRecord, &practices)
	if err := t.send(); err != nil {
		return err
	}
	for _, play := range slices.DeleteFunc(practices, func(p storage.Play) bool { return !p.Joined }) {
		var puzzle storage.Puzzle
		t.lockPuzzle(community, play.Puzzle, &puzzle)
		err := t.send()
		if err == nil && puzzle.Case != nil {
			rules.Forget(puzzle.Case, play)
			err = t.putCase(puzzle, puzzle.Case.Touched)
		}
		if err != nil {
			return err
		}
	}
	t.queue(`UPDATE puzzles SET first_solver = '' WHERE community = $1 AND first_solver = $2`, []byte(community), []byte(player))
	t.deleteReminder(community, player)
	for _, table := range []string{"players", "plays", "scores"} {
		t.queue(`DELETE FROM `+table+` WHERE community = $1 AND player = $2`, []byte(community), []byte(player))
	}
	return nil
}

func (t *tx) getPlayer(community storage.CommunityID, id string, player *storage.Player) {
	*player = storage.Player{Community: community, ID: id}
	one(t.queue(`SELECT record FROM players WHERE community = $1 AND player = $2`, []byte(community), []byte(id)), readRecord, player)
}

func (t *tx) putPlayer(player storage.Player, wasListed bool) {
	t.put(playerRow(player))
	if player.IsListed() != wasListed {
		t.queue(`UPDATE scores SET hidden = $3 WHERE community = $1 AND player = $2`,
			[]byte(player.Community), []byte(player.ID), !player.IsListed())
	}
}
