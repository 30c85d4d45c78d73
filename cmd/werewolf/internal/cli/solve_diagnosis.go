package cli

import (
	"fmt"
	"strings"

	"werewolf/engine"
)

// diagnosisText explains a puzzle that has no solution, or several.
func diagnosisText(d engine.Diagnosis, p engine.Puzzle) string {
	if d.Clash != nil {
		return clashText(*d.Clash, p)
	}
	if len(d.Settled) == 0 {
		return "\nNobody has the same role in every solution.\n"
	}
	steps := make([]string, len(d.Settled))
	roles := map[engine.Role]string{engine.RoleHuman: "human", engine.RoleWolf: "a werewolf", engine.RoleShill: "the shill"}
	for i, step := range d.Settled {
		steps[i] = stepText(d.Sentences[i])
		if step.Text == "" {
			steps[i] = fmt.Sprintf("%s is %s, for reasons too tangled to explain.", p.Villagers[step.Villager], roles[step.Role])
		}
	}
	var settled, open []string
	for _, step := range d.Settled {
		settled = append(settled, fmt.Sprintf("%s is %s", p.Villagers[step.Villager], roles[step.Role]))
	}
	for _, villager := range d.Open {
		open = append(open, p.Villagers[villager])
	}
	return fmt.Sprintf("\nIn every solution: %s.\nLeft open: %s.\n", strings.Join(settled, ", "), strings.Join(open, ", ")) +
		numbered("Why", steps, func(step string) string { return step })
}

func clashText(clash engine.Clash, p engine.Puzzle) string {
	var lines []string
	for _, speaker := range clash.Testimonies {
		line := p.Villagers[speaker] + ":"
		for _, statement := range p.Statements[speaker] {
			line += " " + statement.English(p.Villagers, speaker)
		}
		if len(p.Statements[speaker]) == 0 {
			line = p.Villagers[speaker] + " says nothing, and so is not the shill."
		}
		lines = append(lines, line)
	}
	for _, fact := range clash.Facts {
		lines = append(lines, fmt.Sprintf("Fact %d: %s", fact+1, p.Facts[fact].English(p.Villagers, -1)))
	}
	heading := clashHeading(len(lines), clash.Smallest)
	if !clash.Minimal {
		heading = "These clash, but some may not be needed."
	}
	text := fmt.Sprintf("\n%s\n  %s\n", heading, strings.Join(lines, "\n  "))
	if !clash.Smallest {
		text += "Raise --budget to look for fewer.\n"
	}
	return text
}

func clashHeading(size int, smallest bool) string {
	switch {
	case size == 1:
		return "This is impossible on its own:"
	case smallest:
		return fmt.Sprintf("These %d clash, and no smaller set does:", size)
	}
	return fmt.Sprintf("These %d clash and each is needed, but a smaller set may exist:", size)
}
