package fakediscord

import (
	"bytes"
	"compress/zlib"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/gorilla/websocket"
)

const (
	opHeartbeat  = 1
	opIdentify   = 2
	opResume     = 6
	guildsIntent = 1
	// privilegedIntents are members, presences and message content.
	privilegedIntents = 1<<1 | 1<<8 | 1<<15

	reconnectFrame = `{"op":7,"d":null}`
)

// LoginFault is a way to mishandle an IDENTIFY or a RESUME. Values from 4000 close with that code.
type LoginFault int

// The faults that stand in for READY or RESUMED.
const (
	Stall            LoginFault = iota + 1 // nothing comes, but heartbeats are answered
	Reconnect                              // opcode 7
	HeartbeatAck                           // opcode 11
	Invalid                                // opcode 9, and the session is over
	InvalidResumable                       // opcode 9, and the session may be resumed
	NoHello                                // opcode 7 comes even earlier, in place of HELLO
)

// gatewayState, with its sessions and sockets, is guarded by the server's lock.
type gatewayState struct {
	sessions                    map[int]*session // by shard
	logins, resumes, heartbeats int
	loginsLeft                  int
	lastLogin                   time.Time
	faults                      []LoginFault
	options                     GatewayOptions
}

// GatewayOptions change how the gateway treats new connections. The zero value is usable.
type GatewayOptions struct {
	// Heartbeat is the interval that HELLO asks for.
	Heartbeat time.Duration
	// LoginGap fails the test if two IDENTIFYs come closer together.
	LoginGap time.Duration
	// ResumeHostDown refuses every connection to resume_gateway_url.
	ResumeHostDown bool
}

// session keeps its events, also while it has no socket, to replay them on RESUME.
type session struct {
	id      string
	intents int
	events  [][]byte // by sequence number, from 1
	socket  *socket
}

type socket struct {
	conn                       *websocket.Conn
	atResumeHost, used, silent bool
}

// send drops its error, since a broken socket also fails its reader.
func (k *socket) send(kind int, frame []byte) {
	if k != nil && !k.silent {
		_ = k.conn.SetWriteDeadline(time.Now().Add(awaitTimeout))
		_ = k.conn.WriteMessage(kind, frame)
	}
}

func (k *socket) say(frame string) { k.send(websocket.TextMessage, []byte(frame)) }

func (k *socket) close(code int) {
	k.send(websocket.CloseMessage, websocket.FormatCloseMessage(code, ""))
}

func (n *session) dispatch(name string, data []byte) {
	frame := fmt.Appendf(nil, `{"op":0,"s":%d,"t":%q,"d":%s}`, len(n.events)+1, name, data)
	n.socket.send(websocket.TextMessage, frame)
	if name == "GUILD_CREATE" {
		frame = nil // keeping it would count against the bot in a benchmark of memory
	}
	n.events = append(n.events, frame)
}

// Compress deflates a frame, as Discord does a large one.
func Compress(frame []byte) []byte {
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	_, _ = w.Write(frame) // a buffer takes everything
	w.Close()
	return packed.Bytes()
}

// AwaitGateway waits until the commands are registered and every shard is connected.
func (s *Server) AwaitGateway() {
	s.t.Helper()
	s.AwaitCommands()
	s.Await("the gateway to connect", func() bool {
		s.mu.Lock()
		defer s.mu.Unlock()
		for id := range s.options.Shards {
			if n := s.gateway.sessions[id]; n == nil || n.socket == nil {
				return false
			}
		}
		return true
	})
}

// SetGateway applies to the connections that follow.
func (s *Server) SetGateway(options GatewayOptions) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.gateway.options = options
}

// Resumes counts the times that the bot has asked to resume.
func (s *Server) Resumes() int { return locked(s, func() int { return s.gateway.resumes }) }

// Heartbeats counts those that the bot has sent.
func (s *Server) Heartbeats() int { return locked(s, func() int { return s.gateway.heartbeats }) }

// Logins counts the times that the bot has identified.
func (s *Server) Logins() int { return locked(s, func() int { return s.gateway.logins }) }

// SetLoginsLeft sets what remains of the day's 1,000 logins.
func (s *Server) SetLoginsLeft(count int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.gateway.loginsLeft = count
}

// FailLogins mishandles the next logins and resumes, one for each fault.
func (s *Server) FailLogins(faults ...LoginFault) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.gateway.faults = append(s.gateway.faults, faults...)
}

// DropGateway cuts every gateway connection without a word. The sessions can be resumed.
func (s *Server) DropGateway() { s.detachSockets(func(k *socket) { k.conn.Close() }) }

// AskToReconnect sends opcode 7 on every connection, as Discord does every few hours.
func (s *Server) AskToReconnect() { s.detachSockets(func(k *socket) { k.say(reconnectFrame) }) }

// CloseGateway closes every connection with a code.
func (s *Server) CloseGateway(code int) { s.detachSockets(func(k *socket) { k.close(code) }) }

// SilenceGateway leaves every connection open, but sends nothing more on it.
func (s *Server) SilenceGateway() { s.detachSockets(func(k *socket) { k.silent = true }) }

func (s *Server) detachSockets(how func(*socket)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, n := range s.gateway.sessions {
		if n.socket != nil {
			how(n.socket)
			n.socket = nil
		}
	}
}

// EndSessions cuts every gateway connection, and forgets the sessions.
func (s *Server) EndSessions() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, n := range s.gateway.sessions {
		if n.socket != nil {
			n.socket.conn.Close()
		}
	}
	clear(s.gateway.sessions)
}

// Reshard changes how many connections the bot must hold, and ends the sessions that it has.
func (s *Server) Reshard(count int) {
	s.mu.Lock()
	s.options.Shards = count
	s.mu.Unlock()
	s.EndSessions()
}

// SendFrame sends any bytes on every connection. A binary frame stands for a compressed one.
func (s *Server) SendFrame(kind int, frame []byte) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, n := range s.gateway.sessions {
		n.socket.send(kind, frame)
	}
}

func (s *Server) gatewayPlan(request) reply {
	return literal(`{"url":"ws%s/socket","shards":%d,`+
		`"session_start_limit":{"total":1000,"remaining":%d,"reset_after":3600000,"max_concurrency":1}}`,
		strings.TrimPrefix(s.URL, "http"), s.options.Shards, s.gateway.loginsLeft)
}

// SendGuildEvent sends an event such as GUILD_DELETE, if the bot has asked for the guilds intent.
func (s *Server) SendGuildEvent(guild, name, body string) {
	s.t.Helper()
	if err := s.dispatch(guild, guildsIntent, name, []byte(body)); err != nil {
		s.t.Errorf("fakediscord: %v", err)
	}
}

func (s *Server) deliverByGateway(guild string, body []byte) error {
	return s.dispatch(guild, 0, "INTERACTION_CREATE", body)
}

func (s *Server) dispatch(guild string, intents int, name string, body []byte) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	id, _ := strconv.Atoi(guild) // direct messages go to shard 0
	n := s.gateway.sessions[id>>22%s.options.Shards]
	if n == nil {
		return errors.New("the bot is not connected to the gateway")
	}
	if n.intents&intents == intents {
		n.dispatch(name, body)
	}
	return nil
}
