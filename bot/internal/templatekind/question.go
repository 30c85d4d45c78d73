package templatekind

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"werewolf/bot/internal/normalize"
)

var (
	// A minus sign counts only before a number that starts a word, so that "3-5" is two numbers.
	tokenPattern = regexp.MustCompile(`(?:\B-)?\d+(?:\.\d+)?|[\pL\pM]+`)
	itemBreak    = regexp.MustCompile(`[,;、>→]| and `)
	asksForOrder = regexp.MustCompile(`\border\b|顺序|依次|排序|排列`)
)

func letter(option int) string { return string(rune('A' + option)) }

func (q question) hasOptions() bool { return len(q.Options) > 0 }

func (q question) isNumber() bool {
	wanted := tokens(q.Answer)
	return len(wanted) == 1 && isNumber(wanted[0])
}

func (q question) rightOption() int { return int(q.Answer[0] - 'A') }

func (q question) isTypable() bool {
	if q.hasOptions() {
		return len(q.Answer) == 1 && len(q.Options) <= 26 && q.Answer[0] >= 'A' && q.rightOption() < len(q.Options)
	}
	return len(tokens(q.Answer)) > 0
}

// tokens are the words and numbers of an answer, each in one spelling.
func tokens(text string) []string {
	text = strings.NewReplacer("−", "-", "'", "", "’", "").Replace(normalize.Fold(text))
	found := tokenPattern.FindAllString(text, -1)
	for i, token := range found {
		if n := normalize.Spelled(token); n >= 0 {
			found[i] = strconv.Itoa(n)
		} else if strings.Contains(token, ".") {
			found[i] = strings.TrimSuffix(strings.TrimRight(token, "0"), ".")
		}
	}
	return slices.DeleteFunc(found, func(token string) bool { return token == "and" })
}

// items returns the words of each item of the answer.
func (q question) items() [][]string {
	var items [][]string
	for _, item := range itemBreak.Split(normalize.Fold(q.Answer), -1) {
		if words := tokens(item); len(words) > 0 {
			items = append(items, words)
		}
	}
	return items
}

func isNumber(token string) bool { return strings.ContainsFunc(token, unicode.IsDigit) }

// joinTokens runs tokens together, except numbers, since 1 and 2 are not 12.
func joinTokens(tokens []string) string {
	var text strings.Builder
	for i, token := range tokens {
		if i > 0 && isNumber(token) && isNumber(tokens[i-1]) {
			text.WriteByte(' ')
		}
		text.WriteString(token)
	}
	return text.String()
}

// names returns the items of an answer that is a list of names in no order, or nil.
func (q question) names() []string {
	asked := strings.ReplaceAll(normalize.Fold(q.Text), "any order", "")
	if slices.ContainsFunc(tokens(q.Answer), isNumber) || strings.ContainsAny(q.Answer, ">→") || asksForOrder.MatchString(asked) {
		return nil
	}
	var names []string
	for _, item := range q.items() {
		names = append(names, joinTokens(item))
	}
	// The longest first, so that "ann" does not take the start of "anna".
	slices.SortFunc(names, func(a, b string) int { return cmp.Compare(len(b), len(a)) })
	return names
}

func (q question) accepts(guess string) bool {
	if q.hasOptions() {
		return guess == q.Answer
	}
	given := joinTokens(tokens(guess))
	names := q.names()
	for len(names) > 0 {
		at := slices.IndexFunc(names, func(name string) bool { return strings.HasPrefix(given, name) })
		if at < 0 {
			break
		}
		given, names = given[len(names[at]):], slices.Delete(names, at, at+1)
		if len(names) == 0 && given == "" {
			return true
		}
	}
	return joinTokens(tokens(guess)) == joinTokens(tokens(q.Answer))
}
