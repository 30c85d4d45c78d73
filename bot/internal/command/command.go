// Package command reads a chat command, typed or already parsed by a platform, against a table of
// commands and their options. It knows no particular command.
package command

import (
	"cmp"
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
)

// MaxSuggestions is the most choices or suggestions that a platform lists.
const MaxSuggestions = 25

// Unread is the name of an argument that holds words which fit no option.
const Unread = "unread"

// Table lists commands, in the order that help shows them.
type Table []Command

// Command declares a chat command. bot.Command describes the fields that adapters see.
type Command struct {
	Name, Summary    string
	Scope            Scope
	Public, Threaded bool
	// Visitors is set if it works where the bot is only visiting.
	Visitors bool
	// Aliases are phrases, with commas between them, that can mean only this command, and so run it.
	Aliases string
	// Shortcut is for aliases that also stand for a word after the command.
	Shortcut Shortcut
	// Related are words that may mean this command among others, where running the wrong one would do harm.
	Related string
	// Help marks the command that empty text runs. The name of another after it asks for that one's usage.
	Help bool
	// Unlisted marks one that can only be typed, and that no platform or help shows.
	Unlisted bool
	// Answers marks one that answers a question, and so does not leave it behind.
	Answers bool
	// ForPlayers, if set, tells a player who is refused an admin's command what they may have wanted.
	ForPlayers view.Line
	Options    []Option
	Run        Handler
	// Asks marks a command that asks the player when it is unsure. It is given an option as often as
	// it was typed, and any words that fit none as Unread. Other commands refuse both.
	Asks bool
}

// Shortcut holds phrases, with commas between them, that stand for a command and the word that it adds.
type Shortcut struct{ Phrases, Adds string }

// Unknown is the error for text that starts with no command.
type Unknown struct {
	*say.Refusal
	// Whole is the text without "/werewolf".
	Whole string
	// Near, if set, is the command that the first word misspells. Rest is the text after that word, and Options its reading.
	Near, Rest string
	Options    chat.Arguments
}

func (u *Unknown) Unwrap() error { return u.Refusal }

// Scope says what a command or a button is about, and so whose game it is in.
type Scope uint8

// The scopes.
const (
	Game     Scope = iota // the community's game as a whole
	Result                // a puzzle that the player has finished
	Move                  // a puzzle in play, at the cost of a try or a point
	Reminder              // the player's reminders
	Record                // what is stored of the player
	Status                // the schedule, to read
	Admin                 // the schedule or other players, to change
)

// Handler answers a call whose options have been checked.
type Handler func(context.Context, *chat.Call) (chat.Reply, error)

// Option declares an option of a command. bot.Option describes the fields that adapters see.
type Option struct {
	Name, Summary string
	Required      bool
	Choices       []string
	Min, Max      int
	Group         bool
	// Player marks one that takes a member's mention. Any other gets the member's name instead.
	Player bool
	// Aliases are other names for it, with commas between them.
	Aliases string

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
	text = strings.TrimSpace(text)
	if name, rest := cutWord(text); normalize.Key(name) == "werewolf" {
		text = rest
	}
	name, rest := t.split(text)
	command, err := t.Find(name)
	if refusal, refused := errors.AsType[*say.Refusal](err); refused {
		unknown := &Unknown{Refusal: refusal, Whole: withoutMentions(text), Rest: withoutMentions(rest)}
		if near, ok := t.nearest(name); ok {
			if _, unknown.Options, err = t.Parse(near.Name + " " + rest); err == nil {
				unknown.Near = near.Name
			}
		}
		return command, nil, unknown
	}
	if !slices.ContainsFunc(command.Options, func(o Option) bool { return o.Player }) {
		rest = withoutMentions(rest)
	}
	if command.Help {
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
		option, known := command.option(argument.Name)
		mayHoldOthers := known && command.Asks && !option.Verbatim && !option.Group
		if mayHoldOthers && strings.TrimSpace(argument.Value) != "" {
			if parts, err = command.readOptions(argument.Name + ": " + argument.Value); err != nil {
				return command, nil, err
			}
		}
		split = append(split, parts...)
	}
	arguments, err = command.checkOptions(split)
	return command, arguments, err
}

// NameOptions is bot.Bot.NameOptions. A required option needs no name, since a platform asks for it.
func (t Table) NameOptions(text string) string {
	command, arguments, err := t.Parse(text)
	isWhole := err == nil && strings.HasPrefix(text, "/werewolf ") && arguments.Get(Unread) == ""
	if !isWhole || len(arguments) == 0 || command.Options[0].Required {
		return text
	}
	named := "/werewolf " + command.Name
	for _, argument := range arguments {
		named += " " + argument.Name + ":" + argument.Value
	}
	return named
}

