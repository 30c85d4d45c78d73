package spec

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"werewolf/engine/template/internal/python"
)

const (
	defaultSolutions = 6000
	maxSolutions     = 20_000
	maxQueries       = 10
	maxOptions       = 10
	maxDim           = 10

	drawKeys   = "source amount order duplicate custom_cond "
	optionKeys = drawKeys + "cond opt_formula opt_text "
	choiceKeys = "desc query_type select_type opt_num "
)

// Read checks the shape of a template and the syntax of its formulas and operator files. readFile may be nil.
func Read(file string, data []byte, readFile func(path string) ([]byte, error)) (*Spec, error) {
	tree, err := readYAML(file, data)
	if err != nil {
		return nil, err
	}
	r := &reader{names: map[string]Place{}}
	root := field{Place: Place{File: file, Line: 1}, node: tree, reader: r}
	root.allow("custom_operator variables symbols conditions calc_solution max_solution post_generation optimize queries desc")
	s := &Spec{Place: root.Place}
	files := &operatorFiles{read: readFile, compiled: map[string]*python.File{}}
	s.Operators = each(root.get("custom_operator"), files.readOperator)
	s.Variables = each(root.get("variables"), readVariable)
	s.Symbols = each(root.get("symbols"), readSymbol)
	s.Conditions = each(root.get("conditions"), readCondition)
	s.ConditionsAt = root.get("conditions").Place
	s.Solve = root.get("calc_solution").boolean(true)
	s.MaxSolutions = root.get("max_solution").integer(defaultSolutions, 1, maxSolutions)
	if f := root.get("post_generation"); f.given() {
		f.allow("post_gen_vars post_gen_conditions")
		variables := each(f.get("post_gen_vars"), readDefinition)
		s.PostGeneration = &PostGeneration{f.Place, variables, each(f.get("post_gen_conditions"), readCondition)}
	}
	if f := root.get("optimize"); f.given() {
		f.allow("type formula")
		direction := f.need("type", "minimize or maximize")
		if !strings.Contains(direction.string(), "{") {
			direction.oneOf("minimize", "maximize")
		}
		s.Optimize = &Optimize{direction.text(), f.need("formula", "the amount to optimize").formula()}
	}
	queries := root.need("queries", "at least one question")
	s.Queries = each(queries, readQuery)
	if len(s.Queries) == 0 || len(s.Queries) > maxQueries {
		queries.fail("there are %d questions: ask from 1 to %d", len(s.Queries), maxQueries)
	}
	s.Desc = root.need("desc", "the text of the puzzle").text()
	if r.err != nil {
		return nil, r.err
	}
	for _, f := range r.formulas {
		check := python.Check
		if f.IsText {
			check = python.CheckFormat
		}
		if err := check(f.Source); err != nil {
			return nil, f.Errorf("%w: check its brackets and quotes", err)
		}
	}
	s.Formulas, s.Warnings, s.Misspellings = r.formulas, r.warnings, r.misspellings
	return s, nil
}

func each[T any](f field, read func(field) T) []T {
	var all []T
	for _, entry := range f.entries() {
		all = append(all, read(entry))
	}
	return all
}

func readDefinition(f field) Definition {
	d := Definition{f.declare(), f.formula()}
	if !d.Formula.Given() {
		f.fail("the formula is missing: write one after the colon")
	}
	return d
}

func readVariable(f field) Variable {
	f.allow("type domain formula diff_factor")
	v := Variable{Definition: Definition{Name: f.declare()}}
	if factor := f.get("diff_factor"); factor.given() {
		var err error
		v.Difficulty, err = strconv.ParseFloat(factor.string(), 64)
		if err != nil || math.IsNaN(v.Difficulty) || math.Abs(v.Difficulty) > 1000 {
			factor.fail("%q is out of range: use a number from -1000 to 1000", factor.node.text)
		}
	}
	if f.get("formula").given() {
		if f.get("type").given() || f.get("domain").given() {
			f.fail("a formula cannot stand with a type or a domain: remove one or the other")
		}
		v.Formula = f.need("formula", "a Python expression").formula()
		return v
	}
	v.Type = Type(f.need("type", "a domain; or give a formula").oneOf("int", "bool", "enum", "float", "real"))
	if v.Type == "real" {
		v.Type = Float
	}
	if v.Type == Bool && !f.get("domain").given() {
		v.Formula = Formula{Place: f.Place, Source: "[False, True]"}
	} else {
		v.Formula = f.need("domain", `a range such as "[1, 10]" or a list of choices`).formula()
	}
	return v
}

func readSymbol(f field) Symbol {
	const derivedKeys = drawKeys + "domain domain_cond dim dim_cond formula desc"
	s := Symbol{Place: f.Place, Name: f.declare()}
	derive := func(f field) {
		f.allow(derivedKeys)
		f.need("source", "the lists to draw from")
		s.Derivations = append(s.Derivations, readRule(f, "formula", "desc"))
	}
	switch {
	case f.get("templates").given():
		f.allow("total templates")
		s.Total = f.need("total", "the number of symbols").formula()
		for _, template := range nonEmpty(f.get("templates")) {
			derive(template)
		}
	case f.get("formula").given() && !f.get("type").given():
		derive(f)
	default:
		f.allow("source attr type values desc")
		for _, source := range nonEmpty(f.need("source", "the lists that give the symbol its keys")) {
			s.Sources = append(s.Sources, source.formula())
		}
		s.Attributes = readAttributes(f)
	}
	return s
}

func nonEmpty(f field) []field {
	items := f.list()
	if len(items) == 0 || slices.ContainsFunc(items, func(item field) bool { return !item.given() }) {
		f.fail("the list or one of its entries is empty: fill it in")
	}
	return items
}

