package engine

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"werewolf/engine/internal/logic"
)

// following returns the villagers whose roles follow from the roles of the known and
// the testimonies in uses. It tries every world, and shares nothing with the generator.
func following(v *Verified, known, uses logic.Set) logic.Set {
	unknown := logic.Everyone(len(v.names)) &^ known
	sure := unknown
	for wrong := unknown; wrong != 0; wrong = (wrong - 1) & unknown {
		world, fits := logic.Solution{Wolves: v.solution.Wolves ^ wrong, Shill: logic.NoShill}, wrong&sure != 0
		for speaker := range uses.All() {
			fits = fits && v.logic.TestimonyFits(speaker, world)
		}
		if fits {
			sure &^= wrong
		}
	}
	return sure
}

// followingFromFew is following for any choice of at most width testimonies.
func followingFromFew(v *Verified, known, among logic.Set, width int) (sure logic.Set) {
	for uses := among; uses != 0; uses = (uses - 1) & among {
		if uses.Len() == min(width, among.Len()) {
			sure |= following(v, known, uses)
		}
	}
	return sure
}

// unfolds reports whether verdicts from at most width of these speakers finish the case.
func unfolds(v *Verified, speakers logic.Set, width int) bool {
	for known := logic.SetOf(*v.opening()); known.Len() < len(v.names); {
		sure := followingFromFew(v, known, known&speakers, width)
		if sure == 0 {
			return false
		}
		known |= sure
	}
	return true
}

// inquestTally counts the moments of play, and those with over three verdicts open.
type inquestTally struct{ moments, crowded int }

func (tally *inquestTally) playInRandomOrder(t *testing.T, v *Verified, random *rand.Rand) {
	t.Helper()
	var before logic.Set
	for known := logic.SetOf(*v.opening()); known.Len() < len(v.names); {
		open := following(v, known, known)
		switch {
		case open == 0:
			t.Fatalf("%s is stuck after %v", v.Code(), known.Slice())
		case !slices.Equal(v.Verdicts(known.Slice()), open.Slice()):
			t.Fatalf("%s after %v: Verdicts gives %v, want %v", v.Code(), known.Slice(), v.Verdicts(known.Slice()), open.Slice())
		case known.Len() <= 2 && followingFromFew(v, known, known, 1) == 0:
			t.Errorf("%s: verdict %d is not easy after %v", v.Code(), known.Len(), known.Slice())
		case 2*(open&^before).Len() > len(v.names):
			t.Errorf("%s collapses after %v", v.Code(), known.Slice())
		}
		step, err := v.NextStep(t.Context(), known.Slice())
		if err != nil || !open.Has(step.Villager) || logic.SetOf(step.Uses...)&^known != 0 {
			t.Fatalf("%s after %v: the hint is %+v, %v", v.Code(), known.Slice(), step, err)
		}
		tally.moments++
		if open.Len() > 3 {
			tally.crowded++
		}
		before, known = open, known.With(open.Slice()[random.IntN(open.Len())])
	}
}

func checkInquests(t *testing.T, villagers, cases int) {
	t.Helper()
	for easier, difficulty := range []Difficulty{Easy, Medium, Hard, Fiendish} {
		var tally inquestTally
		for seed := range uint64(cases) {
			v, err := Generate(t.Context(), Config{Kind: Inquest, Villagers: villagers, Difficulty: difficulty}, seed)
			if err != nil {
				t.Fatalf("%s, seed %d: %v", difficulty, seed, err)
			}
			for order := range uint64(3) {
				tally.playInRandomOrder(t, v, rand.New(rand.NewPCG(seed, order)))
			}
			everyone := logic.Everyone(villagers)
			proof, _ := v.Proof(t.Context())
			tooEasy := easier > 0 && unfolds(v, everyone, easier)
			tooHard := difficulty != Fiendish && !unfolds(v, everyone, easier+1)
			if proof.Difficulty != difficulty || tooEasy || tooHard {
				t.Errorf("%s is graded %s, and is not %s", v.Code(), proof.Difficulty, difficulty)
			}
			if difficulty != Easy && unfolds(v, everyone&^v.solution.Wolves, villagers) {
				t.Errorf("%s needs no werewolf's lie", v.Code())
			}
			if !slices.ContainsFunc(v.logic.Statements, func(said []logic.Statement) bool { return len(said) == 0 }) {
				t.Errorf("%s has no last villager with nothing to add", v.Code())
			}
		}
		if 20*tally.crowded > tally.moments {
			t.Errorf("%s: over three verdicts are open at %d of %d moments", difficulty, tally.crowded, tally.moments)
		}
		t.Logf("%s, %d villagers: over three verdicts are open at %d of %d moments", difficulty, villagers, tally.crowded, tally.moments)
	}
}

func TestAnInquestIsNeverStuck(t *testing.T) { checkInquests(t, 8, 4) }

