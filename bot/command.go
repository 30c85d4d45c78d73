package bot

import "context"

// Command describes a chat command, for a platform that registers them.
type Command struct {
	Name    string
	Summary string // at most 100 characters
	// Admin marks a command that the bot refuses to other players.
	Admin bool
	// Public marks a command whose reply, when it succeeds, is for the whole channel.
	Public  bool
	Options []Option

	run func(*Bot, context.Context, *call) (Reply, error)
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

	// fits reports whether typed words can be this option's value. Choices and bounds imply it.
	fits func(string) bool
	// catchAll gives the option any bare words that fit no other.
	catchAll bool
	suggest  suggester
}

type suggester func(b *Bot, ctx context.Context, c *call, typed string) ([]Suggestion, error)
