package villagekind

import (
	"slices"
	"strconv"
	"strings"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/engine"
)

// keysPerRow is what a phone shows without wrapping, and puts ten villagers in four rows.
const keysPerRow = 3

type markStyle struct {
	icon, word string
	tone       view.Tone
}

func (s markStyle) String() string { return s.icon + " " + s.word }

func styleOf(mark byte) markStyle {
	switch mark {
	case human:
		return markStyle{"🙂", "human", view.Primary}
	case werewolf:
		return markStyle{"🐺", "werewolf", view.Danger}
	case shill:
		return markStyle{"🎭", "shill", view.Neutral}
	}
	return markStyle{"❔", "unknown", view.Neutral}
}

// cycle is the order in which taps change a mark.
func (p *puzzle) cycle() []byte {
	if p.variant == engine.Shill {
		return []byte{unknown, human, werewolf, shill}
	}
	return []byte{unknown, human, werewolf}
}

func (p *puzzle) unpack(marks string) []byte {
	if len(marks) != len(p.full) {
		marks = strings.Repeat(string(unknown), len(p.full))
	}
	return []byte(marks)
}

func (p *puzzle) Board(marks string) kind.Board {
	marked, cycle := p.unpack(marks), p.cycle()
	var keys []kind.Key
	for villager, mark := range marked {
		next := cycle[(slices.Index(cycle, mark)+1)%len(cycle)]
		keys = append(keys, kind.Key{
			Move: string(next) + strconv.Itoa(villager), Label: styleOf(mark).icon + " " + p.short[villager], Tone: styleOf(mark).tone,
		})
	}
	var legend []string
	for _, mark := range cycle {
		legend = append(legend, styleOf(mark).String())
	}
	lines := p.testimonyLines(func(villager int) string {
		if marked[villager] == unknown {
			return ""
		}
		return " · " + styleOf(marked[villager]).String()
	})
	return kind.Board{
		Lines:  say.Paragraphs(lines, say.Lines(say.Line("Tap a name to mark it: {legend}", say.Word("legend", strings.Join(legend, " → "))))),
		Keys:   slices.Collect(slices.Chunk(keys, keysPerRow)),
		Submit: "Accuse",
	}
}

func (p *puzzle) Mark(marks, move string) string {
	if move == "" || !slices.Contains(p.cycle(), move[0]) {
		return marks
	}
	villager, err := strconv.Atoi(move[1:])
	if err != nil || villager < 0 || villager >= len(p.full) {
		return marks
	}
	marked := p.unpack(marks)
	marked[villager] = move[0]
	return string(marked)
}

// Guess takes the unmarked to be human, as a typed accusation does.
func (p *puzzle) Guess(marks string) (string, error) {
	marks = string(p.unpack(marks))
	if !strings.ContainsRune(marks, werewolf) && strings.ContainsRune(marks, unknown) {
		return "", say.Refuse("Mark the werewolves first: tap a name until it shows 🐺 werewolf.")
	}
	if p.variant == engine.Shill && strings.Count(marks, string(shill)) != 1 {
		return "", say.Refuse("Mark exactly one villager as the 🎭 shill first.")
	}
	return strings.ReplaceAll(marks, string(unknown), string(human)), nil
}
