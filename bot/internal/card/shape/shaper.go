// Package shape lays out text that the Go fonts lack, in the fonts that are installed.
package shape

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
)

const (
	// maxLoaded is how many bytes of font files one Shaper reads.
	maxLoaded = 96 << 20
	// maxGrapheme is in characters. More are a pile of accents, which would cover other lines.
	maxGrapheme = 8
)

// Shaper holds the fonts of one picture, which are freed with it. It belongs to one goroutine.
type Shaper struct {
	index    Index
	goFonts  map[bool]*font.Face   // by whether they are bold
	loaded   map[string]*font.Face // by path, and nil if damaged
	bytes    int64
	harfbuzz shaping.HarfbuzzShaper
}

// New returns a Shaper that falls back on the fonts of an index.
func New(index Index) *Shaper {
	regular, _ := font.ParseTTF(bytes.NewReader(goregular.TTF)) // compiled in, and so sound
	bold, _ := font.ParseTTF(bytes.NewReader(gobold.TTF))
	return &Shaper{index: index, goFonts: map[bool]*font.Face{false: regular, true: bold}, loaded: map[string]*font.Face{}}
}

// Covers reports whether one installed font can draw the whole of a grapheme.
func (s *Shaper) Covers(grapheme string) bool {
	return utf8.RuneCountInString(grapheme) <= maxGrapheme && s.installed(grapheme) != nil
}

// faceFor prefers the Go font, and then the font of the grapheme before, since letters join only within a font.
func (s *Shaper) faceFor(grapheme string, bold bool, before *font.Face) *font.Face {
	if draws(s.goFonts[bold], grapheme) {
		return s.goFonts[bold]
	}
	if before != nil && draws(before, grapheme) {
		return before
	}
	if face := s.installed(grapheme); face != nil {
		return face
	}
	return s.goFonts[bold]
}

func (s *Shaper) installed(grapheme string) *font.Face {
	for _, e := range s.index {
		if strings.ContainsFunc(grapheme, func(r rune) bool { return !isInvisible(r) && !e.has(r) }) {
			continue
		}
		if face := s.load(e); face != nil && draws(face, grapheme) {
			return face
		}
	}
	return nil
}

func (s *Shaper) load(e entry) *font.Face {
	if face, tried := s.loaded[e.path]; tried || s.bytes+e.size > maxLoaded {
		return face
	}
	s.loaded[e.path], s.bytes = nil, s.bytes+e.size
	_ = readFont(e.path, func(loader *opentype.Loader, _ int64) error {
		parsed, err := font.NewFont(loader)
		if err == nil {
			s.loaded[e.path] = font.NewFace(parsed)
		}
		return err
	})
	return s.loaded[e.path]
}

// draws asks for outlines too, since a damaged or bitmap font lists characters that it has none for.
func draws(face *font.Face, grapheme string) bool {
	return !slices.ContainsFunc([]rune(grapheme), func(r rune) bool {
		if isInvisible(r) {
			return false
		}
		id, listed := face.NominalGlyph(r)
		outline, _ := face.GlyphDataOutline(id)
		return !listed || id == 0 || len(outline.Segments) == 0
	})
}

func isInvisible(r rune) bool {
	return r == ' ' || unicode.In(r, unicode.Cf, unicode.Variation_Selector)
}
