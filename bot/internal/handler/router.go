// Package handler declares the chat commands and the buttons, and answers them. It decides whose game a
// call is in, checks the caller's rights and reads their settings. It asks play, schedule or the store
// to act, and compose for the view.
package handler

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"slices"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/limit"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

// Services are the parts of the bot that handlers use.
type Services struct {
	Store     storage.Store
	Log       *slog.Logger
	Loader    *puzzles.Loader
	Generator puzzles.Generator
	Scheduler *schedule.Scheduler
	Game      play.Game
	Posts     compose.Posts
	Rate      *limit.Rate
}

// Handler answers commands and clicks.
type Handler struct {
	Services
	Commands command.Table
	buttons  []button
	find     play.Finder
	zones    *calendar.Zones
}

// New makes a handler.
func New(s Services) *Handler {
	find := play.Finder{Store: s.Store, Loader: s.Loader, Scheduler: s.Scheduler}
	h := &Handler{Services: s, find: find, zones: &s.Scheduler.Planner.Zones}
	h.Commands, h.buttons = h.commandTable(), h.buttonTable()
	return h
}

// Command answers the named command with the call's options or, if there is no name, the typed text.
func (h *Handler) Command(ctx context.Context, c *chat.Call, name, text string) (chat.Reply, error) {
	reply, err := h.command(ctx, c, name, text)
	return h.finish(ctx, c, reply, err)
}

func (h *Handler) command(ctx context.Context, c *chat.Call, name, text string) (chat.Reply, error) {
	var cmd command.Command
	var unread error
	if name == "" {
		cmd, c.Options, unread = h.Commands.Parse(text)
	} else {
		cmd, c.Options, unread = h.Commands.Check(name, c.Options)
	}
	c.Name, c.Input = cmd.Name, digest(cmd.Name, c.Options)
	unknown, isUnknown := errors.AsType[*command.Unknown](unread)
	if isUnknown {
		c.Input = digest("", chat.Arguments{{Value: unknown.Whole}})
	} else if unread != nil {
		c.Input = digest("", chat.Arguments{{Value: text}})
	}
	all, err := h.games(ctx, c)
	if err != nil {
		return chat.Reply{}, err
	}
	switch g, found := all.awaiting(c); {
	case found && g.player.Question.Input == c.Input:
		return h.closeQuestion(ctx, c, all, g, firstChoice)
	case found && isUnknown && command.IsListed(normalize.Key(unknown.Whole), stopping):
		return h.closeQuestion(ctx, c, all, g, chat.No)
	}
	if err := h.leaveQuestion(ctx, c, all, cmd); err != nil || unread != nil && !isUnknown {
		return chat.Reply{}, cmp.Or(err, unread)
	}
	if isUnknown {
		return h.unknown(ctx, c, all, unknown)
	}
	if err := h.place(ctx, c, cmd.Scope, all); err != nil {
		return chat.Reply{}, err
	}
	return h.run(ctx, c, cmd)
}

// Click answers the button with this id. If it is a form's, the call's options are the fields, unchecked.
func (h *Handler) Click(ctx context.Context, c *chat.Call, id string) (reply chat.Reply, err error) {
	community, id := chat.CutCommunity(id)
	verb, ref, argument := chat.ParseButton(id)
	cmd, err := h.commandFor(c, verb, ref, argument)
	if err != nil {
		return reply, err
	}
	c.Name, c.Clicked = cmd.Name, true
	all, err := h.games(ctx, c)
	if err == nil {
		err = h.leaveQuestion(ctx, c, all, cmd)
	}
	if err == nil {
		err = h.placeClick(ctx, c, cmd.Scope, all, community, ref)
	}
	if err == nil {
		reply, err = h.run(ctx, c, cmd)
	}
	return h.finish(ctx, c, reply, err)
}

// placeUnasked is place for a call that can show no question, and so takes the likeliest.
func (h *Handler) placeUnasked(ctx context.Context, c *chat.Call, scope command.Scope) error {
	all, err := h.games(ctx, c)
	if err == nil {
		err = h.place(ctx, c, scope, all)
	}
	if _, asks := errors.AsType[*chat.Question](err); asks {
		return nil
	}
	return err
}

// Suggest completes an option of a command.
func (h *Handler) Suggest(ctx context.Context, c *chat.Call, name, option string) ([]command.Suggestion, error) {
	cmd, err := h.Commands.Find(name)
	at := slices.IndexFunc(cmd.Options, func(o command.Option) bool { return o.Name == option && o.Suggest != nil })
	if at < 0 || c.Visiting && !cmd.Visitors {
		return nil, err
	}
	if err := h.placeUnasked(ctx, c, cmd.Scope); err != nil {
		return nil, err
	}
	return cmd.Options[at].Suggest(ctx, c, c.Options.Get(option))
}

// run applies the guards that a command's row asks for.
func (h *Handler) run(ctx context.Context, c *chat.Call, cmd command.Command) (chat.Reply, error) {
	switch {
	case c.Visiting && !cmd.Visitors:
		return chat.Reply{}, compose.PracticeOnly()
	case cmd.Scope == command.Admin:
		return h.asAdmin(ctx, *c, cmd)
	}
	return cmd.Run(ctx, c)
}

// finish shows a question. Away from the community's channels, it makes the text and the buttons name it.
func (h *Handler) finish(ctx context.Context, c *chat.Call, reply chat.Reply, err error) (chat.Reply, error) {
	if question, asks := errors.AsType[*chat.Question](err); asks {
		reply, err = h.ask(ctx, c, question)
		c.Away = c.Away && question.Choices[0].Community == "" // its choices name several
	}
	v := &reply.View
	if refusal, refused := errors.AsType[*say.Refusal](err); refused {
		v = &refusal.View
	} else if err == nil && reply.Show != chat.Publicly {
		h.tellOfEnding(ctx, c, v)
	} else if reply.Elsewhere.Channel != "" { // it will stand in the community's own channel
		return reply, err
	}
	// A guest's public reply stands in the host's own channel.
	if c.Away && (c.Direct || reply.Show != chat.Publicly) {
		*v = compose.WithCommunity(*v, c)
	}
	if c.Remote {
		*v, reply.Thread = chat.InCommunity(*v, c.Community.ID), chat.Thread{}
	}
	return reply, err
}
