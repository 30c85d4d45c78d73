package card

import (
	"image"
	"image/draw"
	"strings"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"
)

// style is a size in pixels and a weight.
type style struct {
	size int
	bold bool
}

func regular(size int) style { return style{size, false} }
func bold(size int) style    { return style{size, true} }

// leading is the height of a line.
func (s style) leading() int { return s.size * 5 / 4 }

type glyph struct {
	mask    *image.Alpha
	advance fixed.Int26_6
}

// face caches its glyphs, since a card uses the same few many times.
type face struct {
	outlines font.Face
	glyphs   map[rune]glyph
}

// typesetter measures text. Faces cannot be shared, so each card has its own.
type typesetter struct {
	regular, bold *sfnt.Font
	faces         map[style]face
	buffer        sfnt.Buffer
}

func newTypesetter() *typesetter {
	return &typesetter{regular: mustParse(goregular.TTF), bold: mustParse(gobold.TTF), faces: map[style]face{}}
}

// mustParse is for the fonts that are compiled in.
func mustParse(ttf []byte) *sfnt.Font {
	parsed, err := opentype.Parse(ttf)
	if err != nil {
		panic(err)
	}
	return parsed
}

func (t *typesetter) face(s style) face {
	f, ok := t.faces[s]
	if !ok {
		source := t.regular
		if s.bold {
			source = t.bold
		}
		// NewFace only records its arguments, and never fails.
		outlines, _ := opentype.NewFace(source, &opentype.FaceOptions{Size: float64(s.size), DPI: 72})
		f = face{outlines, map[rune]glyph{}}
		t.faces[s] = f
	}
	return f
}

func (f face) glyph(r rune) glyph {
	g, ok := f.glyphs[r]
	if !ok {
		area, mask, origin, advance, drawn := f.outlines.Glyph(fixed.Point26_6{}, r)
		g = glyph{image.NewAlpha(area), advance}
		if drawn {
			draw.Draw(g.mask, area, mask, origin, draw.Src)
		}
		f.glyphs[r] = g
	}
	return g
}

func (t *typesetter) has(r rune) bool {
	index, err := t.regular.GlyphIndex(&t.buffer, r)
	return err == nil && index != 0 && r >= ' '
}

// drawable returns text without the accents and characters that the fonts
// lack, and the characters that it left out.
func (t *typesetter) drawable(text string) (kept, lost string) {
	var keep, lose strings.Builder
	for _, r := range norm.NFC.String(strings.Join(strings.Fields(text), " ")) {
		if t.has(r) {
			keep.WriteRune(r)
		} else if base := []rune(norm.NFKD.String(string(r)))[0]; t.has(base) {
			keep.WriteRune(base)
		} else {
			lose.WriteRune(r)
		}
	}
	return strings.Join(strings.Fields(keep.String()), " "), lose.String()
}

func (t *typesetter) measure(s style, text string) int {
	f := t.face(s)
	var total fixed.Int26_6
	for _, r := range text {
		total += f.glyph(r).advance
	}
	return total.Ceil()
}

// prefix returns as much of text as fits in room, and one character at least.
func (t *typesetter) prefix(s style, text string, room int) string {
	f := t.face(s)
	var total fixed.Int26_6
	for i, r := range text {
		total += f.glyph(r).advance
		if total.Ceil() > room && i > 0 {
			return text[:i]
		}
	}
	return text
}

// paragraph is text broken into lines.
type paragraph struct {
	style
	lines []string
}

func (p paragraph) height() int { return len(p.lines) * p.leading() }

// wrap breaks text at spaces, and inside a word only if it fills a line.
func (t *typesetter) wrap(s style, text string, room int) paragraph {
	p := paragraph{style: s}
	for text, _ = t.drawable(text); text != ""; {
		line := t.prefix(s, text, room)
		if len(line) < len(text) {
			if space := strings.LastIndexByte(text[:len(line)+1], ' '); space > 0 {
				line = text[:space]
			}
		}
		p.lines = append(p.lines, line)
		text = strings.TrimPrefix(text[len(line):], " ")
	}
	return p
}

// wrapWhole is like wrap, but shrinks by up to a quarter to keep words whole.
func (t *typesetter) wrapWhole(s style, text string, room int) paragraph {
	smallest := s
	for word := range strings.FieldsSeq(text) {
		smallest.size = min(smallest.size, t.fit(s, word, room).size)
	}
	return t.wrap(smallest, text, room)
}

// fit keeps text to one line: smaller by up to a quarter, and then cut short.
func (t *typesetter) fit(s style, text string, room int) paragraph {
	text, _ = t.drawable(text)
	for least := s.size * 3 / 4; t.measure(s, text) > room; s.size -= 2 {
		if s.size-2 < least {
			text = t.prefix(s, text, room-t.measure(s, "…")) + "…"
			break
		}
	}
	return paragraph{s, []string{text}}
}
