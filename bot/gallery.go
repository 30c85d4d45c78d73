package bot

import (
	"errors"
	"runtime"
	"sync"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

const (
	// gallerySize pictures take about 10 MB.
	gallerySize = 64
	// longestWait is how long a picture may queue before its message goes without it.
	longestWait = 2 * time.Second
)

// gallery keeps recent pictures, so that a hundred players of one puzzle cost one drawing.
type gallery struct {
	drawn *lru.Cache[pictureKey, func() ([]byte, error)]
	// easels leaves a core free for commands, however many pictures are wanted.
	easels chan struct{}
}

type pictureKey struct {
	community storage.CommunityID
	puzzle    storage.PuzzleID
	name      string
}

func newGallery() *gallery {
	drawn, _ := lru.New[pictureKey, func() ([]byte, error)](gallerySize) // fails only for a size below 1
	return &gallery{drawn, make(chan struct{}, max(1, runtime.GOMAXPROCS(0)-1))}
}

func (g *gallery) picture(p puzzle, name string, card kind.Card) *view.Picture {
	if card.Draw == nil {
		return nil
	}
	return &view.Picture{Name: name, Alt: say.Tidy(card.Alt, view.MaxAlt), PNG: func() ([]byte, error) {
		key := pictureKey{p.record.Community, p.record.ID, name}
		draw, found := g.drawn.Get(key)
		if !found {
			draw = sync.OnceValues(func() (png []byte, err error) {
				select {
				case g.easels <- struct{}{}:
					defer func() { <-g.easels }()
				case <-time.After(longestWait):
					g.drawn.Remove(key)
					return nil, errors.New("too many pictures are being drawn")
				}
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
