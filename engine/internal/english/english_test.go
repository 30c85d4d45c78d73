package english

import (
	"slices"
	"strings"
	"testing"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/syntax/parse"
)

func alice() Voice { return Voice{Names: []string{"Alice", "Bob", "Cy", "Di", "Ed", "de Vries"}} }

func statement(t testing.TB, text string) logic.Statement {
	t.Helper()
	s, err := parse.Statement(text)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestSentences(t *testing.T) {
	for text, want := range map[string]string{
		"WOLF(0)":                "I am a werewolf.",
		"HUMAN(5)":               "de Vries is human.",
		"WOLF(9)":                "Villager 9 is a werewolf.",
		"NOT(1)":                 "Bob is not a werewolf.",
		"IMP(1,0)":               "If Bob is a werewolf, then so am I.",
		"IMP_NOT(1,2)":           "If Bob is human, then Cy is a werewolf.",
		"IMP(NOT(HUMAN(1)),2)":   "If Bob is not human, then Cy is a werewolf.",
		"EQ(0,1)":                "Bob and I are both werewolves or both human.",
		"XOR(1,2)":               "Exactly one of Bob and Cy is a werewolf.",
		"OR(0,1)":                "Of Bob and me, at least one is a werewolf.",
		"NAND(HUMAN(1),NOT(2))":  "At most one of Bob and Cy is human.",
		"NEITHER(0,1)":           "Neither Bob nor I am a werewolf.",
		"AND(1,2)":               "Bob and Cy are both werewolves.",
		"AND(1,1)":               "Bob is a werewolf.",
		"OR(1,HUMAN(1))":         "Bob is either a werewolf or human.",
		"OR(2,HUMAN(1))":         "Bob is human or Cy is a werewolf.",
		"EQ(0,HUMAN(1))":         "Bob is human if and only if I am a werewolf.",
		"IMP(AND(1,2),XOR(0,3))": "If Bob and Cy are both werewolves, then exactly one of Di and me is a werewolf.",
		"IMP(IMP(1,2),3)":        "If (if Bob is a werewolf, then so is Cy), then Di is a werewolf.",
		"OR(1,AND(2,3))":         "Bob is a werewolf or (Cy and Di are both werewolves).",
		"XOR(1,AND(2,3))":        "Exactly one of these is true: (Bob is a werewolf), (Cy and Di are both werewolves).",
		"AND(OR(1,2),OR(3,4))":   "(At least one of Bob and Cy is a werewolf) and (at least one of Di and Ed is a werewolf).",

		"COUNT_EQ(scope=ALL,count=0)":         "The village has no werewolves.",
		"COUNT_LE(scope=ALL,count=1)":         "The village has at most one werewolf.",
		"COUNT_GE(scope=[1,2,3,4,5],count=2)": "At least two of the villagers other than me are werewolves.",
		"COUNT_EQ(scope=[1,2,3],count=0)":     "None of Bob, Cy and Di is a werewolf.",
		"COUNT_LE(scope=[1,2],count=0)":       "Neither Bob nor Cy is a werewolf.",
		"COUNT_GE(scope=[0,1,2],count=3)":     "Bob, Cy and I are all werewolves.",
		"COUNT_ODD(scope=[1])":                "Bob is a werewolf.",
		"COUNT_EVEN(scope=[0,1,2])":           "The number of werewolves among Bob, Cy and me is even.",
	} {
		if got := alice().Sentence(statement(t, text)); got != want {
			t.Errorf("%s:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestThirdPerson(t *testing.T) {
	var out strings.Builder
	out.WriteString("Alice says that ")
	Voice{Names: alice().Names, Speaker: Narrator}.WriteClause(&out, statement(t, "COUNT_EQ(scope=[1,2,3,4,5],count=1)"))
	if want := "Alice says that exactly one of the villagers other than Alice is a werewolf"; out.String() != want {
		t.Errorf("got %q", out.String())
	}
}

// Many statements share a sentence. If two of them differed in meaning, that
// sentence would be wrong for one, or have two readings.
func TestOneMeaningPerSentence(t *testing.T) {
	const n = 5
	voice := Voice{Names: alice().Names[:n]}
	meanings := map[string]uint32{}
	check := func(s logic.Statement) {
		var meaning uint32
		for wolves := range logic.Set(1 << n) {
			if s.Eval(wolves) {
				meaning |= 1 << wolves
			}
		}
		sentence := voice.Sentence(s)
		if earlier, ok := meanings[sentence]; ok && earlier != meaning {
			t.Fatalf("%v is worded %q, and so is a statement that means something else", s, sentence)
		}
		meanings[sentence] = meaning
	}
	var claims []logic.Statement
	for v := range 3 {
		claims = append(claims, logic.IsWolf(v), logic.IsHuman(v), logic.Negate(logic.IsWolf(v)), logic.Negate(logic.IsHuman(v)))
	}
	simple := append(joined(claims, claims), claims...)
	for _, f := range formsThat(logic.Form.HasScope) {
		for k := range n + 2 {
			simple = append(simple, logic.CountAll(f, k))
			for scope := range logic.Set(1 << n) {
				check(logic.Count(f, scope, k))
			}
		}
	}
	for _, s := range simple {
		check(s)
		check(logic.Negate(s))
	}
	for _, s := range append(joined(simple, claims[4:6]), joined(claims[4:6], simple)...) {
		check(s)
	}
}

func formsThat(fits func(logic.Form) bool) []logic.Form {
	return slices.DeleteFunc(logic.Forms(), func(f logic.Form) bool { return !fits(f) })
}

func joined(left, right []logic.Statement) (pairs []logic.Statement) {
	for _, f := range formsThat(logic.Form.IsPair) {
		for _, a := range left {
			for _, b := range right {
				pairs = append(pairs, logic.Pair(f, a, b))
			}
		}
	}
	return pairs
}

func TestConventions(t *testing.T) {
	for text, want := range map[string]conventions{
		"OR(1,2)":                           {},
		"COUNT_ODD(scope=ALL)":              {},
		"COUNT_EVEN(scope=[1])":             {},
		"NAND(1,HUMAN(2))":                  {or: true},
		"EQ(1,HUMAN(2))":                    {biconditional: true},
		"NOT(IMP(1,COUNT_EVEN(scope=ALL)))": {conditional: true, even: true},
	} {
		w := writer{Voice: Voice{Speaker: Narrator}, out: new(strings.Builder)}
		w.clause(statement(t, text))
		if w.used != want {
			t.Errorf("%s: got %+v", text, w.used)
		}
	}
}

func TestOrdinal(t *testing.T) {
	for n, want := range map[int]string{1: "first", 10: "tenth", 11: "11th", 21: "21st", 23: "23rd", 112: "112th"} {
		if got := Ordinal(n); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func BenchmarkSentence(b *testing.B) {
	voice, s := alice(), statement(b, "XOR(1,2)")
	b.ReportAllocs()
	for b.Loop() {
		voice.Sentence(s)
	}
}
