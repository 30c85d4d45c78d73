package slack

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"sync"
	"time"

	"github.com/gorilla/websocket"
	slackapi "github.com/slack-go/slack"
	"github.com/slack-go/slack/socketmode"
	"golang.org/x/sync/semaphore"

	"werewolf/adapters/internal/tasks"
)

const (
	maxBackoff = 30 * time.Second
	// steadyAfter is how long a connection must last for the next one to be opened without a pause.
	steadyAfter = 10 * time.Second
	// closeWait is how long Slack has to answer the closing of a socket.
	closeWait = 200 * time.Millisecond
	// maxAcknowledgement is in bytes. Slack drops a longer one without a word.
	maxAcknowledgement = 20_000
)

var (
	errRefresh     = errors.New("a new connection was asked for")
	errNoHello     = errors.New("the connection was never greeted")
	errLongPayload = errors.New("the reply is too long for an acknowledgement")
)

// superviseSocket keeps a Socket Mode connection open. It does not use slack-go's loop, which closes
// its only socket as soon as Slack warns of a refresh, and so loses the commands under way.
func (a *Adapter) superviseSocket(ctx context.Context) error {
	// Sockets outlive ctx, to acknowledge the requests under way.
	socketsCtx, closeSockets := context.WithCancel(context.WithoutCancel(ctx))
	var open sync.WaitGroup
	defer open.Wait()
	defer closeSockets()
	defer a.tasks.Drain()

	var current *socket
	for failures := 0; ; failures++ {
		started := time.Now()
		next, err := a.dialSocket(ctx)
		if err == nil {
			open.Go(func() { a.holdSocket(socketsCtx, next) })
			err = next.awaitHello(ctx, a.timing.hello)
		}
		if err == nil {
			a.log.Info("listening to Slack over Socket Mode")
			if current != nil {
				close(current.replaced)
			}
			current = next
			err = current.awaitEnd(ctx)
		}
		select {
		case <-ctx.Done():
			return nil
		default:
		}
		if tokenRefused(err) {
			return a.appTokenError(err)
		}
		a.health.socketFault.Store(new(a.redact(err)))
		if time.Since(started) > steadyAfter {
			failures = 0
		}
		delay := a.classify(err).RetryAfter
		if failures > 0 {
			delay = max(delay, tasks.Backoff(a.timing.retry, maxBackoff, failures-1))
		}
		if errors.Is(err, errRefresh) {
			a.log.Info("renewing the Socket Mode connection") // Slack asks for this every few hours.
		} else {
			a.log.Warn("no Socket Mode connection; trying again", "error", a.redact(err), "wait", delay)
		}
		if !tasks.Sleep(ctx, delay) {
			return nil
		}
	}
}

// socket is one connection. Each of its channels is closed when the thing that it names happens.
type socket struct {
	conn                             *websocket.Conn
	greeted, warned, replaced, ended chan struct{}
	err                              error // read only after ended

	serving   *semaphore.Weighted // envelopes not yet acknowledged
	writing   sync.Mutex
	writeWait time.Duration
}

func (a *Adapter) dialSocket(ctx context.Context) (*socket, error) {
	ctx, cancel := context.WithTimeout(ctx, a.timing.hello)
	defer cancel()
	_, address, err := a.api.StartSocketModeContext(ctx)
	if err != nil {
		return nil, err
	}
	dialer := websocket.Dialer{Proxy: http.ProxyFromEnvironment, HandshakeTimeout: a.timing.call}
	conn, answer, err := dialer.DialContext(ctx, address, http.Header{"Origin": {"https://api.slack.com"}})
	if answer != nil {
		answer.Body.Close()
	}
	if err != nil {
		return nil, err
	}
	conn.SetReadLimit(maxRequest)
	return &socket{
		conn: conn, serving: semaphore.NewWeighted(tasks.Limit), writeWait: a.timing.call,
		greeted: make(chan struct{}), warned: make(chan struct{}), replaced: make(chan struct{}), ended: make(chan struct{}),
	}, nil
}

func (s *socket) awaitHello(ctx context.Context, limit time.Duration) error {
	select {
	case <-s.greeted:
		return nil
	case <-s.ended:
		return s.err
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(limit):
		s.conn.Close()
		return errNoHello
	}
}

