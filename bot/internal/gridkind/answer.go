package gridkind

import (
	"regexp"
	"slices"
	"strings"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
	"werewolf/engine/grid"
)

// charmPattern reads "red moon", "rm" and "r1", or "moon red", once the spaces are gone.
var charmPattern = regexp.MustCompile(`^(?:(red|green|blue|[rgb])(moon|key|star|[mks123])|(moon|key|star)(red|green|blue))`)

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

// scan reads charms from the start of text, and returns the words that it could not.
func scan(text string) (charms []grid.Charm, rest []string) {
	words := slices.DeleteFunc(normalize.Words(text), func(word string) bool { return word == "and" || word == "then" })
	for len(words) > 0 {
		joined, used := words[0], 1
		if !charmPattern.MatchString(joined) && len(words) > 1 {
			joined, used = joined+words[1], 2
		}
		var read []grid.Charm
		for match := charmPattern.FindStringSubmatch(joined); match != nil; match = charmPattern.FindStringSubmatch(joined) {
			read, joined = append(read, charmOf((match[1] + match[4])[0], (match[2] + match[3])[0])), joined[len(match[0]):]
		}
		if joined != "" {
			break
		}
		charms, words = append(charms, read...), words[used:]
	}
	return charms, words
}

func (p *puzzle) Read(text string) (kind.Reading, error) {
	guess, err := p.read(text)
	return kind.Reading{Guess: guess}, err
}

func (p *puzzle) read(text string) (string, error) {
	charms, rest := scan(text)
	if len(rest) > 0 {
		return "", say.Refuse("I can't read “{typed}” as a charm. Type `/werewolf answer` and nine like `red moon`, or `rm` for short.", say.User("typed", strings.Join(rest[:min(len(rest), 2)], " ")))
	}
	if len(charms) != cells {
		return "", say.Refuse("That is {count} {count|charm|charms}, and the gate takes nine. Give them row by row, from the top left.", say.Number("count", len(charms)))
	}
	return canonical(grid.Solution(charms))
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
	verdict := kind.Verdict{Right: charms == p.verified.Solution(), Echo: say.Plain("You hung {charms}.", say.Word("charms", describe(charms)))}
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
