package villagekind

import (
	"context"
	"encoding/json"
	"strings"
	"sync"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/names"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/scene"
	"werewolf/bot/view"
	"werewolf/engine"
)

const tries = 3

type puzzle struct {
	verified     *engine.Verified
	proof        engine.Proof
	steps        [][]engine.Sentence
	scene        scene.Scene
	kind         engine.Kind
	variant      engine.Variant
	full         []string // the villagers' names
	short        []string
	matcher      names.Matcher
	presentation func() kind.Presentation
}

func newPuzzle(ctx context.Context, verified *engine.Verified, scene scene.Scene) (kind.Puzzle, error) {
	proof, steps, err := verified.ProofSentences(ctx)
	if err != nil {
		return nil, err
	}
	plain := verified.Puzzle()
	p := &puzzle{
		verified: verified, proof: proof, steps: steps, scene: scene, kind: plain.Kind, variant: plain.Variant,
		full: plain.Villagers, short: verified.ShortNames(), matcher: names.NewMatcher(plain.Villagers),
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
	lines := append(say.Lines(say.Text(p.scene.Opening)), p.testimonyLines(func(int) string { return "" })...)
	return kind.Presentation{
		Label: p.label(), Lines: lines, Prompt: prompt, HowTo: howTo(p.variant),
		GuessNoun: kind.Accusation, Tries: tries, Code: p.verified.Code(), Card: p.puzzleCard(),
	}
}

// testimonyLines gives the rule and all that is said, with a note after each villager's name.
func (p *puzzle) testimonyLines(note func(villager int) string) []view.Line {
	rules := p.verified.Rules()
	rule := say.Text(rules[0])
	if p.variant != engine.Classic {
		rule = say.Line("*The twist:* {rule}", say.Word("rule", rules[0]))
	}
	paragraphs := [][]view.Line{{rule}}
	if facts := p.verified.Facts(); len(facts) > 0 {
		paragraphs = append(paragraphs, say.Lines(say.Line("*Known for certain:* {facts}", say.Word("facts", strings.Join(facts, " ")))))
	}
	for speaker, testimony := range p.verified.Testimonies() {
		lines := say.Lines(say.Line("*{speaker}*{note}", say.Word("speaker", p.full[speaker]), say.Word("note", note(speaker))))
		if len(testimony) == 0 {
			lines = append(lines, say.Text("Says nothing."))
		}
		for i, statement := range testimony {
			lines = append(lines, say.Line("{number}. {statement}", say.Number("number", i+1), say.Word("statement", statement)))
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
		answer = say.Plain("The {count|werewolf was|werewolves were} {wolves}.", say.Number("count", count), say.Word("wolves", p.list(solution.Wolves)))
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
