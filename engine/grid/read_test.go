package grid

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"werewolf/engine"
	"werewolf/engine/internal/syntax/codeword"
)

const sample = `{"kind":"grid","clues":[{"pattern":["b1 ??","?? g2"]},{"pattern":["?? ?1 ??"],"negative":true}]}`

func TestReadMixedFile(t *testing.T) {
	file := "\uFEFF[" + sample + ",\r\n" + `{"statements":[[]],"clues":"a note"},
		{" Clues":[{"PATTERN":["  B1\t?? ","?? G2"],"negative":null},{"pattern":["?? ?1 ??"],"Negative":true,"note":1}]}]`
	var got []string
	for entry, err := range ReadPuzzles(strings.NewReader(file)) {
		if err != nil || (entry.Grid == nil) == (entry.Village == nil) {
			t.Fatal(entry, err)
		}
		data, _ := json.Marshal(entry.Grid)
		got = append(got, string(data))
	}
	if want := []string{sample, "null", sample}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestVillagesReadAsInTheEngine(t *testing.T) {
	const file = "\n{\"statements\":[[\"WOLF(1)\"],[]]}\n{\"statements\":[\n[],\n[\"WOLF(7)\"]]}\n{}\n{\"kind\":\"town\"}\n{\"kind\":\"village\",\"clues\":[]}\n{\"a\" 1}"
	var got, want []string
	for entry, err := range ReadPuzzles(strings.NewReader(file)) {
		if entry.Village == nil {
			entry.Village = new(engine.Puzzle)
		}
		got = append(got, fmt.Sprint(*entry.Village, err))
	}
	for p, err := range engine.ReadPuzzles(strings.NewReader(file)) {
		want = append(want, fmt.Sprint(p, err))
	}
	if len(want) != 6 || !reflect.DeepEqual(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

func TestReadErrorsNameThePlace(t *testing.T) {
	second := func(clue string) string { return "\n{\"clues\":[{\"pattern\":[\"r1\"]},\n" + clue + "]}" }
	for file, want := range map[string]string{
		second("{\"pattern\":[\"r1 ??\",\n\"?? x9\"]}"): `line 4: clue 2: row 2, cell 2: "x9" is not a charm`,
		second(`{"pattern":["r1 ??","??"]}`):            "line 3: clue 2: row 2, cell 2: the row is 1 wide",
		second(`{"pattern":["r1 ?? ?? ??"]}`):           "clue 2: row 1, cell 4: a row has at most 3",
		second(`{"pattern":["r1","??","??","??"]}`):     "clue 2: row 4, cell 1: a pattern has at most 3",
		second(`{"pattern":[" "]}`):                     "clue 2: row 1, cell 1: the row is empty",
		second(`{"pattern":[1]}`):                       "clue 2: row 1 is not a string",
		second(`{"pattern":"r1"}`):                      `clue 2: "pattern" is not a list`,
		second(`{"pattern":["r1"],"negative":"yes"}`):   `clue 2: "negative" is neither`,
		second(`{"pattern":["r1"],"Pattern":["r2"]}`):   `clue 2: "pattern" appears twice`,
		second(`"r1"`):                           "line 3: clue 2: no pattern",
		second(strings.Repeat(`{},`, 63) + `{}`): "65 clues are over the limit of 64",
		`{"kind":"Grid"}`:                        "line 1: a grid puzzle needs a list of clues",
		`{"kind":"gird","clues":[]}`:             `use "grid"`,
	} {
		var got error
		for _, got = range ReadPuzzles(strings.NewReader(file)) {
		}
		if got == nil || !strings.Contains(got.Error(), want) {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

func codeOf(t *testing.T, p Puzzle) string {
	clues, err := p.check()
	if err != nil {
		t.Fatal(err)
	}
	return encode(clues)
}

func TestCodesNeverChange(t *testing.T) {
	const golden = "G4DHABG1GAVS"
	for _, word := range []string{golden, " `" + strings.ToLower(golden) + "`.", strings.ReplaceAll(golden, "1", "l")} {
		p, err := ParseCode(word)
		if data, _ := json.Marshal(p); err != nil || string(data) != sample || codeOf(t, p) != golden {
			t.Errorf("%s: %s, %v", word, data, err)
		}
	}
	for i := range golden {
		for _, damaged := range []string{golden[:i], golden[:i] + "Z" + golden[i+1:]} {
			if _, err := ParseCode(damaged); err == nil && damaged != golden {
				t.Errorf("%s passed", damaged)
			}
		}
	}
	for i, want := range []string{
		"GF9H25GE33D46BGC8QF8P8GFG1GQDD", "G4GE2C4GF2G68H8HFN49H245H2AA287Q3H7",
		"G8QB82N3G394FG8G34562514G41GD98", "G3DA5HFH24G3AGBG3G4G4AG432GC69HKM0",
	} {
		if got := generated(t, difficulties()[i], 1).Code(); got != want {
			t.Errorf("%s: got %s, want %s", difficulties()[i], got, want)
		}
	}
}

func TestAnyPuzzleHasACode(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for count := range 65 {
		p := Puzzle{make([]Clue, count)}
		for i := range p.Clues {
			p.Clues[i] = randomClue(random, randomGrid(random))
		}
		if got, err := ParseCode(codeOf(t, p)); err != nil || !reflect.DeepEqual(got, p) {
			t.Fatalf("%v came back as %v, %v", p, got, err)
		}
	}
}

func FuzzReadPuzzles(f *testing.F) {
	f.Add(sample)
	f.Fuzz(func(t *testing.T, file string) {
		for entry, err := range ReadPuzzles(strings.NewReader(file)) {
			if err != nil || entry.Grid == nil {
				continue
			}
			var again Puzzle
			data, err := json.Marshal(entry.Grid)
			if err != nil || json.Unmarshal(data, &again) != nil || !reflect.DeepEqual(again, *entry.Grid) {
				t.Fatalf("%v came back as %v, %v", entry.Grid, again, err)
			}
		}
	})
}

func FuzzParseCode(f *testing.F) {
	f.Add("G4DHABG1GAVS")
	f.Fuzz(func(t *testing.T, word string) {
		if p, err := ParseCode(word); err == nil {
			if again, err := ParseCode(codeOf(t, p)); err != nil || !reflect.DeepEqual(again, p) {
				t.Fatalf("%v came back as %v, %v", p, again, err)
			}
		}
	})
}

// FuzzDecode gives any digits a right checksum, so that they reach the reader.
func FuzzDecode(f *testing.F) {
	f.Add([]byte{4, 13, 17, 10})
	f.Add([]byte{31, 0, 31})
	f.Fuzz(func(t *testing.T, data []byte) {
		var digits []int
		for _, b := range data {
			digits = append(digits, int(b%32))
		}
		word := codeword.Spell(codeLetter, digits)
		if clues, err := decode(word); err == nil && encode(clues) != word {
			t.Fatalf("%s came back as %s", word, encode(clues))
		}
	})
}
