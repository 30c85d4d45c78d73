package discord

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"net/url"
	"strings"
	"sync/atomic"
	"time"

	"github.com/bwmarrin/discordgo"
	"golang.org/x/sync/semaphore"
	"golang.org/x/time/rate"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
)

const (
	maxThreadName = 100
	// threadMinutes is how long a quiet thread stays in the channel list. A new message brings it back.
	threadMinutes = 24 * 60
	extraAttempts = 3
	// rushCalls is how many waiting calls or posts make a rush, in which threads would halve the rate of posts.
	rushCalls = 8
	// maxThreadEdits leaves half of the outbox's slots to posts.
	maxThreadEdits = 32
	// retriesPerSecond paces the edits that were put off. At two calls each they stay under callsPerSecond.
	retriesPerSecond = 20
	// shortestPostponement is long enough that the outbox does not count it as a failure.
	shortestPostponement = 15 * time.Second
	// threadMemory covers a daily's day and its grace, in which nearly all of its edits come.
	threadMemory = 25 * time.Hour
)

var _ bot.Finisher = (*Adapter)(nil)

// threads decides when a post's thread is opened. One that has to wait is stored by the outbox, as an
// edit of its post, so a restart that empties this costs calls and loses no thread.
type threads struct {
	// settled is keyed by message id: true once the thread was opened or refused, and false while it waits.
	settled ttlMap[bool]
	sending atomic.Int32 // posts under way
	editing *semaphore.Weighted
	retries *rate.Limiter
}

func newThreads() *threads {
	return &threads{editing: semaphore.NewWeighted(maxThreadEdits), retries: rate.NewLimiter(retriesPerSecond, 1)}
}

// mayLack reports whether a message should have a thread, which is not known to be opened or refused.
func (t *threads) mayLack(post bot.Post, message string) bool {
	settled, _, known := t.settled.get(message)
	wanted := post.Thread != "" && !strings.HasPrefix(post.Community, directPrefix)
	exists := message != "" && message != deletedMessage
	return wanted && exists && (!known || !settled)
}

func (t *threads) note(message string, settled bool) {
	t.settled.put(message, settled, time.Now().Add(threadMemory))
}

// Unfinished reports whether a message that Send or Find has just returned still waits for its thread or its layout.
func (a *Adapter) Unfinished(message string) bool {
	_, _, isPlain := a.sentPlain.get(message)
	settled, _, known := a.threads.settled.get(message)
	return isPlain || known && !settled
}

// openThread starts the thread under a post that has just gone up, or else leaves it Unfinished.
func (a *Adapter) openThread(ctx context.Context, post bot.Post, message string) {
	if !a.threads.mayLack(post, message) {
		return
	}
	// Each server without the permission adds a refusal, and too many of those would pause the posts.
	mustWait := a.rest.limiter.waiting() >= rushCalls || a.rest.limiter.manyRefusals()
	a.threads.note(message, !mustWait && a.startThread(ctx, post, message) == nil)
}

// editAndOpenThread edits a post that may lack its thread. While posts need the calls it makes none,
// and tells the outbox when to try again.
func (a *Adapter) editAndOpenThread(ctx context.Context, post bot.Post, message string) error {
	mustWait := a.threads.sending.Load() >= rushCalls || a.rest.limiter.manyRefusals()
	if mustWait || !a.threads.editing.TryAcquire(1) {
		return &bot.DeliveryError{
			Fault: bot.Busy, RetryAfter: shortestPostponement + a.threads.retries.Reserve().Delay(), Advice: adviceBusy,
			Err: errors.New("an edit and its thread are put off, so that posts go first"),
		}
	}
	defer a.threads.editing.Release(1)
	edited, err := a.edit(ctx, post, message)
	if err != nil {
		return err
	}
	if edited.Flags&discordgo.MessageFlagsHasThread == 0 {
		if err := a.startThread(ctx, post, message); err != nil {
			return deliveryError(err)
		}
	}
	a.threads.note(message, true)
	return nil
}

// newThread is the body that starts a thread from a message.
type newThread struct {
	Name    string `json:"name"`
	Minutes int    `json:"auto_archive_duration"`
}

// startThread fails only if a later try may work. A message has at most one thread, so repeating it is safe.
func (a *Adapter) startThread(ctx context.Context, post bot.Post, message string) error {
	path := messagesPath(post.Channel)
	request := call{
		method: http.MethodPost, path: path + "/" + url.PathEscape(message) + "/threads", bucket: path + "/threads",
		body: encode(newThread{shorten(cmp.Or(strings.TrimSpace(clean(post.Thread)), "…"), maxThreadName), threadMinutes}),
	}
	err := a.tryBriefly(ctx, a.timing.extra, func(ctx context.Context) error {
		_, err := a.rest.do(ctx, request)
		return err
	})
	if !detailsOf(err).refused() {
		return err
	}
	if detailsOf(err).code != codeThreadExists {
		a.log.Info("a post goes without its thread", "channel", post.Channel, "error", err)
	}
	return nil
}

// tryBriefly retries a call that is safe to repeat, for a few seconds.
func (a *Adapter) tryBriefly(ctx context.Context, patience time.Duration, step func(context.Context) error) error {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	for attempt := 1; ; attempt++ {
		err := step(ctx)
		pause := max(retryAfterOf(err), a.timing.retry/4)
		worthRetrying := err != nil && !detailsOf(err).refused() && attempt < extraAttempts && pause < patience
		if !worthRetrying || !tasks.Sleep(ctx, pause) {
			return err
		}
	}
}

// thread is the message that the interaction's thread hangs from. The two have the same id.
func (in *interaction) thread() bot.Thread {
	if !in.Channel.isThread() || in.Channel.Parent == "" {
		return bot.Thread{}
	}
	return bot.Thread{Channel: in.Channel.Parent, Message: in.channelID()}
}

// sendBriefly relies on the nonce to make a retry safe. After a failure it reports whether any attempt may have landed.
func (a *Adapter) sendBriefly(ctx context.Context, patience time.Duration, post bot.Post) (inDoubt bool, err error) {
	err = a.tryBriefly(ctx, patience, func(ctx context.Context) error {
		_, err := a.send(ctx, post)
		inDoubt = inDoubt || err != nil && deliveryError(err).Fault == bot.Unsure
		return err
	})
	return inDoubt, err
}
