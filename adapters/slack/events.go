package slack

import (
	"bytes"
	"context"
	"errors"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
)

const eventCacheSize = 4096

// event is a delivery of the Events API.
type event struct {
	Type           string
	Challenge      string
	ID             string `json:"event_id"`
	Time           int64  `json:"event_time"`
	TeamID         string `json:"team_id"`
	EnterpriseID   string `json:"enterprise_id"`
	Authorizations []struct {
		IsEnterpriseInstall bool   `json:"is_enterprise_install"`
		User                string `json:"user_id"`
	}
	Event struct {
		Type, Subtype, Tab           string
		User, Inviter, Channel, Text string
		Bot                          string `json:"bot_id"`
		Thread                       string `json:"thread_ts"`
		Tokens                       struct{ Bot []string }
	}
}

func (e event) removesBot() bool {
	return e.Event.Type == "app_uninstalled" || e.Event.Type == "tokens_revoked" && len(e.Event.Tokens.Bot) > 0
}

func (e event) community() string {
	orgWide := e.TeamID == "" || len(e.Authorizations) > 0 && e.Authorizations[0].IsEnterpriseInstall
	return place(e.TeamID, e.EnterpriseID, orgWide, "").Community
}

// handleEvent acts on an event, and reports whether to acknowledge it. Slack sends it again otherwise.
func (a *Adapter) handleEvent(e event) bool {
	key := e.community() + " " + e.ID
	if a.events.Contains(key) {
		return true
	} else if e.removesBot() {
		return a.handleRemoval(e, key)
	}
	answer := a.answerTo(e)
	if answer == nil {
		return true
	}
	return a.inBackground(func(ctx context.Context) {
		if repeated, _ := a.events.ContainsOrAdd(key, struct{}{}); !repeated || e.ID == "" {
			answer(ctx)
		}
	})
}

// answerTo returns the work that an event calls for, or nil.
func (a *Adapter) answerTo(e event) func(context.Context) {
	inner, where := e.Event, place(e.community(), "", false, e.Event.Channel)
	var botUser string
	if len(e.Authorizations) > 0 {
		botUser = e.Authorizations[0].User
	}
	isBot := botUser == inner.User
	byPerson := (inner.Subtype == "" || inner.Subtype == "thread_broadcast") && inner.Bot == "" && !isBot
	switch {
	case inner.User == "":
	case inner.Type == "app_home_opened" && inner.Tab == "home":
		return func(ctx context.Context) { a.publishHome(ctx, where.Community, e.EnterpriseID, inner.User) }
	case inner.Type == "member_joined_channel" && isBot:
		return func(ctx context.Context) {
			// Without an inviter the bot may have joined by itself, for a setup after which no welcome is due.
			if inner.Inviter != "" || tasks.Sleep(a.running, a.timing.settle) {
				a.welcome(ctx, where, where.Channel)
			}
		}
	case inner.Type == "message" && isDirect(inner.Channel) && byPerson:
		in := newIncoming(directMessage, "", "", e.EnterpriseID)
		text := typedText(afterMention(inner.Text, botUser))
		in.request = bot.Request{ID: interactionID(e.ID), Place: where, Player: inner.User, Text: text}
		if inner.Thread != "" {
			in.request.Thread = bot.Thread{Channel: inner.Channel, Message: inner.Thread}
		}
		return func(context.Context) { a.deliver(in, a.await(a.callGame(&in)), false) }
	}
	return nil
}

// inBackground starts work that a shutdown waits for, and reports whether there was room for it.
func (a *Adapter) inBackground(work func(context.Context)) bool {
	if !a.tasks.Begin() {
		return false
	}
	a.tasks.Finish(func() {
		ctx, cancel := context.WithTimeout(context.Background(), a.timing.reply)
		defer cancel()
		work(ctx)
	})
	return true
}

func (a *Adapter) handleRemoval(e event, key string) bool {
	if !a.tasks.Begin() {
		return false
	}
	defer a.tasks.End()
	ctx, cancel := context.WithTimeout(context.Background(), a.timing.acknowledge)
	defer cancel()
	err := a.remove(ctx, e.community(), e.Time)
	if errors.Is(err, errNotInstalled) {
		// An organisation's event may name just one of its workspaces. Dating it before any token
		// makes remove act only if Slack refuses the token.
		const longAgo = 1
		err = a.remove(ctx, e.EnterpriseID, longAgo)
	}
	if err != nil && !errors.Is(err, errNotInstalled) {
		a.log.Error("could not note that a workspace removed the app", "community", e.community(), "error", a.redact(err))
		return false
	}
	if e.ID != "" {
		a.events.Add(key, struct{}{})
	}
	return true
}

// remove tells the game of a removal at that Unix time. One that may be older than the token
// could be a delayed event about an earlier install, so it counts only if Slack refuses the token.
func (a *Adapter) remove(ctx context.Context, community string, at int64) error {
	w, err := a.workspace(ctx, community)
	if err != nil {
		return err
	}
	if at != 0 && at <= w.since {
		probe, cancel := context.WithTimeout(ctx, a.timing.acknowledge/2)
		defer cancel()
		if _, err := w.api.AuthTestContext(probe); !tokenRefused(err) {
			return err
		}
		if latest, err := a.workspace(ctx, community); err != nil || !bytes.Equal(latest.sealed, w.sealed) {
			return err
		}
	}
	if store, ok := a.game.(installStore); ok && w.sealed != nil {
		err = store.Revoked(ctx, a.Name(), community, w.sealed)
	} else {
		err = a.game.Removed(ctx, a.Name(), community)
	}
	if err != nil {
		return err
	}
	a.recheckToken()
	a.clients.Remove(community)
	a.log.Info("a workspace removed the app, so its dailies stop", "community", community)
	return nil
}
