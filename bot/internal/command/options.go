package command

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
)

const (
	// longestValue is in words, and is enough for a zone as Windows shows it.
	longestValue = 16
	maxWords     = 80
)

// label finds what may be an option's name, with its colon.
var label = regexp.MustCompile(`(?:^|[\s\p{Z},])((?i:time +zone)|\pL+) ?[:=：]`)

// readOptions reads "name:value" pairs and bare values. A value may be several words, as in "9:30 PM".
func (c Command) readOptions(text string) (chat.Arguments, error) {
	if len(c.Options) == 1 && c.Options[0].Verbatim {
		if at := label.FindStringSubmatchIndex(text); at != nil && at[0] == 0 && normalize.Key(text[:at[1]]) == c.Options[0].Name {
			text = strings.TrimSpace(text[at[1]:])
		}
		if text == "" {
			return nil, nil
		}
		return chat.Arguments{{Name: c.Options[0].Name, Value: text}}, nil
	}
	switch {
	case text == "?" || normalize.Key(text) == "help":
		return nil, c.usage()
	case len(strings.Fields(strings.ReplaceAll(text, ",", " , "))) > maxWords:
		return nil, say.Refuse("That is too long for `/werewolf {command}`. Keep it to {most} words.", say.Word("command", c.Name), say.Number("most", maxWords))
	}
	r := reader{Command: c}
	var named Option
	from := 0
	for _, at := range label.FindAllStringSubmatchIndex(text, -1) {
		if option, ok := c.option(text[at[2]:at[3]]); ok {
			if err := r.read(named, text[from:at[0]]); err != nil {
				return nil, err
			}
			named, from = option, at[1]
		}
	}
	err := r.read(named, text[from:])
	return r.arguments, err
}

// reader collects the arguments of one typed command.
type reader struct {
	Command
	arguments chat.Arguments
}

// read takes the text after an option's name, or else text that follows no name.
func (r *reader) read(named Option, text string) error {
	words := strings.Fields(strings.ReplaceAll(text, ",", ", "))
	if named.Name != "" {
		used := r.longestFit(named, words)
		switch {
		case len(words) == 0:
			return named.refuseEmpty()
		case named.Verbatim || used == 0:
			r.add(named, strings.TrimSpace(text))
			return nil
		}
		r.add(named, strings.Join(words[:used], " "))
		words = words[used:]
	}
	for len(words) > 0 {
		if option, rest, ok := r.cutName(words); ok {
			return r.read(option, strings.Join(rest, " "))
		}
		if option, ok := r.negated(words); ok {
			r.add(option, "no")
			words = words[2:]
			continue
		}
		option, used := r.bestFit(words)
		name, isName := r.option(words[0])
		catchAll := slices.IndexFunc(r.Options, func(o Option) bool { return o.CatchAll })
		switch {
		case used > 0:
			value := strings.Join(words[:used], " ")
			r.add(option, value)
			if option.Doubtful != nil && option.Doubtful(bare(value)) {
				r.arguments = append(r.arguments, chat.Argument{Name: Unread, Value: value})
			}
		case catchAll >= 0:
			for used = 1; used < len(words); used++ {
				if _, fit := r.bestFit(words[used:]); fit > 0 {
					break
				}
			}
			r.add(r.Options[catchAll], strings.Join(words[:used], " "))
		case isFiller(words[0]), isName && len(name.Choices) == 1: // "giveup confirm" asks first
		case isName && len(r.arguments) == 0:
			return r.read(name, strings.Join(words[1:], " "))
		case len(r.arguments) == 0 && normalize.Fold(words[0]) == "to": // "setup to 9am"
		case !r.Asks:
			return r.refuseWord(words[0], strings.Join(words, " "))
		default:
			r.addUnread(words[0])
		}
		words = words[max(used, 1):]
	}
	return nil
}

