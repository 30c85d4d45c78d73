package inquestkind

import (
	"slices"
	"strings"
	"sync"

	"werewolf/bot/internal/card"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/villagekind"
	"werewolf/engine"
)

// tries is how many mistakes end a game.
const tries = 3

type puzzle struct {
	villagekind.Parts
	opening      int // the villager whose role is given
	solution     engine.Solution
	statements   [][]engine.Statement
	testimonies  [][]string
	presentation func() kind.Presentation

	mutex sync.Mutex
	steps map[string]step // a cache, by who has been heard
}

func newPuzzle(parts villagekind.Parts) *puzzle {
	p := &puzzle{
		Parts: parts, solution: parts.Verified.Solution(), statements: parts.Verified.Puzzle().Statements,
		testimonies: parts.Verified.Testimonies(), steps: map[string]step{},
	}
	p.opening = slices.IndexFunc(parts.Card("").Villagers, func(v card.Villager) bool { return v.Given != card.Unknown })
	p.presentation = sync.OnceValue(p.present)
	return p
}

func (p *puzzle) Present() kind.Presentation { return p.presentation() }

func (p *puzzle) present() kind.Presentation {
	cast := make([]string, len(p.Short))
	for villager := range cast {
		cast[villager] = p.Labelled(villager)
	}
	return kind.Presentation{
		Label: p.Label(),
		Lines: say.Paragraphs(
			append(p.Story(), say.Line("The inquest calls {cast}.", say.Word("cast", say.List(cast, "and"))), p.ruleLine()),
			say.Lines(say.Line("*{villager} testifies:* {words}", p.villager(p.opening), p.words(p.opening))),
		),
		Prompt: say.Line("Prove a villager's role, and they testify next. Tap *Play*, or type `/werewolf accuse` or `/werewolf clear` and one name."),
		HowTo: []string{
			"Humans always tell the truth, and a werewolf says at least one false thing. “If X, then Y” is false only when X is true and Y is false. “X or Y” is also true when both are. Zero is an even number.",
			"Tap a villager, then Human or Werewolf. If that verdict follows from what you have heard, it stands, and they testify. There is always one that follows.",
			"A verdict that does not follow is a mistake, even if it happens to be true. The third mistake ends the game.",
		},
		GuessNoun: kind.Ruling, Tries: tries, Code: p.Verified.Code(), Banner: p.Banner(), Card: p.openingCard(),
	}
}

// openingCard holds the first testimony alone.
func (p *puzzle) openingCard() kind.Card {
	alt := say.Plain("{village} by moonlight, with the testimony of {villager}, as in the message. The others have yet to testify.",
		say.Word("village", p.Scene.Village), p.villager(p.opening))
	return kind.Card{Alt: alt, Draw: func(title string) ([]byte, error) {
		drawn := p.Card(title)
		for villager := range drawn.Villagers {
			if villager != p.opening {
				drawn.Villagers[villager].Statements = nil
				drawn.Villagers[villager].Unheard = true
			}
		}
		return drawn.Puzzle()
	}}
}

func (p *puzzle) villager(index int) say.Value { return say.Word("villager", p.Short[index]) }

// words is the value {words}: a testimony, numbered as proofs refer to it, or else a line of story.
func (p *puzzle) words(speaker int) say.Value {
	said := slices.Clone(p.testimonies[speaker])
	if len(said) == 0 {
		return say.Word("words", p.Scene.Aside(speaker))
	}
	for i, statement := range said {
		if len(said) > 1 {
			said[i] = say.Plain("({number})\u00a0{statement}", say.Number("number", i+1), say.Word("statement", statement))
		}
	}
	return say.Word("words", strings.Join(said, " "))
}
