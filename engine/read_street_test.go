package engine_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"werewolf/engine"
	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
)

const fiveHouses = "Villagers: Ann, Ben, Cy, Di, Eve\n"

func TestEveryStreetSentenceIsReadBack(t *testing.T) {
	names := []string{"Ann", "Charles", "J.R.", "Mary Ann", "🦊"}
	for _, f := range logic.Forms() {
		for houses := range logic.Set(1) << len(names) {
			for number := 0; f.IsStreet() && houses.Len() == f.Houses() && number < 4; number++ {
				s := logic.Street(f, houses, number)
				if s.CheckStreet(len(names)) != nil {
					continue
				}
				said, known := english.Voice{Names: names, Speaker: 1}, english.Voice{Names: names, Speaker: english.Narrator}
				text := fmt.Sprintf("Villagers: %s\nCharles: %s\nFact: %s", strings.Join(names, ", "), said.Sentence(s), known.Sentence(s))
				got, err := readAll(text)
				if err != nil || fmt.Sprint(got[0].Statements[1], got[0].Facts) != fmt.Sprintf("[%v] [%[1]v]", s) {
					t.Errorf("%v came back as %v, %v, from\n%s", s, got, err, text)
				}
			}
		}
	}
}

func TestTypedStreetSentences(t *testing.T) {
	for text, want := range map[string]string{
		"Neither of my neighbors is a werewolf":                        "NEIGHBOURS(2,count=0)",
		"both my neighbours are wolves":                                "NEIGHBOURS(2,count=2)",
		"Ben’s neighbours are both human.":                             "NEIGHBOURS(1,count=0)",
		"Exactly 1 of the neighbours of Di is human.":                  "NEIGHBOURS(3,count=1)",
		"At least one of Ben's neighbours is a werewolf.":              "NOT(NEIGHBOURS(1,count=0))",
		"At least one of my neighbours is human.":                      "NOT(NEIGHBOURS(2,count=2))",
		"No werewolf lives next door to me.":                           "NEIGHBOURS(2,count=0)",
		"Ben's a werewolf and Ben's neighbours are human.":             "AND(1,NEIGHBOURS(1,count=0))",
		"The nearest werewolf lives 2 doors away.":                     "NEAREST(2,doors=2)",
		"The closest werewolf is two houses away from me.":             "NEAREST(2,doors=2)",
		"The nearest werewolf to Ann lives one door from Ann.":         "NEAREST(0,doors=1)",
		"No werewolves live between me and Ann.":                       "BETWEEN(0,2,count=0)",
		"There are 2 werewolves between Ann and Eve.":                  "BETWEEN(0,4,count=2)",
		"Exactly two humans live between Ann and Eve.":                 "BETWEEN(0,4,count=1)",
		"A werewolf lives between Ann and Eve.":                        "NOT(BETWEEN(0,4,count=0))",
		"At most one werewolf lives between Ann and Eve.":              "OR(BETWEEN(0,4,count=0),BETWEEN(0,4,count=1))",
		"No werewolf lives between Ann and Di and Eve is human.":       "AND(HUMAN(4),BETWEEN(0,3,count=0))",
		"As many werewolves live after my house as before it.":         "AS_MANY(2)",
		"There are more werewolves after Ben than before Ben.":         "MORE_AFTER(1)",
		"Fewer werewolves live before me than after.":                  "MORE_AFTER(2)",
		"Fewer werewolves live after Di's house than before it.":       "MORE_BEFORE(3)",
		"No two werewolves are neighbors.":                             "APART()",
		"If Ann is human, two werewolves live next to each other.":     "IMP_NOT(0,ADJACENT())",
		"It is false that no werewolf lives next door to another wolf": "NOT(APART())",
	} {
		if got, err := readAll(fiveHouses + "Cy: " + text); err != nil || fmt.Sprint(got[0].Statements[2]) != "["+want+"]" {
			t.Errorf("%q gave %v, %v; want %s", text, got, err, want)
		}
	}
}

func TestWaysToWriteOneStreet(t *testing.T) {
	const (
		want    = "[{village classic [Ann Ben Cy] [[NEAREST(0,doors=2)] [] [NEIGHBOURS(1,count=1)]] []}]"
		ann     = "The nearest werewolf lives two doors from me."
		cy      = "Exactly one of Ben's neighbours is a werewolf."
		heading = "**Werewolf Daily #4** · Sun 20 Dec · easy · 3 villagers\n" +
			"Humans always tell the truth. Each werewolf who speaks says at least one false thing.\n"
		note = "The villagers live in a row, in houses 1 to 3.\n"
	)
	for name, text := range map[string]string{
		"post": heading + "**1 · Ann:** " + ann + "\n**2 · Ben** says nothing.\n**3 · Cy:** " + cy + "\n\n" + note,
		"board": heading + "1 · Ann · 🙂 human (known)\n" + ann + " ✅ true\n2 · Ben\nSays nothing.\n3 · Cy\n1. " + cy + "\n" + note +
			"Your first street? Tap Street lesson to try a tiny one, or just start.",
		"wide board":         heading + "🙂 1 · Ann " + ann + "\n❔ 2 · Ben Says nothing.\n🐺 3 · Cy (1) " + cy,
		"shuffled":           "House 3 · Cy\n  1. " + cy + "\nHouse 1 - Ann: " + ann + "\nBen (house 2) says nothing.",
		"houses over a list": "Villagers: Cy, Ben, Ann\n3 · Cy: " + cy + "\n1 · Ann: " + ann + "\n2 · Ben is silent.",
		"numbered list":      "Villagers: 2 · Ben, 1 · Ann, 3 · Cy\nCy: " + cy + "\nAnn: " + ann,
		"list":               "Villagers: Ann, Ben, Cy\n3 · Cy: " + cy + "\nAnn: " + ann,
		"speakers":           "Ann: " + ann + "\nBen says nothing.\nCy: " + cy,
		"JSON":               `{"villagers":["Ann","Ben","Cy"],"statements":[["` + ann + `"],[],["neighbours(Ben,count=1)"]]}`,
	} {
		if got, err := readAll(text); err != nil || fmt.Sprint(got) != want {
			t.Errorf("%s gave %v, %v", name, got, err)
		}
	}
}

