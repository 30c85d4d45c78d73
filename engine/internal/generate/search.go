package generate

import (
	"context"
	"math"
	"math/bits"
	"math/rand/v2"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
	"werewolf/engine/internal/truth"
)

// Work is counted in operations on a word, never by the clock, so that every
// machine gives up at the same point.
const (
	drawWork       = 60
	hearWork       = 70
	tableWork      = 6
	proofWork      = 30_000 // and as much again for every eight words of worlds
	workPerAttempt = 600_000
)

type search struct {
	config     Config
	random     rand.PCG
	dice       uint64 // what is left of the last random word
	rolls      int    // how many more numbers that gives
	members    *memberTable
	used       uint64 // the bits of a word that belong to a table
	space      truth.Space
	village    logic.Set
	worlds     truth.Mask
	wordsLog2  int
	leastWidth int
	leans      leans
	wolf       []truth.Mask // the table of "v is a werewolf"
	smallRows  [logic.Neither + 1]uint16
	mixedWords []int     // the words of worlds, in an order that brings doubts to light early
	facts      logic.Set // their places among the clues
	mustMatter logic.Set // the clues without which there must be other solutions
	grader     grader
	prober     prober
	work       int

	// cramped gives up two niceties so as to meet a request that leaves little
	// room: that forms stay as drawn, and that every fact is needed.
	cramped bool
	pace    pace

	naming, openingNaming naming

	target      logic.Solution
	miscast     []truth.Mask
	miscastWord [6]uint64   // the same, where the worlds fit in one word
	firstSteps  []logic.Set // the testimonies that each step of the opening uses
	given       logic.Set   // whom they settled when last tried
	focus       logic.Set   // whom new claims mostly name while the opening is built
	opening     logic.Set   // its clues, the facts included
	clues       []*clue     // the testimonies by speaker, then the facts

	draft, best         *clue
	breakNone, breakOne truth.Mask
}

func newSearch(config Config, seed uint64) (*search, error) {
	n := config.Villagers
	space, err := truth.NewSpace(n, config.Variant)
	if err != nil {
		return nil, err
	}
	const stream = 0x77657265776f6c66 // any constant would do, but another changes every puzzle
	s := &search{
		config:  config,
		random:  *rand.NewPCG(seed, stream),
		members: members(),
		used:    space.TotalsWord(0, anyRow, 0),
		space:   space,
		village: logic.Everyone(n),
		worlds:  space.Worlds(),
		clues:   make([]*clue, n+config.Facts),
	}
	s.leastWidth, _ = config.Difficulty.Widths()
	s.leans = config.leans()
	s.facts = logic.Everyone(len(s.clues)) &^ s.village
	words := len(space.Table(logic.IsWolf(0)))
	s.wordsLog2 = bits.TrailingZeros(uint(words))
	s.wolf, s.miscast = masks(n, words), masks(n, len(s.worlds))
	for v, table := range s.wolf {
		space.Fill(table, logic.IsWolf(v))
	}
	s.smallRows = allSmallRows()
	const stride = 37 // shares no factor with any number of words
	s.mixedWords = make([]int, len(s.worlds))
	for w := range s.mixedWords {
		s.mixedWords[w] = w * stride % len(s.worlds)
	}
	s.prober.search = s
	s.prober.plain = config.isPlain()
	s.grader = grader{search: s, levels: masks(5, len(s.worlds)), live: make([]int, 0, len(s.worlds))}
	s.allocateClues(words)
	return s, nil
}

func (s *search) allocateClues(words int) {
	all := make([]clue, len(s.clues)+2)
	tables, fits := masks(len(all)*MaxStatements, words), masks(len(all)+2, len(s.worlds))
	for i := range all {
		copy(all[i].tables[:], tables[i*MaxStatements:])
		all[i].fits = fits[i]
	}
	for i := range s.clues {
		s.clues[i] = &all[i]
	}
	s.draft, s.best = &all[len(all)-2], &all[len(all)-1]
	s.breakNone, s.breakOne = fits[len(all)], fits[len(all)+1]
}

