package slack

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"time"

	slackapi "github.com/slack-go/slack"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot/view"
)

const uploadCacheSize = 8192

var errPictureLate = errors.New("the picture was not drawn and uploaded in time")

// uploadKey lets a workspace upload each picture once, however many messages show it.
type uploadKey struct {
	community string
	content   [sha256.Size]byte
}

// upload is a picture on its way to Slack. Its other fields are read only after finished.
type upload struct {
	finished chan struct{}
	file     string // empty if the upload failed
	err      error
	at       time.Time
}

// startUpload draws and uploads a view's picture. The file is shared with no channel,
// so it shows only in the messages that refer to it.
func (a *Adapter) startUpload(ctx context.Context, api *slackapi.Client, community string, v view.View) *upload {
	u := &upload{finished: make(chan struct{}), err: errors.New("the picture could not be drawn")}
	go func() {
		defer close(u.finished)
		defer a.tasks.LogPanic()
		png, err := v.Picture.PNG()
		if err != nil {
			u.err = err
			return
		}
		key := uploadKey{community, sha256.Sum256(png)}
		if earlier, found, _ := a.uploads.PeekOrAdd(key, u); found {
			<-earlier.finished
			u.file, u.err, u.at = earlier.file, earlier.err, earlier.at
			return
		}
		// Other messages may come to wait for this upload, so it outlives the first.
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), a.timing.picture)
		defer cancel()
		u.file, u.err = uploadPicture(ctx, api, png, v)
		u.at = time.Now()
		if u.err != nil {
			a.uploads.Remove(key)
		}
	}()
	return u
}

func uploadPicture(ctx context.Context, api *slackapi.Client, png []byte, v view.View) (string, error) {
	name := cmp.Or(v.Picture.Name, "picture.png")
	file, err := api.UploadFileContext(ctx, slackapi.UploadFileParameters{
		Reader: bytes.NewReader(png), FileSize: len(png), Filename: name, Title: name, AltTxt: altText(v),
	})
	if err != nil {
		return "", err
	}
	return file.ID, nil
}

// wait returns the file's id, or why there is none within the limit.
func (u *upload) wait(ctx context.Context, limit time.Duration) (string, error) {
	if _, ok := tasks.Await(ctx, limit, u.finished); ok {
		return u.file, u.err
	}
	return "", errPictureLate
}

// forgetUpload makes the next message with that picture upload it again.
func (a *Adapter) forgetUpload(file string) {
	for _, key := range a.uploads.Keys() {
		if u, ok := a.uploads.Peek(key); ok && u.is(file) {
			a.uploads.Remove(key)
		}
	}
}

func (u *upload) is(file string) bool {
	select {
	case <-u.finished:
		return u.file == file
	default:
		return false
	}
}

// writer posts or edits a message, with the picture in that file unless it is "".
type writer func(ctx context.Context, file string) error

// writeOrDropPicture writes a message, and once more without its picture if Slack refuses it.
// It returns that first refusal as dropped.
func (a *Adapter) writeOrDropPicture(ctx context.Context, file string, write writer) (dropped, err error) {
	if err = write(ctx, file); file == "" || !a.refused(err) {
		return nil, err
	}
	dropped, err = err, write(ctx, "")
	// The refused call may itself have used up the channel's one post a second.
	limit, ok := errors.AsType[*slackapi.RateLimitedError](err)
	if ok && limit.RetryAfter <= longestWait && tasks.Sleep(ctx, limit.RetryAfter) {
		err = write(ctx, "")
	}
	return dropped, err
}

// writeWithPicture writes a message without waiting long for its picture, and edits in one that is late.
// It returns the file that later edits should show, if any.
func (a *Adapter) writeWithPicture(
	ctx context.Context, api *slackapi.Client, community string, v view.View, write, edit writer,
) (string, error) {
	if v.Picture == nil {
		return "", write(ctx, "")
	}
	pictureCtx, cancel := context.WithTimeout(ctx, a.timing.picture)
	defer cancel()
	picture := a.startUpload(ctx, api, community, v)
	file, _ := picture.wait(pictureCtx, a.timing.pictureGrace)
	dropped, err := a.writeOrDropPicture(ctx, file, write)
	switch {
	case err != nil:
		return "", err
	case file != "" && dropped == nil:
		return file, nil
	case dropped != nil && !fileUnavailable(dropped):
		a.logDroppedPicture(dropped)
		return "", nil
	}
	return a.addPicture(pictureCtx, picture, []time.Duration{1, 2, 4, 8}, edit), nil
}

// addPicture shows an upload, which Slack refuses for a while as it processes the file. Each attempt
// follows a pause, given in units of timing.retry. It returns the file, unless that is of no more use.
func (a *Adapter) addPicture(ctx context.Context, picture *upload, pauses []time.Duration, show writer) string {
	file, err := picture.wait(ctx, a.timing.picture)
	if err != nil {
		a.logDroppedPicture(err)
		return ""
	}
	processed := time.Since(picture.at) > a.timing.processing
	if processed {
		pauses = []time.Duration{0}
	}
	err = errPictureLate
	for _, pause := range pauses {
		if !tasks.Sleep(ctx, pause*a.timing.retry) {
			break
		}
		if err = show(ctx, file); !fileUnavailable(err) {
			break
		}
	}
	if err != nil {
		a.logDroppedPicture(err)
	}
	if processed && fileUnavailable(err) {
		a.forgetUpload(file)
		return ""
	}
	return file
}

func (a *Adapter) logDroppedPicture(cause error) {
	a.log.Warn("a message goes without its picture", "error", a.redact(cause))
}
