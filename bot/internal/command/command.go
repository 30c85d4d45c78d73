// Package command reads a chat command, typed or already parsed by a platform, against a table of
// commands and their options. It knows no particular command but for a few other spellings.
package command

import (
	"context"
	"slices"
	"strings"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
)

// MaxSuggestions is the most choices or suggestions that a platform lists.
const MaxSuggestions = 25

// Table lists commands, in the order that help shows them.
type Table []Command

// Command declares a chat command. bot.Command describes the fields that adapters see.
type Command struct {
	Name, Summary string
	Admin, Public bool
	Options       []Option
	Run           Handler
}

// Handler answers a call whose options have been checked.
type Handler func(context.Context, *chat.Call) (chat.Reply, error)

// Option declares an option of a command. bot.Option describes the fields that adapters see.
type Option struct {
	Name, Summary string
	Required      bool
	Choices       []string
	Min, Max      int

	// Fits reports whether typed words can be this option's value. Choices and bounds imply it.
	Fits func(string) bool
	// CatchAll gives the option any bare words that fit no other.
	CatchAll bool
	// Suggest may be nil.
	Suggest Suggester
}

// Suggester completes what a player has typed so far.
type Suggester func(ctx context.Context, c *chat.Call, typed string) ([]Suggestion, error)

// Suggestion is one completion.
type Suggestion struct{ Label, Value string }

// Parse reads a typed command. If only its options are wrong, the command comes with the refusal.
func (t Table) Parse(text string) (Command, chat.Arguments, error) {
	name, words := splitCommand(text)
	command, err := t.Find(name)
	if err != nil {
		return command, nil, err
	}
	arguments, err := command.readOptions(words)
	if err == nil {
		arguments, err = command.checkOptions(arguments)
	}
	return command, arguments, err
}

// Check is Parse for a command that the platform has already split into a name and options.
func (t Table) Check(name string, arguments chat.Arguments) (Command, chat.Arguments, error) {
	command, err := t.Find(name)
	if err == nil {
		arguments, err = command.checkOptions(arguments)
	}
	return command, arguments, err
}

// Find returns the named command, or a refusal that offers the nearest.
func (t Table) Find(name string) (Command, error) {
	key := normalize.Key(name)
	if at := slices.IndexFunc(t, func(c Command) bool { return c.Name == key }); at >= 0 {
		return t[at], nil
	}
	var known []string
	for _, command := range t {
		known = append(known, command.Name)
	}
	typed := say.User("typed", name)
	if near := normalize.Nearest(name, known); near >= 0 {
		return Command{}, say.Refuse("There is no command “{typed}”. Did you mean `/werewolf {nearest}`?", typed, say.Word("nearest", known[near]))
	}
	return Command{}, say.Refuse("There is no command “{typed}”. `/werewolf help` lists them.", typed)
}

func splitCommand(text string) (name string, rest []string) {
	words := strings.Fields(text)
	if len(words) > 0 && normalize.Key(words[0]) == "werewolf" {
		words = words[1:]
	}
	if len(words) == 0 || words[0] == "?" {
		return "help", nil
	}
	if len(words) > 1 && normalize.Key(words[0]+words[1]) == "giveup" {
		return "giveup", words[2:]
	}
	if len(words) == 1 && normalize.Key(words[0]) == "play" {
		return "today", nil
	}
	if name, first, _ := strings.Cut(words[0], ":"); name != "" {
		return name, append(strings.Fields(first), words[1:]...)
	}
	return words[0], words[1:]
}
