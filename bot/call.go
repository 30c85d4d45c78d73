package bot

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/say"
	"werewolf/storage"
)

// call is a request, with what nearly every command needs to answer it.
type call struct {
	Request
	name      string // of the command or the button's verb, once it is known
	now       time.Time
	community storage.Community
	plan      calendar.Plan
}

// prepare checks a new call's request, and fills in the rest.
func (b *Bot) prepare(ctx context.Context, c *call) (err error) {
	size := len(c.Text) + len(c.Button)
	for _, argument := range c.Options {
		size += len(argument.Value)
	}
	if size > maxInput {
		return say.OldRefuse("That is too long for a command. Keep it under 4,000 characters.")
	}
	if c.Community == "" || c.Player == "" {
		return errors.New("the request names no community or no player")
	}
	if c.community, err = b.store.Community(ctx, storage.NewCommunityID(c.Platform, c.Community)); err != nil {
		return err
	}
	c.now = b.now()
	c.plan, err = b.plan(c.community.Schedule)
	return err
}

// once refuses the second delivery of a request whose effect would otherwise be doubled, even where
// the first went to another replica.
func (b *Bot) once(ctx context.Context, c *call) error {
	if c.ID == "" {
		return nil
	}
	_, err := b.store.ChangePlayer(ctx, c.community.ID, c.Player, func(player *storage.Player) error {
		if slices.Contains(player.Requests, c.ID) {
			return say.OldRefuse("That reached me twice, so I ignored this second copy.")
		}
		player.Requests = append(player.Requests[max(0, len(player.Requests)-maxVisits+1):], c.ID)
		return nil
	})
	return err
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
		return say.OldRefuse("I couldn't check that you are an admin. {}", failure.Advice)
	} else if err != nil {
		return fmt.Errorf("checking for an admin: %w", err)
	}
	if !admin {
		return say.OldRefuse("Only an admin can change the daily. `/werewolf status` shows how it is set.")
	}
	return nil
}
