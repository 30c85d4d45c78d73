package slack

import (
	"context"
	"encoding/json"
	"errors"
	"time"

	slackapi "github.com/slack-go/slack"
	"github.com/slack-go/slack/socketmode"
	"golang.org/x/sync/semaphore"

	"werewolf/adapters/internal/tasks"
	"werewolf/adapters/internal/wait"
)

const (
	maxBackoff = 30 * time.Second
	// steadyAfter is how long a connection must last for the next one to be opened without a pause.
	steadyAfter = 10 * time.Second
	// flushWait lets slack-go write the acknowledgements it has queued; it gives no sign when it has.
	flushWait = 100 * time.Millisecond
)

// superviseSocket replaces each lost, silent or hung connection with a fresh
// client. Left to itself, slack-go retries a refused scope for ever and backs off for five minutes.
func (a *Adapter) superviseSocket(ctx context.Context) error {
	for failures := 0; ; failures++ {
		started := time.Now()
		err := a.runSocket(ctx)
		select {
		case <-ctx.Done():
			return nil
		default:
		}
		if tokenRefused(err) {
			return a.appTokenError(err)
		}
		if time.Since(started) > steadyAfter {
			failures = 0
		}
		delay := a.classify(err).RetryAfter
		if failures > 0 {
			delay = max(delay, wait.Backoff(a.timing.retry, maxBackoff, failures-1))
		}
		if errors.Is(err, errSocketClosed) && failures == 0 {
			a.log.Info("renewing the Socket Mode connection") // Slack asks for this every few hours.
		} else {
			a.log.Warn("no Socket Mode connection; trying again", "error", a.redact(err), "wait", delay)
		}
		if !wait.Sleep(ctx, delay) {
			return nil
		}
	}
}

var (
	errSocketClosed = errors.New("the connection closed or fell silent")
	errNoHello      = errors.New("the connection was never greeted")
)

// socket is one connection. Its context ends with it.
type socket struct {
	ctx    context.Context
	client *socketmode.Client
}

// runSocket serves one connection and says why it ended.
func (a *Adapter) runSocket(ctx context.Context) error {
	// The connection outlives ctx, to acknowledge the requests under way.
	connCtx, disconnect := context.WithCancelCause(context.WithoutCancel(ctx))
	s := socket{ctx: connCtx, client: socketmode.New(a.newClient(""),
		socketmode.OptionPingInterval(a.timing.silence), socketmode.OptionReadLimit(maxRequest))}
	stopped := make(chan struct{})
	go func() {
		defer close(stopped)
		defer disconnect(errSocketClosed)
		defer a.tasks.LogPanic()
		disconnect(s.client.RunContext(connCtx))
	}()
	defer func() {
		disconnect(errSocketClosed)
		wait.For(context.Background(), time.Second, stopped) // A hung client is abandoned.
	}()
	defer context.AfterFunc(ctx, func() {
		a.tasks.Drain()
		wait.Sleep(connCtx, flushWait)
		disconnect(ctx.Err())
	})()

	defer a.health.connected.Store(false)
	serving := semaphore.NewWeighted(tasks.Limit)
	helloTimeout := time.After(a.timing.hello)
	for {
		select {
		case <-connCtx.Done():
			return context.Cause(connCtx)
		case <-helloTimeout:
			return errNoHello
		case e := <-s.client.Events:
			switch data := e.Data.(type) {
			case *slackapi.ConnectingEvent:
				if data.ConnectionCount > 0 {
					return errSocketClosed
				}
			case *slackapi.ConnectionErrorEvent:
				return data.ErrorObj
			case *socketmode.ErrorWriteFailed:
				return data.Cause
			case *socketmode.ErrorBadMessage:
				// slack-go leaves what it cannot decode unacknowledged, though little of it is needed.
				e.Request = new(socketmode.Request)
				_ = json.Unmarshal(data.Message, e.Request)
			}
			if e.Type == socketmode.EventTypeHello {
				a.health.connected.Store(true)
				a.log.Info("listening to Slack over Socket Mode")
			}
			if e.Request != nil {
				helloTimeout = nil
				// Past the limit an envelope goes unacknowledged, and Slack tells the player.
				if serving.TryAcquire(1) {
					go func() {
						defer serving.Release(1)
						a.serveEnvelope(s, *e.Request)
					}()
				}
			}
		}
	}
}

func (a *Adapter) serveEnvelope(s socket, envelope socketmode.Request) {
	defer a.tasks.LogPanic()
	if envelope.EnvelopeID == "" {
		return
	}
	acknowledge := s.acknowledger(envelope.EnvelopeID)
	var in incoming
	understood := false
	switch envelope.Type {
	case socketmode.RequestTypeSlashCommands:
		var command slackapi.SlashCommand
		if json.Unmarshal(envelope.Payload, &command) == nil {
			in, understood = fromCommand(command)
		}
	case socketmode.RequestTypeInteractive:
		in, understood = fromClick(envelope.Payload)
	case socketmode.RequestTypeEventsAPI:
		var e event
		if json.Unmarshal(envelope.Payload, &e) == nil && !a.handleEvent(e) {
			return
		}
	}
	if understood {
		a.serve(in, acknowledge)
	} else if err := acknowledge(nil); err != nil {
		a.log.Warn("could not acknowledge an event", "error", a.redact(err))
	}
}

// acknowledger fails for a reply of 20 KB or more, and once the connection is lost,
// so that the reply goes by its response URL instead.
func (s socket) acknowledger(envelope string) acknowledger {
	return func(reply *response) error {
		if s.ctx.Err() != nil {
			return errSocketClosed
		}
		if reply == nil {
			return s.client.AckCtx(s.ctx, envelope, nil)
		}
		return s.client.AckCtx(s.ctx, envelope, reply)
	}
}