// awaitEnd returns once the socket needs a successor. After a warning it is still in use.
func (s *socket) awaitEnd(ctx context.Context) error {
	select {
	case <-s.warned:
		return errRefresh
	case <-s.ended:
		return s.err
	case <-ctx.Done():
		return ctx.Err()
	}
}

// holdSocket serves a socket until it ends, or ctx does. One that was replaced is left
// for Slack to close, since commands may still be on their way over it.
func (a *Adapter) holdSocket(ctx context.Context, s *socket) {
	go func() {
		defer close(s.ended)
		defer s.conn.Close()
		s.err = a.readSocket(s)
	}()
	select {
	case <-s.replaced:
		tasks.Await(ctx, a.timing.linger, s.ended)
	case <-s.ended:
	case <-ctx.Done():
	}
	// Taking the whole semaphore waits for the acknowledgements under way. The socket closes either way.
	drainCtx, cancel := context.WithTimeout(context.WithoutCancel(ctx), a.timing.call)
	defer cancel()
	_ = s.serving.Acquire(drainCtx, tasks.Limit)
	goodbye := websocket.FormatCloseMessage(websocket.CloseNormalClosure, "")
	if s.conn.WriteControl(websocket.CloseMessage, goodbye, time.Now().Add(closeWait)) == nil {
		tasks.Await(context.Background(), closeWait, s.ended)
	}
	s.conn.Close()
	<-s.ended
}

// envelope holds the few fields that matter, so that an unknown value elsewhere cannot fail its decoding.
type envelope struct {
	Type    string
	ID      string `json:"envelope_id"`
	Payload json.RawMessage
}

// readSocket says why the socket ended.
func (a *Adapter) readSocket(s *socket) error {
	// A deadline can fail only on a closed socket, which the next read reports.
	heard := func() { _ = s.conn.SetReadDeadline(time.Now().Add(a.timing.silence)) }
	pong := s.conn.PingHandler()
	s.conn.SetPingHandler(func(data string) error {
		heard()
		return pong(data)
	})
	var counted int64
	defer func() { a.health.sockets.Add(-counted) }()
	greet := sync.OnceFunc(func() {
		counted = 1
		a.health.sockets.Add(counted)
		close(s.greeted)
	})
	warn := sync.OnceFunc(func() { close(s.warned) })
	for {
		heard()
		_, frame, err := s.conn.ReadMessage()
		if err != nil {
			return err
		}
		var e envelope
		switch {
		case json.Unmarshal(frame, &e) != nil:
			a.log.Warn("ignored an unreadable Socket Mode frame")
		case e.Type == socketmode.RequestTypeHello:
			greet()
		case e.Type == socketmode.RequestTypeDisconnect:
			warn()
		// Past the limit an envelope goes unacknowledged, and Slack tells the player.
		case e.ID != "" && s.serving.TryAcquire(1):
			greet()
			go func() {
				defer s.serving.Release(1)
				a.serveEnvelope(s, e)
			}()
		}
	}
}

func (a *Adapter) serveEnvelope(s *socket, envelope envelope) {
	defer a.tasks.LogPanic()
	acknowledge := s.acknowledger(envelope.ID)
	var in incoming
	understood := false
	switch envelope.Type {
	case socketmode.RequestTypeSlashCommands:
		var command slackapi.SlashCommand
		if json.Unmarshal(envelope.Payload, &command) == nil {
			in, understood = fromCommand(command)
		}
	case socketmode.RequestTypeInteractive:
		in, understood = fromInteraction(envelope.Payload)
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

// acknowledger fails for a reply that is too long, and once the connection is lost,
// so that the reply goes by its response URL instead.
func (s *socket) acknowledger(envelope string) acknowledger {
	return func(reply *acknowledgement) error {
		frame, err := json.Marshal(struct {
			ID      string           `json:"envelope_id"`
			Payload *acknowledgement `json:"payload,omitempty"`
		}{envelope, reply})
		if err != nil {
			return err
		}
		if len(frame) > maxAcknowledgement {
			return errLongPayload
		}
		s.writing.Lock()
		defer s.writing.Unlock()
		_ = s.conn.SetWriteDeadline(time.Now().Add(s.writeWait)) // It only notes the time.
		if err = s.conn.WriteMessage(websocket.TextMessage, frame); err != nil {
			s.conn.Close() // No later write can succeed, so the socket must be replaced.
		}
		return err
	}
}
