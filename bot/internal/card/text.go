package card

import (
	"image"
	"image/draw"
	"sort"
	"strings"
	"sync"
	"unicode"

	"github.com/rivo/uniseg"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"

	"werewolf/bot/internal/card/shape"
	"werewolf/bot/internal/panics"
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
	shaper        func() *shape.Shaper // nil for the Go fonts alone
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
	if r <= '~' {
		return r >= ' '
	}
	index, err := t.regular.GlyphIndex(&t.buffer, r)
	return err == nil && index != 0
}

// drawable returns text without the accents and characters that the fonts
// lack, and the characters that it left out.
func (t *typesetter) drawable(text string) (kept, lost string) {
	text = norm.NFC.String(strings.Join(strings.Fields(text), " "))
	if !strings.ContainsFunc(text, func(r rune) bool { return !t.has(r) }) {
		return text, ""
	}
	var keep, lose strings.Builder
	for graphemes := uniseg.NewGraphemes(text); graphemes.Next(); {
		if t.canShape(graphemes.Str()) {
			keep.WriteString(graphemes.Str())
			continue
		}
		for _, r := range graphemes.Runes() {
			if t.has(r) {
				keep.WriteRune(r)
			} else if base := []rune(norm.NFKD.String(string(r)))[0]; t.has(base) {
				keep.WriteRune(base)
			} else {
				lose.WriteRune(r)
			}
		}
	}
	return strings.Join(strings.Fields(keep.String()), " "), lose.String()
}

func (t *typesetter) measure(s style, text string) int {
	if t.needsShaping(text) {
		return t.shaper().Line(text, s.size, s.bold).Width.Ceil()
	}
	f := t.face(s)
	var total fixed.Int26_6
	for _, r := range text {
		total += f.glyph(r).advance
	}
	return total.Ceil()
}

// prefix returns as much of text as fits in room, and one grapheme at least.
func (t *typesetter) prefix(s style, text string, room int) string {
	if t.needsShaping(text) {
		return t.shapedPrefix(s, text, room)
	}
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

// shapedPrefix measures whole prefixes, since a letter's shape depends on the next.
func (t *typesetter) shapedPrefix(s style, text string, room int) string {
	const mostInALine = 200
	var ends []int
	for graphemes := uniseg.NewGraphemes(text); len(ends) < mostInALine && graphemes.Next(); {
		_, end := graphemes.Positions()
		ends = append(ends, end)
	}
	fitting := sort.Search(len(ends), func(i int) bool { return t.measure(s, text[:ends[i]]) > room })
	return text[:ends[max(fitting-1, 0)]]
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

// fitName is like fit, but takes a second line, and then smaller letters, before it cuts a name short.
func (t *typesetter) fitName(s style, name string, room int) paragraph {
	const twoLineSize, leastSize = 18, 16
	name, _ = t.drawable(name)
	if p := t.fit(s, name, room); p.lines[0] == name {
		return p
	}
	for s.size = twoLineSize; s.size >= leastSize; s.size-- {
		if p := t.wrap(s, name, room); len(p.lines) <= 2 && strings.Join(p.lines, " ") == name {
			return p
		}
	}
	// A word must be broken. Even halves leave no letter alone on a line.
	s.size = leastSize
	first := t.prefix(s, name, min(t.measure(s, name)/2+s.size/2, room))
	rest := strings.TrimSpace(name[len(first):])
	if t.measure(s, rest) > room {
		rest = t.prefix(s, rest, room-t.measure(s, "…")) + "…"
	}
	return paragraph{s, []string{strings.TrimSpace(first), rest}}
}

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
