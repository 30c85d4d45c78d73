package python

import (
	"errors"
	"os"
	"strings"
	"testing"

	"go.starlark.net/starlark"
)

func importResult(env *Env, source string) (value, error) {
	f, err := CompileFile("f.py", source)
	if err != nil {
		return nil, err
	}
	return env.Import(f, "result")
}

func TestFileAgreesWithPython(t *testing.T) {
	source := string(must(os.ReadFile("testdata/statements.py")))
	for _, saved := range []string{source, "\ufeff" + strings.ReplaceAll(strings.TrimSpace(source), "\n", "\r\n")} {
		if v, err := importResult(New(t.Context(), nil, DefaultSteps), saved); v != starlark.String("done") {
			t.Errorf("got %v, %v", v, err)
		}
	}
}

func TestFileErrorsNameTheLine(t *testing.T) {
	for source, want := range map[string]string{
		"\nimport os":                   "f.py:2: the module os is not supported",
		"from math import tau":          "f.py:1: math.tau is not supported",
		"class A:\n  pass":              "f.py:1: class is not supported",
		"def f():\n  global x":          "f.py:2: global is not supported",
		"try:\n  pass\nexcept:\n  pass": "f.py:1: try is not supported",
		"for x in []: pass\nelse: pass": "f.py:2: else after a loop",
		"a, *b = 1, 2":                  "f.py:1: a starred target",
		"math.pi = 3":                   "f.py:1: this assignment is not supported",
		"if 1:\n    x = 1\n  y = 2":     "f.py:3: invalid syntax: the indentation",
		"x = 1\ny = (2,\n":              "f.py:2: invalid syntax: a bracket is left open",
		"'''\n\n'''\nbreak":             "f.py:4: invalid syntax: break not in a loop",
		"x = [\n]\nx[0] = 1":            "f.py:3: index 0 is out of range",
		"def f():\n\n  open('x')\nf()":  "f.py:3: name 'open' is not defined",
		"raise ValueError('too few')":   "f.py:1: ValueError: too few",
		"x = 'caf\xe9'":                 "f.py:1: the text is not UTF-8",
		"assert 1 > 2":                  "f.py:1: AssertionError",
		"result = drawn":                "f.py:1: name 'drawn' is not defined",
		"if 0: result = 1":              "f.py ends without defining result",
	} {
		env := newEnv(t.Context())
		env.Set("drawn", starlark.True)
		if _, err := importResult(env, source); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", source, err, want)
		}
	}
}

func TestFileLimits(t *testing.T) {
	for _, source := range []string{
		"while True: pass", "for i in range(10**12): pass", "def f(): f()\nf()", "x = [0]\nfor i in x: x.append(i)",
		"x = [0]\nwhile 1: x += x", "x = 'a'\nwhile 1: x *= 2", "x = 3\nwhile 1: x **= 2", "x = [0]\nwhile 1: x[:0] = x",
		"x = 0\nfor i in range(60): x = x, x\nd = {}\nd[x] = 1",
	} {
		if _, err := importResult(newEnv(t.Context()), source); !errors.Is(err, ErrLimit) || !strings.HasPrefix(err.Error(), "f.py:") {
			t.Errorf("%q: got %v, want a limit and its line", source, err)
		}
	}
}

func FuzzFile(f *testing.F) {
	f.Add(string(must(os.ReadFile("testdata/statements.py"))))
	f.Add("def f(a, b=1):\n  a[0] += b\n  return a\nresult = f([1])")
	f.Fuzz(func(t *testing.T, source string) {
		if _, err := importResult(newEnv(t.Context()), source); err != nil && strings.Contains(err.Error(), "evaluated: runtime error") {
			t.Fatal(err)
		}
	})
}
