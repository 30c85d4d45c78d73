package engine_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"werewolf/engine"
)

const accusations = `{"kind":"accusations","villagers":["Ann","Barber Bob","Cy","Di"],
	"statements":[["HUMAN(1)","WOLF(3)"],["WOLF(2)"],["HUMAN(0)","WOLF(3)"],[]]}`

func read(t testing.TB, text string) engine.Puzzle {
	t.Helper()
	var p engine.Puzzle
	if err := json.Unmarshal([]byte(text), &p); err != nil {
		t.Fatal(err)
	}
	return p
}

func verify(t testing.TB, text string) *engine.Verified {
	t.Helper()
	v, err := engine.Verify(t.Context(), read(t, text))
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func TestVerifyRefuses(t *testing.T) {
	for text, want := range map[string]error{
		`{"statements":[["WOLF(0)"]]}`: engine.ErrNoSolution,
		`{"statements":[[]]}`:          engine.ErrManySolutions,
	} {
		if v, err := engine.Verify(t.Context(), read(t, text)); v != nil || !errors.Is(err, want) {
			t.Errorf("%s gave %v", text, err)
		}
	}
}

func TestSolveOptions(t *testing.T) {
	silent := read(t, `{"statements":[[],[],[]]}`)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, method := range []engine.Method{"", engine.MethodTable} {
		for most, want := range map[int]int{0: 2, 1: 1, 100: 8} {
			got, err := engine.Solve(t.Context(), silent, engine.SolveOptions{Method: method, Max: most})
			if err != nil || len(got) != want {
				t.Errorf("%q with Max %d gave %v, %v", method, most, got, err)
			}
		}
		if _, err := engine.Solve(cancelled, silent, engine.SolveOptions{Method: method}); !errors.Is(err, context.Canceled) {
			t.Errorf("%q, cancelled, gave %v", method, err)
		}
	}
}

func TestVerifiedSharesNoMemory(t *testing.T) {
	in, names := read(t, accusations), []string{"A", "B", "C", "D"}
	v, err := engine.Verify(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	before := v.Text()
	renamed, err := v.WithNames(names)
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range []engine.Puzzle{in, v.Puzzle()} {
		p.Villagers[0], p.Statements[0][0] = "Zed", engine.Statement{}
	}
	v.Solution().Wolves[0], v.ShortNames()[0], names[0] = 3, "Zed", "Zed"
	if v.Text() != before || strings.Contains(renamed.Text(), "Zed") {
		t.Errorf("a caller changed a verified puzzle:\n%s", v.Text())
	}
}

func TestGeneratedPuzzlesSurviveJSONAndCodes(t *testing.T) {
	for seed := range uint64(100) {
		config := engine.Config{Villagers: 4 + int(seed%7), MinStatements: 1, MaxStatements: 3}
		v, err := engine.Generate(t.Context(), config, seed)
		if err != nil {
			t.Fatal(err)
		}
		saved, err := json.Marshal(v)
		if err != nil {
			t.Fatal(err)
		}
		decoded, err := engine.ParseCode(v.Code())
		if diff := cmp.Diff(v.Puzzle(), decoded); err != nil || diff != "" {
			t.Fatalf("seed %d: %v\n%s", seed, err, diff)
		}
		if again := verify(t, string(saved)); again.Text() != v.Text() {
			t.Fatalf("seed %d changed when saved as %s", seed, saved)
		}
	}
}

func TestGenerateNamesTheBadSetting(t *testing.T) {
	for want, config := range map[string]engine.Config{
		"number of villagers":            {Villagers: -1},
		"easy, medium, hard or fiendish": {Difficulty: "brutal"},
		"classic, half-truth or shill":   {Variant: "modern"},
		"one name":                       {Villagers: 4, Names: []string{"A"}},
	} {
		if _, err := engine.Generate(t.Context(), config, 1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v gave %v, want %q", config, err, want)
		}
	}
}

func TestNames(t *testing.T) {
	all := engine.DefaultNames(64)
	words := strings.Fields(strings.Join(all, " "))
	slices.Sort(words)
	if len(slices.Compact(words)) != 128 {
		t.Errorf("a title or a first name repeats in %v", all)
	}
	v := verify(t, accusations)
	for full, want := range map[string]string{
		"": "Alice,Bob,Charles,Dorothy",
		"Doctor Who,Mary Ann,Hunter Lee,Captain of X": "Who,Mary Ann,Hunter Lee,Captain of X",
		"Barber Bob,Baker Bob,Elder Edith,Di":         "Barber Bob,Baker Bob,Elder Edith,Di",
	} {
		renamed, err := v.WithNames(strings.FieldsFunc(full, func(r rune) bool { return r == ',' }))
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(renamed.ShortNames(), ","); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func FuzzParseCode(f *testing.F) {
	f.Add(verify(f, accusations).Code())
	f.Fuzz(func(t *testing.T, word string) {
		if p, err := engine.ParseCode(word); err == nil {
			if _, err := json.Marshal(p); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func BenchmarkGenerate(b *testing.B) {
	b.ReportAllocs()
	for seed := uint64(0); b.Loop(); seed++ {
		if _, err := engine.Generate(b.Context(), engine.Config{}, seed); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkCode(b *testing.B) {
	v, err := engine.Generate(b.Context(), engine.Config{}, 1)
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		v.Code()
	}
	b.ReportMetric(float64(len(v.Code())), "characters")
}

func ExampleParseStatement() {
	s, _ := engine.ParseStatement("W1 => W0")
	fmt.Println(s)
	fmt.Println(s.English([]string{"Alice", "Bob"}, 0))
	// Output:
	// IMP(1,0)
	// If Bob is a werewolf, then so am I.
}
