package fakeslack

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"time"
)

// Person is somebody in a channel. Team defaults to "T1", Channel to "C1" and Name to the ID.
type Person struct {
	Team, Channel, ID, Name string
	DisplayName, Zone       string // only users.info gives them
	Admin, Owner, Guest     bool
	Enterprise              string // their Grid organisation, if any
	OrgAdmin                bool
}

// exchange is one command or click, and the state of its response URL.
type exchange struct {
	id      string
	who     Person
	clicked *Message
	started time.Time
	uses    int
	reply   *Message
	over    bool // nobody is waiting for the reply

	triggered bool // its trigger id is spent
	submitted bool // clicked is a form that was sent
	sawPost   bool // a public reply was posted while it waited
}

func (x *exchange) inView() bool { return x.clicked != nil && x.clicked.View != nil }

// sees reports whether a message is in the channel, or the thread, that the request came from.
func (x *exchange) sees(m Message) bool {
	return x.who.Channel == m.Channel && (m.Thread == "" || x.clicked != nil && x.clicked.Thread == m.Thread)
}

// answer keeps the first reply.
func (x *exchange) answer(m Message) {
	if x.reply == nil {
		x.reply = &m
	}
}

// Type types "/werewolf" and the text, and returns the first reply.
func (s *Server) Type(who Person, text string) Message {
	s.t.Helper()
	return s.must(s.TryType(who, text))
}

// Click clicks the message's button with that label, and returns the first reply.
func (s *Server) Click(who Person, on Message, label string) Message {
	s.t.Helper()
	return s.must(s.TryClick(who, on, label))
}

func (s *Server) must(reply Message, err error) Message {
	s.t.Helper()
	if err != nil {
		s.t.Fatalf("fakeslack: %v", err)
	}
	return reply
}

// TryType is Type for other goroutines, and for an app that may die meanwhile.
// Where several people ask one channel for a public reply at once, the replies may be swapped.
func (s *Server) TryType(who Person, text string) (Message, error) {
	x := s.begin(who, nil)
	return s.awaitReply(x, slashCommands, object{
		"command": "/werewolf", "text": s.escape(text), "enterprise_id": who.Enterprise,
		"team_id": x.who.Team, "channel_id": x.who.Channel, "channel_name": "village",
		"user_id": x.who.ID, "user_name": x.who.Name, "is_enterprise_install": "false",
	})
}

var typedMention = regexp.MustCompile(`\B@[\w.]+`)

// escape writes a command's text as Slack does under should_escape.
func (s *Server) escape(text string) string {
	defer s.lock()()
	text = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").Replace(text)
	return typedMention.ReplaceAllStringFunc(text, func(typed string) string {
		for _, who := range s.people {
			if who.Name == typed[1:] {
				return "<@" + who.ID + "|" + who.Name + ">"
			}
		}
		if id, ok := s.groups[typed[1:]]; ok {
			return "<!subteam^" + id + "|" + typed + ">"
		}
		return typed
	})
}

// TryClick is Click for other goroutines, and for an app that may die meanwhile.
func (s *Server) TryClick(who Person, on Message, label string) (Message, error) {
	i := slices.IndexFunc(on.Buttons, func(b Button) bool { return b.Label == label })
	if i < 0 {
		return Message{}, fmt.Errorf("no button %q among %v", label, on.Buttons)
	}
	who.Channel = on.Channel
	x := s.begin(who, &on)
	body := object{
		"type": "block_actions", "is_enterprise_install": false, "enterprise": nil,
		"team":      object{"id": x.who.Team},
		"channel":   object{"id": on.Channel, "name": "village"},
		"user":      object{"id": x.who.ID, "username": x.who.Name, "team_id": x.who.Team},
		"container": object{"type": "message", "message_ts": on.ID, "channel_id": on.Channel, "is_ephemeral": on.Private},
		"actions":   []object{{"type": "button", "block_id": "row", "action_id": on.Buttons[i].ID, "action_ts": "1." + x.id}},
	}
	switch {
	case on.View != nil:
		delete(body, "channel")
		body["container"], body["view"] = object{"type": "view", "view_id": on.ID}, on.viewWire()
	case !on.Private:
		message := on.wire(true)
		if len(s.Replies(on.Channel, on.ID)) > 0 {
			message["thread_ts"] = on.ID
		}
		body["message"] = message
	}
	return s.awaitReply(x, interactive, body)
}

