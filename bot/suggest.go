package bot

import (
	"context"
	"errors"
	"slices"
	"time"

	"werewolf/bot/internal/command"
	"werewolf/bot/internal/panics"
	"werewolf/bot/internal/say"
)

const (
	suggestTimeout      = 2 * time.Second
	maxSuggestionLength = 100
)

// Suggest completes an option of request.Command, whose text so far is in request.Options. It changes
// nothing, and returns at most 25 suggestions.
func (b *Bot) Suggest(ctx context.Context, request Request, option string) []Suggestion {
	ctx, cancel := context.WithTimeout(ctx, suggestTimeout)
	defer cancel()
	var found []command.Suggestion
	err := panics.Catch(func() error {
		cmd, err := b.router.Commands.Find(request.Command)
		at := slices.IndexFunc(cmd.Options, func(o command.Option) bool { return o.Name == option && o.Suggest != nil })
		if at < 0 {
			return err
		}
		c, err := b.newCall(ctx, request)
		if err == nil {
			err = b.router.Follow(ctx, &c, cmd)
		}
		if err == nil {
			found, err = cmd.Options[at].Suggest(ctx, &c, c.Options.Get(option))
		}
		return err
	})
	if _, refused := errors.AsType[*say.Refusal](err); err != nil && !refused {
		b.log.Error("a suggestion failed", "platform", request.Platform, "community", request.Community, "error", err)
	}
	var suggestions []Suggestion
	for _, s := range found {
		if len(suggestions) < command.MaxSuggestions && max(say.Length(s.Label), say.Length(s.Value)) <= maxSuggestionLength {
			suggestions = append(suggestions, Suggestion(s))
		}
	}
	return suggestions
}
