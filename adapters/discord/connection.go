package discord

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"runtime"
	"time"

	"github.com/bwmarrin/discordgo"
	"github.com/gorilla/websocket"
)

const (
	opDispatch       = 0
	opHeartbeat      = 1
	opIdentify       = 2
	opResume         = 6
	opReconnect      = 7
	opInvalidSession = 9
	opHello          = 10
	opHeartbeatAck   = 11

	// These bound the heartbeat interval that HELLO asks for, which is about 41 s.
	minHeartbeat = 100 * time.Millisecond
	maxHeartbeat = 2 * time.Minute
)

var (
	errNoHello        = errors.New("the gateway did not say HELLO in time")
	errNotReady       = errors.New("the gateway did not say READY in time")
	errNoHeartbeatAck = errors.New("the gateway did not answer a heartbeat")
	errReconnect      = errors.New("the gateway asked for a new connection")
	errInvalidSession = errors.New("the gateway called the session invalid")
)

// session outlasts a connection: resuming it replays the events after sequence. The zero value is no session.
type session struct {
	id, address string
	sequence    int64
	// attempts counts the connections tried, and resumes the RESUMEs sent, since it last worked.
	attempts, resumes int
}

// connection is one socket of a shard. It sends IDENTIFY or RESUME once at most.
type connection struct {
	adapter  *Adapter
	shard    *shard
	socket   *websocket.Conn
	interval time.Duration // between heartbeats; 0 before HELLO
	ready    bool
	// Each timer is nil while it does not apply.
	helloDue, identifyAt, readyDue, heartbeatAt, ackDue <-chan time.Time
}

// listen runs one connection, and returns whether it got ready and why it ended.
func (a *Adapter) listen(ctx context.Context, address string, s *shard) (ready bool, err error) {
	socket, err := dialGateway(ctx, address, a.timing.handshake)
	if err != nil {
		return false, err
	}
	// Closing without a code keeps the session resumable.
	defer socket.Close()
	c := connection{adapter: a, shard: s, socket: socket, helloDue: time.After(a.timing.handshake)}
	err = c.run(ctx)
	if c.ready {
		a.health.connected.Add(-1)
	}
	return c.ready, err
}

func (c *connection) run(ctx context.Context) (err error) {
	events, failed, done := make(chan discordgo.Event), make(chan error, 1), make(chan struct{})
	defer close(done)
	go func() { failed <- readEvents(c.socket, c.adapter.log, events, done) }()
	for err == nil {
		select {
		case event := <-events:
			err = c.handle(event)
		case err = <-failed:
		case <-c.identifyAt:
			c.identify()
		case <-c.heartbeatAt:
			c.heartbeatAt = time.After(c.interval)
			c.heartbeat()
		case <-c.helloDue:
			err = errNoHello
		case <-c.readyDue:
			err = errNotReady
		case <-c.ackDue:
			err = errNoHeartbeatAck
		case <-ctx.Done():
			// This code ends the session, so that the bot shows as offline at once.
			goodbye := websocket.FormatCloseMessage(websocket.CloseNormalClosure, "")
			_ = c.socket.WriteControl(websocket.CloseMessage, goodbye, time.Now().Add(time.Second))
			err = ctx.Err()
		}
	}
	return err
}

func (c *connection) handle(event discordgo.Event) error {
	switch event.Operation {
	case opDispatch:
		c.receive(event)
	case opHello:
		c.greet(event.RawData)
	case opHeartbeat:
		c.heartbeat()
	case opHeartbeatAck:
		c.ackDue = nil
	case opReconnect:
		return errReconnect
	case opInvalidSession:
		if resumable := string(event.RawData) == "true"; !resumable {
			c.shard.session = session{}
		}
		return errInvalidSession
	}
	return nil
}

// greet answers the first sound HELLO: it starts the heartbeats, and resumes or queues for a login.
func (c *connection) greet(data []byte) {
	var hello struct {
		Interval float64 `json:"heartbeat_interval"` // in milliseconds
	}
	if c.interval != 0 || json.Unmarshal(data, &hello) != nil || hello.Interval <= 0 {
		return
	}
	timing, session := c.adapter.timing, &c.shard.session
	c.interval = min(max(seconds(hello.Interval/1000), minHeartbeat), maxHeartbeat)
	c.helloDue, c.readyDue = nil, time.After(timing.ready)
	// Discord asks for a random first pause. A short one soon exposes a login that has hung.
	c.heartbeatAt = time.After(rand.N(min(c.interval, timing.handshake/2)))
	if session.id == "" {
		c.identifyAt = time.After(c.shard.login.Reserve().Delay())
		return
	}
	session.resumes++
	send(c, opResume, resumePayload{c.adapter.token, session.id, session.sequence})
}

