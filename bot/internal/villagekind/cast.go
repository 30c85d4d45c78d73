package villagekind

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
	"werewolf/engine"
)

// maxName is in UTF-16 units. Ten such names still fit one message.
const maxName = 20

var (
	quotedName = regexp.MustCompile(`["“„«]([^"“”„«»]+)["”“»]`)
	listMarker = regexp.MustCompile(`(?:^|[\s,])(?:\d\d?[.)]|[-*•])\s+`)
	nameBreak  = regexp.MustCompile(`[,;，、،؛\n\r]|\s[|/]\s`)
	lastBreak  = regexp.MustCompile(`^(?:and|&)\s+|\s(?:and|&|\+)\s`)
)

// splitCast cuts a list of names at its commas, lines, numbers, quotes and "and"s or, if it has none, at its spaces.
func splitCast(text string) []string {
	text = strings.TrimSpace(text)
	if words := strings.Fields(text); len(words) > 1 && len([]rune(words[len(words)-1])) > 2 && !strings.HasSuffix(text, "Jr.") {
		text = strings.TrimRight(text, ".!。") // it ends the sentence, and not an initial
	}
	quoted, unquoted := quotedName.FindAllString(text, -1), quotedName.ReplaceAllString(text, "")
	if len(quoted) > 1 && normalize.Key(strings.ReplaceAll(unquoted, "and", "")) == "" {
		text = strings.Join(quoted, ",")
	}
	if !nameBreak.MatchString(text) {
		text = strings.NewReplacer("/", ",", "|", ",").Replace(text)
	}
	parts := nameBreak.Split(listMarker.ReplaceAllString(text, ","), -1)
	listed := len(parts) > 1
	var names []string
	for i, part := range parts {
		if i < len(parts)-1 && !strings.Contains(part, " and ") { // "Tom & Jerry, Bo"
			names = append(names, part)
			continue
		}
		names = append(names, lastBreak.Split(strings.TrimSpace(part), -1)...)
	}
	// "Ann Lee and Ben Ray" is two names, and "Ann Ben and Cy" is three.
	if !listed && (len(names) == 1 || slices.ContainsFunc(names, func(name string) bool { return len(strings.Fields(name)) != 2 })) {
		names = strings.Fields(strings.Join(names, " "))
	}
	for i, name := range names {
		names[i] = normalize.Unquote(say.Tidy(name, len(name)))
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "" })
}

// ParseCast reads a community's own villagers. "default" gives none.
func ParseCast(ctx context.Context, text string) ([]string, error) {
	if slices.Contains(strings.Fields("default defaults reset none off clear usual normal standard"), normalize.Key(text)) {
		return nil, nil
	}
	own := splitCast(text)
	if len(own) == 0 || len(own) > MaxVillagers {
		return nil, say.Refuse("Give 1 to {most} names, with commas between them.", say.Number("most", MaxVillagers))
	}
	for i, name := range own {
		switch {
		case say.Length(name) > maxName:
			return nil, say.Refuse("“{name}” is too long. Keep each name to {most} characters.", say.User("name", name), say.Number("most", maxName))
		case normalize.Key(name) == "and", normalize.Key(name) == "etc":
			return nil, say.Refuse("“{name}” can't be a name. Change it, or leave it out.", say.User("name", name))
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