// Find returns the named command, or a refusal that offers the nearest.
func (t Table) Find(name string) (Command, error) {
	key := normalize.Key(name)
	if at := slices.IndexFunc(t, func(c Command) bool { return c.Name == key }); at >= 0 {
		return t[at], nil
	}
	typed := say.User("typed", name)
	likely := slices.DeleteFunc(slices.Clone(t), func(c Command) bool { return !IsListed(key, c.Related) })
	if near, ok := t.nearest(name); ok {
		return Command{}, say.Refuse("There is no command “{typed}”. Did you mean `/werewolf {nearest}`?", typed, say.Word("nearest", near.Name))
	}
	if len(likely) == 0 {
		return Command{}, say.Refuse("There is no command “{typed}”. `/werewolf help` lists them.", typed).
			And("To give an answer, start with `/werewolf accuse`, or tap *Play* on the puzzle.")
	}
	refusal := say.Refuse("There is no command “{typed}”. You may want:", typed)
	for _, command := range likely {
		refusal.View.Lines = append(refusal.View.Lines, command.Line())
	}
	return Command{}, refusal
}

// nearest finds the command that a word misspells. One that negates a command, or that may mean several, misspells none.
func (t Table) nearest(word string) (Command, bool) {
	key := normalize.Key(word)
	var names []string
	for _, c := range t {
		prefix, _, negates := strings.Cut(key, strings.TrimSuffix(c.Name, "s"))
		if IsListed(key, c.Related) || negates && IsListed(prefix, "un, de, dis, no, non, not, dont") {
			return Command{}, false
		}
		names = append(names, c.Name)
	}
	near := normalize.Nearest(word, names)
	// Too many words are a slip away from "yes" or "no".
	const shortest = 4
	if near < 0 || len(names[near]) < shortest && len(t[near].Options) == 0 {
		return Command{}, false
	}
	return t[near], true
}

// Listed leaves out the commands that are Unlisted.
func (t Table) Listed() Table {
	return slices.DeleteFunc(slices.Clone(t), func(c Command) bool { return c.Unlisted })
}

// Line names the command and says what it does.
func (c Command) Line() view.Line {
	return say.Line("`/werewolf {command}` · {summary}", say.Word("command", c.Name), say.Word("summary", c.Summary))
}

// usage answers "setup help".
func (c Command) usage() *say.Refusal {
	return c.listOptions(&say.Refusal{View: view.View{Lines: say.Lines(c.Line())}})
}

func (c Command) listOptions(refusal *say.Refusal) *say.Refusal {
	for _, option := range c.Options {
		refusal = refusal.And("`{option}:` · {summary}", say.Word("option", option.Name), say.Word("summary", option.Summary))
	}
	return refusal
}

// IsListed reports whether a phrase is in a list that has commas between its phrases.
func IsListed(phrase, list string) bool {
	for listed := range strings.SplitSeq(list, ", ") {
		if listed == phrase {
			return phrase != ""
		}
	}
	return false
}

func isFiller(word string) bool {
	word = bare(word)
	const fillers = "a, an, the, at, @, in, on, for, and, with, me, my, please, pls, thanks, here, now, puzzle, game, post"
	return word == "" || IsListed(normalize.Fold(word), fillers)
}

// withoutMentions turns each member's mention into "@name", so that a villager who shares that name is still read as one.
func withoutMentions(text string) string {
	return mention.ReplaceAllStringFunc(text, func(found string) string {
		parts := mention.FindStringSubmatch(found)
		return "@" + strings.TrimPrefix(cmp.Or(parts[2], parts[1]), "@")
	})
}

// Mention returns the id and any name of the first member who is mentioned, and the text around that mention.
func Mention(text string) (id, name, rest string) {
	at := mention.FindStringSubmatchIndex(text)
	if at == nil {
		return "", "", text
	}
	parts := mention.FindStringSubmatch(text)
	return parts[1], parts[2], text[:at[0]] + " " + text[at[1]:]
}

// mention is how Discord and Slack write a member: <@id>, <@!id> or <@id|name>.
var mention = regexp.MustCompile(`<@!?([^&|<>][^|<>]{0,63})(?:\|([^<>]*))?>`)

// firstWord ends at a space, or at the colon of "accuse:Bob".
var firstWord = regexp.MustCompile(`^([^\s\p{Z}][^\s\p{Z}:]*):?[\s\p{Z}]*`)

func cutWord(text string) (word, rest string) {
	match := firstWord.FindStringSubmatch(text)
	if match == nil {
		return "", ""
	}
	return match[1], text[len(match[0]):]
}

// split gives a command's name, and the text after it as it was typed.
func (t Table) split(text string) (name, rest string) {
	name, rest = cutWord(text)
	if help := slices.IndexFunc(t, func(c Command) bool { return c.Help }); help >= 0 && (name == "" || name == "?") {
		return t[help].Name, rest
	}
	const longestPhrase = 4
	var phrase []string
	for word, after := name, rest; word != "" && len(phrase) < longestPhrase; word, after = cutWord(after) {
		phrase = append(phrase, normalize.Key(word))
		typed := strings.Join(phrase, " ")
		for _, command := range t {
			if IsListed(typed, command.Aliases) {
				name, rest = command.Name, after
			} else if IsListed(typed, command.Shortcut.Phrases) {
				name, rest = command.Name, after+" "+command.Shortcut.Adds
			}
		}
	}
	return name, rest
}
