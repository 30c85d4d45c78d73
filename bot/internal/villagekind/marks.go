package villagekind

import (
	"slices"
	"strconv"
	"strings"

	"werewolf/bot/internal/card"
	"werewolf/bot/internal/say"
	"werewolf/engine"
)

// given has, for each villager, the role that a fact gives them: human, werewolf or unknown.
func (p *puzzle) given() []byte {
	given := []byte(strings.Repeat(string(unknown), len(p.full)))
	for _, fact := range p.verified.Puzzle().Facts {
		if villager, role := roleNamedBy(fact); role == card.Human {
			given[villager] = human
		} else if role == card.Werewolf {
			given[villager] = werewolf
		}
	}
	return given
}

// cycle is the order in which taps change the mark of a villager with this given role. It starts
// with the mark of a new board.
func (p *puzzle) cycle(given byte) []byte {
	switch hasShill := p.variant == engine.Shill; {
	case given == human && hasShill: // a fact counts the shill as human
		return []byte{unknown, human, shill}
	case given != unknown:
		return []byte{given}
	case hasShill:
		return []byte{unknown, human, werewolf, shill}
	}
	return []byte{unknown, human, werewolf}
}

// unpack gives a mark for each villager. A given role overrules a stored mark.
func (p *puzzle) unpack(marks string) []byte {
	marked := p.given()
	for villager, given := range marked {
		cycle := p.cycle(given)
		marked[villager] = cycle[0]
		if len(marks) == len(marked) && slices.Contains(cycle, marks[villager]) {
			marked[villager] = marks[villager]
		}
	}
	return marked
}

func (p *puzzle) Mark(marks, move string) string {
	if move == "" {
		return marks
	}
	villager, err := strconv.Atoi(move[1:])
	if err != nil || villager < 0 || villager >= len(p.full) {
		return marks
	}
	if cycle := p.cycle(p.given()[villager]); len(cycle) == 1 || !slices.Contains(cycle, move[0]) {
		return marks
	}
	marked := p.unpack(marks)
	marked[villager] = move[0]
	return string(marked)
}

// Guess takes the unmarked to be human, as a typed accusation does.
func (p *puzzle) Guess(marks string) (string, error) {
	marks = string(p.unpack(marks))
	if strings.ContainsRune(marks, unknown) {
		if !strings.ContainsRune(marks, werewolf) {
			return "", say.Refuse("Mark the werewolves first: tap a name until it shows 🐺 werewolf.")
		}
		if marks == string(p.unpack("")) {
			return "", say.Refuse("Mark the werewolves first: only what was given is marked so far. If there are no more, mark somebody 🙂 human.")
		}
	}
	if p.variant == engine.Shill && strings.Count(marks, string(shill)) != 1 {
		return "", say.Refuse("Mark exactly one villager as the 🎭 shill first.")
	}
	return strings.ReplaceAll(marks, string(unknown), string(human)), nil
}
