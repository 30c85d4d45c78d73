package search

import (
	"context"
	"errors"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/generate/candidate"
	"werewolf/engine/internal/logic"
)

// A misleading puzzle points away from its answer. Its statements tend to be true of a decoy, which
// is another set of werewolves, and its penalty counts how far it is from a goal. Goals are drawn at
// random, since one fixed goal would put the answer at a fixed distance from the first impression.

// impression is how wrong a puzzle's first impression is, as candidate.Puzzle's Impression measures it.
type impression struct{ rank, framed int }

// leastGoal has a rank that three accusations reach less often than they would by luck.
// On a street it is higher, since so few statements leave many sets tied with the answer.
func (s *search) leastGoal() impression {
	if s.Config.Street {
		return impression{s.Config.Villagers + 3, 25}
	}
	return impression{max(7, s.Config.Villagers+1), 15}
}

// toward keeps a percentage of what a goal asks beyond the least.
func (m impression) toward(least impression, percent int) impression {
	return impression{least.rank + (m.rank-least.rank)*percent/100, least.framed + (m.framed-least.framed)*percent/100}
}

type deception struct {
	decoy       logic.Set
	drawn, goal impression // at the start of a round, and now
}

// generateMisleading gives a plain puzzle if it finds no misleading one soon, as in a village so small that
// three accusations try most answers. Some small ones stay plain anyway, or believing the opposite would pay.
func generateMisleading(ctx context.Context, config generate.Config, seed uint64) (*Result, error) {
	const attempts, small, plainPercent = 100, 5, 30
	s, err := newSearch(config, seed)
	if err != nil {
		return nil, err
	}
	s.Config.MaxAttempts = min(s.Config.MaxAttempts, attempts)
	if s.Config.Villagers > small || s.random.intN(100) >= plainPercent {
		result, err := s.run(ctx)
		if _, failed := errors.AsType[*generate.SettingError](err); !failed {
			return result, err
		}
	}
	config.Misleading = false
	return Generate(ctx, config, seed)
}

// drawDeception starts a round with a new decoy. The goal is drawn for the attempt, and falls as rounds fail.
func (s *search) drawDeception(round int) {
	if !s.Config.Misleading {
		return
	}
	const draws, farEnough, framedSpread, roundsAGoal, keptPercent = 16, 3, 30, 4, 66
	rankSpread := 20
	if s.reachesHighGoals() {
		rankSpread = 30
	}
	d := &s.deception
	for range draws {
		if d.decoy = s.drawRoles().Wolves; (d.decoy ^ s.Target.Wolves).Len() >= farEnough {
			break
		}
	}
	if least := s.leastGoal(); round == 0 {
		d.drawn = impression{least.rank + s.random.intN(rankSpread+1), least.framed + s.random.intN(framedSpread+1)}
	} else if round%roundsAGoal == 0 {
		d.drawn = d.drawn.toward(least, keptPercent)
	}
	d.goal = d.drawn
}

// reachesHighGoals reports whether the search keeps a goal for a whole round, so that fewer answers gather just past
// the least one. Harder puzzles would take too long, and in a small village believing the opposite would pay.
func (s *search) reachesHighGoals() bool {
	c := &s.Config
	isPlainVillage := c.Variant == logic.Classic && !c.Inquest && !c.Street
	return c.Shaped() && isPlainVillage && c.Difficulty <= generate.Medium && (c.Villagers > 6 || c.Accusations)
}

// easeGoal lowers the goal as a round goes on, so that a high one does not waste the round. It reports whether it did.
func (s *search) easeGoal(changesLeft int) bool {
	const keptPercent = 80
	before := s.deception.goal
	if s.Config.Misleading && !s.reachesHighGoals() && changesLeft%(2*len(s.Clues)) == 0 {
		s.deception.goal = before.toward(s.leastGoal(), keptPercent)
	}
	return s.deception.goal != before
}

// deceptionPenalty measures, with c as clue i, how far the puzzle falls short of the goal.
func (s *search) deceptionPenalty(c *candidate.Clue, i int) int {
	const framedPerPoint = 33
	rank, framed := s.Impression(c, i)
	goal := s.deception.goal
	return (max(0, goal.rank-rank)+1)/2 + (max(0, goal.framed-framed)+framedPerPoint-1)/framedPerPoint
}

// drawMisleading is drawStatement for a misleading testimony. A werewolf's plain accusation
// frames a human or covers for a werewolf, and nobody wastes one on the given role.
func (s *search) drawMisleading(into *candidate.Statement, form logic.Form, speaker int, mayBeTrue, mayBeFalse bool) bool {
	const draws = 3
	var unnamed logic.Set
	if form.IsAtom() && !s.Config.Accusations {
		if mayBeFalse && s.Target.Wolves.Has(speaker) {
			mayBeTrue = false
		}
		if s.Config.Shaped() {
			unnamed = s.Clues[s.Config.Villagers].Statements[0].About
		}
	}
	for draw := 1; s.drawStatement(into, form, speaker, unnamed, mayBeTrue, mayBeFalse); draw++ {
		if draw == draws || into.IsTrueOf(s.deception.decoy) {
			return true
		}
	}
	return false
}

// isOneSided reports whether only one role has plain accusations and defences, and has more than a lone defence.
// Most speakers are honest, so believing those would pay.
func (s *search) isOneSided() bool {
	var accusers, plain logic.Set
	for v, clue := range s.Clues[:s.Config.Villagers] {
		for _, said := range clue.Said() {
			accusers |= logic.Set(candidate.Bit(said.Form == logic.Wolf)) << v
			plain |= logic.Set(candidate.Bit(said.Form.IsAtom())) << v
		}
	}
	return (accusers != 0 || plain.Len() > 1) && (plain&s.Target.Wolves == 0 || plain&^s.Target.Wolves == 0)
}

// misleadingForm replaces the forms that tell the most. Most speakers are honest, so
// "is a werewolf" and "neither" would be right too often. "Is human" is right as often as a guess.
func (s *search) misleadingForm(form logic.Form) logic.Form {
	for form == logic.Neither {
		form = s.pick(generate.PairForms()...)
	}
	if form == logic.Wolf && !s.Config.Accusations && s.random.intN(2) == 0 {
		return logic.Human
	}
	return form
}
