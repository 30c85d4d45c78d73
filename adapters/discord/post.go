package discord

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"net/http"
	"net/url"
	"time"

	"github.com/bwmarrin/discordgo"

	"werewolf/bot"
)

const (
	maxNonce = 25
	// maxLimitedUploads is how many 429s a post takes before it gives up its picture.
	maxLimitedUploads = 3
	// deletedMessage stands for the id of a post that went up and has been deleted. No message has it.
	deletedMessage = "0"
)

var _ bot.Platform = (*Adapter)(nil)

// failedUpload is what became of the attempts at a post with its picture.
type failedUpload struct {
	limited   int
	abandoned error
}

// Send posts a public message. If Discord refuses its picture, it goes without at once. If an upload
// is slow, in doubt or rate-limited again and again, the next attempt at that post goes without.
// A picture that is dropped is logged as a warning, with the cause.
func (a *Adapter) Send(ctx context.Context, post bot.Post) (string, error) {
	a.threads.sending.Add(1)
	defer a.threads.sending.Add(-1)
	id, err := a.send(ctx, post)
	if err != nil {
		return "", a.sendError(ctx, post.Place, err)
	}
	a.openThread(ctx, post, id)
	return id, nil
}

func (a *Adapter) postFormat(post bot.Post) format {
	f := a.format()
	f.findable, f.role = true, post.Mention
	return f
}

func (a *Adapter) send(ctx context.Context, post bot.Post) (string, error) {
	var dropped error
	if earlier, _, failed := a.failedUploads.get(nonceOf(post)); failed && earlier.abandoned != nil {
		dropped = earlier.abandoned
	} else if file := a.draw(ctx, post.View.Picture); file != nil {
		id, err := a.upload(ctx, post, file)
		failure := detailsOf(err)
		pictureSuspected := failure.refused() && failure.status != http.StatusUnauthorized && deliveryError(err).Fault != bot.Gone
		if !pictureSuspected {
			return id, err
		}
		dropped = err
	}
	id, err := a.create(ctx, post, nil)
	if dropped != nil && !detailsOf(err).refused() {
		a.log.Warn("a post goes without its picture", "channel", post.Channel, "error", dropped)
	}
	return id, err
}

// upload sends a message with its picture, and notes a failure for the next attempt.
func (a *Adapter) upload(ctx context.Context, post bot.Post, file *upload) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, a.timing.upload)
	defer cancel()
	id, err := a.create(ctx, post, file)
	if failure := detailsOf(err); err != nil && !failure.refused() && !failure.unsent {
		record, _, _ := a.failedUploads.get(nonceOf(post))
		record.limited++
		if failure.status != http.StatusTooManyRequests || record.limited >= maxLimitedUploads {
			record.abandoned = err
		}
		a.failedUploads.put(nonceOf(post), record, time.Now().Add(time.Hour))
	}
	return id, err
}

// create sends a post in the best layout that Discord takes. The file may be nil.
func (a *Adapter) create(ctx context.Context, post bot.Post, file *upload) (string, error) {
	var sent sentMessage
	drafts := a.postFormat(post).drafts(post.View, file.items()...)
	// A layout's notification is reported to have no text, so a post that notifies becomes one only by an edit.
	plainFirst := isID(post.Mention) && len(drafts) > 1
	if plainFirst {
		drafts = drafts[1:]
	}
	_, err := offer(a.log, drafts, func(draft message) (err error) {
		draft.Nonce, draft.EnforceNonce = nonceOf(post), true
		request := call{method: http.MethodPost, path: messagesPath(post.Channel), body: encodeWithFile(draft, file)}
		sent, err = fetch[sentMessage](ctx, a.rest, request)
		return err
	})
	if detailsOf(err).code == codeUnknownMessage {
		// Discord knew the nonce, so an earlier attempt went up.
		return deletedMessage, nil
	}
	if err == nil && sent.ID == "" {
		err = errors.New("the answer from Discord names no message")
	} else if err == nil && plainFirst {
		a.sentPlain.put(sent.ID, struct{}{}, time.Now().Add(time.Minute))
	}
	return sent.ID, err
}

// Edit replaces a message's text and buttons, and then any new picture. A post that lacks its thread gets it now.
func (a *Adapter) Edit(ctx context.Context, post bot.Post, message string) error {
	lacksThread := a.threads.mayLack(post, message)
	if lacksThread && !post.View.Live {
		return a.editAndOpenThread(ctx, post, message)
	}
	edited, err := a.edit(ctx, post, message)
	// A live post's next edit waits for this one, so its thread gets little time. That edit tries again.
	if err == nil && lacksThread && !a.rest.limiter.manyRefusals() {
		ctx, cancel := context.WithTimeout(ctx, a.timing.extra/4)
		defer cancel()
		a.threads.note(message, edited.Flags&discordgo.MessageFlagsHasThread != 0 || a.startThread(ctx, post, message) == nil)
	}
	return err
}

