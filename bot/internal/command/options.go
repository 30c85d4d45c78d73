package command

import (
	"slices"
	"strconv"
	"strings"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
)

// readOptions reads "name:value" pairs and bare values. A value may be several words, as in "9:30 PM".
func (c Command) readOptions(words []string) (chat.Arguments, error) {
	if len(c.Options) == 0 && c.Admin && len(words) > 0 {
		// "unsubscribe #other" or "pause 3 days" must not quietly do something else.
		return nil, say.Refuse("`/werewolf {command}` takes nothing after it, so nothing has changed. It does this: {summary}.",
			say.Word("command", c.Name), say.Word("summary", c.Summary))
	}
	if len(c.Options) == 0 {
		return nil, nil
	}
	var arguments chat.Arguments
	for len(words) > 0 {
		option, rest, named := c.cutName(words[0])
		if named {
			words = append(strings.Fields(rest), words[1:]...)
		}
		end := slices.IndexFunc(words, func(word string) bool { _, _, named := c.cutName(word); return named })
		if end < 0 {
			end = len(words)
		}
		var used int
		if !named {
			option, used = c.bestFit(words[:end])
		}
		if named {
			if end == 0 {
				return nil, say.Refuse("`{option}:` needs a value after it. {summary}.", say.Word("option", option.Name), say.Word("summary", option.Summary))
			}
			if used = option.longestFit(words[:end]); used == 0 {
				used = end
			}
		} else if used == 0 {
			_, _, isName := c.cutName(words[0] + ":")
			at := slices.IndexFunc(c.Options, func(o Option) bool { return o.CatchAll })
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
		arguments = append(arguments, chat.Argument{Name: option.Name, Value: strings.Join(words[:used], " ")})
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
	text = bare(text)
	switch {
	case o.Fits != nil:
		return o.Fits(text)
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
	command, typed := say.Word("command", c.Name), say.User("typed", word)
	if name, _, named := strings.Cut(word, ":"); named {
		if near := normalize.Nearest(name, names); near >= 0 {
			return say.Refuse("`{command}` has no option “{typed}”. Did you mean `{nearest}`?", command, say.User("typed", name), say.Word("nearest", names[near]))
		}
	} else if near := normalize.Nearest(word, choices); near >= 0 {
		return say.Refuse("I don't know “{typed}”. Did you mean `{nearest}`?", typed, say.Word("nearest", choices[near]))
	}
	if len(c.Options) == 1 && len(choices) > 0 {
		return say.Refuse("I can't make sense of “{typed}”. `/werewolf {command}` takes {choices}.", typed, command, say.Word("choices", say.List(choices, "or")))
	}
	return say.Refuse("I can't make sense of “{typed}”. `/werewolf {command}` takes `{options}`", typed, command, say.Word("options", strings.Join(names, " ")))
}

// checkOptions refuses unknown, repeated and invalid options, and spells each value as the table does.
func (c Command) checkOptions(arguments chat.Arguments) (chat.Arguments, error) {
	var checked chat.Arguments
	for _, argument := range arguments {
		at := slices.IndexFunc(c.Options, func(o Option) bool { return o.Name == argument.Name })
		if at < 0 {
			return nil, c.refuseWord(argument.Name + ":")
		}
		if slices.ContainsFunc(checked, func(a chat.Argument) bool { return a.Name == argument.Name }) {
			return nil, say.Refuse("“{typed}” would be a second `{option}:`. Give just one.", say.User("typed", argument.Value), say.Word("option", argument.Name))
		}
		value, err := c.Options[at].check(bare(argument.Value))
		if err != nil {
			return nil, err
		}
		checked = append(checked, chat.Argument{Name: argument.Name, Value: value})
	}
	return checked, nil
}

func (o Option) check(value string) (string, error) {
	switch {
	case o.Max > 0:
		n, ok := o.number(value)
		if !ok || n < o.Min || n > o.Max {
			return "", say.Refuse("`{option}:` takes a number from {min} to {max}.", say.Word("option", o.Name), say.Number("min", o.Min), say.Number("max", o.Max))
		}
		return strconv.Itoa(n), nil
	case len(o.Choices) > 0:
		if choice := o.choice(value); choice != "" {
			return choice, nil
		}
		choices := say.Word("choices", say.Tidy(say.List(o.Choices, "or"), say.MaxLine))
		return "", say.Refuse("`{option}:` takes {choices}, not “{typed}”.", say.Word("option", o.Name), choices, say.User("typed", value))
	}
	return value, nil
}
