package card

import (
	"image"
	"strings"
)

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

// Notice is a puzzle that is all prose.
type Notice struct {
	Header
	// Paragraphs each get a panel, and their lines start on new lines.
	Paragraphs [][]string
}

// Puzzle draws the text as a PNG. Text in a script that the fonts lack is left to the message.
func (n Notice) Puzzle() ([]byte, error) { return n.draw(night(n.Seed), regular(27)) }

// Solution draws the text as the answer, at dawn.
func (n Notice) Solution() ([]byte, error) { return n.draw(dawn(), bold(34)) }

func (n Notice) draw(colours palette, s style) ([]byte, error) {
	return withFallback(installedFonts, func(fonts *typesetter) ([]byte, error) {
		return compose(n.Header, colours, fonts, n.sections(fonts, s))
	})
}

func (n Notice) sections(fonts *typesetter, s style) []section {
	var sections []section
	for _, lines := range n.Paragraphs {
		if _, lost := fonts.drawable(strings.Join(lines, " ")); lost != "" {
			return []section{note(fonts, "The message has the full text.")}
		}
		sections = append(sections, passage(fonts, s, lines))
	}
	return sections
}

func passage(fonts *typesetter, s style, lines []string) section {
	const inset, between = 22, 10
	var wrapped []paragraph
	height := 2*inset - between
	for _, line := range lines {
		p := fonts.wrap(s, line, width-2*(margin+inset))
		wrapped, height = append(wrapped, p), height+p.height()+between
	}
	return onPanel(section{height, func(c *canvas, top int) {
		top += inset
		for _, p := range wrapped {
			c.write(p, c.ink, margin+inset, top)
			top += p.height() + between
		}
	}})
}
