package parse

import (
	"strings"
	"testing"

	"werewolf/engine/internal/enginetest/logictest"
)

func nested(depth int) string {
	return strings.Repeat("NOT(", depth) + "1" + strings.Repeat(")", depth)
}

func balanced(depth int) string {
	if depth == 0 {
		return "1"
	}
	return "OR(" + balanced(depth-1) + "," + balanced(depth-1) + ")"
}

func TestSpellings(t *testing.T) {
	for text, want := range map[string]string{
		" wolf ( 2 )\u00a0":                   "WOLF(2)",
		"xor(5, WOLF(4))":                     "XOR(4,5)",
		"AND(2,1,0)":                          "AND(0,AND(1,2))",
		"OR(3,2,HUMAN(0),1)":                  "OR(OR(1,2),OR(3,HUMAN(0)))",
		"OR(3)":                               "WOLF(3)",
		"IMP(3,2)":                            "IMP(3,2)",
		"AND(1,1)":                            "AND(1,1)",
		"EQ(HUMAN(2),HUMAN(0))":               "EQ(HUMAN(0),HUMAN(2))",
		"count_le(count=1, scope=[3,0,2, 3])": "COUNT_LE(scope=[0,2,3],count=1)",
		"COUNT_ODD(scope=all)":                "COUNT_ODD(scope=ALL)",
		"between(5, 1, COUNT = 0)":            "BETWEEN(1,5,count=0)",
		"or(apart( ), nearest(2,doors=3))":    "OR(NEAREST(2,doors=3),APART())",
		"W2 => W3":                            "IMP(2,3)",
		"W5!=W6":                              "XOR(5,6)",
		"w2 = w1":                             "EQ(1,2)",
		"W1 or W2":                            "OR(1,2)",
		"W1 and not W2":                       "AND(1,HUMAN(2))",
		"not W1 => W2":                        "IMP_NOT(1,2)",
		"not W1":                              "HUMAN(1)",
		nested(MaxDepth):                      nested(MaxDepth),
	} {
		if s, err := Statement(text); err != nil || s.ID() != want {
			t.Errorf("%q gave %v, %v; want %s", text, s, err, want)
		}
	}
}

func TestEveryFormParses(t *testing.T) {
	for _, want := range logictest.EveryForm() {
		if got, err := Statement(want.ID()); err != nil || !got.Equal(want) {
			t.Errorf("%v gave %v, %v", want, got, err)
		}
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":                              "ends too soon",
		"2":                             "such as WOLF(2)",
		"WOLFE(1)":                      `found "WOLFE"; expected one of the forms WOLF, HUMAN`,
		"IMP(1)":                        `character 6: found ")"; expected "," and the second operand`,
		"IMP(1,2,3)":                    `character 8: found ","; expected ")"`,
		"IMP(Alice,Bob)":                "a villager's number",
		"WOLF(-1)":                      "from 0 to 63",
		"WOLF(64)":                      "from 0 to 63",
		"WOLF(99999999999999999999)":    "from 0 to 63",
		"WOLF(1) WOLF(2)":               "the end of the statement",
		"COUNT_EQ(scope=ALL)":           ",count=",
		"COUNT_EQ(scope=ALL,count=100)": "from 0 to 99",
		"COUNT_EVEN(scope=ALL,count=2)": `expected ")"`,
		"COUNT_EVEN(scope=[1,])":        "a villager's number",
		"W1 => W2 => W3":                "one operator",
		"NEIGHBOURS(1)":                 `",count=" and a number`,
		"NEAREST(1,count=2)":            `expected "doors="`,
		"NEAREST(1,doors=100)":          "from 0 to 99",
		"BETWEEN(1,1,count=0)":          "two different villagers",
		"BETWEEN(1,count=0)":            "a villager's number",
		"AS_MANY(1,2)":                  `expected ")"`,
		"APART(1)":                      `expected ")"`,
		"W1 + W2":                       `expected "=>"`,
		nested(MaxDepth + 1):            "more than 32 deep",
		nested(100_000):                 "more than 32 deep",
		balanced(8):                     "more than 256 parts",
	} {
		if _, err := Statement(text); err == nil || !strings.Contains(err.Error(), want) || len(err.Error()) > 300 {
			t.Errorf("%.40q gave %v; want a short error with %q", text, err, want)
		}
	}
}

func TestEveryIDParsesBack(t *testing.T) {
	for seed := range 1000 {
		want := logictest.Statement(64, 4).Example(seed)
		if got, err := Statement(want.ID()); err != nil || !got.Equal(want) {
			t.Fatalf("seed %d: got %v, %v", seed, got, err)
		}
	}
}

func FuzzStatement(f *testing.F) {
	for _, seed := range []string{"imp_not(NOT(1), HUMAN(2))", "COUNT_LE(scope=[0,2],count=1)", "not W1 => W2", nested(MaxDepth)} {
		f.Add(seed)
	}
	f.Add("OR(BETWEEN(0,3,count=1),NEAREST(2,doors=2),APART())")
	f.Fuzz(func(t *testing.T, text string) {
		s, err := Statement(text)
		if err != nil {
			return
		}
		if again, err := Statement(s.ID()); err != nil || !again.Equal(s) {
			t.Fatalf("%v came back as %v, %v", s, again, err)
		}
	})
}
