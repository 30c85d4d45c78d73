package template_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"werewolf/engine/template"
)

// ages has three solutions: (1, 2), (1, 3) and (2, 3).
const ages = `variables:
  names: {formula: "['Ann', 'Bob']"}
symbols:
  age: {source: [names], type: int, desc: "{_names}'s age"}
conditions:
  young: {formula: "[And(a >= 1, a <= 3) for a in age]"}
  elder: {formula: "age['Ann'] < age['Bob']", desc: Bob is older.}
`

func asking(answer string) string {
	return fmt.Sprintf("queries:\n  q:\n    desc: What?\n    ans_formula: %q\n    ans_assertion: true\ndesc: A riddle. {q}\n", answer)
}

func mustParse(t *testing.T, source string) *template.Template {
	t.Helper()
	parsed, err := template.Parse("riddle.yaml", []byte(source))
	if err != nil {
		t.Fatal(err)
	}
	return parsed
}

func mustGenerate(t *testing.T, parsed *template.Template, seed uint64) *template.Puzzle {
	t.Helper()
	puzzle, err := parsed.Generate(t.Context(), seed)
	if err != nil {
		t.Fatal(err)
	}
	return puzzle
}

func TestAttributes(t *testing.T) {
	const flags = "symbols:\n  s: {source: ['range(3)'], type: bool}\n"
	const colours = "symbols:\n  c: {source: ['range(2)'], type: enum, values: [\"red\", \"blue\"]}\n"
	derived := func(keys string) string { return "symbols:\n  d: {formula: 'True', desc: '{_sym}', " + keys + "}\n" }
	drawn := func(keys string) string { return "conditions:\n  c: {formula: 'True', " + keys + "}\n" }
	for _, c := range []struct{ name, source, answer, want string }{
		{"custom_operator", `custom_operator: {twice: "lambda x: 2 * x"}` + "\n", "twice(4)", "8"},
		{"variables", "variables:\n  a: {type: int, domain: [3, 3]}\n  b: {type: int, domain: '[max(a, 1), a]'}\n  c: {type: enum, domain: ['x']}\n  d: {type: bool, domain: [true]}\n", "[a, b, c, d]", "[3, 3, 'x', True]"},
		{"solutions", ages, "[get_value(m, age) for m in _solutions]", "[[1, 2], [1, 3], [2, 3]]"},
		{"reading", ages, "[get_desc(age['Bob']), get_p(list(age), 'names'), conditions]", `["Bob's age", ['Ann', 'Bob'], 'Bob is older.']`},
		{"arithmetic", ages, "get_value(_solutions[2], [age['Bob'] / 2, -age['Bob'] % 2, 7 - age['Ann'] ** 2, abs(-age['Ann']), 2 < age['Bob']])", "[1, 1, 3, 2, True]"},
		{"make_expr", ages, "get_value(_solutions[0], [make_expr(op, *age) for op in ['lt', '>=', 'neq', 'add', 'sub', 'mul']])", "[True, False, True, 3, -1, 2]"},
		{"to_unique", "", "to_unique([[1], [True], [2], [1]])", "[[1], [2]]"},
		{"a free bool counts", flags, "len(_solutions)", "8"},
		{"connectives", flags, "[sum(m.evaluate(f) for m in _solutions) for f in [And(s), Or(s), Not(s[0]), Xor(s[0], s[1]), Implies(s[0], s[1]), If(s[0], s[1], False), Sum(s) == 2]]", "[1, 7, 4, 4, 6, 2, 3]"},
		{"counting", flags, "[sum(m.evaluate(And(gen_event_count_condition(s, r, 1))) for m in _solutions) for r in ['most', 'least', 'equal', 'distinct']]", "[4, 7, 3, 0]"},
		{"counting groups", flags + "conditions:\n  c: {formula: \"gen_multi_event_count_condition([[s[0], s[1]], [s[2]]], 'wc', [0, 2])\"}\n",
			"get_p(get_TF_events_for_each_solution(s, _solutions, True), 'range(3)')", "[[1, 2], [0, 2]]"},
		{"enum", colours + "conditions:\n  a: {formula: \"[Distinct(c), c[0] != 'red']\"}\n", "get_value(_solutions, c)", "['blue', 'red']"},
		{"attr and two sources", "symbols:\n  p: {source: ['range(2)', \"'x'\"], attr: [a, b], type: [bool, int]}\nconditions:\n  c: {formula: \"p.get('a') + [p[(i, 'x')].get('b') == i for i in range(2)]\"}\n", "get_value(_solutions, p.get('b'))", "[0, 1]"},
		{"permutations", derived("source: ['range(2)'], amount: [2], domain: 2"), "sorted(get_desc(d))", "['[[0, 1]]', '[[1, 0]]']"},
		{"combinations with duplicates", derived("source: ['range(2)'], amount: [2], order: [false], duplicate: [true], domain: 3"), "sorted(get_data(d))", "[[[0, 0]], [[0, 1]], [[1, 1]]]"},
		{"domain_cond", derived("source: ['[7]'], domain: 2, domain_cond: false"), "get_desc(d)", "['[7]', '[7]']"},
		{"dim_cond", derived("source: ['range(2)', 'range(2)'], dim: 2, dim_cond: [[0], [1]]"),
			"[sorted(x[i][0] for x in get_data(d[0])) for i in range(2)]", "[[0, 1], [0, 1]]"},
		{"dim constraint", derived("source: ['range(4)'], dim: 2, custom_cond: [{scope: dim, fields: [0], constraint: 'lambda l: l[0][0][0] - l[1][0][0] == 3'}]"), "get_desc(d)", "[['[3]', '[0]']]"},
		{"templates", "symbols:\n  d:\n    total: 3\n    templates:\n    - {source: ['range(9)'], domain: '[1, 1]', formula: 'True', desc: 'a{_index}'}\n    - {source: ['range(9)'], formula: 'True', desc: 'b{_index}'}\n", "[get_desc(x) for x in d]", "['a0', 'b1', 'b2']"},
		{"dynamic condition", drawn("source: ['[5]'], domain: '[2, 2]', domain_cond: false, desc: '{_index}{_sym[0]}{_ind[0]};'"), "[c.desc, c.domain, c.data]", "['050;150;', 2, [[[5]], [[5]]]]"},
		{"distinct fields", drawn("source: ['range(3)', 'range(9)'], domain: 3, custom_cond: [{scope: domain, fields: [0]}]"), "sorted(x[0][0] for x in c.data)", "[0, 1, 2]"},
		{"domain constraint", drawn("source: ['range(4)'], domain: 2, custom_cond: [{scope: domain, fields: [0], constraint: 'lambda l: l[0][0][0][0] + l[1][0][0][0] == 5'}]"), "sorted(c.data)", "[[[2]], [[3]]]"},
		{"calc_solution", ages + "calc_solution: false\nmax_solution: 1\n", "4", "4"},
		{"post_generation", ages + "post_generation:\n  post_gen_vars: {total: 'sum(get_value(_sol, age))'}\n  post_gen_conditions:\n    p: {formula: Sum(age) == total, desc: Sum}\n",
			"[sum(get_value(_solutions, age)) == total, post_gen_conditions]", "[True, 'Sum;']"},
		{"maximize", ages + "optimize: {type: maximize, formula: Sum(age)}\n", "[_value, get_value(_solutions, age)]", "[5, [2, 3]]"},
		{"minimize", ages + "optimize: {type: minimize, formula: Sum(age)}\n", "_value", "3"},
		{"aliases", "variables:\n  a: &v {type: int, domain: [1, 1]}\n  b: *v\n  c: {<<: *v, domain: [2, 2]}\n", "[a, b, c]", "[1, 1, 2]"},
	} {
		t.Run(c.name, func(t *testing.T) {
			parsed := mustParse(t, c.source+asking(c.answer))
			for seed := range uint64(5) {
				if got := mustGenerate(t, parsed, seed).Questions()[0].Answer; got != c.want {
					t.Fatalf("seed %d: got %s, want %s", seed, got, c.want)
				}
			}
		})
	}
}

