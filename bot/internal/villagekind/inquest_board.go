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

// Board keeps every key in its place for the whole game, so that a double tap cannot land on another.
func (p *inquest) Board(marks string) kind.Board {
	g := p.progressOf(marks)
	roles := p.roles(g)
	var keys []kind.Key
	for villager, role := range roles {
		icon, tone := roleStyle(role)
		if villager == g.selected && role == "" {
			icon = "👉"
		}
		keys = append(keys, kind.Key{Move: letter(villager), Label: icon + " " + p.short[villager], Tone: tone})
	}
	rows := slices.Collect(slices.Chunk(keys, (len(keys)+villagerRows-1)/villagerRows))
	return kind.Board{
		Lines:   p.lines(g, roles),
		Keys:    rows,
		Guesses: [][]kind.Key{{verdictKey(g, engine.RoleHuman, "Human"), verdictKey(g, engine.RoleWolf, "Werewolf")}},
		Wide:    func(bool) []view.Line { return p.wideBoard(g, roles, keys) },
	}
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
	return say.Line("Tap a villager whose role follows, then Human or Werewolf.")
}

// lines has the newest testimony last, beside the keys.
func (p *inquest) lines(g progress, roles []engine.Role) []view.Line {
	var folded []string
	var earlier, newest []view.Line
	for _, speaker := range g.heard {
		icon, _ := roleStyle(roles[speaker])
		villager := say.Word("villager", icon+" "+p.labelled(speaker, p.short[speaker]))
		switch {
		case speaker == g.newest() && len(p.testimonies[speaker]) == 0:
			newest = say.Lines(say.Line("*{villager} has no testimony.* {words}", villager, p.words(speaker)))
		case speaker == g.newest():
			newest = say.Lines(say.Line("🆕 *{villager} testifies:*", villager), say.Line("*{words}*", p.words(speaker)))
		case p.isFolded(g, speaker, roles):
			folded = append(folded, icon+" "+p.labelled(speaker, p.short[speaker]))
		case len(p.testimonies[speaker]) == 0:
			earlier = append(earlier, say.Line("*{villager}* has no testimony. {words}", villager, p.words(speaker)))
		default:
			earlier = append(earlier, say.Line("*{villager}:* {words}", villager, p.words(speaker)))
		}
	}
	top := say.Lines(p.ruleLine())
	if len(folded) > 0 {
		top = append(top, say.Line("Nothing more to learn from {villagers}. Tap a name to read it again.", say.Word("villagers", say.List(folded, "and"))))
	}
	return say.Paragraphs(top, earlier, newest, say.Lines(p.promptLine(g)))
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
	return say.Paragraphs(say.Lines(p.ruleLine()), rows, say.Lines(p.promptLine(g)))
}

// roleStyle gives the icon and the colour of a role, which is empty if unknown.
func roleStyle(role engine.Role) (icon string, tone view.Tone) {
	style := styleOf(unknown)
	if role != "" {
		style = styleOf(markOf(role))
	}
	return style.icon, style.tone
}
