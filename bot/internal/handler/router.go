// Package handler declares the chat commands and the buttons, and answers them. It decides whose game a
// call is in, checks the caller's rights and reads their settings. It asks play, schedule or the store
// to act, and compose for the view.
package handler

import (
	"context"
	"errors"
	"log/slog"
	"slices"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/limit"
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
func (h *Handler) Command(ctx context.Context, c *chat.Call, name, text string) (reply chat.Reply, err error) {
	var cmd command.Command
	if name == "" {
		cmd, c.Options, err = h.Commands.Parse(text)
	} else {
		cmd, c.Options, err = h.Commands.Check(name, c.Options)
	}
	c.Name = cmd.Name
	if err == nil {
		err = h.place(ctx, c, cmd.Scope)
	}
	if err == nil {
		reply, err = h.run(ctx, c, cmd)
	}
	return h.finish(ctx, c, reply, err)
}

// Click answers the button with this id. If it is a form's, the call's options are the fields, unchecked.
func (h *Handler) Click(ctx context.Context, c *chat.Call, id string) (reply chat.Reply, err error) {
	community, id := chat.CutCommunity(id)
	verb, ref, argument := chat.ParseButton(id)
	c.Clicked = true
	cmd, err := h.commandFor(c, verb, ref, argument)
	if err == nil {
		c.Name = cmd.Name
		err = h.placeClick(ctx, c, cmd.Scope, community, ref, argument)
	}
	if err == nil {
		reply, err = h.run(ctx, c, cmd)
	}
	return h.finish(ctx, c, reply, err)
}

// Suggest completes an option of a command.
func (h *Handler) Suggest(ctx context.Context, c *chat.Call, name, option string) ([]command.Suggestion, error) {
	cmd, err := h.Commands.Find(name)
	at := slices.IndexFunc(cmd.Options, func(o command.Option) bool { return o.Name == option && o.Suggest != nil })
	if at < 0 || c.Visiting && !cmd.Visitors {
		return nil, err
	}
	if err := h.place(ctx, c, cmd.Scope); err != nil {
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
		return h.asAdmin(ctx, c, cmd.Run)
	}
	return cmd.Run(ctx, c)
}

// runChoice runs a command that the player has confirmed.
func (h *Handler) runChoice(ctx context.Context, c *chat.Call, choice storage.Choice) (chat.Reply, error) {
	cmd, err := h.Commands.Find(choice.Command)
	if err != nil {
		return chat.Reply{}, err
	}
	c.Name, c.Options, c.Confirmed, c.Chosen = cmd.Name, choice.Options, true, choice.Puzzle
	return h.run(ctx, c, cmd)
}

// finish shows a question, and makes the buttons of a remote call's reply lead to the same community.
func (h *Handler) finish(ctx context.Context, c *chat.Call, reply chat.Reply, err error) (chat.Reply, error) {
	reply, err = h.askIfUnsure(ctx, c, reply, err)
	if !c.Remote {
		return reply, err
	}
	// Nothing goes to its channels, since a direct message does not show whether the player may post there.
	reply.View, reply.Thread = chat.InCommunity(reply.View, c.Community.ID), chat.Thread{}
	if refusal, refused := errors.AsType[*say.Refusal](err); refused {
		refusal.View = chat.InCommunity(refusal.View, c.Community.ID)
	}
	return reply, err
}
