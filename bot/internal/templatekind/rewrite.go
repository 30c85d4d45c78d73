package templatekind

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"werewolf/bot/internal/normalize"
	"werewolf/engine"
)

// Each rewrite here guesses at a short or roundabout answer, for kind.Retrying. It returns any other text as it is.

const sum = `\(*[\d.]+\)*(?:\s*[-−+*/x×÷]\s*\(*[\d.]+\)*)+`

var (
	working   = regexp.MustCompile(sum + `\s*=|=\s*` + sum + `\s*$`)
	preamble  = regexp.MustCompile(`(?i:^maybe\b|\ba (?:\pL{3,} )?(?:guess|hunch|stab|shot|punt|feeling|one)\b)| a ([B-Z])\b`)
	nthOption = regexp.MustCompile(`^(?:number )?(\w+)(?: st| nd| rd| th)?(?: 1| choice)?$`)
	allBut    = regexp.MustCompile(`(?is)\b(?:all|everything)(?: of them)?,? (?:but|minus|except(?: for)?|apart from|other than)\b(.*)`)
	bullet    = regexp.MustCompile(`(?m)^[•*-] (\pL+):`)
	// pictured has the emoji for the goods of the shipped templates.
	pictured = map[string]string{
		"🍎": "apple", "🍏": "apple", "🧈": "butter", "🕯": "candle", "🥚": "egg", "🧄": "garlic",
		"🍯": "honey", "🍐": "pear", "🧼": "soap", "🧶": "wool",
	}
)

// withoutWorking keeps the result of "13-2=11", and of "wine 2 cider 11" the number whose label is in the question.
func (q question) withoutWorking(text string) string {
	text = working.ReplaceAllString(text, " ")
	scanned, _ := scan(text, "", func(string) bool { return false })
	// A word that is typed twice is a unit, and labels nothing.
	words := slices.DeleteFunc(texts(scanned), func(w string) bool { return !isNumber(w) && strings.Count(normalize.Fold(text), w) > 1 })
	numbers := slices.DeleteFunc(slices.Clone(words), func(w string) bool { return !isNumber(w) })
	if len(numbers) < 2 || qualifierIn(text) != "" || isNumber(words[0]) == isNumber(words[len(words)-1]) {
		return text
	}
	if !isNumber(words[0]) {
		slices.Reverse(words) // so that each label follows its number
	}
	var number string
	var asked []string
	for _, w := range words {
		if isNumber(w) {
			number = w
		} else if slices.Contains(tokens(q.Text), w) {
			asked = append(asked, number)
		}
	}
	if len(distinct(asked)) != 1 {
		return text
	}
	return asked[0]
}

// spellOutOption gives the letter for "the last one", and drops the title of "Barber Bob" and the start of "a guess: D".
func (q question) spellOutOption(text string) string {
	words, unknown := scan(text, "", func(string) bool { return false })
	if match := nthOption.FindStringSubmatch(strings.Join(texts(words), " ")); match != nil && unknown == nil {
		for i := range q.Options {
			isNumbered := match[1] == strconv.Itoa(i+1) && !slices.ContainsFunc(q.Options, isNumber)
			if isNumbered || slices.Index(ordinals, match[1]) == i || match[1] == "last" && i == len(q.Options)-1 {
				return letter(i)
			}
		}
	}
	isVillager := func(name string) bool { return strings.EqualFold(name, strings.Join(texts(words), " ")) }
	if slices.ContainsFunc(engine.DefaultNames(64), isVillager) && unknown == nil {
		return words[1].text
	}
	return preamble.ReplaceAllString(text, " $1")
}

// spellOutList writes out the items that emoji, initials or "everything but" stand for.
func (q question) spellOutList(text, puzzleText string) string {
	var listed []string
	for _, match := range bullet.FindAllStringSubmatch(normalize.Fold(puzzleText), -1) {
		listed = append(listed, match[1])
	}
	items := listed
	if listed == nil {
		items = newListReader(q, puzzleText).known
	}
	starting := func(prefix string) []string {
		return slices.DeleteFunc(slices.Clone(items), func(item string) bool { return !strings.HasPrefix(item, prefix) })
	}
	for _, token := range slices.Backward(normalize.Tokens(text)) {
		name := pictured[token.Text]
		if shortcode := normalize.Words(token.Text); token.Class == normalize.Symbol && len(shortcode) > 0 {
			name = shortcode[0]
		}
		if meant := starting(name); len(name) >= minPrefix && len(meant) == 1 {
			text = text[:token.Start] + " " + meant[0] + " " + text[token.End:]
		}
	}
	match := allBut.FindStringSubmatchIndex(text)
	if match != nil && listed != nil && q.names() != nil && qualifierIn(text[:match[0]]) == "" {
		if left, err := q.readList(text[match[2]:], puzzleText); err == nil && left.Sure() {
			isLeft := func(item string) bool { return slices.Contains(tokens(left.Guess), item) }
			return strings.Join(slices.DeleteFunc(listed, isLeft), ", ")
		}
	}
	letters := normalize.Key(text)
	var names []string
	for _, initial := range letters {
		if meant := starting(string(initial)); len(meant) == 1 {
			names = append(names, meant[0])
		}
	}
	if len(distinct(names)) < max(2, len(letters)) || len(starting(letters)) > 0 || normalize.IsEveryday(letters) {
		return text
	}
	return strings.Join(names, ", ")
}
