package discord

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"net"
	"net/http"
	"sync"
	"time"

	"github.com/bwmarrin/discordgo"
	"github.com/gorilla/websocket"
	"golang.org/x/time/rate"

	"werewolf/adapters/internal/notice"
	"werewolf/adapters/internal/tasks"
	"werewolf/adapters/internal/wait"
)

var (
	errHandshake     = errors.New("the gateway did not say READY in time")
	errClosed        = errors.New("the connection was closed")
	errTooManyWrites = errors.New("the gateway keeps asking for a new login")
)

// listen runs one connection on a fresh client, and returns why it ended. The client is never reused
// or asked to close: it can deadlock on its own lock, and its reconnecting cannot be stopped.
// Closing the socket under it ends its goroutines. A fresh client cannot resume a session.
func (a *Adapter) listen(ctx context.Context, address string, s shard) error {
	ctx, end := context.WithCancelCause(ctx)
	defer end(nil)
	session := a.newSession(address, s)
	session.Dialer = &websocket.Dialer{
		Proxy:            http.ProxyFromEnvironment,
		HandshakeTimeout: a.timing.handshake,
		NetDial: func(network, address string) (net.Conn, error) {
			conn, err := new(net.Dialer).DialContext(ctx, network, address)
			if err != nil {
				return nil, err
			}
			context.AfterFunc(ctx, func() { conn.Close() })
			return &watchedConn{conn, a.timing.silence, rate.NewLimiter(maxWritesPerSecond, maxWriteBurst), end}, nil
		},
	}
	watchdog := time.AfterFunc(a.timing.handshake, func() { end(errHandshake) })
	defer watchdog.Stop()
	connected := sync.OnceFunc(func() {
		a.health.connected.Add(1)
		context.AfterFunc(ctx, func() { a.health.connected.Add(-1) })
	})
	session.AddHandler(func(_ *discordgo.Session, event *discordgo.Event) {
		switch event.Type {
		case "READY":
			watchdog.Stop()
			connected()
			a.ready(event.RawData, s)
		case "INTERACTION_CREATE":
			a.dispatch(event.RawData)
		case "GUILD_DELETE":
			a.handleRemoval(event.RawData)
		}
	})

	opened := tasks.Async(a.tasks, errClosed, session.Open)
	var err error
	select {
	case err = <-opened:
	case <-ctx.Done():
		// A failing Open closes the socket before it returns the close code.
		err, _ = wait.For(context.Background(), a.timing.retry/4, opened)
		if _, hasCode := errors.AsType[*websocket.CloseError](err); !hasCode && !errors.Is(context.Cause(ctx), errClosed) {
			err = nil
		}
	}
	if err != nil {
		return err
	}
	<-ctx.Done()
	return context.Cause(ctx)
}

func (a *Adapter) newSession(address string, s shard) *discordgo.Session {
	session, _ := discordgo.New("Bot " + a.token) // it never fails
	session.StateEnabled = false
	session.ShouldReconnectOnError = false
	session.SyncEvents = true
	session.LogLevel = discordgo.LogError - 1          // its log bypasses ours, and can hold tokens
	session.Identify.Intents = discordgo.IntentsGuilds // for removals; no server is remembered
	session.ShardID, session.ShardCount = s.id, s.count
	// The client's only REST call asks for the address, which is already known.
	session.Client = &http.Client{Transport: roundTripper(func(*http.Request) (*http.Response, error) {
		answer, err := json.Marshal(gatewayInfo{URL: address})
		return &http.Response{StatusCode: http.StatusOK, Body: io.NopCloser(bytes.NewReader(answer))}, err
	})}
	return session
}

func (a *Adapter) ready(data []byte, s shard) {
	var ready struct {
		User        user `json:"user"`
		Application struct {
			ID string `json:"id"`
		} `json:"application"`
	}
	if json.Unmarshal(data, &ready) == nil {
		a.identity.learn(ready.Application.ID, ready.User.ID)
	}
	a.log.Info("connected to the gateway", "shard", s.id, "shards", s.count)
}

// dispatch answers an interaction without holding up the connection.
func (a *Adapter) dispatch(data []byte) {
	deadline := time.Now().Add(acknowledgeBy)
	if !a.tasks.Begin() {
		return
	}
	a.tasks.Finish(func() {
		in, err := parseInteraction(data)
		if err != nil {
			a.log.Warn("ignored an interaction", "error", err)
			return
		}
		// An acknowledgement sent in time may be confirmed late, and its reply is still owed.
		ctx, cancel := context.WithDeadline(context.Background(), deadline.Add(acknowledgeBy))
		defer cancel()
		answer := a.respond(in)
		err = a.webhook(in).acknowledge(ctx, answer.first)
		failure := detailsOf(err)
		if err != nil {
			a.log.Warn("could not acknowledge an interaction", "error", err)
		}
		switch {
		case !failure.refused():
			a.followUp(answer)
		case answer.then != nil && failure.code != codeAlreadyAcknowledged && failure.code != codeUnknownInteraction:
			refusal := notice.Text("Discord refused my reply. An admin can check AutoMod and my permissions in this channel.")
			_ = a.webhook(in).acknowledge(ctx, privately(refusal)) // the first failure is in the log
		}
	})
}

// A healthy client writes its handshakes and then a heartbeat now and then. More means that
// discordgo is answering every "invalid session" with a login, of which it keeps no count.
const (
	maxWritesPerSecond = 1
	maxWriteBurst      = 20
)

// watchedConn reports a socket that fails, is closed, falls silent or is written to too often.
type watchedConn struct {
	net.Conn
	silence time.Duration
	writes  *rate.Limiter
	end     context.CancelCauseFunc
}

func (c *watchedConn) Read(buffer []byte) (int, error) {
	_ = c.SetReadDeadline(time.Now().Add(c.silence)) // on a closed socket, the read fails too
	n, err := c.Conn.Read(buffer)
	if err != nil {
		c.end(err)
	}
	return n, err
}

func (c *watchedConn) Write(buffer []byte) (int, error) {
	if !c.writes.Allow() {
		c.end(errTooManyWrites)
		return 0, errTooManyWrites
	}
	return c.Conn.Write(buffer)
}

func (c *watchedConn) Close() error {
	c.end(errClosed)
	return c.Conn.Close()
}
