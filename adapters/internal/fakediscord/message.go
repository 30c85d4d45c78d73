package fakediscord

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"image/png"
	"regexp"
	"slices"
	"strings"
	"unicode/utf16"
)

const (
	hasThread  = 1 << 5
	ephemeral  = 64
	layoutFlag = 1 << 15
)

// mentionLine is a last line that names a role.
var mentionLine = regexp.MustCompile(`\n<@&(\d+)>$`)

// Message is a message as a user sees it at one moment.
type Message struct {
	ID, Channel string
	// Text is what is shown, once the markup of the content and embeds has been read.
	Text         string
	Private      bool
	Buttons      []Button
	Picture      *Picture
	PictureOnTop bool
	// Content and Embeds are the markup itself.
	Content string
	Embeds  []string
	Edits   int
	// Mention is the role on the last line, which Text leaves out. Notified says whether its members were pinged.
	Mention  string
	Notified bool
	// Highlighted says whether the message still stands out for them, which each edit decides anew.
	Highlighted bool
	// Thread is the name of the thread under the message, whose channel has the message's id.
	Thread string
	// Form is set where a modal opened in place of a message.
	Form *Form

	author     string
	viewer     string // the only user who sees a private message
	components []component
	layout     bool // made only of components
	thinking   bool // a deferred reply that is still empty
	deleted    bool
}

// Button is a button on a message.
type Button struct {
	ID, Label string
	// Beside is the markup of the text that it stands beside, if any.
	Beside string
}

// Picture is an attached image.
type Picture struct {
	Name, Alt string
	PNG       []byte
}

// payload is the body of a send or an edit. What is nil was left out.
type payload struct {
	Content     *string      `json:"content"`
	Embeds      []embed      `json:"embeds"`
	Components  []component  `json:"components"`
	Attachments []attachment `json:"attachments"`
	Mentions    *struct {
		Parse, Users, Roles []string
	} `json:"allowed_mentions"`
	Flags        int    `json:"flags"`
	Nonce        string `json:"nonce"`
	EnforceNonce bool   `json:"enforce_nonce"`

	files         map[string][]byte
	clearsContent bool
}

type embed struct {
	Description string `json:"description"`
}

type attachment struct {
	ID          string `json:"id"`
	Filename    string `json:"filename"`
	Description string `json:"description"`
}

// readPayload reads a reply, which may notify nobody.
func readPayload(data []byte, files map[string][]byte) (payload, error) {
	p, err := readPost(data, files)
	if err == nil && len(p.Mentions.Roles) > 0 {
		err = errors.New("only a post may notify a role")
	}
	return p, err
}

func readPost(data []byte, files map[string][]byte) (payload, error) {
	p := payload{files: files}
	if err := json.Unmarshal(data, &p); err != nil {
		return p, err
	}
	if m := p.Mentions; m == nil || m.Parse == nil || len(m.Parse)+len(m.Users) > 0 || len(m.Roles) > 1 {
		return p, errors.New("allowed_mentions must be present, and allow at most one role")
	}
	var raw struct{ Content json.RawMessage }
	p.clearsContent = json.Unmarshal(data, &raw) == nil && string(raw.Content) == "null"
	if length(p.Nonce) > 25 {
		return p, errors.New("the nonce is over 25 characters")
	}
	return p, nil
}

// apply changes the message only if the result keeps every limit.
func (s *Server) apply(m *Message, p payload) error {
	next := *m
	next.layout = m.layout || p.Flags&layoutFlag != 0
	if p.clearsContent {
		next.Content = ""
	}
	if p.Content != nil {
		next.Content = strings.TrimSpace(*p.Content)
	}
	if p.Embeds != nil {
		next.Embeds = nil
		for _, e := range p.Embeds {
			next.Embeds = append(next.Embeds, strings.TrimSpace(e.Description))
		}
	}
	if p.Components != nil {
		next.components = p.Components
	}
	if err := errors.Join(next.attach(p), next.readText()); err != nil {
		return err
	}
	isNewKind := func(c component) bool { return c.Type == section || c.Type == container }
	if s.refusesLayouts && (next.PictureOnTop || slices.ContainsFunc(next.components, isNewKind)) {
		return errRefused
	}
	if slices.ContainsFunc(p.Mentions.Roles, func(role string) bool { return role != next.Mention }) {
		return errors.New("allowed_mentions names a role that the message does not")
	}
	next.thinking, next.Highlighted = false, len(p.Mentions.Roles) > 0 && s.mayNotify(next.Mention, m.Channel)
	*m = next
	return nil
}

