package engine_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"werewolf/engine"
	"werewolf/engine/internal/enginetest/logictest"
	"werewolf/engine/internal/english/page"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/syntax/code"
	"werewolf/engine/internal/syntax/parse"
)

func TestMain(m *testing.M) { logictest.RunSeeded(m) }

func readAll(text string) (puzzles []engine.Puzzle, err error) {
	for p, err := range engine.ReadPuzzles(strings.NewReader(text)) {
		if err != nil {
			return nil, err
		}
		puzzles = append(puzzles, p)
	}
	return puzzles, nil
}

// sameMeaning compares two lists of statements in every world of a village of n.
func sameMeaning(got []engine.Statement, want []logic.Statement, n int) bool {
	return slices.EqualFunc(got, want, func(g engine.Statement, w logic.Statement) bool {
		s, err := parse.Statement(g.String())
		for wolves := range logic.Set(1) << n {
			if err != nil || s.Eval(wolves) != w.Eval(wolves) {
				return false
			}
		}
		return true
	})
}

func TestPrintedVillagesAreReadBack(t *testing.T) {
	custom := []string{"A", "B", "Zoë", "Mary Ann", "Mary", "Dr. Who", "O'Brien", "Jean-Luc", "李雷", "Дмитрий", "محمد", "देवी", "🦊",
		"x_y", "bob", "Knight Kate", "Tom & Jerry", "R2-D2", "@here", "[Bot]", "Will", "J.R.", "Nobody", "Wolf", "Ann (the elder)", "7"}
	codeLine := regexp.MustCompile(`(?m)^Code: .*$`)
	rapid.Check(t, func(t *rapid.T) {
		p := logictest.Puzzle(7).Draw(t, "puzzle")
		n := p.Villagers()
		p.Statements[0] = append(p.Statements[0], logictest.Statement(n, 4).Draw(t, "deep"))
		kind := rapid.SampledFrom([]engine.Kind{engine.Village, engine.Village, engine.Accusations, engine.Inquest}).Draw(t, "kind")
		switch kind {
		case engine.Inquest:
			p.Variant, p.Inquest, p.Facts = logic.Classic, true, []logic.Statement{logic.IsHuman(n - 1)}
		case engine.Accusations:
			p.Variant = logic.Classic
			for speaker, said := range p.Statements {
				p.Statements[speaker] = slices.DeleteFunc(said, func(s logic.Statement) bool { return !s.Form().IsAtom() })
			}
		}
		names := engine.DefaultNames(n)
		if rapid.Bool().Draw(t, "custom") {
			names = rapid.Permutation(custom).Draw(t, "names")[:n]
		}
		printed := page.Village(p, names, logic.Solution{Wolves: 1, Shill: logic.NoShill})
		printed.Code = code.Encode(code.Puzzle{Puzzle: p, Accusations: kind == engine.Accusations})
		printed.Proof.Steps = [][]page.Sentence{{{Text: "Suppose Ann is human."}, {Text: "So: Ben is a werewolf.", Depth: 1}}}
		for _, whole := range []string{printed.Text(), printed.Markdown()} {
			// Without its code, the words alone must do. They do not tell accusations from a village.
			withoutCode, _, _ := strings.Cut(whole, "Difficulty:")
			text := whole + "\n* * *\n" + codeLine.ReplaceAllString(whole, "") + "\n" + withoutCode
			puzzles, err := readAll(text)
			if err != nil || len(puzzles) != 3 {
				t.Fatalf("%d puzzles, %v, from\n%s", len(puzzles), err, whole)
			}
			for i, got := range puzzles {
				sameCast := slices.Equal(got.Villagers, names)
				same := sameCast && string(got.Variant) == p.Variant.String() && sameMeaning(got.Facts, p.Facts, n) &&
					(got.Kind == kind || i > 0 && kind == engine.Accusations) &&
					slices.EqualFunc(got.Statements, p.Statements, func(g []engine.Statement, w []logic.Statement) bool {
						return sameMeaning(g, w, n)
					})
				if !same {
					t.Fatalf("copy %d gave %v from\n%s", i, got, whole)
				}
			}
		}
	})
}

