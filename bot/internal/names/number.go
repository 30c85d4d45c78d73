package names

import (
	"slices"
	"strconv"

	"werewolf/bot/internal/normalize"
)

// Label is what stands for a name that a picture cannot draw.
func Label(number int) string { return "Villager " + strconv.Itoa(number) }

// WithNumbers also matches each villager's number, unless it is 0. No name may hold one of them.
func (m Matcher) WithNumbers(numbers []int) Matcher {
	m.numbers = numbers
	return m
}

// matchNumber reads "Villager 3", "Villager #3", "#3" and "3".
func (m Matcher) matchNumber(tokens []normalize.Token) Match {
	at, fit := 0, Number
	for _, lead := range []string{"villager", "#"} {
		if at < len(tokens) && tokens[at].Text == lead {
			at, fit = at+1, Whole
		}
	}
	if at == len(tokens) {
		return Match{}
	}
	villager := slices.IndexFunc(m.numbers, func(number int) bool { return number > 0 && strconv.Itoa(number) == tokens[at].Text })
	if villager < 0 {
		return Match{}
	}
	return Match{[]int{villager}, at + 1, fit}
}

// matchPlace reads "Villager 3" as the third villager, whether or not that number is shown.
func (m Matcher) matchPlace(words []string, ends []int) Match {
	if len(words) > 1 && words[0] == "villager" {
		if n, err := strconv.Atoi(words[1]); err == nil && n >= 1 && n <= len(m.words) {
			return Match{[]int{n - 1}, ends[1], Whole}
		}
	}
	return Match{}
}
