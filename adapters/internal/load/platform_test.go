package load

import (
	"cmp"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/gorilla/websocket"
)

const discordCallsPerSecond = 50

// standIn answers the adapters' calls to Discord and Slack. The fakes keep every message, which would
// swamp the heap that is being measured; this only counts.
type standIn struct {
	url string
	// callbacks gets one value for each interaction that is answered by the callback route.
	callbacks chan struct{}
	gateway   chan *gatewaySocket
	// replyPictures counts the pictures added to replies.
	replyPictures atomic.Int64

	mu       sync.Mutex
	admitted []time.Time // the last second's calls
	tally    tally
	posted   map[string]bool // by channel
}

// tally is what became of the posts to Discord.
type tally struct {
	posts, pictures, doubled, tooMany int
}

func newStandIn(b *testing.B) *standIn {
	s := &standIn{callbacks: make(chan struct{}, gatewayWindow), gateway: make(chan *gatewaySocket, 1), posted: map[string]bool{}}
	mux := http.NewServeMux()
	mux.HandleFunc("POST /api/{version}/channels/{channel}/messages", s.limited(s.notePost))
	mux.HandleFunc("PATCH /api/{version}/channels/{channel}/messages/{message}", s.limited(func(*http.Request) {}))
	mux.HandleFunc("POST /api/{version}/interactions/{id}/{token}/callback", s.answer(func(*http.Request) { s.callbacks <- struct{}{} }))
	mux.HandleFunc("PATCH /api/{version}/webhooks/", s.answer(s.notePicture))
	mux.HandleFunc("POST /upload", s.answer(s.notePicture))
	mux.HandleFunc("GET /api/{version}/applications/@me", func(w http.ResponseWriter, _ *http.Request) {
		_, _ = io.WriteString(w, `{"bot":{"id":"1"}}`)
	})
	mux.HandleFunc("GET /socket/", s.acceptLogin)
	mux.HandleFunc("/", s.answer(func(*http.Request) {}))
	server := httptest.NewUnstartedServer(mux)
	s.url = "http://" + server.Listener.Addr().String()
	server.Start()
	b.Cleanup(server.Close)
	return s
}

// answer gives one body, with every field that any call looks for. A post has the id of its channel, so no two share one.
func (s *standIn) answer(note func(*http.Request)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		_, _ = io.Copy(io.Discard, r.Body)
		note(r)
		w.Header().Set("Content-Type", "application/json")
		_, _ = fmt.Fprintf(w, `{"ok":true,"id":%[2]q,"ts":"1","url":"ws://%[1]s/socket","shards":1,`+
			`"upload_url":"http://%[1]s/upload","file_id":"F1","files":[{"id":"F1"}]}`, r.Host, cmp.Or(r.PathValue("channel"), "1"))
	}
}

// limited refuses a call that would be the 51st within any one second.
func (s *standIn) limited(note func(*http.Request)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if s.admit() {
			s.answer(note)(w, r)
		} else {
			http.Error(w, `{"retry_after":1,"global":true}`, http.StatusTooManyRequests)
		}
	}
}

func (s *standIn) admit() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	for len(s.admitted) > 0 && time.Since(s.admitted[0]) >= time.Second {
		s.admitted = s.admitted[1:]
	}
	if len(s.admitted) == discordCallsPerSecond {
		s.tally.tooMany++
		return false
	}
	s.admitted = append(s.admitted, time.Now())
	return true
}

func (s *standIn) notePost(r *http.Request) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.tally.posts++
	if hasPicture(r) {
		s.tally.pictures++
	}
	if s.posted[r.PathValue("channel")] {
		s.tally.doubled++
	}
	s.posted[r.PathValue("channel")] = true
}

func (s *standIn) notePicture(r *http.Request) {
	if hasPicture(r) {
		s.replyPictures.Add(1)
	}
}

func hasPicture(r *http.Request) bool {
	return strings.HasPrefix(r.Header.Get("Content-Type"), "multipart/")
}

func (s *standIn) count() tally {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.tally
}

// acceptLogin takes a login to the gateway, hands the connection over, and answers its heartbeats.
func (s *standIn) acceptLogin(w http.ResponseWriter, r *http.Request) {
	conn := must(new(websocket.Upgrader).Upgrade(w, r, nil))
	check(conn.WriteMessage(websocket.TextMessage, []byte(`{"op":10,"d":{"heartbeat_interval":41250}}`)))
	_, _, err := conn.ReadMessage()
	check(err)
	check(conn.WriteMessage(websocket.TextMessage, []byte(`{"op":0,"s":1,"t":"READY","d":{"user":{"id":"1"},"application":{"id":"1"}}}`)))
	socket := &gatewaySocket{conn: conn}
	s.gateway <- socket
	for {
		// After its login, the bot sends only heartbeats.
		if _, _, err := conn.ReadMessage(); err != nil || socket.send([]byte(`{"op":11}`)) != nil {
			return
		}
	}
}

// gatewaySocket lets events and the answers to heartbeats share a connection.
type gatewaySocket struct {
	mu   sync.Mutex
	conn *websocket.Conn
}

func (g *gatewaySocket) send(frame []byte) error {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.conn.WriteMessage(websocket.TextMessage, frame)
}
