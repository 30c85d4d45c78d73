package play

import (
	"context"
	"slices"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/puzzles"
	"werewolf/storage"
)

// freeDailies is how many dailies a player plays before checks have a price.
const freeDailies = 3

// ChecksForSale reports whether the checks are off until the player buys them. A game that cannot score has them free.
func ChecksForSale(turn storage.Turn) bool {
	return turn.Play.Checks == storage.ChecksForSale && IsScoring(turn)
}

// ChecksPrice is the points that a game would lose by buying the checks.
func ChecksPrice(play storage.Play) int {
	bought := play
	bought.Checks = storage.ChecksBought
	return Points(play) - Points(bought)
}

// SetChecks makes the checks chat.Hidden or chat.Shown, on all of the caller's boards. Where they are for sale, only
// chat.Buy shows them.
func (g Game) SetChecks(ctx context.Context, c *chat.Call, p puzzles.Puzzle, wish string) (storage.Turn, error) {
	return g.takeTurn(ctx, c, p, func(turn *storage.Turn) error {
		if wish == chat.Buy && ChecksForSale(*turn) && !IsFinished(turn.Play) {
			turn.Play.Checks = storage.ChecksBought
		}
		if wish == chat.Hidden || !ChecksForSale(*turn) {
			turn.Player.PlainBoard = wish == chat.Hidden
		}
		return nil
	})
}

// isUndecided reports whether a play has yet to be told what its checks cost.
func isUndecided(play storage.Play) bool { return play.Checks == "" && !IsFinished(play) }

// otherDailies are those that the caller has played beside p, as their stats count them. There are none
// where decideChecks does not need it, so only a player's first few dailies read their history, once each.
func (g Game) otherDailies(ctx context.Context, c *chat.Call, p puzzles.Puzzle) ([]storage.Play, error) {
	if !p.IsDaily() || c.Self.Regular {
		return nil, nil
	}
	if play, err := g.Store.Play(ctx, c.PlayKey(p.ID())); err != nil || !isUndecided(play) {
		return nil, err
	}
	plays, err := g.Store.DailyPlays(ctx, c.Community.ID, c.Player)
	return slices.DeleteFunc(plays, func(play storage.Play) bool { return !play.Counts || play.Puzzle == p.ID() }), err
}

// decideChecks settles on a daily's first turn what its checks cost, so that this never changes under the player.
func decideChecks(p puzzles.Puzzle, turn *storage.Turn, otherDailies []storage.Play) {
	play, player := &turn.Play, &turn.Player
	if !p.IsDaily() || !isUndecided(*play) {
		return
	}
	player.Regular = player.Regular || slices.ContainsFunc(otherDailies, func(other storage.Play) bool {
		return other.Checks == storage.ChecksForSale || other.Checks == storage.ChecksBought
	})
	free := !player.Regular && len(otherDailies) < freeDailies
	switch {
	case free && len(otherDailies) == freeDailies-1:
		play.Checks = storage.ChecksLastFree
	case free, hasMoved(*play), !p.Board("").HasChecks: // such a move is from a release in which checks were free
		play.Checks = storage.ChecksFree
	default:
		play.Checks = storage.ChecksForSale
	}
}
