// Package invent provides the template operators that make up names and numbers.
package invent

import (
	"fmt"
	"strconv"

	"go.starlark.net/starlark"

	"werewolf/engine/template/internal/python"
)

const maxSize = 10_000

type generator struct {
	env    *python.Env
	uses   map[string]int // how often get_faker has given each word
	series int            // calls of generate_letters, each of which takes a new letter
}

type operator func(name string, args starlark.Tuple, named []starlark.Tuple) ([]starlark.Value, error)

// Install adds the operators to env. They draw only on its randomness.
func Install(env *python.Env) {
	in := &generator{env: env, uses: map[string]int{}}
	for name, op := range map[string]operator{
		"get_faker":                       in.words,
		"generate_letters":                in.letters,
		"generate_var_names":              in.variableNames,
		"generate_random_list":            in.list,
		"generate_random_list_with_total": in.listWithTotal,
	} {
		env.Set(name, starlark.NewBuiltin(name, func(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, named []starlark.Tuple) (starlark.Value, error) {
			items, err := op(name, args, named)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", name, err)
			}
			return starlark.NewList(items), nil
		}))
	}
}

func (in *generator) reserve(size, most int) error {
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
func (in *generator) letters(name string, args starlark.Tuple, named []starlark.Tuple) ([]starlark.Value, error) {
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
	if err := in.reserve(n, maxSize); err != nil {
		return nil, err
	}
	letter := string(rune('A' + in.series%26))
	in.series++
	return labels(n, func(i int) string { return letter + strconv.Itoa(i+1) }), nil
}

func (in *generator) variableNames(name string, args starlark.Tuple, named []starlark.Tuple) ([]starlark.Value, error) {
	var n int
	if err := starlark.UnpackArgs(name, args, named, "n", &n); err != nil {
		return nil, err
	}
	if err := in.reserve(n, maxSize); err != nil {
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
