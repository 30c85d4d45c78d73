package card

import "strconv"

const (
	textLeft  = margin + 124
	textRoom  = width - margin - 14 - textLeft
	indent    = 30
	padding   = 12
	lineBreak = 3
)

func (v Village) puzzleSections(t *typesetter) []section {
	var sections []section
	if v.Rule != "" {
		sections = append(sections, note(t, v.Rule))
	}
	if len(v.Arrows) > 0 && len(v.Villagers) <= mostInCircle {
		sections = append(sections, onPanel(v.graph()))
	}
	var cast []keyword
	for seat, who := range v.Villagers {
		tint := lookOf(seat, who.Name).tint
		cast = append(cast, keyword{who.Name, tint}, keyword{who.Short, tint})
	}
	for _, text := range v.Facts {
		sections = append(sections, onPanel(fact(t, text, cast)))
	}
	for seat, who := range v.Villagers {
		sections = append(sections, onPanel(testimony(t, lookOf(seat, who.Name), who.Name, who.Statements, cast)))
	}
	return sections
}

func fact(t *typesetter, text string, cast []keyword) section {
	p := t.wrap(regular(26), text, textRoom)
	height := max(p.height(), p.leading()) + 2*padding
	return section{height, func(c *canvas, top int) {
		c.centre(c.fit(bold(26), "Fact", textLeft), c.accent, margin+62, top+(height-p.leading())/2)
		c.write(p, c.ink, textLeft, top+padding, cast...)
	}}
}

func testimony(t *typesetter, l look, name string, statements []string, cast []keyword) section {
	heading := t.fit(bold(27), name, textRoom)
	height := heading.height() + 2*padding
	said := make([]paragraph, len(statements))
	for i, text := range statements {
		said[i] = t.wrap(regular(26), text, textRoom-indent)
		height += said[i].height() + lineBreak
	}
	if len(said) == 0 {
		height += regular(26).leading()
	}
	panelHeight := max(height, 116)
	return section{panelHeight, func(c *canvas, top int) {
		c.portrait(l, Unknown, margin+62, float64(top+min(panelHeight/2, 66)), 48)
		y := c.write(heading, l.tint, textLeft, top+padding+(panelHeight-height)/2)
		if len(said) == 0 {
			c.write(c.fit(regular(26), "Says nothing.", textRoom), c.faint, textLeft, y)
		}
		for i, p := range said {
			c.write(c.fit(regular(26), strconv.Itoa(i+1)+".", indent), c.faint, textLeft, y+lineBreak)
			y = c.write(p, c.ink, textLeft+indent, y+lineBreak, cast...)
		}
	}}
}
