package python

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"go.starlark.net/syntax"
)

// reservedPrefix starts the names that rewritten code uses and formulas may not.
const reservedPrefix = "__py_"

// rewriter turns Python tokens into Starlark source.
type rewriter struct {
	tokens []string
	depth  int
}

func helper(name string, args ...string) string {
	return reservedPrefix + name + "(" + strings.Join(args, ",") + ")"
}

func bracket(items []string) string { return "[" + strings.Join(items, ",") + "]" }

func rewrite(source string, depth int) string {
	r := &rewriter{tokenize(source), depth}
	if r.at("") {
		fail("invalid syntax: the expression is empty")
	}
	return r.group("")
}

func (r *rewriter) at(tokens ...string) bool { return slices.Contains(tokens, r.tokens[0]) }

func (r *rewriter) next() string {
	token := r.tokens[0]
	if token != "" {
		r.tokens = r.tokens[1:]
	}
	return token
}

func (r *rewriter) take(token string) bool {
	found := r.at(token)
	if found {
		r.next()
	}
	return found
}

func (r *rewriter) expect(token string) {
	if !r.take(token) {
		r.unexpected()
	}
}

func (r *rewriter) unexpected() {
	if r.at("") {
		fail("invalid syntax: the expression ends too soon")
	}
	fail("invalid syntax: %q is unexpected or not supported here", r.tokens[0])
}

func (r *rewriter) nest() func() {
	r.depth++
	checkNesting(r.depth / 2) // a bracket passes through here twice
	return func() { r.depth-- }
}

// checkChainLength bounds runs such as a+b+c, which nest once rewritten.
func checkChainLength(links int) {
	if links > 2*maxNesting {
		fail("%w: %d operators may follow one another", ErrLimit, 2*maxNesting)
	}
}

func (r *rewriter) name() string {
	if r.at("load") {
		fail("load is a reserved word: choose another name")
	}
	first, _ := utf8.DecodeRuneInString(r.tokens[0])
	isWord := (first == '_' || unicode.IsLetter(first)) && !strings.ContainsAny(r.tokens[0], `'"`)
	isKeyword := r.at("if", "else", "for", "in", "is", "not", "and", "or", "lambda", "import", "yield", "await")
	if !isWord || isKeyword || strings.HasPrefix(r.tokens[0], reservedPrefix) {
		r.unexpected()
	}
	return r.next()
}

func (r *rewriter) expression() string {
	defer r.nest()()
	if r.take("lambda") {
		var params []string
		for !r.take(":") {
			param := ""
			if r.at("*", "**") {
				param = r.next()
			}
			param += r.name()
			if r.take("=") {
				param += "=" + r.expression()
			}
			params = append(params, param)
			if !r.at(":") {
				r.expect(",")
			}
		}
		return "(lambda " + strings.Join(params, ",") + ":" + helper("enter") + " or " + r.expression() + ")"
	}
	x := r.disjunction()
	if r.take("if") {
		condition := r.disjunction()
		r.expect("else")
		return choice(condition, x, r.expression())
	}
	return x
}

func choice(condition, yes, no string) string {
	return "(" + yes + " if " + helper("test", condition) + " else " + no + ")"
}

func (r *rewriter) disjunction() string {
	x := r.conjunction()
	for n := 0; r.take("or"); n++ {
		checkChainLength(n)
		x = choice(x, helper("tested"), r.conjunction())
	}
	return x
}

func (r *rewriter) conjunction() string {
	x := r.comparison()
	for n := 0; r.take("and"); n++ {
		checkChainLength(n)
		x = choice(x, r.comparison(), helper("tested"))
	}
	return x
}

func (r *rewriter) comparison() string {
	if r.take("not") {
		defer r.nest()()
		return "(not " + helper("test", r.comparison()) + ")"
	}
	x := r.binary(0)
	for n := 0; r.at("==", "!=", "<", "<=", ">", ">=", "in", "not", "is"); n++ {
		checkChainLength(n)
		op := r.next()
		if op == "not" {
			r.expect("in")
			op = "not in"
		} else if op == "is" && r.take("not") {
			op = "is not"
		}
		if n == 0 {
			x = helper("compare", x, r.binary(0), operatorCode(op))
		} else {
			x = choice(x, helper("compare", helper("compared"), r.binary(0), operatorCode(op)), helper("tested"))
		}
	}
	return x
}

// Starlark has no identity test, so two unused tokens stand for it.
const (
	opIs    = syntax.EQ
	opIsNot = syntax.NOT
)

func operatorCode(op string) string {
	token := opIs
	if op == "is not" {
		token = opIsNot
	}
	for t := syntax.PLUS; t <= syntax.WHILE; t++ {
		if t.String() == op {
			token = t
		}
	}
	return strconv.Itoa(int(token))
}

func precedence(op string) int {
	return 1 + slices.IndexFunc([][]string{{"|"}, {"^"}, {"&"}, {"<<", ">>"}, {"+", "-"}, {"*", "/", "//", "%"}},
		func(level []string) bool { return slices.Contains(level, op) })
}

func (r *rewriter) binary(above int) string {
	x := r.unary()
	for n := 0; precedence(r.tokens[0]) > above; n++ {
		checkChainLength(n)
		op := r.next()
		x = helper("binary", x, r.binary(precedence(op)), operatorCode(op))
	}
	return x
}

func (r *rewriter) unary() string {
	defer r.nest()()
	if r.at("-", "+", "~") {
		op := r.next()
		return helper("unary", r.unary(), operatorCode(op))
	}
	x := r.atom()
	for n := 0; r.at("(", "[", "."); n++ {
		checkChainLength(n)
		switch r.next() {
		case "(":
			x = r.call(x)
		case "[":
			x = r.subscript(x)
		default:
			x = helper("attribute", x, strconv.Quote(r.name()))
		}
	}
	if r.take("**") {
		return helper("binary", x, r.unary(), operatorCode("**"))
	}
	return x
}
