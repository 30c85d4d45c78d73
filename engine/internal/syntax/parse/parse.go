// Package parse reads statements, in their canonical and their infix forms.
package parse

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"werewolf/engine/internal/logic"
)

// The limits on one statement.
const (
	MaxDepth = 32  // forms inside forms
	MaxParts = 256 // forms and villagers in all
	MaxCount = 99  // a count may exceed its scope
)

// Statement parses text. Case and spaces do not matter; all else does. An
// error names the place in text and what belongs there.
func Statement(text string) (logic.Statement, error) { return Named(text, nil) }

// IsFormal reports whether text starts as a form or an infix statement does, and so is no sentence.
func IsFormal(text string) bool {
	p := parser{text: text}
	p.advance()
	if p.atInfix() || p.token == "" {
		return true
	}
	first := p.token
	p.advance()
	_, isForm := logic.FormNamed(first)
	return p.token == "" || p.token == "(" && (isForm || !strings.HasPrefix(text[p.end-2:], " "))
}

// Named is like Statement, and also takes a name that find knows in place of a villager's number.
func Named(text string, find func(name string) (int, error)) (logic.Statement, error) {
	p := parser{text: text, find: find}
	p.advance()
	var s logic.Statement
	if p.atInfix() {
		s = p.infix()
	} else {
		s = p.form(0)
	}
	if p.token != "" {
		p.expected("the end of the statement")
	}
	if p.err != nil {
		return logic.Statement{}, p.err
	}
	return s, CheckSize(s)
}

// form reads NAME(…), which stands inside depth other forms.
func (p *parser) form(depth int) logic.Statement {
	f, ok := logic.FormNamed(p.token)
	if !ok {
		p.expected(formChoices(p.token))
		return logic.Statement{}
	}
	// An atom is no level of its own, so that WOLF(2) fits wherever 2 does.
	if !f.IsAtom() && depth == MaxDepth {
		p.fail(fmt.Sprintf("forms nest more than %d deep; simplify the statement", MaxDepth))
	}
	p.countPart()
	p.advance()
	p.require("(")
	var s logic.Statement
	switch {
	case f == logic.Wolf:
		s = logic.IsWolf(p.villager())
	case f == logic.Human:
		s = logic.IsHuman(p.villager())
	case f == logic.Not:
		s = logic.Negate(p.operand(depth + 1))
	case f == logic.And, f == logic.Or:
		operands := []logic.Statement{p.operand(depth + 1)}
		for p.accept(",") {
			operands = append(operands, p.operand(depth+1))
		}
		s = Join(f, operands)
	case f.IsPair():
		a := p.operand(depth + 1)
		if !p.accept(",") {
			p.expected(`"," and the second operand of ` + f.String())
		}
		s = logic.Pair(f, a, p.operand(depth+1))
	case f.IsStreet():
		s = p.street(f)
	default:
		s = p.count(f)
	}
	p.require(")")
	return s
}

func formChoices(found string) string {
	if isNumber(found) {
		return fmt.Sprintf("a statement such as WOLF(%.3s)", found)
	}
	var names []string
	for _, f := range logic.Forms() {
		names = append(names, f.String())
	}
	return "one of the forms " + strings.Join(names, ", ")
}

func (p *parser) operand(depth int) logic.Statement {
	_, isForm := logic.FormNamed(p.token)
	opens := strings.HasPrefix(strings.TrimLeftFunc(p.text[p.end:], isBlank), "(")
	if isForm && (opens || p.find == nil) {
		return p.form(depth)
	}
	if !isNumber(p.token) && p.find == nil {
		p.expected("a villager's number or a statement such as HUMAN(2)")
	}
	p.countPart()
	return logic.IsWolf(p.villager())
}

func (p *parser) countPart() {
	p.parts++
	if p.parts > MaxParts {
		p.fail(fmt.Sprintf("the statement has more than %d parts; split it", MaxParts))
	}
}

