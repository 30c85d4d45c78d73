package instance

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"werewolf/engine/template/internal/spec"
)

// answerOf makes one draw, and returns its answer.
func answerOf(t *testing.T, source, formula string) (answer string, err error) {
	t.Helper()
	s, err := spec.Read("riddle.yaml", fmt.Appendf(nil, "%squeries:\n  q: {desc: What, ans_formula: %q, ans_assertion: true}\ndesc: A riddle.", source, formula), nil)
	if err != nil {
		t.Fatal(err)
	}
	result, err := Draw(t.Context(), s, rand.New(rand.NewPCG(1, 1)), false, nil)
	if err != nil {
		return "", err
	}
	return result.Questions[0].Answer, nil
}

func TestFloats(t *testing.T) {
	const symbols = `symbols:
  f: {source: ['range(2)'], type: float}
  i: {source: ['range(1)'], type: int}
`
	names := strings.NewReplacer("X", "f[0]", "Y", "f[1]", "N", "i[0]")
	for _, c := range []struct{ conditions, goal, answer, want string }{
		{"X + Y == 0.3, X - Y == 0.1", "", "[X, Y]", "[[0.2, 0.1]]"},
		{"X == 3 * 0.1, X == 0.3, Y == 1 / 3, 3 * Y == 1", "", "X", "[0.3]"},
		{"X == 100.1 - 100, 10 * X == 1, Y == 1234567.8912", "", "Y", "[1234567.8912]"},
		{"abs(X - 1) == 2.5", "", "X", "[-1.5, 3.5]"},
		{"X >= 0, X <= 1, N == 4 * X, N != 2", "", "X", "[0.0, 0.25, 0.75, 1.0]"},
		{"N * 0.4 < 1.2, N / 2.0 > 0.5", "", "N", "[2]"},
		{"X * If(X > 10, 0.8, 1) == 9", "", "X", "[9.0, 11.25]"},
		{"X >= 0, Y >= 0, X + 2 * Y <= 4, 3 * X + Y <= 6", "maximize X + Y", "[X, Y]", "[[1.6, 1.2]]"},
		{"X >= 0, N >= 0, X + 3 * N <= 2000000.5", "maximize X + 4 * N", "[N, X]", "[[666666, 2.5]]"},
		{"X >= 0, X <= 2, N >= 0, X + 3 * N >= 10", "minimize X + 4 * N", "[N, X]", "[[3, 1.0]]"},
		{"Or(And(X > 1, X < 2), X == 1)", "minimize X", "X", "[1.0]"},
		{"X > 1", "minimize X", "X", "strict comparison"},
		{"X > 1", "maximize X", "X", "without end"},
		{"X + Y <= 1, X >= 0, Y >= 0", "maximize X + Y", "X", "equally good"},
		{"X + Y == 1", "", "X", "f[0] has endless values"},
		{"X > 1, X <= 1", "", "X", "no solution"},
		{"X == 1", "", "Y", "f[1] is not part of this solution"},
		{"3 * X == 1", "", "X", "round the answer"},
		{"X * Y == 1", "", "X", "a product or power, with f[0], is nonlinear"},
		{"X * N == 1", "", "X", "is nonlinear"},
		{"X ** 2 == 4", "", "X", "(**) of a float is nonlinear"},
		{"1 / X == 4", "", "X", "a division by a symbol, with f[0], is nonlinear"},
		{"X % 2 == 1", "", "X", "a remainder, with f[0], is nonlinear"},
		{"X // 2 == 1", "", "X", "(//) of a float is nonlinear"},
		{"build_system(['(Cmp == (Mul (Sub (Var 1) (Const -1)) (Const 2)) (Const 5))'], f)['z3_expr']", "", "Y", "[1.5]"},
	} {
		t.Run(c.conditions, func(t *testing.T) {
			source := symbols + fmt.Sprintf("conditions:\n  c: {formula: %q}\n", "["+names.Replace(c.conditions)+"]")
			if direction, goal, ok := strings.Cut(c.goal, " "); ok {
				source += fmt.Sprintf("optimize: {type: %s, formula: %q}\n", direction, names.Replace(goal))
			}
			got, err := answerOf(t, source, "[get_value(m, "+names.Replace(c.answer)+") for m in _solutions]")
			if err != nil && !strings.Contains(err.Error(), c.want) {
				t.Errorf("got error %v, want %s", err, c.want)
			} else if err == nil && got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestFloatAnswersCanBeTyped(t *testing.T) {
	formula := "'{} {:.2f} {} {}'.format(0.1 + 0.2, -0.001, 0.3 - 0.1 - 0.2, 1 / 20000)"
	got, err := answerOf(t, "symbols:\n  f: {source: ['[0]'], type: real}\n", formula)
	if want := "0.3 0.00 0 0.00005"; got != want {
		t.Errorf("got %s and error %v, want %s", got, err, want)
	}
}
