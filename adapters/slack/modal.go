package slack

import (
	"context"
	"encoding/json"
	"errors"
	"strconv"
	"time"

	slackapi "github.com/slack-go/slack"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

const (
	triggerLife = 3 * time.Second
	// maxDepth is how many views can lie over a modal's first.
	maxDepth       = 2
	maxPlaceholder = 75 // code points, so at most 150 UTF-16 units
	// pendingView is the callback id of the view that stands in for a slow reply to a form.
	pendingView = "pending"
)

// origin is a view's private metadata. A click in a view has no channel or response URL, and names the
// player's own workspace, so the view remembers those of the request that opened it.
type origin struct {
	Place                   bot.Place
	ChannelName, Enterprise string
	Thread                  bot.Thread
	ResponseURL             string
	Expires                 time.Time // of ResponseURL
	OnPrivate, FromHome     bool
	Depth                   int // how many views lie under this one
}

func (in incoming) origin(depth int) origin {
	return origin{
		Place: in.request.Place, ChannelName: in.request.ChannelName, Enterprise: in.enterprise, Thread: in.request.Thread,
		ResponseURL: in.responseURL, Expires: in.responseExpires, FromHome: in.fromHome, Depth: depth,
	}
}

func (o origin) String() string {
	encoded, _ := json.Marshal(o) // None of its fields can fail.
	return string(encoded)
}

func plainText(text string) *slackapi.TextBlockObject {
	return slackapi.NewTextBlockObject(slackapi.PlainTextType, inertLabel(text), false, false)
}

// modal draws a view, or its form, for that depth of the stack.
func (in incoming) modal(v view.View, depth int) slackapi.ModalViewRequest {
	from := in.origin(depth)
	m := slackapi.ModalViewRequest{Type: slackapi.VTModal, Title: plainText("Werewolf"), Close: plainText("Close")}
	if depth > 0 {
		m.Close = plainText("Back")
	}
	if form := v.Form; form != nil {
		from.OnPrivate = in.onPrivate
		m.CallbackID, m.Title, m.Submit = form.ID, plainText(form.Title), plainText(form.Submit)
		m.Blocks.BlockSet = inputBlocks(form.Fields)
	} else {
		m.Blocks.BlockSet = blocks(v, "")
	}
	m.PrivateMetadata = from.String()
	return m
}

// fieldBlock gives ids that sort in the order of the fields, of which there are fewer than ten.
func fieldBlock(i int) string { return "field" + strconv.Itoa(i) }

func inputBlocks(fields []view.Field) (drawn []slackapi.Block) {
	for i, field := range fields {
		box := slackapi.NewPlainTextInputBlockElement(nil, field.Name)
		box.InitialValue, box.FocusOnLoad = field.Value, len(fields) == 1
		if example := []rune(field.Example); len(example) > 0 {
			box.Placeholder = plainText(string(example[:min(len(example), maxPlaceholder)]))
		}
		block := slackapi.NewInputBlock(fieldBlock(i), plainText(field.Label), nil, box)
		block.Optional = !field.Required
		drawn = append(drawn, block)
	}
	return drawn
}

// opensModal reports whether a private reply gets a new modal. A board that is a message already stays one.
func (in incoming) opensModal(reply bot.Reply) bool {
	if in.trigger == "" || in.inModal() {
		return false
	}
	return in.source == homeClick || reply.View.Form != nil || reply.View.Board && !in.replacesMessage(reply)
}

// acknowledgeForm answers a submission, whose acknowledgement decides what becomes of the form.
// It reports whether that has shown the reply, which is nil if the game is still at work.
func (in *incoming) acknowledgeForm(reply *bot.Reply, acknowledge acknowledger) (shown bool, err error) {
	update := func(m slackapi.ModalViewRequest) error {
		return acknowledge(&acknowledgement{ViewSubmissionResponse: slackapi.NewUpdateViewSubmissionResponse(&m)})
	}
	switch {
	case reply == nil, reply.Show == bot.Publicly:
	case reply.Show == bot.InPlace && in.viewBelow != "":
		// The form closes, and the reply goes where its button was.
		in.source, in.view, in.depth = modalClick, in.viewBelow, in.depth-1
		return false, acknowledge(nil)
	case in.replacesMessage(*reply):
		in.source, in.trigger = messageClick, ""
		return false, acknowledge(nil)
	case reply.View.Picture == nil: // Adding a picture takes the view's hash, which only a call gives.
		if update(in.modal(reply.View, in.depth)) == nil {
			return true, nil
		}
	}
	pending := in.modal(tasks.Notice("One moment…"), in.depth)
	pending.CallbackID = pendingView
	return false, update(pending)
}

// showInModal reports whether it has shown a private reply. If not, the reply must go as a message.
func (a *Adapter) showInModal(ctx context.Context, in incoming, reply bot.Reply) bool {
	if !in.inModal() && !in.opensModal(reply) {
		return false
	}
	api, err := a.clientFor(ctx, in.request.Community)
	if err != nil {
		return false
	}
	drawn, shown, err := a.placeModal(ctx, api, in, reply)
	if err != nil {
		a.log.Warn("a reply goes as a message instead of a modal", "community", in.request.Community, "error", a.redact(err))
		return false
	}
	if v := reply.View; v.Picture != nil && v.Form == nil {
		a.addModalPicture(ctx, api, in.request.Community, v, drawn, shown)
	}
	return true
}

// placeModal opens a modal, or changes the one that is open. A reply that should not replace
// the view that was clicked goes over it, for as long as Slack allows.
func (a *Adapter) placeModal(
	ctx context.Context, api *slackapi.Client, in incoming, reply bot.Reply,
) (drawn slackapi.ModalViewRequest, shown *slackapi.ViewResponse, err error) {
	// The second life is for Slack's answer to a call that was made just in time.
	triggerCtx, cancel := context.WithDeadline(ctx, in.received.Add(2*triggerLife))
	defer cancel()
	switch {
	case !in.inModal():
		drawn = in.modal(reply.View, 0)
		shown, err = api.OpenViewContext(triggerCtx, in.trigger, drawn)
		return drawn, shown, err
	case in.source == submission:
		tasks.Sleep(ctx, a.timing.retry) // An update that overtook the acknowledgement would be lost.
	case in.depth < maxDepth && (reply.Show != bot.InPlace || reply.View.Form != nil):
		drawn = in.modal(reply.View, in.depth+1)
		if shown, err = api.PushViewContext(triggerCtx, in.trigger, drawn); err == nil {
			return drawn, shown, nil
		}
	}
	drawn = in.modal(reply.View, in.depth)
	shown, err = api.UpdateViewContext(ctx, drawn, "", "", in.view)
	if err == nil || a.refused(err) {
		return drawn, shown, err
	}
	if pause := max(a.classify(err).RetryAfter, a.timing.retry); pause <= longestWait && tasks.Sleep(ctx, pause) {
		shown, err = api.UpdateViewContext(ctx, drawn, "", "", in.view)
	}
	return drawn, shown, err
}

// addModalPicture puts a picture under the buttons, so that they do not move as the player reaches for one.
// The hash keeps it from undoing a later change.
func (a *Adapter) addModalPicture(
	ctx context.Context, api *slackapi.Client, community string, v view.View, drawn slackapi.ModalViewRequest, shown *slackapi.ViewResponse,
) {
	ctx, cancel := context.WithTimeout(ctx, 2*a.timing.picture)
	defer cancel()
	a.addPicture(ctx, a.startUpload(ctx, api, community, v), []time.Duration{1, 4, 10}, func(ctx context.Context, file string) error {
		drawn.Blocks.BlockSet = append(blocks(v, ""), imageBlock(v, file))
		_, err := api.UpdateViewContext(ctx, drawn, "", shown.Hash, shown.ID)
		switch errorCode(err) {
		case "hash_conflict", "not_found": // The player has moved on.
			return nil
		case "invalid_arguments": // what a view gets for any bad block
			return errors.Join(slackapi.SlackErrorResponse{Err: "invalid_blocks"}, err)
		}
		return err
	})
}