// edit takes the message to be as Send would draw it now, which saves reading it. Discord refuses that if it is
// wrong: plain content for a layout, or a picture that is not attached.
func (a *Adapter) edit(ctx context.Context, post bot.Post, id string) (sentMessage, error) {
	if post.NewPicture {
		return a.editWithPicture(ctx, post, id)
	}
	var pictures []galleryItem
	if post.View.Picture != nil {
		pictures = append(pictures, attachmentOf(post.View.Picture).item())
	}
	// A layout keeps only the pictures that the edit names, so one without any is no safe guess.
	if guess := a.postFormat(post).drafts(post.View, pictures...)[0]; !guess.isLayout() || len(pictures) > 0 {
		if edited, err := a.patch(ctx, post.Channel, id, guess, nil); !detailsOf(err).refusedBody() {
			return edited, err
		}
	}
	return a.readAndEdit(ctx, post, id)
}

// editWithPicture edits the text first. If the new picture fails, the old one stays with its own alt text.
func (a *Adapter) editWithPicture(ctx context.Context, post bot.Post, id string) (sentMessage, error) {
	edited, err := a.readAndEdit(ctx, post, id)
	if err != nil {
		return edited, err
	}
	file, f := a.draw(ctx, post.View.Picture), a.postFormat(post)
	if file == nil {
		return edited, nil
	}
	f.layout = edited.Flags&layoutFlag != 0
	if _, err := offer(a.log, f.drafts(post.View, file.item()), func(draft message) error {
		return a.tryBriefly(ctx, a.timing.upload, func(ctx context.Context) error {
			_, err := a.patch(ctx, post.Channel, id, draft, file)
			return err
		})
	}); err != nil {
		a.log.Warn("a post goes without its new picture", "channel", post.Channel, "error", err)
	}
	return edited, nil
}

func (a *Adapter) readAndEdit(ctx context.Context, post bot.Post, id string) (edited sentMessage, err error) {
	path := messagesPath(post.Channel)
	sent, err := fetch[sentMessage](ctx, a.rest, call{method: http.MethodGet, path: path + "/" + url.PathEscape(id), bucket: path + "/one"})
	if err != nil && !detailsOf(err).refused() && !unsupported(err) {
		return sentMessage{}, deliveryError(err)
	}
	f := a.postFormat(post)
	f.layout = sent.Flags&layoutFlag != 0
	drafts := f.drafts(post.View, sent.pictures()...)
	if err != nil { // the history is hidden, so the message may be a layout after all
		f.layout = true
		drafts = append(drafts, f.render(post.View))
	}
	_, err = offer(a.log, drafts, func(draft message) (err error) {
		edited, err = a.patch(ctx, post.Channel, id, draft, nil)
		return err
	})
	return edited, err
}

func (a *Adapter) patch(ctx context.Context, channel, id string, edited message, file *upload) (sent sentMessage, err error) {
	content := encodeWithFile(edited.asEdit(), file)
	answer, err := a.change(ctx, http.MethodPatch, channel, id, content)
	// A reply can stand where the bot has no access, and there only its interaction can edit it.
	if in, _, recent := a.replies.get(id); recent && detailsOf(err).refused() {
		if _, err := a.webhook(in).call(ctx, http.MethodPatch, id, content); err == nil {
			return sent, nil
		} else if detailsOf(err).refusedBody() {
			return sent, deliveryError(err)
		}
	}
	_ = json.Unmarshal(answer, &sent) // the edit stands even if the answer is unreadable
	return sent, err
}

// Delete removes a message that the bot sent.
func (a *Adapter) Delete(ctx context.Context, post bot.Post, message string) error {
	_, err := a.change(ctx, http.MethodDelete, post.Channel, message, body{})
	return err
}

func (a *Adapter) change(ctx context.Context, method, channel, message string, content body) ([]byte, error) {
	path := messagesPath(channel)
	answer, err := a.rest.do(ctx, call{method: method, path: path + "/" + url.PathEscape(message), bucket: path, body: content})
	if err != nil {
		return nil, deliveryError(err)
	}
	return answer, nil
}

// nonceOf includes the channel, since Discord compares nonces across all of an author's messages.
func nonceOf(post bot.Post) string {
	sum := sha256.Sum256([]byte(post.Channel + "/" + post.Key))
	return hex.EncodeToString(sum[:])[:maxNonce]
}
