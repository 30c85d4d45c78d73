package slack

import (
	"bytes"
	"cmp"
	"context"
	"time"

	slackapi "github.com/slack-go/slack"

	"werewolf/adapters/internal/wait"
	"werewolf/bot/view"
)

// upload is a picture on its way to Slack.
type upload struct {
	finished chan struct{}
	file     string // read only after finished; empty if the upload failed
}

// startUpload draws and uploads a view's picture, if it has one. The file is shared with no channel,
// so it shows only in the message that refers to it.
func (a *Adapter) startUpload(ctx context.Context, api *slackapi.Client, v view.View) *upload {
	u := &upload{finished: make(chan struct{})}
	if v.Picture == nil {
		close(u.finished)
		return u
	}
	go func() {
		defer close(u.finished)
		defer a.tasks.LogPanic()
		var err error
		if u.file, err = uploadPicture(ctx, api, v); err != nil {
			a.log.Warn("a message goes without its picture", "error", a.redact(err))
		}
	}()
	return u
}

func uploadPicture(ctx context.Context, api *slackapi.Client, v view.View) (string, error) {
	png, err := v.Picture.PNG()
	if err != nil {
		return "", err
	}
	name := cmp.Or(v.Picture.Name, "picture.png")
	file, err := api.UploadFileContext(ctx, slackapi.UploadFileParameters{
		Reader: bytes.NewReader(png), FileSize: len(png), Filename: name, Title: name, AltTxt: altText(v),
	})
	if err != nil {
		return "", err
	}
	return file.ID, nil
}

// wait returns the file's id, or "" if there is none within the limit.
func (u *upload) wait(ctx context.Context, limit time.Duration) string {
	if _, ok := wait.For(ctx, limit, u.finished); ok {
		return u.file
	}
	return ""
}

// retryWhileProcessing retries a message that shows a new upload, which Slack refuses for about a second while it processes the file.
// Three attempts leave a response URL two of its five uses for the text.
func (a *Adapter) retryWhileProcessing(ctx context.Context, show func() error) {
	err := ctx.Err()
	for attempt := 0; attempt < 3 && wait.Sleep(ctx, a.timing.retry<<attempt); attempt++ {
		if err = show(); !blocksRefused(err) {
			break
		}
	}
	if err != nil {
		a.log.Warn("a message goes without its picture", "error", a.redact(err))
	}
}