func (r *reader) add(option Option, value string) {
	for i, earlier := range r.arguments {
		if joined := earlier.Value + ", " + value; option.Joins && earlier.Name == option.Name && option.takes(joined) {
			r.arguments[i].Value = joined
			return
		}
	}
	r.arguments = append(r.arguments, chat.Argument{Name: option.Name, Value: value})
}

// addUnread keeps a word that fits no option. The best reading of "Paris?" still has Paris.
func (r *reader) addUnread(word string) {
	r.arguments = append(r.arguments, chat.Argument{Name: Unread, Value: word})
	word = strings.TrimRightFunc(word, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.N) })
	if option, used := r.bestFit([]string{word}); used > 0 {
		r.add(option, word)
	}
}

func (c Command) option(name string) (Option, bool) {
	key := normalize.Key(name)
	if at := slices.IndexFunc(c.Options, func(o Option) bool { return o.Name == key || IsListed(key, o.Aliases) }); at >= 0 {
		return c.Options[at], true
	}
	return Option{}, false
}

// cutName reads an option's name that has no colon, if a value for it follows, as in "time zone is Tokyo".
func (c Command) cutName(words []string) (Option, []string, bool) {
	for length := min(2, len(words)-1); length > 0; length-- {
		option, ok := c.option(strings.Join(words[:length], " "))
		if !ok || normalize.Key(words[length-1]) == "" {
			continue
		}
		rest := words[length:]
		if slices.Contains([]string{"to", "is"}, normalize.Fold(rest[0])) {
			rest = rest[1:]
		}
		for used := range min(len(rest), longestValue) {
			if option.Verbatim || option.takes(strings.Join(rest[:used+1], " ")) {
				return option, rest, true
			}
		}
	}
	return Option{}, nil, false
}

// negated reads an option that is turned off before its name, as in "no threads".
func (c Command) negated(words []string) (Option, bool) {
	if len(words) < 2 || !slices.Contains([]string{"no", "without", "disable"}, normalize.Fold(words[0])) {
		return Option{}, false
	}
	name := bare(words[1])
	option, ok := c.option(name)
	if !ok {
		option, ok = c.option(strings.TrimSuffix(normalize.Fold(name), "s"))
	}
	_, _, hasValue := c.cutName(words[1:])
	isSwitch := ok && option.Named && option.takes("no")
	return option, isSwitch && !hasValue && isPlain(name)
}

// bestFit finds the option that takes the most of the bare words.
func (c Command) bestFit(words []string) (best Option, used int) {
	for _, option := range c.Options {
		if option.Named && (!option.Group || !strings.HasPrefix(words[0], "<@&")) {
			continue
		}
		if fit := c.longestFit(option, words); fit > used {
			best, used = option, fit
		}
	}
	return best, used
}

// longestFit counts the words that an option takes. It stops at the name of another, as in "7 days mon wed".
func (c Command) longestFit(o Option, words []string) (longest int) {
	for used := 1; used <= min(len(words), longestValue); used++ {
		if o.takes(strings.Join(words[:used], " ")) && !c.splitsAnother(o, words, used) {
			longest = used
		}
		if next, _, named := c.cutName(words[used:]); named && next.Name != o.Name && longest == used {
			break
		}
	}
	return longest
}

// splitsAnother reports whether a value would end inside another option's, as "UTC 7" does in "UTC 7 pm".
func (c Command) splitsAnother(o Option, words []string, used int) bool {
	return used > 1 && used < len(words) && slices.ContainsFunc(c.Options, func(other Option) bool {
		return other.Name != o.Name && other.takes(words[used-1]+" "+words[used]) && !other.takes(words[used])
	})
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
	if !isPlain(text) {
		return ""
	}
	typed := normalize.Key(text)
	for _, choice := range o.Choices {
		// "This week", "weekly" and "all time" name the choices "week" and "all".
		if key := normalize.Key(choice); slices.Contains([]string{key, "this" + key, key + "ly", key + "time"}, typed) {
			return choice
		}
	}
	return o.Synonyms[typed]
}

