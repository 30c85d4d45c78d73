package villagekind

import (
	"slices"

	"werewolf/bot/internal/card"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/engine"
)

// villagerRows leaves a row for the verdicts and one for Hint and Give up.
const villagerRows = 3

// maxListed is the largest inquest whose board has a line for each of the unheard. More would not fit beside their keys on Discord.
const maxListed = 10

// Board keeps the keys in one order for the whole game.
func (p *inquest) Board(marks string) kind.Board {
	g := p.progressOf(marks)
	roles := p.roles(g)
	var keys []kind.Key
	for villager, role := range roles {
		icon, tone := roleStyle(role)
		if villager == g.selected && role == "" {
			icon = "👉"
		}
		keys = append(keys, kind.Key{Move: letter(villager), Label: p.keyLabel(villager, icon), Tone: tone})
	}
	rows := slices.Collect(slices.Chunk(keys, (len(keys)+villagerRows-1)/villagerRows))
	verdicts := []kind.Key{verdictKey(g, engine.RoleHuman, "Human"), verdictKey(g, engine.RoleWolf, "Werewolf")}
	return kind.Board{Keys: rows, Guesses: [][]kind.Key{verdicts}, Lines: func(detail kind.Detail) []view.Line {
		if detail.Wide {
			return p.wideBoard(g, roles, keys)
		}
		var lines []view.Line
		for speaker, key := range keys {
			if len(keys) <= maxListed || g.hasHeard(speaker) || speaker == g.selected {
				lines = append(lines, p.heardLines(g, roles, speaker, key, true)...)
			} else if p.street { // whose order of houses must show, so the line goes without its key
				lines = append(lines, p.heardLines(g, roles, speaker, kind.Key{}, true)...)
			}
			if speaker == g.selected && g.isJudging() {
				lines = append(lines, p.verdictLine(g, verdicts))
			}
		}
		// The top stays the same through a tap, so that no key above the chosen one moves.
		top := say.Lines(p.ruleLine(), howToJudge())
		if detail.Brief {
			top = top[1:]
		}
		return say.Paragraphs(top, lines, p.streetNotes())
	}}
}

// verdictKey names no villager until one who is unheard is selected. Advance then says what to do.
func verdictKey(g progress, role engine.Role, label string) kind.Key {
	icon, tone := roleStyle(role)
	key := kind.Key{Move: string(role[:1]) + "0", Label: icon + " " + label}
	if g.isJudging() {
		key.Move, key.Tone = encodeVerdicts([]verdict{{Villager: g.selected, Role: role}}), tone
	}
	return key
}

func (g progress) isJudging() bool { return g.selected != noVillager && !g.hasHeard(g.selected) }

func (g progress) newest() int { return g.heard[len(g.heard)-1] }

func (p *inquest) ruleLine() view.Line { return say.Text(p.verified.Rules()[0]) }

func (p *inquest) promptLine(g progress) view.Line {
	if g.isJudging() {
		return say.Line("👉 Is *{villager}* human or a werewolf?", p.villager(g.selected))
	}
	return howToJudge()
}

func howToJudge() view.Line {
	return say.Line("Tap a villager whose role follows, then Human or Werewolf.")
}

// heardLines is a villager's part of the board. If it folds, it leaves out a testimony that is spent.
func (p *inquest) heardLines(g progress, roles []engine.Role, speaker int, key kind.Key, folds bool) []view.Line {
	if !g.hasHeard(speaker) {
		return say.Lines(p.speakerLine(speaker, key, " · not heard yet"))
	}
	role, words := " · "+styleOf(markOf(roles[speaker])).String(), p.words(speaker)
	switch {
	case folds && p.isFolded(g, speaker, roles):
		return say.Lines(p.speakerLine(speaker, key, role), say.Line("Nothing more to learn. Tap to read it again."))
	case len(p.testimonies[speaker]) == 0:
		return say.Lines(p.speakerLine(speaker, key, role), say.Line("No testimony. {words}", words))
	case speaker == g.newest():
		return say.Lines(p.speakerLine(speaker, key, role+" · 🆕"), say.Line("*{words}*", words))
	}
	return say.Lines(p.speakerLine(speaker, key, role), say.Line("{words}", words))
}

// verdictLine stands for both verdicts, so that they come under the chosen villager.
func (p *inquest) verdictLine(g progress, verdicts []kind.Key) view.Line {
	return say.Line("👉 Is *{villager}* {human} or a {werewolf}?", p.villager(g.selected),
		say.Phrase("human", view.Line{{Text: "human", Button: verdicts[0].Move}}),
		say.Phrase("werewolf", view.Line{{Text: "werewolf", Button: verdicts[1].Move}}))
}

// isFolded reports whether a testimony is spent and not asked for. It is spent once the known roles
// alone make it fit its speaker, so no hint needs it.
func (p *inquest) isFolded(g progress, speaker int, roles []engine.Role) bool {
	if speaker == g.selected || speaker == g.newest() {
		return false
	}
	allSettled := true
	for _, statement := range p.statements[speaker] {
		holds, settled := statement.Eval(roles)
		if settled && !holds {
			return true
		}
		allSettled = allSettled && settled
	}
	return allSettled
}

// wideBoard is the board with one line for each villager, which starts with that villager's key.
func (p *inquest) wideBoard(g progress, roles []engine.Role, keys []kind.Key) []view.Line {
	var rows []view.Line
	for speaker, key := range keys {
		row := view.Line{{Text: key.Label, Button: key.Move, Tint: card.Tint(speaker)}}
		switch words := p.words(speaker); {
		case !g.hasHeard(speaker):
		case p.isFolded(g, speaker, roles):
			row = append(row, say.Text(" (nothing more to learn)")...)
		case len(p.testimonies[speaker]) == 0:
			row = append(row, say.Line(" No testimony. {words}", words)...)
		case speaker == g.newest():
			row = append(row, say.Line(" *New: {words}*", words)...)
		default:
			row = append(row, say.Line(" {words}", words)...)
		}
		rows = append(rows, row)
	}
	return say.Paragraphs(say.Lines(p.ruleLine()), rows, p.streetNotes(), say.Lines(p.promptLine(g)))
}

// roleStyle gives the icon and the colour of a role, which is empty if unknown.
func roleStyle(role engine.Role) (icon string, tone view.Tone) {
	style := styleOf(unknown)
	if role != "" {
		style = styleOf(markOf(role))
	}
	return style.icon, style.tone
}
