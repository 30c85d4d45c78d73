package templatekind

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
	"werewolf/engine"
)

// minPrefix is the fewest letters that stand for a longer word.
const minPrefix = 3

// remark is a total after a list of things: "= 46 coins", "(17 lb)".
var remark = regexp.MustCompile(`[=(]\s*\d+\s*\pL*\s*\)?\s*$`)

// listReader reads an answer that is words: a name, a phrase, or a list of either.
type listReader struct {
	question
	text   string // the puzzle's, folded
	wanted []string
	// known has the words that an answer of this form could use, or is nil if it could use any.
	known []string
	// isProse is whether that is every word of the puzzle, since nothing tells the answer's words apart.
	isProse bool
	// titles has the first name that goes with each title, such as "barber".
	titles map[string]string
	doubt  string
}

func newListReader(q question, puzzleText string) *listReader {
	r := &listReader{question: q, text: normalize.Fold(puzzleText), wanted: tokens(q.Answer), titles: map[string]string{}}
	var villagers, capitalized []string
	for _, villager := range engine.DefaultNames(64) {
		title, name, _ := strings.Cut(strings.ToLower(villager), " ")
		if strings.Contains(puzzleText, villager) && !slices.Contains(r.wanted, title) {
			r.titles[title], villagers = name, append(villagers, name)
		}
	}
	inText := tokens(puzzleText)
	for _, token := range normalize.Tokens(puzzleText) {
		first, _ := utf8.DecodeRuneInString(puzzleText[token.Start:])
		if !unicode.IsUpper(first) {
			continue
		}
		// The first word of a sentence is no name.
		isWord := normalize.IsEveryday(token.Text) && len(token.Text) > 1 || hedges[token.Text]
		if !isWord || slices.Contains(r.wanted, token.Text) {
			capitalized = append(capitalized, token.Text)
		}
	}
	// "Which bundles should Frank take?" names no bundle.
	if asked := tokens(q.Text); !slices.ContainsFunc(r.wanted, func(word string) bool { return slices.Contains(asked, word) }) {
		capitalized = slices.DeleteFunc(capitalized, func(word string) bool { return slices.Contains(asked, word) })
	}
	for i, words := range [][]string{villagers, capitalized, inText} {
		isMissing := func(word string) bool { return !slices.Contains(words, word) && !isNumber(word) && !r.mentions(word) }
		if !slices.ContainsFunc(r.wanted, isMissing) {
			r.known, r.isProse = append([]string{}, distinct(words)...), i == 2
			break
		}
	}
	return r
}

func distinct(words []string) []string { return slices.Compact(slices.Sorted(slices.Values(words))) }

// mentions looks for a stretch of a script that is written without spaces.
func (r *listReader) mentions(word string) bool {
	return strings.ContainsFunc(word, normalize.Unspaced) && strings.Contains(r.text, word)
}

func (r *listReader) distrust(typed string) { r.doubt = cmp.Or(r.doubt, kind.NotUnderstood(typed)) }

func (q question) readList(text, puzzleText string) (kind.Reading, error) {
	r, items := newListReader(q, puzzleText), q.items()
	hasNumbers, isOrdered, isSimple := slices.ContainsFunc(r.wanted, isNumber), q.names() == nil, len(items) == len(r.wanted)
	if !hasNumbers && !isOrdered {
		text = remark.ReplaceAllString(text, "")
	}
	var places map[string]int
	if isOrdered && !hasNumbers && isSimple {
		places = r.places()
	}
	hasLetters := slices.ContainsFunc(r.wanted, func(word string) bool { return len(word) == 1 && !isNumber(word) })
	words, symbols := scan(text, q.Answer, func(word string) bool {
		isKnown := len(word) > 1 && !normalize.IsEveryday(word) && slices.Contains(r.known, word)
		return slices.Contains(r.wanted, word) || hasLetters && len(word) == 1 || isKnown
	})
	r.doubt = doubtOf(symbols)
	words, isReversed := cutHeading(words, places, len(items))
	if len(words) == 0 {
		return kind.Reading{}, say.Refuse("Type your answer after `/werewolf answer`.")
	}
	understood := r.understand(words, places, isOrdered)
	essential := essentialWord(understood, symbols, places, isOrdered)
	understood = slices.DeleteFunc(understood, func(w word) bool { return w.isUnknown })
	given := texts(understood)
	if places != nil {
		given = r.arrange(understood, places)
	}
	if isReversed {
		slices.Reverse(given)
	}
	if len(given) == 0 && !qualifies(essential) {
		return kind.Reading{}, say.Refuse("“{word}” isn't one of this puzzle's possible answers. Check its spelling.", say.User("word", words[0].text))
	}
	hasRepeats := len(distinct(r.wanted)) < len(r.wanted)
	switch {
	case essential != "":
		return kind.Reading{}, kind.Unclear(essential).And("Type just the answer that the question asks for, in the puzzle's own words.")
	case places != nil && !hasRepeats && len(distinct(given)) < len(given):
		return kind.Reading{}, say.Refuse("You gave the same name twice. Give each once, in order.")
	case places != nil && len(given) != len(items) && r.statesCount():
		return kind.Reading{}, say.Refuse("The answer has {count} {count|name|names}, and I found {found}.", say.Number("count", len(items)), say.Number("found", len(given)))
	case isSimple && !isOrdered && hasRepeats:
		slices.Sort(given)
	case isSimple && !isOrdered:
		given = distinct(given)
	case !isOrdered:
		given = sortItems(understood, len(items))
	}
	// Where any word could be part of the answer, only the count shows that one is astray.
	isEven := !slices.ContainsFunc(items, func(item []string) bool { return len(item) != len(items[0]) })
	isOpen := r.known == nil || hasNumbers || r.isProse
	hasPartItem := !isSimple && isEven && len(given)%len(items[0]) != 0
	if isOpen && len(given) > len(r.wanted) || hasPartItem {
		r.doubt = cmp.Or(r.doubt, "I'm not sure that every word is part of your answer.")
	}
	return kind.Reading{Guess: strings.Join(given, " "), Doubt: r.doubt}, nil
}

