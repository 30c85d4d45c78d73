package engine

import (
	"context"
	"encoding/json"
	"errors"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"werewolf/engine/internal/enginetest/replay"
	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
)

func checkerFor(v *Verified) *replay.Checker {
	pronouns := make([]string, len(v.names))
	cast := english.NewCast(v.names)
	for i := range v.names {
		pronouns[i] = cast.Pronouns[i].Subject()
	}
	return replay.New(v.logic, v.solution, v.ShortNames(), pronouns)
}

func asRead(steps ...Step) []replay.Step {
	read := make([]replay.Step, len(steps))
	for i, s := range steps {
		read[i] = replay.Step{Villager: s.Villager, Role: string(s.Role), Uses: s.Uses, Text: s.Text}
	}
	return read
}

func replayed(t *testing.T, v *Verified) Proof {
	t.Helper()
	proof, sentences, err := v.ProofSentences(t.Context())
	checker, exact := checkerFor(v), len(v.names) <= prove.MaxExact
	if err == nil {
		err = checker.Proof(asRead(proof.Steps...), string(proof.Difficulty), exact)
	}
	if err != nil {
		t.Fatalf("%v\n%v", err, v.logic)
	}
	found, err := v.cachedProof(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	var settled logic.Set
	for i, step := range proof.Steps {
		checkSentences(t, step, sentences[i])
		checkBrevity(t, found.Steps[i], sentences[i])
		if alone, whole := wordedAlone(v, found.Steps[i]); alone.Text != step.Text {
			if err := checker.Step(settled, asRead(alone)[0], exact); err != nil {
				t.Fatalf("step %d alone: %v\n%s\n%v", i+1, err, alone.Text, v.logic)
			}
			checkSentences(t, alone, whole)
			checkBrevity(t, found.Steps[i], whole)
			if len(sentences[i]) > len(whole) {
				t.Fatalf("%s: recalling makes step %d longer:\n%s\n%s", v.Code(), i+1, alone.Text, step.Text)
			}
		}
		settled = settled.With(step.Villager)
	}
	return proof
}

func wordedAlone(v *Verified, step prove.Step) (alone Step, sentences []Sentence) {
	alone = v.exportStep(english.NewCast(v.names), step, &sentences)
	return alone, sentences
}

// checkBrevity holds a step without cases to the count by which the generator
// caps it, and lets it introduce each honest speaker once.
func checkBrevity(t *testing.T, step prove.Step, sentences []Sentence) {
	t.Helper()
	if slices.ContainsFunc(sentences, func(s Sentence) bool { return s.Text == "There are two cases." }) {
		return
	}
	if len(sentences) > step.Sentences() {
		t.Fatalf("%d sentences, where %d are allowed: %v", len(sentences), step.Sentences(), sentences)
	}
	for i, s := range sentences[1:] {
		if strings.HasPrefix(sentences[i].Text, strings.TrimSuffix(s.Text, ".")) {
			t.Fatalf("%q repeats the sentence before: %v", s.Text, sentences)
		}
	}
	introducedAt := map[string]int{} // the depth
	for _, s := range sentences {
		maps.DeleteFunc(introducedAt, func(_ string, depth int) bool { return depth > s.Depth })
		if speaker, _, ok := strings.Cut(strings.TrimPrefix(s.Text, "But "), "human and says "); ok {
			if _, again := introducedAt[speaker]; again {
				t.Fatalf("%q repeats an introduction: %v", s.Text, sentences)
			}
			introducedAt[speaker] = s.Depth
		}
	}
}

// checkSentences holds a step's structure to what its English says.
func checkSentences(t *testing.T, step Step, got []Sentence) {
	t.Helper()
	var want []Sentence
	var open []bool // for each supposition that is open, whether it is a case
	texts := strings.Split(step.Text, ". ")
	for i, text := range texts {
		starts := func(openings ...string) bool {
			return slices.ContainsFunc(openings, func(o string) bool { return strings.HasPrefix(text, o) })
		}
		// A case that does not fail is closed by what comes next.
		followsCase := i > 0 && texts[i-1] != "There are two cases" && !strings.HasPrefix(texts[i-1], "So case ")
		closesCase := starts("Case ", "Either way", "Only one case") && followsCase
		if closesCase || starts("So case ", "That is impossible", "Both cases fail") {
			if len(open) == 0 || open[len(open)-1] != (closesCase || starts("So case ")) {
				t.Fatalf("%q closes nothing in %s", text, step.Text)
			}
			open = open[:len(open)-1]
		}
		want = append(want, Sentence{strings.TrimSuffix(text, ".") + ".", len(open)})
		if starts("Suppose ", "Now suppose ", "Case ") {
			open = append(open, starts("Case "))
		}
	}
	if !slices.Equal(want, got) {
		t.Fatal(cmp.Diff(want, got))
	}
}

func TestRandomProofsAndHintsReplay(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for i := range 300 {
		n := 1 + i%8
		v := drawVerified(t, r, n, []Variant{Classic, HalfTruth, Shill}[i%3], n < 3 || i%5 < 3)
		replayed(t, v)
		known := r.Perm(n)[:r.IntN(n)]
		step, sentences, err := v.NextStepSentences(t.Context(), known)
		if err == nil {
			checkSentences(t, step, sentences)
			err = checkerFor(v).Step(logic.SetOf(known...), asRead(step)[0], true)
		}
		if err != nil {
			t.Fatalf("knowing %v: %v\n%s\n%v", known, err, step.Text, v.logic)
		}
	}
}

func TestLargeProofsReplay(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for i, n := range []int{12, 12, 10, 17, 24, 20, 24, 64} {
		replayed(t, drawVerified(t, r, n, []Variant{Classic, HalfTruth, Shill}[i%3], i == 4))
	}
}

func TestGeneratedProofsReplay(t *testing.T) {
	for seed := range uint64(60) {
		v, err := Generate(t.Context(), Config{Variant: []Variant{Classic, HalfTruth, Shill}[seed%3], Facts: int(seed % 2)}, seed)
		if err != nil {
			t.Fatal(err)
		}
		for _, step := range replayed(t, v).Steps {
			if strings.ContainsAny(step.Text, "();") {
				t.Errorf("a step has an aside: %s", step.Text)
			}
		}
	}
}

func TestPublishedProofsReplay(t *testing.T) {
	folder := os.Getenv("WEREWOLF_CASES")
	if folder == "" {
		t.Skip("WEREWOLF_CASES is unset; it names the folder of published puzzles")
	}
	for file, total := range map[string]int{"knights.jsonl": 900, "shill.jsonl": 300} {
		data, err := os.ReadFile(filepath.Join(folder, file))
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(data)) {
			replayed(t, verifyJSON(t, line))
			total--
		}
		if total != 0 {
			t.Errorf("%s is %d puzzles short", file, total)
		}
	}
}

