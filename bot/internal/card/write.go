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
	f, ink := c.face(p.style), new(image.Uniform)
	inks, start := colourBytes(strings.Join(p.lines, " "), colour, keywords), 0
	for _, line := range p.lines {
		x := fixed.I(left)
		for i, r := range line {
			g := f.glyph(r)
			if i == 0 || inks[start+i] != inks[start+i-1] {
				ink.C = inks[start+i].rgba()
			}
			area := g.mask.Rect.Add(image.Pt(x.Round(), top+p.size-1))
			draw.DrawMask(c.pixels, area, ink, image.Point{}, g.mask, g.mask.Rect.Min, draw.Over)
			x += g.advance
		}
		top += p.leading()
		start += len(line) + 1
	}
	return top
}

// centre is like write, but sets the middle of each line at x.
func (c *canvas) centre(p paragraph, colour rgb, x, top int) int {
	for _, line := range p.lines {
		top = c.write(paragraph{p.style, []string{line}}, colour, x-c.measure(p.style, line)/2, top)
	}
	return top
}

// pill returns the rectangle, centred on a point, that surrounds a line.
func (t *typesetter) pill(p paragraph, middle image.Point) image.Rectangle {
	half := image.Pt(t.measure(p.style, p.lines[0])/2+12, p.leading()/2+2)
	return image.Rectangle{Min: middle.Sub(half), Max: middle.Add(half)}
}

// tag draws a line on its pill.
func (c *canvas) tag(p paragraph, ink, ground rgb, middle image.Point) {
	area := c.pill(p, middle)
	c.plate(ground, area, min(area.Dx(), area.Dy())/2-1)
	c.centre(p, ink, middle.X, area.Min.Y+2)
}
