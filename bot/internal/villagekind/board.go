package villagekind

import (
	"slices"
	"strconv"
	"strings"

	"werewolf/bot/internal/card"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/engine"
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
		keys = append(keys, kind.Key{
			Move: string(next) + strconv.Itoa(villager), Label: p.keyLabel(villager, style.icon), Tone: style.tone,
		})
	}
	return kind.Board{
		Lines:     func(detail kind.Detail) []view.Line { return p.boardLines(marked, keys, detail) },
		HasChecks: true,
		Keys:      slices.Collect(slices.Chunk(keys, keysPerRow)),
		Submit:    "Accuse",
	}
}

func (p *puzzle) keyLabel(villager int, icon string) string {
	return icon + " " + p.withHouse(villager, p.short[villager])
}

func (p *puzzle) boardLines(marked []byte, keys []kind.Key, detail kind.Detail) []view.Line {
	var found checks
	if detail.Checks {
		found = p.check(marked)
	}
	rule, guide := p.ruleLines()
	if detail.Brief {
		guide = p.streetNotes()
	}
	if !detail.Brief || p.variant == engine.Shill { // whose third mark even a regular may not have met
		guide = append(guide, p.legendLine())
	}
	top := say.Lines(rule)
	if facts := say.Word("facts", strings.Join(p.verified.Facts(), " ")); detail.Wide && len(p.verified.Facts()) > 0 {
		top[0] = append(rule, say.Line(" *{facts}*", facts)...)
	} else if len(p.verified.Facts()) > 0 {
		top = append(top, say.Line("*Known for certain:* {facts}", facts))
	}
	var rows []view.Line
	for speaker, key := range keys {
		if detail.Wide {
			rows = append(rows, p.wideTestimony(speaker, key, found))
		} else {
			rows = append(rows, p.markedTestimony(speaker, marked[speaker], key, found, detail.Brief)...)
		}
	}
	return say.Paragraphs(top, rows, guide, found.clashes[:min(len(found.clashes), maxClashes)])
}

func (p *puzzle) legendLine() view.Line {
	var legend []string
	for _, mark := range p.cycle(unknown) {
		legend = append(legend, styleOf(mark).String())
	}
	return say.Line("Tap a name to mark it: {legend}", say.Word("legend", strings.Join(legend, " → ")))
}

// markedTestimony is a line that stands for the speaker's key, and then a line for each statement.
func (p *puzzle) markedTestimony(speaker int, mark byte, key kind.Key, found checks, brief bool) []view.Line {
	var notes string
	switch given := p.given()[speaker]; {
	case len(p.cycle(given)) == 1:
		notes = say.Plain(" · {mark} (known)", say.Word("mark", styleOf(mark).String()))
	case mark != unknown:
		notes = " · " + styleOf(mark).String()
	case given == human:
		notes = " · human or shill"
	}
	if found.truths != nil && found.clashing[speaker] {
		notes += " · ⚠️ clash"
	}
	lines := []view.Line{p.speakerLine(speaker, key, notes)}
	testimony := p.verified.Testimonies()[speaker]
	if len(testimony) == 0 {
		lines = append(lines, say.Text("Says nothing."))
	}
	for i, statement := range testimony {
		line := say.Line("{number}. {statement}", say.Number("number", i+1), say.Word("statement", statement))
		if p.street && len(testimony) == 1 { // where "1." would read as a house
			line = say.Text(statement)
		}
		if found.truths != nil {
			line = append(line, truthNote(found.truths[speaker][i], brief)...)
		}
		lines = append(lines, line)
	}
	return lines
}

// speakerLine heads a villager's part of a board, which their key stands beside.
func (p *puzzle) speakerLine(speaker int, key kind.Key, notes string) view.Line {
	name := view.Run{Style: view.Bold, Text: p.labelled(speaker, p.short[speaker]), Button: key.Move}
	return append(view.Line{name}, say.Line("{notes}", say.Word("notes", notes))...)
}

// truthNote is brief without its word, which often wraps and so moves the keys below it.
func truthNote(t truth, brief bool) view.Line {
	if brief {
		return [...]view.Line{isTrue: say.Text("\u00a0✅"), isFalse: say.Text("\u00a0❌")}[t]
	}
	return [...]view.Line{isTrue: say.Text(" ✅ true"), isFalse: say.Text(" ❌ false")}[t]
}

// wideTestimony is one line, which starts with the speaker's key. No-break spaces keep a statement's number and sign beside it.
func (p *puzzle) wideTestimony(speaker int, key kind.Key, found checks) view.Line {
	row := view.Line{{Text: key.Label, Button: key.Move, Tint: card.Tint(speaker)}}
	if found.truths != nil && found.clashing[speaker] {
		row = append(row, say.Line(" *Clash!*")...)
	}
	testimony := p.verified.Testimonies()[speaker]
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
	return row
}

func truthSign(t truth) view.Line {
	return [...]view.Line{isTrue: say.Line("\u00a0*✓*"), isFalse: say.Line("\u00a0*✗*")}[t]
}
