package bolt

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"iter"
	"slices"

	"go.etcd.io/bbolt"

	"werewolf/storage"
	"werewolf/storage/internal/rules"
)

// score is a player's points in one period, and when they last rose. It is twelve bytes rather
// than JSON, since a leaderboard reads every player's.
type score struct {
	player  []byte // valid for the transaction
	points  int
	reached int64
}

func decodeScore(data []byte) score {
	if data == nil {
		return score{}
	}
	return score{points: int(binary.BigEndian.Uint32(data)), reached: int64(binary.BigEndian.Uint64(data[4:]))}
}

func (s score) encode() []byte {
	return binary.BigEndian.AppendUint64(binary.BigEndian.AppendUint32(nil, uint32(s.points)), uint64(s.reached))
}

func compareScores(a, b score) int {
	return cmp.Or(cmp.Compare(b.points, a.points), cmp.Compare(a.reached, b.reached), bytes.Compare(a.player, b.player))
}

func addScores(tx *bbolt.Tx, play storage.Play) error {
	bucket := tx.Bucket([]byte(scoresBucket))
	for _, period := range play.Credit.Periods {
		k := in(play.Community).text(period).text(play.Player)
		old := decodeScore(bucket.Get(k))
		sum := score{points: old.points + play.Credit.Points, reached: max(old.reached, play.Credit.At.UnixMicro())}
		if err := bucket.Put(k, sum.encode()); err != nil {
			return err
		}
	}
	return nil
}

func deleteScores(tx *bbolt.Tx, play storage.Play) error {
	for _, period := range play.Credit.Periods {
		if err := tx.Bucket([]byte(scoresBucket)).Delete(in(play.Community).text(period).text(play.Player)); err != nil {
			return err
		}
	}
	return nil
}

// Standings implements storage.Store. One pass keeps the best few and counts those ahead of the player.
func (s *Store) Standings(
	ctx context.Context, community storage.CommunityID, period string, first int, player string,
) (standings storage.Standings, err error) {
	err = s.read(ctx, func(tx *bbolt.Tx) error {
		ownPoints := decodeScore(tx.Bucket([]byte(scoresBucket)).Get(in(community).text(period).text(player))).points
		ahead, placed := 0, false
		var best []score
		for score := range visibleScores(tx, community, period) {
			standings.Players++
			placed = placed || string(score.player) == player
			if score.points > ownPoints {
				ahead++
			}
			if at, _ := slices.BinarySearchFunc(best, score, compareScores); at < first {
				best = slices.Insert(best[:min(len(best), first-1)], at, score)
			}
		}
		for _, score := range best {
			row, err := standing(tx, community, string(score.player), score.points)
			if err != nil {
				return err
			}
			standings.First = append(standings.First, row)
		}
		rules.Rank(standings.First)
		if placed {
			standings.Own, err = standing(tx, community, player, ownPoints)
			standings.Own.Rank = ahead + 1
		}
		return err
	})
	return standings, err
}

func standing(tx *bbolt.Tx, community storage.CommunityID, player string, points int) (storage.Standing, error) {
	record, err := getPlayer(tx, community, player)
	return storage.Standing{Player: player, Name: record.Name, Points: points}, err
}

func visibleScores(tx *bbolt.Tx, community storage.CommunityID, period string) iter.Seq[score] {
	hidden := map[string]bool{}
	for player := range under(tx.Bucket([]byte(hiddenBucket)), in(community)) {
		hidden[string(player)] = true
	}
	return func(yield func(score) bool) {
		for player, data := range under(tx.Bucket([]byte(scoresBucket)), in(community).text(period)) {
			score := decodeScore(data)
			score.player = player.lastText()
			if !hidden[string(player)] && !yield(score) {
				return
			}
		}
	}
}
