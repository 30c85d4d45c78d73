package engine_test

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"werewolf/engine"
	"werewolf/engine/internal/logic"
)

// knavesOf gives the solutions of each puzzle in a text, such as "Ann Ben|Cy".
func knavesOf(t *testing.T, text string) (answers []string, err error) {
	puzzles, err := readAll(text)
	for _, p := range puzzles {
		solutions, err := engine.Solve(t.Context(), p, engine.SolveOptions{Method: engine.MethodTable, Max: 99})
		if err != nil {
			return nil, err
		}
		var found []string
		for _, s := range solutions {
			var knaves []string
			for _, v := range s.Wolves {
				knaves = append(knaves, p.Villagers[v])
			}
			found = append(found, strings.Join(slices.Sorted(slices.Values(knaves)), " "))
		}
		answers = append(answers, strings.Join(slices.Sorted(slices.Values(found)), "|"))
	}
	return answers, err
}

// Each text has Ann say that Ben is a knave, and Ben that both are knights.
func TestEachWayOfSpeaking(t *testing.T) {
	const ann, ben = "Ben is a knave", "Ann and I are both knights"
	for _, text := range []string{
		`Ann also says that %s. Then Ben adds: %s.`,
		`Ann says "%s" and Ben says "%s."`,
		`What are Ann and Ben if Ann says “%s” and Ben says “%s”?`,
		"Ann tells you that `%s'.  Ben claims, `%s.'",
		`According to Ann, "%s". As Ben put it, "%s". So who is a knight and who is a knave?`,
		`In Ann's words: "%s". In a statement by Ben: "%s".`,
		`"%s," Ann declared. "%s" - Ben. Now, who is a knave? (Format your answer like: "Ann is a knight/knave")`,
		`"%s," said Ann. Ben was heard saying, "%s".`,
		`Knaves always lie. You meet two people: Ann and Ben. Ann expressed that %s. Ben asserted: "%s".`,
		"**Ann:** %s.\\\n**Ben:** %s.",
		"Exercise 2. Ann says \"%s\"; Ben says \"%s\".",
	} {
		if got, err := knavesOf(t, fmt.Sprintf(text, ann, ben)); err != nil || !slices.Equal(got, []string{"Ben"}) {
			t.Errorf("%q gave %q, %v", text, got, err)
		}
	}
}

func TestPuzzlesAsOthersFrameThem(t *testing.T) {
	const pair = "%[1]s says that %[2]s is a knave. %[2]s says, \"We are both knights.\""
	first, second := fmt.Sprintf(pair, "Ann", "Ben"), fmt.Sprintf(pair, "Cy", "Di")
	for text, want := range map[string]string{
		"You meet two people: Ann and Ben. " + first + " You meet two people: Cy and Di. " + second: "Ben, Di",
		"## Puzzle A\n" + first + "\n## Puzzle B\n" + first:                                         "Ben, Ben",
		"Ann: Ben is a knave.\nBen: Ann is a knave.\nFact 1: Ann is human.":                         "Ben",
		"Ann: Ben is a knave.\nBen: We are all knights.\n\nCy: Ann is a knave.\nDi: Cy is a knave.": "Ben Cy",

		`A says "All of us are knaves." B says "Exactly one of us is a knight." What are A, B and C?`:           "A C",
		`A says "All of us are knaves." B says "Exactly one of us is a knight." Determine what A, B and C are.`: "A C",
		`A says "We are both knaves." Which of A and B is a knave?`:                                             "A",
		"Prof. Oak says that James is a knave.\nIn James' words: We are both knights.":                          "James",
		`What are A and B if A says "We are both knaves"?`:                                                      "A",
		"old tom: First Mate is a knave.\nFirst Mate: old tom and I are knights.":                               "First Mate",
		"Mary: Mary Jane is a knave.\nMary Jane: Mary and I are knights.":                                       "Mary Jane",
		"You meet the cook and the smith.\nThe cook: The smith is a knave.\nThe smith: We are both knights.":    "the smith",

		"An island is inhabited only by heroes and egoists. Heroes always tell the truth, and egoists always lie. " +
			"You meet 2 inhabitants: Hero, and Ben. Hero said that Ben is an egoist. Ben said that Hero and I are both heroes.": "Ben",
		"Sages always tell the truth; fools always lie.\nSage: Ben is a Fool.\nBen: Sage and I are both Sages.":   "Ben",
		"Spies always lie, while elves only tell the truth.\nAnn: Ben is a spy.\nBen: I am an elf and so is Ann.": "Ben",

		"You arrive at a village with the following villagers:\n\n  1. Miller Ann\n  2. Baker Ben\n  3. Cook Cy\n\n" +
			"Each villager is either a Human (always tells the truth),\na Werewolf (at least one thing they say is wrong),\n" +
			"or a shill (not a werewolf, but at least one thing they say is wrong).\nThere is exactly one shill among the non-werewolves.\n\n" +
			"The villagers make the following statements:\n\nBaker Ben says:\n  1. Miller Ann and Cook Cy are both werewolves, or neither is.\n\n" +
			"Miller Ann says:\n  1. An odd number of werewolves among Baker Ben and Cook Cy.\n====\nCan you determine who is a werewolf?": "|Baker Ben Cook Cy|Cook Cy|Miller Ann",
	} {
		got, err := knavesOf(t, text)
		if err != nil || strings.Join(got, ", ") != want {
			t.Errorf("%q gave %q, %v; want %q", text, got, err, want)
		}
	}
}

