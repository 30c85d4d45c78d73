package shape

import (
	"image"
	"slices"
	"strings"

	"github.com/go-text/typesetting/bidi"
	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/language"
	"github.com/go-text/typesetting/shaping"
	"github.com/rivo/uniseg"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"
)

// Isolates are the two marks that Isolate adds.
const Isolates = "\u2068\u2069"

// Isolate keeps a name's direction to itself, or two right-to-left names in an English list would change places.
func Isolate(name string) string { return "\u2068" + name + "\u2069" }

// Line is glyphs from left to right.
type Line struct {
	Glyphs []Glyph
	Width  fixed.Int26_6
}

// Glyph is a shape at its place in a Line.
type Glyph struct {
	// Byte is where its characters start in the text.
	Byte    int
	id      font.GID
	face    *font.Face
	size    int
	at      fixed.Point26_6
	thicken bool
}

// run is a stretch of one direction, script and font.
type run struct {
	shaping.Input
	level int // odd for right to left
}

// Line shapes text at a size in pixels. Installed fonts are read in one weight, and thickened for bold.
func (s *Shaper) Line(text string, size int, bold bool) Line {
	var offsets []int
	for offset := range text {
		offsets = append(offsets, offset)
	}
	var line Line
	for _, r := range leftToRight(s.runs(text, bold)) {
		r.Size = fixed.I(size)
		for _, g := range s.harfbuzz.ShapeNoExtents(r.Input).Glyphs {
			line.Glyphs = append(line.Glyphs, Glyph{
				Byte: offsets[g.TextIndex()], id: g.GlyphID, face: r.Face, size: size,
				at: fixed.Point26_6{X: line.Width + g.XOffset, Y: -g.YOffset}, thicken: bold && r.Face != s.goFonts[true],
			})
			line.Width += g.Advance
		}
	}
	return line
}

// runs splits text in the order of reading.
func (s *Shaper) runs(text string, bold bool) []run {
	var (
		runs       []run
		last       run
		start      int
		characters = []rune(text)
		levels     = bidiLevels(text)
	)
	for graphemes := uniseg.NewGraphemes(text); graphemes.Next(); {
		end := start + len(graphemes.Runes())
		face, script := s.faceFor(graphemes.Str(), bold, last.Face), language.LookupScript(characters[start])
		if face != last.Face || levels[start] != last.level || script.Strong() && script != last.Script {
			next := run{shaping.Input{Text: characters, RunStart: start, Face: face, Script: script}, levels[start]}
			if next.level%2 == 1 {
				next.Direction = di.DirectionRTL
			}
			runs, last = append(runs, next), next
		}
		runs[len(runs)-1].RunEnd, start = end, end
	}
	return runs
}

// bidiLevels gives each character's level. Text with an isolated name is English, and any other
// goes the way of its first letter.
func bidiLevels(text string) []int {
	direction := bidi.Neutral
	if strings.ContainsAny(text, Isolates) {
		direction = bidi.LeftToRight
	}
	characters := []rune(text)
	levels := make([]int, len(characters))
	var paragraph bidi.Paragraph
	runs := paragraph.Segment(characters, direction)
	for i := range runs.NumRuns() {
		r := runs.Run(i)
		for at := r.Start; at < r.End; at++ {
			levels[at] = int(r.Level)
		}
	}
	return levels
}

// leftToRight reorders runs by rule L2 of the Unicode bidirectional algorithm.
func leftToRight(runs []run) []run {
	highest := 0
	for _, r := range runs {
		highest = max(highest, r.level)
	}
	for level := highest; level > 0; level-- {
		for start := 0; start < len(runs); start++ {
			end := start
			for end < len(runs) && runs[end].level >= level {
				end++
			}
			slices.Reverse(runs[start:end])
			start = end
		}
	}
	return runs
}

// Mask draws the glyph, with the start of its line's baseline as the origin.
func (g Glyph) Mask() *image.Alpha {
	outline, _ := g.face.GlyphDataOutline(g.id)
	scale := float32(g.size) / float32(g.face.Upem())
	// Points are kept within this reach, so that a damaged outline costs no more than a sound one.
	reach := float32(2 * g.size)
	pen := vector.NewRasterizer(4*g.size+2, 4*g.size+2)
	trace := func(shift float32) {
		for _, segment := range outline.Segments {
			var x, y [3]float32
			for i, point := range segment.ArgsSlice() {
				x[i] = reach + min(max(point.X*scale, -reach), reach) + shift
				y[i] = reach - min(max(point.Y*scale, -reach), reach)
			}
			switch segment.Op {
			case opentype.SegmentOpMoveTo:
				pen.ClosePath()
				pen.MoveTo(x[0], y[0])
			case opentype.SegmentOpLineTo:
				pen.LineTo(x[0], y[0])
			case opentype.SegmentOpQuadTo:
				pen.QuadTo(x[0], y[0], x[1], y[1])
			case opentype.SegmentOpCubeTo:
				pen.CubeTo(x[0], y[0], x[1], y[1], x[2], y[2])
			}
		}
		pen.ClosePath()
	}
	fraction := float32(g.at.X&63) / 64
	trace(fraction)
	if g.thicken {
		trace(fraction + 0.6)
	}
	mask := image.NewAlpha(pen.Bounds())
	pen.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	mask.Rect = mask.Rect.Add(image.Pt(g.at.X.Floor()-2*g.size, g.at.Y.Round()-2*g.size))
	return mask
}
