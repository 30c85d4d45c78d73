// Package villagekind puts the engine's village puzzles behind the kind interface.
package villagekind

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/engine"
)

// The sizes of village that suit a chat.
const (
	MinVillagers = 4
	MaxVillagers = 10
	MaxInquest   = 12
	MaxFacts     = 2

	misleadingWeek = 2
	usualVillagers = 6
	maxStatements  = 40 // in a pasted code, facts included
)

// Kind is one of the engine's kinds of village.
type Kind struct {
	engine             engine.Kind
	least, usual, most int // villagers
}

// Village is the kind whose villagers say anything.
func Village() Kind { return Kind{engine.Village, MinVillagers, usualVillagers, MaxVillagers} }

// Accusations is the kind whose villagers only accuse and vouch for each other.
func Accusations() Kind { return Kind{engine.Accusations, MinVillagers, usualVillagers, MaxVillagers} }

// Inquest is the kind whose testimonies are earned one by one.
func Inquest() Kind { return Kind{engine.Inquest, 8, 10, MaxInquest} }

// body is what is stored.
type body struct {
	Puzzle engine.Puzzle `json:"puzzle"`
	Scene  kind.Scene    `json:"scene"`
}

// Name implements kind.Kind.
func (k Kind) Name() string { return string(k.engine) }

// Format implements kind.Kind.
func (k Kind) Format() string {
	if k.engine == engine.Inquest {
		return "inquest"
	}
	return "village"
}

// Make implements kind.Kind.
func (k Kind) Make(ctx context.Context, spec kind.Spec) (kind.Puzzle, error) {
	if spec.Villagers != 0 && (spec.Villagers < k.least || spec.Villagers > k.most) {
		return nil, say.Refuse("The kind {kind} takes {least} to {most} villagers. Choose a number in that range.",
			say.Word("kind", k.Name()), say.Number("least", k.least), say.Number("most", k.most))
	}
	// Ten villagers with the longest names can say too much for one message. The usual ones never do.
	const triesWithOwnNames = 12
	for try := 1; ; try++ {
		p, err := k.generate(ctx, spec)
		if err != nil || kind.Fits(p) || spec.Names == nil {
			return p, err
		}
		spec.Seed++
		if try == triesWithOwnNames {
			spec.Names = nil
		}
	}
}

func (k Kind) generate(ctx context.Context, spec kind.Spec) (kind.Puzzle, error) {
	verified, err := k.draw(ctx, spec)
	if impossible, ok := errors.AsType[*engine.SettingError](err); ok {
		return nil, kind.RefusalFor(impossible)
	} else if err != nil {
		return nil, err
	}
	return newPuzzle(ctx, verified, kind.NewScene(spec.Seed))
}

// draw returns a puzzle for the first of the spec's configs that can be met.
func (k Kind) draw(ctx context.Context, spec kind.Spec) (verified *engine.Verified, err error) {
	for _, config := range k.configs(spec) {
		if spec.Daily || config.Difficulty != engine.Easy {
			config.Week = misleadingWeek
		}
		verified, err = engine.Generate(ctx, config, spec.Seed)
		if _, impossible := errors.AsType[*engine.SettingError](err); !impossible {
			break
		}
	}
	if err != nil {
		return nil, err
	}
	return verified.WithNames(villagerNames(spec.Names, len(verified.Puzzle().Villagers)))
}

// configs lists the ways to meet a spec, best first. A small village has a way in only
// at a low difficulty, so whichever of the two the player did not ask for gives way.
func (k Kind) configs(spec kind.Spec) []engine.Config {
	if spec.Day != "" {
		return []engine.Config{{Day: engine.Day(spec.Day)}}
	}
	bare := engine.Config{
		Kind:       k.engine,
		Variant:    engine.Variant(spec.Variant),
		Difficulty: engine.Difficulty(spec.Difficulty),
		Facts:      spec.Facts,
		Villagers:  cmp.Or(spec.Villagers, k.usual),
	}
	if spec.Street { // which has a usual size of its own, and always a way in
		bare.Clues, bare.Villagers = engine.CluesStreet, spec.Villagers
		return []engine.Config{bare}
	}
	// An inquest always has a way in, so its difficulty need not give way.
	if !spec.WayIn || k.engine == engine.Inquest || bare.Difficulty == engine.Fiendish {
		return []engine.Config{bare}
	}
	wayIn := bare
	wayIn.WayIn = true
	if spec.Difficulty != "" {
		return []engine.Config{wayIn, bare}
	}
	easier := wayIn
	easier.Difficulty = engine.Easy
	return []engine.Config{wayIn, easier, bare}
}

// Load implements kind.Kind.
func (k Kind) Load(ctx context.Context, data []byte) (kind.Puzzle, error) {
	var stored body
	if err := json.Unmarshal(data, &stored); err != nil {
		return nil, err
	}
	if (stored.Puzzle.Kind == engine.Inquest) != (k.engine == engine.Inquest) {
		return nil, errors.New("the puzzle is not of the kind that its record names")
	}
	return stored.verify(ctx)
}

func (b body) verify(ctx context.Context) (kind.Puzzle, error) {
	verified, err := engine.Verify(ctx, b.Puzzle)
	if err != nil {
		return nil, err
	}
	return newPuzzle(ctx, verified, b.Scene)
}

// Owns implements kind.Decoder.
func (k Kind) Owns(code string) bool {
	if k.engine == engine.Inquest {
		return strings.HasPrefix(strings.ToUpper(code), "Q")
	}
	return strings.HasPrefix(strings.ToUpper(code), "W")
}

// Decode implements kind.Decoder.
func (k Kind) Decode(ctx context.Context, code string, spec kind.Spec) (kind.Puzzle, error) {
	decoded, err := engine.ParseCode(code)
	if err != nil {
		return nil, kind.RefusalFor(err)
	}
	// The size is checked first, since a SAT search cannot be interrupted.
	size := len(decoded.Statements)
	if size < k.least || size > k.most {
		return nil, say.Refuse("That puzzle has {size} {size|villager|villagers}, and a chat takes {least} to {most}.",
			say.Number("size", size), say.Number("least", k.least), say.Number("most", k.most))
	}
	if len(slices.Concat(decoded.Statements...))+len(decoded.Facts) > maxStatements {
		return nil, kind.TooLong()
	}
	decoded.Villagers = villagerNames(spec.Names, size)
	return kind.CheckPasted(body{decoded, kind.NewScene(spec.Seed)}.verify(ctx))
}