func (m *Message) attach(p payload) error {
	if len(p.files) != len(p.Attachments) || len(p.files) > 1 {
		return fmt.Errorf("%d files came with %d attachments", len(p.files), len(p.Attachments))
	}
	if p.Attachments != nil {
		m.Picture = nil
	}
	for _, a := range p.Attachments {
		content := p.files["files["+a.ID+"]"]
		if _, err := png.DecodeConfig(bytes.NewReader(content)); err != nil {
			return fmt.Errorf("attachment %q: %w", a.Filename, err)
		}
		if len(content) > 10<<20 || a.Description == "" || length(a.Description) > 1024 {
			return fmt.Errorf("attachment %q needs at most 10 MiB, and alt text of 1 to 1024 characters", a.Filename)
		}
		m.Picture = &Picture{Name: a.Filename, Alt: a.Description, PNG: content}
	}
	return nil
}

func (m *Message) readText() error {
	texts, err := m.readComponents()
	if err != nil {
		return err
	}
	if length(m.Content) > 2000 || len(m.Embeds) > 10 || length(strings.Join(m.Embeds, "")) > 6000 {
		return errors.New("a message takes 2000 characters of content, and 6000 in up to 10 embeds")
	}
	for _, text := range m.Embeds {
		if !sized(text, 4096) {
			return errors.New("an embed's description takes 1 to 4096 characters")
		}
	}
	markup := m.Content + "\n" + strings.Join(m.Embeds, "\n")
	if m.layout {
		if markup != "\n" {
			return errors.New("a layout takes no content and no embeds")
		}
		if markup = strings.Join(texts, "\n"); length(strings.Join(texts, "")) > 4000 {
			return errors.New("a layout takes 4000 characters")
		}
	}
	markup, m.Mention = strings.TrimSpace(markup), ""
	if markup == "" && m.Picture == nil {
		return errors.New("the message is empty")
	}
	if match := mentionLine.FindStringSubmatch(markup); match != nil {
		markup, m.Mention = strings.TrimSuffix(markup, match[0]), match[1]
	}
	m.Text, err = Read(markup)
	return err
}

// wireMessage is a message as the API reports it. As in Discord's history, it has no nonce.
type wireMessage struct {
	ID          string       `json:"id"`
	Channel     string       `json:"channel_id"`
	Author      wireUser     `json:"author"`
	Content     string       `json:"content"`
	Embeds      []embed      `json:"embeds"`
	Components  []component  `json:"components"`
	Flags       int          `json:"flags"`
	Attachments []attachment `json:"attachments"`
}

type wireUser struct {
	ID       string `json:"id"`
	Username string `json:"username"`
}

func (m *Message) wire() wireMessage {
	w := wireMessage{ID: m.ID, Channel: m.Channel, Author: wireUser{ID: m.author}, Content: m.Content, Components: m.components}
	for _, text := range m.Embeds {
		w.Embeds = append(w.Embeds, embed{text})
	}
	if m.Private {
		w.Flags = ephemeral
	}
	if m.Thread != "" {
		w.Flags |= hasThread
	}
	if m.layout {
		w.Flags |= layoutFlag
	} else if m.Picture != nil {
		w.Attachments = []attachment{{ID: m.ID, Filename: m.Picture.Name, Description: m.Picture.Alt}}
	}
	return w
}

func length(text string) int { return len(utf16.Encode([]rune(text))) }

func sized(text string, limit int) bool { return text != "" && length(text) <= limit }
