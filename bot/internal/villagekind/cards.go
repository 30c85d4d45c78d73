package villagekind

import (
	"strconv"
	"strings"

	"werewolf/bot/internal/card"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/engine"
)

const arrowsAlt = "Arrows show who accuses whom, and who vouches for whom."

func (p *puzzle) banner() kind.Card {
	alt := []string{say.Plain("{village} by moonlight, with portraits of {villagers}.", say.Word("village", p.scene.Village), p.villagers())}
	drawn := p.card("")
	if p.street {
		alt = []string{p.withHouses(say.Plain("{village} by moonlight.", say.Word("village", p.scene.Village)))}
	}
	for villager, who := range drawn.Villagers {
		switch who.Given {
		case card.Werewolf:
			alt = append(alt, say.Plain("{villager} is marked as a werewolf.", p.villager(villager)))
		case card.Human:
			alt = append(alt, say.Plain("{villager} is marked as human.", p.villager(villager)))
		case card.Unknown, card.Shill:
		}
	}
	if drawn.BannerHasGraph() {
		alt = append(alt, arrowsAlt)
	}
	return kind.Card{Alt: strings.Join(alt, " "), Draw: func(title string) ([]byte, error) { return p.card(title).Banner() }}
}

func (p *puzzle) puzzleCard() kind.Card {
	alt := say.Plain("{village} by moonlight, with the statements of {villagers}, as in the message.",
		say.Word("village", p.scene.Village), p.villagers())
	if p.kind == engine.Accusations {
		alt += " " + arrowsAlt
	}
	return kind.Card{Alt: p.withHouses(alt), Draw: func(title string) ([]byte, error) { return p.card(title).Puzzle() }}
}

func (p *puzzle) solutionCard() kind.Card {
	solution := p.verified.Solution()
	alt := say.Plain("{village} at dawn. {answer}", say.Word("village", p.scene.Village), say.Word("answer", p.describe(solution)))
	if p.street && len(solution.Wolves) > 0 {
		var houses []string
		for _, villager := range solution.Wolves {
			houses = append(houses, strconv.Itoa(villager+1))
		}
		alt += " " + say.Plain("They lived in {count|house|houses} {houses}.",
			say.Number("count", len(houses)), say.Word("houses", say.List(houses, "and")))
	}
	return kind.Card{
		Alt: p.withHouses(alt),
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

// withHouses adds the order of a street's houses to an alt text.
func (p *puzzle) withHouses(alt string) string {
	if !p.street {
		return alt
	}
	houses := make([]string, len(p.short))
	for villager := range houses {
		houses[villager] = say.Plain("{house} {villager}", say.Number("house", villager+1), p.villager(villager))
	}
	return alt + " " + say.Plain("The houses, from left to right: {houses}.", say.Word("houses", strings.Join(houses, ", ")))
}

// card describes the picture with the given roles alone. Only the solution adds the others.
func (p *puzzle) card(title string) card.Village {
	drawn := card.Village{
		Header: card.Header{Title: title, Label: p.label(), Place: p.scene.Village, Seed: p.scene.Seed(), Street: p.street},
		Rule:   p.verified.Rules()[0], Facts: p.verified.Facts(),
	}
	if p.street {
		drawn.Rule = strings.Join(p.verified.Rules(), " ")
	}
	for villager, testimony := range p.verified.Testimonies() {
		drawn.Villagers = append(drawn.Villagers, card.Villager{Name: p.full[villager], Short: p.short[villager], Statements: testimony})
	}
	plain := p.verified.Puzzle()
	for _, fact := range plain.Facts {
		if villager, role := roleNamedBy(fact); role != card.Unknown {
			drawn.Villagers[villager].Given = role
		}
	}
	if p.kind == engine.Accusations {
		for speaker, testimony := range plain.Statements {
			for _, statement := range testimony {
				about, role := roleNamedBy(statement) // this kind has no other statements
				drawn.Arrows = append(drawn.Arrows, card.Arrow{From: speaker, To: about, Accuses: role == card.Werewolf})
			}
		}
	}
	return drawn
}

// roleNamedBy reads WOLF(n) and HUMAN(n). For any other statement, the role is unknown.
func roleNamedBy(statement engine.Statement) (villager int, role card.Role) {
	form, operand, _ := strings.Cut(strings.TrimSuffix(statement.String(), ")"), "(")
	villager, _ = strconv.Atoi(operand)
	return villager, map[string]card.Role{"WOLF": card.Werewolf, "HUMAN": card.Human}[form]
}
