package villagekind

import (
	"strings"

	"werewolf/bot/internal/card"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
)

// wideLines is the board with one line for each villager, which starts with that villager's key.
// No-break spaces keep a statement's number and sign beside it.
func (p *puzzle) wideLines(marked []byte, keys []kind.Key, checked bool) []view.Line {
	var found checks
	if checked {
		found = p.check(marked)
	}
	rule, notes := p.ruleLines()
	if facts := p.verified.Facts(); len(facts) > 0 {
		rule = append(rule, say.Line(" *{facts}*", say.Word("facts", strings.Join(facts, " ")))...)
	}
	var rows []view.Line
	for speaker, testimony := range p.verified.Testimonies() {
		row := view.Line{{Text: styleOf(marked[speaker]).icon + " " + p.short[speaker], Button: keys[speaker].Move, Tint: card.Tint(speaker)}}
		if found.truths != nil && found.clashing[speaker] {
			row = append(row, say.Line(" *Clash!*")...)
		}
		if len(testimony) == 0 {
			row = append(row, say.Text(" Says nothing.")...)
		}
		for i, statement := range testimony {
			if len(testimony) > 1 {
				statement = say.Plain("({number})\u00a0{statement}", say.Number("number", i+1), say.Word("statement", statement))
			}
			row = append(row, say.Text(" "+statement)...)
			if found.truths != nil {
				row = append(row, truthSign(found.truths[speaker][i])...)
			}
		}
		rows = append(rows, row)
	}
	return say.Paragraphs(say.Lines(rule), rows, append(notes, p.legendLine()), found.clashes[:min(len(found.clashes), maxClashes)])
}

func truthSign(t truth) view.Line {
	if t == unsettled {
		return nil
	}
	if t == isTrue {
		return say.Line("\u00a0*✓*")
	}
	return say.Line("\u00a0*✗*")
}
