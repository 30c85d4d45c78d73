package python

import (
	"context"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// temporary holds a value between the Starlark statements that one Python statement becomes.
const temporary = reservedPrefix + "value"

var mainGuard = regexp.MustCompile(`^if (\( )?__name__ == ['"]__main__['"] (\) )?:`)

// cures holds the words that operator files may not use, each with what to write instead.
var cures = map[string]string{
	"class": "use functions and dicts", "try": "test with if", "with": "remove it", "async": "remove it",
	"@": "remove the decorator", "yield": "return a list",
	"global": "keep the value in a list or a dict", "nonlocal": "keep the value in a list or a dict",
}

// fileRewriter turns Python statements into Starlark source.
type fileRewriter struct {
	rewriter
	pending []logicalLine
	line    int
	level   int
	code    strings.Builder
	lines   []int
	env     *Env // says which modules there are
}

func (w *fileRewriter) rewrite(source string) (err error) {
	defer catch(&err)
	w.env = New(context.Background(), nil, DefaultSteps)
	w.pending = w.split(source)
	w.emit(`__name__ = "operators"`)
	w.block(0)
	return nil
}

func (w *fileRewriter) emit(code string) {
	w.code.WriteString(strings.Repeat(" ", w.level) + code + "\n")
	w.lines = append(w.lines, w.line)
}

func (w *fileRewriter) indentedBeyond(indent int) bool {
	return len(w.pending) > 0 && w.pending[0].indent > indent
}

func (w *fileRewriter) block(indent int) {
	previous, branches := "", 0
	for w.indentedBeyond(indent - 1) {
		line := w.pending[0]
		w.pending, w.line, w.tokens = w.pending[1:], line.number, line.tokens
		if line.indent != indent {
			fail("invalid syntax: the indentation matches no line above: align it")
		}
		if w.at("else") && (previous == "for" || previous == "while") {
			fail("else after a loop is not supported: set a flag before break")
		}
		previous = w.tokens[0]
		if branches++; previous != "elif" {
			branches = 0
		}
		checkChainLength(branches)
		w.statement(indent)
	}
}

func (w *fileRewriter) statement(indent int) {
	switch {
	case mainGuard.MatchString(strings.Join(w.tokens, " ")):
		// It never runs, so it may hold anything.
		w.emit("if False: pass")
		for w.indentedBeyond(indent) {
			w.pending = w.pending[1:]
		}
	case w.at("if", "elif", "while"):
		w.suite(indent, w.next()+" "+helper("test", w.expression()))
	case w.take("else"):
		w.suite(indent, "else")
	case w.take("for"):
		w.suite(indent, "for "+w.assignee("in")+" in "+helper("loop", w.values()))
	case w.take("def"):
		w.suite(indent, "def "+w.name()+w.parameters(), helper("enter"))
	default:
		w.simpleStatements()
	}
}

// suite writes a header, any first lines, and the body that follows the colon.
func (w *fileRewriter) suite(indent int, header string, first ...string) {
	if !w.take(":") {
		fail("invalid syntax: expected a colon: end the line with one")
	}
	w.emit(header + ":")
	w.level++
	checkNesting(w.level)
	for _, code := range first {
		w.emit(code)
	}
	switch {
	case !w.at(""):
		w.simpleStatements()
	case w.indentedBeyond(indent):
		w.block(w.pending[0].indent)
	default:
		fail("invalid syntax: no block follows: indent the next line")
	}
	w.level--
}

// parameters drops the annotations.
func (w *fileRewriter) parameters() string {
	var params []string
	w.expect("(")
	for !w.take(")") {
		param := ""
		if w.at("*", "**") {
			param = w.next()
		}
		if !w.at(",") {
			param += w.name()
		}
		if w.take(":") {
			w.expression()
		}
		if w.take("=") {
			param += "=" + w.expression()
		}
		params = append(params, param)
		if !w.at(")") {
			w.expect(",")
		}
	}
	if w.take("-") {
		w.expect(">")
		w.expression()
	}
	return "(" + strings.Join(params, ",") + ")"
}

func (w *fileRewriter) simpleStatements() {
	for !w.at("") {
		if cure, ok := cures[w.tokens[0]]; ok {
			fail("%s is not supported: %s", w.tokens[0], cure)
		}
		w.simpleStatement()
		if !w.at("") {
			w.expect(";")
		}
	}
}

func (w *fileRewriter) simpleStatement() {
	switch {
	case w.at("pass", "break", "continue"):
		w.emit(w.next())
	case w.take("return"):
		if w.at("", ";") {
			w.emit("return")
		} else {
			w.emit("return " + w.values())
		}
	case w.take("raise"):
		args := []string{strconv.Quote(w.name())}
		if w.take("(") {
			args = append(args, "*"+w.rest(&sequence{}, ")"))
		}
		w.emit(helper("raise", args...))
	case w.take("assert"):
		test, args := w.expression(), []string{`"AssertionError"`}
		if w.take(",") {
			args = append(args, w.expression())
		}
		w.emit(choice(test, "None", helper("raise", args...)))
	case w.take("del"):
		item, ok := strings.CutPrefix(w.unary(), reservedPrefix+"index(")
		if !ok {
			fail("del is supported for one item only: write del x[key]")
		}
		w.emit(reservedPrefix + "delete(" + item)
	case w.at("import", "from"):
		w.imports()
	default:
		w.assignment()
	}
}

// values reads an expression, or a tuple without brackets.
func (w *fileRewriter) values() string {
	var s sequence
	s.read(&w.rewriter)
	if !w.at(",") && s.groups == nil {
		return s.items[0]
	}
	for w.take(",") && !w.at("", ";", ":") {
		s.read(&w.rewriter)
	}
	return helper("tuple", s.list())
}

// equalsSign gives the place of the statement's next "=" outside brackets, or -1.
func (w *fileRewriter) equalsSign() int {
	open := 0
	for i, token := range w.tokens {
		if open += bracketDepth(token); open == 0 && token == "=" {
			return i
		} else if open == 0 && (token == ";" || token == "lambda") {
			break
		}
	}
	return -1
}

// assignment also reads an expression that is assigned to nothing.
func (w *fileRewriter) assignment() {
	if i := w.equalsSign(); i > 0 && (precedence(w.tokens[i-1]) > 0 || w.tokens[i-1] == "**") {
		op := w.tokens[i-1]
		w.tokens = slices.Delete(w.tokens, i-1, i)
		target := w.assignee("=")
		if place, ok := strings.CutSuffix(target, "[0]"); ok {
			w.emit(temporary + " = " + place)
			target = temporary + "[0]"
		}
		w.emit(target + " = " + helper("augment", target, w.values(), operatorCode(op)))
		return
	}
	var targets []string
	if len(w.tokens) > 2 && w.tokens[1] == ":" {
		targets = append(targets, w.name())
		w.next()
		w.expression() // the annotation
		if !w.take("=") {
			w.emit("pass")
			return
		}
	}
	for w.equalsSign() >= 0 {
		targets = append(targets, w.assignee("="))
	}
	w.emit(temporary + " = " + w.values())
	for _, target := range targets {
		if strings.HasPrefix(target, "(") {
			w.emit(target + " = " + helper("items", temporary))
		} else {
			w.emit(target + " = " + temporary)
		}
	}
}

// assignee reads what is assigned to, and the token that ends it. An item or a slice becomes item 0 of a place.
func (w *fileRewriter) assignee(end string) string {
	defer w.nest()()
	code, several := "", end == "]"
	for !w.take(end) {
		switch {
		case w.at("*"):
			fail("a starred target is not supported: use slices")
		case w.take("("):
			code += w.assignee(")")
		case w.take("["):
			code += w.assignee("]")
		default:
			x := w.unary()
			if strings.HasPrefix(x, reservedPrefix+"index(") || strings.HasPrefix(x, reservedPrefix+"slice(") {
				x = reservedPrefix + "place" + x[strings.IndexByte(x, '('):] + "[0]"
			} else if strings.ContainsAny(x, `("`) {
				fail("this assignment is not supported: assign to a name, an item or a slice")
			}
			code += x
		}
		if !w.at(end) {
			w.expect(",")
			code, several = code+",", true
		}
	}
	if several {
		return "(" + strings.TrimSuffix(code, ",") + ",)"
	}
	return code
}

func (w *fileRewriter) imports() {
	from := ""
	if w.next() == "from" {
		from = w.name()
		if from == "typing" || from == "__future__" { // these serve only annotations
			w.tokens = []string{""}
			w.emit("pass")
			return
		}
		w.env.importModule(from)
		w.expect("import")
	}
	bind := func(alias, name string) {
		if from == "" {
			w.env.importModule(name)
			w.emit(alias + " = " + helper("import", strconv.Quote(name)))
			return
		}
		if !w.env.modules[from].Members.Has(name) {
			fail("%s.%s is not supported: use %s", from, name, strings.Join(w.env.modules[from].Members.Keys(), ", "))
		}
		w.emit(alias + " = " + helper("import", strconv.Quote(from)) + "." + name)
	}
	if from != "" && w.take("*") {
		for _, name := range w.env.modules[from].Members.Keys() {
			bind(name, name)
		}
		return
	}
	bracketed := w.take("(")
	for more := true; more; more = w.take(",") && !w.at(")") {
		name := w.name()
		if w.take("as") {
			bind(w.name(), name)
		} else {
			bind(name, name)
		}
	}
	if bracketed {
		w.expect(")")
	}
}
