package villagekind

import (
	"context"
	"encoding/json"
	"sync"

	"werewolf/bot/internal/card"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
	"werewolf/engine"
)

// tries is how many wrong accusations, or mistakes in an inquest, end a game.
const tries = 3

type puzzle struct {
	verified     *engine.Verified
	proof        engine.Proof
	steps        [][]engine.Sentence
	scene        kind.Scene
	kind         engine.Kind
	variant      engine.Variant
	street       bool
	full         []string // the villagers' names
	short        []string
	numbers      []int // that pictures may show in place of names, or 0
	matcher      normalize.Matcher
	presentation func() kind.Presentation

	mutex     sync.Mutex
	nextSteps map[string]hintStep // a cache, by who is known
}

func newPuzzle(ctx context.Context, verified *engine.Verified, scene kind.Scene) (kind.Puzzle, error) {
	proof, steps, err := verified.ProofSentences(ctx)
	if err != nil {
		return nil, err
	}
	plain := verified.Puzzle()
	p := &puzzle{
		verified: verified, proof: proof, steps: steps, scene: scene, kind: plain.Kind, variant: plain.Variant,
		street: verified.OnStreet(), nextSteps: map[string]hintStep{},
	}
	p.setNames(plain.Villagers, verified.ShortNames())
	if p.kind == engine.Inquest {
		return newInquest(p), nil
	}
	p.presentation = sync.OnceValue(p.present)
	return p, nil
}

func (p *puzzle) setNames(full, short []string) {
	var cast card.Village
	for villager := range full {
		cast.Villagers = append(cast.Villagers, card.Villager{Name: full[villager], Short: short[villager]})
	}
	p.full, p.short, p.numbers = full, short, cast.Numbers()
	p.matcher = normalize.NewMatcher(full).WithNumbers(p.numbers)
	if p.street {
		p.matcher = p.matcher.WithHouses()
	}
}

// labelled adds to a villager's name their house, and any other number that pictures may show in its place.
func (p *puzzle) labelled(villager int, name string) string {
	name = p.withHouse(villager, name)
	if p.numbers[villager] == 0 || p.street && p.numbers[villager] == villager+1 {
		return name
	}
	return say.Plain("{name} ({label})", say.Word("name", name), say.Word("label", normalize.VillagerLabel(p.numbers[villager])))
}

func (p *puzzle) Body() ([]byte, error) {
	return json.Marshal(body{Puzzle: p.verified.Puzzle(), Scene: p.scene})
}

func (p *puzzle) Present() kind.Presentation { return p.presentation() }

func (p *puzzle) present() kind.Presentation {
	prompt := say.Line("Tap *Play*, or type `/werewolf accuse` and the names of all the werewolves.")
	if p.variant == engine.Shill {
		prompt = say.Line("Tap *Play*, or type `/werewolf accuse`, all the werewolves, then `shill:` and one more name.")
	}
	return p.withStreet(kind.Presentation{
		Label: p.label(), Lines: p.postLines(), Prompt: prompt, HowTo: p.howTo(),
		GuessNoun: kind.Accusation, Tries: tries, Code: p.verified.Code(), Banner: p.banner(), Card: p.puzzleCard(),
	})
}

func (p *puzzle) label() string {
	label := string(p.proof.Difficulty)
	if p.kind != engine.Village {
		label += " · " + string(p.kind)
	}
	if p.street {
		label += " · " + string(engine.CluesStreet)
	}
	if p.variant != engine.Classic {
		label += " · " + string(p.variant)
	}
	return label + " · " + say.Plain("{count} {count|villager|villagers}", say.Number("count", len(p.full)))
}

func (p *puzzle) Explain() kind.Explanation {
	explanation := kind.Explanation{Answer: p.describe(p.verified.Solution()), Card: p.solutionCard()}
	for _, step := range p.steps {
		explanation.Steps = append(explanation.Steps, kind.ProseOf(step))
	}
	return explanation
}

// describe says who the werewolves are, in the past tense of a finished story.
func (p *puzzle) describe(solution engine.Solution) string {
	answer := "Nobody was a werewolf."
	if count := len(solution.Wolves); count > 0 {
		var names []string
		for _, wolf := range solution.Wolves {
			names = append(names, p.withHouse(wolf, p.short[wolf]))
		}
		wolves := say.Word("wolves", say.List(names, "and"))
		answer = say.Plain("The {count|werewolf was|werewolves were} {wolves}.", say.Number("count", count), wolves)
	}
	if solution.Shill != nil {
		answer += " " + say.Plain("The shill was {villager}.", p.villager(*solution.Shill))
	}
	return answer
}

// villager is the value of {villager} in a message.
func (p *puzzle) villager(index int) say.Value { return say.Word("villager", p.short[index]) }

func (p *puzzle) list(villagers []int) string {
	listed := make([]string, len(villagers))
	for i, villager := range villagers {
		listed[i] = p.short[villager]
	}
	return say.List(listed, "and")
}
