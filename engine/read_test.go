package engine_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"werewolf/engine"
)

func TestReadFillsInDefaults(t *testing.T) {
	p := read(t, `{"note":{"kind":1},"Variant":"Half Truth","statements":[["xor(1, 0)"],null]}`)
	got, err := json.Marshal(p)
	want := `{"kind":"village","variant":"half-truth","villagers":["Alchemist Alice","Barber Bob"],` +
		`"statements":[["XOR(0,1)"],[]],"facts":[]}`
	if err != nil || string(got) != want {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestReadErrors(t *testing.T) {
	for file, want := range map[string]string{
		"{\"villagers\":[\"A\",\"B\"],\n\"statements\":[[],\n[\"WOLF(0)\",\n\"XOR(0)\"]]}": `line 4: villager 1 ("B"), ` +
			`second statement: "XOR(0)" at character 6`,

		"\n{\"statements\":[\n[\"WOLF(1)\"]]}":                 "line 3: villager 0, first statement: WOLF(1) names villager 1, but the last villager is 0",
		"{\"statements\":[[]],\n\"facts\":[\"WOLF(1)\"]}":      "line 2: first fact:",
		`{"statements":["WOLF(0)"]}`:                           "put even one statement in brackets",
		`{"statements":[[0]]}`:                                 "write it in quotes",
		`{"statements":[[]],"statements":[[]]}`:                "appears twice",
		`{"statments":[[]]}`:                                   `no "statements"`,
		`{"kind":"town","statements":[[]]}`:                    "use village, accusations or inquest",
		`{"variant":3,"statements":[[]]}`:                      "use classic, half-truth or shill",
		`{"kind":"accusations","variant":"shill"}`:             "always classic",
		`{"kind":"accusations","statements":[["NOT(0)"]]}`:     "use only WOLF and HUMAN",
		`{"villagers":2,"statements":[[],[]]}`:                 "not a list of names",
		`{"villagers":["A"],"statements":[[],[]]}`:             "give each villager one name",
		`{"villagers":["A"," a"],"statements":[[],[]]}`:        "rename one",
		`{"villagers":[" "],"statements":[[]]}`:                "empty name",
		`{"villagers":["A\u001b[2J"],"statements":[[]]}`:       "control character",
		`{"statements":[` + strings.Repeat("[],", 64) + `[]]}`: "at most 64",

		`{"statements":[[` + strings.Repeat(`"OR(0,0)",`, 7000) + `"WOLF(0)"]]}`: "more than 20000 parts",
	} {
		var errs []error
		for _, err := range engine.ReadPuzzles(strings.NewReader(file + `{"statements":[[]]}`)) {
			errs = append(errs, err)
		}
		if len(errs) != 2 || errs[0] == nil || !strings.Contains(errs[0].Error(), want) || errs[1] != nil {
			t.Errorf("%.60s gave %v; want %q, and then a puzzle", file, errs, want)
		}
	}
}

func FuzzReadPuzzles(f *testing.F) {
	f.Add(accusations)
	f.Add("Variant: shill\nAnn: (1) If Ben is a knave, then so am I. (2) Of Cy and me, at most one is human.\nBen\n1. (We are all alike) or Cy isn't human.\nFact: The seer has cleared Cy.")
	f.Add("Werewolf Daily #1 · inquest · 2 villagers\nThe inquest calls A and B.\nA testifies: B would say that there is a knave among us.\nCode WQX0KYWP3YK0E8")
	f.Add("2 · B: Both of my neighbours are human.\nHouse 1 · A\n1. The nearest werewolf to B lives next door.\nC (house 3): No wolf is between A and me.")
	f.Add("```json\n" + `{"villagers":["A","B"],"statements":[["AND(A,B,1)"],["A is human"]]}` + "\n```")
	f.Add(`[{"variant":"shill","facts":["W0 or W1"],"statements":[["count_odd(scope=all)"],[]]}]`)
	f.Fuzz(func(t *testing.T, file string) {
		for p, err := range engine.ReadPuzzles(strings.NewReader(file)) {
			if err != nil {
				if !strings.HasPrefix(err.Error(), "line ") {
					t.Fatalf("no line in %q", err)
				}
				continue
			}
			saved, err := json.Marshal(p)
			if err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(p, read(t, string(saved))); diff != "" {
				t.Fatal(diff)
			}
		}
	})
}
