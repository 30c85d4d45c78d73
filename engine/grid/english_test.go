package grid

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// reader works out whether a sentence is true of a grid, from its words alone.
type reader struct {
	t    *testing.T
	grid Solution
}

const nounPattern = `(?:red |green |blue )?(?:moon|key|star|charm)`

var (
	subjectPattern  = regexp.MustCompile(`^(the|a|no) (` + nounPattern + `) (in the .*? )?is (not )?(both |all at once )?(.*)$`)
	relationPattern = regexp.MustCompile(`^(.*) (?:the|a|another) (` + nounPattern + `)$`)
	diagonalPattern = regexp.MustCompile(`(rows? \w+) and`)
	listPattern     = regexp.MustCompile(`(?:,| and) (a|the|directly|one|two) `)
)

func split(list string) []string {
	list = diagonalPattern.ReplaceAllString(list, "$1 &")
	return strings.Split(listPattern.ReplaceAllString(list, "|$1 "), "|")
}

func (r reader) sentence(text string) bool {
	text = strings.ToLower(strings.TrimSuffix(text, "."))
	if word, ok := strings.CutSuffix(text, " arrangement fits this clue"); ok {
		return word == "any"
	}
	isFalse := func(claim string) bool { return !r.claim(claim) }
	if list, ok := strings.CutPrefix(text, "at least one of these is false: "); ok {
		return slices.ContainsFunc(strings.Split(list, "; "), isFalse)
	}
	if strings.Count(text, " is ") > 1 {
		return !slices.ContainsFunc(split(text), isFalse)
	}
	return r.claim(text)
}

func (r reader) claim(text string) bool {
	m := subjectPattern.FindStringSubmatch(text)
	if m == nil {
		r.t.Fatalf("cannot read %q", text)
	}
	predicates, denied := split(m[6]), m[1] == "no" || m[4] != ""
	if denied && len(predicates) > 1 && m[5] == "" || m[1] == "a" && denied {
		r.t.Fatalf("%q can be read in two ways", text)
	}
	if m[3] != "" {
		predicates = append(predicates, strings.TrimSpace(m[3]))
	}
	for cell := range 9 {
		if r.is(cell, m[2]) && !slices.ContainsFunc(predicates, func(p string) bool { return !r.predicate(cell, p) }) {
			return !denied
		}
	}
	return denied
}

func (r reader) is(cell int, noun string) bool {
	colour := []string{"", "red", "green", "blue"}[r.grid[cell].Colour]
	shape := []string{"", "moon", "key", "star"}[r.grid[cell].Shape]
	return noun == shape || noun == colour+" charm" || noun == colour+" "+shape
}

func (r reader) predicate(cell int, text string) bool {
	row, column := []string{"top", "middle", "bottom"}[cell/3], []string{"left", "middle", "right"}[cell%3]
	if place, ok := strings.CutPrefix(text, "in the "); ok {
		name := strings.Replace(row+" "+column, "middle middle", "centre", 1)
		if rows, ok := strings.CutSuffix(place, " row"); ok {
			place, name = rows, row
		} else if columns, ok := strings.CutSuffix(place, " column"); ok {
			place, name = columns, column
		}
		return slices.Contains(strings.Split(strings.ReplaceAll(place, " or ", ", "), ", "), name)
	}
	if text == "on the gate" {
		return true
	}
	m := relationPattern.FindStringSubmatch(text)
	if m == nil {
		r.t.Fatalf("cannot read %q", text)
	}
	y, x, distance := cell/3, cell%3, 0
	for word := range strings.FieldsSeq(m[1]) {
		switch word {
		case "directly", "one":
			distance = 1
		case "two":
			distance = 2
		case "above":
			y += distance
		case "below":
			y -= distance
		case "left":
			x += distance
		case "right":
			x -= distance
		}
	}
	return 0 <= y && y < 3 && 0 <= x && x < 3 && r.is(3*y+x, m[2])
}

func english(t *testing.T, c Clue) string {
	clues, err := Puzzle{[]Clue{c}}.check()
	if err != nil {
		t.Fatal(err)
	}
	return (&Verified{&proven{clues: clues}}).Clues()[0]
}

func TestEnglishSaysExactlyWhatThePatternSays(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for range 600 {
		source := randomGrid(random)
		c := randomClue(random, source)
		text := english(t, c)
		// Rolling the grid moves the match to every place, allowed or not.
		for roll := range 12 {
			s := randomGrid(random)
			for cell := 0; cell < 9 && roll < 9; cell++ {
				s[(cell/3+roll/3)%3*3+(cell+roll)%3] = source[cell]
			}
			if (reader{t, s}).sentence(text) != obeys(&s, c) {
				t.Fatalf("%v reads %q, which differs on %v", c, text, s)
			}
		}
	}
}

func TestEnglishExamples(t *testing.T) {
	for clue, want := range map[string]string{
		`{"pattern":["b1 ?2"]}`:                         "The blue moon is directly left of a key.",
		`{"pattern":["?? ?3 ??"],"negative":true}`:      "No star is in the middle column.",
		`{"pattern":["??","??","r?"]}`:                  "A red charm is in the bottom row.",
		`{"pattern":["?1 ?1","?? ??"],"negative":true}`: "No moon in the top or middle row is directly left of another moon.",
	} {
		var c Clue
		if err := c.UnmarshalJSON([]byte(clue)); err != nil || english(t, c) != want {
			t.Errorf("%s: %q, %v", clue, english(t, c), err)
		}
	}
}
