//go:build !race

package template_test

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"werewolf/engine/template"
)

// A reader finds every answer that a puzzle's English allows, by brute force.
type reader func(t *testing.T, text string) []string

func TestSlowShippedPuzzlesHaveTheOneAnswerThatTheirEnglishAllows(t *testing.T) {
	const seeds = 60
	readers := map[string]reader{
		"cellar": readCellar, "gossip": readGossip, "market": readMarket, "seating": readSeating, "whodunit": readWhodunit,
	}
	if got := len(template.Builtin()); got != len(readers) {
		t.Fatalf("%d templates are shipped, want %d", got, len(readers))
	}
	for _, shipped := range template.Builtin() {
		t.Run(shipped.Name(), func(t *testing.T) {
			if warnings := shipped.Warnings(); len(warnings) > 0 {
				t.Error(warnings)
			}
			texts, answers := map[string]bool{}, map[string]int{}
			for seed := range uint64(seeds) {
				puzzle, err := shipped.Generate(t.Context(), seed)
				if err != nil {
					t.Fatalf("seed %d: %v", seed, err)
				}
				text, questions := puzzle.Text(), puzzle.Questions()
				if len(questions) != 1 || utf8.RuneCountInString(text) >= 1200 {
					t.Fatalf("seed %d: want one question and under 1,200 characters:\n%s", seed, text)
				}
				if got := readers[shipped.Name()](t, text); !slices.Equal(got, []string{questions[0].Answer}) {
					t.Fatalf("seed %d: the text allows %q, but the answer is %q:\n%s", seed, got, questions[0].Answer, text)
				}
				texts[text] = true
				answers[questions[0].Answer]++
			}
			if len(texts) < seeds {
				t.Errorf("only %d of %d puzzles differ", len(texts), seeds)
			}
			for answer, times := range answers {
				if times > seeds*45/100 {
					t.Errorf("%q answers %d of %d puzzles", answer, times, seeds)
				}
			}
		})
	}
}

