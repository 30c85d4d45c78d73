package compose

import (
	"context"
	"errors"
	"sync"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/limit"
	"werewolf/bot/internal/panics"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

const (
	// pictureCacheSize pictures take about 20 MB.
	pictureCacheSize = 256
	// longestWait is how long a picture may queue before its message goes without it.
	longestWait = 2 * time.Second
	// longestDrawing is how long after that it may take to draw.
	longestDrawing = 3 * time.Second
)

// The names of pictures. Only one player sees a solution's, so under load it is not drawn.
const (
	bannerName   = "village.png"
	puzzleName   = "puzzle.png"
	solutionName = "solution.png"
	endingName   = "ending.png" // the solution's, on the post of a shared case
)

var errOverloaded = errors.New("too many pictures are being drawn")

// PictureCache keeps recent pictures, so that a hundred players of one puzzle cost one drawing.
type PictureCache struct {
	drawn      *lru.Cache[pictureKey, func() ([]byte, error)]
	background *limit.Background
}

type pictureKey struct {
	community storage.CommunityID
	puzzle    storage.PuzzleID
	name      string
}

// NewPictureCache makes a cache that draws within the background limit.
func NewPictureCache(background *limit.Background) *PictureCache {
	drawn, _ := lru.New[pictureKey, func() ([]byte, error)](pictureCacheSize) // fails only for a size below 1
	return &PictureCache{drawn, background}
}

// Picture returns a card of a puzzle, not yet drawn, or nil if the card is empty.
func (c *PictureCache) Picture(p puzzles.Puzzle, name string, card kind.Card) *view.Picture {
	if card.Draw == nil {
		return nil
	}
	return &view.Picture{Name: name, Alt: say.Tidy(card.Alt, view.MaxAlt), PNG: func() ([]byte, error) {
		key := pictureKey{p.Record.Community, p.ID(), name}
		if draw, found := c.drawn.Get(key); found {
			return draw()
		}
		if name == solutionName && c.background.UnderLoad() {
			return nil, errOverloaded
		}
		draw := sync.OnceValues(func() ([]byte, error) { return c.draw(key, card) })
		if earlier, found, _ := c.drawn.PeekOrAdd(key, draw); found {
			draw = earlier
		}
		return draw()
	}}
}

func (c *PictureCache) draw(key pictureKey, card kind.Card) ([]byte, error) {
	ctx, cancel := context.WithTimeout(context.Background(), longestWait)
	defer cancel()
	if c.background.Acquire(ctx) != nil {
		c.drawn.Remove(key)
		return nil, errOverloaded
	}
	type drawing struct {
		png []byte
		err error
	}
	done := make(chan drawing, 1)
	go func() {
		defer c.background.Release()
		var d drawing
		d.err = panics.Catch(func() (err error) {
			d.png, err = card.Draw(puzzles.Title(key.puzzle))
			return err
		})
		done <- d
	}()
	select {
	case d := <-done:
		return d.png, d.err
	case <-time.After(longestDrawing):
		c.drawn.Remove(key)
		return nil, errOverloaded
	}
}

// Card is the whole puzzle as one picture.
func Card(p puzzles.Puzzle, pictures *PictureCache) view.View {
	return view.View{
		Lines:   say.Lines(say.Line("*The card for {title}.* Tap *Play* for the same puzzle as text, on your own board.", p.Title())),
		Buttons: [][]view.Button{{playButton(p)}},
		Picture: pictures.Picture(p, puzzleName, p.Present().Card),
	}
}