func TestClassicPuzzles(t *testing.T) {
	for text, want := range map[string]string{
		"A: At least one of us is a knave.\nB says nothing.":                                                                     "B",
		`There are two people, A and B. A says, "Either I am a knave or B is a knight." What are A and B?`:                       "",
		"You meet A and B.\nA says: “We are both knaves.”":                                                                       "A",
		"A says: All of us are knaves.\nB says: Exactly one of us is a knight.\nC is silent.":                                    "A C",
		"Puzzle 1:\nAn island is inhabited only by knights and knaves.\nStatements:\nA: I am a knave and B is too.":              "A",
		"A: I am a knave, but B isn't.":                                                                                          "A B",
		"A: If I'm a knight, then so is B":                                                                                       "",
		"A: B is a knave.\nB: A and C are of the same type.\nC: A is a knight.":                                                  "A C",
		"A: B would say that C is a knave.\nB: A and I are different.\nC: B is a liar.":                                          "none",
		"Knights always tell the truth, and knaves always lie.\nA: I am a knave. B is a knave.":                                  "none",
		"You meet two inhabitants: Zoey and Mel. Zoey tells you that Mel is a knave. Mel says, “Neither Zoey nor I are knaves.”": "Mel",
		"Ann: Ben is a werewolf. Cy and I are both human.\nBen: Ann is a truth-teller if and only if Cy is a liar.":              "Ann|Ben|Ann Ben Cy",
		"ann: ben or i is a werewolf, but not both\nFact: there is exactly one werewolf among ann and ben":                       "ben",
	} {
		puzzles, err := readAll(text)
		if err != nil || len(puzzles) != 1 {
			t.Errorf("%q gave %v, %v", text, puzzles, err)
			continue
		}
		p := puzzles[0]
		parseAll := func(statements []engine.Statement) (list []logic.Statement) {
			for _, s := range statements {
				claim, _ := parse.Statement(s.String())
				list = append(list, claim)
			}
			return list
		}
		read := logic.Puzzle{Facts: parseAll(p.Facts)}
		for _, said := range p.Statements {
			read.Statements = append(read.Statements, parseAll(said))
		}
		var found []string
		for _, s := range logictest.Solutions(read) {
			var knaves []string
			for v := range s.Wolves.All() {
				knaves = append(knaves, p.Villagers[v])
			}
			found = append(found, strings.Join(knaves, " "))
		}
		if found == nil {
			found = []string{"none"}
		}
		if got := strings.Join(found, "|"); got != want {
			t.Errorf("%q has the knaves %q, want %q", text, got, want)
		}
	}
}

func TestWaysToWriteOnePuzzle(t *testing.T) {
	const (
		want    = "{village shill [Ann Ben Cy] [[WOLF(1) OR(1,2)] [HUMAN(0)] []] [WOLF(2)]}"
		heading = "**Werewolf Daily #4** · Sun 20 Dec · easy · shill · 3 villagers\n"
		rule    = "**The twist:** Each werewolf who speaks says at least one false thing, and so does exactly one human, the shill. All other humans always tell the truth.\n"
		seer    = "The seer has unmasked Cy as a werewolf."
		either  = "At least one of Ben and Cy is a werewolf."
		object  = `{"statements":[["WOLF(ben)","OR(Cy, 'Ben')"],["Ann is a knight"],[]],` +
			`"facts":["Cy is a werewolf."],"variant":"shill","villagers":["Ann","Ben","Cy"]}`
	)
	for name, text := range map[string]string{
		"post": "Werewolf\nAPP\n — Today at 9:00 AM\n" + heading + "Last time: 3 solvers · 🏆 top: Ann (10)\n:fire: Community streak: 3\n\nA howl woke Fernmoor at midnight. *" + seer + "*\n" + rule +
			"\n*Ann:* (1) Ben is a werewolf. (2) " + either + "\n*Ben (Villager 2):* Ann is human.\n*Cy* says nothing.\n\nA silent villager may be human or a werewolf.\n\n" +
			"Tap *Play*, or type `/werewolf accuse`, all the werewolves, then `shill:` and one more name.\n✅ 2 solvers so far (edited)\nPlay\nHow to play\n",
		"board": "[9:00 AM] Werewolf: " + heading + rule + "Known for certain: " + seer +
			"\n\nAnn · 🙂 human · ⚠️ clash\n1\\. Ben is a werewolf. ❌ false\n2\\. " + either +
			" ✅ true\nBen · :wolf: werewolf\n1. Ann is human.\nCy\nSays nothing.\n" +
			"Tap a name to mark it: ❔ unknown → 🙂 human\n⚠️ Clash: there is only one shill.\n3 accusations left · worth 10 points\n🙂 Ann\n",
		"wide board": heading + strings.TrimSpace(rule) + " " + seer + "\n🙂 Ann Clash! (1) Ben is a werewolf. ✗ (2) " + either + "\n❔ Ben Ann is human.\n🐺 Cy Says nothing.\n",
		"typed":      "Variant: shill\r\n> - Ann says: Ben is a werewolf. At least one of Ben and\r\nCy is a werewolf.\r\n> - Ben: Ann's a truth teller\r\nFact: Cy is a liar",
		"unlisted":   rule + "Known facts\n" + seer + "\nAnn\nBen is a werewolf.\n" + either + "\nBen:\nAnn is human.",
		"JSON":       object,
		"fenced":     "Here it is:\n```json\n" + object + "\n```\nEnjoy!",
	} {
		if got, err := readAll(text); err != nil || fmt.Sprint(got) != "["+want+"]" {
			t.Errorf("%s gave %v, %v", name, got, err)
		}
	}
}

