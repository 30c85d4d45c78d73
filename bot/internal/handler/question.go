package handler

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/say"
	"werewolf/storage"
)

// questionLife is how long a question can be answered.
const questionLife = 15 * time.Minute

// firstChoice is the one that typing confirms.
const firstChoice = "0"

// digest stands for a command and its options, whatever their case and spacing.
func digest(name string, options chat.Arguments) string {
	for _, option := range options {
		name += "\n" + option.Name + ":" + strings.Join(strings.Fields(normalize.Fold(option.Value)), " ")
	}
	sum := sha256.Sum256([]byte(name))
	return hex.EncodeToString(sum[:6])
}

// ask shows a question, and keeps it in the player's record, since its choices may not fit in a button's id.
func (h *Handler) ask(ctx context.Context, c *chat.Call, question *chat.Question) (chat.Reply, error) {
	stored := storage.Question{Asked: c.Typed(), Channel: c.Place.Channel}
	if !question.Final {
		stored.Input = c.Input
	}
	for _, choice := range question.Choices {
		stored.Choices = append(stored.Choices, storage.Choice{
			Command: cmp.Or(choice.Command, c.Name), Options: choice.Options,
			Puzzle: choice.Puzzle, Community: choice.Community, AsTyped: choice.AsTyped,
		})
	}
	// A second delivery gets the same id, so the buttons of either reply work.
	stored.ID = digest(fmt.Sprintf("%q %q %#v", c.ID, c.Place.Channel, stored.Choices), nil)
	_, err := h.Store.ChangePlayer(ctx, c.Community.ID, c.Player, func(player *storage.Player) error {
		player.Question = &stored
		addRequest(player, c.ID)
		return nil
	})
	return chat.Reply{View: compose.Question(question, stored), Show: question.Show}, err
}

// awaiting finds the game whose question the caller can confirm by typing: the last that was asked in this
// channel, unless they have taken a turn since. A second delivery of an earlier request confirms nothing.
func (all games) awaiting(c *chat.Call) (game, bool) {
	asking := all.filter(func(g game) bool {
		q := g.player.Question
		return q != nil && q.Channel != "" && q.Channel == c.Place.Channel && c.Now.Sub(q.Asked) <= questionLife
	})
	if len(asking) == 0 {
		return game{}, false
	}
	last := slices.MaxFunc(asking, func(a, b game) int { return a.player.Question.Asked.Compare(b.player.Question.Asked) })
	isPast := func(g game) bool {
		movedOn := g.community.ID != last.community.ID && g.lastTurnHere(c).After(last.player.Question.Asked)
		return movedOn || play.HasTaken(c, g.player)
	}
	return last, !slices.ContainsFunc(all, isPast)
}

// leaveQuestion keeps a later "yes" from confirming a question that the caller has moved on from. Its buttons still work.
func (h *Handler) leaveQuestion(ctx context.Context, c *chat.Call, all games, cmd command.Command) error {
	g, found := all.awaiting(c)
	if !found || cmd.Answers || slices.Contains(g.player.Requests, c.ID) {
		return nil
	}
	_, err := h.Store.ChangePlayer(ctx, g.community.ID, c.Player, func(player *storage.Player) error {
		if player.Question != nil && player.Question.ID == g.player.Question.ID {
			player.Question.Channel = ""
		}
		return nil
	})
	return err
}

// typedReply answers "yes" or "no".
func (h *Handler) typedReply(picked string) command.Handler {
	return func(ctx context.Context, c *chat.Call) (chat.Reply, error) {
		all, err := h.games(ctx, c)
		if err != nil {
			return chat.Reply{}, err
		}
		g, found := all.awaiting(c)
		if !found {
			return chat.Reply{}, say.Refuse("No question of mine is waiting here, so nothing has changed. Type your command again if you still need it.")
		}
		return h.closeQuestion(ctx, c, all, g, picked)
	}
}

// choose answers a question's button, whose argument is the question's id and the choice.
func (h *Handler) choose(ctx context.Context, c *chat.Call, _ chat.Ref, argument string) (chat.Reply, error) {
	id, picked, _ := strings.Cut(argument, ":")
	all, err := h.games(ctx, c)
	if err != nil {
		return chat.Reply{}, err
	}
	at := slices.IndexFunc(all, func(g game) bool { return g.player.Question != nil && g.player.Question.ID == id })
	if at < 0 {
		return chat.Reply{}, compose.StaleQuestion()
	}
	reply, err := h.closeQuestion(ctx, c, all, all[at], picked)
	if question, asks := errors.AsType[*chat.Question](err); asks {
		question.Show = chat.InPlace
	}
	if reply.Show == chat.Privately {
		reply.Show = chat.InPlace
	}
	return reply, err
}

// closeQuestion runs the picked choice of a game's question, once. If that fails, the question is open again.
func (h *Handler) closeQuestion(ctx context.Context, c *chat.Call, all games, g game, picked string) (chat.Reply, error) {
	question := g.player.Question
	index, err := strconv.ParseUint(picked, 10, 8)
	isChoice := err == nil && int(index) < len(question.Choices)
	if c.Now.Sub(question.Asked) > questionLife || !isChoice && picked != chat.No {
		return chat.Reply{}, compose.StaleQuestion()
	}
	_, err = h.Store.ChangePlayer(ctx, g.community.ID, c.Player, func(player *storage.Player) error {
		if player.Question == nil || player.Question.ID != question.ID {
			return compose.StaleQuestion()
		}
		player.Question = nil
		return nil
	})
	if err = cmp.Or(err, h.enter(c, all, g)); err != nil || !isChoice {
		return chat.Reply{View: compose.Cancelled()}, err
	}
	reply, err := h.runChoice(ctx, c, all, question.Choices[index])
	if _, asks := errors.AsType[*chat.Question](err); err == nil || asks {
		return reply, err
	}
	return reply, h.undo(ctx, g.community.ID, c, err, func(player *storage.Player) { player.Question = cmp.Or(player.Question, question) })
}

// runChoice runs a choice of the question in c.Self. A move counts from when it was first typed.
func (h *Handler) runChoice(ctx context.Context, c *chat.Call, all games, choice storage.Choice) (chat.Reply, error) {
	cmd, err := h.Commands.Find(choice.Command)
	if err != nil {
		return chat.Reply{}, err
	}
	c.Name, c.Options, c.Input, c.Chosen = cmd.Name, choice.Options, c.Self.Question.Input, choice.Puzzle
	c.Clicked, c.Confirmed = false, !choice.AsTyped
	if cmd.Scope == command.Move {
		c.Waited = max(0, c.Now.Sub(c.Self.Question.Asked))
	}
	switch at := all.index(choice.Community); {
	case at >= 0:
		err = h.enter(c, all, all[at])
	case choice.Community != "":
		err = compose.StaleQuestion()
	case choice.AsTyped:
		err = h.place(ctx, c, cmd.Scope, all)
	}
	if err != nil {
		return chat.Reply{}, err
	}
	return h.run(ctx, c, cmd)
}
