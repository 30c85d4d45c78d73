package code

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"werewolf/engine/internal/enginetest/logictest"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/syntax/codeword"
	"werewolf/engine/internal/syntax/parse"
)

// statements reads ids that spaces keep apart.
func statements(t testing.TB, ids string) (list []logic.Statement) {
	for id := range strings.FieldsSeq(ids) {
		s, err := parse.Statement(id)
		if err != nil {
			t.Fatal(err)
		}
		list = append(list, s)
	}
	return list
}

func puzzle(t testing.TB, variant logic.Variant, facts, testimonies string) Puzzle {
	p := Puzzle{Puzzle: logic.Puzzle{Variant: variant, Facts: statements(t, facts)}}
	for testimony := range strings.SplitSeq(testimonies, ";") {
		p.Statements = append(p.Statements, statements(t, testimony))
	}
	return p
}

func describe(p Puzzle) string { return fmt.Sprint(p.Accusations, p.Variant, p.Facts, p.Statements) }

// These codes are in people's chat logs. If this test fails, mend the package,
// never the test.
func golden(t testing.TB) map[string]Puzzle {
	accusations := puzzle(t, logic.Classic, "", "HUMAN(1) WOLF(3); WOLF(2); HUMAN(0) WOLF(3);")
	accusations.Accusations = true
	return map[string]Puzzle{
		"W7THSEXA7X": accusations,
		"W8T74DB9DB6499R67EKJG800DJM8AYN": puzzle(t, logic.Classic, "HUMAN(2)",
			"NEIGHBOURS(1,count=2) NEAREST(0,doors=4); BETWEEN(0,4,count=1); MORE_BEFORE(2) MORE_AFTER(3);"+
				"OR(1,2) NOT(AS_MANY(1)); APART() ADJACENT() COUNT_EQ(scope=ALL,count=2)"),
		"WW4PX3": puzzle(t, logic.Classic, "", ""),
		"WW9SQM3CSDNTQWNFXPD5E6Z26": puzzle(t, logic.Classic, "",
			"IMP(4,5) IMP_NOT(3,1); EQ(0,2) XOR(2,4); OR(1,5) NEITHER(0,4); NAND(2,5) AND(0,5); IMP(0,3) EQ(2,2); XOR(1,4) OR(0,4)"),
		"W2XDC8E9B4TZJ9GC03A4Z": puzzle(t, logic.Shill, "COUNT_GE(scope=ALL,count=1) COUNT_ODD(scope=[0,2]) WOLF(1)",
			"COUNT_EQ(scope=[1,2],count=9); COUNT_LE(scope=ALL,count=2); COUNT_EVEN(scope=[0,1])"),
		"W5NP6YCZZZSVJ07VWZ8ZNZK6D977F9WV310PVQGMHMT1MK5P0HW1EJ2KXA6DAA47QFBNMXA3MH0J7N47A": puzzle(t, logic.HalfTruth, "",
			"IMP(HUMAN(1),NOT(63)) IMP_NOT(NOT(2),3) EQ(1,HUMAN(2)) XOR(1,OR(2,3)) OR(HUMAN(4),HUMAN(5));"+
				"NEITHER(1,NOT(1)) NAND(AND(1,2),EQ(3,4)) AND(HUMAN(0),COUNT_ODD(scope=[0,63]))"+strings.Repeat(";", 62)),
	}
}

func TestGolden(t *testing.T) {
	for word, p := range golden(t) {
		if got := Encode(p); got != word {
			t.Errorf("the code %s is now %s", word, got)
		}
		typed := " `" + strings.NewReplacer("0", "o", "1", "l").Replace(strings.ToLower(word)) + "`\n"
		for _, spelling := range []string{word, typed} {
			if got, err := Decode(spelling); err != nil || describe(got) != describe(p) {
				t.Errorf("%q gave %s, %v", spelling, describe(got), err)
			}
		}
	}
}

func TestRoundTrip(t *testing.T) {
	for seed := range 200 {
		want := Puzzle{Puzzle: logictest.Puzzle(logic.MaxVillagers).Example(seed)}
		if got, err := Decode(Encode(want)); err != nil || describe(got) != describe(want) {
			t.Fatalf("seed %d: got %s, %v", seed, describe(got), err)
		}
	}
}

