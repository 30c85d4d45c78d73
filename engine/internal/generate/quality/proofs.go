package quality

import (
	"slices"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
)

// ProofShape is how one proof reads.
type ProofShape struct {
	GivenRole     bool // a fact gives a villager's role
	DirectOpening bool // the first step that settles anyone else supposes nothing
	Suppositions  int  // each case of a split is one
	SplitOrNested bool
	LongestStep   int // in sentences
	Sentences     int
}

// MeasureProof measures a proof whose steps are worded in these numbers of sentences.
func MeasureProof(facts []logic.Statement, steps []prove.Step, sentences []int) *ProofShape {
	var given logic.Set
	for _, fact := range facts {
		if fact.Form().IsAtom() {
			given = given.With(fact.Villager())
		}
	}
	shape, opened := &ProofShape{GivenRole: given != 0}, false
	for i, step := range steps {
		shape.addSuppositions(step.Moves, false)
		if !opened && !given.Has(step.Villager) {
			shape.DirectOpening, opened = shape.Suppositions == 0, true
		}
		shape.LongestStep = max(shape.LongestStep, sentences[i])
		shape.Sentences += sentences[i]
	}
	return shape
}

func (s *ProofShape) addSuppositions(moves []prove.Move, nested bool) {
	for _, move := range moves {
		for _, c := range move.Cases {
			s.Suppositions++
			s.SplitOrNested = s.SplitOrNested || nested || len(move.Cases) > 1
			s.addSuppositions(c.Moves, true)
		}
	}
}

// ProofSummary sums up the puzzles that have a proof. Shares are in percent, and lengths in sentences.
type ProofSummary struct {
	Puzzles            int     `json:"puzzles"`
	GivenRoleShare     float64 `json:"given_role_share"`
	DirectOpeningShare float64 `json:"direct_opening_share"`
	WhollyDirectShare  float64 `json:"wholly_direct_share"`
	SplitOrNestedShare float64 `json:"split_or_nested_share"`
	MeanSuppositions   float64 `json:"mean_suppositions"`
	MostSuppositions   int     `json:"most_suppositions"`
	MedianLongestStep  float64 `json:"median_longest_step"`
	WorstLongestStep   int     `json:"worst_longest_step"`
	MeanSentences      float64 `json:"mean_sentences"`
}

// summarizeProofs returns nil if there are none.
func summarizeProofs(shapes []ProofShape) *ProofSummary {
	n := len(shapes)
	if n == 0 {
		return nil
	}
	share := func(has func(ProofShape) bool) float64 {
		count := 0
		for _, s := range shapes {
			if has(s) {
				count++
			}
		}
		return round(percent(count, n))
	}
	var longest []float64
	var suppositions, mostSuppositions, sentences int
	for _, s := range shapes {
		longest = append(longest, float64(s.LongestStep))
		suppositions, mostSuppositions = suppositions+s.Suppositions, max(mostSuppositions, s.Suppositions)
		sentences += s.Sentences
	}
	slices.Sort(longest)
	return &ProofSummary{
		Puzzles:            n,
		GivenRoleShare:     share(func(s ProofShape) bool { return s.GivenRole }),
		DirectOpeningShare: share(func(s ProofShape) bool { return s.DirectOpening }),
		WhollyDirectShare:  share(func(s ProofShape) bool { return s.Suppositions == 0 }),
		SplitOrNestedShare: share(func(s ProofShape) bool { return s.SplitOrNested }),
		MeanSuppositions:   round(float64(suppositions) / float64(n)),
		MostSuppositions:   mostSuppositions,
		MedianLongestStep:  median(longest),
		WorstLongestStep:   int(longest[n-1]),
		MeanSentences:      round(float64(sentences) / float64(n)),
	}
}
