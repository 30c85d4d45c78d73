package card

import "strings"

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
