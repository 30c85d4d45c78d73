package engine_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"werewolf/engine"
)

const (
	shill     = `{"variant":"shill","facts":["WOLF(0)","HUMAN(2)"],"statements":[["HUMAN(0)"],["HUMAN(0)"],[]]}`
	halfTruth = `{"variant":"half-truth","statements":[["WOLF(1)","COUNT_GE(scope=ALL,count=1)"],["HUMAN(1)","WOLF(0)"]],` +
		`"facts":["XOR(0,1)"]}`
	street = `{"facts":["APART()","HUMAN(0)"],"statements":[["NEIGHBOURS(1,count=1)"],[],[]]}`
)

func TestText(t *testing.T) {
	v := verify(t, accusations)
	want := `Something howls in the village at night, and only four villagers remain.
Hear them out, then name the werewolves.

Rules
  - Humans always tell the truth. Each werewolf who speaks says at least one false thing.
  - A silent villager may be human or a werewolf.

Ann
  1. Bob is human.
  2. Di is a werewolf.

Barber Bob
  1. Cy is a werewolf.

Cy
  1. Ann is human.
  2. Di is a werewolf.

Di
  (Says nothing.)

Difficulty: medium (score 3.35)
Code: ` + v.Code() + `

----------------------------------------
Solution: Ann and Cy are the werewolves.

Proof
  1. Suppose Bob is a werewolf.
       Then Ann's first statement is false, so Ann is a werewolf.
       As a werewolf, Bob must be lying, so Cy is human.
       But Cy says that Ann is human.
     That is impossible, so Bob is human.
  2. Bob is human, so he tells the truth: Cy is a werewolf.
  3. Suppose Ann is human.
       Then Ann tells the truth: Di is a werewolf.
       But Di is a werewolf and Ann is human, so both of Cy's statements are true, and a werewolf must lie.
     That is impossible, so Ann is a werewolf.
  4. Bob is human, so Ann's first statement is true.
     As a werewolf, Ann must be lying in the second, so Di is human.
`
	if diff := cmp.Diff(want, v.Text()); diff != "" {
		t.Error(diff)
	}
}

func TestMarkdownListsWhatFollowsUnderASupposition(t *testing.T) {
	want := `
1. Suppose Bob is a werewolf.
   - Then Ann's first statement is false, so Ann is a werewolf.
   - As a werewolf, Bob must be lying, so Cy is human.
   - But Cy says that Ann is human.

   That is impossible, so Bob is human.
2. Bob is human`
	if got := verify(t, accusations).Markdown(); !strings.Contains(got, want) {
		t.Error(got)
	}
}

func TestMarkdownKeepsNamesAsText(t *testing.T) {
	v, err := verify(t, accusations).WithNames([]string{"- *A*", "[B](http://b.example)", "<b>@C", "1. D"})
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		`1. \- \*A\* is human.`, `### \[B\](http\://b\.example)`, `2. 1\. D is a werewolf.`,
		"</summary>\n\n" + `\- \*A\* and \<b\>\@C are the werewolves.`,
	} {
		if !strings.Contains(v.Markdown(), want) {
			t.Errorf("no %s in\n%s", want, v.Markdown())
		}
	}
}

func TestRulesNoteWhatThePuzzleUses(t *testing.T) {
	got := verify(t, `{"facts":["COUNT_EVEN(scope=ALL)","HUMAN(0)"],"statements":[["IMP(0,1)"],["OR(0,HUMAN(1))"]]}`).Rules()
	want := []string{
		"Humans always tell the truth. Each werewolf says at least one false thing.",
		"“If X, then Y” is false only when X is true and Y is false.",
		"“X or Y” is also true when both are.",
		"Zero is an even number.",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestObjections(t *testing.T) {
	for _, c := range []struct {
		puzzle string
		wolves []int
		shill  *int
		want   string
	}{
		{accusations, nil, nil, "That would make Ann a human who lies: Ann's second statement would be false."},
		{accusations, []int{0, 3}, nil, "That would make Ann a werewolf who never lies: both of Ann's statements would be true."},
		{accusations, []int{0}, nil, "That would make Bob a human who lies: his statement would be false."},
		{accusations, []int{2, 0, 2}, nil, ""},
		{accusations, []int{0, 2, 64}, nil, "That names someone who does not live in this village."},
		{accusations, []int{0, 2}, new(1), "This village has no shill."},
		{shill, []int{0}, nil, "That leaves out the shill."},
		{shill, []int{0}, new(0), "The shill is human, so Alice cannot be both the shill and a werewolf."},
		{shill, nil, new(1), "That goes against a known fact: Alice is a werewolf."},
		{shill, []int{0}, new(2), "That would make Bob a human who lies but is not the shill: his statement would be false."},
		{shill, []int{0, 1}, new(2), "The shill says something false, but Charles says nothing."},
		{street, nil, nil, "That would make Alice a human who lies: her statement would be false."},
		{street, []int{1, 2}, nil, "That goes against a known fact: No two werewolves live next door to each other."},
		{halfTruth, []int{1}, nil, "That would make Bob a werewolf who says nothing true: both of his statements would be false."},
	} {
		got, wrong := verify(t, c.puzzle).Objection(engine.Solution{Wolves: c.wolves, Shill: c.shill})
		if got != c.want || wrong != (c.want != "") {
			t.Errorf("%v: got %q, %t\nwant %q", c.wolves, got, wrong, c.want)
		}
	}
}

func TestOnlyTheSolutionMeetsNoObjection(t *testing.T) {
	for seed := range uint64(20) {
		v, err := engine.Generate(t.Context(), engine.Config{}, seed)
		if err != nil {
			t.Fatal(err)
		}
		for set := range 1 << 6 {
			wolves := slices.DeleteFunc([]int{0, 1, 2, 3, 4, 5}, func(v int) bool { return set>>v&1 == 0 })
			if text, wrong := v.Objection(engine.Solution{Wolves: wolves}); wrong == slices.Equal(wolves, v.Solution().Wolves) {
				t.Fatalf("seed %d, %v: got %q", seed, wolves, text)
			}
		}
	}
}
