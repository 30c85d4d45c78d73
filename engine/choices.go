package engine

import (
	"fmt"
	"strings"
	"unicode"

	"werewolf/engine/internal/logic"
)

// Kind is what sort of statements a puzzle holds. Empty means Village.
type Kind string

// The kinds.
const (
	Village     Kind = "village"     // any statements
	Accusations Kind = "accusations" // classic, with only WOLF and HUMAN statements
	// Inquest is classic, and gives one role as its only fact. A villager is heard
	// only once their role follows from what has been heard before.
	Inquest Kind = "inquest"
)

// Variant is the rule that ties what villagers say to what they are. Empty
// means Classic.
type Variant string

// The variants.
const (
	Classic   Variant = "classic"    // humans never lie; werewolves lie at least once
	HalfTruth Variant = "half-truth" // and a werewolf also says something true
	Shill     Variant = "shill"      // exactly one human lies too
)

// Difficulty is how many testimonies a solver must weigh at once. Empty means
// Medium.
type Difficulty string

// The difficulties.
const (
	Easy     Difficulty = "easy"
	Medium   Difficulty = "medium"
	Hard     Difficulty = "hard"
	Fiendish Difficulty = "fiendish"
)

// Clues is what a generated village's statements speak of. Empty means CluesPlain.
type Clues string

// The sorts of clues.
const (
	CluesPlain  Clues = "plain"  // villagers by name
	CluesStreet Clues = "street" // where werewolves live, in houses in the order of the villagers
)

// Method is a way to solve a puzzle. Empty means MethodSAT.
type Method string

// The methods.
const (
	MethodSAT   Method = "sat"
	MethodTable Method = "table" // truth tables, for small villages
	MethodGraph Method = "graph" // Nagy's arrows, for accusations puzzles
)

// Role is what a villager turns out to be.
type Role string

// The roles.
const (
	RoleHuman Role = "human"
	RoleWolf  Role = "wolf"
	RoleShill Role = "shill"
)

// ParseKind reads a kind, ignoring case, spaces and dashes.
func ParseKind(text string) (Kind, error) {
	return parseChoice("kind", text, Village, Accusations, Inquest)
}

// ParseVariant reads a variant, ignoring case, spaces and dashes.
func ParseVariant(text string) (Variant, error) {
	return parseChoice("variant", text, Classic, HalfTruth, Shill)
}

// ParseDifficulty reads a difficulty, ignoring case, spaces and dashes.
func ParseDifficulty(text string) (Difficulty, error) {
	return parseChoice("difficulty", text, Easy, Medium, Hard, Fiendish)
}

// ParseClues reads a sort of clues, ignoring case, spaces and dashes.
func ParseClues(text string) (Clues, error) {
	return parseChoice("clues", text, CluesPlain, CluesStreet)
}

// ParseMethod reads a method, ignoring case, spaces and dashes.
func ParseMethod(text string) (Method, error) {
	return parseChoice("method", text, MethodSAT, MethodTable, MethodGraph)
}

func parseChoice[T ~string](setting, text string, choices ...T) (T, error) {
	typed := withoutSeparators(text)
	for _, choice := range choices {
		if strings.EqualFold(typed, withoutSeparators(string(choice))) {
			return choice, nil
		}
	}
	names := make([]string, len(choices))
	for i, choice := range choices {
		names[i] = string(choice)
	}
	last := len(names) - 1
	return "", fmt.Errorf("unknown %s %.40q: use %s or %s", setting, text, strings.Join(names[:last], ", "), names[last])
}

func withoutSeparators(text string) string {
	return strings.Map(func(r rune) rune {
		if r == '_' || unicode.IsSpace(r) || unicode.Is(unicode.Pd, r) {
			return -1
		}
		return r
	}, text)
}

// normalize puts a kind and a variant in canonical form, with their defaults.
func normalize(kind Kind, variant Variant) (Kind, Variant, error) {
	var err error
	if kind == "" {
		kind = Village
	} else if kind, err = ParseKind(string(kind)); err != nil {
		return "", "", err
	}
	if variant == "" {
		variant = Classic
	} else if variant, err = ParseVariant(string(variant)); err != nil {
		return "", "", err
	}
	if kind == Inquest && variant != Classic {
		return "", "", fmt.Errorf("an inquest is always classic: drop the variant %s, or use the kind village", variant)
	}
	if kind == Accusations && variant != Classic {
		return "", "", fmt.Errorf("an accusations puzzle is always classic: drop the variant %s, or use the kind village", variant)
	}
	return kind, variant, nil
}

func (v Variant) rule() logic.Variant {
	switch v {
	case HalfTruth:
		return logic.HalfTruth
	case Shill:
		return logic.Shill
	}
	return logic.Classic
}
