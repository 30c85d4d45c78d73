package templatekind

import (
	"strings"
	"testing"

	"werewolf/bot/internal/kind"
)

func pose(t testing.TB, questions ...question) kind.Puzzle {
	p, err := newPuzzle(body{Template: "test", Text: "Ann, Anna, Barber Bob, Old Tom and Zoë sit down. 甲乙丙坐下。", Questions: questions})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestAnswersAsPeopleTypeThem(t *testing.T) {
	choice := question{Options: []string{"Ann lies.", "Zoë lies.", "7"}, Answer: "B"}
	for _, test := range []struct {
		questions          []question
		right, wrong, free string // answers parted by |
	}{
		{[]question{{Answer: "Ann, Anna, Old Tom"}}, "old tom & ANNA and ann|anna ann oldtom", "ann anna|ann anna zoe|ann ann old tom", "ann anna old tim| ?"},
		{[]question{{Answer: "Bob > Ann"}}, "Barber Bob, Ann|the barber and ann", "ann barber", "captain ann"},
		{[]question{{Answer: "Zoë > Ann"}}, "zoe, ann|Zoe>Ann", "ann zoe|zoe", "zoo ann"},
		{[]question{{Text: "In what order?", Answer: "Zoë,Ann"}}, "zoe ann", "ann zoe", ""},
		{[]question{{Text: "Who, in any order?", Answer: "Zoë,Ann"}}, "ann zoe", "ann", ""},
		{[]question{{Answer: "甲、乙"}}, "乙，甲|甲乙", "甲 丙", "丁"},
		{[]question{{Answer: "12"}}, "12|twelve|12.0 coins", "-12|120|1.2", "many|1 2"},
		{[]question{{Answer: "1200"}}, "1,200", "12", "12,00"},
		{[]question{{Answer: "1,2,3"}}, "1 2 3|1-2-3", "3 2 1|123|12 3", ""},
		{[]question{{Answer: "Monday"}}, "MONDAY!", "tuesday", ""},
		{[]question{choice}, "b|(B)|Option b.|zoe lies", "a|7", "d|ab|2"},
		{[]question{choice, {Answer: "Ann, Zoë"}}, "b; zoe, ann", "a; ann zoe|b; ann", "b|b; ann; zoe"},
		{[]question{choice, choice}, "b b|B,B|b;b", "b a", "b"},
	} {
		p := pose(t, test.questions...)
		for want, texts := range map[string]string{"right": test.right, "wrong": test.wrong, "free": test.free} {
			for text := range strings.SplitSeq(texts, "|") {
				got := "free"
				if guess, err := p.Read(text); err == nil && guess.Sure() {
					got = map[bool]string{true: "right", false: "wrong"}[p.Judge(guess.Guess).Right]
				}
				if got != want {
					t.Errorf("%q for %+v is %s, want %s", text, test.questions, got, want)
				}
			}
		}
	}
}

func TestTheSameNamesInAnotherOrderAreTheSameGuess(t *testing.T) {
	p := pose(t, question{Answer: "Anna"})
	first, _ := p.Read("Ann, Zoë")
	if second, err := p.Read("zoe and ann"); err != nil || first != second {
		t.Errorf("%q and %q, %v", first, second, err)
	}
}

func TestAHintRulesOutEachWrongOptionAndNeverTheRightOne(t *testing.T) {
	var got string
	for seed := range 3 {
		p := &puzzle{body: body{HintSeed: seed, Questions: []question{{Options: make([]string, 4), Answer: "C"}}}}
		hint, _ := p.Hint("", "")
		got += strings.TrimPrefix(hint.Step[0], "The answer is not ")[:1]
	}
	if got != "DAB" {
		t.Errorf("ruled out %s", got)
	}
}

func FuzzRead(f *testing.F) {
	f.Add("b; -1.50 ann and 甲", "A0")
	f.Fuzz(func(t *testing.T, text, move string) {
		p := pose(t, question{Options: []string{"x", "y"}, Answer: "A"}, question{Answer: "Ann, Old Tom"})
		if guess, err := p.Read(text); err == nil && strings.Count(guess.Guess, answerSeparator) != 1 {
			t.Errorf("%q reads as %q", text, guess)
		} else if err == nil {
			p.Judge(guess.Guess)
		}
		if marks := p.Mark("", move); marks != "" {
			t.Errorf("%q marked a puzzle that has no buttons", move)
		}
	})
}
