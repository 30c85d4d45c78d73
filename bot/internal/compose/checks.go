package compose

import (
	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

// checksButton changes whether a board shows its checks, and shown says whether it does now.
func checksButton(p puzzles.Puzzle, turn storage.Turn) (_ view.Button, shown bool) {
	switch {
	case play.ChecksForSale(turn):
		return chat.PuzzleButton(withPrice("Show checks", play.ChecksPrice(turn.Play)), chat.Checks, p.Ref(), chat.Buy), false
	case turn.Player.PlainBoard:
		return chat.PuzzleButton("Show checks", chat.Checks, p.Ref(), chat.Shown), false
	}
	return chat.PuzzleButton("Hide checks", chat.Checks, p.Ref(), chat.Hidden), true
}

// OfferChecks answers a button that showed no price for checks that have one. It is no chat.Question, since no typed word buys them.
func OfferChecks(p puzzles.Puzzle, turn storage.Turn) view.View {
	buy, _ := checksButton(p, turn)
	offer := message(say.Line("*Show checks on {title}?* They count as help now that you have played three dailies. Your streak is safe, and nothing has been charged yet.", p.Title()))
	offer.Buttons = [][]view.Button{{chat.Toned(view.Danger, buy), keepPlayingButton(p)}}
	return offer
}

// checksNotice is nil except on the last daily with free checks and the first without. It says what they are, since an inquest has none.
func checksNotice(turn storage.Turn) view.Line {
	if play.ChecksForSale(turn) && !turn.Player.Regular {
		return say.Line("*Checks now cost {price} points,* as you have played three dailies. They show what your marks make true or false.",
			say.Number("price", fullChecksPrice()))
	}
	if turn.Play.Checks != storage.ChecksLastFree || !play.IsScoring(turn) && !turn.Play.Counts {
		return nil
	}
	return say.Line("*After this daily, checks cost {price} points.* They show what your marks make true or false, and stay free in practice.",
		say.Number("price", fullChecksPrice()))
}

func fullChecksPrice() int { return play.ChecksPrice(storage.Play{}) }
