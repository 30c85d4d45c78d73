package handler

import (
	"context"
	"errors"
	"slices"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/storage"
)

// button holds every fact about a button. It has one of command, act and click.
type button struct {
	verb chat.Verb
	// command is the one that the button stands for, with its argument as the first option.
	command string
	act     action
	click   click
	// shared is set if act can take a shared case. Any other shows the case.
	shared bool
	// scope, visitors and answers are as in a command's row. An action is open to visitors, on a practice puzzle.
	scope             command.Scope
	visitors, answers bool
}

// action is something that a player does to a puzzle. The argument is a button's, or a command's first option.
type action func(ctx context.Context, c *chat.Call, p puzzles.Puzzle, argument string) (chat.Reply, error)

// click answers a button that needs no puzzle loaded.
type click func(ctx context.Context, c *chat.Call, puzzle chat.Ref, argument string) (chat.Reply, error)

func (h *Handler) buttonTable() []button {
	return []button{
		{verb: chat.Play, act: h.open, shared: true},
		{verb: chat.Board, act: inPlace(h.open), shared: true},
		{verb: chat.Mark, act: h.onBoard(h.Game.Mark)},
		{verb: chat.Clear, act: h.onBoard(h.Game.Clear)},
		{verb: chat.Checks, act: h.checks},
		{verb: chat.Submit, act: h.submit},
		{verb: chat.Guess, act: h.tappedGuess, shared: true},
		{verb: chat.Pick, act: h.pick, shared: true},
		{verb: chat.Form, act: h.form},
		{verb: chat.Answer, act: h.answer},
		{verb: chat.Hint, act: h.tappedHint, shared: true},
		{verb: chat.BoardHint, act: h.boardHint},
		{verb: chat.HintPage, act: h.hintPage},
		{verb: chat.GiveUp, act: h.giveUp, shared: true},
		{verb: chat.Rules, act: rules, shared: true},
		{verb: chat.Card, act: h.card},
		{verb: chat.Explain, act: h.explain, shared: true},
		{verb: chat.ProofPage, act: inPlace(h.explain), shared: true},
		{verb: chat.Reveal, act: h.reveal},
		{verb: chat.Share, act: h.share},
		{verb: chat.Today, command: "today"},
		{verb: chat.Stats, command: "stats"},
		{verb: chat.Period, command: "leaderboard"},
		{verb: chat.Privacy, command: "privacy"},
		{verb: chat.Forget, command: "forget"},
		{verb: chat.Remind, command: "remind"},
		{verb: chat.Lesson, click: h.lesson, visitors: true},
		{verb: chat.Together, click: h.anotherCase, visitors: true},
		{verb: chat.Choose, click: h.choose, visitors: true, answers: true},
		{verb: chat.Resume, click: h.resumePlay, visitors: true},
		{verb: chat.Commands, click: h.listCommands, visitors: true},
		{verb: chat.Setup, click: h.clickSetup, scope: command.Admin},
		{verb: chat.Unmention, click: h.unmention, scope: command.Admin},
	}
}

// commandFor makes a command of a click, so that both pass the same guards.
func (h *Handler) commandFor(c *chat.Call, verb chat.Verb, ref chat.Ref, argument string) (command.Command, error) {
	at := slices.IndexFunc(h.buttons, func(b button) bool { return b.verb == verb })
	if at < 0 || h.buttons[at].act != nil && ref.ID.Series == "" {
		return command.Command{}, say.Refuse("I don't know that button. `/werewolf today` shows the daily.")
	}
	row := h.buttons[at]
	if row.command != "" {
		cmd, err := h.Commands.Find(row.command)
		c.Options = nil
		if argument != "" && len(cmd.Options) > 0 {
			c.Options = chat.Arguments{{Name: cmd.Options[0].Name, Value: argument}}
		}
		return cmd, err
	}
	run := func(ctx context.Context, c *chat.Call) (chat.Reply, error) {
		if row.click != nil {
			return row.click(ctx, c, ref, argument)
		}
		p, err := h.Loader.Load(ctx, c.Community.ID, ref.ID)
		if errors.Is(err, storage.ErrNotFound) || err == nil && !ref.Names(p.Record) {
			err = compose.PuzzleGone(ref.ID)
		}
		if err != nil {
			return chat.Reply{}, err
		}
		if p.IsShared() && !row.shared {
			return h.open(ctx, c, p, "")
		}
		return row.act(ctx, c, p, argument)
	}
	visitors := row.visitors || row.act != nil && ref.ID.Series == storage.Practice
	return command.Command{Name: string(verb), Scope: row.scope, Visitors: visitors, Answers: row.answers, Run: run}, nil
}

// inPlace makes an action's reply replace the message whose button was clicked.
func inPlace(act action) action {
	return func(ctx context.Context, c *chat.Call, p puzzles.Puzzle, argument string) (chat.Reply, error) {
		reply, err := act(ctx, c, p, argument)
		reply.Show = chat.InPlace
		return reply, err
	}
}

func (h *Handler) resumePlay(ctx context.Context, c *chat.Call, _ chat.Ref, _ string) (chat.Reply, error) {
	return on(h.find.Target, inPlace(h.open))(ctx, c)
}

func (h *Handler) listCommands(context.Context, *chat.Call, chat.Ref, string) (chat.Reply, error) {
	return chat.Reply{View: compose.Commands(h.Commands.Listed()), Show: chat.InPlace}, nil
}
