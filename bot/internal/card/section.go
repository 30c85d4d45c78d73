package card

import "image"

// section is a strip of a card, of known height, that can be painted at any position.
type section struct {
	height int
	paint  func(c *canvas, top int)
}

const (
	gap    = 10
	corner = 18
)

// compose stacks sections under a header, and returns the PNG.
func compose(h Header, colours palette, fonts *typesetter, sections []section) ([]byte, error) {
	height := headerHeight + margin - gap
	for _, s := range sections {
		height += s.height + gap
	}
	c := newCanvas(height, colours, fonts)
	c.header(h)
	top := headerHeight
	for _, s := range sections {
		s.paint(c, top)
		top += s.height + gap
	}
	return c.encode()
}

// onPanel sets a section on a plate as wide as the card allows.
func onPanel(s section) section {
	return section{s.height, func(c *canvas, top int) {
		c.plate(c.panel, image.Rect(margin, top, width-margin, top+s.height), corner)
		s.paint(c, top)
	}}
}

// note is a passage set straight on the page, such as a rule.
func note(t *typesetter, text string) section {
	p := t.wrap(regular(24), text, width-2*margin-24)
	return section{p.height() + 8, func(c *canvas, top int) { c.write(p, c.faint, margin+12, top+2) }}
}

// headline is the large line above a solution.
func headline(t *typesetter, text string) section {
	p := t.fit(bold(36), text, width-2*margin)
	return section{p.height() + 26, func(c *canvas, top int) { c.centre(p, c.ink, width/2, top+18) }}
}
