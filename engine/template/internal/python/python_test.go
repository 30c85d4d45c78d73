package python

import (
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

func newEnv(ctx context.Context) *Env {
	return New(ctx, rand.New(rand.NewPCG(1, 2)), 200_000)
}

// examples alternates an expression and what CPython prints for it.
func examples() []string {
	return strings.Split(strings.TrimSpace(string(must(os.ReadFile("testdata/expressions.txt")))), "\n")
}

func TestAgreesWithPython(t *testing.T) {
	lines := examples()
	for i := 0; i < len(lines); i += 2 {
		if v, err := newEnv(t.Context()).Eval(lines[i]); err != nil {
			t.Errorf("%s: %v", lines[i], err)
		} else if Str(v) != lines[i+1] {
			t.Errorf("%s\n got %s\nwant %s", lines[i], Str(v), lines[i+1])
		}
	}
}

func TestLimits(t *testing.T) {
	const shared = "reduce(lambda a, _: (a, a), range(60), 0)"
	for _, source := range []string{
		"[0]*10**9", "'a'*10**9", "9**9**9", "list(range(10**9))", "sum(range(10**12))",
		"itertools.permutations(range(20))", "reduce(lambda a, _: a+a, range(99), 'a')",
		"reduce(lambda a, _: a*a, range(99), 3)", "(lambda f: f(f))(lambda f: f(f))",
		"[0 for a in range(999) for b in range(999)]", "('a'*9999).replace('a', 'a'*9999)",
		"str(" + shared + ")", "{" + shared + "}", shared + "==" + shared,
		strings.Repeat("(", 9999), strings.Repeat("-", 9999), strings.Repeat("1+", 9999), strings.Repeat("f'{", 999),
	} {
		if _, err := newEnv(t.Context()).Eval(source); !errors.Is(err, ErrLimit) {
			t.Errorf("%.60s: got %v, want a limit", source, err)
		}
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	for source, want := range map[string]string{
		"open('x')": "name 'open'", "__import__('os')": "module os", "'a'.encode()": "str.encode", "math.tau": "tau",
		"(x := 1)": ":=", "1 +": "ends too soon", "[1][2]": "out of range", "f'{1:g}'": `"g"`, "{}['k']": "'k'",
	} {
		if _, err := newEnv(t.Context()).Eval(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", source, err, want)
		}
	}
}

func TestNamesAreLookedUpLate(t *testing.T) {
	env := newEnv(t.Context())
	env.Set("f", must(env.Eval("lambda n:\n  f(n-1) if n else base")))
	env.Set("base", starlark.String("x"))
	if got := must(env.Format("'{f(3)}'\n\"{\"}\" + ':'}{{")); got != "'x'\n\"}:{" {
		t.Errorf("got %q", got)
	}
}

func TestContextStopsARunningFormula(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	env := newEnv(ctx)
	env.define("cancel", "", func(tuple) value { cancel(); return starlark.None })
	if _, err := env.Eval("cancel(), [x for x in range(5000)]"); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

type symbol struct{ starlark.Value }

func (symbol) Bool() (bool, error) { return false, errors.ErrUnsupported }

func (symbol) CompareTo(op syntax.Token, _ value, _ starlark.Side) (value, error) {
	return symbol{starlark.String(op.String())}, nil
}

func TestSymbols(t *testing.T) {
	env := newEnv(t.Context())
	env.Set("x", symbol{starlark.String("x")})
	if got := must(env.Eval("1 <= x")); got != (symbol{starlark.String("<=")}) {
		t.Errorf("got %v", got)
	}
	for _, source := range []string{"not x", "x or 1", "1 < x < 2", "all([x])", "1 in [x]", "max(x, 1)"} {
		if _, err := env.Eval(source); !errors.Is(err, errors.ErrUnsupported) {
			t.Errorf("%s: got %v", source, err)
		}
	}
}

func FuzzEval(f *testing.F) {
	for _, line := range examples() {
		f.Add(line)
	}
	f.Fuzz(func(t *testing.T, source string) {
		_, textErr := newEnv(t.Context()).Format(source)
		_, err := newEnv(t.Context()).Eval(source)
		if err := errors.Join(err, textErr); err != nil && strings.Contains(err.Error(), "evaluated: runtime error") {
			t.Fatal(err)
		}
	})
}
