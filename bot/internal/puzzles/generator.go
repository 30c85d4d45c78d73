package puzzles

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/villagekind"
	"werewolf/engine"
	"werewolf/storage"
)

// Generator makes the puzzles that the options of "new" describe. An operator's week uses the same options.
type Generator struct {
	Loader *Loader
	Seed   func() uint64
}

func difficulties() []string { return []string{"easy", "medium", "hard", "fiendish"} }

func variants() []string { return []string{"classic", "half-truth", "shill"} }

// Options declares the options of "new".
func (g Generator) Options() []command.Option {
	var kinds []string
	for _, k := range g.Loader.kinds {
		if !slices.Contains(kinds, k.Name()) {
			kinds = append(kinds, k.Name())
		}
	}
	return []command.Option{
		{
			Name: "difficulty", Summary: "How hard it is (usually medium)", Choices: difficulties(),
			Synonyms: map[string]string{"normal": "medium", "difficult": "hard", "hardest": "fiendish", "easiest": "easy"},
		},
		{
			Name: "villagers", Summary: "How many villagers (4 to 10, or 8 to 12 in an inquest)", Min: villagekind.MinVillagers,
			Max:      villagekind.MaxInquest,
			Synonyms: map[string]string{"people": "villagers", "players": "villagers", "suspects": "villagers"},
		},
		{Name: "kind", Summary: "The kind of puzzle (village if not given)", Choices: kinds, Suggest: suggestKind(kinds)},
		{Name: "variant", Summary: "A twist on the rules", Choices: variants()},
		{Name: "facts", Summary: "How many statements are given as certain (0 for no head start)", Max: villagekind.MaxFacts},
		{Name: "code", Summary: "A puzzle's code, to post that very puzzle", Fits: looksLikeCode},
		{
			Name: "clues", Summary: "What the clues speak of (street: where the werewolves live)",
			Choices: []string{string(engine.CluesPlain), string(engine.CluesStreet)},
		},
		{Name: Together().Name, Summary: "Who solves it (together: the whole channel, on one inquest)", Choices: []string{"alone", Together().Value}},
	}
}

// Together is the option that asks for a shared case.
func Together() chat.Argument { return chat.Argument{Name: "mode", Value: "together"} }

// Alone returns the options of the usual inquest that those of a shared case stand for.
func Alone(options chat.Arguments) chat.Arguments {
	options = slices.DeleteFunc(slices.Clone(options), func(o chat.Argument) bool { return o.Name == Together().Name })
	if !options.Has("kind") && !options.Has("code") {
		options = append(options, chat.Argument{Name: "kind", Value: villagekind.Inquest().Name()})
	}
	return options
}

// suggestKind is nil while the kinds are few enough for a platform to list.
func suggestKind(names []string) command.Suggester {
	if len(names) <= command.MaxSuggestions {
		return nil
	}
	return func(_ context.Context, _ *chat.Call, typed string) ([]command.Suggestion, error) {
		var suggestions []command.Suggestion
		for _, name := range names {
			if strings.Contains(normalize.Key(name), normalize.Key(typed)) {
				suggestions = append(suggestions, command.Suggestion{Label: name, Value: name})
			}
		}
		return suggestions, nil
	}
}

// looksLikeCode tells a bare code from a misspelt word.
func looksLikeCode(text string) bool {
	oneWord := !strings.ContainsFunc(text, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.N) })
	return oneWord && (len(text) > 12 || len(text) > 6 && strings.ContainsFunc(text, unicode.IsDigit))
}

// FromText makes the daily that an operator's words ask for, such as "hard 7".
func (g Generator) FromText(ctx context.Context, words string, names []string) (Puzzle, error) {
	_, options, err := command.Table{{Name: "new", Options: g.Options()}}.Parse("new " + words)
	// The parser's own refusal is worded for a chat, and repeats what may be a secret set in the wrong place.
	if err != nil || options.Get("code") != "" || slices.Contains(options, Together()) {
		return Puzzle{}, fmt.Errorf(`give a difficulty, %d to %d villagers and any twist, as in "hard 7" or "medium 5 shill"`,
			villagekind.MinVillagers, villagekind.MaxVillagers)
	}
	return g.fromOptions(ctx, options, kind.Spec{Names: names, Daily: true})
}

