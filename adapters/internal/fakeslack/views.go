package fakeslack

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"
)

const (
	triggerPrefix = "trigger."
	triggerLife   = 3 * time.Second
	maxStack      = 3
	// pendingView marks the views that the driver must not take for a reply.
	pendingView  = "pending"
	receiptBlock = `"block_id":"note"`
)

// View is what a modal or a Home tab has beyond a message. The Channel of its Message is
// where it was opened, which the app is never told again.
type View struct {
	Home          bool
	Title, Submit string
	Fields        []Field
	Depth         int  // how many views lie under it
	ClosesAll     bool // its close button also closes those

	callback, metadata, hash string
	below                    string // a view's id
	opener                   string // the exchange that opened the modal
}

type plainText struct {
	Type string `json:"type"`
	Text string `json:"text"`
}

// read returns "" for an absent text.
func (p *plainText) read(what string, most int) (string, error) {
	if p == nil {
		return "", nil
	} else if p.Type != "plain_text" {
		return "", fmt.Errorf("the %s is not plain text", what)
	}
	return p.Text, within(what, units(p.Text), 1, most)
}

// readView checks a view, and returns it or Slack's error.
func (s *Server) readView(encoded []byte, kind string) (Message, string) {
	var p struct {
		Type                 string
		Title, Submit, Close *plainText
		Blocks               json.RawMessage
		ClosesAll            bool   `json:"clear_on_close"`
		Callback             string `json:"callback_id"`
		Metadata             string `json:"private_metadata"`
	}
	err := json.Unmarshal(encoded, &p)
	if p.Type != kind || (p.Title == nil) != (kind == "home") {
		err = fmt.Errorf("expected a %s, and a title only on a modal", kind)
	}
	title, badTitle := p.Title.read("title", 24)
	submit, badSubmit := p.Submit.read("submit button", 24)
	_, badClose := p.Close.read("close button", 24)
	err = errors.Join(err, badTitle, badSubmit, badClose,
		within("callback id", units(p.Callback), 0, 255), within("private metadata", units(p.Metadata), 0, 3000))
	m, code := s.readContent(Message{Private: true, blocks: p.Blocks, View: &View{
		Home: kind == "home", Title: title, Submit: submit, ClosesAll: p.ClosesAll,
		callback: p.Callback, metadata: p.Metadata, hash: s.nextID("hash"),
	}}, err, false)
	if code != "" {
		return m, "invalid_arguments"
	}
	return m, ""
}

func (m Message) viewWire() object {
	wire := object{
		"id": m.ID, "type": "modal", "hash": m.View.hash, "blocks": m.blocks,
		"callback_id": m.View.callback, "private_metadata": m.View.metadata, "previous_view_id": nil,
	}
	if m.View.Home {
		wire["type"] = "home"
	}
	if m.View.below != "" {
		wire["previous_view_id"] = m.View.below
	}
	return wire
}

func (s *Server) openView(c call) object { return s.addView(c, false) }
func (s *Server) pushView(c call) object { return s.addView(c, true) }

func (s *Server) addView(c call, push bool) object {
	x := s.exchanges[strings.TrimPrefix(c.Get("trigger_id"), triggerPrefix)]
	switch {
	case x == nil:
		return failure("invalid_trigger_id")
	case x.triggered:
		s.violation("a trigger id works once")
		return failure("exchanged_trigger_id")
	case time.Since(x.started) > triggerLife:
		return failure("expired_trigger_id")
	case push != (x.inView() && !x.clicked.View.Home):
		s.violation("views.push is for a trigger from a modal, and views.open for any other")
		return failure("not_found")
	case push && x.clicked.View.Depth+1 >= maxStack:
		s.violation("a modal holds %d views", maxStack)
		return failure("push_limit_reached")
	}
	m, code := s.readView([]byte(c.Get("view")), "modal")
	if code != "" {
		return failure(code)
	}
	m.ID, m.Channel, m.viewer, m.View.opener = s.nextID("V"), x.who.Channel, x.who.ID, x.id
	if push {
		m.View.below, m.View.Depth, m.View.opener = x.clicked.ID, x.clicked.View.Depth+1, x.clicked.View.opener
	}
	x.triggered, s.views[m.ID] = true, m
	x.answer(m)
	return object{"view": m.viewWire()}
}

func (s *Server) updateView(c call) object {
	m, code := s.replaceView(c.Get("view_id"), c.Get("hash"), []byte(c.Get("view")))
	if code != "" {
		return failure(code)
	}
	return object{"view": m.viewWire()}
}

// replaceView takes an update, unless it adds a picture, for the reply to a click in that view, or to a form over it.
func (s *Server) replaceView(id, hash string, encoded []byte) (Message, string) {
	old, open := s.views[id]
	if !open {
		return Message{}, "not_found"
	} else if hash != "" && hash != old.View.hash {
		return Message{}, "hash_conflict"
	}
	m, code := s.readView(encoded, "modal")
	if code != "" {
		return Message{}, code
	}
	m.ID, m.Channel, m.viewer, m.Edits = id, old.Channel, old.viewer, old.Edits+1
	m.View.below, m.View.Depth, m.View.opener = old.View.below, old.View.Depth, old.View.opener
	s.views[id] = m
	if m.Picture != nil && old.Picture == nil || m.View.callback == pendingView {
		return m, ""
	}
	for _, x := range s.exchanges {
		// A receipt may come after the next click, which it does not answer.
		if x.over || !x.inView() || bytes.Contains(m.blocks, []byte(receiptBlock)) && !x.sawPost {
			continue
		}
		if x.clicked.ID == id || x.submitted && x.clicked.View.below == id {
			x.answer(m)
		}
	}
	return m, ""
}

func (s *Server) publishView(c call) object {
	m, code := s.readView([]byte(c.Get("view")), "home")
	if code != "" {
		return failure(code)
	}
	m.ID, m.Channel = c.Get("user_id"), DirectChannel(c.Get("user_id"))
	m.Edits = s.views[m.ID].Edits + 1
	s.views[m.ID] = m
	return object{"view": m.viewWire()}
}

// Current returns a view as it now stands, and whether it is still open.
func (s *Server) Current(view Message) (Message, bool) {
	defer s.lock()()
	m, open := s.views[view.ID]
	return m, open
}

// TopView returns the newest view that is open in a person's modals.
func (s *Server) TopView(who Person) (top Message) {
	defer s.lock()()
	for _, m := range s.views {
		if m.viewer == who.ID && m.ID > top.ID {
			top = m
		}
	}
	return top
}

// OpenHome opens the app's Home tab, and returns it once the app has filled it anew.
func (s *Server) OpenHome(who Person) (home Message) {
	s.t.Helper()
	who = s.AddUser(who)
	before, _ := s.Current(Message{ID: who.ID})
	s.must(home, s.Deliver(Event{Kind: "app_home_opened", Team: who.Team, User: who.ID, Channel: DirectChannel(who.ID), Tab: "home"}))
	s.Await("the Home tab", func() bool {
		home, _ = s.Current(Message{ID: who.ID})
		return home.Edits > before.Edits
	})
	return home
}
