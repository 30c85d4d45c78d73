package sat

import (
	"testing"

	"pgregory.net/rapid"
)

// literals draws lists with repeats, opposites and constants in them.
func literals(vars []Lit, most int) *rapid.Generator[[]Lit] {
	choices := []Lit{}
	for _, v := range vars {
		choices = append(choices, v, v.Not())
	}
	return rapid.SliceOfN(rapid.SampledFrom(append(choices, True, False)), 0, most)
}

func countTrue(m Model, lits []Lit) int {
	n := 0
	for _, l := range lits {
		if m.Value(l) {
			n++
		}
	}
	return n
}

func TestGatesAreExact(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var c CNF
		vars := c.Vars(5)
		lits := literals(vars, 12).Draw(t, "lits")
		k := rapid.IntRange(-1, len(lits)+1).Draw(t, "k")
		counter := c.Counter(lits)
		gates := []Lit{
			c.And(lits...), c.Or(lits...), c.Odd(lits...),
			counter.AtLeast(k), counter.AtMost(k), counter.Exactly(k),
		}
		// With the gates among the chosen literals, a loose one adds models.
		models, err := c.Enumerate(t.Context(), append(vars, gates...), 100)
		if err != nil || len(models) != 32 {
			t.Fatalf("got %d models and error %v, want 32", len(models), err)
		}
		for _, m := range models {
			n := countTrue(m, lits)
			for i, want := range []bool{n == len(lits), n > 0, n%2 == 1, n >= k, n <= k, n == k} {
				if m.Value(gates[i]) != want {
					t.Fatalf("gate %d is %t with %d literals true", i, !want, n)
				}
			}
		}
	})
}

func TestExactlyOne(t *testing.T) {
	for n := range 15 {
		var c CNF
		vars := c.Vars(n)
		c.ExactlyOne(vars...)
		models, err := c.Enumerate(t.Context(), vars, 100)
		if err != nil || len(models) != n {
			t.Fatalf("one of %d: got %d models and error %v", n, len(models), err)
		}
		for _, m := range models {
			if got := countTrue(m, vars); got != 1 {
				t.Errorf("one of %d: %d are true", n, got)
			}
		}
	}
}
