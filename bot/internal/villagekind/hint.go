package villagekind

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/engine"
)

func markOf(role engine.Role) byte {
	switch role {
	case engine.RoleWolf:
		return werewolf
	case engine.RoleShill:
		return shill
	}
	return human
}

func (p *puzzle) Hint(marks, nudged string) (kind.Hint, error) {
	marked := p.unpack(marks)
	steps := make([]kind.ProofStep, len(p.proof.Steps))
	for i, step := range p.proof.Steps {
		mark := marked[step.Villager]
		steps[i] = kind.ProofStep{
			Subject: step.Villager, Mark: strings.Trim(string(mark), string(unknown)), Right: mark == markOf(step.Role),
		}
	}
	at, reached, hint := kind.PickStep(steps, nudged)
	if at < 0 {
		return hint.Done("Every mark is right. Make your accusation!", marks), nil
	}
	// The proof's own wording may recall an earlier step, which the player has not seen.
	known := make([]int, at)
	for i := range known {
		known[i] = steps[i].Subject
	}
	step, err := p.nextStep(known)
	if err != nil {
		return kind.Hint{}, err
	}
	marked[step.Villager] = markOf(step.Role)
	hint.Nudge, hint.Step, hint.Marks = p.nudge(step.Step), kind.ProseOf(step.sentences), string(marked)
	return hint.Correcting(say.Plain("Your mark on {villager} is wrong.", p.villager(step.Villager)), reached), nil
}

// hintStep is a step that is complete in itself.
type hintStep struct {
	engine.Step
	sentences []engine.Sentence
}

// nextStep is cached, since every board asks for the price of a hint. Few sets of villagers can be reached.
func (p *puzzle) nextStep(known []int) (hintStep, error) {
	known = slices.Sorted(slices.Values(known))
	key := fmt.Sprint(known)
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if cached, ok := p.nextSteps[key]; ok {
		return cached, nil
	}
	found, sentences, err := p.verified.NextStepSentences(context.Background(), known)
	if err != nil {
		return hintStep{}, err
	}
	p.nextSteps[key] = hintStep{found, sentences}
	return p.nextSteps[key], nil
}

func (p *puzzle) nudge(step engine.Step) string {
	if len(step.Uses) == 0 {
		return say.Plain("Read the rule again, with what you know for certain. That is enough to settle {villager}.", p.villager(step.Villager))
	}
	speakers := say.Word("speakers", p.list(step.Uses))
	if len(step.Uses) == 1 {
		return say.Plain("Read what {speakers} says, with what you already know. That is enough to settle {villager}.", speakers, p.villager(step.Villager))
	}
	return say.Plain("Read together what {speakers} say. That is enough to settle {villager}.", speakers, p.villager(step.Villager))
}