// Ann speaks, in a village of Ann, Ben, Cy and Di.
func TestWhatSentencesMean(t *testing.T) {
	type world struct {
		ann, ben, cy, di bool
		wolves           int
	}
	for _, c := range []struct {
		text  string
		means func(w world) bool
	}{
		{"Ben is a werewolf unless Cy is human.", func(w world) bool { return w.ben || !w.cy }},
		{"Unless Ben is human, Cy is human.", func(w world) bool { return !w.ben || !w.cy }},
		{"Only Ben is a werewolf.", func(w world) bool { return w.ben && w.wolves == 1 }},
		{"Ben and I are the only humans.", func(w world) bool { return !w.ben && !w.ann && w.wolves == 2 }},
		{"The only werewolf is Cy.", func(w world) bool { return w.cy && w.wolves == 1 }},
		{"Not both Ben and Cy are werewolves.", func(w world) bool { return !w.ben || !w.cy }},
		{"Two or more of us are werewolves.", func(w world) bool { return w.wolves >= 2 }},
		{"There are one or fewer humans.", func(w world) bool { return w.wolves >= 3 }},
		{"Most of us are human.", func(w world) bool { return w.wolves <= 1 }},
		{"There are more werewolves than humans.", func(w world) bool { return w.wolves >= 3 }},
		{"There are as many humans as werewolves.", func(w world) bool { return w.wolves == 2 }},
		{"If Ben is a werewolf, then he and Cy are the same.", func(w world) bool { return !w.ben || w.cy }},
		{"Ben or Cy is not a werewolf.", func(w world) bool { return !w.ben || !w.cy }},
		{"Exactly one of us is not human.", func(w world) bool { return w.wolves == 1 }},
		{"Ben is not a werewolf and neither is Cy.", func(w world) bool { return !w.ben && !w.cy }},
		{"Exactly one of Ben or Cy is a werewolf.", func(w world) bool { return w.ben != w.cy }},
		{"Ben is a werewolf and the rest are human.", func(w world) bool { return w.ben && w.wolves == 1 }},
		{"Ben is a werewolf. Nobody else is a werewolf.", func(w world) bool { return w.ben && w.wolves == 1 }},
		{"Ben is a werewolf.\nAnn: The others are human.", func(w world) bool { return w.ben && w.wolves == 1 }},
		{"Ben is a knave. Cy is a knave. The rest are human.", func(w world) bool { return w.ben && w.cy && w.wolves == 2 }},
		{`Ben would say ("I am the same as Cy").`, func(w world) bool { return !w.cy }},
		{"Ben and I are human, and the others are werewolves.", func(w world) bool { return !w.ann && !w.ben && w.wolves == 2 }},
		{"The others are all werewolves.", func(w world) bool { return w.ben && w.cy && w.di }},
		{`Ben would say "I am the same as Cy."`, func(w world) bool { return !w.cy }},
		{"Ben would say that I am a knave.", func(w world) bool { return w.ben != w.ann }},
		{"Only a knave would say that Ben is a knave.", func(w world) bool { return !w.ben }},
		{"Both I am a knight and Ben is a knave.", func(w world) bool { return !w.ann && w.ben }},
		{"I know that Ben is a knave and that I am a knight.", func(w world) bool { return !w.ann && w.ben }},
		{"Ben and Cy are both werewolves, or neither is.", func(w world) bool { return w.ben == w.cy }},
		{"If Ben is human, then Cy is human and Di is a liar.", func(w world) bool { return w.ben || !w.cy && w.di }},
		{"An odd number of werewolves among Ben, Cy, and Di.", func(w world) bool { return w.ben != w.cy != w.di }},
		{"At least one of the following is true: that Ben is a knave or that I am a knave.", func(w world) bool { return w.ben || w.ann }},
	} {
		text, means := c.text, c.means
		puzzles, err := readAll("Villagers: Ann, Ben, Cy, Di\nAnn: " + text)
		if err != nil {
			t.Errorf("%q: %v", text, err)
			continue
		}
		for wolves := range logic.Set(16) {
			roles, holds := make([]engine.Role, 4), true
			for v := range roles {
				roles[v] = map[bool]engine.Role{false: engine.RoleHuman, true: engine.RoleWolf}[wolves.Has(v)]
			}
			for _, s := range puzzles[0].Statements[0] {
				isTrue, _ := s.Eval(roles)
				holds = holds && isTrue
			}
			if holds != means(world{wolves.Has(0), wolves.Has(1), wolves.Has(2), wolves.Has(3), wolves.Len()}) {
				t.Errorf("%q is read as %v, which is %t of %v", text, puzzles[0].Statements[0], holds, wolves.Slice())
				break
			}
		}
	}
}

