package card

import (
	"strings"
	"sync"
	"unicode"

	"werewolf/bot/internal/card/shape"
	"werewolf/bot/internal/panics"
)

// installedFonts scans the machine's fonts the first time that some text needs one.
var installedFonts = sync.OnceValue(func() shape.Index { return shape.Scan(shape.SystemFolders()...) })

// withFallback draws a card with the help of some fonts or, if a damaged one makes that panic, without.
func withFallback(fonts func() shape.Index, draw func(*typesetter) ([]byte, error)) (png []byte, err error) {
	t := newTypesetter()
	t.shaper = sync.OnceValue(func() *shape.Shaper { return shape.New(fonts()) })
	err = panics.Catch(func() (err error) {
		png, err = draw(t)
		return err
	})
	if err != nil {
		return draw(newTypesetter())
	}
	return png, nil
}

// needsShaping reports whether text goes beyond the Go fonts, and there are others to try.
func (t *typesetter) needsShaping(text string) bool {
	return t.shaper != nil && strings.ContainsFunc(text, func(r rune) bool { return !t.has(r) })
}

// canShape leaves out emoji, which few fonts have as outlines.
func (t *typesetter) canShape(grapheme string) bool {
	if !t.needsShaping(grapheme) {
		return false
	}
	isText := hasLetters(grapheme) || strings.ContainsFunc(grapheme, func(r rune) bool { return unicode.In(r, unicode.P, unicode.Mc) })
	return strings.Trim(grapheme, shape.Isolates) == "" || isText && t.shaper().Covers(grapheme)
}
