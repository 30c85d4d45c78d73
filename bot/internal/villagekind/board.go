package villagekind

import (
	"slices"
	"strconv"
	"strings"

	"werewolf/bot/internal/card"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
)

// keysPerRow is what a phone shows without wrapping, and puts ten villagers in four rows.
const keysPerRow = 3

// maxClashes is how many clashes are put into words. The rest are only flagged beside their speakers.
const maxClashes = 2

type markStyle struct {
	icon, word string
	tone       view.Tone
}

func (s markStyle) String() string { return s.icon + " " + s.word }

func styleOf(mark byte) markStyle {
	switch mark {
	case human:
		return markStyle{"🙂", "human", view.Primary}
	case werewolf:
		return markStyle{"🐺", "werewolf", view.Danger}
	case shill:
		return markStyle{"🎭", "shill", view.Neutral}
	}
	return markStyle{"❔", "unknown", view.Neutral}
}

func (p *puzzle) Board(marks string) kind.Board {
	marked := p.unpack(marks)
	var keys []kind.Key
	for villager, given := range p.given() {
		mark, cycle := marked[villager], p.cycle(given)
		next := cycle[(slices.Index(cycle, mark)+1)%len(cycle)]
		style := styleOf(mark)
		key := kind.Key{Move: string(next) + strconv.Itoa(villager), Label: style.icon + " " + p.short[villager], Tone: style.tone}
		if len(cycle) == 1 {
			key.Label = say.Plain("{label} (known)", say.Word("label", key.Label))
		}
		keys = append(keys, key)
	}
	return kind.Board{
		Lines:   p.boardLines(marked, checks{}),
		Checked: p.boardLines(marked, p.check(marked)),
		Keys:    slices.Collect(slices.Chunk(keys, keysPerRow)),
		Submit:  "Accuse",
		Wide:    func(checked bool) []view.Line { return p.wideLines(marked, keys, checked) },
	}
}

// boardLines shows no checks if they are zero.
func (p *puzzle) boardLines(marked []byte, found checks) []view.Line {
	rule, bottom := p.ruleLines()
	top := say.Lines(rule)
	if facts := p.verified.Facts(); len(facts) > 0 {
		top = append(top, say.Line("*Known for certain:* {facts}", say.Word("facts", strings.Join(facts, " "))))
	}
	bottom = append(bottom, p.legendLine())
	return say.Paragraphs(top, p.markedTestimonies(marked, found), bottom, found.clashes[:min(len(found.clashes), maxClashes)])
}

func (p *puzzle) legendLine() view.Line {
	var legend []string
	for _, mark := range p.cycle(unknown) {
		legend = append(legend, styleOf(mark).String())
	}
	return say.Line("Tap a name to mark it: {legend}", say.Word("legend", strings.Join(legend, " → ")))
}

func (p *puzzle) markedTestimonies(marked []byte, found checks) []view.Line {
	var lines []view.Line
	given, checked := p.given(), found.truths != nil
	for speaker, testimony := range p.verified.Testimonies() {
		var notes string
		if marked[speaker] != unknown {
			notes = " · " + styleOf(marked[speaker]).String()
		} else if given[speaker] == human {
			notes = " · human or shill"
		}
		if checked && found.clashing[speaker] {
			notes += " · ⚠️ clash"
		}
		labelled := p.labelled(speaker, p.full[speaker])
		lines = append(lines, say.Line("*{speaker}*{notes}", say.Word("speaker", labelled), say.Word("notes", notes)))
		if len(testimony) == 0 {
			lines = append(lines, say.Text("Says nothing."))
		}
		for i, statement := range testimony {
			line := say.Line("{number}. {statement}", say.Number("number", i+1), say.Word("statement", statement))
			if checked {
				line = append(line, truthNote(found.truths[speaker][i])...)
			}
			lines = append(lines, line)
		}
	}
	return lines
}

func truthNote(t truth) view.Line {
	return [...]view.Line{isTrue: say.Text(" ✅ true"), isFalse: say.Text(" ❌ false")}[t]
}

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
		label := styleOf(marked[speaker]).icon + " " + p.short[speaker]
		row := view.Line{{Text: label, Button: keys[speaker].Move, Tint: card.Tint(speaker)}}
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
	return [...]view.Line{isTrue: say.Line("\u00a0*✓*"), isFalse: say.Line("\u00a0*✗*")}[t]
}
