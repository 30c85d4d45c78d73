package handler

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/compose"
	"werewolf/storage"
)

// questionLife is how long a question can be answered.
const questionLife = 15 * time.Minute

// askIfUnsure stores and shows the error if it is a question, and passes anything else on.
func (h *Handler) askIfUnsure(ctx context.Context, c *chat.Call, reply chat.Reply, err error) (chat.Reply, error) {
	question, unsure := errors.AsType[*chat.Question](err)
	if !unsure {
		return reply, err
	}
	stored := storage.Question{Asked: c.Now}
	for _, choice := range question.Choices {
		kept := storage.Choice{Command: cmp.Or(choice.Command, c.Name), Options: choice.Options, Puzzle: choice.Puzzle}
		stored.Choices = append(stored.Choices, kept)
	}
	// A second delivery gets the same id, so the buttons of either reply work.
	sum := sha256.Sum256(fmt.Appendf(nil, "%q %q %#v", c.ID, c.Place.Channel, stored.Choices))
	stored.ID = hex.EncodeToString(sum[:6])
	_, err = h.Store.ChangePlayer(ctx, c.Community.ID, c.Player, func(player *storage.Player) error {
		player.Question = &stored
		addRequest(player, c.ID)
		return nil
	})
	reply = chat.Reply{View: compose.Question(question, stored.ID)}
	if c.Confirmed {
		reply.Show = chat.InPlace
	}
	return reply, err
}

// choose closes the question that a button names, and runs the choice. If that fails, the question is open again.
func (h *Handler) choose(ctx context.Context, c *chat.Call, _ chat.Ref, argument string) (chat.Reply, error) {
	id, picked, _ := strings.Cut(argument, ":")
	index, badIndex := strconv.ParseUint(picked, 10, 8)
	var question *storage.Question
	_, err := h.Store.ChangePlayer(ctx, c.Community.ID, c.Player, func(player *storage.Player) error {
		question, player.Question = player.Question, nil
		isOpen := question != nil && question.ID == id && c.Now.Sub(question.Asked) <= questionLife
		if !isOpen || picked != chat.No && (badIndex != nil || int(index) >= len(question.Choices)) {
			return compose.StaleQuestion()
		}
		return nil
	})
	if err != nil {
		return chat.Reply{}, err
	}
	if picked == chat.No {
		return chat.Reply{View: compose.Cancelled(), Show: chat.InPlace}, nil
	}
	reply, err := h.runChoice(ctx, c, question.Choices[index])
	if err != nil {
		return reply, h.undo(ctx, c, err, func(player *storage.Player) { player.Question = cmp.Or(player.Question, question) })
	}
	if reply.Show == chat.Privately {
		reply.Show = chat.InPlace
	}
	return reply, nil
}
