package python

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"go.starlark.net/starlark"
)

var (
	formatSpec  = regexp.MustCompile(`^(?:(.)?([<>^=]))?([-+ ])?(0)?(\d{1,4})?(,)?(?:\.(\d{1,2}))?([sdfebxo%])?$`)
	percentSpec = regexp.MustCompile(`%(-?)(\+?\d*(?:\.\d+)?)(.?)`)
)

// Str is Python's str. A value too large to print gives a short placeholder.
func Str(v starlark.Value) string {
	if s, ok := v.(starlark.String); ok {
		return string(s)
	}
	e := Env{ctx: context.Background(), thread: &starlark.Thread{}, maxSteps: 4 * maxItems}
	s, err := func() (s string, err error) {
		defer catch(&err)
		return e.str(v), nil
	}()
	if err != nil {
		return "<too large to print>"
	}
	return s
}

func (e *Env) str(v value) string {
	switch v := v.(type) {
	case starlark.String:
		return string(v)
	case dateValue:
		return v.String()
	}
	return e.repr(v)
}

func (e *Env) repr(v value) string {
	var out strings.Builder
	e.write(&out, v, 0)
	e.reserve(out.Len())
	return out.String()
}

func (e *Env) write(out *strings.Builder, v value, depth int) {
	checkNesting(depth)
	e.checkSize(out.Len())
	each := func(open, end string) {
		out.WriteString(open)
		for i, x := range e.items(v) {
			if i > 0 {
				out.WriteString(", ")
			}
			e.write(out, x, depth+1)
			if v.Type() == "dict" {
				out.WriteString(": ")
				e.write(out, e.index(v, x), depth+1)
			}
		}
		out.WriteString(end)
	}
	switch v := plainDict(v).(type) {
	case starlark.String:
		out.WriteString(reprString(string(v)))
	case starlark.Float:
		out.WriteString(reprFloat(float64(v)))
	case *starlark.List:
		each("[", "]")
	case *starlark.Dict:
		each("{", "}")
	case *starlark.Set:
		if v.Len() == 0 {
			each("set(", ")")
		} else {
			each("{", "}")
		}
	case tuple:
		if len(v) == 1 {
			each("(", ",)")
		} else {
			each("(", ")")
		}
	default:
		out.WriteString(v.String())
	}
}

func reprString(s string) string {
	mark := '\''
	if strings.Contains(s, "'") && !strings.Contains(s, `"`) {
		mark = '"'
	}
	out := []rune{mark}
	for _, r := range s {
		switch {
		case r == mark || r == '\\':
			out = append(out, '\\', r)
		case unicode.IsPrint(r):
			out = append(out, r)
		case r < 256 && r != '\n' && r != '\t' && r != '\r':
			out = append(out, []rune(fmt.Sprintf(`\x%02x`, r))...)
		default:
			out = append(out, []rune(strings.Trim(strconv.QuoteRune(r), "'"))...)
		}
	}
	return string(append(out, mark))
}

func reprFloat(f float64) string {
	if a := math.Abs(f); a != 0 && !(a >= 1e-4 && a < 1e16) {
		return strings.ToLower(strings.TrimPrefix(strconv.FormatFloat(f, 'e', -1, 64), "+"))
	}
	s := strconv.FormatFloat(f, 'f', -1, 64)
	if !strings.Contains(s, ".") {
		s += ".0"
	}
	return s
}

