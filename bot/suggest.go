package bot

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
)

const (
	suggestTimeout = 2 * time.Second
	maxSuggestions = 25
	maxSuggestion  = 100
)

// Suggest completes an option of request.Command, whose text so far is in request.Options. It changes
// nothing, and returns at most 25 suggestions.
func (b *Bot) Suggest(ctx context.Context, request Request, option string) []Suggestion {
	ctx, cancel := context.WithTimeout(ctx, suggestTimeout)
	defer cancel()
	var suggestions []Suggestion
	err := safely(func() error {
		command, err := b.findCommand(request.Command)
		if err != nil {
			return err
		}
		at := slices.IndexFunc(command.Options, func(o Option) bool { return o.Name == option && o.suggest != nil })
		if at < 0 {
			return nil
		}
		c := &call{Request: request}
		if err := b.prepare(ctx, c); err != nil {
			return err
		}
		suggestions, err = command.Options[at].suggest(b, ctx, c, c.option(option))
		return err
	})
	if refusal := (*say.Refusal)(nil); err != nil && !errors.As(err, &refusal) {
		b.log.Error("a suggestion failed", "platform", request.Platform, "community", request.Community, "error", err)
	}
	suggestions = slices.DeleteFunc(suggestions, func(s Suggestion) bool {
		return max(say.Length(s.Label), say.Length(s.Value)) > maxSuggestion
	})
	return suggestions[:min(len(suggestions), maxSuggestions)]
}

func (b *Bot) suggestGuess(ctx context.Context, c *call, text string) ([]Suggestion, error) {
	id, found, err := b.findTarget(ctx, c)
	if err != nil || !found {
		return nil, err
	}
	p, err := b.shelf.load(ctx, c.community.ID, id)
	if err != nil {
		return nil, err
	}
	var suggestions []Suggestion
	for _, completed := range p.Complete(text) {
		suggestions = append(suggestions, Suggestion{Label: completed, Value: completed})
	}
	return suggestions, nil
}

func (b *Bot) suggestZone(_ context.Context, c *call, text string) ([]Suggestion, error) {
	var suggestions []Suggestion
	for _, zone := range b.zones.Starting(text, maxSuggestions) {
		suggestions = append(suggestions, Suggestion{Label: calendar.Label(zone) + " (now " + b.zones.Clock(zone, c.now) + ")", Value: zone})
	}
	return suggestions, nil
}

// kindSuggester is nil while the kinds are few enough for a platform to list.
func (b *Bot) kindSuggester() suggester {
	names := b.shelf.kindNames()
	if len(names) <= maxSuggestions {
		return nil
	}
	return func(_ *Bot, _ context.Context, _ *call, text string) ([]Suggestion, error) {
		var suggestions []Suggestion
		for _, name := range names {
			if strings.Contains(normalize.Key(name), normalize.Key(text)) {
				suggestions = append(suggestions, Suggestion{Label: name, Value: name})
			}
		}
		return suggestions, nil
	}
}