func TestAStreetInquestsPost(t *testing.T) {
	const post = "Werewolf Practice #1 · medium · inquest · street · 3 villagers\n\nSnow fell. The seer has cleared Ben.\n" +
		"The inquest calls the whole street.\nHumans always tell the truth. Each werewolf who speaks says at least one false thing.\n\n" +
		"1 · Ann\n2 · Ben testifies: Both of my neighbours are human.\n3 · Cy\n\n" +
		"The villagers live in a row, in houses 1 to 3.\n\nProve a villager's role.\n"
	held, err := readAll(`{"kind":"inquest","facts":["HUMAN(1)"],"statements":[["APART()"],["NEIGHBOURS(1,count=0)"],[]]}`)
	if err != nil {
		t.Fatal(err)
	}
	v, err := engine.Verify(t.Context(), held[0])
	if err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]string{
		post:                      "[{village classic [Ann Ben Cy] [[] [NEIGHBOURS(1,count=0)] []] [HUMAN(1)]}]",
		post + "Code " + v.Code(): "[{inquest classic [Ann Ben Cy] [[APART()] [NEIGHBOURS(1,count=0)] []] [HUMAN(1)]}]",
	} {
		if got, err := readAll(text); err != nil || fmt.Sprint(got) != want {
			t.Errorf("got %v, %v, from\n%s", got, err, text)
		}
	}
}

func TestStreetRefusals(t *testing.T) {
	const apart = "No two werewolves are neighbours.\n"
	for _, c := range [][2]string{
		{fiveHouses + "Ann: Both of my neighbours are human.", "only one neighbour; name that neighbour"},
		{fiveHouses + "Cy: My neighbour is a werewolf.", "which neighbour"},
		{fiveHouses + "Cy: One of my neighbours is a werewolf.", `say "exactly" or "at least"`},
		{fiveHouses + "Cy: More werewolves live on my left than on my right.", "which way one faces"},
		{fiveHouses + "Cy: My right-hand neighbour is human.", "which way one faces"},
		{fiveHouses + "Cy: The nearest werewolf lives next door to Ben.", "whom the werewolf is nearest to"},
		{fiveHouses + "Cy: I am human.\nFact: The nearest werewolf lives next door.", "whom the werewolf is nearest to"},
		{fiveHouses + "Cy: No werewolf lives between Cy and me.", "one villager twice"},
		{fiveHouses + "Cy: More werewolves live before Ben's house than after Di's house.", "cannot read"},
		{fiveHouses + "Cy: The nearest werewolf to Di sleeps next door.", `form is "The nearest werewolf to Ben lives next door."`},
		{"Ann: Both of Cy's neighbours are human.\nBen: I am human.", `"Cy" is only spoken of`},
		{"Ann: " + apart + "Ben: Cy is human.", `"Cy" is only spoken of`},
		{"1 · Ann: " + apart + "3 · Cy: I am human.", `line 2: "Cy" has house 3, but is villager 2 of 2`},
		{"1 · Ann: " + apart + "1 · Cy: I am human.", "no gap or repeat"},
		{"0 · Ann: " + apart + "1 · Cy: I am human.", "number every house from 1"},
		{"1 · Ann: " + apart + "2 · Ann: I am human.", "has house 1 already"},
		{fiveHouses + "2 · Cy: " + apart, "is villager 3 of 5"},
		{"The villagers live in a row, in houses 1 to 3.\n1 · Ann: " + apart + "2 · Ben: I am human.", "3 villagers, but its text has 2"},
		{"Werewolf Daily #1 · 2 villagers\nThe villagers live in a row, in houses 1 to 3.\nAnn: " + apart, "make them agree"},
		{"Werewolf Daily #1 · inquest · 2 villagers\n1 · Ann\n" + apart, "board leaves testimonies out"},
		{"1 · Ann · 🙂 human\n" + apart + "2 · Ben · not heard yet", "board leaves testimonies out"},
	} {
		if _, err := readAll(c[0]); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%q gave %v; want %q", c[0], err, c[1])
		}
	}
}

func TestGeneratedStreetsAreReadBack(t *testing.T) {
	codeLine := regexp.MustCompile(`(?m)^Code: .*$`)
	for _, kind := range []engine.Kind{engine.Village, engine.Inquest} {
		for seed := range uint64(10) {
			v, err := engine.Generate(t.Context(), engine.Config{Kind: kind, Clues: engine.CluesStreet}, seed)
			if err != nil {
				t.Fatal(err)
			}
			saved, _ := v.MarshalJSON()
			text, markdown := v.Text(), v.Markdown()
			wordsAlone := func(page string) string { return codeLine.ReplaceAllString(page, "") }
			for _, file := range []string{string(saved), v.Code(), text, markdown, wordsAlone(text), wordsAlone(markdown)} {
				if got, err := readAll(file); err != nil || fmt.Sprint(got) != fmt.Sprint([]engine.Puzzle{v.Puzzle()}) {
					t.Fatalf("got %v, %v, from\n%s", got, err, file)
				}
			}
		}
	}
}
