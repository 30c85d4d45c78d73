package python

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

var (
	stringStart = regexp.MustCompile(`^(?i:rf|fr|[rfu])?('''|"""|'|")`)
	plainToken  = regexp.MustCompile(`^(?:0[xXoObB][\da-fA-F_]+|(?:\d[\d_]*\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|` +
		`[\pL_][\pL\d_]*|\*\*|//|<<|>>|[<>=!:]=|(?s:.))`)
)

// tokenize splits an expression, ending the result with an empty token.
func tokenize(s string) []string {
	var tokens []string
	for {
		s = strings.TrimLeft(s, " \t\r\n")
		switch {
		case s == "":
			return append(tokens, "")
		case strings.HasPrefix(s, "\\\n"):
			s = s[2:]
		case s[0] == '#':
			_, s, _ = strings.Cut(s, "\n")
		default:
			n := tokenLength(s)
			tokens, s = append(tokens, s[:n]), s[n:]
		}
	}
}

func tokenLength(s string) int {
	if n := stringLength(s, 0); n > 0 {
		return n
	}
	return len(plainToken.FindString(s))
}

func checkNesting(depth int) {
	if depth > maxNesting {
		fail("%w: nesting may be %d deep", ErrLimit, maxNesting)
	}
}

// stringLength measures the literal that starts s, if one does.
func stringLength(s string, depth int) int {
	m := stringStart.FindStringSubmatch(s[:min(len(s), 5)])
	if m == nil {
		return 0
	}
	checkNesting(depth)
	formatted := strings.ContainsAny(m[0], "fF")
	for i := len(m[0]); i < len(s); i++ {
		switch {
		case strings.HasPrefix(s[i:], m[1]):
			return i + len(m[1])
		case s[i] == '\\', formatted && strings.HasPrefix(s[i:], "{{"):
			i++
		case formatted && s[i] == '{':
			_, _, _, n := splitField(s[i+1:], depth+1)
			i += n
		}
	}
	fail("invalid syntax: a string lacks its closing quote")
	return 0
}

// splitField reads what follows "{", up to and including its "}".
func splitField(s string, depth int) (expr, conversion, spec string, length int) {
	open, colon := 0, -1
	for i := 0; i < len(s); i++ {
		c := s[i]
		switch {
		case c == '}' && open == 0:
			expr = s[:i]
			if colon >= 0 {
				expr, spec = s[:colon], s[colon+1:i]
			}
			if n := len(expr); n >= 2 && expr[n-2] == '!' {
				expr, conversion = expr[:n-2], expr[n-1:]
			}
			return expr, conversion, spec, i + 1
		case c == '{', colon < 0 && (c == '(' || c == '['):
			open++
		case c == '}', colon < 0 && (c == ')' || c == ']'):
			open--
		case colon >= 0:
		case c == ':' && open == 0:
			colon = i
		case c == '\'', c == '"', c == 'f' && (i == 0 || s[i-1] != 'i'): // not the f of "if"
			i += max(stringLength(s[i:], depth+1)-1, 0)
		}
	}
	fail("invalid syntax: '{' lacks its '}'; write '{{' for a brace")
	return "", "", "", 0
}

// splitText walks a text with fields in braces.
func splitText(s string, literal func(string), field func(expr, conversion, spec string)) {
	for {
		i := strings.IndexAny(s, "{}")
		switch {
		case i < 0:
			literal(s)
			return
		case i+1 < len(s) && s[i+1] == s[i]:
			literal(s[:i+1])
			s = s[i+2:]
		case s[i] == '}':
			fail("invalid syntax: '}' lacks its '{'; write '}}' for a brace")
		default:
			literal(s[:i])
			expr, conversion, spec, n := splitField(s[i+1:], 0)
			field(expr, conversion, spec)
			s = s[i+1+n:]
		}
	}
}

func rewriteText(s string, raw bool, depth int) string {
	checkNesting(depth)
	var parts []string
	splitText(s, func(text string) { parts = append(parts, quote(text, raw)) }, func(expr, conversion, spec string) {
		parts = append(parts, helper("field", rewrite(expr, depth+1), strconv.Quote(conversion), rewriteText(spec, raw, depth+1)))
	})
	if len(parts) == 1 {
		return parts[0]
	}
	return helper("text", bracket(parts))
}

func rewriteString(token string, depth int) string {
	m := stringStart.FindStringSubmatch(token)
	body, raw := token[len(m[0]):len(token)-len(m[1])], strings.ContainsAny(m[0], "rR")
	if strings.ContainsAny(m[0], "fF") {
		return rewriteText(body, raw, depth+1)
	}
	return quote(body, raw)
}

// quote reads Python's escapes and writes a Starlark literal.
func quote(s string, raw bool) string {
	var out strings.Builder
	for s != "" {
		r, n := utf8.DecodeRuneInString(s)
		if r == '\\' && len(s) > 1 && !raw {
			if c := s[1]; c == '\n' {
				s = s[2:]
				continue
			} else if c == '\'' || c == '"' {
				r, n = rune(c), 2
			} else if escaped, _, rest, err := strconv.UnquoteChar(s, 0); err == nil {
				r, n = escaped, len(s)-len(rest)
			} else if strings.IndexByte("01234567xuUN", c) >= 0 {
				fail("the escape %s is malformed or not supported", s[:2])
			}
		}
		out.WriteRune(r)
		s = s[n:]
	}
	return strconv.Quote(out.String())
}
