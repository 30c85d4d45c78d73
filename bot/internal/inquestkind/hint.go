package inquestkind

import (
	"context"
	"fmt"
	"slices"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/engine"
)

type step struct {
	engine.Step
	sentences []engine.Sentence
}

func (p *puzzle) Hint(marks string) (kind.Hint, error) {
	g := p.unpack(marks).withHint()
	next, err := p.nextStep(g.heard)
	if err != nil {
		return kind.Hint{}, say.Refuse("I have no hint for this point of the inquest, so that cost nothing.")
	}
	testimony := say.Plain("That verdict stands, and {villager} testifies: {words}", p.villager(next.Villager), p.words(next.Villager))
	if len(p.testimonies[next.Villager]) == 0 {
		testimony = say.Plain("That verdict stands, and {villager} has no testimony. {words}", p.villager(next.Villager), p.words(next.Villager))
	}
	return kind.Hint{
		Topic: fmt.Sprint("verdict ", next.Villager, next.Uses), Nudge: p.Nudge(next.Step), NudgedMarks: g.marks(),
		Step: append(kind.ProseOf(next.sentences), testimony), Marks: g.withVerdict(next.Villager).marks(),
		Solves: len(g.heard)+1 == len(p.Short),
	}, nil
}

// nextStep is cached, since every board asks for the price of a hint. Few sets of villagers can be reached.
func (p *puzzle) nextStep(heard []int) (step, error) {
	heard = slices.Sorted(slices.Values(heard))
	key := fmt.Sprint(heard)
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if cached, ok := p.steps[key]; ok {
		return cached, nil
	}
	found, sentences, err := p.Verified.NextStepSentences(context.Background(), heard)
	if err != nil {
		return step{}, err
	}
	p.steps[key] = step{found, sentences}
	return p.steps[key], nil
}
