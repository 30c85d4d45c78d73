package slack

import (
	"context"
	"slices"
	"strings"

	"werewolf/bot"
)

// commandLister is a Game that describes its commands, as a *bot.Bot does.
type commandLister interface{ Commands() []bot.Command }

func (a *Adapter) takesGroup(option string) bool {
	game, ok := a.game.(commandLister)
	return ok && slices.ContainsFunc(game.Commands(), func(c bot.Command) bool {
		return slices.ContainsFunc(c.Options, func(o bot.Option) bool { return o.Group && o.Name == option })
	})
}

// resolveGroups returns a form's options with each user group as "<@&ID> name". A form's boxes hold
// plain text, so a group arrives as its handle. One that cannot be found is left as it was typed.
func (a *Adapter) resolveGroups(ctx context.Context, community string, options []bot.Argument) []bot.Argument {
	options = slices.Clone(options)
	for i, option := range options {
		options[i].Value = groupReference.ReplaceAllString(option.Value, groupMention)
		handle := strings.TrimPrefix(strings.TrimSpace(options[i].Value), "@")
		if handle != "" && !strings.HasPrefix(handle, "<") && a.takesGroup(option.Name) {
			if group := a.findGroup(ctx, community, handle); group != "" {
				options[i].Value = group
			}
		}
	}
	return options
}

func (a *Adapter) findGroup(ctx context.Context, community, handle string) string {
	ctx, cancel := context.WithTimeout(ctx, checkTimeout)
	defer cancel()
	api, err := a.clientFor(ctx, community)
	if err != nil {
		return ""
	}
	groups, err := api.GetUserGroupsContext(ctx)
	if err != nil {
		a.log.Warn("could not list the user groups", "community", community, "error", a.redact(err))
	}
	for _, group := range groups {
		if strings.EqualFold(group.Handle, handle) || strings.EqualFold(group.Name, handle) {
			return "<@&" + group.ID + "> " + group.Handle
		}
	}
	return ""
}