// essentialWord returns an unknown word or symbol that no reading may leave out, or "": a qualifier, an
// item of the list, or a relation between names whose places are not labelled.
func essentialWord(words []word, symbols []string, places map[string]int, isOrdered bool) string {
	if at := slices.IndexFunc(symbols, func(symbol string) bool { return !strings.ContainsAny(symbol, "?✅✔✓") }); at >= 0 {
		return symbols[at]
	}
	isKnown := func(w word) bool { return !w.isUnknown }
	isLabelled := slices.ContainsFunc(words, func(w word) bool { _, isPlace := places[w.text]; return isPlace })
	for i, w := range words {
		isBetween := slices.ContainsFunc(words[:i], isKnown) && slices.ContainsFunc(words[i:], isKnown) && !isLabelled
		isItem := (i == 0 || w.startsItem) && (i+1 == len(words) || words[i+1].startsItem)
		mayMatter := qualifies(w.text) || isBetween || isItem && !isOrdered
		if w.isUnknown && mayMatter {
			return w.text
		}
	}
	return ""
}

// understand keeps the words that could be in the answer, and those that name a place in it. It flags those that it doubts.
func (r *listReader) understand(words []word, places map[string]int, isOrdered bool) []word {
	var kept []word
	asked := tokens(r.Text)
	for i, w := range words {
		_, isPlace := places[w.text]
		name, isTitle := r.titles[w.text]
		isSuffix := i > 0 && isNumber(words[i-1].text) && slices.Contains([]string{"st", "nd", "rd", "th"}, w.text)
		isKnown := slices.Contains(r.known, w.text)
		if isNumber(w.text) {
			isKnown = slices.ContainsFunc(r.wanted, isNumber)
		}
		isItemNumber := w.text == strconv.Itoa(len(kept)+1) && i+1 < len(words)
		switch {
		case isTitle && i+1 < len(words) && words[i+1].text == name:
			words[i+1].startsItem = w.startsItem
		case isSuffix && places != nil:
		case isTitle:
			kept = append(kept, word{text: name, startsItem: w.startsItem})
		case hedges[w.text] && len(words) > 1 && !slices.Contains(r.wanted, w.text):
			r.distrust(w.text)
			kept = append(kept, word{text: w.text, isUnknown: true})
		case isPlace, isKnown, r.known == nil:
			kept = append(kept, w)
		case !isOrdered && (slices.Contains(asked, w.text) || isItemNumber):
		default:
			pieces := r.resolve(w.text)
			if pieces == nil {
				kept = append(kept, word{text: w.text, startsItem: w.startsItem, isUnknown: true})
			}
			for _, piece := range pieces {
				kept, w.startsItem = append(kept, word{text: piece, startsItem: w.startsItem}), false
			}
		}
	}
	return kept
}

// resolve reads a word that is shortened, misspelt or run together with others.
func (r *listReader) resolve(typed string) []string {
	if stem, hasS := strings.CutSuffix(typed, "s"); hasS && len(stem) >= minPrefix && slices.Contains(r.known, stem) {
		return []string{stem}
	}
	starting := slices.DeleteFunc(slices.Clone(r.known), func(word string) bool { return !strings.HasPrefix(word, typed) })
	isOwnWord := normalize.IsEveryday(typed) || slices.Contains(tokens(r.text), typed)
	if len(starting) == 1 && len(typed) >= minPrefix && !isOwnWord {
		return starting
	}
	pieces, whole := normalize.Split(typed, func(piece string) bool {
		fits := slices.ContainsFunc(r.wanted, func(word string) bool { return len(word) == len(piece) })
		isKnown := slices.Contains(r.known, piece) || fits && r.mentions(piece)
		return len(piece) >= minPrefix && (isKnown || piece[0] >= utf8.RuneSelf && normalize.IsAnd(piece))
	})
	if whole {
		return slices.DeleteFunc(pieces, normalize.IsAnd)
	}
	r.distrust(typed)
	if len(starting) == 1 && !normalize.IsEveryday(typed) || r.mentions(typed) {
		return append(starting, typed)[:1]
	}
	if near := normalize.Nearest(typed, r.known); near >= 0 && r.known[near][0] == typed[0] && !isOwnWord {
		return r.known[near : near+1]
	}
	return nil
}

// sortItems sorts whole items, never their words: "Bob bit Alice" is not "Alice bit Bob".
func sortItems(words []word, count int) []string {
	var items [][]string
	for i, w := range words {
		if i == 0 || w.startsItem {
			items = append(items, nil)
		}
		items[len(items)-1] = append(items[len(items)-1], w.text)
	}
	if len(items) == count {
		slices.SortFunc(items, slices.Compare)
	}
	return slices.Concat(items...)
}
