package quality

import (
	"math"

	"werewolf/engine/internal/logic"
)

const (
	accusations = 3
	// maxGuessed is the largest village whose sets of werewolves are all listed.
	maxGuessed = 12
)

// Wins holds how often, in percent, three accusations win for each player who never reasons.
type Wins struct {
	Blind    float64 `json:"blind"`
	Believer float64 `json:"believer"` // tries the sets of werewolves that make the most statements true
	Gossip   float64 `json:"gossip"`   // tries those who are most accused and least cleared
}

// Guesser tries sets of werewolves that fit a puzzle's facts, and are of a size that the generator makes.
type Guesser struct {
	puzzle logic.Puzzle
	wolves logic.Set
	sets   []logic.Set
}

// NewGuesser takes a village of at most 12, and its answer.
func NewGuesser(p logic.Puzzle, wolves logic.Set) Guesser {
	g := Guesser{puzzle: p, wolves: wolves}
	least, most := 1, max(p.Villagers()/2, wolves.Len())
	if p.Villagers() >= 6 && len(p.Facts) == 1 && p.Facts[0].Form().IsAtom() {
		least = 2 // as with a way in
	}
	for set := range logic.Set(1) << p.Villagers() {
		fits := min(least, wolves.Len()) <= set.Len() && set.Len() <= most
		for _, fact := range p.Facts {
			fits = fits && fact.Eval(set)
		}
		if fits {
			g.sets = append(g.sets, set)
		}
	}
	return g
}

// Rank counts the sets that score better than the answer, and those that score the same, itself included.
func (g Guesser) Rank(score func(logic.Set) float64) (better, equal int) {
	const rounding = 1e-9
	answer := score(g.wolves)
	for _, set := range g.sets {
		if lead := score(set) - answer; math.Abs(lead) < rounding {
			equal++
		} else if lead > 0 {
			better++
		}
	}
	return better, equal
}

// Wins is the chance, in percent, that the answer is among the three sets with the best score. Ties fall at random.
func (g Guesser) Wins(score func(logic.Set) float64) float64 {
	better, equal := g.Rank(score)
	return percent(min(max(accusations-better, 0), equal), equal)
}

// Suspecting is Wins for a player who scores each villager, and adds the scores up.
func (g Guesser) Suspecting(scores []float64) float64 {
	return g.Wins(func(set logic.Set) (sum float64) {
		for v := range set.All() {
			sum += scores[v]
		}
		return sum
	})
}

// Truths counts the statements that are true if these are the werewolves.
func (g Guesser) Truths(wolves logic.Set) (count float64) {
	for _, testimony := range g.puzzle.Statements {
		for _, s := range testimony {
			if s.Eval(wolves) {
				count++
			}
		}
	}
	return count
}

// Suspicion scores each villager by the statements that name them. One adds the share of
// its true cases in which they are a werewolf, less the share in which they are not.
func (g Guesser) Suspicion() []float64 {
	scores := make([]float64, g.puzzle.Villagers())
	for _, testimony := range g.puzzle.Statements {
		for _, s := range testimony {
			named, cases := s.Involves(len(scores)), []logic.Set(nil)
			for set, more := named, true; more; set, more = (set-1)&named, set != 0 {
				if s.Eval(set) {
					cases = append(cases, set)
				}
			}
			for _, set := range cases {
				for v := range named.All() {
					scores[v] += float64(2*int(set>>v&1)-1) / float64(len(cases))
				}
			}
		}
	}
	return scores
}

// Guess plays a puzzle as each player who never reasons. It returns nil for a village of over 12.
func Guess(p logic.Puzzle, wolves logic.Set) *Wins {
	if p.Villagers() > maxGuessed {
		return nil
	}
	g := NewGuesser(p, wolves)
	return &Wins{g.Wins(func(logic.Set) float64 { return 0 }), g.Wins(g.Truths), g.Suspecting(g.Suspicion())}
}

func meanWins(all []Wins) *Wins {
	if len(all) == 0 {
		return nil
	}
	var sum Wins
	for _, w := range all {
		sum = Wins{sum.Blind + w.Blind, sum.Believer + w.Believer, sum.Gossip + w.Gossip}
	}
	n := float64(len(all))
	return &Wins{round(sum.Blind / n), round(sum.Believer / n), round(sum.Gossip / n)}
}
