package villagekind

import (
	"slices"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/engine"
)

// keysInRow leaves the last row of buttons free in the largest inquest.
const keysInRow = 4

func (p *inquest) Split(guess string) (guesses []string) {
	for _, v := range p.decode(guess) {
		guesses = append(guesses, encodeVerdicts([]verdict{v}))
	}
	return guesses
}

func (p *inquest) MadeBy(marks, guess string) (index int, made bool) {
	verdicts := p.decode(guess)
	if len(verdicts) != 1 {
		return 0, false
	}
	index = slices.Index(p.progressOf(marks).heard[1:], verdicts[0].Villager)
	return index, index >= 0
}

func (p *inquest) Overview(marks string, credits []view.Line) kind.Board {
	g := p.progressOf(marks)
	roles := p.roles(g)
	keys, open := make([]kind.Key, len(roles)), []kind.Key(nil)
	for villager, role := range roles {
		if icon, _ := roleStyle(role); role == "" {
			keys[villager] = kind.Key{Move: letter(villager), Label: p.keyLabel(villager, icon)}
			open = append(open, keys[villager])
		}
	}
	return kind.Board{Keys: slices.Collect(slices.Chunk(open, keysInRow)), Lines: func(detail kind.Detail) []view.Line {
		var lines []view.Line
		for speaker, key := range keys {
			if len(keys) > maxListed {
				key = kind.Key{} // it stands in the rows below
			}
			part := p.heardLines(g, roles, speaker, key, false)
			if detail.Brief && g.hasHeard(speaker) && p.isFolded(g, speaker, roles) {
				part = part[:1]
			}
			if at := slices.Index(g.heard[1:], speaker); at >= 0 && at < len(credits) {
				part[0] = slices.Concat(part[0], say.Text(" · "), credits[at])
			}
			lines = append(lines, part...)
		}
		if len(open) == 0 {
			return lines
		}
		return say.Paragraphs(append(p.storyLines(), p.ruleLine()), lines, p.noteLines())
	}}
}

// noteLines are a street's conventions, or else those of any village, so that they tell nothing of the unheard.
func (p *inquest) noteLines() []view.Line {
	if p.street {
		return p.streetNotes()
	}
	return say.Lines(say.Text(conventions))
}

func (p *inquest) Ask(move string) (view.Line, []kind.Key) {
	villager := p.villagerOf(move)
	if villager == noVillager {
		return howToJudge(), nil
	}
	g := progress{selected: villager}
	return p.promptLine(g), []kind.Key{verdictKey(g, engine.RoleHuman, "Human"), verdictKey(g, engine.RoleWolf, "Werewolf")}
}

func (p *inquest) News(marks string) view.Line {
	speaker := p.progressOf(marks).newest()
	if len(p.testimonies[speaker]) == 0 {
		return say.Line("{villager} has no testimony.", p.villager(speaker))
	}
	return say.Line("*{villager} testifies:* {words}", p.villager(speaker), p.words(speaker))
}