func TestEveryFormHasACode(t *testing.T) {
	for _, s := range logictest.EveryForm() {
		want := Puzzle{Puzzle: logic.Puzzle{Statements: [][]logic.Statement{{s}, nil, nil}}}
		if got, err := Decode(Encode(want)); err != nil || describe(got) != describe(want) {
			t.Errorf("%v came back as %s, %v", s, describe(got), err)
		}
	}
}

func TestTyposAreCaught(t *testing.T) {
	for word := range golden(t) {
		for i := range len(word) {
			typos := []string{word[:i], word[:i] + word[i+1:]}
			for _, r := range codeword.Alphabet {
				typos = append(typos, word[:i]+string(r)+word[i+1:])
			}
			if i > 0 {
				typos = append(typos, word[:i-1]+word[i:i+1]+word[i-1:i]+word[i+1:])
			}
			for _, typo := range typos {
				if _, err := Decode(typo); err == nil && typo != word {
					t.Errorf("%s passed for %s", typo, word)
				}
			}
		}
	}
}

// Each of these has a right checksum.
func TestDamagedExtendedCodes(t *testing.T) {
	spell := func(statement ...choice) string {
		w := writer{}
		for _, villagers := range []int{1, 3} { // the header, then the puzzle
			w.choose(0, accusationsRule+1)
			w.number(villagers-1, villageStep)
			w.number(0, factsStep)
			w.flag(false)
		}
		w.number(1, testimonyStep)
		w.choices = append(w.choices, statement...)
		w.number(0, testimonyStep)
		w.number(0, testimonyStep)
		return codeword.Spell(version, pack(w.choices))
	}
	form := func(f logic.Form) choice { return choice{uint64(slices.Index(extendedForms(), f)), extendedPlaces} }
	if got, err := Decode(spell(form(logic.AsMany), choice{1, 3})); err != nil || fmt.Sprint(got.Statements) != "[[AS_MANY(1)] [] []]" {
		t.Fatalf("a sound code gave %s, %v", describe(got), err)
	}
	for name, word := range map[string]string{
		"an unknown form":     spell(choice{extendedPlaces - 1, extendedPlaces}),
		"no street form":      spell(form(logic.Wolf), choice{1, 3}),
		"one house twice":     spell(form(logic.Between), choice{1, 3}, choice{1, 3}, choice{0, streetStep + 1}),
		"houses out of order": spell(form(logic.Between), choice{2, 3}, choice{0, 3}, choice{0, streetStep + 1}),
	} {
		if got, err := Decode(word); !errors.Is(err, codeword.ErrDamaged) {
			t.Errorf("%s gave %s, %v", name, describe(got), err)
		}
	}
}

func TestNestsAsDeepAsTheParser(t *testing.T) {
	deepest := strings.Repeat("NOT(", parse.MaxDepth-1) + "OR(0,0)" + strings.Repeat(")", parse.MaxDepth-1)
	p := puzzle(t, logic.Classic, "", deepest)
	if _, err := Decode(Encode(p)); err != nil {
		t.Error(err)
	}
	p.Statements[0][0] = logic.Negate(p.Statements[0][0])
	if _, err := Decode(Encode(p)); err == nil {
		t.Error("a statement that the parser refuses came out of a code")
	}
}

// The checksum would stop nearly every input, so the fuzzer gets past it.
func FuzzDecode(f *testing.F) {
	for word := range golden(f) {
		f.Add(word)
	}
	f.Fuzz(func(t *testing.T, word string) {
		var digits []int
		for _, r := range word[min(1, len(word)):max(min(1, len(word)), len(word)-3)] {
			digits = append(digits, max(0, strings.IndexRune(codeword.Alphabet, r)))
		}
		word = codeword.Spell(version, digits)
		p, err := Decode(word)
		if err != nil {
			return
		}
		if err := p.Validate(); err != nil {
			t.Fatal(err)
		}
		if again, err := Decode(Encode(p)); err != nil || describe(again) != describe(p) {
			t.Fatalf("%s came back as %s, %v", describe(p), describe(again), err)
		}
	})
}
