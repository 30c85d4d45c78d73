package handler

import (
	"context"
	"errors"
	"strings"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/bot/view"
	"werewolf/storage"
)

// reopen is the argument of the button, and the option of the choice, that brings back a form's answers.
const reopen = "reopen"

// setupForm offers setup as a form. Its answers are read as the command's options are.
type setupForm struct {
	store storage.Store
	admin admin
	// setup is the command, without the form.
	setup command.Handler
}

// openOrRun answers the command.
func (f setupForm) openOrRun(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	switch {
	case c.Options.Get(reopen) != "":
		return f.reopen(ctx, c)
	case len(c.Options) == 0 && c.Forms && !c.Confirmed:
		return chat.Reply{View: compose.SetupForm(f.current(ctx, c))}, nil
	}
	return f.setup(ctx, c)
}

func (f setupForm) reopen(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	player, err := f.store.Player(ctx, c.Community.ID, c.Player)
	var values chat.Arguments
	for _, option := range player.Draft {
		values = append(values, chat.Argument(option))
	}
	if values == nil {
		values = f.current(ctx, c)
	}
	return chat.Reply{View: compose.SetupForm(values)}, err
}

// current gives the settings in words that setup reads back.
func (f setupForm) current(ctx context.Context, c *chat.Call) chat.Arguments {
	zone, threads := c.Community.Schedule.Zone, turnOn
	if zone == "" {
		zone = f.admin.ownZone(ctx, c)
	}
	if s := schedule.Subscription(&c.Community, c.Place.Channel); s != nil && s.NoThreads {
		threads = turnOff
	}
	return chat.Arguments{
		{Name: "time", Value: calendar.FormatTime(c.Plan.Minute)},
		{Name: "zone", Value: calendar.Label(zone)},
		{Name: "days", Value: strings.TrimPrefix((calendar.EveryDay &^ c.Plan.DaysOff).String(), "on ")},
		{Name: "names", Value: strings.Join(c.Community.Names, ", ")},
		{Name: "threads", Value: threads},
	}
}

// submit runs setup with the form's answers. If that does not go through, they are kept for another try.
func (f setupForm) submit(ctx context.Context, c *chat.Call) (reply chat.Reply, failure error) {
	var draft []storage.Option
	var changed chat.Arguments
	for _, field := range f.current(ctx, c) {
		value := strings.TrimSpace(c.Options.Get(field.Name))
		draft = append(draft, storage.Option{Name: field.Name, Value: value})
		switch {
		case value == field.Value:
		case value != "":
			changed = append(changed, chat.Argument{Name: field.Name, Value: value})
		case field.Name == "names":
			changed = append(changed, chat.Argument{Name: field.Name, Value: "default"})
		}
	}
	_, c.Options, failure = f.admin.setupTable().Check("setup", changed)
	if failure == nil {
		reply, failure = f.setup(ctx, c)
	}
	if question, unsure := errors.AsType[*chat.Question](failure); unsure {
		again := chat.Choice{Label: compose.ReopenLabel, Options: chat.Arguments{{Name: reopen, Value: chat.Yes}}}
		question.Choices = append(question.Choices[:min(len(question.Choices), view.MaxRows-2)], again)
	} else if refusal, refused := errors.AsType[*say.Refusal](failure); refused {
		refusal.View.Buttons = append(refusal.View.Buttons, []view.Button{chat.Toned(view.Primary, chat.CommandButton(compose.ReopenLabel, chat.Setup, reopen))})
	} else if failure == nil {
		draft = nil
	}
	_, err := f.store.ChangePlayer(ctx, c.Community.ID, c.Player, func(player *storage.Player) error {
		player.Draft = draft
		return nil
	})
	if err != nil {
		return chat.Reply{}, err
	}
	return reply, failure
}

// click answers the form, or the button that reopens it.
func (f setupForm) click(ctx context.Context, c *chat.Call, argument string) (chat.Reply, error) {
	if argument == reopen || len(c.Options) == 0 {
		return f.reopen(ctx, c)
	}
	return f.submit(ctx, c)
}