func readAttributes(f field) []Attribute {
	names := f.get("attr").list()
	types, values, descs := f.need("type", "bool, int or enum; or give a formula"), f.get("values"), f.get("desc")
	if len(names) == 0 {
		return []Attribute{readAttribute("", types, values, descs)}
	}
	n := len(names)
	eachType, eachValues, eachDesc := types.parallelList("attr", n), values.parallelList("attr", n), descs.parallelList("attr", n)
	var all []Attribute
	for i, name := range names {
		if name.string() == "" || slices.ContainsFunc(all, func(a Attribute) bool { return a.Name == name.string() }) {
			name.fail("the name is empty or repeated: give each attribute its own")
		}
		all = append(all, readAttribute(name.string(), eachType[i], eachValues[i], eachDesc[i]))
	}
	return all
}

func readAttribute(name string, kind, values, desc field) Attribute {
	a := Attribute{name, Type(kind.oneOf("bool", "int", "enum", "float", "real")), values.formula(), desc.text()}
	if a.Type == "real" {
		a.Type = Float
	}
	if (a.Type == Enum) != a.Values.Given() {
		kind.fail(`an enum, and only an enum, lists its choices: write type: enum with values: "['red', 'blue']"`)
	}
	return a
}

func readCondition(f field) Condition {
	if f.get("source").given() {
		f.allow(drawKeys + "domain domain_cond formula desc")
		if f.get("desc").string() == "" {
			f.warn("this clue is drawn at random but has no desc, so players are not told it: add one")
		}
	} else {
		f.allow("formula desc source")
	}
	return Condition{f.declare(), readRule(f, "formula", "desc")}
}

func readRule(f field, formulaKey, textKey string) Rule {
	r := Rule{Place: f.Place, Dim: 1, Formula: f.need(formulaKey, "a Python expression").formula(), Desc: f.get(textKey).text()}
	if !f.get("source").given() {
		return r
	}
	sources := nonEmpty(f.get("source"))
	n := len(sources)
	amounts, orders, repeats := f.get("amount").parallelList("source", n), f.get("order").padded(n), f.get("duplicate").padded(n)
	for i, source := range sources {
		ordered := i > 0 || formulaKey != "opt_formula"
		r.Sources = append(r.Sources, Source{source.formula(), amounts[i].formula(), orders[i].boolean(ordered), repeats[i].boolean(false)})
		r.Nested = r.Nested || amounts[i].given()
	}
	r.Count, r.Unique = f.get("domain").formula(), f.get("domain_cond").boolean(true)
	positions := func(f field) (fields []int) {
		for _, item := range f.list() {
			fields = append(fields, item.integer(0, 0, n-1))
		}
		return fields
	}
	if strings.HasPrefix(f.Key, "symbols.") {
		r.Dim = f.get("dim").integer(1, 1, maxDim)
		for _, group := range f.get("dim_cond").list() {
			r.DimGroups = append(r.DimGroups, positions(group))
		}
	}
	if flat := slices.Sorted(slices.Values(slices.Concat(r.DimGroups...))); len(slices.Compact(flat)) < len(flat) {
		f.get("dim_cond").fail("a source stands twice: list each at most once")
	}
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	if len(r.DimGroups) == 0 {
		r.DimGroups = [][]int{all}
	}
	for _, c := range f.get("custom_cond").list() {
		c.allow("scope fields constraint")
		constraint := Constraint{c.get("scope").oneOf("domain", "dim") == "dim", positions(c.get("fields")), c.get("constraint").formula()}
		if len(constraint.Fields) == 0 {
			constraint.Fields = all
		}
		r.Constraints = append(r.Constraints, constraint)
	}
	return r
}

func readQuery(f field) Query {
	q := Query{Place: f.Place, Name: f.declare()}
	var options []field
	switch {
	case f.get("templates").given():
		f.allow(choiceKeys + "templates")
		options = nonEmpty(f.get("templates"))
		for _, option := range options {
			option.allow(optionKeys + "domain")
		}
	case f.get("source").given() || f.get("opt_formula").given():
		f.allow(choiceKeys + optionKeys)
		options = []field{f}
	default:
		f.allow("desc ans_formula ans_text ans_assertion")
		q.Answer = f.need("ans_formula", "the formula of the answer").formula()
		q.AnswerText, q.Assertion = readAnswerText(f.get("ans_text")), f.get("ans_assertion").formula()
	}
	if !f.get("desc").given() {
		f.need("desc", "the question")
	}
	q.Desc = f.get("desc").text()
	f.get("query_type").oneOf("single_choice")
	q.PickTrue, q.OptionCount = f.get("select_type").boolean(true), f.get("opt_num").integer(4, 2, maxOptions)
	for _, option := range options {
		option.need("source", "the lists to draw options from")
		rule := readRule(option, "opt_formula", "opt_text")
		rule.Nested, rule.MustHold = true, option.get("cond").oneOf("any", "all") == "all"
		if !f.get("templates").given() {
			rule.Count = Formula{}
		}
		q.Options = append(q.Options, rule)
	}
	return q
}

var plainWords = regexp.MustCompile(`^\p{Lu}\p{Ll}+[.!]?$|^\pL+( \pL+)+[.!]?$`)

// readAnswerText takes an expression, or else text. What may be a mistyped expression is never
// taken for text, since it would become every puzzle's answer.
func readAnswerText(f field) Formula {
	source := strings.TrimSpace(f.python())
	_, isName := f.reader.names[source]
	isExpression := python.Check(source) == nil
	hasFields := strings.Contains(source, "{") && (source[0] == '{' || !isExpression)
	isWords := plainWords.MatchString(source) && !isName && (!isExpression || !strings.Contains(source, " "))
	if hasFields || isWords {
		return f.text()
	}
	return f.formula()
}
