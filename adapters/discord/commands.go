package discord

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"slices"
	"strings"

	"github.com/bwmarrin/discordgo"

	"werewolf/bot"
)

const (
	rootCommand    = "werewolf"
	groupNoun      = "role"
	maxDescription = 100
	maxChoices     = 25
	maxChoiceText  = 100

	contextServer     = 0
	contextBotDM      = 1
	contextOtherDM    = 2
	installedOnServer = 0
	installedByUser   = 1

	entryPoint discordgo.ApplicationCommandType = 4
)

// slashCommand has the fields that discordgo's own type lacks.
type slashCommand struct {
	Type             discordgo.ApplicationCommandType `json:"type"`
	Name             string                           `json:"name"`
	Description      string                           `json:"description"`
	Contexts         []int                            `json:"contexts"`
	IntegrationTypes []int                            `json:"integration_types"`
	Options          []slashOption                    `json:"options"`
}

type slashOption struct {
	Type         discordgo.ApplicationCommandOptionType `json:"type"`
	Name         string                                 `json:"name"`
	Description  string                                 `json:"description"`
	Required     bool                                   `json:"required,omitempty"`
	Autocomplete bool                                   `json:"autocomplete,omitempty"`
	Choices      []choice                               `json:"choices,omitempty"`
	Min          *int                                   `json:"min_value,omitempty"`
	Max          *int                                   `json:"max_value,omitempty"`
	Options      []slashOption                          `json:"options,omitempty"`
}

type choice struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// register overwrites the whole list, which spends none of the daily quota on unchanged commands.
func (a *Adapter) register(ctx context.Context) error {
	// Discord refuses commands for a kind of install that the portal has turned off. If the portal's
	// settings are out of reach, the servers get their commands now and users theirs on a retry.
	app, portalErr := a.fetchApplication(ctx)
	a.identity.learn(app.ID, app.Bot.ID)
	_, forUsers := app.Installs[installedByUser]
	id := a.identity.applicationID()
	if id == "" {
		return cmp.Or(portalErr, errors.New("the application id is unknown: set discord.application_id"))
	}
	root := declare(a.game.Commands(), forUsers)
	answer, err := a.overwriteCommands(ctx, "applications/"+id+"/commands", root)
	switch failure := detailsOf(err); {
	case err == nil:
		a.health.registration.Store(nil)
		a.registered.Store(readRegistration(answer, root))
		a.log.Info("registered /" + rootCommand)
	case failure.refused() && failure.code != codeNetworkBlock || failure.code == codeDailyCommands:
		a.health.registration.Store(failure)
	}
	return cmp.Or(err, portalErr)
}

// overwriteCommands keeps the Entry Point command of an application with Activities, since Discord refuses a list without it.
func (a *Adapter) overwriteCommands(ctx context.Context, path string, root slashCommand) ([]byte, error) {
	list := []json.RawMessage{encode(root).bytes}
	answer, err := a.rest.do(ctx, call{method: http.MethodPut, path: path, body: encode(list)})
	if !detailsOf(err).refusedBody() {
		return answer, err
	}
	present, _ := fetch[[]json.RawMessage](ctx, a.rest, get(path+"?with_localizations=true")) // without them, the refusal stands
	for _, command := range present {
		var known listedCommand
		if json.Unmarshal(command, &known) == nil && known.Type == entryPoint {
			return a.rest.do(ctx, call{method: http.MethodPut, path: path, body: encode(append(list, command))})
		}
	}
	return nil, err
}

// listedCommand is a command as Discord reports it.
type listedCommand struct {
	ID   string                           `json:"id"`
	Type discordgo.ApplicationCommandType `json:"type"`
}

// registration is what makes a command tappable.
type registration struct {
	id          string
	subcommands []slashOption
}

// readRegistration returns nil if the answer gives no id, as a proxy's may not.
func readRegistration(answer []byte, root slashCommand) *registration {
	var accepted []listedCommand
	err := json.Unmarshal(answer, &accepted)
	accepted = slices.DeleteFunc(accepted, func(c listedCommand) bool { return c.Type == entryPoint })
	if err != nil || len(accepted) != 1 || !isID(accepted[0].ID) {
		return nil
	}
	return &registration{accepted[0].ID, root.Options}
}

// link returns the markup for the subcommand that a text begins with, if any, and the rest of the text.
func (r *registration) link(text string) (markup, rest string) {
	typed, ours := strings.CutPrefix(text, "/"+rootCommand+" ")
	name, rest, _ := strings.Cut(typed, " ")
	if r == nil || !ours || !slices.ContainsFunc(r.subcommands, func(o slashOption) bool { return o.Name == name }) {
		return "", text
	}
	return "</" + rootCommand + " " + name + ":" + r.id + ">", rest
}

// declare leaves admin commands visible to all: Discord can hide only a whole top-level command.
func declare(commands []bot.Command, forUsers bool) slashCommand {
	root := slashCommand{
		Type:             discordgo.ChatApplicationCommand,
		Name:             rootCommand,
		Description:      "A daily logic puzzle: find the werewolves",
		Contexts:         []int{contextServer, contextBotDM},
		IntegrationTypes: []int{installedOnServer},
	}
	if forUsers {
		root.Contexts = append(root.Contexts, contextOtherDM)
		root.IntegrationTypes = append(root.IntegrationTypes, installedByUser)
	}
	for _, command := range commands {
		var required, optional []slashOption
		for _, option := range command.Options {
			if option.Required {
				required = append(required, declareOption(option))
			} else {
				optional = append(optional, declareOption(option))
			}
		}
		summary := cmp.Or(command.Summary, command.Name)
		if command.Admin {
			summary = "Admins: " + summary
		}
		root.Options = append(root.Options, slashOption{
			Type:        discordgo.ApplicationCommandOptionSubCommand,
			Name:        command.Name,
			Description: shorten(summary, maxDescription),
			Options:     append(required, optional...),
		})
	}
	return root
}

func declareOption(option bot.Option) slashOption {
	declared := slashOption{
		Type:        discordgo.ApplicationCommandOptionString,
		Name:        option.Name,
		Description: shorten(strings.ReplaceAll(cmp.Or(option.Summary, option.Name), "role or user group", groupNoun), maxDescription),
		Required:    option.Required,
	}
	switch {
	case option.Group:
		declared.Type = discordgo.ApplicationCommandOptionRole
	case option.Max > 0:
		declared.Type = discordgo.ApplicationCommandOptionInteger
		declared.Min, declared.Max = &option.Min, &option.Max
	case option.Suggests:
		declared.Autocomplete = true
	case len(option.Choices) <= maxChoices:
		for _, name := range option.Choices {
			declared.Choices = append(declared.Choices, choice{Name: name, Value: name})
		}
	}
	return declared
}

// choicesOf drops what Discord would refuse, since one bad choice loses them all.
func choicesOf(suggestions []bot.Suggestion) []choice {
	choices := []choice{}
	for _, s := range suggestions {
		if s.Value != "" && length(s.Value) <= maxChoiceText && len(choices) < maxChoices {
			choices = append(choices, choice{Name: shorten(cmp.Or(s.Label, s.Value), maxChoiceText), Value: s.Value})
		}
	}
	return choices
}
