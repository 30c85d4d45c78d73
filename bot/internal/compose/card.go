package compose

import (
	"werewolf/bot/internal/picture"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
)

// Card is the whole puzzle as one picture.
func Card(p puzzles.Puzzle, pictures *picture.Cache) view.View {
	return view.View{
		Lines:   say.Lines(say.Line("*The card for {title}.* Tap *Play* for the same puzzle as text, on your own board.", p.Title())),
		Buttons: [][]view.Button{playButtons(p)[:1]},
		Picture: pictures.Picture(p, picture.Puzzle, p.Present().Card),
	}
}
