package bot

import (
	"context"
	"errors"
	"fmt"
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/say"
	"werewolf/storage"
)

// call is a request, with what nearly every command needs to answer it.
type call struct {
	Request
	now       time.Time
	community storage.Community
	plan      calendar.Plan
}

func (b *Bot) newCall(ctx context.Context, request Request) (*call, error) {
	size := len(request.Text) + len(request.Button)
	for _, argument := range request.Options {
		size += len(argument.Value)
	}
	if size > maxInput {
		return nil, say.Refuse("That is too long for a command. Keep it under 4,000 characters.")
	}
	if request.Community == "" || request.Player == "" {
		return nil, errors.New("the request names no community or no player")
	}
	community, err := b.store.Community(ctx, storage.NewCommunityID(request.Platform, request.Community))
	if err != nil {
		return nil, err
	}
	plan, err := b.plan(community.Schedule)
	return &call{Request: request, now: b.now(), community: community, plan: plan}, err
}

// option returns an option's value, or "".
func (c *call) option(name string) string { return valueOf(c.Options, name) }

func valueOf(arguments []Argument, name string) string {
	for _, argument := range arguments {
		if argument.Name == name {
			return argument.Value
		}
	}
	return ""
}

// inPlace is where the reply to a button of a private message goes.
func (c *call) inPlace() Show {
	if c.Button == "" {
		return Privately
	}
	return InPlace
}

func (c *call) playKey(puzzle storage.PuzzleID) storage.PlayKey {
	return storage.PlayKey{Community: c.community.ID, Player: c.Player, Puzzle: puzzle}
}

func (c *call) isAdmin(ctx context.Context) (bool, error) {
	if c.Access == nil {
		return false, nil
	}
	return c.Access.IsAdmin(ctx)
}

func (c *call) requireAdmin(ctx context.Context) error {
	admin, err := c.isAdmin(ctx)
	if failure := (*DeliveryError)(nil); errors.As(err, &failure) && failure.Advice != "" {
		return say.Refuse("I couldn't check that you are an admin. {}", failure.Advice)
	} else if err != nil {
		return fmt.Errorf("checking for an admin: %w", err)
	}
	if !admin {
		return say.Refuse("Only an admin can change the daily. `/werewolf status` shows how it is set.")
	}
	return nil
}
