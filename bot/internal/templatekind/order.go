package templatekind

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"werewolf/bot/internal/normalize"
)

var (
	fromTo   = regexp.MustCompile(`from (?:the )?(\pL+) to (?:the )?(\pL+)`)
	theWord  = regexp.MustCompile(`\bthe (\pL+)`)
	sentence = regexp.MustCompile(`[^.?!:]+`)
	ordinals = strings.Fields("first second third fourth fifth sixth seventh eighth ninth tenth")
)

// places has the words that name a place in an ordered answer: numbers, ordinals, and the question's
// own, as in "from front to back" or "the thief, then the lookout".
func (r *listReader) places() map[string]int {
	count, asked := len(r.wanted), normalize.Fold(r.Text)
	places := map[string]int{"last": count - 1}
	for i := range count {
		places[strconv.Itoa(i+1)] = i
		if i < len(ordinals) {
			places[ordinals[i]] = i
		}
	}
	if match := fromTo.FindStringSubmatch(asked); match != nil {
		places[match[1]], places[match[2]] = 0, count-1
	}
	for i, role := range r.roles() {
		places[role] = i
	}
	for _, word := range r.wanted {
		delete(places, word)
	}
	return places
}

// roles returns the words after "the" in the question's last clause that has one for each place.
func (r *listReader) roles() (roles []string) {
	for _, clause := range sentence.FindAllString(normalize.Fold(r.Text), -1) {
		isList := strings.Contains(clause, "then") || strings.Contains(clause, " and ") || strings.Contains(clause, ",")
		if matches := theWord.FindAllStringSubmatch(clause, -1); len(matches) == len(r.wanted) && isList {
			roles = nil
			for _, match := range matches {
				roles = append(roles, match[1])
			}
		}
	}
	return roles
}

// statesCount reports whether players know how many names the answer has.
func (r *listReader) statesCount() bool {
	return slices.Contains(tokens(r.Text), strconv.Itoa(len(r.wanted))) || r.roles() != nil
}

// cutHeading removes "front to back", or "back to front", which reverses the list.
func cutHeading(words []word, places map[string]int, count int) (rest []word, isReversed bool) {
	for i := 0; i+2 < len(words); i++ {
		from, isFrom := places[words[i].text]
		to, isTo := places[words[i+2].text]
		areEnds := isFrom && isTo && min(from, to) == 0 && max(from, to) == count-1
		if areEnds && words[i+1].text == "to" {
			return slices.Concat(words[:i], words[i+3:]), from > to
		}
	}
	return words, false
}

// arrange puts each labelled name in its place, and the others in the places that are left.
func (r *listReader) arrange(words []word, places map[string]int) []string {
	isName := func(i int) bool {
		if i < 0 || i >= len(words) {
			return false
		}
		_, isPlace := places[words[i].text]
		return !isPlace
	}
	placed, isTaken := make([]string, len(r.wanted)), make([]bool, len(words))
	for i, w := range words {
		if isName(i) {
			continue
		}
		left, right := isName(i-1) && !w.startsItem && !isTaken[i-1], isName(i+1) && !words[i+1].startsItem
		owner := i + 1
		if left && (!right || isName(0)) {
			owner = i - 1
		}
		if !left && !right || placed[places[w.text]] != "" {
			r.distrust(w.text)
			continue
		}
		if left && right && isName(0) == isName(len(words)-1) {
			r.distrust(w.text)
		}
		placed[places[w.text]], isTaken[owner] = words[owner].text, true
	}
	var typed []string
	unlabelled := 0
	for i, w := range words {
		if !isName(i) {
			continue
		}
		typed = append(typed, w.text)
		if isTaken[i] {
			continue
		}
		unlabelled++
		if free := slices.Index(placed, ""); free >= 0 {
			placed[free] = w.text
		} else {
			placed = append(placed, w.text)
		}
	}
	placed = slices.DeleteFunc(placed, func(name string) bool { return name == "" })
	isNumbered := slices.ContainsFunc(texts(words), isNumber)
	if (unlabelled > 1 || unlabelled > 0 && isNumbered) && !slices.Equal(placed, typed) {
		r.doubt = "I'm not sure of the order."
	}
	return placed
}