func verifyJSON(t *testing.T, text string) *Verified {
	t.Helper()
	var p Puzzle
	if err := json.Unmarshal([]byte(text), &p); err != nil {
		t.Fatal(err)
	}
	v, err := Verify(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func TestTheCheckerRejectsDamagedProofs(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for i := range 30 {
		v := drawVerified(t, r, 6, []Variant{Classic, HalfTruth, Shill}[i%3], false)
		proof, checker := replayed(t, v), checkerFor(v)
		rejects := func(what string, at int, damage func(*Step)) {
			steps := slices.Clone(proof.Steps)
			damage(&steps[at])
			if checker.Proof(asRead(steps...), string(proof.Difficulty), true) == nil {
				t.Errorf("%s passes:\n%s\n%s", what, proof.Steps[at].Text, steps[at].Text)
			}
		}
		for at, step := range proof.Steps {
			for _, swap := range [][2]string{
				{"is a werewolf.", "is human."}, {"is human.", "is a werewolf."},
				{" is true", " is false"}, {" are true", " are false"}, {" is false", " is true"},
				{"lying", "telling the truth"}, {"But ", ""},
			} {
				if strings.Contains(step.Text, swap[0]) {
					rejects("a changed word", at, func(s *Step) { s.Text = strings.Replace(s.Text, swap[0], swap[1], 1) })
				}
			}
			// Only the closing summary may go: every other sentence is needed.
			sentences := strings.SplitAfter(step.Text, ". ")
			for drop, sentence := range sentences {
				if !strings.HasPrefix(sentence, "That makes ") {
					rejects("a dropped sentence", at, func(s *Step) {
						s.Text = strings.TrimSpace(strings.Join(slices.Delete(slices.Clone(sentences), drop, drop+1), ""))
					})
				}
			}
			if unused := (logic.Everyone(6) &^ logic.SetOf(step.Uses...)).Slice(); len(unused) > 0 {
				rejects("a spare testimony", at, func(s *Step) { s.Uses = append(unused[:1:1], s.Uses...) })
			}
		}
		if checker.Proof(asRead(proof.Steps...), "trivial", true) == nil ||
			checker.Proof(asRead(proof.Steps[:5]...), string(proof.Difficulty), true) == nil {
			t.Error("a wrong difficulty or a missing step passes")
		}
	}
}

func TestTheCheckerWantsTheEasiestStep(t *testing.T) {
	for puzzle, dear := range map[string]replay.Step{
		`{"facts":["WOLF(2)"],"statements":[["AND(0,HUMAN(0))"],["WOLF(0)"],[]]}`: {
			Role: "wolf", Uses: []int{0},
			Text: "Alice's statement is false whoever the werewolves are, so Alice is a werewolf.",
		},
		`{"facts":["WOLF(1)"],"statements":[["HUMAN(1)"],[]]}`: {
			Role: "wolf", Uses: []int{0},
			Text: "Suppose Alice is human. Then Alice tells the truth: Bob is human. But the seer has unmasked Bob as a werewolf. That is impossible, so Alice is a werewolf.",
		},
	} {
		checker := checkerFor(verifyJSON(t, puzzle))
		if err := checker.Step(0, dear, false); err != nil {
			t.Error(err)
		}
		if checker.Step(0, dear, true) == nil {
			t.Errorf("this passes although a fact gives an easier step: %s", dear.Text)
		}
	}
}

func TestTheCheckerFollowsPointers(t *testing.T) {
	v := verifyJSON(t, `{"facts":["WOLF(1)","WOLF(2)"],"statements":[["WOLF(1)","HUMAN(2)"],[],[]]}`)
	for text, sound := range map[string]bool{
		"Charles is a werewolf, so Alice's second statement is false: Alice is a werewolf.": true,
		"Charles is a werewolf, so Alice's first statement is false: Alice is a werewolf.":  false,
		"Bob is a werewolf, so Alice's second statement is false: Alice is a werewolf.":     false,
		"Then Alice's second statement is false, so Alice is a werewolf.":                   false,
	} {
		err := checkerFor(v).Step(logic.SetOf(1, 2), replay.Step{Role: "wolf", Uses: []int{0}, Text: text}, true)
		if (err == nil) != sound {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

const threeVillagers = `{"statements":[["WOLF(2)"],["AND(HUMAN(0),HUMAN(2))"],["HUMAN(1)","WOLF(0)"]]}`

func TestOtherNamesKeepTheReasoningAndGetNoPronouns(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for range 20 {
		v := drawVerified(t, r, 5, Classic, false)
		renamed, err := v.WithNames([]string{"Kim", "Sasha", "Robin", "Ari", "Noor"})
		if err != nil {
			t.Fatal(err)
		}
		before := replayed(t, v)
		for i, step := range replayed(t, renamed).Steps {
			if was := before.Steps[i]; step.Villager != was.Villager || !slices.Equal(step.Uses, was.Uses) ||
				strings.Contains(step.Text, " he ") || strings.Contains(step.Text, " she ") {
				t.Errorf("%v became %v", was, step)
			}
		}
	}
}

func TestNextStepRefusesNonsense(t *testing.T) {
	for _, known := range [][]int{{3}, {-1}, {2, 0, 1, 1}} {
		if step, err := verifyJSON(t, threeVillagers).NextStep(t.Context(), known); err == nil {
			t.Errorf("knowing %v gave %v", known, step)
		}
	}
}

func TestACancelledProofCanBeAskedForAgain(t *testing.T) {
	v := verifyJSON(t, threeVillagers)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := v.Proof(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	replayed(t, v)
}

func TestJSONHoldsTheProof(t *testing.T) {
	v := verifyJSON(t, threeVillagers)
	data, err := json.Marshal(v)
	var got Proof
	if err := errors.Join(err, json.Unmarshal(data, &got)); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(replayed(t, v), got); diff != "" || strings.Contains(string(data), "at_most") {
		t.Errorf("%s\n%s", data, diff)
	}
}

// Parities of half the village each leave nothing to do but try every world.
func TestAHopelessPuzzleIsRefused(t *testing.T) {
	const n = 18
	r := rand.New(rand.NewPCG(5, 5))
	v := village{kind: Village, names: DefaultNames(n), logic: logic.Puzzle{Statements: make([][]logic.Statement, n)}}
	for range n + 6 {
		v.logic.Facts = append(v.logic.Facts, logic.Count(logic.CountEven, logic.Set(r.Uint64()|r.Uint64())&logic.Everyone(n), 0))
	}
	verified, err := v.verify(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if _, err := verified.Proof(t.Context()); !errors.Is(err, ErrTooHard) {
		t.Fatalf("got %v", err)
	}
	data, err := json.Marshal(verified)
	if err != nil || !strings.Contains(string(data), `"no_proof"`) || !strings.Contains(verified.Text(), "too tangled") {
		t.Errorf("got %s, %v", data, err)
	}
}

func TestAGivenRoleIsToldAsStory(t *testing.T) {
	for puzzle, want := range map[string][2]string{
		`{"facts":["HUMAN(0)"],"statements":[["WOLF(1)"],[]]}`: {
			"The seer has cleared Alice.", "The seer has cleared Alice, so she is human.",
		},
		`{"facts":["WOLF(0)"],"statements":[["WOLF(1)"],[]]}`: {
			"The seer has unmasked Alice as a werewolf.", "The seer has unmasked Alice as a werewolf.",
		},
		`{"variant":"shill","facts":["HUMAN(0)"],"statements":[["WOLF(0)"],["HUMAN(0)","HUMAN(1)","WOLF(0)"]]}`: {
			"The seer has found that Alice is human: either honest or the shill.", "The seer has found that Alice is human.",
		},
	} {
		v := verifyJSON(t, puzzle)
		if got := v.Facts()[0]; got != want[0] || !strings.Contains(v.Text(), got) || !strings.Contains(v.Markdown(), got) {
			t.Errorf("the fact is %q in\n%s", got, v.Text())
		}
		if got := replayed(t, v).Steps[0].Text; !strings.HasPrefix(got, want[1]) {
			t.Errorf("the first step is %q", got)
		}
	}
}