func (e *Env) field(v value, conversion, spec string) string {
	switch conversion {
	case "":
	case "s":
		v = starlark.String(e.str(v))
	case "r":
		v = starlark.String(e.repr(v))
	default:
		fail("the conversion !%s is not supported", conversion)
	}
	if spec == "" {
		return e.str(v)
	}
	m := formatSpec.FindStringSubmatch(spec)
	if m == nil {
		fail("the format %q is not supported", spec)
	}
	fill, align, sign, zero, comma, kind := m[1], m[2], strings.Trim(m[3], "-"), m[4], m[6], m[8]
	width, _ := strconv.Atoi(m[5])
	precision, _ := strconv.Atoi(cmp.Or(m[7], "6"))
	v = number(v)
	n, whole := v.(starlark.Int)
	var s string
	switch {
	case v.Type() == "string" && (kind == "" || kind == "s") && sign+comma == "":
		s, align = text(v), cmp.Or(align, "<")
		if m[7] != "" {
			s = text(e.slice(v, nil, starlark.MakeInt(precision), nil))
		}
	case kind == "f" || kind == "e":
		s = strconv.FormatFloat(float(finite(float(v))), kind[0], precision, 64)
	case kind == "%":
		s = strconv.FormatFloat(float(finite(float(v)*100)), 'f', precision, 64) + "%"
	case whole && m[7] == "" && kind != "s":
		s = fmt.Sprintf("%"+cmp.Or(kind, "d"), n.BigInt())
	case v.Type() == "float" && m[7]+kind == "":
		s = e.str(v)
	default:
		fail("the format %q is not supported for %s", spec, typeName(v))
	}
	if rest, negative := strings.CutPrefix(s, "-"); negative && v.Type() != "string" {
		sign, s = "-", rest
	}
	if comma != "" {
		if zero != "" {
			fail("the format %q is not supported", spec)
		}
		for i := len(s) - len(strings.TrimLeft(s, "0123456789")) - 3; i > 0; i -= 3 {
			s = s[:i] + "," + s[i:]
		}
	}
	if zero != "" {
		align = cmp.Or(align, "=")
	}
	e.reserve(width + len(s))
	fill, gap := cmp.Or(fill, zero, " "), max(width-utf8.RuneCountInString(sign+s), 0)
	switch align {
	case "<":
		return sign + s + strings.Repeat(fill, gap)
	case "^":
		return strings.Repeat(fill, gap/2) + sign + s + strings.Repeat(fill, gap-gap/2)
	case "=":
		return sign + strings.Repeat(fill, gap) + s
	}
	return strings.Repeat(fill, gap) + sign + s
}

func (e *Env) percent(format string, operand value) value {
	args, ok := operand.(tuple)
	if !ok {
		args = tuple{operand}
	}
	size := len(format)
	result := percentSpec.ReplaceAllStringFunc(format, func(spec string) string {
		if spec == "%%" {
			return "%"
		}
		m := percentSpec.FindStringSubmatch(spec)
		if len(args) == 0 || m[3] == "" {
			fail("not enough arguments for the format string")
		}
		v, conversion, kind, align := args[0], "", m[3], ""
		args = args[1:]
		switch kind {
		case "s", "r":
			conversion, kind, align = kind, "", ">"
		case "d":
			v = e.native("int", finiteOrWhole(v))
		}
		if m[1] != "" {
			align = "<"
		}
		s := e.field(v, conversion, align+m[2]+kind)
		size += len(s)
		e.checkSize(size)
		return s
	})
	if len(args) > 0 {
		fail("too many arguments for the format string")
	}
	e.reserve(size)
	return starlark.String(result)
}

func finiteOrWhole(v value) value {
	if v.Type() == "int" {
		return v
	}
	return finite(float(v))
}

func (e *Env) formatMethod(format string) value {
	return starlark.NewBuiltin("format", func(_ *starlark.Thread, _ *starlark.Builtin, args tuple, named []tuple) (v value, err error) {
		defer catch(&err)
		e.spend(len(format))
		var parts tuple
		next := 0
		splitText(format, func(s string) { parts = append(parts, starlark.String(s)) }, func(name, conversion, spec string) {
			var arg value
			if name == "" {
				name, next = strconv.Itoa(next), next+1
			}
			if i, err := strconv.Atoi(name); err == nil && i >= 0 && i < len(args) {
				arg = args[i]
			}
			for _, pair := range named {
				if text(pair[0]) == name {
					arg = pair[1]
				}
			}
			if arg == nil {
				fail("format() has no argument %q", name)
			}
			parts = append(parts, starlark.String(e.field(arg, conversion, spec)))
		})
		return e.join("", parts), nil
	})
}

func (e *Env) join(separator string, items tuple) value {
	parts, size := make([]string, len(items)), 0
	for i, x := range items {
		parts[i] = text(x)
		size += len(parts[i]) + len(separator)
	}
	e.reserve(size)
	return starlark.String(strings.Join(parts, separator))
}