// nearestAgainst tries every world with the plain evaluator. It returns those nearest
// to the truth that fit what the known have said, and in which the verdict is false.
func nearestAgainst(v *Verified, known logic.Set, villager int, isWolf bool) (nearest []logic.Set) {
	least := len(v.names)
	for wrong := range logic.Set(1) << len(v.names) {
		world := logic.Solution{Wolves: v.solution.Wolves ^ wrong, Shill: logic.NoShill}
		if wrong&known != 0 || wrong.Len() > least || world.Wolves.Has(villager) == isWolf || v.logic.BrokenTestimonies(world)&known != 0 {
			continue
		}
		if wrong.Len() < least {
			least, nearest = wrong.Len(), nil
		}
		nearest = append(nearest, world.Wolves)
	}
	return nearest
}

func TestACounterexampleIsTheNearestWorldThatFits(t *testing.T) {
	for seed := range uint64(60) {
		config := Config{Kind: Inquest, Villagers: 8 + int(seed%5), Difficulty: []Difficulty{Easy, Medium, Hard}[seed%3]}
		v, err := Generate(t.Context(), config, seed)
		if err != nil {
			t.Fatal(err)
		}
		random := rand.New(rand.NewPCG(seed, 1))
		for known := logic.SetOf(*v.opening()); known.Len() < len(v.names); {
			for villager := range v.names {
				for _, verdict := range []Role{RoleHuman, RoleWolf} {
					want := nearestAgainst(v, known, villager, verdict == RoleWolf)
					got, ok := v.Counterexample(known.Slice(), villager, verdict)
					if ok != (want != nil) || ok && !slices.Contains(want, logic.SetOf(got.Wolves...)) {
						t.Fatalf("%s after %v: against %d as %s, got %v, %t, want one of %v", v.Code(), known.Slice(), villager, verdict, got, ok, want)
					}
				}
			}
			open := v.Verdicts(known.Slice())
			known = known.With(open[random.IntN(len(open))])
		}
		for _, nobody := range []int{-1, len(v.names)} {
			if got, ok := v.Counterexample(nil, nobody, RoleWolf); ok {
				t.Errorf("villager %d has the counterexample %v", nobody, got)
			}
		}
	}
	if got, ok := verifyJSON(t, threeVillagers).Counterexample(nil, 0, RoleWolf); ok {
		t.Errorf("a village has the counterexample %v", got)
	}
}

func TestAnInquestIsReadBackFromItsJSONAndItsCode(t *testing.T) {
	v, err := Generate(t.Context(), Config{Kind: Inquest}, 1)
	if err != nil {
		t.Fatal(err)
	}
	written, _ := json.Marshal(v)
	if opening := fmt.Sprintf(`"opening":%d,`, v.logic.Facts[0].Villager()); !strings.Contains(string(written), opening) {
		t.Errorf("%s lacks %s", written, opening)
	}
	decoded, err := ParseCode(v.Code())
	if err != nil {
		t.Fatal(err)
	}
	fromCode, _ := json.Marshal(decoded)
	for _, text := range [][]byte{written, fromCode} {
		if again, _ := json.Marshal(verifyJSON(t, string(text))); string(again) != string(written) {
			t.Errorf("got %s, want %s", again, written)
		}
	}
}

func TestAFaultyInquestIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		`{"kind":"inquest","statements":[["WOLF(1)"],[]]}`:                                        "gives one role",
		`{"kind":"inquest","statements":[["WOLF(1)"],[]],"facts":["HUMAN(0)"],"opening":1}`:       `"opening" is not 0`,
		`{"kind":"inquest","variant":"shill","statements":[["WOLF(1)"],[]],"facts":["HUMAN(0)"]}`: "always classic",
	} {
		if err := json.Unmarshal([]byte(text), new(Puzzle)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
	// As a village this has one solution, but the second villager is never heard.
	var stalls Puzzle
	if err := json.Unmarshal([]byte(`{"kind":"inquest","statements":[[],["WOLF(0)"]],"facts":["HUMAN(0)"]}`), &stalls); err != nil {
		t.Fatal(err)
	}
	if _, err := Verify(t.Context(), stalls); !errors.Is(err, ErrTooHard) || !strings.Contains(err.Error(), "stalls") {
		t.Errorf("got %v", err)
	}
}

// BenchmarkInquest covers the search, the SAT checks, the proof and its wording.
func BenchmarkInquest(b *testing.B) {
	for _, difficulty := range []Difficulty{Easy, Medium, Hard, Fiendish} {
		for _, villagers := range []int{8, 10, 12} {
			b.Run(fmt.Sprintf("%s-%d", difficulty, villagers), func(b *testing.B) {
				benchmarkConfig(b, Config{Kind: Inquest, Difficulty: difficulty, Villagers: villagers})
			})
		}
	}
}
