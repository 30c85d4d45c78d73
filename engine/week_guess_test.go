package engine

import (
	"math"
	"slices"
	"testing"

	"werewolf/engine/internal/generate/quality"
	"werewolf/engine/internal/logic"
)

// features counts, for one villager, each form that they say, are named first in, and are named later in. The last is always 1.
type features [3*logic.NumForms + 1]float64

func featuresOf(p logic.Puzzle) []features {
	all := make([]features, p.Villagers())
	for speaker, testimony := range p.Statements {
		all[speaker][3*logic.NumForms] = 1
		for _, s := range testimony {
			form, named := int(s.Form()), s.Involves(len(all))
			all[speaker][form]++
			if s.Form().IsPair() {
				first, _ := s.Operands()
				all[first.Villager()][logic.NumForms+form]++
				named &^= 1 << first.Villager()
			}
			for v := range named.All() {
				all[v][2*logic.NumForms+form]++
			}
		}
	}
	return all
}

func (weights *features) score(x *features) (sum float64) {
	for i, weight := range weights {
		sum += weight * x[i]
	}
	return sum
}

// answered is a puzzle with its werewolves.
type answered struct {
	puzzle logic.Puzzle
	wolves logic.Set
}

// fit learns a logistic model of who is a werewolf, by stochastic gradient descent. Given roles are left out.
func fit(training []answered) (weights features) {
	for pass := range 20 {
		for _, a := range training {
			for v, x := range featuresOf(a.puzzle) {
				if len(a.puzzle.Facts) > 0 && a.puzzle.Facts[0].Involves(a.puzzle.Villagers()).Has(v) {
					continue
				}
				miss := float64(a.wolves>>v&1) - 1/(1+math.Exp(-weights.score(&x)))
				for i := range weights {
					weights[i] += 0.03 / float64(pass+1) * miss * x[i]
				}
			}
		}
	}
	return weights
}

// guessing is how often, in percent, each player who never reasons wins.
type guessing struct {
	quality.Wins
	plainGossip float64 // hears only "is a werewolf" and "is human"
	fitted      float64
	skipping    float64 // a believer who skips some of the best sets, as many as pays most
	// contrary is the best of three who have learnt that the statements mislead. They try the sets
	// that make the fewest statements true, or suspect the least accused, or clear the most accused.
	contrary float64
}

// guessAt plays each half of the puzzles with the model that was fitted to the other half.
func guessAt(puzzles []answered) (mean guessing) {
	half, n := len(puzzles)/2, float64(len(puzzles))
	models := [2]features{fit(puzzles[half:]), fit(puzzles[:half])}
	var contrary [3]float64
	var skipping [30]float64
	for i, a := range puzzles {
		wins, g := quality.Guess(a.puzzle, a.wolves), quality.NewGuesser(a.puzzle, a.wolves)
		suspicion := g.Suspicion()
		var plain, fitted, opposite, clearing []float64
		for v, x := range featuresOf(a.puzzle) {
			fitted, opposite = append(fitted, models[min(i/half, 1)].score(&x)), append(opposite, -suspicion[v])
			plain = append(plain, x[2*logic.NumForms+logic.Wolf]-x[2*logic.NumForms+logic.Human])
			clearing = append(clearing, math.Copysign(1, slices.Max(suspicion)-suspicion[v]-1e-9)-1)
		}
		mean.Blind, mean.Believer, mean.Gossip = mean.Blind+wins.Blind/n, mean.Believer+wins.Believer/n, mean.Gossip+wins.Gossip/n
		mean.plainGossip, mean.fitted = mean.plainGossip+g.Suspecting(plain)/n, mean.fitted+g.Suspecting(fitted)/n
		better, equal := g.Rank(g.Truths)
		for skipped := range skipping {
			skipping[skipped] += 100 * float64(max(min(better+equal, skipped+3)-max(better, skipped), 0)) / float64(equal) / n
		}
		contrary[0] += g.Wins(func(set logic.Set) float64 { return -g.Truths(set) }) / n
		contrary[1] += g.Suspecting(opposite) / n
		contrary[2] += g.Suspecting(clearing) / n
	}
	mean.contrary, mean.skipping = slices.Max(contrary[:]), slices.Max(skipping[:])
	return mean
}

// checkGuessing holds the believer and the gossip to a blind guess, and the fitted and contrary players to a percentage.
// The plain gossip cannot fall far below a blind guess without a tell by form, so it is allowed a tenth more.
func (s *sample) checkGuessing(t *testing.T, mostLearnt float64) {
	t.Helper()
	g := guessAt(s.answers)
	report := t.Logf
	if max(g.Believer, g.Gossip, g.plainGossip/1.1) > g.Blind || max(g.fitted, g.contrary) > mostLearnt {
		report = t.Errorf
	}
	report("wins: blind %.1f, believer %.1f, gossip %.1f (plain %.1f), fitted %.1f, contrary %.1f, skipping %.1f",
		g.Blind, g.Believer, g.Gossip, g.plainGossip, g.fitted, g.contrary, g.skipping)
}

// This shows that the players are no weaker than those whom week 2 is meant to beat.
func TestGuessingWinsWeekOne(t *testing.T) {
	s := weekPromises(1)[1].check(t, 200)
	if g := guessAt(s.answers); g.Blind > 20 || min(g.Believer, g.Gossip, g.plainGossip, g.fitted) < 55 {
		t.Errorf("on Monday they win %+v", g)
	}
}

func TestWeekTwoLeavesTheFirstDailyAlone(t *testing.T) {
	for _, day := range []Day{"first", "monday"} {
		var codes []string
		for week := 1; week <= 2; week++ {
			v, err := Generate(t.Context(), Config{Day: day, Week: week}, 1)
			if err != nil {
				t.Fatal(err)
			}
			codes = append(codes, v.Code())
		}
		if same := codes[0] == codes[1]; same != (day == "first") {
			t.Errorf("%s: the weeks give %v", day, codes)
		}
	}
}
