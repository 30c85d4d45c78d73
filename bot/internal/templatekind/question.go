package templatekind

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
	"werewolf/engine"
)

var (
	// A minus sign counts only before a number that starts a word, so that "3-5" is two numbers.
	tokenPattern = regexp.MustCompile(`(?:\B-)?\d+(?:\.\d+)?|[\pL\pM]+`)
	thousands    = regexp.MustCompile(`^\D*\d{1,3}(,\d{3})+\D*$`)
	itemBreak    = regexp.MustCompile(`[,;、]| and `)
	asksForOrder = regexp.MustCompile(`\border\b|顺序|依次|排序|排列`)
)

func letter(option int) string { return string(rune('A' + option)) }

func (q question) hasOptions() bool { return len(q.Options) > 0 }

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
	numbers := strings.Fields("zero one two three four five six seven eight nine ten eleven twelve")
	found := tokenPattern.FindAllString(text, -1)
	for i, token := range found {
		if n := slices.Index(numbers, token); n >= 0 {
			found[i] = strconv.Itoa(n)
		} else if strings.Contains(token, ".") {
			found[i] = strings.TrimSuffix(strings.TrimRight(token, "0"), ".")
		}
	}
	return slices.DeleteFunc(found, func(token string) bool { return token == "and" })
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
	if slices.ContainsFunc(tokens(q.Answer), isNumber) || strings.Contains(q.Answer, ">") || asksForOrder.MatchString(asked) {
		return nil
	}
	var names []string
	for _, item := range itemBreak.Split(normalize.Fold(q.Answer), -1) {
		if name := joinTokens(tokens(item)); name != "" {
			names = append(names, name)
		}
	}
	// The longest first, so that "ann" does not take the start of "anna".
	slices.SortFunc(names, func(a, b string) int { return cmp.Compare(len(b), len(a)) })
	return names
}

// read returns one answer in its canonical words. A plain typo is refused, so that it costs no try.
func (q question) read(text, puzzleText string) (string, error) {
	if q.hasOptions() {
		return q.readOption(text)
	}
	given, wanted := tokens(text), tokens(q.Answer)
	if len(given) == 0 {
		return "", say.Refuse("Type your answer after `/werewolf answer`.")
	}
	if len(wanted) == 1 && isNumber(wanted[0]) {
		if thousands.MatchString(text) {
			given = tokens(strings.ReplaceAll(text, ",", ""))
		}
		given = slices.DeleteFunc(given, func(token string) bool { return !isNumber(token) })
		if len(given) != 1 {
			return "", say.Refuse("The answer is one number.")
		}
	}
	given = withoutTitles(given, wanted, puzzleText)
	guess := strings.Join(given, " ")
	if q.accepts(guess) {
		return guess, nil
	}
	// Where the answer is made of the puzzle's own words, any other word is a typo.
	known := normalize.Fold(puzzleText)
	isNew := func(token string) bool { return !isNumber(token) && !mentions(known, token) }
	if at := slices.IndexFunc(given, isNew); at >= 0 && !slices.ContainsFunc(wanted, isNew) {
		return "", say.Refuse("“{word}” isn't in this puzzle. Check its spelling.", say.User("word", given[at]))
	}
	if len(q.names()) > 0 {
		slices.Sort(given)
	}
	return strings.Join(given, " "), nil
}

// withoutTitles reads "Barber Bob" and "the barber" as Bob, where the puzzle has that villager and
// its answer goes by first names.
func withoutTitles(given, wanted []string, puzzleText string) []string {
	for _, villager := range engine.DefaultNames(64) {
		title, name, _ := strings.Cut(strings.ToLower(villager), " ")
		at := slices.Index(given, title)
		if at < 0 || slices.Contains(wanted, title) || !strings.Contains(puzzleText, villager) {
			continue
		}
		start, end := at, at+1
		if start > 0 && given[start-1] == "the" {
			start--
		}
		if end < len(given) && given[end] == name {
			end++
		}
		given = slices.Replace(given, start, end, name)
	}
	return given
}

// mentions looks for a whole word, or for any stretch of a script that is written without spaces.
func mentions(text, word string) bool {
	unspaced := strings.ContainsFunc(word, func(r rune) bool { return unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai) })
	return unspaced && strings.Contains(text, word) || slices.Contains(tokens(text), word)
}

func (q question) readOption(text string) (string, error) {
	key := strings.TrimPrefix(normalize.Key(text), "option")
	option := -1
	if len(key) == 1 && key[0] >= 'a' {
		option = int(key[0] - 'a')
	}
	if option < 0 || option >= len(q.Options) {
		option = slices.IndexFunc(q.Options, func(words string) bool { return key != "" && joinTokens(tokens(words)) == joinTokens(tokens(text)) })
	}
	if option < 0 {
		return "", say.Refuse("Answer with one letter, from A to {last}.", say.Word("last", letter(len(q.Options)-1)))
	}
	return letter(option), nil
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
