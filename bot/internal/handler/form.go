package handler

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/bot/view"
	"werewolf/storage"
)

// reopen is the argument of the button, and the option of the choice, that brings back a form's answers.
const reopen = "reopen"

// setupOrForm answers the command.
func (h *Handler) setupOrForm(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	switch {
	case c.Options.Get(reopen) != "":
		return h.reopenSetup(ctx, c), nil
	case len(c.Options) == 0 && c.Forms && !c.Confirmed:
		return chat.Reply{View: compose.SetupForm(h.currentSettings(ctx, c))}, nil
	}
	return h.setup(ctx, c)
}

func (h *Handler) reopenSetup(ctx context.Context, c *chat.Call) chat.Reply {
	values := c.Self.Draft
	if values == nil {
		values = h.currentSettings(ctx, c)
	}
	return chat.Reply{View: compose.SetupForm(values)}
}

// currentSettings gives the settings in words that setup reads back.
func (h *Handler) currentSettings(ctx context.Context, c *chat.Call) chat.Arguments {
	zone, threads := c.Community.Schedule.Zone, turnOn
	if zone == "" {
		zone = h.ownZone(ctx, c)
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

// submitSetup runs setup with the form's answers. If that does not go through, they are kept for another try.
func (h *Handler) submitSetup(ctx context.Context, c *chat.Call) (reply chat.Reply, failure error) {
	var draft []storage.Option
	var changed chat.Arguments
	for _, field := range h.currentSettings(ctx, c) {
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
	_, c.Options, failure = h.setupTable().Check("setup", changed)
	if failure == nil {
		reply, failure = h.setup(ctx, c)
	}
	if question, unsure := errors.AsType[*chat.Question](failure); unsure {
		again := chat.Choice{Label: compose.ReopenLabel, Options: chat.Arguments{{Name: reopen, Value: chat.Yes}}}
		question.Choices = append(question.Choices[:min(len(question.Choices), chat.MaxChoices-1)], again)
	} else if refusal, refused := errors.AsType[*say.Refusal](failure); refused {
		again := chat.Toned(view.Primary, chat.CommandButton(compose.ReopenLabel, chat.Setup, reopen))
		refusal.View.Buttons = append(refusal.View.Buttons, []view.Button{again})
	} else if failure == nil {
		draft = nil
	}
	_, err := h.Store.ChangePlayer(ctx, c.Community.ID, c.Player, func(player *storage.Player) error {
		player.Draft = draft
		return nil
	})
	if failure == nil {
		h.afterChange(c, err)
		return reply, nil
	}
	return reply, cmp.Or(err, failure)
}

// clickSetup answers the form, or the button that reopens it.
func (h *Handler) clickSetup(ctx context.Context, c *chat.Call, _ chat.Ref, argument string) (chat.Reply, error) {
	if argument == reopen || len(c.Options) == 0 {
		return h.reopenSetup(ctx, c), nil
	}
	return h.submitSetup(ctx, c)
}
