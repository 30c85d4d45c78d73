package slack

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"time"

	slackapi "github.com/slack-go/slack"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

const (
	triggerLife = 3 * time.Second
	// maxDepth is how many views can lie over a modal's first.
	maxDepth = 2
	// pendingView is the callback id of the view that stands in for a slow reply to a form.
	pendingView = "pending"
	noteBlock   = "note"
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
	Board                   bool // the view is a board, or a form that a board opened
	Depth                   int  // how many views lie under this one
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

// modal draws a view, or its form, for that depth of the stack.
func (in incoming) modal(v view.View, depth int) slackapi.ModalViewRequest {
	from := in.origin(depth)
	m := slackapi.ModalViewRequest{Type: slackapi.VTModal, Title: plainText("Werewolf"), Close: plainText("Close")}
	// A slow reply can only take its form's place, so closing it also closes what it has outdated.
	if m.ClearOnClose = in.source == submission && in.outdatesBelow(v); depth > 0 && !m.ClearOnClose {
		m.Close = plainText("Back")
	}
	if form := v.Form; form != nil {
		from.OnPrivate, from.Board = in.onPrivate, in.onBoard
		m.CallbackID, m.Title, m.Submit = form.ID, plainText(form.Title), plainText(form.Submit)
		m.Blocks.BlockSet = formBlocks(form, in.groups)
	} else {
		from.Board, m.Blocks.BlockSet = v.Board, blocks(v, "")
	}
	m.PrivateMetadata = from.String()
	return m
}

// outdatesBelow reports whether the reply to a form supersedes the view that opened the form. Only a board outlasts
// one, and only a reply that leads nowhere.
func (in incoming) outdatesBelow(v view.View) bool {
	return in.viewBelow != "" && v.Form == nil && (!in.onBoard || len(v.Buttons) > 0)
}

// refuseForm keeps a form open, with what was typed. The text goes at the named field, or else at the first.
func (in incoming) refuseForm(mistake view.Mistake, acknowledge acknowledger) error {
	if len(in.fields) == 0 {
		return errors.New("the form has no field to show a mistake at")
	}
	at := max(0, slices.IndexFunc(in.request.Options, func(option bot.Argument) bool { return option.Name == mistake.Field }))
	refusal := slackapi.NewErrorsViewSubmissionResponse(map[string]string{in.fields[at]: inert(mistake.Text)})
	return acknowledge(&acknowledgement{ViewSubmissionResponse: refusal})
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
	case reply.View.Mistake.Text != "":
		if in.refuseForm(reply.View.Mistake, acknowledge) == nil {
			return true, nil
		}
	case reply.Show == bot.InPlace && in.viewBelow != "", in.outdatesBelow(reply.View):
		// The form closes, and the reply goes where its button was.
		in.source, in.view, in.depth, in.hash, reply.Show = modalClick, in.viewBelow, in.depth-1, "", bot.InPlace
		return false, acknowledge(nil)
	case in.replacesMessage(*reply):
		in.source, in.trigger = messageClick, ""
		return false, acknowledge(nil)
	case reply.View.Picture == nil && !hasPlainer(reply.View): // Adding a picture takes the view's hash, which only a call gives.
		if update(in.modal(reply.View, in.depth)) == nil {
			return true, nil
		}
	}
	pending := in.modal(tasks.Notice("One moment…"), in.depth)
	pending.CallbackID = pendingView
	return false, update(pending)
}

// showInModal returns Lost if a private reply must go as a message after all.
func (a *Adapter) showInModal(ctx context.Context, in incoming, reply bot.Reply) bot.ReplyOutcome {
	api, err := a.clientFor(ctx, in.request.Community)
	if err != nil {
		return bot.Lost
	}
	in.groups = a.groupsFor(ctx, api, in, reply.View.Form)
	d := &drawing{View: reply.View}
	var shown *slackapi.ViewResponse
	// A reply that should not replace the view that was clicked goes over it, for as long as Slack allows.
	if !in.inModal() || in.canPush() && (reply.Show != bot.InPlace || d.Form != nil) {
		if shown, err = a.addView(ctx, api, in, d); err == nil && in.inModal() {
			in.depth++
		}
	}
	if in.inModal() && shown == nil {
		shown, err = a.updateWindow(ctx, api, in, d)
	}
	if err != nil {
		a.log.Warn("a reply goes as a message instead of a modal", "community", in.request.Community, "error", a.redact(err))
		return bot.Lost
	}
	if shown != nil && d.Picture != nil && d.Form == nil {
		a.addModalPicture(ctx, api, in, d.View, shown)
	}
	return d.outcome()
}

func (in incoming) canPush() bool { return in.source == modalClick && in.depth < maxDepth }

// addView opens a modal, or lays a view over the one that was clicked.
func (a *Adapter) addView(ctx context.Context, api *slackapi.Client, in incoming, d *drawing) (shown *slackapi.ViewResponse, err error) {
	// The second life is for Slack's answer to a call that was made just in time.
	ctx, cancel := context.WithDeadline(ctx, in.received.Add(2*triggerLife))
	defer cancel()
	add, depth := api.OpenViewContext, 0
	if in.inModal() {
		add, depth = api.PushViewContext, in.depth+1
	}
	if err = a.tryLayouts(d, func(v view.View) (err error) {
		shown, err = add(ctx, in.trigger, in.modal(v, depth))
		return err
	}); err != nil {
		return nil, err
	}
	return shown, nil
}

// addModalPicture puts a picture under the buttons, so that they do not move as the player reaches for one.
// The hash keeps it from undoing a later change.
func (a *Adapter) addModalPicture(ctx context.Context, api *slackapi.Client, in incoming, v view.View, shown *slackapi.ViewResponse) {
	ctx, cancel := context.WithTimeout(ctx, 2*a.timing.picture)
	defer cancel()
	picture := a.startUpload(ctx, api, in.request.Community, v)
	a.addPicture(ctx, picture, []time.Duration{1, 4, 10}, func(ctx context.Context, file string) error {
		drawn := in.modal(v, in.depth)
		drawn.Blocks.BlockSet = append(drawn.Blocks.BlockSet, imageBlock(v, file))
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

// noteInModal adds a line under the buttons of the view that was clicked, and reports whether it could.
// The hash keeps it from undoing a later change.
func (a *Adapter) noteInModal(ctx context.Context, in incoming, note view.View) bool {
	var shown slackapi.Blocks
	api, err := a.clientFor(ctx, in.request.Community)
	if err != nil || in.source != modalClick || in.hash == "" || json.Unmarshal(in.blocks, &shown) != nil {
		return false
	}
	drawn := in.modal(note, in.depth)
	line, ok := drawn.Blocks.BlockSet[0].(*slackapi.RichTextBlock)
	kept := slices.DeleteFunc(shown.BlockSet, func(block slackapi.Block) bool { return block.ID() == noteBlock })
	if !ok || len(kept) == 0 {
		return false
	}
	at := len(kept)
	if kept[at-1].BlockType() == slackapi.MBTImage {
		at--
	}
	line.BlockID = noteBlock
	drawn.Blocks.BlockSet = slices.Insert(kept, at, slackapi.Block(line))
	_, err = api.UpdateViewContext(ctx, drawn, "", in.hash, in.view)
	return err == nil
}
