package villagekind

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"werewolf/bot/internal/kind"
	"werewolf/bot/view"
	"werewolf/engine"
)

func load(t *testing.T, puzzleJSON string) *puzzle {
	t.Helper()
	p, err := Village().Load(t.Context(), []byte(`{"puzzle":`+puzzleJSON+`}`))
	if err != nil {
		t.Fatal(err)
	}
	return p.(*puzzle)
}

// Dorothy's statement decides the solution. While it is unsettled, the checks must be the same.
func TestChecksDoNotDependOnTheSolution(t *testing.T) {
	village := func(last string) *puzzle {
		return load(t, `{"facts": ["HUMAN(3)"], "statements": [["WOLF(1)"], ["WOLF(0)"], ["HUMAN(1)"], ["`+last+`"]]}`)
	}
	a, b := village("WOLF(2)"), village("HUMAN(2)")
	if reflect.DeepEqual(a.verified.Solution(), b.verified.Solution()) {
		t.Fatal("the solutions are the same")
	}
	for _, first := range "uhw" {
		for _, second := range "uhw" {
			marks := []byte{byte(first), byte(second), unknown, human}
			if x, y := a.check(marks), b.check(marks); !reflect.DeepEqual(x, y) {
				t.Errorf("%s gives %v and %v", marks, x, y)
			}
		}
	}
}

func TestFullMarksClashUnlessRightAndRightMarksNeverClash(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for seed, variant := range []engine.Variant{engine.Classic, engine.HalfTruth, engine.Shill} {
		verified, err := engine.Generate(t.Context(), engine.Config{Villagers: 5, Variant: variant, Facts: 1}, uint64(seed))
		if err != nil {
			t.Fatal(err)
		}
		made, err := newPuzzle(t.Context(), verified, kind.Scene{})
		if err != nil {
			t.Fatal(err)
		}
		p := made.(*puzzle)
		var right []byte
		for villager := range p.full {
			right = append(right, markOf(verified.Solution().Role(villager)))
		}
		roles := p.cycle(unknown)[1:]
		for range 500 {
			full, partial := slices.Clone(right), slices.Clone(right)
			for villager := range right {
				if random.IntN(3) == 0 {
					full[villager], partial[villager] = roles[random.IntN(len(roles))], unknown
				}
			}
			if clashes := p.check(full).clashes; (len(clashes) == 0) != slices.Equal(full, right) {
				t.Fatalf("%s: %s gives %v, and the solution is %s", variant, full, clashes, right)
			}
			if clashes := p.check(partial).clashes; len(clashes) > 0 {
				t.Fatalf("%s: %s is right, but gives %v", variant, partial, clashes)
			}
		}
	}
}

func TestAGivenRoleIsMarkedAndCostsNothing(t *testing.T) {
	p := load(t, `{"facts": ["HUMAN(0)", "WOLF(1)"], "statements": [["WOLF(2)"], ["WOLF(0)"], ["WOLF(0)"], ["HUMAN(0)"]]}`)
	for _, stored := range []string{"", "uuuu", "whuu", p.Mark("", "w0"), p.Mark("", "u1")} {
		if got := string(p.unpack(stored)); got != "hwuu" {
			t.Errorf("%q is shown as %s", stored, got)
		}
	}
	if _, err := p.Read("Alice Charles"); err == nil || !strings.Contains(err.Error(), "Alice has been cleared") {
		t.Errorf("accusing the cleared gave %v", err)
	}
	if guess, err := p.Read("Charles"); err != nil || !p.Judge(guess.Guess).Right {
		t.Errorf("leaving out the given werewolf gave %q, %v", guess, err)
	}
	if guess, err := p.Guess(""); err == nil {
		t.Errorf("an untouched board was taken as %s", guess)
	}
	marks := ""
	for range 2 {
		hint, err := p.Hint(marks, "")
		if err != nil {
			t.Fatal(err)
		}
		marks = hint.Marks
	}
	if marks != "hwwh" {
		t.Errorf("two steps gave %s", marks)
	}
}

func TestTheClearedMayStillBeTheShill(t *testing.T) {
	p := load(t, `{"variant": "shill", "facts": ["HUMAN(0)"], "statements": [["WOLF(0)"], ["WOLF(0)"], ["HUMAN(0)"]]}`)
	text := (view.View{Lines: p.Board("").Lines(kind.Detail{Checks: true})}).Text()
	if !strings.Contains(text, "Alice · human or shill") || !strings.Contains(text, "❌ false") {
		t.Error(text)
	}
	if got := p.Mark(p.Mark("", "s0"), "w0"); got != "suu" {
		t.Errorf("got %s", got)
	}
	if guess, err := p.Read("Bob shill:Alice"); err != nil || !p.Judge(guess.Guess).Right {
		t.Errorf("got %q, %v", guess, err)
	}
}
