package terminal

import (
	"context"
	"slices"
	"strings"

	"werewolf/bot"
)

const slashCommand = "/werewolf"

// suggester is a Game that can complete a command's options, such as villagers' names.
type suggester interface {
	Suggest(ctx context.Context, request bot.Request, option string) []bot.Suggestion
}

// complete extends a command, or the text of its first option.
func (p player) complete(ctx context.Context, typed string) (completed, choices string) {
	name, value, hasValue := strings.Cut(withoutSlashCommand(typed), " ")
	if !hasValue {
		return complete(typed, commandNames(p.game))
	}
	game, suggests := p.game.(suggester)
	commands := p.game.Commands()
	at := slices.IndexFunc(commands, func(c bot.Command) bool { return strings.EqualFold(c.Name, name) && len(c.Options) > 0 })
	if !suggests || at < 0 {
		return typed, ""
	}
	option := commands[at].Options[0]
	request := p.fill(bot.Request{Command: commands[at].Name, Options: []bot.Argument{{Name: option.Name, Value: value}}})
	var matches []string
	for _, suggestion := range game.Suggest(ctx, request, option.Name) {
		matches = append(matches, suggestion.Value)
	}
	return extend(typed, value, matches)
}

func withoutSlashCommand(typed string) string {
	return strings.TrimLeft(strings.TrimPrefix(strings.TrimLeft(typed, " "), slashCommand+" "), " ")
}

// complete extends the command at the end of typed.
func complete(typed string, commands []string) (completed, choices string) {
	if word := strings.TrimLeft(typed, " "); word != "" && strings.HasPrefix(slashCommand, word) {
		return slashCommand + " ", ""
	}
	word := withoutSlashCommand(typed)
	matches := slices.DeleteFunc(slices.Sorted(slices.Values(commands)), func(command string) bool {
		return !strings.HasPrefix(command, strings.ToLower(word))
	})
	return extend(typed, word, matches)
}

// extend replaces the end of typed with as much as all its matches agree on. Where that adds nothing, it lists them.
func extend(typed, end string, matches []string) (completed, choices string) {
	before := strings.TrimSuffix(typed, end)
	switch len(matches) {
	case 0:
		return typed, ""
	case 1:
		return before + matches[0] + " ", ""
	}
	shared := []rune(matches[0])
	for _, match := range matches {
		for !strings.HasPrefix(match, string(shared)) {
			shared = shared[:len(shared)-1]
		}
	}
	if len(shared) > len([]rune(end)) {
		return before + string(shared), ""
	}
	// The words that they all start with would crowd out the ones that differ.
	common := strings.LastIndex(string(shared), " ") + 1
	var rests []string
	for _, match := range matches {
		rests = append(rests, match[common:])
	}
	return typed, strings.Join(rests, "  ")
}
