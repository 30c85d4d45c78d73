package logic

import (
	"cmp"
	"errors"
	"fmt"
	"math/bits"
)

// Variant is the rule that ties what villagers say to what they are. In every
// variant a silent villager may be a human or a werewolf.
type Variant uint8

const (
	// Classic has humans say only true things, and werewolves at least one false thing.
	Classic Variant = iota
	// HalfTruth is Classic, and a werewolf who speaks also says a true thing.
	HalfTruth
	// Shill is Classic, but exactly one non-werewolf, the shill, says a false
	// thing, and so is never silent. Statements count the shill as human.
	Shill
)

// String returns the name that the variant has in puzzle files.
func (v Variant) String() string {
	switch v {
	case Classic:
		return "classic"
	case HalfTruth:
		return "half-truth"
	case Shill:
		return "shill"
	}
	return fmt.Sprintf("Variant(%d)", uint8(v))
}

// Role is what a villager turns out to be.
type Role uint8

// The roles.
const (
	RoleHuman Role = iota
	RoleWolf
	RoleShill
)

// String returns the name that the role has in proofs.
func (r Role) String() string {
	switch r {
	case RoleHuman:
		return "human"
	case RoleWolf:
		return "wolf"
	case RoleShill:
		return "shill"
	}
	return fmt.Sprintf("Role(%d)", uint8(r))
}

// Puzzle is a village and what is said in it.
type Puzzle struct {
	Variant    Variant
	Statements [][]Statement // one testimony per villager, empty for the silent
	Facts      []Statement   // known to be true
	// Inquest keeps each testimony unheard until its speaker is settled. That limits
	// the steps of a proof, and does not change the solutions.
	Inquest bool
}

// Villagers returns the size of the village.
func (p Puzzle) Villagers() int { return len(p.Statements) }

// Validate checks the variant, the size of the village, and that every
// statement is about villagers who live there.
func (p Puzzle) Validate() error {
	n := p.Villagers()
	switch {
	case p.Variant > Shill:
		return fmt.Errorf("unknown variant %d: use classic, half-truth or shill", p.Variant)
	case n == 0:
		return errors.New("the puzzle has no villagers: give one list of statements for each")
	case n > MaxVillagers:
		return fmt.Errorf("the puzzle has %d villagers, and the limit is %d", n, MaxVillagers)
	}
	for speaker, testimony := range p.Statements {
		if err := checkVillagers(testimony, n); err != nil {
			return fmt.Errorf("villager %d: %w", speaker, err)
		}
	}
	if err := checkVillagers(p.Facts, n); err != nil {
		return fmt.Errorf("facts: %w", err)
	}
	return nil
}

func checkVillagers(statements []Statement, n int) error {
	for _, s := range statements {
		if outOfRange := s.Named() &^ Everyone(n); outOfRange != 0 {
			return fmt.Errorf("%v names villager %d, but the villagers are numbered 0 to %d",
				s, bits.TrailingZeros64(uint64(outOfRange)), n-1)
		}
	}
	return nil
}

// NoShill is the Shill of a Solution outside the shill variant.
const NoShill = -1

// Solution gives every villager a role. Note that the zero Solution makes
// villager 0 the shill.
type Solution struct {
	Wolves Set
	Shill  int // NoShill if there is none
}

// Role returns the role of villager v.
func (s Solution) Role(v int) Role {
	switch {
	case s.Wolves.Has(v):
		return RoleWolf
	case s.Shill == v:
		return RoleShill
	}
	return RoleHuman
}

// CompareSolutions orders solutions by Wolves, read as a number, then by Shill.
func CompareSolutions(a, b Solution) int {
	return cmp.Or(cmp.Compare(a.Wolves, b.Wolves), cmp.Compare(a.Shill, b.Shill))
}

// Question is a puzzle to solve in part, or under a further condition.
type Question struct {
	Puzzle
	// Unheard are the speakers whose testimony, or silence, is left out. They may
	// have any role.
	Unheard  Set
	NotShill Set
}

// Fits reports whether s answers the question.
func (q Question) Fits(s Solution) bool {
	return q.HasValidRoles(s) && !q.NotShill.Has(s.Shill) && q.BrokenFact(s) < 0 && q.BrokenTestimonies(s)&^q.Unheard == 0
}
