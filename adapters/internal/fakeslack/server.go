// Package fakeslack is a loopback Slack for tests: the Web API, uploads, response URLs, Socket Mode
// and signed requests. It fails the test when an app breaks one of Slack's limits or lets text go live.
//
// Point the app at URL with BotToken, and AppToken or SigningSecret; for HTTP, also call DeliverTo.
// A channel comes into being when first used: public, with the bot in it.
package fakeslack

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"sync"
	"testing"
	"time"
)

// The app's credentials. BotToken works in every workspace; TokenFor gives one that does not.
const (
	BotToken      = "xoxb-fake-bot-token"
	AppToken      = "xapp-fake-app-token"
	SigningSecret = "fake-signing-secret"
)

// TokenFor returns the bot token of one workspace's installation.
func TokenFor(team string) string { return BotToken + "-" + team }

// Options changes a server's defaults.
type Options struct {
	// Now stamps messages, for an app whose clock is simulated. Deadlines follow the real clock.
	Now func() time.Time
	// RateLimits answers 429 beyond one post a second in a channel, or a method's calls for a minute.
	RateLimits bool
	// HistoryEvery, if set, allows one call for history in that time, of 15 messages,
	// as for a distributed app outside the Marketplace.
	HistoryEvery time.Duration
	// Processing is how long an uploaded file cannot be cited.
	Processing time.Duration
}

// Channel is a channel's state. The zero value is an open public channel that the bot has joined.
type Channel struct {
	Private, BotAbsent, Archived, Deleted bool
	Restricted                            bool // only admins may post
	Announcements                         bool // only admins and the bot may post, but anyone may reply in a thread
	ThreadsLocked                         bool
	NoFiles                               bool   // shared with an organisation that forbids files
	Posters                               string // the code for who may post or reply besides the bot, such as "regular"
}

type channel struct {
	Channel
	team     string
	messages []Message
	members  []string // those who have acted in it
}

// Server is a Slack. It closes with the test, and its methods may be called concurrently.
type Server struct {
	// URL is the Web API's address, with its trailing slash.
	URL string

	t       testing.TB
	options Options
	http    *httptest.Server
	closed  chan struct{}

	mu            sync.Mutex
	serial        int
	channels      map[string]*channel
	people        map[string]Person
	files         map[string]*file
	exchanges     map[string]*exchange
	views         map[string]Message // by id; a Home tab by its owner's
	groups        map[string]string  // ids by handle
	revoked       map[string]bool
	consents      map[string]consent   // by code
	issued        map[string]Workspace // by token
	withheld      map[string]bool
	faults        map[string][]Fault
	calls         map[string]int
	recent        map[string][]time.Time
	appURL        string
	sockets       []*socket
	dialled       int
	addressBarred bool
}

// New starts a server.
func New(t testing.TB, options Options) *Server {
	if options.Now == nil {
		options.Now = time.Now
	}
	s := &Server{
		t: t, options: options, closed: make(chan struct{}),
		channels: map[string]*channel{}, people: map[string]Person{}, files: map[string]*file{},
		exchanges: map[string]*exchange{}, revoked: map[string]bool{}, withheld: map[string]bool{},
		views: map[string]Message{}, groups: map[string]string{},
		consents: map[string]consent{}, issued: map[string]Workspace{},
		faults: map[string][]Fault{}, calls: map[string]int{}, recent: map[string][]time.Time{},
	}
	mux := http.NewServeMux()
	mux.HandleFunc("/api/{method}", func(w http.ResponseWriter, r *http.Request) {
		s.withFault(r.PathValue("method"), s.serveAPI)(w, r)
	})
	mux.HandleFunc("POST /api/oauth.v2.access", s.withFault("oauth.v2.access", s.serveAccess))
	mux.HandleFunc("POST /upload/{file}", s.withFault(Upload, s.serveUpload))
	mux.HandleFunc("POST /respond/{exchange}", s.withFault(ResponseURL, s.serveResponse))
	mux.HandleFunc("GET /socket", s.serveSocket)
	mux.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		s.violation("no such address: %s %s", r.Method, r.URL.Path)
		http.NotFound(w, r)
	})
	s.http = httptest.NewServer(mux)
	s.URL = s.http.URL + "/api/"
	t.Cleanup(func() {
		close(s.closed)
		s.DropSockets()
		s.http.Close()
	})
	return s
}

