package templatekind

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
)

var (
	thousands = regexp.MustCompile(`^\D*\d{1,3}(,\d{3})+\D*$`)
	// hedges change what the words beside them mean, even where the puzzle uses them.
	hedges = normalize.Set(`not, no, nor, or, but, except, without, isnt, wasnt, never, maybe, perhaps, either, if, than, more, less,
		least, over, under, minus, negative, ish, half, dozen, hundred, thousand, million, k, m, squared, before, after, behind,
		reverse, reversed, backwards`)
	joiners = normalize.Set("is, was, are, were, as, a, an, then, with, followed by, did it, from, in, option, letter, :, =, (, ), [, ], >, →, ➡, #")
)

func (p *puzzle) Read(text string) (kind.Reading, error) {
	parts := p.split(text)
	if len(parts) != len(p.Questions) {
		return kind.Reading{}, say.Refuse("Give {count} {count|answer|answers}, in order, with semicolons between them.", say.Number("count", len(p.Questions)))
	}
	var doubt string
	for i, q := range p.Questions {
		reading, err := q.read(parts[i], p.Text)
		if err != nil {
			return kind.Reading{}, err
		}
		parts[i], doubt = reading.Guess, cmp.Or(doubt, reading.Doubt)
	}
	return kind.Reading{Guess: strings.Join(parts, answerSeparator), Doubt: doubt}, nil
}

// questionNumber is the "2." before an answer, or the 2 of "2B".
var questionNumber = regexp.MustCompile(`^\s*(\d+)(?:[.):]\s+|[.):]?([A-Za-z]\s*$))`)

// split parts the answers to several questions, at the strongest separator that was typed.
func (p *puzzle) split(text string) []string {
	parts := []string{text}
	for _, separators := range []string{";；", "\n", ",，", " "} {
		if len(parts) == 1 && len(p.Questions) > 1 {
			parts = strings.FieldsFunc(strings.TrimSpace(text), func(r rune) bool { return strings.ContainsRune(separators, r) })
		}
	}
	for i, part := range parts {
		if match := questionNumber.FindStringSubmatch(part); len(parts) > 1 && match != nil && match[1] == strconv.Itoa(i+1) {
			parts[i] = match[2] + part[len(match[0]):]
		}
	}
	return parts
}

// read returns one answer in its canonical words. It goes by the answer's form (a number, names, in
// order or not) and not by its value, so that a free refusal or question gives nothing away.
func (q question) read(text, puzzleText string) (kind.Reading, error) {
	var read kind.Reader
	switch {
	case q.hasOptions():
		read = kind.Retrying(q.readOption, q.spellOutOption)
	case q.isNumber():
		read = kind.Retrying(q.readNumber, q.withoutWorking)
	default:
		readList := func(text string) (kind.Reading, error) { return q.readList(text, puzzleText) }
		read = kind.Retrying(readList, func(text string) string { return q.spellOutList(text, puzzleText) })
	}
	return kind.Retrying(read, normalize.WithoutAsides)(text)
}

// qualifies reports whether a word changes the answer beside it, and does not merely doubt it.
func qualifies(word string) bool {
	return normalize.IsQualifier(word) || hedges[word] && !slices.Contains([]string{"maybe", "perhaps", "ish"}, word)
}

// qualifierIn returns the first word or symbol of text that qualifies, or "".
func qualifierIn(text string) string {
	for _, token := range normalize.Tokens(text) {
		if qualifies(token.Text) {
			return token.Text
		}
	}
	return ""
}

// word is a typed word or number, in the spelling that tokens gives it.
type word struct {
	text string
	// startsItem is whether punctuation or "and" comes before it.
	startsItem bool
	isUnknown  bool
}

// scan drops filler and punctuation, except words to keep, and returns apart any other symbol that is not in allowed.
func scan(text, allowed string, keep func(word string) bool) (words []word, unknown []string) {
	typed := normalize.Tokens(text)
	startsItem := false
	for at := 0; at < len(typed); at++ {
		token := typed[at]
		skip := max(normalize.Filler(typed, at), normalize.Phrase(typed[at:], joiners))
		if n := numberLength(typed, at); n > 0 {
			token.Text, at = strings.ReplaceAll(normalize.Join(typed[at:at+n]), " ", ""), at+n-1
		} else if isKept := token.Class == normalize.Word && skip < 2 && keep(token.Text); !isKept {
			switch {
			case skip > 0:
				at += skip - 1
				continue
			case normalize.Punctuation(typed, at), normalize.IsAnd(token.Text):
				endsNumber := token.Text == "." && len(words) > 0 && isNumber(words[len(words)-1].text)
				startsItem = startsItem || token.Text != "-" && !endsNumber
				continue
			case token.Class == normalize.Symbol && !strings.Contains(allowed, token.Text):
				unknown = append(unknown, text[token.Start:token.End])
			}
		}
		for _, spelling := range tokens(token.Text) {
			words, startsItem = append(words, word{text: spelling, startsItem: startsItem}), false
		}
	}
	return words, unknown
}

func doubtOf(unknown []string) string {
	if len(unknown) == 0 {
		return ""
	}
	return kind.NotUnderstood(unknown[0])
}

// numberLength returns how many tokens make the number at typed[at], with its sign and decimals.
func numberLength(typed []normalize.Token, at int) int {
	isDigits := func(i int) bool {
		return i < len(typed) && typed[i].Class == normalize.Number && (i == at || typed[i].Joined)
	}
	end := at
	if typed[at].Text == "-" && (!typed[at].Joined || typed[at-1].Class == normalize.Symbol) {
		end++
	}
	if !isDigits(end) {
		return 0
	}
	if isDigits(end+2) && typed[end+1].Text == "." && typed[end+1].Joined {
		end += 2
	}
	return end + 1 - at
}

