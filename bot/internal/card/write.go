package card

import (
	"image"
	"image/draw"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/image/math/fixed"
)

// keyword is a phrase that has its own colour wherever it is written.
type keyword struct {
	text   string
	colour rgb
}

// colourBytes returns a colour for each byte of text. The longest keyword wins.
func colourBytes(text string, plain rgb, keywords []keyword) []rgb {
	colours := slices.Repeat([]rgb{plain}, len(text))
	for i := 0; i < len(text); {
		var found keyword
		before, _ := utf8.DecodeLastRuneInString(text[:i])
		for _, k := range keywords {
			if rest, ok := strings.CutPrefix(text[i:], k.text); ok && len(k.text) > len(found.text) {
				if after, _ := utf8.DecodeRuneInString(rest); !hasLetters(string(before) + string(after)) {
					found = k
				}
			}
		}
		for j := range len(found.text) {
			colours[i+j] = found.colour
		}
		i += max(len(found.text), 1)
	}
	return colours
}

// write draws p from its top left corner, and returns where it ends below.
func (c *canvas) write(p paragraph, colour rgb, left, top int, keywords ...keyword) int {
	inks := colourBytes(strings.Join(p.lines, " ")+" ", colour, keywords)
	for _, line := range p.lines {
		c.writeLine(p.style, line, inks, image.Pt(left, top+p.size-1))
		top, inks = top+p.leading(), inks[len(line)+1:]
	}
	return top
}

// writeLine draws from the start of a baseline, with an ink for each byte.
func (c *canvas) writeLine(s style, line string, inks []rgb, origin image.Point) {
	ink, last := new(image.Uniform), rgb(0)
	stamp := func(mask *image.Alpha, at image.Point, colour rgb) {
		if ink.C == nil || colour != last {
			ink.C, last = colour.rgba(), colour
		}
		draw.DrawMask(c.pixels, mask.Rect.Add(at), ink, image.Point{}, mask, mask.Rect.Min, draw.Over)
	}
	if c.needsShaping(line) {
		for _, g := range c.shaper().Line(line, s.size, s.bold).Glyphs {
			stamp(g.Mask(), origin, inks[g.Byte])
		}
		return
	}
	f, x := c.face(s), fixed.I(origin.X)
	for i, r := range line {
		g := f.glyph(r)
		stamp(g.mask, image.Pt(x.Round(), origin.Y), inks[i])
		x += g.advance
	}
}

// centre is like write, but sets the middle of each line at x.
func (c *canvas) centre(p paragraph, colour rgb, x, top int) int {
	for _, line := range p.lines {
		top = c.write(paragraph{p.style, []string{line}}, colour, x-c.measure(p.style, line)/2, top)
	}
	return top
}

// pill returns the rectangle, centred on a point, that surrounds a paragraph.
func (t *typesetter) pill(p paragraph, middle image.Point) image.Rectangle {
	widest := 0
	for _, line := range p.lines {
		widest = max(widest, t.measure(p.style, line))
	}
	half := image.Pt(widest/2+12, p.height()/2+2)
	return image.Rectangle{Min: middle.Sub(half), Max: middle.Add(half)}
}

// tag draws a paragraph on its pill.
func (c *canvas) tag(p paragraph, ink, ground rgb, middle image.Point) {
	area := c.pill(p, middle)
	c.plate(ground, area, min(area.Dx(), area.Dy(), 38)/2-1)
	c.centre(p, ink, middle.X, area.Min.Y+2)
}
