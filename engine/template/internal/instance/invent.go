package instance

import (
	_ "embed"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"go.starlark.net/starlark"

	"werewolf/engine/template/internal/python"
)

const maxInvented = 10_000

// inventor provides the template operators that make up names and numbers.
type inventor struct {
	env    *python.Env
	uses   map[string]int // how often get_faker has given each word
	series int            // calls of generate_letters, each of which takes a new letter
}

type invention func(name string, args starlark.Tuple, named []starlark.Tuple) ([]starlark.Value, error)

// installInventor adds the operators to env. They draw only on its randomness.
func installInventor(env *python.Env) {
	in := &inventor{env: env, uses: map[string]int{}}
	for name, op := range map[string]invention{
		"get_faker":                       in.words,
		"generate_letters":                in.letters,
		"generate_var_names":              in.variableNames,
		"generate_random_list":            in.list,
		"generate_random_list_with_total": in.listWithTotal,
	} {
		call := func(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, named []starlark.Tuple) (starlark.Value, error) {
			items, err := op(name, args, named)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", name, err)
			}
			return starlark.NewList(items), nil
		}
		env.Set(name, starlark.NewBuiltin(name, call))
	}
}

func (in *inventor) reserve(size, most int) error {
	if size < 0 || size > most {
		return fmt.Errorf("asked for %d items, but can make 0 to %d", size, most)
	}
	return in.env.Spend(size + 1)
}

func labels(n int, label func(i int) string) []starlark.Value {
	items := make([]starlark.Value, n)
	for i := range items {
		items[i] = starlark.String(label(i))
	}
	return items
}

// letters gives A1, A2… then B1, B2…; any language but "en" gives A, B, C….
func (in *inventor) letters(name string, args starlark.Tuple, named []starlark.Tuple) ([]starlark.Value, error) {
	n, lang := 0, "en"
	if err := starlark.UnpackArgs(name, args, named, "n", &n, "lang?", &lang); err != nil {
		return nil, err
	}
	if lang != "en" {
		if err := in.reserve(n, 26); err != nil {
			return nil, err
		}
		return labels(n, func(i int) string { return string(rune('A' + i)) }), nil
	}
	if err := in.reserve(n, maxInvented); err != nil {
		return nil, err
	}
	letter := string(rune('A' + in.series%26))
	in.series++
	return labels(n, func(i int) string { return letter + strconv.Itoa(i+1) }), nil
}

func (in *inventor) variableNames(name string, args starlark.Tuple, named []starlark.Tuple) ([]starlark.Value, error) {
	var n int
	if err := starlark.UnpackArgs(name, args, named, "n", &n); err != nil {
		return nil, err
	}
	if err := in.reserve(n, maxInvented); err != nil {
		return nil, err
	}
	return labels(n, func(i int) string {
		switch {
		case n <= 3:
			return string(rune('x' + i))
		case n <= 11:
			return string(rune('p' + i))
		}
		return "x" + strconv.Itoa(i+1)
	}), nil
}

// Each line is "category aliases: word, word". A name on several lines has all their words.
//
//go:embed words.txt
var vocabulary string

func lookUp(category string) (words, categories []string) {
	for line := range strings.Lines(vocabulary) {
		head, list, _ := strings.Cut(strings.TrimSpace(line), ": ")
		names := strings.Fields(head)
		categories = append(categories, names[0])
		if slices.Contains(names, category) {
			words = append(words, strings.Split(list, ", ")...)
		}
	}
	return words, categories
}

// words draws distinct English words, whatever the locale, from the puzzle's own seed.
func (in *inventor) words(name string, args starlark.Tuple, named []starlark.Tuple) ([]starlark.Value, error) {
	var n int
	var category, locale string
	if err := starlark.UnpackArgs(name, args, named, "num", &n, "provider_name", &category, "locale?", &locale); err != nil {
		return nil, err
	}
	words, categories := lookUp(category)
	if words == nil {
		return nil, fmt.Errorf("there is no category %q; use name, %s", category, strings.Join(categories, ", "))
	}
	if err := in.reserve(n, len(words)); err != nil {
		return nil, fmt.Errorf("%s: %w", category, err)
	}
	order := in.env.Rand().Perm(len(words))
	// Words that the puzzle has used come last, so that a father and a child do not share a name.
	slices.SortStableFunc(order, func(a, b int) int { return in.uses[words[a]] - in.uses[words[b]] })
	for _, i := range order[:n] {
		in.uses[words[i]]++
	}
	return labels(n, func(i int) string { return words[order[i]] }), in.env.Spend(len(words))
}