// villager reads a number or a name. A name may itself hold the characters that end one.
func (p *parser) villager() int {
	const longestName = 500 // bytes
	start := p.end - len(p.token)
	rest := p.text[start:min(len(p.text), start+longestName)]
	var unknown error
	for end, r := range rest {
		name := strings.TrimFunc(rest[:end], isBlank)
		if !strings.ContainsRune(",)]", r) {
			continue
		}
		if p.find == nil || p.token == "" || name == "" || isNumber(name) {
			break
		}
		v, err := p.find(name)
		if err == nil {
			p.end = start + end
			p.advance()
			return v
		}
		unknown = cmp.Or(unknown, err)
	}
	if unknown != nil && !isNumber(p.token) {
		p.fail(unknown.Error())
	}
	return p.number("a villager's number", logic.MaxVillagers-1)
}

// count reads the arguments of a counting form, in either order.
func (p *parser) count(f logic.Form) logic.Statement {
	count := 0
	readCount := func() {
		p.requireKey("count")
		count = p.number("a count", MaxCount)
	}
	countFirst := f.HasCount() && p.is("count")
	if countFirst {
		readCount()
		p.require(",")
	}
	p.requireKey("scope")
	scope, all := p.scope()
	if f.HasCount() && !countFirst {
		if !p.accept(",") {
			p.expected(`",count=" and a number`)
		}
		readCount()
	}
	if all {
		return logic.CountAll(f, count)
	}
	return logic.Count(f, scope, count)
}

// street reads the villagers of a street form, and then its number.
func (p *parser) street(f logic.Form) logic.Statement {
	var houses logic.Set
	for i := range f.Houses() {
		if i > 0 {
			p.require(",")
		}
		houses = houses.With(p.villager())
	}
	if houses.Len() != f.Houses() {
		p.fail(f.String() + " takes two different villagers")
		return logic.Statement{}
	}
	number := 0
	if key := f.NumberKey(); key != "" {
		if !p.accept(",") {
			p.expected(`",` + key + `=" and a number`)
		}
		p.requireKey(key)
		number = p.number("a number", MaxCount)
	}
	return logic.Street(f, houses, number)
}

func (p *parser) requireKey(key string) {
	if !p.accept(key) || !p.accept("=") {
		p.expected(`"` + key + `="`)
	}
}

func (p *parser) scope() (scope logic.Set, all bool) {
	if p.accept("all") {
		return 0, true
	}
	if !p.accept("[") {
		p.expected("ALL or a list such as [0,2,3]")
	}
	if p.accept("]") {
		return 0, false
	}
	for more := true; more; more = p.accept(",") {
		scope = scope.With(p.villager())
	}
	if !p.accept("]") {
		p.expected(`"," or "]"`)
	}
	return scope, false
}

// Join joins one or more operands with a symmetric form. It pairs them in the
// canonical order and in halves, so that many operands nest little.
func Join(f logic.Form, operands []logic.Statement) logic.Statement {
	if len(operands) == 1 {
		return operands[0]
	}
	sorted, half := slices.SortedFunc(slices.Values(operands), logic.Compare), len(operands)/2
	return logic.Pair(f, Join(f, sorted[:half]), Join(f, sorted[half:]))
}

// CheckSize returns an error if s is past the limits on one statement.
func CheckSize(s logic.Statement) error {
	switch parts, depth := Size(s); {
	case depth > MaxDepth:
		return fmt.Errorf("forms nest more than %d deep; simplify the statement", MaxDepth)
	case parts > MaxParts:
		return fmt.Errorf("the statement has more than %d parts; split it", MaxParts)
	}
	return nil
}

// Size returns how many forms and villagers s holds, and how deep its forms nest.
func Size(s logic.Statement) (parts, depth int) {
	switch a, b := s.Operands(); {
	case s.Form().IsPair():
		partsA, depthA := Size(a)
		partsB, depthB := Size(b)
		return 1 + partsA + partsB, 1 + max(depthA, depthB)
	case s.Form() == logic.Not:
		parts, depth = Size(a)
		return 1 + parts, 1 + depth
	case s.Form().IsAtom():
		return 1, 0
	}
	return 1, 1
}
