package operator

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"go.starlark.net/starlark"

	"werewolf/engine/template/internal/python"
)

// A random formula is a text in prefix form, such as (Cmp <= (Mul (Var 0) (Const 3)) (Const 0)),
// since templates join such texts themselves.

func (s *Scope) installFormulas() {
	s.env.Set("generate_formulas", starlark.NewBuiltin("generate_formulas", s.generateFormulas))
	s.define("build_system", 2, 3, s.buildSystem)
	s.define("get_formula_value", 2, 2, func(args starlark.Tuple) (starlark.Value, error) {
		value, _, err := s.readFormula(args[0], args[1], args[1])
		return value, err
	})
}

func (s *Scope) generateFormulas(
	_ *starlark.Thread, b *starlark.Builtin, args starlark.Tuple, named []starlark.Tuple,
) (starlark.Value, error) {
	count, unknowns, compared, powers, depth := 0, 0, false, true, 5
	if err := starlark.UnpackArgs(b.Name(), args, named, "formula_num", &count, "vars_num", &unknowns,
		"is_cond?", &compared, "allow_power?", &powers, "max_depth?", &depth); err != nil {
		return nil, err
	}
	countFits, depthFits := 1 <= count && count <= 100, 1 <= depth && depth <= 8
	if !countFits || !depthFits || unknowns < 1 {
		return nil, errors.New("generate_formulas makes 1 to 100 formulas, in 1 or more unknowns, with a max_depth of 1 to 8")
	}
	random := s.env.Rand()
	unknown := func() string { return fmt.Sprintf("(Var %d)", random.IntN(unknowns)) }
	var grow func(depth int) string
	grow = func(depth int) string {
		switch roll := random.IntN(10); {
		case depth == 0:
			return unknown()
		case roll == 0 && powers:
			return fmt.Sprintf("(Power %s %d)", unknown(), 2+random.IntN(2))
		case roll < 3:
			return fmt.Sprintf("(Mul %s (Const %d))", grow(depth-1), 2+random.IntN(9))
		case depth == 1 && random.IntN(3) > 0:
			return fmt.Sprintf("(%s %s (Const %d))", []string{"Add", "Sub"}[roll%2], unknown(), 1+random.IntN(10))
		default:
			return fmt.Sprintf("(%s %s %s)", []string{"Sub", "Add"}[roll%2], grow(depth-1), grow(depth-1))
		}
	}
	formulas := make([]starlark.Value, count)
	for i := range formulas {
		text := grow(depth)
		if compared {
			text = fmt.Sprintf("(Cmp %s %s (Const 0))", []string{"<", "<=", "==", ">=", ">"}[random.IntN(5)], text)
		}
		formulas[i] = starlark.String(text)
	}
	return starlark.NewList(formulas), s.env.Spend(count << (depth + 4))
}

// buildSystem gives the formulas over the symbols, and as LaTeX.
func (s *Scope) buildSystem(args starlark.Tuple) (starlark.Value, error) {
	formulas, err := python.Iterate(args[0])
	if err != nil {
		return nil, err
	}
	lines := make([]string, len(formulas))
	for i, formula := range formulas {
		if formulas[i], lines[i], err = s.readFormula(formula, args[1], args[len(args)-1]); err != nil {
			return nil, err
		}
	}
	latex := strings.Join(lines, ` \\ `)
	if len(lines) > 1 {
		latex = `\begin{cases} ` + latex + ` \end{cases}`
	}
	system := starlark.NewDict(3)
	return system, errors.Join(
		system.SetKey(starlark.String("z3_expr"), starlark.NewList(formulas)),
		system.SetKey(starlark.String("z3_constraint"), starlark.NewList(nil)),
		system.SetKey(starlark.String("latex_str"), starlark.String(latex)))
}

var (
	formulaToken  = regexp.MustCompile(`[^()\s]+`)
	formulaNumber = regexp.MustCompile(`^-?\d+(\.\d+)?$`)
)

// readFormula returns a formula's value, given those of its unknowns, and its LaTeX, given their names.
func (s *Scope) readFormula(formula, values, names starlark.Value) (starlark.Value, string, error) {
	const maxLength = 16 << 10
	text := python.Str(formula)
	given, err := python.Iterate(values)
	labels, labelErr := python.Iterate(names)
	if err := errors.Join(err, labelErr, s.env.Spend(10*len(text)+len(given)+len(labels))); err != nil {
		return nil, "", err
	}
	source, latex, ok := "", "", len(text) <= maxLength
	if ok {
		source, latex, ok = translateFormula(formulaToken.FindAllString(text, -1), labels)
	}
	if !ok {
		return nil, "", fmt.Errorf("%.40q is not a formula in %d unknowns: use one from generate_formulas", text, len(labels))
	}
	fn, err := s.env.Eval("lambda v: " + source)
	if err != nil {
		return nil, "", err
	}
	value, err := s.env.Call(fn, starlark.Tuple(given))
	return value, latex, err
}

// translateFormula writes prefix form as Python over the list v, and as LaTeX.
func translateFormula(tokens []string, names []starlark.Value) (source, latex string, ok bool) {
	ok = true
	take := func() (token string) {
		if len(tokens) > 0 {
			token, tokens = tokens[0], tokens[1:]
		}
		return token
	}
	forms := map[string][2]string{
		"Add": {"+", "(%s + %s)"}, "Sub": {"-", "(%s - %s)"}, "Mul": {"*", `%s \cdot %s`}, "Power": {"**", "%s^{%s}"},
		"<": {"<", "%s < %s"}, "<=": {"<=", `%s \leq %s`}, "==": {"==", "%s = %s"}, ">=": {">=", `%s \geq %s`}, ">": {">", "%s > %s"},
	}
	var read func() (string, string)
	read = func() (string, string) {
		token := take()
		if token == "Cmp" || token == "Const" {
			token = take()
		}
		if form, known := forms[token]; known {
			a, aLatex := read()
			b, bLatex := read()
			return "(" + a + form[0] + b + ")", fmt.Sprintf(form[1], aLatex, bLatex)
		}
		if token == "Var" {
			if i, err := strconv.Atoi(take()); err == nil && i >= 0 && i < len(names) {
				return fmt.Sprintf("v[%d]", i), fmt.Sprintf("%.40s", python.Str(names[i]))
			}
		}
		ok = ok && formulaNumber.MatchString(token)
		return token, token
	}
	source, latex = read()
	return source, latex, ok && len(tokens) == 0
}
