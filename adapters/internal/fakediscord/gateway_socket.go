package fakediscord

import (
	"cmp"
	"encoding/json"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/gorilla/websocket"
)

// login is an IDENTIFY or a RESUME.
type login struct {
	Token      string
	Intents    int
	Shard      [2]int
	Properties struct{ OS string }
	Session    string `json:"session_id"`
	Seq        int
}

func (s *Server) serveGateway(w http.ResponseWriter, r *http.Request) {
	s.sockets.Add(1)
	defer s.sockets.Done()
	k, done := &socket{atResumeHost: r.URL.Query().Has("resume")}, make(chan struct{})
	defer close(done)
	if k.atResumeHost && locked(s, func() bool { return s.gateway.options.ResumeHostDown }) {
		w.WriteHeader(http.StatusBadGateway)
		return
	}
	var err error
	if k.conn, err = new(websocket.Upgrader).Upgrade(w, r, nil); err != nil {
		return
	}
	s.sockets.Go(func() {
		select {
		case <-s.closed:
		case <-done:
		}
		k.conn.Close()
	})
	s.greet(k)
	for {
		var frame struct {
			Op int
			D  json.RawMessage
		}
		if err := k.conn.ReadJSON(&frame); err != nil {
			s.forget(k, websocket.IsCloseError(err, websocket.CloseNormalClosure, websocket.CloseGoingAway))
			return
		}
		s.answerFrame(k, frame.Op, frame.D)
	}
}

func (s *Server) greet(k *socket) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if g := &s.gateway; len(g.faults) > 0 && g.faults[0] == NoHello {
		g.faults = g.faults[1:]
		k.say(reconnectFrame)
		return
	}
	k.say(fmt.Sprintf(`{"op":10,"d":{"heartbeat_interval":%d}}`, cmp.Or(s.gateway.options.Heartbeat.Milliseconds(), 41250)))
}

func (s *Server) forget(k *socket, endsSession bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for id, n := range s.gateway.sessions {
		if n.socket == k {
			n.socket = nil
			if endsSession {
				delete(s.gateway.sessions, id)
			}
		}
	}
}

func (s *Server) answerFrame(k *socket, op int, data []byte) {
	s.mu.Lock()
	defer s.mu.Unlock()
	var l login
	switch {
	case op == opHeartbeat:
		s.gateway.heartbeats++
		k.say(`{"op":11}`)
	case k.used || json.Unmarshal(data, &l) != nil || op != opIdentify && op != opResume:
		s.violation("unexpected gateway frame %d", op)
	case op == opIdentify:
		k.used = true
		s.identify(k, l)
	default:
		k.used = true
		s.resume(k, l)
	}
}

func (s *Server) identify(k *socket, l login) {
	g := &s.gateway
	g.logins++
	g.loginsLeft--
	switch gap := time.Since(g.lastLogin); {
	case g.loginsLeft <= 0:
		s.violation("the day's logins are spent, so the token is reset")
	case gap < g.options.LoginGap:
		s.violation("two logins came %v apart", gap)
	case k.atResumeHost || l.Properties.OS == "":
		s.violation("a login went to resume_gateway_url, or lacks its properties")
	}
	g.lastLogin = time.Now()
	switch {
	case l.Token != Token:
		k.close(4004)
	case l.Intents&privilegedIntents != 0:
		k.close(4014)
	case max(l.Shard[1], 1) != s.options.Shards:
		k.close(4011)
	case !s.mishandle(k, l.Shard[0]):
		n := &session{id: "session-" + strconv.Itoa(g.logins), intents: l.Intents, socket: k}
		g.sessions[l.Shard[0]] = n
		n.dispatch("READY", fmt.Appendf(nil, `{"session_id":%q,"resume_gateway_url":"ws%s/socket?resume",`+
			`"user":{"id":%q},"application":{"id":%q},"guilds":[]}`,
			n.id, strings.TrimPrefix(s.URL, "http"), BotID, ApplicationID))
	}
}

func (s *Server) resume(k *socket, l login) {
	s.gateway.resumes++
	if !k.atResumeHost && !s.gateway.options.ResumeHostDown && s.gateway.resumes == 1 {
		s.violation("the first RESUME did not go to resume_gateway_url")
	}
	for shard, n := range s.gateway.sessions {
		if n.id != l.Session || l.Token != Token {
			continue
		}
		if l.Seq < 1 || l.Seq > len(n.events) {
			k.close(4007)
		} else if !s.mishandle(k, shard) {
			n.socket = k
			for _, frame := range n.events[l.Seq:] {
				if frame != nil {
					k.send(websocket.TextMessage, frame)
				}
			}
			n.dispatch("RESUMED", []byte("{}"))
		}
		return
	}
	k.say(`{"op":9,"d":false}`)
}

// mishandle acts out the next fault, and reports whether there was one.
func (s *Server) mishandle(k *socket, shard int) bool {
	if len(s.gateway.faults) == 0 {
		return false
	}
	fault := s.gateway.faults[0]
	s.gateway.faults = s.gateway.faults[1:]
	switch fault {
	case Stall:
	case Reconnect, NoHello:
		k.say(reconnectFrame)
	case HeartbeatAck:
		k.say(`{"op":11}`)
	case Invalid:
		delete(s.gateway.sessions, shard)
		k.say(`{"op":9,"d":false}`)
	case InvalidResumable:
		k.say(`{"op":9,"d":true}`)
	default:
		k.close(int(fault))
	}
	return true
}
