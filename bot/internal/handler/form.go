package handler

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

// reopen is the argument of the button, and the option of the choice, that brings back a form's answers.
const reopen = "reopen"

// setupOrForm answers the command.
func (h *Handler) setupOrForm(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	if c.Options.Has(reopen) || len(c.Options) == 0 && c.Forms && !c.Confirmed {
		return h.openSetup(ctx, c, c.Options.Has(reopen), false)
	}
	return h.setup(ctx, c)
}

// clickSetup answers the form, or a button that opens it.
func (h *Handler) clickSetup(ctx context.Context, c *chat.Call, _ chat.Ref, argument string) (chat.Reply, error) {
	if argument != "" || len(c.Options) == 0 {
		return h.openSetup(ctx, c, argument == reopen, argument == compose.NamesField)
	}
	return h.submitSetup(ctx, c)
}

// openSetup shows the answers that did not go through, or the settings: either the villagers' names or the rest.
func (h *Handler) openSetup(ctx context.Context, c *chat.Call, again, names bool) (chat.Reply, error) {
	if c.Direct || c.Place.Channel == "" { // elsewhere the check may take too long for a form to open
		if err := requirePosting(ctx, c); err != nil {
			return chat.Reply{}, err
		}
	}
	values := chat.Arguments(c.Self.Draft)
	if !again || values == nil || values.Has(compose.AnswerField) {
		values = slices.DeleteFunc(h.currentSettings(ctx, c), func(o chat.Argument) bool { return names != (o.Name == compose.NamesField) })
	}
	return chat.Reply{View: compose.SetupForm(c, values)}, nil
}

// currentSettings gives the settings that apply in the call's channel, as a form's controls give them.
func (h *Handler) currentSettings(ctx context.Context, c *chat.Call) chat.Arguments {
	zone, threads, mention := c.Community.Schedule.Zone, turnOn, ""
	if zone == "" {
		zone = h.ownZone(ctx, c)
	}
	s := cmp.Or(schedule.Subscription(&c.Community, c.Place.Channel), &storage.Subscription{})
	if s.NoThreads {
		threads = turnOff
	}
	if s.Mention.ID != "" {
		mention = strings.TrimSpace("<@&" + s.Mention.ID + "> " + s.Mention.Name)
	}
	var days []string
	for i := range time.Weekday(7) {
		if day := (i + time.Monday) % 7; !c.Plan.DaysOff.Has(day) {
			days = append(days, strings.ToLower(day.String()[:3]))
		}
	}
	settings := chat.Arguments{
		{Name: "time", Value: calendar.FormatTime(c.Plan.Minute)},
		{Name: "zone", Value: calendar.Label(zone)},
		{Name: "days", Value: strings.Join(days, ",")},
		{Name: compose.NamesField, Value: strings.Join(c.Community.Names, ", ")},
	}
	if !c.Threadless && !c.Direct {
		settings = append(settings, chat.Argument{Name: "threads", Value: threads})
	}
	if !c.Direct {
		settings = append(settings, chat.Argument{Name: "mention", Value: mention})
	}
	return settings
}

// submitSetup runs setup with the form's answers. If that does not go through, they are kept for another try.
func (h *Handler) submitSetup(ctx context.Context, c *chat.Call) (reply chat.Reply, failure error) {
	var draft, changed chat.Arguments
	var mistaken string
	for _, field := range h.currentSettings(ctx, c) {
		answer := chat.Argument{Name: field.Name, Value: strings.TrimSpace(c.Options.Get(field.Name))}
		if !c.Options.Has(field.Name) {
			continue
		}
		if draft = append(draft, answer); answer != field && failure == nil {
			var options chat.Arguments
			if options, failure = h.readField(ctx, *c, answer); failure != nil {
				mistaken = field.Name
			}
			changed = append(changed, options...)
		}
	}
	if c.Options = changed; failure == nil {
		reply, failure = h.setup(ctx, c)
	}
	if question, unsure := errors.AsType[*chat.Question](failure); unsure {
		again := chat.Choice{Label: compose.ReopenLabel, Options: chat.Arguments{{Name: reopen, Value: chat.Yes}}}
		question.Choices = append(question.Choices[:min(len(question.Choices), chat.MaxChoices-1)], again)
	} else if refusal, refused := errors.AsType[*say.Refusal](failure); refused {
		compose.WithMistake(refusal, mistaken, chat.CommandButton(compose.ReopenLabel, chat.Setup, reopen))
	} else if failure == nil {
		h.afterChange(c, h.keepDraft(ctx, c, nil))
		return reply, nil
	}
	return reply, cmp.Or(h.keepDraft(ctx, c, draft), failure)
}

// readField turns one answer into options of setup, or refuses it. A doubt is left for setup to ask about.
func (h *Handler) readField(ctx context.Context, c chat.Call, answer chat.Argument) (_ chat.Arguments, err error) {
	switch {
	case answer.Value != "":
	case answer.Name == "days":
		return nil, say.Refuse("Choose at least one day.")
	case answer.Name == compose.NamesField:
		answer.Value = "default"
	case answer.Name == "mention":
		answer.Value = "none"
	default:
		return nil, nil
	}
	if _, c.Options, err = h.setupTable().Check("setup", chat.Arguments{answer}); err == nil {
		_, err = h.readSettings(ctx, &c)
	}
	if _, unsure := errors.AsType[*chat.Question](err); unsure {
		err = nil
	}
	return c.Options, err
}

func (h *Handler) keepDraft(ctx context.Context, c *chat.Call, draft chat.Arguments) error {
	if draft == nil && c.Self.Draft == nil {
		return nil
	}
	_, err := h.Store.ChangePlayer(ctx, c.Community.ID, c.Player, func(player *storage.Player) error {
		player.Draft = draft
		return nil
	})
	return err
}
