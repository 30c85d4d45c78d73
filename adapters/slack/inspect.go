package slack

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	slackapi "github.com/slack-go/slack"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

// Inspect joins a channel if it can, and tries or reads what the bot needs there besides plain posts. If player is
// not "", Slack checks each view in that user's Home tab. A problem is reported only for what does not work.
func (a *Adapter) Inspect(
	ctx context.Context, place bot.Place, player string, views []view.View, report func(subject, found string, problem error),
) {
	note := func(subject, found string, err error) {
		if errors.Is(err, context.Canceled) {
			return
		} else if err != nil {
			found, err = "", fmt.Errorf("%w. %s", a.redact(err), a.classify(err).Advice)
		}
		report(subject, found, err)
	}
	api, err := a.clientFor(ctx, place.Community)
	var identity *slackapi.AuthTestResponse
	if err == nil {
		identity, err = api.AuthTestContext(ctx)
	}
	if err != nil {
		note("scopes", "", err)
		return
	}
	if missing := missingScopes(identity, allScopes); len(missing) > 0 {
		report("scopes", "the app lacks "+strings.Join(missing, ", ")+". "+manifestCure, errors.ErrUnsupported)
	}
	found, err := inspectChannel(ctx, api, place.Channel)
	if note("posting rule", found, err); err == nil {
		note("threads", "a reply was posted, linked to and deleted", a.tryThread(ctx, place))
	}
	if errors.Is(ctx.Err(), context.Canceled) {
		return
	}
	groups, err := api.GetUserGroupsContext(ctx)
	if found = fmt.Sprintf("%d to choose from in setup's form", len(groups)); err != nil {
		found = fmt.Sprintf("they cannot be listed (%v), so setup takes a mention only as typed", a.redact(err))
	}
	note("user groups", found, nil)
	if err := tryWindows(ctx, api); errors.Is(err, errors.ErrUnsupported) {
		report("windows", "Slack's answer does not show whether they open: tap Play on a daily to see", err)
	} else {
		note("windows", "Slack takes the calls that open and update them", err)
	}
	if player == "" {
		return
	}
	in := homeRequest(place.Community, "", player)
	page := blocks(tasks.Notice("This page was used for a test. Leave it and come back to play."), "")
	if err := in.showAtHome(ctx, api, page); err != nil {
		note("Home", "", err)
		return
	}
	for i, v := range views {
		subject, drawn := "page", blocks(v, "")
		if v.Form != nil {
			subject, drawn = "form", formBlocks(v.Form, groups)
		} else if v.Board {
			subject = "board"
		}
		err := in.showAtHome(ctx, api, drawn)
		if blocksRefused(err) {
			err = &bot.DeliveryError{Err: a.redact(err), Advice: "Slack refuses this layout. Upgrade werewolf, or report this line."}
		}
		note(fmt.Sprintf("view %d (%s)", i+1, subject), "Slack accepts its layout", err)
	}
	note("Home", "it can be shown", in.showAtHome(context.WithoutCancel(ctx), api, page))
}

// inspectChannel joins the channel, and gives its posting rules in Slack's own codes.
func inspectChannel(ctx context.Context, api *slackapi.Client, channel string) (string, error) {
	info, err := api.GetConversationInfoContext(ctx, &slackapi.GetConversationInfoInput{ChannelID: channel})
	if err == nil && !info.IsMember {
		_, _, _, err = api.JoinConversationContext(ctx, channel)
	}
	if err != nil {
		return "", err
	}
	who := func(rule slackapi.RestrictedTo) string {
		return cmp.Or(strings.Join(slices.Concat(rule.Type, rule.User), ", "), "anyone")
	}
	return fmt.Sprintf("may post: %s; may reply in threads: %s", who(rulesOf(info).channel), who(rulesOf(info).threads)), nil
}

// tryThread finishes a call under way when ctx ends, so that it can delete what it posted.
func (a *Adapter) tryThread(ctx context.Context, place bot.Place) (err error) {
	post := bot.Post{Place: place, Key: rand.Text()[:25], View: tasks.Notice("Werewolf test of threads, about to be deleted.")}
	whole, started := context.WithoutCancel(ctx), time.Now()
	var message string
	for range 2 { // a post, and a reply to it
		parent := message
		message, err = a.sendReply(whole, post, &drawing{View: post.View}, parent)
		if err != nil && a.classify(err).Fault == bot.Unsure {
			if parent == "" { // A channel's history leaves out its threads.
				message, _ = a.Find(whole, post, started)
			}
			if message == "" {
				return &bot.DeliveryError{Err: err, Advice: "The test message may be up all the same: delete it by hand, and try again."}
			}
		}
		if message == "" {
			return err
		}
		defer func(message string) { err = cmp.Or(a.Delete(whole, post, message), err) }(message)
		if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	_, err = a.permalink(ctx, place, message)
	return err
}

// tryWindows names a trigger and a view that do not exist. Slack says so only if it would take a real call.
func tryWindows(ctx context.Context, api *slackapi.Client) error {
	modal := incoming{}.modal(tasks.Notice("Werewolf test"), 0)
	_, opening := api.OpenViewContext(ctx, "1.1.abcdef", modal)
	_, updating := api.UpdateViewContext(ctx, modal, "", "", "V00000000")
	for _, err := range []error{opening, updating} {
		switch errorCode(err) {
		case "invalid_trigger_id", "expired_trigger_id", "not_found":
		case "invalid_arguments": // for the made-up id, or for the view
			return errors.ErrUnsupported
		default:
			if err != nil {
				return err
			}
		}
	}
	return nil
}
