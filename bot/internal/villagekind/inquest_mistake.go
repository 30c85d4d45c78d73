package villagekind

import (
	"strconv"
	"strings"

	"werewolf/bot/internal/say"
)

// Mistake gives roles that fitted all that the player had heard, and in which their verdict was false.
func (p *inquest) Mistake(marks, record string) say.Prose {
	guess, when, _ := strings.Cut(record, atMoment)
	count, _ := strconv.Atoi(when)
	heard, verdicts := p.progressOf(marks).heard, p.decode(guess)
	if len(verdicts) != 1 || count < 1 || count > len(heard) {
		return nil
	}
	v, heard := verdicts[0], heard[:count]
	other, ok := p.verified.Counterexample(heard, v.Villager, v.Role)
	if !ok {
		return nil
	}
	fit := say.Plain("All you had heard would fit if everyone were human.")
	if len(other.Wolves) > 0 {
		fit = say.Plain("All you had heard would fit if {wolves} were the only {count|werewolf|werewolves}.",
			say.Word("wolves", p.list(other.Wolves)), say.Number("count", len(other.Wolves)))
	}
	var swapped []int
	for i := range p.short {
		if other.Role(i) != p.solution.Role(i) {
			swapped = append(swapped, i)
		}
	}
	truth := "Those were the true roles."
	if len(swapped) > 0 {
		truth = say.Plain("That differs from the truth only for {swapped}. You were right, but too soon.", say.Word("swapped", p.list(swapped)))
	}
	villager, speakers := p.villager(v.Villager), say.Word("speakers", p.list(heard))
	return say.Prose{byRole(v,
		say.Plain("You cleared {villager} after hearing {speakers}. But {villager} could have been a werewolf.", villager, speakers),
		say.Plain("You accused {villager} after hearing {speakers}. But {villager} could have been human.", villager, speakers)), fit, truth}
}
