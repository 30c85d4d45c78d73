package card

import (
	"cmp"
	"image"
	"strconv"
)

const (
	textLeft  = margin + 124
	textRoom  = width - margin - 14 - textLeft
	indent    = 30
	padding   = 12
	lineBreak = 3
)

func (v Village) puzzleSections(t *typesetter) []section {
	var sections []section
	if v.Street {
		sections = append(sections, v.streetSection(t))
	}
	if v.Rule != "" {
		sections = append(sections, note(t, v.Rule))
	}
	if len(v.Arrows) > 0 && len(v.Villagers) <= maxInCircle {
		sections = append(sections, onPanel(v.graph()))
	}
	var names []keyword
	for index, who := range v.Villagers {
		tint := lookOf(index, who.Name).tint
		names = append(names, keyword{who.Name, tint}, keyword{who.Short, tint})
	}
	for _, text := range v.Facts {
		sections = append(sections, onPanel(fact(t, text, names)))
	}
	var unheard []int
	for index, who := range v.Villagers {
		switch {
		case who.Unheard:
			unheard = append(unheard, index)
		case len(v.Arrows) == 0:
			sections = append(sections, onPanel(v.wideTestimony(t, index, names)))
		case index%2 == 0:
			sections = append(sections, v.pairedTestimonies(t, index, names))
		}
	}
	if len(unheard) > 0 && v.Street {
		sections = append(sections, note(t, "The others have yet to speak."))
	} else if len(unheard) > 0 {
		sections = append(sections, onPanel(v.yetToSpeak(t, unheard)))
	}
	return sections
}

// yetToSpeak gathers the villagers at some indexes, without their words.
func (v Village) yetToSpeak(t *typesetter, indexes []int) section {
	const perRow, radius, rowHeight = 4, 42, 132
	const pitch = (width - 2*margin) / perRow
	heading, rows := t.fit(bold(26), "Yet to speak", width), evenRows(len(indexes), perRow)
	return section{heading.height() + len(rows)*rowHeight + 2*padding, func(c *canvas, top int) {
		c.centre(heading, c.accent, width/2, top+padding)
		top += padding + heading.height() + gap
		rest := indexes
		for _, count := range rows {
			for i, index := range rest[:count] {
				who := v.Villagers[index]
				l, x := lookOf(index, who.Name), (width+(2*i+1-count)*pitch)/2
				c.suspect(l, who.Given, float64(x), float64(top+radius), radius)
				c.centre(c.fitName(bold(26), who.Short, pitch-gap), l.tint, x, top+2*radius+2)
			}
			rest, top = rest[count:], top+rowHeight
		}
	}}
}

func fact(t *typesetter, text string, names []keyword) section {
	p := t.wrap(regular(26), text, textRoom)
	height := max(p.height(), p.leading()) + 2*padding
	return section{height, func(c *canvas, top int) {
		c.centre(c.fit(bold(26), "Fact", textLeft), c.accent, margin+62, top+(height-p.leading())/2)
		c.write(p, c.ink, textLeft, top+padding, names...)
	}}
}

// testimony is a villager's statements, wrapped and ready to number.
type testimony struct {
	statements []paragraph
	// instead stands where there are no statements.
	instead paragraph
	names   []keyword
	// indent is the room for the statements' numbers, or 0 if they have none.
	indent int
}

func (v Village) newTestimony(t *typesetter, who Villager, room int, names []keyword) testimony {
	said := testimony{names: names, indent: indent, instead: t.wrap(regular(26), cmp.Or(who.Story, "Says nothing."), room)}
	if v.Street && len(who.Statements) == 1 { // where "1." would read as a house
		said.indent = 0
	}
	for _, text := range who.Statements {
		said.statements = append(said.statements, t.wrap(regular(26), text, room-said.indent))
	}
	return said
}

func (said testimony) height() int {
	if len(said.statements) == 0 {
		return said.instead.height()
	}
	height := 0
	for _, p := range said.statements {
		height += p.height() + lineBreak
	}
	return max(height, regular(26).leading())
}

func (said testimony) paint(c *canvas, left, top int) {
	if len(said.statements) == 0 {
		c.write(said.instead, c.faint, left, top)
	}
	for i, p := range said.statements {
		if said.indent > 0 {
			c.write(c.fit(regular(26), strconv.Itoa(i+1)+".", said.indent), c.faint, left, top+lineBreak)
		}
		top = c.write(p, c.ink, left+said.indent, top+lineBreak, said.names...)
	}
}

// wideTestimony stands beside a portrait or, on a street, the number of the house.
func (v Village) wideTestimony(t *typesetter, index int, names []keyword) section {
	who := v.Villagers[index]
	l, heading, said := lookOf(index, who.Name), t.fit(bold(27), who.Name, textRoom), v.newTestimony(t, who, textRoom, names)
	text := heading.height() + said.height()
	height := max(text+2*padding, 116)
	if v.Street {
		height = text + 2*padding
	}
	return section{height, func(c *canvas, top int) {
		y := top + min(height/2, 66)
		if v.Street {
			c.houseNumber(index, 28, image.Pt(margin+62, y+4))
		} else {
			c.suspect(l, who.Given, margin+62, float64(y), 48)
			c.givenBadge(who.Given, image.Pt(margin+62, y+44))
		}
		said.paint(c, textLeft, c.write(heading, l.tint, textLeft, top+(height-text)/2))
	}}
}

// pairedTestimonies sets two side by side, which suits short accusations.
func (v Village) pairedTestimonies(t *typesetter, first int, names []keyword) section {
	const (
		panel   = (width - 2*margin - gap) / 2
		textTop = 66
	)
	pair := v.Villagers[first:min(first+2, len(v.Villagers))]
	said, height := make([]testimony, len(pair)), 0
	for i, who := range pair {
		said[i] = v.newTestimony(t, who, panel-2*padding, names)
		height = max(height, textTop+said[i].height()+padding)
	}
	return section{height, func(c *canvas, top int) {
		for i, who := range pair {
			l, left := lookOf(first+i, who.Name), margin+i*(panel+gap)
			c.plate(c.panel, image.Rect(left, top, left+panel, top+height), corner)
			c.suspect(l, who.Given, float64(left+39), float64(top+37), 27)
			heading := c.fitName(bold(27), who.Name, panel-76-padding)
			c.write(heading, l.tint, left+76, top+37-heading.height()/2)
			said[i].paint(c, left+padding+4, top+textTop)
		}
	}}
}
