package villagekind

import (
	"slices"
	"strconv"
	"strings"

	"werewolf/engine"
)

// Marks are a path, such as "d?af", and perhaps "." and the villager who is selected. In a path, a
// letter is a villager whose verdict stood, and "?" is a hint. Marks hold no role.
const (
	hinted     = "?"
	selection  = "."
	atMoment   = "@"
	noVillager = -1
)

// progress is a player's marks, decoded.
type progress struct {
	path     string
	heard    []int // in order, from the opening
	selected int
}

func letter(villager int) string { return string(rune('a' + villager)) }

// villagerOf is the inverse of letter, and gives noVillager for any other text.
func (p *inquest) villagerOf(text string) int {
	if len(text) != 1 || text[0] < 'a' || int(text[0]-'a') >= len(p.short) {
		return noVillager
	}
	return int(text[0] - 'a')
}

func (p *inquest) progressOf(marks string) progress {
	path, selected, _ := strings.Cut(marks, selection)
	g := progress{path: path, heard: []int{p.opening}, selected: p.villagerOf(selected)}
	for _, entry := range path {
		if villager := p.villagerOf(string(entry)); villager != noVillager && !g.hasHeard(villager) {
			g.heard = append(g.heard, villager)
		}
	}
	return g
}

func (g progress) marks() string {
	if g.selected == noVillager {
		return g.path
	}
	return g.path + selection + letter(g.selected)
}

func (g progress) hasHeard(villager int) bool { return slices.Contains(g.heard, villager) }

func (g progress) withVerdict(villager int) progress {
	return progress{g.path + letter(villager), append(slices.Clip(g.heard), villager), noVillager}
}

func (g progress) withHint() progress {
	g.path = strings.TrimSuffix(g.path, hinted) + hinted
	return g
}

// moment ends the record of a mistake, so that the same verdict is a new one once more has been heard.
func moment(heard int) string { return atMoment + strconv.Itoa(heard) }

// roles has the role of each villager who has been heard, and is empty for the others.
func (p *inquest) roles(g progress) []engine.Role {
	roles := make([]engine.Role, len(p.short))
	for _, villager := range g.heard {
		roles[villager] = p.solution.Role(villager)
	}
	return roles
}

// Mark selects a villager.
func (p *inquest) Mark(marks, move string) string {
	g := p.progressOf(marks)
	if g.selected = p.villagerOf(move); g.selected == noVillager {
		return marks
	}
	return g.marks()
}

func (p *inquest) Path(marks string, records []string) string {
	var path strings.Builder
	heard, square := 1, "🟩"
	addMistakes := func() {
		for _, record := range records {
			if strings.HasSuffix(record, moment(heard)) {
				path.WriteString("🟥")
			}
		}
	}
	addMistakes()
	for _, entry := range p.progressOf(marks).path {
		if string(entry) == hinted {
			square = "🟨"
			continue
		}
		path.WriteString(square)
		heard, square = heard+1, "🟩"
		addMistakes()
	}
	if path.Len() == 0 {
		return "No verdicts"
	}
	return path.String()
}
