package fakediscord

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"image/png"
	"strings"
	"unicode/utf16"
)

const ephemeral = 64

// Message is a message as a user sees it at one moment.
type Message struct {
	ID, Channel string
	// Text is what is shown, once the markup of the content and embeds has been read.
	Text    string
	Private bool
	Buttons []Button
	Picture *Picture
	// Content and Embeds are the markup itself.
	Content string
	Embeds  []string
	Edits   int

	author     string
	viewer     string // the only user who sees a private message
	components []component
	thinking   bool // a deferred reply that is still empty
	deleted    bool
}

// Button is a button on a message.
type Button struct{ ID, Label string }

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

	files map[string][]byte
}

type embed struct {
	Description string `json:"description"`
}

type component struct {
	Type       int         `json:"type"`
	Style      int         `json:"style,omitempty"`
	Label      string      `json:"label,omitempty"`
	CustomID   string      `json:"custom_id,omitempty"`
	Components []component `json:"components,omitempty"`
}

type attachment struct {
	ID, Filename, Description string
}

func readPayload(data []byte, files map[string][]byte) (payload, error) {
	p := payload{files: files}
	if err := json.Unmarshal(data, &p); err != nil {
		return p, err
	}
	if m := p.Mentions; m == nil || m.Parse == nil || len(m.Parse)+len(m.Users)+len(m.Roles) > 0 {
		return p, errors.New("allowed_mentions must be present and empty")
	}
	if length(p.Nonce) > 25 {
		return p, errors.New("the nonce is over 25 characters")
	}
	return p, nil
}

// apply changes the message only if the result keeps every limit.
func (m *Message) apply(p payload) error {
	next := *m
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
	if err := errors.Join(next.attach(p), next.readButtons(), next.readText()); err != nil {
		return err
	}
	next.thinking = false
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

func (m *Message) readButtons() error {
	m.Buttons = nil
	seen := map[string]bool{}
	for i, row := range m.components {
		if i >= 5 || row.Type != 1 || len(row.Components) == 0 || len(row.Components) > 5 {
			return errors.New("a message takes up to 5 rows, each of 1 to 5 buttons")
		}
		for _, b := range row.Components {
			if b.Type != 2 || b.Style < 1 || b.Style > 4 || !sized(b.Label, 80) || !sized(b.CustomID, 100) || seen[b.CustomID] {
				return fmt.Errorf("bad or repeated button %+v", b)
			}
			seen[b.CustomID] = true
			m.Buttons = append(m.Buttons, Button{ID: b.CustomID, Label: b.Label})
		}
	}
	return nil
}

func (m *Message) readText() (err error) {
	if length(m.Content) > 2000 || len(m.Embeds) > 10 || length(strings.Join(m.Embeds, "")) > 6000 {
		return errors.New("a message takes 2000 characters of content, and 6000 in up to 10 embeds")
	}
	for _, text := range m.Embeds {
		if !sized(text, 4096) {
			return errors.New("an embed's description takes 1 to 4096 characters")
		}
	}
	if m.Content == "" && len(m.Embeds) == 0 && m.Picture == nil {
		return errors.New("the message is empty")
	}
	m.Text, err = Read(strings.TrimSpace(m.Content + "\n" + strings.Join(m.Embeds, "\n")))
	return err
}

// wireMessage is a message as the API reports it. As in Discord's history, it has no nonce.
type wireMessage struct {
	ID         string      `json:"id"`
	Channel    string      `json:"channel_id"`
	Author     wireUser    `json:"author"`
	Content    string      `json:"content"`
	Embeds     []embed     `json:"embeds"`
	Components []component `json:"components"`
	Flags      int         `json:"flags"`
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
	return w
}

func length(text string) int { return len(utf16.Encode([]rune(text))) }

func sized(text string, limit int) bool { return text != "" && length(text) <= limit }