// FromOptions makes the puzzle that checked options ask for, with the community's own villagers.
func (g Generator) FromOptions(ctx context.Context, options chat.Arguments, names []string) (Puzzle, error) {
	if !slices.Contains(options, Together()) {
		return g.fromOptions(ctx, options, kind.Spec{Names: names})
	}
	onlyInquests := say.Refuse("Only an inquest can be solved together. Leave out the other kind or its code, or leave out `together`.")
	if options.Has("kind") && options.Get("kind") != villagekind.Inquest().Name() {
		return Puzzle{}, onlyInquests
	}
	p, err := g.fromOptions(ctx, Alone(options), kind.Spec{Names: names})
	if err == nil && p.Shared() == nil {
		err = onlyInquests
	}
	p.Record.Case = &storage.Case{}
	return p, err
}

func (g Generator) fromOptions(ctx context.Context, options chat.Arguments, spec kind.Spec) (Puzzle, error) {
	spec.Difficulty, spec.Variant, spec.Seed = options.Get("difficulty"), options.Get("variant"), g.Seed()
	spec.Villagers, _ = strconv.Atoi(options.Get("villagers")) // zero if not given
	spec.Facts, _ = strconv.Atoi(options.Get("facts"))
	spec.WayIn = options.Get("facts") == ""
	spec.Street = options.Get("clues") == string(engine.CluesStreet)
	if code := options.Get("code"); code != "" {
		if slices.ContainsFunc(options, func(o chat.Argument) bool { return o.Name != "code" && o.Name != Together().Name }) {
			return Puzzle{}, say.Refuse("A code holds the whole puzzle, so leave out the other options.")
		}
		return g.decode(ctx, code, spec)
	}
	k, err := g.Loader.findKind(kind.Kind.Name, cmp.Or(options.Get("kind"), g.Loader.kinds[0].Name()))
	if err != nil {
		return Puzzle{}, err
	}
	return g.generate(ctx, k, spec)
}

// ForDay makes the usual week's puzzle for an [engine.Day], with the community's own villagers.
func (g Generator) ForDay(ctx context.Context, day engine.Day, names []string) (Puzzle, error) {
	made, err := villagekind.Village().Make(ctx, kind.Spec{Day: string(day), Names: names, Seed: g.Seed()})
	if err != nil {
		return Puzzle{}, err
	}
	if _, isInquest := made.(kind.Stepwise); isInquest {
		return g.Loader.encodeAndCache(villagekind.Inquest(), made)
	}
	return g.Loader.encodeAndCache(villagekind.Village(), made)
}

func (g Generator) generate(ctx context.Context, k kind.Kind, spec kind.Spec) (Puzzle, error) {
	if err := villagekind.CheckStreet(k, spec); err != nil {
		return Puzzle{}, err
	}
	made, err := k.Make(ctx, spec)
	if err != nil {
		return Puzzle{}, err
	}
	return g.Loader.encodeAndCache(k, made)
}

func (g Generator) decode(ctx context.Context, code string, spec kind.Spec) (Puzzle, error) {
	for _, k := range g.Loader.kinds {
		if decoder, ok := k.(kind.Decoder); ok && decoder.Owns(code) {
			decoded, err := decoder.Decode(ctx, code, spec)
			if err != nil {
				return Puzzle{}, err
			}
			return g.Loader.encodeAndCache(k, decoded)
		}
	}
	return Puzzle{}, say.Refuse("“{code}” isn't a puzzle code. Copy the whole word after “Code” on a puzzle.", say.User("code", code))
}
