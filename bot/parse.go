package bot

import (
	"slices"
	"strconv"
	"strings"

	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
)

// parse finds the call's command, and leaves its checked options in c.Options.
func (b *Bot) parse(c *call) (Command, error) {
	name, words := c.Command, []string(nil)
	if name == "" {
		name, words = splitCommand(c.Text)
	}
	command, err := b.findCommand(name)
	if err != nil {
		return command, err
	}
	if c.Command == "" {
		if c.Options, err = command.readOptions(words); err != nil {
			return command, err
		}
	}
	c.Options, err = command.checkOptions(c.Options)
	return command, err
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

func (b *Bot) findCommand(name string) (Command, error) {
	key := normalize.Key(name)
	var known []string
	for _, command := range b.commands {
		if command.Name == key {
			return command, nil
		}
		known = append(known, command.Name)
	}
	if near := normalize.Nearest(name, known); near >= 0 {
		return Command{}, say.OldRefuse("There is no command “{user}”. Did you mean `/werewolf {}`?", name, known[near])
	}
	return Command{}, say.OldRefuse("There is no command “{user}”. `/werewolf help` lists them.", name)
}

// readOptions reads "name:value" pairs and bare values. A value may be several words, as in "9:30 PM".
func (c Command) readOptions(words []string) ([]Argument, error) {
	if len(c.Options) == 0 && c.Admin && len(words) > 0 {
		// "unsubscribe #other" or "pause 3 days" must not quietly do something else.
		return nil, say.OldRefuse("`/werewolf {}` takes nothing after it, so nothing has changed. It does this: {}.", c.Name, c.Summary)
	}
	if len(c.Options) == 0 {
		return nil, nil
	}
	var arguments []Argument
	for len(words) > 0 {
		option, rest, named := c.cutName(words[0])
		if named {
			words = append(strings.Fields(rest), words[1:]...)
		}
		end := slices.IndexFunc(words, func(word string) bool { _, _, named := c.cutName(word); return named })
		if end < 0 {
			end = len(words)
		}
		used := 0
		if named {
			if end == 0 {
				return nil, say.OldRefuse("`{}:` needs a value after it. {}.", option.Name, option.Summary)
			}
			if used = option.longestFit(words[:end]); used == 0 {
				used = end
			}
		} else if option, used = c.bestFit(words[:end]); used == 0 {
			_, _, isName := c.cutName(words[0] + ":")
			at := slices.IndexFunc(c.Options, func(o Option) bool { return o.catchAll })
			switch {
			case isName && (end > 1 || len(words) == 1 && len(arguments) == 0): // "time 9am"
				words[0] += ":"
				continue
			case isName || isFiller(words[0]): // "paris time", "at 9am"
				words = words[1:]
				continue
			case at < 0 || strings.Contains(words[0], ":"):
				return nil, c.refuseWord(words[0])
			}
			option, used = c.Options[at], end
		}
		arguments = append(arguments, Argument{option.Name, strings.Join(words[:used], " ")})
		words = words[used:]
	}
	return arguments, nil
}

func isFiller(word string) bool {
	return slices.Contains([]string{"a", "at", "in", "with", "puzzle", "please"}, normalize.Key(word))
}

func (c Command) cutName(word string) (option Option, rest string, named bool) {
	if at := strings.IndexAny(word, ":="); at > 0 {
		for _, option := range c.Options {
			if key := normalize.Key(word[:at]); key == option.Name || key == "timezone" && option.Name == "zone" {
				return option, word[at+1:], true
			}
		}
	}
	return Option{}, "", false
}

// bestFit finds the option that takes the most of the bare words.
func (c Command) bestFit(words []string) (best Option, used int) {
	for _, option := range c.Options {
		if fit := option.longestFit(words); fit > used {
			best, used = option, fit
		}
	}
	return best, used
}

func (o Option) longestFit(words []string) int {
	if o.takes(strings.Join(words, " ")) {
		return len(words)
	}
	const longestValue = 7 // words, as in a list of days
	for used := min(len(words)-1, longestValue); used > 0; used-- {
		if o.takes(strings.Join(words[:used], " ")) {
			return used
		}
	}
	return 0
}

func (o Option) takes(text string) bool {
	switch text = bare(text); {
	case o.fits != nil:
		return o.fits(text)
	case o.Max > 0:
		_, ok := o.number(text)
		return ok
	}
	return o.choice(text) != ""
}

func (o Option) choice(text string) string {
	for _, choice := range o.Choices {
		// "This week", "weekly" and "all time" name the choices "week" and "all".
		if key := normalize.Key(choice); slices.Contains([]string{key, "this" + key, key + "ly", key + "time"}, normalize.Key(text)) {
			return choice
		}
	}
	return ""
}

// number reads "8", "#8" and "8 villagers".
func (o Option) number(text string) (int, bool) {
	n, err := strconv.Atoi(strings.TrimPrefix(strings.TrimSuffix(normalize.Fold(text), " "+o.Name), "#"))
	return n, err == nil
}

func bare(text string) string { return normalize.Unquote(strings.Trim(text, ", ")) }

func (c Command) refuseWord(word string) error {
	var choices, names []string
	for _, option := range c.Options {
		choices = append(choices, option.Choices...)
		names = append(names, option.Name+":")
	}
	if name, _, named := strings.Cut(word, ":"); named {
		if near := normalize.Nearest(name, names); near >= 0 {
			return say.OldRefuse("`{}` has no option “{user}”. Did you mean `{}`?", c.Name, name, names[near])
		}
	} else if near := normalize.Nearest(word, choices); near >= 0 {
		return say.OldRefuse("I don't know “{user}”. Did you mean `{}`?", word, choices[near])
	}
	if len(c.Options) == 1 && len(choices) > 0 {
		return say.OldRefuse("I can't make sense of “{user}”. `/werewolf {}` takes {}.", word, c.Name, say.List(choices, "or"))
	}
	return say.OldRefuse("I can't make sense of “{user}”. `/werewolf {}` takes `{}`", word, c.Name, strings.Join(names, " "))
}

// checkOptions holds typed and platform-parsed options alike to the table, and spells them as it does.
func (c Command) checkOptions(arguments []Argument) ([]Argument, error) {
	var checked []Argument
	for _, argument := range arguments {
		at := slices.IndexFunc(c.Options, func(o Option) bool { return o.Name == argument.Name })
		if at < 0 {
			return nil, c.refuseWord(argument.Name + ":")
		}
		if slices.ContainsFunc(checked, func(a Argument) bool { return a.Name == argument.Name }) {
			return nil, say.OldRefuse("“{user}” would be a second `{}:`. Give just one.", argument.Value, argument.Name)
		}
		value, err := c.Options[at].check(bare(argument.Value))
		if err != nil {
			return nil, err
		}
		checked = append(checked, Argument{argument.Name, value})
	}
	return checked, nil
}

func (o Option) check(value string) (string, error) {
	switch {
	case o.Max > 0:
		n, ok := o.number(value)
		if !ok || n < o.Min || n > o.Max {
			return "", say.OldRefuse("`{}:` takes a number from {} to {}.", o.Name, strconv.Itoa(o.Min), strconv.Itoa(o.Max))
		}
		return strconv.Itoa(n), nil
	case len(o.Choices) > 0:
		if choice := o.choice(value); choice != "" {
			return choice, nil
		}
		return "", say.OldRefuse("`{}:` takes {}, not “{user}”.", o.Name, say.Tidy(say.List(o.Choices, "or"), say.MaxLine), value)
	}
	return value, nil
}
