package villagekind

import (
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
	step := p.proof.Steps[at]
	marked[step.Villager] = markOf(step.Role)
	hint.Nudge, hint.Step, hint.Marks = p.nudge(step), kind.ProseOf(p.steps[at]), string(marked)
	return hint.Correcting(say.Plain("Your mark on {villager} is wrong.", p.villager(step.Villager)), reached), nil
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
