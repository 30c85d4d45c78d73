package bot

import (
	"context"
	"errors"
	"sync"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

const (
	// gallerySize pictures take about 20 MB.
	gallerySize = 256
	// longestWait is how long a picture may queue before its message goes without it.
	longestWait = 2 * time.Second
)

// The names of pictures. A solution's is seen by one player, so it is the first to go in a rush.
const (
	puzzlePicture   = "puzzle.png"
	solutionPicture = "solution.png"
)

var errTooManyPictures = errors.New("too many pictures are being drawn")

// gallery keeps recent pictures, so that a hundred players of one puzzle cost one drawing.
type gallery struct {
	drawn *lru.Cache[pictureKey, func() ([]byte, error)]
	room  *backRoom
}

type pictureKey struct {
	community storage.CommunityID
	puzzle    storage.PuzzleID
	name      string
}

func newGallery(room *backRoom) *gallery {
	drawn, _ := lru.New[pictureKey, func() ([]byte, error)](gallerySize) // fails only for a size below 1
	return &gallery{drawn, room}
}

func (g *gallery) picture(p puzzle, name string, card kind.Card) *view.Picture {
	if card.Draw == nil {
		return nil
	}
	return &view.Picture{Name: name, Alt: say.Tidy(card.Alt, view.MaxAlt), PNG: func() ([]byte, error) {
		key := pictureKey{p.record.Community, p.record.ID, name}
		draw, found := g.drawn.Get(key)
		if !found && name == solutionPicture && g.room.isRushed() {
			return nil, errTooManyPictures
		}
		if !found {
			draw = sync.OnceValues(func() (png []byte, err error) {
				ctx, cancel := context.WithTimeout(context.Background(), longestWait)
				defer cancel()
				if g.room.enter(ctx) != nil {
					g.drawn.Remove(key)
					return nil, errTooManyPictures
				}
				defer g.room.leave()
				err = safely(func() (err error) {
					png, err = card.Draw(p.title())
					return err
				})
				return png, err
			})
			if earlier, found, _ := g.drawn.PeekOrAdd(key, draw); found {
				draw = earlier
			}
		}
		return draw()
	}}
}