type resumePayload struct {
	Token    string `json:"token"`
	Session  string `json:"session_id"`
	Sequence int64  `json:"seq"`
}

type identifyPayload struct {
	Token      string           `json:"token"`
	Intents    discordgo.Intent `json:"intents"`
	Shard      [2]int           `json:"shard"`
	Compress   bool             `json:"compress"`
	Properties struct {
		OS      string `json:"os"`
		Browser string `json:"browser"`
		Device  string `json:"device"`
	} `json:"properties"`
}

func (c *connection) identify() {
	// The guilds intent is for removals. No server is remembered.
	login := identifyPayload{Token: c.adapter.token, Intents: discordgo.IntentsGuilds, Compress: true}
	login.Shard = [2]int{c.shard.id, c.shard.count}
	login.Properties.OS, login.Properties.Browser, login.Properties.Device = runtime.GOOS, "werewolf", "werewolf"
	send(c, opIdentify, login)
}

func (c *connection) heartbeat() {
	if c.ackDue == nil {
		c.ackDue = time.After(min(cmp.Or(c.interval, maxHeartbeat), c.adapter.timing.handshake))
	}
	var sequence *int64 // null before the first event
	if c.shard.session.sequence > 0 {
		sequence = &c.shard.session.sequence
	}
	send(c, opHeartbeat, sequence)
}

// send drops its error. A broken socket fails the reader too, which may first find the close code,
// and a stuck one misses a heartbeat.
func send[T any](c *connection, op int, data T) {
	_ = c.socket.SetWriteDeadline(time.Now().Add(c.adapter.timing.handshake))
	_ = c.socket.WriteJSON(struct {
		Op   int `json:"op"`
		Data T   `json:"d"`
	}{op, data})
}

func (c *connection) receive(event discordgo.Event) {
	switch event.Type {
	case "READY":
		var ready struct {
			Session     string `json:"session_id"`
			Address     string `json:"resume_gateway_url"`
			User        user   `json:"user"`
			Application struct {
				ID string `json:"id"`
			} `json:"application"`
		}
		if json.Unmarshal(event.RawData, &ready) == nil {
			c.adapter.identity.learn(ready.Application.ID, ready.User.ID)
		}
		c.shard.session = session{id: ready.Session, address: ready.Address}
		c.markReady("connected to the gateway")
	case "RESUMED":
		c.markReady("resumed the gateway session")
	case "INTERACTION_CREATE":
		c.adapter.dispatch(event.RawData, !c.ready)
	case "GUILD_CREATE":
		c.adapter.handleGuild(event.RawData)
	case "GUILD_DELETE":
		c.adapter.handleRemoval(event.RawData)
	}
	c.shard.session.sequence = max(c.shard.session.sequence, event.Sequence)
}

func (c *connection) markReady(news string) {
	if !c.ready {
		c.adapter.health.connected.Add(1)
	}
	c.ready, c.readyDue = true, nil
	c.shard.session.attempts, c.shard.session.resumes = 0, 0
	c.adapter.log.Info(news, "shard", c.shard.id, "shards", c.shard.count)
}

// maxDelay is how late an interaction may come and still leave the game its time before Discord's deadline.
const maxDelay = time.Second

// dispatch answers an interaction without holding up the connection. A replayed one was sent while the bot was away.
func (a *Adapter) dispatch(data []byte, replayed bool) {
	// An acknowledgement sent in time may be confirmed late, and its reply is still owed.
	deadline := time.Now().Add(2 * acknowledgeBy)
	in, err := parseInteraction(data)
	if err != nil {
		a.log.Warn("ignored an interaction", "error", err)
		return
	}
	// A connection can also stall and recover, though not for longer than a heartbeat.
	created, _ := discordgo.SnowflakeTimestamp(in.ID)
	age, usual := time.Since(created), time.Duration(a.usualAge.Load())
	in.mayBeVoid = replayed || age-usual > maxDelay && age < maxHeartbeat
	hook := a.webhook(in)
	if !a.tasks.Begin() {
		hook.count(false)
		return
	}
	a.tasks.Finish(func() {
		ctx, cancel := context.WithDeadline(context.Background(), deadline)
		defer cancel()
		answer := a.respond(in)
		sent, err := hook.acknowledge(ctx, answer)
		if err == nil && !replayed && age < maxHeartbeat {
			if age-usual < acknowledgeBy { // or else Discord has taken an answer that was too late by the local clock
				age = min(age, usual+maxDelay/4)
			}
			a.usualAge.Store(int64(age))
		}
		hook.followUp(answer, sent, err)
	})
}