// Write sends the app a plain direct message, and returns the first reply.
func (s *Server) Write(who Person, text string) Message {
	s.t.Helper()
	who.Channel = DirectChannel(who.ID)
	x := s.begin(who, nil)
	if err := s.Deliver(Event{Kind: "message", Team: x.who.Team, User: who.ID, Channel: who.Channel, Text: s.escape(text)}); err != nil {
		return s.must(Message{}, err)
	}
	return s.must(s.firstReply(x))
}

// AddUser makes a person known to users.info, as typing or clicking does.
func (s *Server) AddUser(who Person) Person {
	defer s.lock()()
	who.Team, who.Channel, who.Name = cmp.Or(who.Team, "T1"), cmp.Or(who.Channel, "C1"), cmp.Or(who.Name, who.ID)
	s.people[who.ID] = who
	ch := s.channel(who.Channel)
	ch.team = cmp.Or(ch.team, who.Team)
	if !slices.Contains(ch.members, who.ID) {
		ch.members = append(ch.members, who.ID)
	}
	return who
}

func (s *Server) begin(who Person, clicked *Message) *exchange {
	x := &exchange{who: s.AddUser(who), clicked: clicked, started: time.Now()}
	defer s.lock()()
	x.id = s.nextID("")
	s.exchanges[x.id] = x
	return x
}

func (s *Server) awaitReply(x *exchange, kind string, body object) (Message, error) {
	defer func() {
		defer s.lock()()
		x.over = true
	}()
	body["trigger_id"] = triggerPrefix + x.id
	if !x.inView() {
		body["response_url"] = s.http.URL + "/respond/" + x.id
	}
	ack, err := s.deliver(kind, body)
	if err != nil {
		return Message{}, err
	}
	if x.submitted {
		s.readFormAcknowledgement(x, ack)
	} else if len(ack) > 0 {
		s.readAcknowledgement(x, ack)
	}
	return s.firstReply(x)
}

func (s *Server) firstReply(x *exchange) (Message, error) {
	if !eventually(func() bool { defer s.lock()(); return x.reply != nil }) {
		return Message{}, errors.New("the request was acknowledged, but never answered")
	}
	defer s.lock()()
	return *x.reply, nil
}

func (s *Server) readAcknowledgement(x *exchange, ack []byte) {
	defer s.lock()()
	var p payload
	switch {
	case json.Unmarshal(ack, &p) != nil:
		s.violation("unreadable acknowledgement: %.200s", ack)
	case x.clicked != nil:
		s.violation("a click's acknowledgement cannot carry a message")
	case p.ResponseType == "in_channel":
		s.violation("an in_channel acknowledgement shows everyone the typed command")
	default:
		if m, code := s.read(p); code == "" {
			m.Private, m.viewer = true, x.who.ID
			x.reply = new(s.add(x.who.Channel, m))
		}
	}
}

// answerOldest takes a public post for the reply to the request that has waited longest in its channel.
func (s *Server) answerOldest(m Message) {
	var oldest *exchange
	for _, x := range s.exchanges {
		waiting := x.reply == nil && !x.over
		x.sawPost = waiting
		if waiting && x.sees(m) && (oldest == nil || x.id < oldest.id) {
			oldest = x
		}
	}
	if oldest != nil {
		oldest.reply = &m
	}
}

func (s *Server) serveResponse(w http.ResponseWriter, r *http.Request) {
	var p payload
	err := json.NewDecoder(r.Body).Decode(&p)
	defer s.lock()()
	x := s.exchanges[r.PathValue("exchange")]
	if x != nil {
		x.uses++
	}
	if err != nil || x == nil || x.uses > 5 || time.Since(x.started) > 30*time.Minute {
		s.violation("a response URL takes five JSON messages within 30 minutes")
		http.Error(w, "used_url", http.StatusNotFound)
		return
	}
	m, code := s.read(p)
	if code != "" {
		http.Error(w, code, http.StatusBadRequest)
		return
	}
	if x.clicked != nil && (p.ReplaceOriginal == nil || *p.ReplaceOriginal) {
		if !x.clicked.Private && !strings.HasPrefix(x.clicked.Channel, "D") {
			s.violation("a reply overwrote a public post: %.200q", p.Text)
		}
		m, _ = s.replace(x.who.Channel, x.clicked.ID, m)
	} else {
		m.Private, m.viewer = p.ResponseType != "in_channel", x.who.ID
		m = s.add(x.who.Channel, m)
	}
	x.answer(m)
	// The URL may be one that a modal has kept.
	for _, later := range s.exchanges {
		if !later.over && later.inView() && later.clicked.View.opener == x.id && x.triggered {
			later.answer(m)
		}
	}
	writeJSON(w, object{})
}