func TestWhatCouldBeMisreadIsRefusedWithItsCause(t *testing.T) {
	const cast, talk = "Villagers: Ann, Ben, Cy, Di\nAnn: ", "Ann: Ben is a knave.\nBen: Ann is a knave.\n"
	cases := map[string]string{
		cast + "If Ben is human then Cy is human, but Di is a knave.": `"(If Ben is human then Cy is human), but Di is a knave" and ` +
			`"If Ben is human then (Cy is human, but Di is a knave)"`,
		cast + "The others are human and Ben is a werewolf.":              "name them first",
		talk + "Knave: Ben is human.":                                     "does not look like a name",
		cast + "If Ben is human, Cy is human, and Di is human.":           "two readings",
		cast + "If Ben is human then Cy is human iff Di is human.":        "two readings",
		cast + "Ben is human and Cy is human or Di is human.":             `"Ben is human and (Cy is human or Di is human)"`,
		cast + "Ben is human and the others are werewolves.":              "Cy and Di, or Ann, Cy and Di",
		cast + "Ben is a knave, and at least one of the others is a liar": "Cy and Di, or Ann, Cy and Di",
		cast + "Ben, Cy is a werewolf.":                                   "two readings",
		cast + "All of us are not knaves.":                                "two readings",
		cast + "If Ben or Cy is human then he is a knave.":                `who "he" is`,

		cast + "Cy is human.\nBen: Di is human.\nAnn: She is a knave.": `who "she" is`,
		cast + "Exactly one of us is a knave and the rest are human.":  "after a count",
		cast + "Someone is a knave and everyone else is human.":        "after a count",
		cast + "Ben or Cy is a knave and the other is human.":          "two readings",
		cast + `Ben would say "Cy is a knave. I am a knight."`:         "several sentences",
		cast + "Ben would say, I am a knight.":                         "cannot read",

		talk + "\n" + talk: "line 4: a second puzzle",
		talk + "\nCy: Di is a knave.\nDi: Cy is a knave.":                                   "line 4: a second puzzle",
		`Ann whispered, "Ben is a knave."`:                                                  `"whispered" is no way of speaking`,
		`Ben says that Ann is a knave. Ann swore that I lie and Ben is a knave.`:            `"swore" is no way`,
		`"Ben is a knave," Ann hissed.`:                                                     `"hissed" is no way`,
		"You meet three people: Ann and Ben.\n" + talk:                                      "has 3 villagers",
		"You meet Ann and Ben.\n" + talk + "Variant: shill\nYou meet Ann and Ben.\n" + talk: "a second puzzle starts here",

		cast + "If Ben is human then Cy is human and Di is human, but I am human.": "two readings",
		"Knaves always lie, and spies can do either.\n" + talk:                     "a third role",
		"Ann says that Ben is a knight and she is a knave.":                        "may be the speaker",
		`Ann says "Ben is a knave." Cy is a knight. Ben says "Cy is a knave."`:     "unclear who says",
		`Ann says "Ben is a knave", but Ann is a knave.`:                           "unclear who says",
		"Ann says that Ben is a knave. There is exactly one knave.":                "unclear who says",
		"Ann: Ben is a knave. According to Cy, Ben is a knight.":                   "cannot read",
		strings.Repeat(`A says "B is a knave" and B says "A is a knave".`+"\n", 2): "line 2: a second puzzle",
	}
	for _, speaker := range []string{
		"She says that", "Ann again:", "Ann (to Ben):", "Ann and Ben:", "Ann and Ben both said", "Nobody says that", "Seer:", "Assume:",
		"Constraint:", "We know:", "Fcat:", "Meanwhile Ann says", "Cy whispered:",
		"The Seer:", "Extra Clue:", "PS:", "Additionally:", "Legend says that", "Ann/Ben:", "Suddenly Cy says",
		"A knave says that", "The Werewolf says that",
	} {
		cases[talk+speaker+" Ben is a knave."] = "does not look like a name"
	}
	for text, want := range cases {
		if _, err := readAll(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v; want %q", text, err, want)
		}
	}
}

