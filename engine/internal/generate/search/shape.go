package search

import (
	"context"

	"werewolf/engine/internal/generate/candidate"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
)

// shapedAttempt is attempt for a puzzle with a way in. It uses no fitted bias.
// Instead it stays so long with the roles and forms that it drew, independently,
// that it seldom gives them up, and so hardly favours any.
func (s *search) shapedAttempt(ctx context.Context) (*Result, error) {
	s.SetTarget(s.drawRoles())
	s.grader.NoteTarget()
	s.drawShapedForms()
	for round := 0; round < s.limits.rounds && !s.outOfWork(); round++ {
		s.drawGivenRole()
		s.required = s.Village
		for range min(s.Config.Shape.MaxSpare, s.Config.Villagers) {
			s.required = s.required.Without(s.random.member(s.required))
		}
		if s.fillClues() {
			if result, err := s.anneal(ctx); result != nil || err != nil {
				return result, err
			}
		}
		s.reshuffleForms()
	}
	return nil, ctx.Err()
}

// drawShapedForms draws forms until they suit the shape, whoever says them.
func (s *search) drawShapedForms() {
	const draws = 200
	for range draws {
		s.drawForms()
		ifs, atoms, parities := 0, 0, 0
		for _, clue := range s.Clues[:s.Config.Villagers] {
			for _, said := range clue.Said() {
				ifs += int(candidate.Bit(said.Form == logic.Imp || said.Form == logic.ImpNot))
				atoms += int(candidate.Bit(said.Form.IsAtom()))
				parities += int(candidate.Bit(said.Form.HasScope() && !said.Form.HasCount()))
			}
		}
		// With one role known, little but an accusation settles another.
		if atoms >= 2 && (!s.Config.Shape.Plain || ifs <= 2 && parities == 0) {
			return
		}
	}
}

// drawGivenRole sets the form of the fact. To call someone human would not say
// whether they are the shill, so that variant gives a werewolf.
func (s *search) drawGivenRole() {
	form := logic.Human
	if s.Config.Variant == logic.Shill || s.Target.Wolves.Has(s.random.intN(s.Config.Villagers)) {
		form = logic.Wolf
	}
	s.Clues[s.Config.Villagers].Statements[0] = candidate.Statement{Form: form}
}

// openingPenalty measures, with c as clue i, whether direct moves go far enough
// from the given role, and stop soon enough to leave room for the hard steps.
func (s *search) openingPenalty(c *candidate.Clue, i int) int {
	s.swap(i, &c)
	open := s.OpenAfterDirectMoves().Len()
	s.swap(i, &c)
	shape := s.Config.Shape
	if shape.MaxSuppositions == 0 {
		return open
	}
	leastWidth, _ := s.Config.Difficulty.Widths()
	mostOpen := s.Config.Villagers - 2
	leastOpen := min(mostOpen, max(leastWidth, 2*shape.MinSuppositions))
	return max(0, leastOpen-open, 2*(open-mostOpen))
}

// confirmShape returns the puzzle with its proof, or else its distance from the shape.
func (s *search) confirmShape(ctx context.Context) (_ *Result, distance int, err error) {
	s.Work += proofWork * (1 + len(s.Worlds)/8)
	puzzle := s.Logic()
	proof, err := prove.Prove(ctx, puzzle, s.Target)
	if err == nil {
		proof, err = prove.Readable(ctx, puzzle, s.Target, proof)
	}
	if err != nil {
		return nil, shapeDistances, ctx.Err()
	}
	least, most := s.Config.Difficulty.Widths()
	distance = s.Config.Shape.Misfit(proof) + 2*max(0, least-proof.Width, proof.Width-most)
	if distance > 0 {
		return nil, min(distance, shapeDistances), nil
	}
	return &Result{puzzle, s.Target, proof}, 0, nil
}

// shapeDistances is the greatest distance that confirmShape gives.
const shapeDistances = 12
