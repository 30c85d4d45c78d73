package fakeslack

import (
	"encoding/json"
	"errors"
	"net/http"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/gorilla/websocket"
)

const (
	pingEvery  = 50 * time.Millisecond
	maxAck     = 20 * 1024
	maxSockets = 10
)

// Greeting is the name under which Inject takes a Delay for a new socket's hello.
const Greeting = "hello"

type socket struct {
	conn   *websocket.Conn
	ended  chan struct{}
	silent atomic.Bool

	mu      sync.Mutex
	waiting map[string]chan []byte
}

func (s *Server) openConnection(call) object {
	return object{"url": "ws" + strings.TrimPrefix(s.http.URL, "http") + "/socket?ticket=" + s.nextID("secret")}
}

func (s *Server) serveSocket(w http.ResponseWriter, r *http.Request) {
	upgrader := websocket.Upgrader{CheckOrigin: func(*http.Request) bool { return true }}
	conn, err := upgrader.Upgrade(w, r, nil)
	if err != nil {
		return
	}
	defer conn.Close()
	c := &socket{conn: conn, ended: make(chan struct{}), waiting: map[string]chan []byte{}}
	go s.readAcks(c)
	greeting := time.After(s.nextFault(Greeting).Delay)
	ping := time.NewTicker(pingEvery)
	defer ping.Stop()
	defer func() {
		defer s.lock()()
		s.sockets = slices.DeleteFunc(s.sockets, func(other *socket) bool { return other == c })
	}()
	// A failed write also fails the reader, which ends the loop.
	for {
		select {
		case <-greeting:
			s.greet(c)
		case <-ping.C:
			if !c.silent.Load() {
				_ = conn.WriteControl(websocket.PingMessage, nil, time.Now().Add(time.Second))
			}
		case <-c.ended:
			return
		case <-s.closed:
			return
		}
	}
}

// greet holds the lock, so that a socket which the app has seen greeted is one that a test can drop.
func (s *Server) greet(c *socket) {
	defer s.lock()()
	_ = c.write(object{"type": "hello", "num_connections": 1})
	s.dialled++
	s.sockets = append(s.sockets, c)
	if len(s.sockets) > maxSockets {
		s.violation("more than %d sockets are open", maxSockets)
	}
}

func (c *socket) write(frame object) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.conn.WriteJSON(frame)
}

func (s *Server) readAcks(c *socket) {
	defer close(c.ended)
	for {
		_, frame, err := c.conn.ReadMessage()
		if err != nil {
			return
		}
		var ack struct {
			EnvelopeID string `json:"envelope_id"`
			Payload    json.RawMessage
		}
		err = json.Unmarshal(frame, &ack)
		c.mu.Lock()
		waiter := c.waiting[ack.EnvelopeID]
		delete(c.waiting, ack.EnvelopeID)
		c.mu.Unlock()
		if err != nil || waiter == nil || len(frame) >= maxAck {
			s.violation("an acknowledgement is unreadable, repeated or 20 KB or more: %.200s", frame)
			continue
		}
		waiter <- ack.Payload
	}
}

// deliverOverSocket uses the newest connection, and waits for one if there is none.
func (s *Server) deliverOverSocket(kind string, body object) ([]byte, error) {
	var c *socket
	var id string
	if !eventually(func() bool {
		defer s.lock()()
		if len(s.sockets) > 0 {
			c, id = s.sockets[len(s.sockets)-1], s.nextID("envelope")
		}
		return c != nil
	}) {
		return nil, errors.New("the app has no Socket Mode connection")
	}
	ack := make(chan []byte, 1)
	c.mu.Lock()
	c.waiting[id] = ack
	c.mu.Unlock()
	if err := c.write(object{"type": kind, "envelope_id": id, "payload": body, "accepts_response_payload": kind != eventsAPI}); err != nil {
		return nil, err
	}
	select {
	case payload := <-ack:
		return payload, nil
	case <-time.After(ackDeadline):
		return nil, errLate
	case <-c.ended:
		if len(ack) > 0 {
			return <-ack, nil
		}
		return nil, errors.New("the socket closed before the acknowledgement")
	}
}

// Connections counts the sockets greeted so far.
func (s *Server) Connections() int {
	defer s.lock()()
	return s.dialled
}

// detachSockets takes the open sockets out of service, each in the way given.
func (s *Server) detachSockets(how func(*socket)) {
	defer s.lock()()
	for _, c := range s.sockets {
		how(c)
	}
	s.sockets = nil
}

// DropSockets cuts the open sockets without warning.
func (s *Server) DropSockets() { s.detachSockets(func(c *socket) { c.conn.Close() }) }

// SilenceSockets leaves the open sockets open, but sends nothing more on them, not even pings.
func (s *Server) SilenceSockets() { s.detachSockets(func(c *socket) { c.silent.Store(true) }) }

// RefreshSockets asks the app to reconnect, as Slack does every few hours.
func (s *Server) RefreshSockets() {
	s.detachSockets(func(c *socket) { _ = c.write(object{"type": "disconnect", "reason": "refresh_requested"}) })
}

// WarnSockets tells the app that its sockets will soon close. They stay in use until there is
// a newer one, or the app closes them.
func (s *Server) WarnSockets() {
	defer s.lock()()
	for _, c := range s.sockets {
		_ = c.write(object{"type": "disconnect", "reason": "warning"})
	}
}

// OpenSockets counts the sockets in service.
func (s *Server) OpenSockets() int {
	defer s.lock()()
	return len(s.sockets)
}
