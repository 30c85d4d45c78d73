package search

import (
	"context"

	"werewolf/engine/internal/generate"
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
	if s.Config.Street {
		s.drawStreetLengths()
	} else {
		s.drawShapedForms()
	}
	s.required = s.Village
	for round := 0; round < s.limits.rounds && !s.outOfWork(); round++ {
		s.drawDeception(round)
		if s.Config.Street {
			s.street.noteRound(s.Target.Wolves, s.deception.decoy)
		}
		if result, err := s.shapedRound(ctx); result != nil || err != nil {
			return result, err
		}
		s.reshuffleForms()
	}
	return nil, ctx.Err()
}

func (s *search) shapedRound(ctx context.Context) (*Result, error) {
	if s.Config.Inquest {
		return s.drawInquest(ctx)
	}
	s.drawGivenRole()
	if !s.fillClues() {
		return nil, nil
	}
	return s.anneal(ctx)
}

// drawShapedForms draws forms until they suit the shape, whoever says them.
func (s *search) drawShapedForms() {
	const draws = 200
	leastAtoms, _ := s.atoms()
	for range draws {
		s.drawForms()
		ifs, atoms, parities, lopsided := 0, 0, 0, 0
		for _, clue := range s.Clues[:s.Config.Villagers] {
			for _, said := range clue.Said() {
				ifs += int(candidate.Bit(said.Form == logic.Imp || said.Form == logic.ImpNot))
				atoms += int(candidate.Bit(said.Form.IsAtom()))
				lopsided += int(candidate.Bit(s.favoursOneRole(said.Form)))
				parities += int(candidate.Bit(said.Form.HasScope() && !said.Form.HasCount()))
			}
		}
		plainEnough := !s.Config.Shape.Plain || ifs <= 2 && parities == 0
		oneSided := hasFewAtoms(s.Config) && s.isOneSided()
		if atoms >= leastAtoms && lopsided == 0 && plainEnough && !oneSided {
			return
		}
	}
}

// atoms returns the least number of plain accusations, and their percentage. They
// are easy to read and to start from, but tell so much that a hard puzzle has
// room for few, and a half-truth one for none.
func (s *search) atoms() (least, percent int) {
	switch {
	case s.Config.Variant == logic.Shill:
		return 2, 33
	case s.Config.Difficulty == generate.Easy, s.Config.Inquest:
		return 2, 25
	case s.Config.Variant == logic.HalfTruth:
		return 0, 0
	}
	return 1, 8
}

// favoursOneRole reports whether some number of werewolves leaves one role unable
// to use the form, which would make it a tell. A human needs two other humans to
// say "neither", and a lone werewolf can seldom get a count wrong.
func (s *search) favoursOneRole(form logic.Form) bool {
	return form == logic.Neither && s.Config.Villagers-s.Config.MaxWolves < 3 || form.HasScope() && s.Config.MinWolves < 2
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
	findProof := prove.Prove
	if s.Config.Street { // the grader cannot tell whether a street's steps nest, so many do
		findProof = prove.Unnested
	}
	proof, err := findProof(ctx, puzzle, s.Target)
	if err == nil && !proof.Nested { // the readable proof is seldom flat unless this one is
		proof, err = prove.Readable(ctx, puzzle, s.Target, proof)
	}
	if err != nil {
		return nil, shapeDistances, ctx.Err()
	}
	least, most := s.Config.Widths()
	distance = s.Config.Shape.Misfit(proof) + 2*max(0, least-proof.Width, proof.Width-most)
	if distance > 0 {
		return nil, min(distance, shapeDistances), nil
	}
	return &Result{puzzle, s.Target, proof}, 0, nil
}

// shapeDistances is the greatest distance that confirmShape gives.
const shapeDistances = 12
