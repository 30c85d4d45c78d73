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

	textDisplay = 10
	gallery     = 12
)

// mentionLine is a last line that names a role.
var mentionLine = regexp.MustCompile(`\n<@&(\d+)>$`)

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
	// Mention is the role on the last line, which Text leaves out. Notified says whether its members were pinged.
	Mention  string
	Notified bool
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

	files         map[string][]byte
	clearsContent bool
}

type embed struct {
	Description string `json:"description"`
}

type component struct {
	Type       int           `json:"type"`
	Style      int           `json:"style,omitempty"`
	Label      string        `json:"label,omitempty"`
	CustomID   string        `json:"custom_id,omitempty"`
	Components []component   `json:"components,omitempty"`
	Content    string        `json:"content,omitempty"`
	Items      []galleryItem `json:"items,omitempty"`
}

type galleryItem struct {
	Media struct {
		URL string `json:"url"`
	} `json:"media"`
	Description string `json:"description"`
}

type attachment struct {
	ID          string `json:"id"`
	Filename    string `json:"filename"`
	Description string `json:"description"`
}

// readPayload reads a reply or an edit, which may notify nobody.
func readPayload(data []byte, files map[string][]byte) (payload, error) {
	p, err := readPost(data, files)
	if err == nil && len(p.Mentions.Roles) > 0 {
		err = errors.New("only a new post may notify a role")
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
func (m *Message) apply(p payload) error {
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
	if err := errors.Join(next.attach(p), next.readGallery(), next.readButtons(), next.readText()); err != nil {
		return err
	}
	if slices.ContainsFunc(p.Mentions.Roles, func(role string) bool { return role != next.Mention }) {
		return errors.New("allowed_mentions names a role that the message does not")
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

// readGallery drops the picture of a layout that does not show it.
func (m *Message) readGallery() error {
	i := slices.IndexFunc(m.components, func(c component) bool { return c.Type == gallery })
	if i < 0 {
		if m.layout {
			m.Picture = nil
		}
		return nil
	}
	items := m.components[i].Items
	showsFile := m.Picture != nil && len(items) == 1 && items[0].Media.URL == "attachment://"+m.Picture.Name
	if !showsFile || items[0].Description != m.Picture.Alt {
		return errors.New("a gallery must show the message's attachment, with its alt text")
	}
	return nil
}

func (m *Message) readButtons() error {
	m.Buttons = nil
	seen := map[string]bool{}
	isContent := func(c component) bool { return m.layout && (c.Type == textDisplay || c.Type == gallery) }
	rows := slices.DeleteFunc(slices.Clone(m.components), isContent)
	for i, row := range rows {
		if i >= 5 || row.Type != 1 || len(row.Components) == 0 || len(row.Components) > 5 {
			return errors.New("a message takes up to 5 rows, each of 1 to 5 buttons")
		}
		for _, b := range row.Components {
			isButton := b.Type == 2 && 1 <= b.Style && b.Style <= 4
			if !isButton || !sized(b.Label, 80) || !sized(b.CustomID, 100) || seen[b.CustomID] {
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
	markup := m.Content + "\n" + strings.Join(m.Embeds, "\n")
	if m.layout {
		if markup != "\n" {
			return errors.New("a layout takes no content and no embeds")
		}
		for _, c := range m.components {
			markup += c.Content
		}
		if length(markup[1:]) > 4000 || len(m.components)+len(m.Buttons) > 40 {
			return errors.New("a layout takes 4000 characters in up to 40 components")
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
