package bot

import (
	"cmp"
	"context"
	"errors"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/limit"
	"werewolf/bot/internal/panics"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

const (
	handleTimeout = 10 * time.Second
	// maxInput bounds a command's text, in bytes. The longest code that fits a post is far shorter.
	maxInput = 4000
)

// Handle answers a request. It never fails or panics: what goes wrong becomes a private reply.
func (b *Bot) Handle(ctx context.Context, request Request) Reply {
	var reply chat.Reply
	refusal := b.serve(ctx, request, func(ctx context.Context, c *chat.Call) (err error) {
		if request.Button != "" {
			reply, err = b.handler.Click(ctx, c, request.Button)
		} else {
			reply, err = b.handler.Command(ctx, c, request.Command, request.Text)
		}
		return err
	})
	if refusal != nil {
		return Reply{View: refusal.View}
	}
	return exportReply(reply)
}

// Greet returns what a player should see on arriving at a screen that keeps no history, such as a
// terminal: the daily's post, then any puzzle that they are partway through, where their
// accusations still go.
func (b *Bot) Greet(ctx context.Context, request Request) []Reply {
	var replies []Reply
	refusal := b.serve(ctx, request, func(ctx context.Context, c *chat.Call) error {
		greeting, err := b.handler.Greet(ctx, c)
		for _, reply := range greeting {
			replies = append(replies, exportReply(reply))
		}
		return err
	})
	if refusal != nil {
		return append(replies, Reply{View: refusal.View})
	}
	return replies
}

// serve calls handle within the limits on time and rate, and reports the event. If anything fails,
// it returns what to tell the player.
func (b *Bot) serve(ctx context.Context, request Request, handle func(context.Context, *chat.Call) error) *say.Refusal {
	ctx, cancel := context.WithTimeout(ctx, handleTimeout)
	defer cancel()
	var c chat.Call
	started := time.Now()
	err := panics.Catch(func() (err error) {
		if err := b.rate.AdmitPlayer(chat.Place(request.Place), request.Player, b.now()); err != nil {
			return err
		}
		if c, err = b.newCall(ctx, request); err != nil {
			return err
		}
		if err := b.scheduler.RepairDueTime(ctx, &c.Snapshot); err != nil {
			return err
		}
		return handle(ctx, &c)
	})
	event := Event{Kind: CommandEvent, Platform: request.Platform, Name: cmp.Or(c.Name, "unknown"), Outcome: "failed"}
	refusal, refused := errors.AsType[*say.Refusal](err)
	switch {
	case err == nil:
		event.Outcome = "ok"
	case !refused:
		b.log.Error("a command failed", "platform", request.Platform, "community", request.Community, "command", event.Name, "error", err)
		refusal = say.Refuse("Something went wrong on my side. Try again in a moment: repeating an accusation costs nothing.")
	case errors.Is(err, limit.ErrTooFast):
		event.Outcome = "limited"
	case errors.Is(err, kind.ErrFaulty):
		b.log.Error("a puzzle could not be made", "platform", request.Platform, "community", request.Community, "error", err)
	default:
		event.Outcome = "refused"
	}
	event.Took = time.Since(started)
	b.observe(event)
	return refusal
}

// newCall checks a request, and loads its community.
func (b *Bot) newCall(ctx context.Context, request Request) (chat.Call, error) {
	var options chat.Arguments
	size := len(request.Text) + len(request.Button)
	for _, argument := range request.Options {
		options = append(options, chat.Argument(argument))
		size += len(argument.Value)
	}
	if size > maxInput {
		return chat.Call{}, say.Refuse("That is too long for a command. Keep it under 4,000 characters.")
	}
	if request.Community == "" || request.Player == "" {
		return chat.Call{}, errors.New("the request names no community or no player")
	}
	community, err := b.store.Community(ctx, storage.NewCommunityID(request.Platform, request.Community))
	if err != nil {
		return chat.Call{}, err
	}
	plan, err := b.scheduler.Planner.Plan(community.Schedule)
	return chat.Call{
		Snapshot: chat.Snapshot{Community: community, Plan: plan, Now: b.now()},
		ID:       request.ID, Place: chat.Place(request.Place), ChannelName: request.ChannelName, Thread: chat.Thread(request.Thread),
		Player: request.Player, PlayerName: request.PlayerName, Options: options,
		Access: chatAccess{request.Access}, Missing: request.missing,
		Zone: orUnknown(request.Zone), CommunityName: orUnknown(request.CommunityName),
		Shareable: request.Shareable, Visiting: request.Visiting, Direct: request.Direct,
		Unreachable: request.Unreachable, Wide: request.Wide, Forms: request.Forms, Threadless: request.Threadless,
		Messenger: request.messenger(), GroupNoun: cmp.Or(request.GroupNoun, "role or user group"),
	}, err
}

// Home returns a player's own page: today's puzzle, their streak and the leaderboard. Looking at it
// is no move in any game. The request needs no channel, and no button on it replaces the page.
func (b *Bot) Home(ctx context.Context, request Request) view.View {
	var page view.View
	refusal := b.serve(ctx, request, func(ctx context.Context, c *chat.Call) (err error) {
		c.Name = "home"
		page, err = b.handler.Home(ctx, c)
		return err
	})
	if refusal != nil {
		return refusal.View
	}
	return page
}
