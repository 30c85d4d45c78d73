package parse

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// parser keeps its first error and sees no tokens after it, so the grammar
// need not check for failure at every step.
type parser struct {
	text  string
	token string // the one not yet consumed, or "" at the end
	end   int    // where token ends in text
	parts int
	err   error
	find  func(name string) (int, error) // nil if villagers have only numbers
}

func (p *parser) advance() {
	if p.err != nil {
		return
	}
	rest := strings.TrimLeftFunc(p.text[p.end:], isBlank)
	size := len(rest) - len(strings.TrimLeftFunc(rest, isWordRune))
	switch {
	case strings.HasPrefix(rest, "=>"), strings.HasPrefix(rest, "=="), strings.HasPrefix(rest, "!="):
		size = 2
	case size == 0:
		_, size = utf8.DecodeRuneInString(rest)
	}
	p.token, p.end = rest[:size], len(p.text)-len(rest)+size
}

// isBlank includes the invisible characters that come along with pasted text.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\uFEFF' }

func isWordRune(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

func isNumber(token string) bool { return token != "" && strings.Trim(token, "0123456789") == "" }

func (p *parser) is(token string) bool { return strings.EqualFold(p.token, token) }

func (p *parser) accept(token string) bool {
	found := p.is(token)
	if found {
		p.advance()
	}
	return found
}

func (p *parser) require(token string) {
	if !p.accept(token) {
		p.expected(strconv.Quote(token))
	}
}

func (p *parser) number(what string, most int) int {
	n, err := strconv.Atoi(p.token)
	if err != nil || n > most {
		p.expected(what + " from 0 to " + strconv.Itoa(most))
		return 0
	}
	p.advance()
	return n
}

func (p *parser) expected(what string) {
	if p.token == "" {
		p.fail("the text ends too soon; expected " + what)
		return
	}
	p.fail(fmt.Sprintf("found %.20q; expected %s", p.token, what))
}

func (p *parser) fail(problem string) {
	if p.err == nil {
		const shown = 60
		cut := ""
		if utf8.RuneCountInString(p.text) > shown {
			cut = "…"
		}
		place := utf8.RuneCountInString(p.text[:p.end-len(p.token)]) + 1
		p.err = fmt.Errorf("%.*q%s at character %d: %s", shown, p.text, cut, place, problem)
	}
	p.token = ""
}
