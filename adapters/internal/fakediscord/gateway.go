package fakediscord

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/gorilla/websocket"
)

const (
	opHeartbeat  = 1
	opIdentify   = 2
	guildsIntent = 1
	// privilegedIntents are members, presences and message content.
	privilegedIntents = 1<<1 | 1<<8 | 1<<15
)

// LoginFault is a way to mishandle a login to the gateway. Values from 4000 close with that code.
type LoginFault int

// The faults that stand in for READY.
const (
	Stall        LoginFault = iota + 1 // nothing comes
	Reconnect                          // opcode 7, on which discordgo deadlocks
	HeartbeatAck                       // opcode 11, likewise
	Invalid                            // opcode 9
)

type gatewayState struct {
	shards     map[int]*socket
	logins     int
	loginsLeft int
	faults     []LoginFault
}

type socket struct {
	mu       sync.Mutex
	conn     *websocket.Conn
	sequence int
	intents  int // set before the socket is shared
}

func (k *socket) send(frame string) error {
	k.mu.Lock()
	defer k.mu.Unlock()
	return k.conn.WriteMessage(websocket.TextMessage, []byte(frame))
}

func (k *socket) dispatch(name string, data []byte) error {
	k.mu.Lock()
	defer k.mu.Unlock()
	k.sequence++
	return k.conn.WriteMessage(websocket.TextMessage, fmt.Appendf(nil, `{"op":0,"s":%d,"t":%q,"d":%s}`, k.sequence, name, data))
}

// AwaitGateway waits until the commands are registered and every shard is connected.
func (s *Server) AwaitGateway() {
	s.t.Helper()
	s.AwaitCommands()
	s.Await("the gateway to connect", func() bool {
		return locked(s, func() bool { return len(s.gateway.shards) == s.options.Shards })
	})
}

// Logins counts the times that the bot has identified.
func (s *Server) Logins() int { return locked(s, func() int { return s.gateway.logins }) }

// SetLoginsLeft sets what remains of the day's 1,000 logins.
func (s *Server) SetLoginsLeft(count int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.gateway.loginsLeft = count
}

// FailLogins mishandles the next logins, one for each fault.
func (s *Server) FailLogins(faults ...LoginFault) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.gateway.faults = append(s.gateway.faults, faults...)
}

// DropGateway cuts every gateway connection without a word.
func (s *Server) DropGateway() {
	for _, k := range s.detachShards() {
		k.conn.Close()
	}
}

// AskToReconnect sends opcode 7 on every connection, as Discord does every few hours.
func (s *Server) AskToReconnect() {
	for _, k := range s.detachShards() {
		_ = k.send(`{"op":7,"d":null}`) // a dead socket needs no asking
	}
}

// Reshard changes how many connections the bot must hold, and cuts those that it has.
func (s *Server) Reshard(count int) {
	s.mu.Lock()
	s.options.Shards = count
	s.mu.Unlock()
	s.DropGateway()
}

func (s *Server) detachShards() map[int]*socket {
	s.mu.Lock()
	defer s.mu.Unlock()
	shards := s.gateway.shards
	s.gateway.shards = map[int]*socket{}
	return shards
}

func (s *Server) gatewayPlan(request) reply {
	return literal(`{"url":"ws%s/socket","shards":%d,"session_start_limit":{"total":1000,"remaining":%d,"reset_after":3600000,"max_concurrency":1}}`,
		strings.TrimPrefix(s.URL, "http"), s.options.Shards, s.gateway.loginsLeft)
}

// SendGuildEvent sends an event such as GUILD_DELETE, if the bot has asked for the guilds intent.
func (s *Server) SendGuildEvent(guild, name, body string) {
	s.t.Helper()
	if k := s.shardOf(guild); k == nil {
		s.t.Error("fakediscord: the bot is not connected to the gateway")
	} else if k.intents&guildsIntent != 0 {
		if err := k.dispatch(name, []byte(body)); err != nil {
			s.t.Errorf("fakediscord: %v", err)
		}
	}
}

func (s *Server) shardOf(guild string) *socket {
	id, _ := strconv.Atoi(guild) // direct messages go to shard 0
	return locked(s, func() *socket { return s.gateway.shards[id>>22%s.options.Shards] })
}

func (s *Server) deliverByGateway(guild string, body []byte) error {
	k := s.shardOf(guild)
	if k == nil {
		return errors.New("the bot is not connected to the gateway")
	}
	return k.dispatch("INTERACTION_CREATE", body)
}

type identify struct {
	Token   string
	Intents int
	Shard   [2]int
}

func (s *Server) serveGateway(w http.ResponseWriter, r *http.Request) {
	s.sockets.Add(1)
	defer s.sockets.Done()
	conn, err := new(websocket.Upgrader).Upgrade(w, r, nil)
	if err != nil {
		return
	}
	k, done := &socket{conn: conn}, make(chan struct{})
	defer close(done)
	defer s.forget(k)
	s.sockets.Go(func() {
		select {
		case <-s.closed:
		case <-done:
		}
		conn.Close()
	})
	for err = k.send(`{"op":10,"d":{"heartbeat_interval":41250}}`); err == nil; {
		var frame struct {
			Op int
			D  json.RawMessage
		}
		var login identify
		switch err = conn.ReadJSON(&frame); {
		case err != nil:
		case frame.Op == opHeartbeat:
			err = k.send(`{"op":11}`)
		case frame.Op == opIdentify && json.Unmarshal(frame.D, &login) == nil:
			err = s.login(k, login)
		default:
			s.violation("unexpected gateway frame %d %s", frame.Op, frame.D)
		}
	}
}

func (s *Server) forget(k *socket) {
	s.mu.Lock()
	defer s.mu.Unlock()
	maps.DeleteFunc(s.gateway.shards, func(_ int, held *socket) bool { return held == k })
}

func (s *Server) login(k *socket, login identify) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.gateway.logins++
	s.gateway.loginsLeft--
	if s.gateway.loginsLeft <= 0 {
		s.violation("the day's logins are spent, so the token is reset")
	}
	var fault LoginFault
	switch {
	case strings.TrimPrefix(login.Token, "Bot ") != Token:
		fault = 4004
	case login.Intents&privilegedIntents != 0:
		fault = 4014
	case max(login.Shard[1], 1) != s.options.Shards:
		fault = 4011
	case len(s.gateway.faults) > 0:
		fault, s.gateway.faults = s.gateway.faults[0], s.gateway.faults[1:]
	}
	switch fault {
	case 0:
		k.intents = login.Intents
		s.gateway.shards[login.Shard[0]] = k
		return k.dispatch("READY", fmt.Appendf(nil, `{"session_id":"session","user":{"id":%q},"application":{"id":%q},"guilds":[]}`, BotID, ApplicationID))
	case Stall:
		return nil
	case Reconnect:
		return k.send(`{"op":7,"d":null}`)
	case HeartbeatAck:
		return k.send(`{"op":11}`)
	case Invalid:
		return k.send(`{"op":9,"d":false}`)
	default:
		return k.conn.WriteControl(websocket.CloseMessage, websocket.FormatCloseMessage(int(fault), ""), time.Now().Add(awaitTimeout))
	}
}