func BenchmarkShipped(b *testing.B) {
	for _, shipped := range template.Builtin() {
		b.Run(shipped.Name(), func(b *testing.B) {
			for seed := uint64(0); b.Loop(); seed++ {
				if _, err := shipped.Generate(b.Context(), seed); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// phrases returns the groups of every match.
func phrases(pattern, text string) (groups [][]string) {
	for _, match := range regexp.MustCompile(`(?m)`+pattern).FindAllStringSubmatch(text, -1) {
		groups = append(groups, match[1:])
	}
	return groups
}

func phrase(t *testing.T, pattern, text string) []string {
	t.Helper()
	found := phrases(pattern, text)
	if len(found) != 1 {
		t.Fatalf("want one match for %q in:\n%s", pattern, text)
	}
	return found[0]
}

// lastWords reads "Barber Bob, Elder Edith and Judge Jack" as first names.
func lastWords(list string) (words []string) {
	for _, found := range phrases(`(\w+)(?:,| and |$)`, list) {
		words = append(words, found[0])
	}
	return words
}

func numeral(digits string) int {
	n, _ := strconv.Atoi(digits) // The patterns match only digits.
	return n
}

// meanings gives each sentence pattern its truth in a world W, given the pattern's groups.
type meanings[W any] map[string]func(world W, words []string) bool

// read fails on a sentence with no meaning, or with two.
func (m meanings[W]) read(t *testing.T, sentences [][]string) (clues []func(W) bool) {
	t.Helper()
	for i, sentence := range sentences {
		for pattern, meaning := range m {
			for _, words := range phrases("^"+pattern+`\.$`, sentence[len(sentence)-1]) {
				clues = append(clues, func(world W) bool { return meaning(world, words) })
			}
		}
		if len(clues) != i+1 {
			t.Fatalf("%q does not have exactly one reading", sentence)
		}
	}
	return clues
}

func allHold[W any](clues []func(W) bool, world W) bool {
	return !slices.ContainsFunc(clues, func(clue func(W) bool) bool { return !clue(world) })
}

const bulleted = `^• (.*)$`

func readWhodunit(t *testing.T, text string) (answers []string) {
	type crime struct{ thief, lookout string }
	guilty := func(c crime, name string) bool { return name == c.thief || name == c.lookout }
	phrase(t, `(Those two lie\. The other three tell the truth\.)`, text)
	speeches := phrases(`^\w+ (\w+): “(.*)”$`, text)
	claims := meanings[crime]{
		`The thief is (\w+) or (\w+)`:             func(c crime, w []string) bool { return slices.Contains(w, c.thief) },
		`The lookout was (\w+) or (\w+)`:          func(c crime, w []string) bool { return slices.Contains(w, c.lookout) },
		`Exactly one of (\w+) and (\w+) is lying`: func(c crime, w []string) bool { return guilty(c, w[0]) != guilty(c, w[1]) },
		`(\w+) is lying`:                          func(c crime, w []string) bool { return guilty(c, w[0]) },
	}.read(t, speeches)
	for _, thief := range speeches {
		for _, lookout := range speeches {
			c := crime{thief[0], lookout[0]}
			fits := c.thief != c.lookout
			for i, speech := range speeches {
				fits = fits && claims[i](c) != guilty(c, speech[0])
			}
			if fits {
				answers = append(answers, c.thief+" > "+c.lookout)
			}
		}
	}
	return answers
}

func everyOrder(names []string) (orders [][]string) {
	if len(names) == 0 {
		return [][]string{nil}
	}
	for _, rest := range everyOrder(names[1:]) {
		for i := range len(rest) + 1 {
			orders = append(orders, slices.Insert(slices.Clone(rest), i, names[0]))
		}
	}
	return orders
}

func readSeating(t *testing.T, text string) []string {
	lead := func(row, w []string) int { return slices.Index(row, w[1]) - slices.Index(row, w[0]) }
	between := func(n int) func(row, w []string) bool {
		return func(row, w []string) bool { return max(lead(row, w), -lead(row, w)) == n+1 }
	}
	clues := meanings[[]string]{
		`Nobody sits between (\w+) and (\w+)`:               between(0),
		`Exactly one villager sits between (\w+) and (\w+)`: between(1),
		`Exactly two villagers sit between (\w+) and (\w+)`: between(2),
		`(\w+) sits somewhere ahead of (\w+)`:               func(row, w []string) bool { return lead(row, w) > 0 },
		`(\w+) sits somewhere behind (\w+)`:                 func(row, w []string) bool { return lead(row, w) < 0 },
		`(\w+) sits either first or last`:                   func(row, w []string) bool { return row[0] == w[0] || row[4] == w[0] },
		`(\w+) sits neither first nor last`:                 func(row, w []string) bool { return slices.Contains(row[1:4], w[0]) },
	}.read(t, phrases(bulleted, text))
	rows := everyOrder(lastWords(phrase(t, `single file: (.*)\.$`, text)[0]))
	allowedBy := func(clues []func([]string) bool) (answers []string) {
		for _, row := range rows {
			if allHold(clues, row) {
				answers = append(answers, strings.Join(row, " > "))
			}
		}
		return answers
	}
	for spared := range clues {
		if len(allowedBy(slices.Delete(slices.Clone(clues), spared, spared+1))) == 1 {
			t.Errorf("clue %d is not needed:\n%s", spared+1, text)
		}
	}
	return allowedBy(clues)
}

func readGossip(t *testing.T, text string) (answers []string) {
	type night map[string]string
	const place = `(out|at home)`
	sentences := meanings[night]{
		`If (\w+) was ` + place + `, then (\w+) was ` + place: func(n night, w []string) bool { return n[w[0]] != w[1] || n[w[2]] == w[3] },
		`At least one of (\w+) and (\w+) was ` + place:        func(n night, w []string) bool { return n[w[0]] == w[2] || n[w[1]] == w[2] },
		`Exactly one of (\w+) and (\w+) was out`:              func(n night, w []string) bool { return n[w[0]] != n[w[1]] },
		`(\w+) and (\w+) were both out or both at home`:       func(n night, w []string) bool { return n[w[0]] == n[w[1]] },
		`(\w+) was ` + place:                                  func(n night, w []string) bool { return n[w[0]] == w[1] },
	}
	names := lastWords(phrase(t, `^(.*) were each either out or at home`, text)[0])
	options := phrases(`^([A-D])[.)] (.*)$`, text)
	mustBeTrue := func(clues []func(night) bool, claim func(night) bool) bool {
		for bits := range 1 << len(names) {
			n := night{}
			for i, name := range names {
				n[name] = []string{"at home", "out"}[bits>>i&1]
			}
			if allHold(clues, n) && !claim(n) {
				return false
			}
		}
		return true
	}
	clues := sentences.read(t, phrases(bulleted, text))
	for i, claim := range sentences.read(t, options) {
		if !mustBeTrue(clues, claim) {
			continue
		}
		answers = append(answers, options[i][0])
		for spared := range clues {
			if mustBeTrue(slices.Delete(slices.Clone(clues), spared, spared+1), claim) {
				t.Errorf("rumour %d is not needed:\n%s", spared+1, text)
			}
		}
	}
	return answers
}

func readMarket(t *testing.T, text string) (answers []string) {
	limit := numeral(phrase(t, `can carry at most (\d+) lb`, text)[0])
	bundles := phrases(`^• (\w+): (\d+) lb, (\d+) coins$`, text)
	if len(bundles) != 6 || strings.Contains(text, " 1 coins") {
		t.Fatalf("want six bundles, in good grammar:\n%s", text)
	}
	best := 0
	for bits := range 1 << len(bundles) {
		var load []string
		weight, coins := 0, 0
		for i, bundle := range bundles {
			if bits>>i&1 == 1 {
				load, weight, coins = append(load, bundle[0]), weight+numeral(bundle[1]), coins+numeral(bundle[2])
			}
		}
		if weight > limit || coins < best {
			continue
		}
		if coins > best {
			best, answers = coins, nil
		}
		answers = append(answers, strings.Join(load, ", "))
	}
	return answers
}

// readCellar assumes no bound that the text does not give: a cask may be empty, or hold everything.
func readCellar(t *testing.T, text string) (answers []string) {
	drinks := lastWords(phrase(t, `one cask each of (.*)\.$`, text)[0])
	type casks [4]int
	in := func(c casks, drink string) int { return c[slices.Index(drinks, drink)] }
	clues := meanings[casks]{
		`The four casks hold (\d+) gallons in all`: func(c casks, w []string) bool {
			return c[0]+c[1]+c[2]+c[3] == numeral(w[0])
		},
		`There is twice as much (\w+) as (\w+)`:       func(c casks, w []string) bool { return in(c, w[0]) == 2*in(c, w[1]) },
		`There is three times as much (\w+) as (\w+)`: func(c casks, w []string) bool { return in(c, w[0]) == 3*in(c, w[1]) },
		`The (\w+) and the (\w+) come to (\d+) gallons`: func(c casks, w []string) bool {
			return in(c, w[0])+in(c, w[1]) == numeral(w[2])
		},
		`There is 1 gallon more (\w+) than (\w+)`: func(c casks, w []string) bool { return in(c, w[0])-in(c, w[1]) == 1 },
		`There are ([2-9]|\d\d) gallons more (\w+) than (\w+)`: func(c casks, w []string) bool {
			return in(c, w[1])-in(c, w[2]) == numeral(w[0])
		},
	}.read(t, phrases(bulleted, text))
	total := numeral(phrase(t, `(\d+) gallons in all`, text)[0])
	asked := phrase(t, `How many gallons of (\w+) are there\?`, text)[0]
	for a := range total + 1 {
		for b := range total + 1 - a {
			for c := range total + 1 - a - b {
				if filled := (casks{a, b, c, total - a - b - c}); allHold(clues, filled) {
					answers = append(answers, fmt.Sprint(in(filled, asked)))
				}
			}
		}
	}
	return answers
}
