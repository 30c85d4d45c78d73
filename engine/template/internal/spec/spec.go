// Package spec reads a template's YAML into plain data, keeping the place of every formula.
package spec

import (
	"fmt"
	"regexp"
	"strings"
)

// A Place is a key in a template.
type Place struct {
	File string
	Line int
	Key  string
}

func (p Place) String() string {
	if p.Key == "" {
		return fmt.Sprintf("%s:%d", p.File, p.Line)
	}
	return fmt.Sprintf("%s:%d: %s", p.File, p.Line, p.Key)
}

// Errorf makes an error that names the place.
func (p Place) Errorf(format string, args ...any) error {
	return fmt.Errorf("%s: %w", p, fmt.Errorf(format, args...))
}

// A Formula is a Python expression or, if IsText, the inside of an f-string.
type Formula struct {
	Place
	Source string
	IsText bool
}

// Given reports whether the template has this formula.
func (f Formula) Given() bool { return f.Source != "" }

// Errorf makes an error that names the place and quotes the formula.
func (f Formula) Errorf(format string, args ...any) error {
	const longest = 160
	quoted := []rune(strings.Join(strings.Fields(f.Source), " "))
	if len(quoted) > longest {
		quoted = append(quoted[:longest], '…')
	}
	return f.Place.Errorf("in `%s`: %w", string(quoted), fmt.Errorf(format, args...))
}

// Spec is a whole template.
type Spec struct {
	Place
	Operators      []Operator
	Variables      []Variable
	Symbols        []Symbol
	Conditions     []Condition
	ConditionsAt   Place
	Solve          bool
	MaxSolutions   int
	PostGeneration *PostGeneration
	Optimize       *Optimize
	Queries        []Query
	Desc           Formula

	Formulas     []Formula // every formula above
	Warnings     []string
	Misspellings []string // the warnings of keys that are near a real one
}

// A Definition gives a name to a formula's value.
type Definition struct {
	Name    string
	Formula Formula
}

// A Type is the type of a variable or a symbol.
type Type string

// The types. Only a variable with a formula has none.
const (
	Int   Type = "int"
	Bool  Type = "bool"
	Enum  Type = "enum"
	Float Type = "float"
)

// A Variable is drawn from the domain that its formula gives or, without a Type, is that formula's value.
type Variable struct {
	Definition
	Type       Type
	Difficulty float64
}

// A Symbol is either defined, with Sources and Attributes, or derived, with Derivations.
type Symbol struct {
	Place
	Name        string
	Sources     []Formula
	Attributes  []Attribute
	Total       Formula // given when the symbol has several templates
	Derivations []Rule
}

// An Attribute is one unknown for each key of a symbol. A symbol without attr has one, unnamed.
type Attribute struct {
	Name   string
	Type   Type
	Values Formula
	Desc   Formula
}

// A Rule draws from sources, and makes a formula and a text of each draw.
type Rule struct {
	Place
	Sources     []Source
	Nested      bool // amount was given, so each source yields a list
	Count       Formula
	Unique      bool
	Dim         int
	DimGroups   [][]int
	Constraints []Constraint
	Formula     Formula
	Desc        Formula
	MustHold    bool // an option holds if every solution, and not only some, satisfies it
}

var literal = regexp.MustCompile(`^(True|False|'[^']*'|"[^"]*"|[-\d\s,\[\]])*$`)

// IsFixed reports whether every draw has the same sources, amounts and count, and no test.
func (r Rule) IsFixed() bool {
	for _, s := range r.Sources {
		if !literal.MatchString(s.Items.Source) || !literal.MatchString(s.Amount.Source) {
			return false
		}
	}
	least, most, isRange := strings.Cut(strings.Trim(r.Count.Source, "[]"), ",")
	return r.Constraints == nil && literal.MatchString(r.Count.Source) && (!isRange || strings.TrimSpace(least) == strings.TrimSpace(most))
}

// A Source is a list to draw from.
type Source struct {
	Items, Amount    Formula
	Ordered, Repeats bool
}

// A Constraint tests the drawn positions of some sources. Without a Test, they must differ.
type Constraint struct {
	PerDim bool
	Fields []int
	Test   Formula
}

// A Condition is static when its rule has no sources.
type Condition struct {
	Name string
	Rule
}

// PostGeneration derives more of the puzzle from one solution.
type PostGeneration struct {
	Place
	Variables  []Definition
	Conditions []Condition
}

// Optimize asks for the best solution.
type Optimize struct{ Direction, Formula Formula }

// A Query is multiple-choice when it has Options, and otherwise open.
type Query struct {
	Place
	Name                          string
	Desc                          Formula
	Answer, AnswerText, Assertion Formula
	Options                       []Rule
	OptionCount                   int
	PickTrue                      bool
}
