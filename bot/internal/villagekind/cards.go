package villagekind

import (
	"strconv"
	"strings"

	"werewolf/bot/internal/card"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/engine"
)

func (p *puzzle) puzzleCard() kind.Card {
	alt := say.Plain("{village} by moonlight, with the statements of {villagers}, as in the message.",
		say.Word("village", p.scene.Village), say.Word("villagers", say.List(p.short, "and")))
	if p.kind == engine.Accusations {
		alt += " Arrows show who accuses whom, and who vouches for whom."
	}
	return kind.Card{Alt: alt, Draw: func(title string) ([]byte, error) { return p.card(title).Puzzle() }}
}

func (p *puzzle) solutionCard() kind.Card {
	solution := p.verified.Solution()
	return kind.Card{
		Alt: say.Plain("{village} at dawn. {answer}", say.Word("village", p.scene.Village), say.Word("answer", p.describe(solution))),
		Draw: func(title string) ([]byte, error) {
			roles := map[engine.Role]card.Role{engine.RoleHuman: card.Human, engine.RoleWolf: card.Werewolf, engine.RoleShill: card.Shill}
			solved := p.card(title)
			for villager := range solved.Villagers {
				solved.Villagers[villager].Role = roles[solution.Role(villager)]
			}
			return solved.Solution()
		},
	}
}

// card describes the picture without the roles, which only the solution adds.
func (p *puzzle) card(title string) card.Village {
	drawn := card.Village{
		Header: card.Header{Title: title, Label: p.label(), Place: p.scene.Village, Seed: p.scene.Seed()},
		Rule:   p.verified.Rules()[0], Facts: p.verified.Facts(),
	}
	for villager, testimony := range p.verified.Testimonies() {
		drawn.Villagers = append(drawn.Villagers, card.Villager{Name: p.full[villager], Short: p.short[villager], Statements: testimony})
	}
	if p.kind == engine.Accusations {
		for speaker, testimony := range p.verified.Puzzle().Statements {
			for _, statement := range testimony {
				form, operand, _ := strings.Cut(strings.TrimSuffix(statement.String(), ")"), "(")
				about, _ := strconv.Atoi(operand) // this kind has only WOLF(n) and HUMAN(n)
				drawn.Arrows = append(drawn.Arrows, card.Arrow{From: speaker, To: about, Accuses: form == "WOLF"})
			}
		}
	}
	return drawn
}
