package postgres

import (
	"context"

	"github.com/jackc/pgx/v5"

	"werewolf/storage"
	"werewolf/storage/internal/rules"
)

const (
	ofPeriod = ` WHERE community = $1 AND period = $2 AND NOT hidden`
	// ownPoints asks by the primary key alone, which keeps the planner off the index of ranks.
	ownPoints = `(SELECT CASE WHEN NOT hidden THEN points END FROM scores WHERE community = $1 AND period = $2 AND player = $3)`
)

func (t *tx) addScores(play storage.Play, hidden bool) {
	for _, period := range play.Credit.Periods {
		t.queue(`INSERT INTO scores VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT (community, player, period)
			DO UPDATE SET points = scores.points + excluded.points, reached = greatest(scores.reached, excluded.reached)`,
			[]byte(play.Community), []byte(play.Player), []byte(period), play.Credit.Points, play.Credit.At, hidden)
	}
}

// Standings implements storage.Store.
func (s *Store) Standings(
	ctx context.Context, community storage.CommunityID, period string, first int, player string,
) (standings storage.Standings, err error) {
	var own storage.Player
	var points *int
	var ahead int
	err = s.call(ctx, func(t *tx) error {
		t.beginSnapshot()
		all(t.queue(`SELECT player, points, (SELECT record FROM players WHERE community = $1 AND player = scores.player)
			FROM scores`+ofPeriod+` ORDER BY points DESC, reached, player LIMIT $3`,
			[]byte(community), []byte(period), max(first, 0)), readStanding, &standings.First)
		t.scan(`SELECT count(*), count(*) FILTER (WHERE points > `+ownPoints+`), `+ownPoints+` FROM scores`+ofPeriod,
			[]byte(community), []byte(period), []byte(player)).into(&standings.Players, &ahead, &points)
		t.getPlayer(community, player, &own)
		t.queue(`COMMIT`)
		return t.send()
	})
	if err != nil {
		return storage.Standings{}, err
	}
	rules.Rank(standings.First)
	if points != nil {
		standings.Own = storage.Standing{Rank: ahead + 1, Player: player, Name: own.Name, Points: *points}
	}
	return standings, nil
}

func readStanding(row pgx.CollectableRow) (standing storage.Standing, err error) {
	var id, data []byte
	err = row.Scan(&id, &standing.Points, &data)
	standing.Player = string(id)
	if err != nil || data == nil {
		return standing, err
	}
	player, err := decode[storage.Player](data)
	standing.Name = player.Name
	return standing, err
}