var (
	tensAndUnit = regexp.MustCompile(`(?i)\b([a-z]+ty)[ -]([a-z]+)`)
	bareDecimal = regexp.MustCompile(`(^|[\s-])\.(\d)`)
)

// readNumber allows the question's own words, and one word after the number as its unit.
func (q question) readNumber(text string) (kind.Reading, error) {
	if thousands.MatchString(text) {
		text = strings.ReplaceAll(text, ",", "")
	}
	text = tensAndUnit.ReplaceAllStringFunc(bareDecimal.ReplaceAllString(text, "${1}0.$2"), func(pair string) string {
		parts := normalize.Words(pair)
		if tens, unit := normalize.Spelled(parts[0]), normalize.Spelled(parts[1]); tens >= 20 && unit > 0 && unit < 10 {
			return strconv.Itoa(tens + unit)
		}
		return pair
	})
	percent := strings.Repeat("%", strings.Count(q.Text, "%")+strings.Count(q.Text, "percent"))
	words, unknown := scan(text, "$€£°"+q.Answer+percent, func(string) bool { return false })
	asked, doubt := tokens(q.Text), doubtOf(unknown)
	var numbers []string
	for i, w := range words {
		isUnit := i > 0 && isNumber(words[i-1].text)
		if isNumber(w.text) {
			numbers = append(numbers, w.text)
		} else if hedges[w.text] || !isUnit && !slices.Contains(asked, w.text) {
			doubt = cmp.Or(doubt, kind.NotUnderstood(w.text))
		}
	}
	if len(numbers) != 1 {
		return kind.Reading{}, say.Refuse("The answer is one number.")
	}
	if qualifier := qualifierIn(text); doubt != "" && qualifier != "" {
		return kind.Reading{}, kind.Unclear(qualifier).And("Answer with one number, in digits.")
	}
	return kind.Reading{Guess: numbers[0], Doubt: doubt}, nil
}

// readOption takes a letter, an option's words, or both if they agree.
func (q question) readOption(text string) (kind.Reading, error) {
	isLetter := func(word string) bool { return len(word) == 1 && word[0] >= 'a' && int(word[0]-'a') < len(q.Options) }
	plain := func(words []word) string {
		return joinTokens(slices.DeleteFunc(texts(words), func(word string) bool { return word == "a" }))
	}
	saying := func(words []word) (options []int) {
		for i, option := range q.Options {
			if its, _ := scan(option, "", isLetter); len(words) > 0 && plain(its) == plain(words) {
				options = append(options, i)
			}
		}
		return options
	}
	words, unknown := scan(text, strings.Join(q.Options, ""), isLetter)
	doubt, last := doubtOf(unknown), say.Word("last", letter(len(q.Options)-1))
	if at := slices.IndexFunc(unknown, qualifies); at >= 0 {
		return kind.Reading{}, kind.Unclear(unknown[at]).And("Answer with one letter, from A to {last}.", last)
	}
	at := slices.IndexFunc(words, func(w word) bool { return isLetter(w.text) })
	exact := slices.IndexFunc(q.Options, func(option string) bool {
		return len(tokens(text)) > 0 && joinTokens(tokens(option)) == joinTokens(tokens(text))
	})
	switch said := saying(words); {
	case len(words) == 1 && at == 0:
	case exact >= 0:
		return kind.Reading{Guess: letter(exact), Doubt: doubt}, nil
	case len(said) == 1:
		return kind.Reading{Guess: letter(said[0]), Doubt: doubt}, nil
	case at < 0 && q.startedBy(words) >= 0:
		return kind.Reading{Guess: letter(q.startedBy(words)), Doubt: doubt}, nil
	case at < 0:
		return kind.Reading{}, say.Refuse("Answer with one letter, from A to {last}.", last)
	}
	option := int(words[at].text[0] - 'a')
	if rest := slices.Delete(words, at, at+1); len(rest) > 0 && !slices.Contains(saying(rest), option) {
		isOther := func(w word) bool { return isLetter(w.text) && int(w.text[0]-'a') != option }
		switch started := q.startedBy(rest); {
		case qualifierIn(text) != "":
			return kind.Reading{}, kind.Unclear(qualifierIn(text)).And("Answer with one letter, from A to {last}.", last)
		case slices.ContainsFunc(rest, isOther), len(saying(rest)) > 0, started >= 0 && started != option:
			return kind.Reading{}, say.Refuse("That names more than one option. Answer with one letter, from A to {last}.", last)
		}
		doubt = cmp.Or(doubt, kind.NotUnderstood(text))
	}
	return kind.Reading{Guess: letter(option), Doubt: doubt}, nil
}

// startedBy returns the option that starts with words, if no other has them all, or -1.
func (q question) startedBy(words []word) int {
	typed, found := texts(words), -1
	for i, option := range q.Options {
		its := tokens(option)
		if slices.ContainsFunc(typed, func(word string) bool { return !slices.Contains(its, word) }) {
			continue
		}
		if found >= 0 || len(typed) == 0 || !slices.Equal(its[:min(len(typed), len(its))], typed) {
			return -1
		}
		found = i
	}
	return found
}

func texts(words []word) []string {
	texts := make([]string, len(words))
	for i, w := range words {
		texts[i] = w.text
	}
	return texts
}
