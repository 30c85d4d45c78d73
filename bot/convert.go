package bot

import (
	"context"
	"errors"
	"time"

	"werewolf/bot/internal/chat"
)

// This file converts between the API's types and those of package chat. Aliases would save it, but
// apidiff counts a type that becomes an alias as a break, and go doc would not show its fields.

func exportReply(r chat.Reply) Reply {
	elsewhere := Destination{Place(r.Elsewhere.Place), r.Elsewhere.Message}
	return Reply{View: r.View, Show: Show(r.Show), Thread: Thread(r.Thread), Elsewhere: elsewhere, Posted: r.Posted}
}

func exportPost(p chat.Post) Post {
	return Post{
		Place: Place(p.Place), Key: p.Key, View: p.View, LastTried: p.LastTried, Thread: p.Thread,
		Mention: p.Mention, NewPicture: p.NewPicture,
	}
}

func orUnknown(find func(context.Context) string) func(context.Context) string {
	if find == nil {
		return func(context.Context) string { return "" }
	}
	return find
}

func (r Request) missing(ctx context.Context) (features []chat.Feature) {
	if r.Missing == nil {
		return nil
	}
	for _, feature := range r.Missing(ctx) {
		features = append(features, chat.Feature(feature))
	}
	return features
}

func importError(err error) error {
	if e, ok := errors.AsType[*DeliveryError](err); ok {
		return &chat.DeliveryError{Fault: chat.Fault(e.Fault), RetryAfter: e.RetryAfter, Advice: e.Advice, Err: err}
	}
	return err
}

// chatAccess is an Access in the types of package chat. It takes a nil one for a player who is no admin.
type chatAccess struct{ Access }

func (a chatAccess) IsAdmin(ctx context.Context) (bool, error) {
	if a.Access == nil {
		return false, nil
	}
	isAdmin, err := a.Access.IsAdmin(ctx)
	return isAdmin, importError(err)
}

func (a chatAccess) CanPost(ctx context.Context) error {
	if a.Access == nil {
		return nil
	}
	return importError(a.Access.CanPost(ctx))
}

// chatPlatform is a Platform in the types of package chat.
type chatPlatform struct {
	Platform
	chatMessenger
}

func importPlatform(platform Platform) chatPlatform {
	messenger, _ := platform.(Messenger)
	return chatPlatform{platform, chatMessenger{messenger}}
}

func (p chatPlatform) Send(ctx context.Context, post chat.Post) (string, error) {
	message, err := p.Platform.Send(ctx, exportPost(post))
	return message, importError(err)
}

func (p chatPlatform) Find(ctx context.Context, post chat.Post, since time.Time) (string, error) {
	message, err := p.Platform.Find(ctx, exportPost(post), since)
	return message, importError(err)
}

func (p chatPlatform) Edit(ctx context.Context, post chat.Post, message string) error {
	return importError(p.Platform.Edit(ctx, exportPost(post), message))
}

func (p chatPlatform) Unfinished(message string) bool {
	finisher, ok := p.Platform.(Finisher)
	return ok && finisher.Unfinished(message)
}

// chatMessenger is a Messenger, which may be nil, in the types of package chat.
type chatMessenger struct{ messenger Messenger }

func (m chatMessenger) OpenDirect(ctx context.Context, player string) (channel string, err error) {
	if opener, ok := m.messenger.(Opener); ok {
		channel, err = opener.OpenDirect(ctx, player)
	}
	return channel, importError(err)
}

func (m chatMessenger) SendDirect(ctx context.Context, message chat.Direct) error {
	if m.messenger == nil {
		return &chat.DeliveryError{Fault: chat.Gone, Err: errors.New("the platform has no direct messages")}
	}
	return importError(m.messenger.SendDirect(ctx, Direct(message)))
}

func (r Request) messenger() chat.Messenger {
	if r.Messenger == nil {
		return nil
	}
	return chatMessenger{r.Messenger}
}