func TestEditedTextOutranksItsCode(t *testing.T) {
	held := code.Encode(code.Puzzle{Puzzle: logic.Puzzle{Statements: [][]logic.Statement{{logic.IsWolf(0)}}}})
	got, err := readAll("Ann: I am human.\nCode: " + held + "\n\n" + strings.ToLower(held))
	if want := "[{village classic [Ann] [[HUMAN(0)]] []} {village classic [Alchemist Alice] [[WOLF(0)]] []}]"; err != nil || fmt.Sprint(got) != want {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestEnglishRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"Werewolf Daily #1 · easy · 3 villagers\nZero is an even number.\nA: I am human.": "has 3 villagers, but its text has 1",
		"Werewolf Daily #1 · easy · grid\nClue 1. A moon is in the top row.":              "a grid cannot be read",

		"Ann: Ben is human.\nBen: Ann is probably a werewolf.": `line 2: cannot read "Ann is probably a werewolf." at "probably"; ` +
			`the nearest form is "Ann is a werewolf."`,
		"Ann: Bem is human.\nBen: Ann is human.":                      `line 1: "Bem" is nearly "Ben"`,
		"Villagers: Ann, Ben\nAnn: Cy is human.":                      `line 2: cannot read "Cy is human.": no villager is called "Cy"`,
		"A: B is human and C is human or I am human.":                 "two readings",
		"A: It is false that B is human and C is human.":              "two readings",
		"A: One of us is a knave.\nB: A is a knave.":                  `say "exactly" or "at least"`,
		"A: At least one of us is a knave.":                           "nobody else is named",
		"A: We are both knaves. B and C are alike.":                   "speaks of 2 villagers, but there are 3",
		"A: He is a knave.":                                           `unclear who "he" is`,
		"A: B and I are knaves.\nI: A is a knave.":                    "rename the villager",
		"Variant: shill\nA: B is lying.":                              "name the role",
		"A: B is a knave.\n\nThere is exactly one knave.":             "line 3: nobody says",
		"Werewolves sometimes tell the truth.\nA: B is human.":        "line 1: \"Werewolves sometimes tell the truth.\" is no rule",
		"Variant: shill\nVariant: classic\nA: B is human.":            "line 2: this is the rule of the classic variant",
		"Which is true?\nA. Iris was out.\n\nAnswer: A":               "a template's puzzle",
		"A: B is human.\nNote: B is a knave.":                         "line 2: nobody says",
		"hello":                                                       "line 1: nobody speaks",
		"\nWMKSW8EQP0QHWBDED0MZR1PK9DGR":                              "line 2: that puzzle code is mistyped",
		"A: B is human.\nZo\xeb: A is human.":                         "line 2: the text is in an unknown encoding",
		"A: " + strings.Repeat("(", 5000):                             "nests too deep",
		`{"villagers":["Ann","Ben"],"statements":[["WOLF(Bem)"],[]]}`: `did you mean "Ben"?`,
		`{"statements":[["I am human. Bob is human."],[]]}`:           "not one sentence",
	} {
		if _, err := readAll(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.70q gave %v; want %q", text, err, want)
		}
	}
}