func (s *Server) violation(format string, args ...any) {
	s.t.Errorf("fakeslack: "+format, args...)
}

func (s *Server) lock() (unlock func()) {
	s.mu.Lock()
	return s.mu.Unlock
}

func (s *Server) nextID(prefix string) string {
	s.serial++
	return fmt.Sprintf("%s%06d", prefix, s.serial)
}

func (s *Server) channel(id string) *channel {
	if s.channels[id] == nil {
		s.channels[id] = &channel{}
	}
	return s.channels[id]
}

// SetChannel changes a channel's state, and keeps its messages.
func (s *Server) SetChannel(id string, state Channel) {
	defer s.lock()()
	s.channel(id).Channel = state
}

// Revoke makes a token invalid from now on.
func (s *Server) Revoke(token string) {
	defer s.lock()()
	s.revoked[token] = true
}

// BarAddress makes the app's IP address one that it may not call from, or allows it again.
func (s *Server) BarAddress(barred bool) {
	defer s.lock()()
	s.addressBarred = barred
}

// Withhold takes scopes away from the app, which starts with all of them.
func (s *Server) Withhold(scopes ...string) {
	defer s.lock()()
	for _, scope := range scopes {
		s.withheld[scope] = true
	}
}

// Calls counts the calls so far to a Web API method, Upload or ResponseURL.
func (s *Server) Calls(method string) int {
	defer s.lock()()
	return s.calls[method]
}

// Messages returns what everyone sees in a channel, oldest first.
func (s *Server) Messages(channel string) []Message {
	return s.SeenBy(Person{Channel: channel})
}

// SeenBy returns what a person sees in their channel, private messages included and threads left out, oldest first.
func (s *Server) SeenBy(who Person) []Message {
	defer s.lock()()
	return slices.DeleteFunc(slices.Clone(s.channel(who.Channel).messages), func(m Message) bool {
		return m.Private && m.viewer != who.ID || m.Thread != ""
	})
}

// Replies returns what everyone sees in the thread under a message, oldest first.
func (s *Server) Replies(channel, message string) []Message {
	defer s.lock()()
	return slices.DeleteFunc(slices.Clone(s.channel(channel).messages), func(m Message) bool { return m.Private || m.Thread != message })
}

// DirectChannel returns the channel that a user shares with the app.
func DirectChannel(user string) string { return "D" + user }

// AddGroup makes a user group.
func (s *Server) AddGroup(handle, id string) {
	defer s.lock()()
	s.groups[handle] = id
}

// Chatter adds messages from people to a channel, which lengthen its history.
func (s *Server) Chatter(channel string, count int) {
	defer s.lock()()
	for range count {
		s.add(channel, Message{Text: "Good morning!"})
	}
}

// AwaitMessages waits until a channel has at least count public messages, and returns them.
func (s *Server) AwaitMessages(channel string, count int) []Message {
	s.t.Helper()
	s.Await(fmt.Sprintf("%d messages in %s", count, channel), func() bool { return len(s.Messages(channel)) >= count })
	return s.Messages(channel)
}

// Await waits for a condition, and ends the test if it does not come true.
func (s *Server) Await(what string, condition func() bool) {
	s.t.Helper()
	if !eventually(condition) {
		s.t.Fatalf("fakeslack: gave up waiting for %s", what)
	}
}

const awaitTimeout = 20 * time.Second

func eventually(condition func() bool) bool {
	for deadline := time.Now().Add(awaitTimeout); !condition(); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(deadline) {
			return false
		}
	}
	return true
}

func (s *Server) add(channel string, m Message) Message {
	m.Channel, m.ID = channel, s.nextID(fmt.Sprintf("%d.", s.options.Now().Unix()))
	c := s.channel(channel)
	c.messages = append(c.messages, m)
	return m
}

// replace gives a message new content, and reports whether the message exists.
func (s *Server) replace(channel, id string, content Message) (Message, bool) {
	messages := s.channel(channel).messages
	for i, old := range messages {
		if old.ID == id {
			content.Channel, content.ID, content.Edits = channel, id, old.Edits+1
			content.Private, content.viewer, content.metadata = old.Private, old.viewer, old.metadata
			content.Thread, content.Notified = old.Thread, old.Notified
			messages[i] = content
			return content, true
		}
	}
	return Message{}, false
}