// isPlain reports whether text has no symbol but a dash or underscore inside a word.
func isPlain(text string) bool {
	return !slices.ContainsFunc(normalize.Tokens(text), func(t normalize.Token) bool {
		return t.Class == normalize.Symbol && (!t.Joined || t.Text != "-" && t.Text != "_")
	})
}

// number reads "8", "#8", "eight" and "8 villagers".
func (o Option) number(text string) (int, bool) {
	text, unit, _ := strings.Cut(normalize.Fold(text), " ")
	if unit != "" && unit != o.Name && unit+"s" != o.Name && o.Synonyms[unit] != o.Name {
		return 0, false
	}
	if n, ok := normalize.Numeral(text); ok {
		return n, true
	}
	n, err := strconv.Atoi(strings.TrimPrefix(text, "#"))
	return n, err == nil
}

// bare trims the quotes and brackets around a value, and the punctuation that ends a clause.
func bare(text string) string {
	text = normalize.Unquote(strings.TrimRight(strings.TrimLeft(text, ", "), ",.;!…。 "))
	if len(text) > 2 && text[0] == '(' && strings.IndexByte(text, ')') == len(text)-1 {
		return text[1 : len(text)-1]
	}
	return text
}

func (o Option) refuseEmpty() error {
	option := say.Word("option", o.Name)
	if len(o.Choices) > 0 {
		return say.Refuse("`{option}:` needs a value. Type {choices} after it.",
			option, say.Word("choices", say.Tidy(say.List(o.Choices, "or"), say.MaxLine)))
	}
	return Command{Options: []Option{o}}.listOptions(say.Refuse("`{option}:` needs a value after it.", option))
}

// refuseWord refuses a word, which starts the rest of the text.
func (c Command) refuseWord(word, rest string) error {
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
	switch {
	case len(c.Options) == 0, len(c.Options) == 1 && len(choices) == 1:
		return say.Refuse("`/werewolf {command}` takes nothing after it, so nothing has changed. Type it without “{typed}”, or see `/werewolf help`.", command, typed)
	case len(c.Options) == 1 && len(choices) > 0:
		typed = say.User("typed", cmp.Or(rest, word))
		return say.Refuse("I don't understand “{typed}”. After `/werewolf {command}`, type {choices}.", typed, command, say.Word("choices", say.List(choices, "or")))
	}
	return c.listOptions(say.Refuse("I don't understand “{typed}”, so nothing has changed. Here is what `/werewolf {command}` takes:", typed, command))
}

// checkOptions refuses unknown, repeated and invalid options, and spells each value as the table does.
func (c Command) checkOptions(arguments chat.Arguments) (chat.Arguments, error) {
	var checked chat.Arguments
	for _, argument := range arguments {
		at := slices.IndexFunc(c.Options, func(o Option) bool { return o.Name == argument.Name })
		if c.Asks && argument.Name == Unread {
			checked = append(checked, argument)
			continue
		}
		if at < 0 {
			return nil, c.refuseWord(argument.Name+":", "")
		}
		if !c.Asks && slices.ContainsFunc(checked, func(a chat.Argument) bool { return a.Name == argument.Name }) {
			return nil, say.Refuse("You gave `{option}:` twice, the second time as “{typed}”. Give just one.",
				say.User("typed", argument.Value), say.Word("option", argument.Name))
		}
		value, err := c.Options[at].check(argument.Value)
		if err != nil {
			return nil, err
		}
		checked = append(checked, chat.Argument{Name: argument.Name, Value: value})
	}
	return checked, nil
}

func (o Option) check(value string) (string, error) {
	if o.Verbatim {
		return value, nil
	}
	value = cmp.Or(bare(value), value)
	switch {
	case o.Max > 0:
		n, ok := o.number(value)
		if !ok || n < o.Min || n > o.Max {
			return "", say.Refuse("`{option}:` takes a number from {min} to {max}.",
				say.Word("option", o.Name), say.Number("min", o.Min), say.Number("max", o.Max))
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