func TestAnswerText(t *testing.T) {
	for text, want := range map[string]string{
		"str(_ans + 1)": "5", "{_ans} hens": "4 hens", "{_ans}": "4", "'{:.1f}'.format(_ans)": "4.0",
		"Nobody": "Nobody", "no one": "no one",
	} {
		parsed := mustParse(t, fmt.Sprintf("queries:\n  q: {desc: Eh, ans_formula: 4, ans_text: %q}\ndesc: Hm", text))
		if got := mustGenerate(t, parsed, 1).Questions()[0].Answer; got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestMultipleChoice(t *testing.T) {
	const options = `source: ['range(6)'], opt_text: '{_opt[0][0]}', opt_formula: "get_value(_model, age['Bob']) >= _opt[0][0]"`
	for keys, right := range map[string]string{
		options + ", cond: all":                     "012",
		options + ", cond: any":                     "0123",
		options + ", cond: all, select_type: false": "345",
		"templates: [{" + options + ", cond: all}, {" + options + ", cond: all}]": "012",
	} {
		parsed := mustParse(t, ages+"queries:\n  q: {desc: Which, opt_num: 3, "+keys+"}\ndesc: No question here.")
		var letters [3]int
		for seed := range uint64(150) {
			puzzle := mustGenerate(t, parsed, seed)
			q := puzzle.Questions()[0]
			letters[q.Answer[0]-'A']++
			for i, option := range q.Options {
				letter := string(rune('A' + i))
				if strings.Contains(right, option) != (letter == q.Answer) || slices.Index(q.Options, option) != i ||
					!strings.Contains(puzzle.Text(), "\n"+letter+". "+option) {
					t.Fatalf("%s, seed %d: answer %s to\n%s", keys, seed, q.Answer, puzzle.Text())
				}
			}
		}
		if slices.Min(letters[:]) < 30 {
			t.Errorf("%s: the answers stand at %v", keys, letters)
		}
	}
}

func TestRefusals(t *testing.T) {
	condition := func(formula string) string {
		return fmt.Sprintf("%s  c:\n    formula: %q\n", ages, formula) + asking("1")
	}
	bomb := "a0: &a0 [x, x]\n"
	for i := range 30 {
		bomb += fmt.Sprintf("a%d: &a%[1]d [*a%d, *a%[2]d]\n", i+1, i)
	}
	for _, c := range []struct{ source, want string }{
		{"", "the file is empty"},
		{"desc: \xff", "save it as UTF-8"},
		{"desc: a: b", ":1: not valid YAML"},
		{"desc: a\n---\ndesc: b", "second YAML document"},
		{strings.Repeat("#", 300_000), "over the limit"},
		{strings.Repeat("[", 1000), "nested over"},
		{strings.Repeat("- ", 1000), "nested over"},
		{bomb, "each use of an alias"},
		{"querys: {}\ndesc: a", `is "querys" a misspelling`},
		{"custom_operator: {f: a/f.py}\n" + asking("1"), "operator files such as a/f.py"},
		{"symbols:\n  s: {source: [\"'aa'\"], type: bool}\n" + asking("1"), "s['a'] stands twice"},
		{"symbols:\n  s: {source: [\"'a'\"], type: int}\n" + asking("get_value(_solutions, s)"), "s['a'] is not part"},
		{"symbols:\n  s: {source: [\"'a'\"], type: int}\nconditions: {c: {formula: \"s['a'] > 0\"}}\n" + asking("1"), "no upper bound"},
		{"variables: {v: {type: int, domain: [1, 2, 3]}}\n" + asking("v"), "not a range"},
		{condition("And(1"), ":9: conditions.c.formula: in `And(1`: "},
		{condition("agee"), ":9: conditions.c.formula: in `agee`: name 'agee' is not defined"},
		{condition("1 < age['Ann'] < 3"), "use And, Or"},
		{condition("age['Ann'] * 0.5 > 0"), "the fraction 0.5"},
		{"symbols:\n  s: {source: ['[0]'], type: float}\n" + asking("s[0] * s[0]"), "is nonlinear"},
		{condition("age['Ann']"), "compare it"},
		{condition("age['Ann'] == 'old'"), "expected a symbol"},
		{condition("open('x')"), "not defined"},
		{ages + asking("age['Ann']"), "use get_value"},
	} {
		parsed, err := template.Parse("riddle.yaml", []byte(c.source))
		if err == nil {
			_, err = parsed.Generate(t.Context(), 1)
		}
		if err == nil || !strings.HasPrefix(err.Error(), "riddle.yaml") || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestRedraws(t *testing.T) {
	const n = "variables: {n: {type: int, domain: [0, 4]}}\nsymbols: {x: {source: ['[0]'], type: int}}\n"
	const upToN = n + "conditions: {c: {formula: 'And(x[0] >= 1, x[0] <= n)'}}\n"
	for source, want := range map[string]string{
		upToN + "max_solution: 1\n" + asking("n"):                                           "1",
		upToN + "optimize: {type: maximize, formula: '0'}\n" + asking("n"):                  "1",
		upToN + "queries: {q: {desc: a, ans_formula: n}}\ndesc: a":                          "1",
		upToN + "queries: {q: {desc: a, ans_formula: n, ans_assertion: _ans > 3}}\ndesc: a": "4",
	} {
		for seed := range uint64(10) {
			if got := mustGenerate(t, mustParse(t, source), seed).Questions()[0].Answer; got != want {
				t.Fatalf("got %s, want %s from\n%s", got, want, source)
			}
		}
	}
}

func TestCommonestCause(t *testing.T) {
	source := "variables: {n: {type: int, domain: [0, 9]}}\nconditions: {c: {formula: n > 0}}\nqueries: {q: {desc: a, ans_formula: n, ans_assertion: false}}\ndesc: a"
	_, err := mustParse(t, source).Generate(t.Context(), 1)
	if err == nil || !strings.Contains(err.Error(), "queries.q.ans_assertion: in `False`: the assertion failed") {
		t.Error(err)
	}
}

func TestCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := mustParse(t, asking("1")).Generate(ctx, 1); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func TestSeedsRepeatConcurrently(t *testing.T) {
	parsed := mustParse(t, ages+"post_generation: {post_gen_vars: {v: 'get_value(_sol, age)'}}\n"+asking("[v, get_faker(3, 'name'), generate_letters(1)]"))
	first := mustGenerate(t, parsed, 7).Markdown()
	var group sync.WaitGroup
	for seed := range uint64(8) {
		group.Go(func() {
			if p, err := parsed.Generate(t.Context(), 7+seed%2); err != nil || (p.Markdown() == first) != (seed%2 == 0) {
				t.Errorf("seed %d: %v, %v", 7+seed%2, p, err)
			}
		})
	}
	group.Wait()
}

func TestScore(t *testing.T) {
	parsed := mustParse(t, "variables:\n  a: {type: int, domain: [0, 4], diff_factor: 3}\n  b: {type: bool, diff_factor: -1}\n"+asking("'%.4f' % ((3 * a / 4 + 1 - b) / 4)"))
	for seed := range uint64(10) {
		if p := mustGenerate(t, parsed, seed); fmt.Sprintf("%.4f", p.Score()) != p.Questions()[0].Answer {
			t.Errorf("got %v, want %s", p.Score(), p.Questions()[0].Answer)
		}
	}
}

func TestOutput(t *testing.T) {
	p := mustGenerate(t, mustParse(t, "queries: {a: {desc: One?, ans_formula: 1}, b: {desc: Two?, ans_formula: 2}}\ndesc: \"*Hm*\\n{queries}\""), 1)
	data, err := json.Marshal(p)
	want := `{"kind":"template","text":"*Hm*\n1. One?\n2. Two?",` +
		`"questions":[{"text":"One?","answer":"1"},{"text":"Two?","answer":"2"}]}`
	if err != nil || string(data) != want {
		t.Errorf("got %s, %v", data, err)
	}
	if got := p.Markdown(); !strings.HasPrefix(got, "\\*Hm\\*  \n1. One?") || !strings.Contains(got, "</summary>\n\n1. 1\n2. 2\n") {
		t.Errorf("got %q", got)
	}
}

func TestSavedForms(t *testing.T) {
	source := ages + asking("'é' * len(_solutions)")
	forms := []string{"\ufeff" + source, strings.ReplaceAll(source, "\n", "\r\n"), "---\n" + source}
	for _, order := range []unicode.Endianness{unicode.LittleEndian, unicode.BigEndian} {
		encoded, err := unicode.UTF16(order, unicode.UseBOM).NewEncoder().String(source)
		if err != nil {
			t.Fatal(err)
		}
		forms = append(forms, encoded, encoded[2:])
	}
	for i, form := range forms {
		if got := mustGenerate(t, mustParse(t, form), 1).Questions()[0].Answer; got != "ééé" {
			t.Errorf("form %d: got %q", i, got)
		}
	}
}

func TestNameAndWarnings(t *testing.T) {
	parsed, err := template.Parse("some/Hen.House.YAML", []byte("max_solutions: 3\n"+asking("1")))
	if err != nil {
		t.Fatal(err)
	}
	want := []string{"some/Hen.House.YAML:1: max_solutions: unknown key, ignored: did you mean max_solution?"}
	if parsed.Name() != "hen.house" || !slices.Equal(parsed.Warnings(), want) {
		t.Errorf("got %q and %q", parsed.Name(), parsed.Warnings())
	}
}

func TestOnlyANearMissIsAMisspelling(t *testing.T) {
	parsed := mustParse(t, "conditons: {}\nSymbols: {}\nauthor: Ann\n"+asking("1"))
	got := parsed.Misspellings()
	if len(got) != 2 || !strings.HasSuffix(got[0], "mean conditions?") || !strings.HasSuffix(got[1], "mean symbols?") {
		t.Errorf("got %q", got)
	}
}

func TestAnUntoldClueIsWarnedOf(t *testing.T) {
	parsed := mustParse(t, "conditions:\n  clue: {source: ['[1, 2]'], formula: '_sym[0] > 0'}\n"+asking("1"))
	warnings := strings.Join(parsed.Warnings(), "\n")
	if !strings.Contains(warnings, "conditions.clue: this clue is drawn at random but has no desc") {
		t.Errorf("got %q", warnings)
	}
}

func TestLoadIsRefusedAsAName(t *testing.T) {
	for _, text := range []string{"variables: {load: {formula: '1'}}\n" + asking("1"), asking("[load for load in range(2)]")} {
		if _, err := template.Parse("riddle.yaml", []byte(text)); err == nil || !strings.Contains(err.Error(), "reserved word") {
			t.Errorf("got %v", err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(ages + asking("len(_solutions)")))
	f.Add([]byte("a: &a {source: [x], formula: y, dim_cond: [[0]], custom_cond: [{fields: [0]}]}\nsymbols: {s: {<<: *a}}\nqueries: {q: {templates: [*a]}}"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if _, err := template.Parse("riddle.yaml", data); err != nil && !strings.HasPrefix(err.Error(), "riddle.yaml:") {
			t.Errorf("the error does not name the file: %v", err)
		}
	})
}

func TestCluesThatRarelyAgree(t *testing.T) {
	// One blind draw in 10^12 has a solution.
	source := `symbols: {x: {source: ['range(12)'], type: int}}
conditions:
  digits: {formula: "[And(v >= 0, v <= 9) for v in x]"}
  first: &clue {source: ['range(10)'], domain: 12, domain_cond: false, formula: "x[_index] == _sym[0]"}
  again: *clue
`
	if got := mustGenerate(t, mustParse(t, source+asking("[first.data == again.data, len(_solutions)]")), 1).Questions()[0].Answer; got != "[True, 1]" {
		t.Error(got)
	}
}

func TestWordsDifferAcrossCalls(t *testing.T) {
	parsed := mustParse(t, asking("len(set(get_faker(20, 'name') + get_faker(20, 'name_male')))"))
	if got := mustGenerate(t, parsed, 1).Questions()[0].Answer; got != "40" {
		t.Error(got)
	}
}

func TestATimeOutSaysSoFirst(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 0)
	defer cancel()
	_, err := mustParse(t, asking("1")).Generate(ctx, 1)
	if !errors.Is(err, context.DeadlineExceeded) || !strings.HasPrefix(err.Error(), "time ran out") {
		t.Errorf("got %v", err)
	}
}
