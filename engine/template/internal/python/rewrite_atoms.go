package python

import "strings"

func (r *rewriter) atom() string {
	token := r.tokens[0]
	switch {
	case r.take("("):
		return r.group(")")
	case r.take("["):
		list, _ := r.display("]")
		return list
	case r.take("{"):
		return r.braces()
	case stringStart.MatchString(token):
		var parts []string
		for stringStart.MatchString(r.tokens[0]) {
			parts = append(parts, rewriteString(r.next(), r.depth))
		}
		if len(parts) == 1 {
			return parts[0]
		}
		return helper("text", bracket(parts))
	case strings.IndexAny(strings.TrimPrefix(token, "."), "0123456789") == 0:
		if len(token) > maxBits/4 {
			fail("%w: a number may have %d digits", ErrLimit, maxBits/4)
		}
		return "(" + strings.ReplaceAll(r.next(), "_", "") + ")"
	}
	return r.name()
}

// sequence collects items, some of them starred, into the code for a list.
type sequence struct {
	items, groups []string
}

func (s *sequence) read(r *rewriter) {
	if r.take("*") {
		s.groups, s.items = append(s.groups, bracket(s.items), r.expression()), nil
		return
	}
	x := r.expression()
	if r.at("for") {
		x = r.comprehension(x)
	}
	s.items = append(s.items, x)
}

func (s *sequence) list() string {
	if s.groups == nil {
		return bracket(s.items)
	}
	return helper("spread", bracket(append(s.groups, bracket(s.items))))
}

// display reads up to a closing bracket. If there is neither comma nor star,
// sole is the one expression or comprehension.
func (r *rewriter) display(end string) (list, sole string) {
	if r.at(end, "*") {
		return r.rest(&sequence{}, end), ""
	}
	return r.displayFrom(r.expression(), end)
}

func (r *rewriter) displayFrom(first, end string) (list, sole string) {
	if r.at("for") {
		list = r.comprehension(first)
		r.expect(end)
		return list, list
	}
	if r.take(end) {
		return "[" + first + "]", first
	}
	r.expect(",")
	return r.rest(&sequence{items: []string{first}}, end), ""
}

func (r *rewriter) rest(s *sequence, end string) string {
	for !r.take(end) {
		s.read(r)
		if !r.at(end) {
			r.expect(",")
		}
	}
	return s.list()
}

func (r *rewriter) group(end string) string {
	list, sole := r.display(end)
	if sole != "" {
		return sole
	}
	return helper("tuple", list)
}

func (r *rewriter) braces() string {
	if r.take("}") {
		return "{}"
	}
	if r.at("*") {
		return helper("set", r.rest(&sequence{}, "}"))
	}
	key := r.expression()
	if !r.at(":") {
		list, _ := r.displayFrom(key, "}")
		return helper("set", list)
	}
	var pairs []string
	for {
		r.expect(":")
		pair := "(" + key + "," + r.expression() + ")"
		if pairs == nil && r.at("for") {
			list, _ := r.displayFrom(pair, "}")
			return helper("dict", list)
		}
		pairs = append(pairs, pair)
		if !r.at("}") {
			r.expect(",")
		}
		if r.take("}") {
			return helper("dict", bracket(pairs))
		}
		key = r.expression()
	}
}

func (r *rewriter) comprehension(element string) string {
	code := "[" + element
	for n := 0; r.at("for", "if"); n++ {
		checkChainLength(n)
		if r.next() == "if" {
			code += " if " + helper("test", r.disjunction())
			continue
		}
		target := r.targets("in")
		code += " for " + target + " in " + helper("items", r.disjunction())
	}
	return helper("sized", code+"]")
}

func (r *rewriter) targets(end string) string {
	defer r.nest()()
	code := ""
	for !r.take(end) {
		if r.take("(") {
			code += r.targets(")")
		} else {
			code += r.name()
		}
		if !r.at(end) {
			r.expect(",")
			code += ","
		}
	}
	if strings.Contains(code, ",") {
		return "(" + code + ")"
	}
	return code
}

func (r *rewriter) call(fn string) string {
	var args sequence
	var named []string
	for !r.take(")") {
		if len(r.tokens) > 1 && r.tokens[1] == "=" {
			name := r.name()
			r.next()
			named = append(named, name+"="+r.expression())
		} else {
			args.read(r)
		}
		if !r.at(")") {
			r.expect(",")
		}
	}
	if args.groups != nil || len(args.items) > 255 {
		return fn + "(" + strings.Join(append(named, "*"+args.list()), ",") + ")"
	}
	return fn + "(" + strings.Join(append(args.items, named...), ",") + ")"
}

func (r *rewriter) subscript(x string) string {
	bounds := []string{"None", "None", "None"}
	if !r.at(":") {
		bounds[0] = r.expression()
	}
	if !r.at(":") {
		list, key := r.displayFrom(bounds[0], "]")
		if key == "" {
			key = helper("tuple", list)
		}
		return helper("index", x, key)
	}
	for i := 1; i < 3 && r.take(":"); i++ {
		if !r.at(":", "]") {
			bounds[i] = r.expression()
		}
	}
	r.expect("]")
	return helper("slice", x, bounds[0], bounds[1], bounds[2])
}
