package village

import (
	"context"
	"encoding/json"
	"strconv"
	"strings"
	"sync"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/lore"
	"werewolf/bot/internal/names"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/engine"
)

const accusations = 3

type puzzle struct {
	verified *engine.Verified
	proof    engine.Proof
	scene    lore.Scene
	kind     engine.Kind
	variant  engine.Variant
	full     []string // the villagers' names
	short    []string
	cast     names.Cast
	posing   func() kind.Posing
}

func newPuzzle(ctx context.Context, verified *engine.Verified, scene lore.Scene) (kind.Puzzle, error) {
	proof, err := verified.Proof(ctx)
	if err != nil {
		return nil, err
	}
	plain := verified.Puzzle()
	p := &puzzle{
		verified: verified, proof: proof, scene: scene, kind: plain.Kind, variant: plain.Variant,
		full: plain.Villagers, short: verified.ShortNames(), cast: names.NewCast(plain.Villagers),
	}
	p.posing = sync.OnceValue(p.pose)
	return p, nil
}

func (p *puzzle) Body() ([]byte, error) {
	return json.Marshal(body{Puzzle: p.verified.Puzzle(), Scene: p.scene})
}

func (p *puzzle) Pose() kind.Posing { return p.posing() }

func (p *puzzle) pose() kind.Posing {
	rules := p.verified.Rules()
	paragraphs := [][]view.Line{say.Lines(say.Text(p.scene.Opening), say.Text(rules[0]))}
	if facts := p.verified.Facts(); len(facts) > 0 {
		paragraphs = append(paragraphs, say.Lines(say.Line("*Known for certain:* {}", strings.Join(facts, " "))))
	}
	for speaker, testimony := range p.verified.Testimonies() {
		paragraphs = append(paragraphs, testimonyLines(p.full[speaker], testimony))
	}
	if len(rules) > 1 {
		paragraphs = append(paragraphs, say.Lines(say.Text(strings.Join(rules[1:], " "))))
	}
	prompt := say.Line("Type `/werewolf accuse` and the names of all the werewolves.")
	if p.variant == engine.Shill {
		prompt = say.Line("Type `/werewolf accuse`, the names of all the werewolves, then `shill:` and one more name.")
	}
	return kind.Posing{
		Label: p.label(), Lines: say.Paragraphs(paragraphs...), Prompt: prompt,
		Guess: "accusation", Tries: accusations, Code: p.verified.Code(),
	}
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

func testimonyLines(name string, testimony []string) []view.Line {
	if len(testimony) == 0 {
		return say.Lines(say.Line("*{}* says nothing.", name))
	}
	lines := say.Lines(say.Line("*{}*", name))
	for i, statement := range testimony {
		lines = append(lines, say.Line("{}. {}", strconv.Itoa(i+1), statement))
	}
	return lines
}

func (p *puzzle) Explain() kind.Explanation {
	explanation := kind.Explanation{Answer: p.describe(p.verified.Solution())}
	for _, step := range p.proof.Steps {
		explanation.Steps = append(explanation.Steps, step.Text)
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
