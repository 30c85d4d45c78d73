package villagekind

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/engine"
	"werewolf/storage"
)

// inquest is a village in which each verdict that follows earns a testimony. Until a game ends, nothing
// that it shows depends on a role or a testimony that the player has not earned, except that a street's
// conventions are those of all its testimonies.
type inquest struct {
	*puzzle
	opening     int // the villager whose role is given
	solution    engine.Solution
	statements  [][]engine.Statement
	testimonies [][]string
}

const conventions = "“If X, then Y” is false only when X is true and Y is false. “X or Y” is also true when both are. Zero is an even number."

func newInquest(village *puzzle) *inquest {
	p := &inquest{
		puzzle: village, solution: village.verified.Solution(), statements: village.verified.Puzzle().Statements,
		testimonies: village.verified.Testimonies(),
	}
	p.opening = slices.IndexFunc(p.given(), func(given byte) bool { return given != unknown })
	p.presentation = sync.OnceValue(p.present)
	return p
}

// postLines names everyone, and gives the first testimony. A street has a line for each house.
func (p *inquest) postLines() []view.Line {
	cast := make([]string, len(p.short))
	for villager := range cast {
		cast[villager] = p.labelled(villager, p.short[villager])
	}
	testimony := say.Line("*{villager} testifies:* {words}", say.Word("villager", cast[p.opening]), p.words(p.opening))
	if !p.street {
		called := say.Line("The inquest calls {cast}.", say.Word("cast", say.List(cast, "and")))
		return say.Paragraphs(append(p.storyLines(), called, p.ruleLine()), say.Lines(testimony))
	}
	houses := make([]view.Line, len(cast))
	for villager, name := range cast {
		houses[villager] = say.Text(name)
	}
	houses[p.opening] = testimony
	return say.Paragraphs(append(p.storyLines(), say.Text("The inquest calls the whole street."), p.ruleLine()), houses, p.streetNotes())
}

func (p *inquest) present() kind.Presentation {
	return p.withStreet(kind.Presentation{
		Label: p.label(), Lines: p.postLines(),
		Prompt: say.Line("Prove a villager's role, and they testify next. Tap *Play*, or type `/werewolf accuse` or `/werewolf clear` and one name."),
		HowTo: []string{
			"Humans always tell the truth, and a werewolf says at least one false thing. " + p.conventions(conventions),
			"Tap a villager, then Human or Werewolf. If that verdict follows from what you have heard, it stands, and they testify. There is always one that follows.",
			"A verdict that does not follow is a mistake, even if it happens to be true. The third mistake ends the game.",
		},
		GuessNoun: kind.Ruling, Tries: tries, Code: p.verified.Code(), Banner: p.banner(), Card: p.openingCard(),
		Options: p.options(),
	})
}

func (p *inquest) options() []storage.Option {
	options := []storage.Option{
		{Name: "difficulty", Value: string(p.proof.Difficulty)}, {Name: "villagers", Value: strconv.Itoa(len(p.short))},
	}
	if p.street {
		options = append(options, storage.Option{Name: "clues", Value: string(engine.CluesStreet)})
	}
	return options
}

// openingCard holds the first testimony alone.
func (p *inquest) openingCard() kind.Card {
	alt := say.Plain("{village} by moonlight, with the testimony of {villager}, as in the message. The others have yet to testify.",
		say.Word("village", p.scene.Village), p.villager(p.opening))
	return kind.Card{Alt: p.withHouses(alt), Draw: func(title string) ([]byte, error) {
		drawn := p.card(title)
		for villager := range drawn.Villagers {
			if villager != p.opening {
				drawn.Villagers[villager].Statements = nil
				drawn.Villagers[villager].Unheard = true
			}
		}
		return drawn.Puzzle()
	}}
}

// words is the value {words}: a testimony, numbered as proofs refer to it, or else a line of story.
func (p *inquest) words(speaker int) say.Value {
	said := slices.Clone(p.testimonies[speaker])
	if len(said) == 0 {
		return say.Word("words", p.scene.Aside(speaker))
	}
	for i, statement := range said {
		if len(said) > 1 {
			said[i] = say.Plain("({number})\u00a0{statement}", say.Number("number", i+1), say.Word("statement", statement))
		}
	}
	return say.Word("words", strings.Join(said, " "))
}

func (p *inquest) Hint(marks, _ string) (kind.Hint, error) {
	g := p.progressOf(marks).withHint()
	next, err := p.nextStep(g.heard)
	if err != nil {
		return kind.Hint{}, say.Refuse("I have no hint for this point of the inquest, so that cost nothing.")
	}
	testimony := say.Plain("That verdict stands, and {villager} testifies: {words}", p.villager(next.Villager), p.words(next.Villager))
	if len(p.testimonies[next.Villager]) == 0 {
		testimony = say.Plain("That verdict stands, and {villager} has no testimony. {words}", p.villager(next.Villager), p.words(next.Villager))
	}
	return kind.Hint{
		Topic: fmt.Sprint("verdict ", next.Villager, next.Uses), Nudge: p.nudge(next.Step), NudgedMarks: g.marks(),
		Step: append(kind.ProseOf(next.sentences), testimony), Marks: g.withVerdict(next.Villager).marks(),
		Solves: len(g.heard)+1 == len(p.short),
	}, nil
}