// masks returns n empty masks that share one allocation.
func masks(n, words int) []truth.Mask {
	block, list := make(truth.Mask, n*words), make([]truth.Mask, n)
	for i := range list {
		list[i] = block[i*words : (i+1)*words]
	}
	return list
}

func (s *search) spent() bool { return s.work/workPerAttempt >= s.config.MaxAttempts }

// attempt draws roles and forms, and stays with them through several searches:
// to drop the awkward ones early would tie forms to roles.
func (s *search) attempt(ctx context.Context) (*Result, error) {
	s.pace = s.choosePace()
	s.drawRoles()
	s.openingNaming, s.naming = s.namings()
	s.markMiscast()
	s.prober.markRoles()
	s.drawForms()
	s.mustMatter = s.neededClues()
	if s.needsOpening() {
		s.ensureSpark()
	}
	for range s.pace.rounds {
		if s.fillClues() && (!s.needsOpening() || s.buildOpening()) {
			if result, err := s.anneal(ctx); result != nil || err != nil {
				return result, err
			}
		}
		s.reshuffleForms()
	}
	return nil, ctx.Err()
}

// anneal changes the operands of one clue at a time, mostly for the better,
// until the puzzle is as asked. It returns nil if it runs out of steps.
func (s *search) anneal(ctx context.Context) (*Result, error) {
	s.setAside(0)
	// The grade can only be had while there are no faults. In between, the last one stands.
	faults, misgrade := s.faults(s.clues[0], 0), math.MaxInt16
	for range s.pace.patience * len(s.clues) {
		if s.spent() {
			break
		}
		i := s.intN(len(s.clues))
		for k := 0; k < s.pace.openingDodges && s.opening.Has(i); k++ { // few changes leave the opening standing
			i = s.intN(len(s.clues))
		}
		newFaults, ok := s.bestOfPool(i, faults)
		slack := s.slack()
		if !ok || newFaults > faults+slack {
			continue
		}
		s.swap(i, &s.best)
		if s.opening.Has(i) {
			if open, _ := s.tryOpening(); !open {
				s.swap(i, &s.best)
				continue
			}
		}
		if newFaults == 0 {
			grade := s.grader.misgrade()
			if grade == 0 {
				if result, err := s.prove(ctx); result != nil || err != nil {
					return result, err
				}
				grade = 1
			}
			if faults == 0 && grade > misgrade+slack {
				s.swap(i, &s.best)
				continue
			}
			misgrade = grade
		}
		faults = newFaults
	}
	return nil, ctx.Err()
}

func (s *search) neededClues() (needed logic.Set) {
	if !s.cramped {
		needed = s.facts
	}
	if s.config.Difficulty >= Medium && s.config.Villagers <= MaxAllNeeded {
		needed |= s.speakers()
	}
	return needed
}

// slack returns by how much the next change may be for the worse.
func (s *search) slack() int { return bits.TrailingZeros64(s.random.Uint64()) / s.pace.cooling }

// bestOfPool leaves in s.best the draft of clue i that has the fewest faults, or
// the first that is good enough.
func (s *search) bestOfPool(i, goodEnough int) (fewest int, found bool) {
	s.setAside(i)
	for range s.config.PoolSize {
		if !s.vary(i) {
			continue
		}
		if faults := s.faults(s.draft, i); (!found || faults < fewest) && s.isNews(s.draft, i) {
			s.best, s.draft = s.draft, s.best
			if fewest, found = faults, true; faults <= goodEnough {
				break
			}
		}
	}
	return fewest, found
}

// prove returns the puzzle with its proof, or nil if the proof does not suit
// the difficulty.
func (s *search) prove(ctx context.Context) (*Result, error) {
	s.work += proofWork * (1 + len(s.worlds)/8)
	puzzle := s.puzzle()
	proof, err := prove.Prove(ctx, puzzle, s.target)
	if err != nil {
		return nil, err
	}
	least, most := s.config.Difficulty.Widths()
	if proof.Width < least || proof.Width > most || proof.Nested && s.config.Difficulty != Fiendish {
		return nil, nil
	}
	return &Result{puzzle, s.target, proof}, nil
}
