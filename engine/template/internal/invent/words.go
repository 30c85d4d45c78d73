package invent

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/starlark"
)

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
func (in *generator) words(name string, args starlark.Tuple, named []starlark.Tuple) ([]starlark.Value, error) {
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
