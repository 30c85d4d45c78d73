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

// Unread is the name of an argument that holds words which fit no option.
const Unread = "unread"

// Table lists commands, in the order that help shows them.
type Table []Command

// Command declares a chat command. bot.Command describes the fields that adapters see.
type Command struct {
	Name, Summary string
	Admin, Public bool
	Options       []Option
	Run           Handler
	// Asks marks a command that asks the player when it is unsure. It is given an option as often as
	// it was typed, and any words that fit none as Unread. Other commands refuse both.
	Asks bool
}

// Handler answers a call whose options have been checked.
type Handler func(context.Context, *chat.Call) (chat.Reply, error)

// Option declares an option of a command. bot.Option describes the fields that adapters see.
type Option struct {
	Name, Summary string
	Required      bool
	Choices       []string
	Min, Max      int
	Group         bool

	// Fits reports whether typed words can be this option's value. Choices and bounds imply it.
	Fits func(string) bool
	// Doubtful, if set, reports whether a value that fits may mean something else when typed without
	// the option's name. It is then given as Unread too, so that the command asks.
	Doubtful func(string) bool
	// CatchAll gives the option any bare words that fit no other.
	CatchAll bool
	// Verbatim gives the option its text as typed, up to the next "name:".
	Verbatim bool
	// Named gives the option a value only after its name, since words such as "on" have other uses.
	// A group's mention needs no name.
	Named bool
	// Joins marks a value that may come in parts, as the days do in "weekdays at 9 except Friday".
	Joins bool
	// Synonyms maps other words to a choice or, after a number, to the option's name.
	Synonyms map[string]string
	// Suggest may be nil.
	Suggest Suggester
}

// Suggester completes what a player has typed so far.
type Suggester func(ctx context.Context, c *chat.Call, typed string) ([]Suggestion, error)

// Suggestion is one completion.
type Suggestion struct{ Label, Value string }

// Parse reads a typed command. If only its options are wrong, the command comes with the refusal.
func (t Table) Parse(text string) (Command, chat.Arguments, error) {
	name, rest := splitCommand(text)
	command, err := t.Find(name)
	if err != nil {
		return command, nil, err
	}
	if command.Name == "help" {
		if topic, err := t.Find(rest); err == nil && len(topic.Options) > 0 {
			return command, nil, topic.usage()
		}
		return command, nil, nil
	}
	arguments, err := command.readOptions(rest)
	if err == nil {
		arguments, err = command.checkOptions(arguments)
	}
	return command, arguments, err
}

// Check is Parse for a command that the platform has already split into a name and options.
func (t Table) Check(name string, arguments chat.Arguments) (Command, chat.Arguments, error) {
	command, err := t.Find(name)
	if err != nil {
		return command, arguments, err
	}
	var split chat.Arguments
	for _, argument := range arguments {
		parts := chat.Arguments{argument}
		// People fill the field for the time with "9am Paris".
		if option, ok := command.option(argument.Name); ok && command.Asks && !option.Verbatim && !option.Group && strings.TrimSpace(argument.Value) != "" {
			if parts, err = command.readOptions(argument.Name + ": " + argument.Value); err != nil {
				return command, nil, err
			}
		}
		split = append(split, parts...)
	}
	arguments, err = command.checkOptions(split)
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
	likely := likelyCommands(key)
	if near := normalize.Nearest(name, known); near >= 0 && likely == nil {
		return Command{}, say.Refuse("There is no command “{typed}”. Did you mean `/werewolf {nearest}`?", typed, say.Word("nearest", known[near]))
	}
	if likely == nil {
		return Command{}, say.Refuse("There is no command “{typed}”. `/werewolf help` lists them.", typed).
			And("To name the werewolves, start with `/werewolf accuse`.")
	}
	refusal := say.Refuse("There is no command “{typed}”. You may want:", typed)
	for _, command := range t {
		if slices.Contains(likely, command.Name) {
			refusal = refusal.And("`/werewolf {command}` · {summary}", say.Word("command", command.Name), say.Word("summary", command.Summary))
		}
	}
	return Command{}, refusal
}

// usage answers "setup help".
func (c Command) usage() *say.Refusal {
	usage := say.Refuse("`/werewolf {command}` · {summary}", say.Word("command", c.Name), say.Word("summary", c.Summary))
	return c.listOptions(usage)
}

func (c Command) listOptions(refusal *say.Refusal) *say.Refusal {
	for _, option := range c.Options {
		refusal = refusal.And("`{option}:` · {summary}", say.Word("option", option.Name), say.Word("summary", option.Summary))
	}
	return refusal
}
