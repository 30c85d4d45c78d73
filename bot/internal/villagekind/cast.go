package villagekind

import (
	"context"
	"slices"
	"strings"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
	"werewolf/engine"
)

// maxName is in UTF-16 units. Ten such names still fit one message.
const maxName = 20

// ParseCast reads a community's own villagers, separated by commas or else by spaces. "default" gives none.
func ParseCast(ctx context.Context, text string) ([]string, error) {
	if slices.Contains([]string{"default", "reset"}, normalize.Key(text)) {
		return nil, nil
	}
	parts := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",;，、", r) })
	if len(parts) == 1 {
		parts = strings.Fields(text)
	}
	var own []string
	for _, part := range parts {
		for name := range strings.SplitSeq(" "+part+" ", " and ") {
			name = normalize.Unquote(say.Tidy(name, len(name)))
			if name != "" && name != "and" && name != "&" {
				own = append(own, name)
			}
		}
	}
	if len(own) == 0 || len(own) > MaxVillagers {
		return nil, say.Refuse("Give 1 to {most} names, with commas between them.", say.Number("most", MaxVillagers))
	}
	for i, name := range own {
		switch {
		case say.Length(name) > maxName:
			return nil, say.Refuse("“{name}” is too long. Keep each name to {most} characters.", say.User("name", name), say.Number("most", maxName))
		case normalize.Key(name) == "":
			return nil, say.Refuse("“{name}” has no letter or digit, so nobody could type it. Add one.", say.User("name", name))
		case slices.ContainsFunc(own[:i], func(other string) bool { return normalize.Key(other) == normalize.Key(name) }):
			return nil, say.Refuse("Two villagers would be called “{name}”. Change one.", say.User("name", name))
		}
	}
	return own, checkAccusable(ctx, own)
}

// checkAccusable accuses each name in a trial puzzle, since beside Tom and Jerry, "Tom & Jerry" reads as two names.
func checkAccusable(ctx context.Context, own []string) error {
	trial, err := Village().Make(ctx, kind.Spec{Difficulty: string(engine.Easy), Villagers: max(len(own), MinVillagers), Names: own})
	if err != nil {
		return err
	}
	for i, name := range own {
		reading, err := trial.Read(name)
		if err != nil || !reading.Sure() || !slices.Equal(solutionOf(reading.Guess).Wolves, []int{i}) {
			return say.Refuse("Players couldn't accuse “{name}”: it reads as something else. Use a simpler name.", say.User("name", name))
		}
	}
	return nil
}

// villagerNames fills a village with the community's own villagers, then with usual ones whose names are free.
func villagerNames(own []string, size int) []string {
	names := slices.Clone(own[:min(len(own), size)])
	taken := normalize.Words(strings.Join(names, " "))
	for _, usual := range engine.DefaultNames(64) {
		if len(names) == size {
			break
		}
		if !slices.ContainsFunc(normalize.Words(usual), func(word string) bool { return slices.Contains(taken, word) }) {
			names = append(names, usual)
		}
	}
	return names
}
