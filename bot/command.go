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

// Command describes a chat command, for a platform that registers them.
type Command struct {
	Name    string
	Summary string // at most 100 characters
	// Admin marks a command that the bot refuses to other players.
	Admin bool
	// Public marks a command whose reply, when it succeeds, is for the whole channel.
	Public bool
	// Threaded marks a public command whose reply may go to a thread, and that does no harm where it cannot.
	Threaded bool
	Options  []Option
}

// Option describes one of a command's options. It takes text unless Max is above zero.
type Option struct {
	Name     string
	Summary  string // at most 100 characters
	Required bool
	// Suggests marks an option that Bot.Suggest can complete.
	Suggests bool
	// Choices, if any, are all the values there are.
	Choices []string
	// Min and Max bound an integer option.
	Min, Max int
	// Group marks an option that names a role or a user group. An adapter passes it, here and in
	// typed text, as "<@&ID>".
	Group bool
	// Player marks an option that names a member. An adapter passes one as "<@ID|name>".
	Player bool
}

// Commands lists the chat commands, in the order that help shows them.
func (b *Bot) Commands() []Command {
	var commands []Command
	for _, c := range b.handler.Commands.Listed() {
		listed := Command{Name: c.Name, Summary: c.Summary, Admin: c.Scope == command.Admin, Public: c.Public, Threaded: c.Threaded}
		for _, o := range c.Options {
			listed.Options = append(listed.Options, Option{
				Name: o.Name, Summary: o.Summary, Required: o.Required, Suggests: o.Suggest != nil,
				Choices: slices.Clone(o.Choices), Min: o.Min, Max: o.Max, Group: o.Group, Player: o.Player,
			})
		}
		commands = append(commands, listed)
	}
	return commands
}

// NameOptions rewrites the text of a view.Command run for a platform where each option needs its name:
// "/werewolf remind 7pm" becomes "/werewolf remind time:7pm". Any other text comes back as it is.
func (b *Bot) NameOptions(text string) string { return b.handler.Commands.NameOptions(text) }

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
		c, err := b.newCall(ctx, request)
		if err == nil {
			found, err = b.handler.Suggest(ctx, &c, request.Command, option)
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
