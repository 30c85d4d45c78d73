package villagekind

import (
	"context"
	"encoding/json"
	"strconv"
	"strings"
	"sync"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/names"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/scene"
	"werewolf/bot/view"
	"werewolf/engine"
)

const accusations = 3

type puzzle struct {
	verified     *engine.Verified
	proof        engine.Proof
	scene        scene.Scene
	kind         engine.Kind
	variant      engine.Variant
	full         []string // the villagers' names
	short        []string
	cast         names.Cast
	presentation func() kind.Presentation
}

func newPuzzle(ctx context.Context, verified *engine.Verified, scene scene.Scene) (kind.Puzzle, error) {
	proof, err := verified.Proof(ctx)
	if err != nil {
		return nil, err
	}
	plain := verified.Puzzle()
	p := &puzzle{
		verified: verified, proof: proof, scene: scene, kind: plain.Kind, variant: plain.Variant,
		full: plain.Villagers, short: verified.ShortNames(), cast: names.NewCast(plain.Villagers),
	}
	p.presentation = sync.OnceValue(p.present)
	return p, nil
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
	lines := append(say.Lines(say.Text(p.scene.Opening)), p.hearing(func(int) string { return "" })...)
	return kind.Presentation{
		Label: p.label(), Lines: lines, Prompt: prompt, HowTo: howTo(p.variant),
		GuessNoun: kind.Accusation, Tries: accusations, Code: p.verified.Code(), Card: p.puzzleCard(),
	}
}

// hearing gives the rule and all that is said, with a note after each villager's name.
func (p *puzzle) hearing(note func(villager int) string) []view.Line {
	rules := p.verified.Rules()
	rule := say.Text(rules[0])
	if p.variant != engine.Classic {
		rule = say.OldLine("*The twist:* {}", rules[0])
	}
	paragraphs := [][]view.Line{{rule}}
	if facts := p.verified.Facts(); len(facts) > 0 {
		paragraphs = append(paragraphs, say.Lines(say.OldLine("*Known for certain:* {}", strings.Join(facts, " "))))
	}
	for speaker, testimony := range p.verified.Testimonies() {
		lines := say.Lines(say.OldLine("*{}*{}", p.full[speaker], note(speaker)))
		if len(testimony) == 0 {
			lines = append(lines, say.Text("Says nothing."))
		}
		for i, statement := range testimony {
			lines = append(lines, say.OldLine("{}. {}", strconv.Itoa(i+1), statement))
		}
		paragraphs = append(paragraphs, lines)
	}
	if len(rules) > 1 {
		paragraphs = append(paragraphs, say.Lines(say.Text(strings.Join(rules[1:], " "))))
	}
	return say.Paragraphs(paragraphs...)
}

func (p *puzzle) label() string {
	label := string(p.proof.Difficulty)
	if p.kind != engine.Village {
		label += " · " + string(p.kind)
	}
	if p.variant != engine.Classic {
		label += " · " + string(p.variant)
	}
	return label + " · " + say.Count(len(p.full), "villager")
}

func (p *puzzle) Explain() kind.Explanation {
	explanation := kind.Explanation{Answer: p.describe(p.verified.Solution()), Card: p.solutionCard()}
	for _, step := range p.proof.Steps {
		explanation.Steps = append(explanation.Steps, say.Prose{{step.Text}})
	}
	return explanation
}

// describe says who the werewolves are, in the past tense of a finished story.
func (p *puzzle) describe(solution engine.Solution) string {
	var answer string
	switch wolves := p.list(solution.Wolves); len(solution.Wolves) {
	case 0:
		answer = "Nobody was a werewolf."
	case 1:
		answer = "The werewolf was " + wolves + "."
	default:
		answer = "The werewolves were " + wolves + "."
	}
	if solution.Shill != nil {
		answer += " The shill was " + p.short[*solution.Shill] + "."
	}
	return answer
}

func (p *puzzle) list(villagers []int) string {
	listed := make([]string, len(villagers))
	for i, villager := range villagers {
		listed[i] = p.short[villager]
	}
	return say.List(listed, "and")
}
