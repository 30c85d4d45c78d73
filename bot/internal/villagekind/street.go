package villagekind

import (
	"strconv"
	"strings"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/engine"
)

// minStreet is the fewest villagers of a street that is no inquest.
const minStreet = 6

// CheckStreet refuses a spec that asks for a street together with a kind or a setting that has none.
func CheckStreet(k kind.Kind, spec kind.Spec) error {
	switch size := spec.Villagers; {
	case !spec.Street:
		return nil
	case k != Village() && k != Inquest():
		return say.Refuse("Only a village or an inquest can be a street. Leave out `{kind}`, or leave out `street`.", say.Word("kind", k.Name()))
	case spec.Variant != "" && spec.Variant != string(engine.Classic):
		return say.Refuse("A street has the classic rules. Leave out `{variant}`, or leave out `street`.", say.Word("variant", spec.Variant))
	case !spec.WayIn:
		return say.Refuse("A street always gives one role to start from. Leave out `facts`, or leave out `street`.")
	case k == Village() && size != 0 && (size < minStreet || size > MaxVillagers):
		return say.Refuse("A street takes {least} to {most} villagers, unless it is an inquest. Choose a number in that range.",
			say.Number("least", minStreet), say.Number("most", MaxVillagers))
	}
	return nil
}

// withHouse puts the number of a villager's house, if they have one, before their name.
func (p *puzzle) withHouse(villager int, name string) string {
	if !p.street {
		return name
	}
	return say.Plain("{house} · {name}", say.Number("house", villager+1), say.Word("name", name))
}

// streetNotes are a street's conventions, which every post and board of it shows. Other puzzles have none.
func (p *puzzle) streetNotes() []view.Line {
	if !p.street {
		return nil
	}
	_, notes := p.ruleLines()
	return notes
}

// conventions are those of a street's own wording. Any other puzzle gets the usual ones.
func (p *puzzle) conventions(usual string) string {
	if !p.street {
		return usual
	}
	return p.streetNotes()[0].Text()
}

// withStreet adds to a presentation what a street needs.
func (p *puzzle) withStreet(presentation kind.Presentation) kind.Presentation {
	if presentation.Street = p.street; p.street {
		presentation.Prompt = append(presentation.Prompt, say.Text(" A house's number will do for a name.")...)
		presentation.HowTo = append(presentation.HowTo,
			"On a street, each villager's number is that of their house. Their neighbours live one number lower and one higher. When you type, a house's number will do for a name.")
	}
	return presentation
}

// isHouse reports whether a name was typed as its house: "3", "house 3".
func (t term) isHouse() bool { return strings.HasSuffix(t.word, strconv.Itoa(t.villager+1)) }

// isOtherHouse reports whether a name was typed as a number that is also another villager's house, as "1" for Player 1.
func (s *scanner) isOtherHouse(t term) bool {
	house, _ := strconv.Atoi(t.word)
	return s.street && house >= 1 && house <= len(s.full) && house != t.villager+1
}
