// Package picture draws puzzles' cards when a platform asks for them, and caches the result.
package picture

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
	// cacheSize pictures take about 20 MB.
	cacheSize = 256
	// longestWait is how long a picture may queue before its message goes without it.
	longestWait = 2 * time.Second
	// longestDrawing is how long after that it may take to draw.
	longestDrawing = 3 * time.Second
)

// The names of pictures. Only one player sees a solution's, so under load it is not drawn.
const (
	Banner   = "village.png"
	Puzzle   = "puzzle.png"
	Solution = "solution.png"
)

var errOverloaded = errors.New("too many pictures are being drawn")

// Cache keeps recent pictures, so that a hundred players of one puzzle cost one drawing.
type Cache struct {
	drawn      *lru.Cache[cacheKey, func() ([]byte, error)]
	background *limit.Background
}

type cacheKey struct {
	community storage.CommunityID
	puzzle    storage.PuzzleID
	name      string
}

// NewCache makes a cache that draws within the background limit.
func NewCache(background *limit.Background) *Cache {
	drawn, _ := lru.New[cacheKey, func() ([]byte, error)](cacheSize) // fails only for a size below 1
	return &Cache{drawn, background}
}

// Picture returns a card of a puzzle, not yet drawn, or nil if the card is empty.
func (c *Cache) Picture(p puzzles.Puzzle, name string, card kind.Card) *view.Picture {
	if card.Draw == nil {
		return nil
	}
	return &view.Picture{Name: name, Alt: say.Tidy(card.Alt, view.MaxAlt), PNG: func() ([]byte, error) {
		key := cacheKey{p.Record.Community, p.ID(), name}
		if draw, found := c.drawn.Get(key); found {
			return draw()
		}
		if name == Solution && c.background.UnderLoad() {
			return nil, errOverloaded
		}
		draw := sync.OnceValues(func() ([]byte, error) { return c.draw(key, card) })
		if earlier, found, _ := c.drawn.PeekOrAdd(key, draw); found {
			draw = earlier
		}
		return draw()
	}}
}

func (c *Cache) draw(key cacheKey, card kind.Card) ([]byte, error) {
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
