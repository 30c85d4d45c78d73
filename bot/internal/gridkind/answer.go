package gridkind

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
	"werewolf/engine/grid"
)

// charmPattern reads "red moon", "rm" and "r1", or "moon red" and "mr", once the spaces are gone.
var charmPattern = regexp.MustCompile(`^(?:(red|green|blue|[rgb])(moon|key|star|[mks123])|(moon|key|star|[mks])(red|green|blue|[rgb]))`)

// Letters and digits for colours and shapes, in the engine's order. The first of each, "?", stands for any.
const (
	colourLetters = "?rgb"
	shapeDigits   = "?123"
	shapeLetters  = "?mks"
)

// charmOf is the inverse of Charm.String.
func charmOf(colour, shape byte) grid.Charm {
	return grid.Charm{
		Colour: grid.Colour(max(0, strings.IndexByte(colourLetters, colour))),
		Shape:  grid.Shape(max(0, strings.IndexByte(shapeDigits, shape), strings.IndexByte(shapeLetters, shape))),
	}
}

func isWhole(charm grid.Charm) bool {
	return charm.Colour != grid.AnyColour && charm.Shape != grid.AnyShape
}

// wordOf has the emoji for colours and shapes.
var wordOf = map[string]string{
	"🔴": "red", "🟥": "red", "❤": "red", "🟢": "green", "🟩": "green", "💚": "green", "🔵": "blue", "🟦": "blue", "💙": "blue",
	"🌙": "moon", "🌛": "moon", "🌜": "moon", "🔑": "key", "🗝": "key", "⭐": "star", "🌟": "star", "★": "star",
}

// rowOf has the words that label a row.
var rowOf = map[string]int{"top": 0, "first": 0, "middle": 1, "mid": 1, "second": 1, "bottom": 2, "third": 2, "last": 2}

// directions may ask for another order than row by row.
var directions = normalize.Set("up, upwards, down, downwards, column, columns, right, top, middle, bottom")

var joiners = normalize.Set("then, row, a, is, :, (, ), [, ], >, →")

// scan reads the charms in text, and returns the words and symbols that it could not. A number or a
// row's label is understood only where it agrees with the order of the charms.
func scan(text string) (charms []grid.Charm, rest []string) {
	var words []string
	tokens := normalize.Tokens(text)
	for at := 0; at < len(tokens); at++ {
		word := tokens[at].Text
		if n := normalize.Filler(tokens, at); n > 0 {
			at += n - 1
		} else if !normalize.Punctuation(tokens, at) && !normalize.IsAnd(word) && !joiners[word] {
			words = append(words, cmp.Or(wordOf[word], word))
		}
	}
	for len(words) > 0 {
		read, used := charmsIn(words[0]), 1
		if read == nil && len(words) > 1 {
			read, used = charmsIn(words[0]+words[1]), 2
		}
		if read == nil {
			used = 1
			if !labels(words[0], len(charms)) {
				rest = append(rest, words[0])
			}
		}
		charms, words = append(charms, read...), words[used:]
	}
	return charms, rest
}

// charmsIn returns nil unless the whole word is charms.
func charmsIn(word string) (charms []grid.Charm) {
	for word != "" {
		match := charmPattern.FindStringSubmatch(word)
		if match == nil {
			return nil
		}
		charms, word = append(charms, charmOf((match[1] + match[4])[0], (match[2] + match[3])[0])), word[len(match[0]):]
	}
	return charms
}

// labels reports whether a word names a cell, or the row that starts with it.
func labels(word string, cell int) bool {
	if n, err := strconv.Atoi(word); err == nil {
		return cell < cells && (cell == n-1 || cell == side*(n-1))
	}
	row, isRow := rowOf[word]
	return isRow && cell == side*row
}

func (p *puzzle) Read(text string) (kind.Reading, error) {
	return kind.Retrying(read, normalize.WithoutAsides)(text)
}

func read(text string) (kind.Reading, error) {
	charms, rest := scan(text)
	unread := strings.Join(rest[:min(len(rest), 2)], " ")
	switch {
	case len(charms) != cells && len(rest) > 0:
		return kind.Reading{}, say.Refuse("I can't read “{typed}” as a charm. Type `/werewolf answer` and nine like `red moon`, or `rm` for short.", say.User("typed", unread))
	case len(charms) != cells:
		return kind.Reading{}, say.Refuse("That is {count} {count|charm|charms}, and the gate takes nine. Give them row by row, from the top left.", say.Number("count", len(charms)))
	}
	if at := slices.IndexFunc(rest, func(word string) bool { return normalize.IsQualifier(word) || directions[word] }); at >= 0 {
		return kind.Reading{}, kind.Unclear(rest[at]).And("Give just the nine charms, row by row, from the top left.")
	}
	guess, err := canonical(grid.Solution(charms))
	if len(rest) > 0 {
		return kind.Reading{Guess: guess, Doubt: kind.NotUnderstood(rest[0])}, err
	}
	return kind.Reading{Guess: guess}, err
}

// canonical writes nine whole charms as a guess.
func canonical(charms grid.Solution) (string, error) {
	for i, charm := range charms {
		if slices.Contains(charms[:i], charm) {
			return "", say.Refuse("The {charm} is there twice. Each charm hangs once.", say.Word("charm", charm.Name()))
		}
	}
	return pack(charms), nil
}

func pack(charms grid.Solution) string {
	var text strings.Builder
	for _, charm := range charms {
		text.WriteString(charm.String())
	}
	return text.String()
}

// unpack reads what pack wrote, or nine blanks from nothing.
func unpack(text string) (charms grid.Solution) {
	for cell := range min(cells, len(text)/2) {
		charms[cell] = charmOf(text[2*cell], text[2*cell+1])
	}
	return charms
}

func (p *puzzle) Judge(guess string) kind.Verdict {
	charms := unpack(guess)
	echo := say.Plain("You hung {charms}.", say.Word("charms", describe(charms)))
	verdict := kind.Verdict{Right: charms == p.verified.Solution(), Echo: echo}
	if clue, broken := p.verified.Broken(charms); broken {
		verdict.Objection = say.Plain("That breaks clue {number}: {clue}", say.Number("number", clue+1), say.Word("clue", p.clues[clue]))
	}
	return verdict
}

// Complete offers the answer so far with each charm that is left. Nine full names would be too long.
func (p *puzzle) Complete(text string) []string {
	charms, rest := scan(text)
	var soFar string
	for _, charm := range charms {
		soFar += string([]byte{colourLetters[charm.Colour], shapeLetters[charm.Shape], ' '})
	}
	var completions []string
	for i := range cells {
		charm := grid.Charm{Colour: grid.Colour(1 + i/side), Shape: grid.Shape(1 + i%side)}
		if len(charms) < cells && !slices.Contains(charms, charm) && strings.HasPrefix(charm.Name(), strings.Join(rest, " ")) {
			completions = append(completions, soFar+charm.Name())
		}
	}
	return completions
}
