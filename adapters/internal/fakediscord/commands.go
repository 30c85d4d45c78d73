package fakediscord

import (
	"encoding/json"
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const (
	subcommandOption = 1
	integerOption    = 4
	roleOption       = 8
)

var commandName = regexp.MustCompile(`^[-_a-z0-9]{1,32}$`)

// option is a registered command, subcommand or option.
type option struct {
	Type                   int
	Name, Description      string
	Required, Autocomplete bool
	Choices                []Choice
	Min                    int `json:"min_value"`
	Max                    int `json:"max_value"`
	Options                []option
	Contexts               []int
	Installs               []int `json:"integration_types"`
}

// Choice is a fixed choice, or one that autocomplete offers.
type Choice struct{ Name, Value string }

func (s *Server) register(call request) reply {
	if call.PathValue("application_id") != ApplicationID {
		return failure(http.StatusForbidden, 20012, "You are not authorized to perform this action on this application")
	}
	var commands []option
	if err := json.Unmarshal(call.json, &commands); err != nil {
		return s.violation("commands: %v", err)
	}
	if size, err := checkOptions(commands); err != nil || size > 8000 {
		return s.violation("commands of %d characters: %v", size, err)
	}
	forUsers := s.portal.UserInstall || s.portal.UserInstallOnly
	if !forUsers && slices.ContainsFunc(commands, func(o option) bool { return slices.Contains(o.Installs, 1) }) {
		return s.violation("a command is for user installs, which the portal has turned off")
	}
	if s.portal.Activities && named(commands, "launch") == nil {
		return failure(http.StatusBadRequest, 50240, "The Entry Point command is missing")
	}
	s.commands = commands
	return s.listCommands(call)
}

func (s *Server) listCommands(request) reply {
	entryPoint := ""
	if s.portal.Activities {
		entryPoint = `{"id":"4","type":4,"name":"launch","description":"Launch","handler":2},`
	}
	return literal(`[%s{"id":%q,"type":1,"name":"werewolf"}]`, entryPoint, CommandID)
}

// CommandSize returns how many subcommands are registered, and how many characters count against the 8,000.
func (s *Server) CommandSize() (subcommands, characters int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	characters, _ = checkOptions(s.commands) // they passed when they were registered
	return len(s.commands[0].Options), characters
}

func checkOptions(options []option) (size int, err error) {
	for i, o := range options {
		switch {
		case i >= 25:
			return 0, fmt.Errorf("%q is past the limit of 25", o.Name)
		case !commandName.MatchString(o.Name) || !sized(o.Description, 100) || named(options[:i], o.Name) != nil:
			return 0, fmt.Errorf("%q has a bad or repeated name, or a bad description", o.Name)
		case o.Required && i > 0 && !options[i-1].Required:
			return 0, fmt.Errorf("%q is required, and follows an optional option", o.Name)
		case o.Autocomplete && len(o.Choices) > 0 || !validChoices(o.Choices):
			return 0, fmt.Errorf("%q has bad choices", o.Name)
		}
		inner, err := checkOptions(o.Options)
		if err != nil {
			return 0, err
		}
		size += inner + length(o.Name+o.Description)
		for _, c := range o.Choices {
			size += length(c.Name + c.Value)
		}
	}
	return size, nil
}

func validChoices(choices []Choice) bool {
	return len(choices) <= 25 && !slices.ContainsFunc(choices, func(c Choice) bool { return !sized(c.Name, 100) || !sized(c.Value, 100) })
}

func named(options []option, name string) *option {
	if i := slices.IndexFunc(options, func(o option) bool { return o.Name == name }); i >= 0 {
		return &options[i]
	}
	return nil
}

// given is an option as an interaction carries it.
type given struct {
	Type    int             `json:"type"`
	Name    string          `json:"name"`
	Value   json.RawMessage `json:"value,omitempty"`
	Focused bool            `json:"focused,omitempty"`
	Options []given         `json:"options,omitempty"`
}

// compose refuses what Discord's client would not let a user send. While typing, the last argument has the focus.
func (s *Server) compose(command string, arguments []string, typing bool) (given, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	root := named(s.commands, "werewolf")
	if root == nil || named(root.Options, command) == nil {
		return given{}, fmt.Errorf("/werewolf %s is not registered", command)
	}
	declared := named(root.Options, command).Options
	composed := given{Type: subcommandOption, Name: command}
	for i, argument := range arguments {
		name, text, _ := strings.Cut(argument, ":")
		o, focused := named(declared, name), typing && i == len(arguments)-1
		if o == nil || focused && !o.Autocomplete || !o.accepts(text) {
			return given{}, fmt.Errorf("/werewolf %s does not take %q", command, argument)
		}
		value := success(text).body
		if o.Type == integerOption {
			value = []byte(text)
		}
		composed.Options = append(composed.Options, given{Type: o.Type, Name: name, Value: value, Focused: focused})
	}
	for _, o := range declared {
		if o.Required && !typing && !slices.ContainsFunc(composed.Options, func(g given) bool { return g.Name == o.Name }) {
			return given{}, fmt.Errorf("/werewolf %s needs %s", command, o.Name)
		}
	}
	return composed, nil
}

func (o option) accepts(text string) bool {
	if o.Type == roleOption {
		return text != "" && strings.Trim(text, "0123456789") == ""
	}
	if o.Type == integerOption {
		n, err := strconv.Atoi(text)
		return err == nil && n >= o.Min && n <= o.Max
	}
	return len(o.Choices) == 0 || slices.ContainsFunc(o.Choices, func(c Choice) bool { return c.Value == text })
}
