package bolt

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"slices"

	"go.etcd.io/bbolt"

	"werewolf/storage"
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

// Standings implements storage.Store.
func (s *Store) Standings(ctx context.Context, community storage.CommunityID, period string, first int, player string) (standings storage.Standings, err error) {
	err = s.read(ctx, func(tx *bbolt.Tx) error {
		scores := visibleScores(tx, community, period)
		slices.SortFunc(scores, compareScores)
		standings.Players = len(scores)
		rank := 0
		for i, score := range scores {
			if i == 0 || score.points != scores[i-1].points {
				rank = i + 1
			}
			own := string(score.player) == player
			if i >= first && !own {
				continue
			}
			record, err := getPlayer(tx, community, string(score.player))
			if err != nil {
				return err
			}
			row := storage.Standing{Rank: rank, Player: record.ID, Name: record.Name, Points: score.points}
			if i < first {
				standings.First = append(standings.First, row)
			}
			if own {
				standings.Own = row
			}
		}
		return nil
	})
	return standings, err
}

func visibleScores(tx *bbolt.Tx, community storage.CommunityID, period string) []score {
	hidden := map[string]bool{}
	for player := range under(tx.Bucket([]byte(hiddenBucket)), in(community)) {
		hidden[string(player)] = true
	}
	var scores []score
	for player, data := range under(tx.Bucket([]byte(scoresBucket)), in(community).text(period)) {
		if !hidden[string(player)] {
			score := decodeScore(data)
			score.player = player.lastText()
			scores = append(scores, score)
		}
	}
	return scores
}