func TestAStrayWordOrLineGivesTheSameAnswerOrARefusal(t *testing.T) {
	puzzles := []string{
		"Ann: Ben is a werewolf .\nBen: Ann and Cy are both human .\nCy: Exactly one of us is a werewolf .",
		"Knaves always lie.\nAnn says that Ben is a knave .\nAnn says that Ben and Cy are the same .\nBen says that Ann is a knave .\n" +
			"Cy says that Ben is a knight .",
		`You meet three people: Ann , Ben and Cy . Ann stated, " Ben is a knave ". " At least two of us are knights ," Ben declared. ` +
			`According to Cy, " Ann is a knave if and only if Ben is a knight ".`,
	}
	words := strings.Fields("also then again banana Meanwhile She He They Fact 1 2: whispered really Seer (sic) — Note: and Question said")
	lines := []string{
		"Good luck!", "Note: take your time", "Exercise 2", "She says that Ben is a knave.", "Seer: Ben is human.",
		"Ann again: Cy is human.",
		"Source: a book", "Hint: start with Ann", "You meet two people: Di and Ed.", "Ann and Ben: Cy is human.", "Solved by 3 people", "Fact",
	}
	rapid.Check(t, func(r *rapid.T) {
		text := rapid.SampledFrom(puzzles).Draw(r, "puzzle")
		want, err := knavesOf(t, text)
		if err != nil {
			r.Fatal(err)
		}
		stray, places := rapid.SampledFrom(words).Draw(r, "word")+" ", `^|[ \n]`
		if rapid.Bool().Draw(r, "line") {
			stray, places = rapid.SampledFrom(lines).Draw(r, "line")+"\n", `^|\n`
		}
		at := rapid.SampledFrom(regexp.MustCompile(places).FindAllStringIndex(text+"\n", -1)).Draw(r, "place")[1]
		changed := (text + "\n")[:at] + stray + (text + "\n")[at:]
		got, err := knavesOf(t, changed)
		// A heading between two speakers rightly makes two puzzles, and a word beside a name becomes part of it.
		same := len(got) == 1 && strings.Join(slices.DeleteFunc(slices.Sorted(strings.FieldsSeq(got[0])), func(word string) bool {
			return slices.Contains(words, word)
		}), " ") == want[0]
		if err == nil && !same && (stray != "Exercise 2\n" || len(got) != 2) {
			r.Fatalf("%q gave %q, and not %q", changed, got, want)
		}
	})
}

func TestTheReadmesPuzzlesAreReadAsTheyStand(t *testing.T) {
	readme, err := os.ReadFile("../README.md")
	if err != nil {
		t.Fatal(err)
	}
	samples := regexp.MustCompile("(?m)(?:^>.*\n)+|^```text\n(?s:.*?)```").FindAllString(string(readme), -1)
	codes := regexp.MustCompile(`werewolf solve (W\w+)`).FindAllStringSubmatch(string(readme), -1)
	if len(samples) != 3 || len(codes) != 2 {
		t.Fatalf("found %d samples and %d codes", len(samples), len(codes))
	}
	for i, sample := range samples {
		want := []string{"Dorothy Edith"}
		if i < len(codes) {
			want, _ = knavesOf(t, codes[i][1])
		}
		got, err := knavesOf(t, sample)
		if err != nil || len(got) != 1 || strings.Contains(got[0], "|") || !hasEachWord(want[0], got[0]) {
			t.Errorf("sample %d gave %q, %v; want %q", i+1, got, err, want)
		}
	}
}

// hasEachWord compares short names with those of a code, which have a title each.
func hasEachWord(full, short string) bool {
	names := strings.Fields(short)
	missing := slices.ContainsFunc(names, func(name string) bool { return !strings.Contains(full, name) })
	return !missing && (full == short || len(strings.Fields(full)) == 2*len(names))
}
