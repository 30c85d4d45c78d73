package villagekind

import (
	"context"
	"encoding/json"
	"strings"
	"sync"

	"werewolf/bot/internal/card"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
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
	full         []string // the villagers' names
	short        []string
	numbers      []int // that pictures may show in place of names, or 0
	matcher      normalize.Matcher
	presentation func() kind.Presentation
}

func newPuzzle(ctx context.Context, verified *engine.Verified, scene kind.Scene) (kind.Puzzle, error) {
	proof, steps, err := verified.ProofSentences(ctx)
	if err != nil {
		return nil, err
	}
	plain := verified.Puzzle()
	p := &puzzle{
		verified: verified, proof: proof, steps: steps, scene: scene, kind: plain.Kind, variant: plain.Variant,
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
}

// labelled adds to a villager's name the number, if any, that pictures may show in its place.
func (p *puzzle) labelled(villager int, name string) string {
	if p.numbers[villager] == 0 {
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
	return kind.Presentation{
		Label: p.label(), Lines: p.postLines(), Prompt: prompt, HowTo: howTo(p.variant),
		GuessNoun: kind.Accusation, Tries: tries, Code: p.verified.Code(), Banner: p.banner(), Card: p.puzzleCard(),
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
		wolves := say.Word("wolves", p.list(solution.Wolves))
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

// postLines is the whole puzzle in few lines: the story, the rule, and one line for each villager.
func (p *puzzle) postLines() []view.Line {
	rule, notes := p.ruleLines()
	var testimonies []view.Line
	for speaker, testimony := range p.verified.Testimonies() {
		testimonies = append(testimonies, p.compactTestimony(speaker, testimony))
	}
	return say.Paragraphs(append(p.storyLines(), rule), testimonies, notes)
}

// ruleLines gives the rule of the variant, and any notes on the puzzle's wording.
func (p *puzzle) ruleLines() (rule view.Line, notes []view.Line) {
	rules := p.verified.Rules()
	rule = say.Text(rules[0])
	if p.variant != engine.Classic {
		rule = say.Line("*The twist:* {rule}", say.Word("rule", rules[0]))
	}
	if len(rules) > 1 {
		notes = say.Lines(say.Text(strings.Join(rules[1:], " ")))
	}
	return rule, notes
}

// storyLines tells the given roles as part of the opening, and any other facts after it.
func (p *puzzle) storyLines() []view.Line {
	story, facts := say.Text(p.scene.Opening), p.verified.Puzzle().Facts
	var others []string
	for i, sentence := range p.verified.Facts() {
		if _, role := roleNamedBy(facts[i]); role == card.Unknown {
			others = append(others, sentence)
		} else {
			story = append(story, say.Line(" *{fact}*", say.Word("fact", sentence))...)
		}
	}
	if len(others) == 0 {
		return say.Lines(story)
	}
	return say.Lines(story, say.Line("*Known for certain:* {facts}", say.Word("facts", strings.Join(others, " "))))
}

// compactTestimony numbers a villager's statements if there are several, since proofs refer to them by their order.
func (p *puzzle) compactTestimony(speaker int, testimony []string) view.Line {
	villager := say.Word("villager", p.labelled(speaker, p.short[speaker]))
	if len(testimony) == 0 {
		return say.Line("*{villager}* says nothing.", villager)
	}
	said := testimony[0]
	if len(testimony) > 1 {
		numbered := make([]string, len(testimony))
		for i, statement := range testimony {
			numbered[i] = say.Plain("({number}) {statement}", say.Number("number", i+1), say.Word("statement", statement))
		}
		said = strings.Join(numbered, " ")
	}
	return say.Line("*{villager}:* {statements}", villager, say.Word("statements", said))
}
