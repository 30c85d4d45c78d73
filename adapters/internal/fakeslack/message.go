package fakeslack

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"
	"unicode/utf16"
)

// Message is a message as a person sees it.
type Message struct {
	Channel, ID string
	Private     bool
	Text        string   // without zero-width spaces, which nobody sees
	Bold        []string // the stretches of Text in bold
	Fallback    string   // the top-level text, as sent
	Buttons     []Button
	Picture     []byte
	Alt         string
	Edits       int
	Thread      string      // the message that it is a reply to
	Mentions    []string    // the user groups that it names now
	Notified    []string    // those that it named when it was posted
	Times       []time.Time // of its date elements, whose fallbacks are in Text
	View        *View       // set for a modal or a Home tab

	viewer   string
	blocks   json.RawMessage
	metadata metadata
}

// Button is a button under a message.
type Button struct{ ID, Label, Style string }

// unaskedPost marks the posts that the driver must not take for a reply.
const unaskedPost = "werewolf_post"

type metadata struct {
	Type    string          `json:"event_type"`
	Payload json.RawMessage `json:"event_payload"`
}

var (
	metadataType = regexp.MustCompile(`^[A-Za-z_]+$`)
	liveText     = regexp.MustCompile(`<[!@#]|<\w+:|@(here|channel|everyone)|\w://|www\.|:[a-z_]+:`)
	unescaped    = regexp.MustCompile(`[<>&]`)
	dateToken    = regexp.MustCompile(`\{(date(_num|_short|_long)?(_pretty)?|time|ago)\}`)
	entity       = regexp.MustCompile(`&(amp|lt|gt);`)
)

func (m metadata) valid() bool {
	return metadataType.MatchString(m.Type) && bytes.HasPrefix(m.Payload, []byte("{"))
}

func (m Message) wire(withMetadata bool) object {
	wire := object{"type": "message", "ts": m.ID, "text": m.Fallback}
	if len(m.blocks) > 0 {
		wire["blocks"], wire["bot_id"] = m.blocks, "BBOT"
	}
	if m.Thread != "" {
		wire["thread_ts"] = m.Thread
	}
	if withMetadata && m.metadata.Type != "" {
		wire["metadata"] = m.metadata
	}
	return wire
}

// payload is a message as an app sends it.
type payload struct {
	Text            string
	Blocks          json.RawMessage
	ResponseType    string `json:"response_type"`
	Thread          string `json:"thread_ts"`
	ReplaceOriginal *bool  `json:"replace_original"`
	Markdown        *bool  `json:"mrkdwn"`
	UnfurlLinks     *bool  `json:"unfurl_links"`
	UnfurlMedia     *bool  `json:"unfurl_media"`

	mayPing bool
}

// node is a block or any element within one.
type node struct {
	Type      string
	BlockID   string `json:"block_id"`
	ActionID  string `json:"action_id"`
	Value     string
	Text      json.RawMessage
	Style     json.RawMessage
	Elements  []node
	AltText   string              `json:"alt_text"`
	SlackFile struct{ ID string } `json:"slack_file"`

	Group            string `json:"usergroup_id"`
	Timestamp        int64
	Format, Fallback string

	Label, Placeholder *plainText
	Element            *node
	Optional           bool
	Initial            string `json:"initial_value"`
}

func units(text string) int { return len(utf16.Encode([]rune(text))) }

func within(what string, count, least, most int) error {
	if count < least || count > most {
		return fmt.Errorf("%s: %d is not within %d to %d", what, count, least, most)
	}
	return nil
}

var errFileNotReady = errors.New("the file is not ready")

// read checks a message, and returns it or Slack's error. Citing a file too early breaks no rule.
func (s *Server) read(p payload) (Message, string) {
	return s.readContent(Message{Fallback: p.Text, Thread: p.Thread, blocks: p.Blocks}, checkEnvelope(p), p.mayPing)
}

// readContent checks the blocks of a message or a view, unless what holds them has the error err.
func (s *Server) readContent(m Message, err error, mayPing bool) (Message, string) {
	if err == nil {
		err = s.readBlocks(&m)
	}
	if err == nil {
		if found := liveText.FindString(m.Text); found != "" {
			err = fmt.Errorf("the text holds %q, which may go live", found)
		} else if len(m.Mentions) > 0 && !mayPing {
			err = errors.New("only a new post that nobody asked for may mention a group")
		}
	}
	if err != nil {
		if !errors.Is(err, errFileNotReady) {
			s.violation("%v, in %.200q", err, m.Fallback+m.Text)
		}
		return Message{}, "invalid_blocks"
	}
	m.Text = strings.ReplaceAll(m.Text, "\u200b", "")
	return m, ""
}

func checkEnvelope(p payload) error {
	for _, flag := range []*bool{p.Markdown, p.UnfurlLinks, p.UnfurlMedia} {
		if flag == nil || *flag {
			return errors.New("markup or unfurling is left on")
		}
	}
	if unescaped.MatchString(entity.ReplaceAllString(p.Text, "")) || liveText.MatchString(p.Text) {
		return errors.New("the top-level text is not inert")
	}
	// Slack counts characters, however the JSON spells them.
	blocks := strings.NewReplacer(`\u003c`, "<", `\u003e`, ">", `\u0026`, "&").Replace(string(p.Blocks))
	return errors.Join(within("top-level text", units(p.Text), 1, 3999), within("size of the blocks", units(blocks), 0, 13000))
}

func (s *Server) readBlocks(m *Message) error {
	var blocks []node
	if len(m.blocks) > 0 {
		if err := json.Unmarshal(m.blocks, &blocks); err != nil {
			return err
		}
	}
	if len(blocks) == 0 {
		m.Text = m.Fallback
	}
	err := within("blocks", len(blocks), 0, 50)
	if m.View != nil {
		err = within("blocks in a view", len(blocks), 1, 100)
	}
	ids := map[string]bool{}
	for _, block := range blocks {
		if err != nil {
			break
		}
		if units(block.BlockID) > 255 || (block.BlockID != "" && ids[block.BlockID]) {
			return fmt.Errorf("the block id %q is too long or repeated", block.BlockID)
		}
		ids[block.BlockID] = true
		switch block.Type {
		case "rich_text":
			err = m.readRichText(block)
		case "actions":
			err = m.readButtons(block)
		case "input":
			err = m.readInput(block)
		case "image":
			m.Alt, m.Picture = block.AltText, s.processed(block.SlackFile.ID)
			if err = within("alt text", units(m.Alt), 1, 2000); err == nil && m.Picture == nil {
				err = errFileNotReady
			}
		default:
			err = fmt.Errorf("unexpected block %q", block.Type)
		}
	}
	return err
}

func (m *Message) readRichText(block node) error {
	for _, section := range block.Elements {
		if section.Type != "rich_text_section" || len(section.Elements) == 0 {
			return fmt.Errorf("unexpected or empty %q", section.Type)
		}
		if first := section.Elements[0]; first.Type == "usergroup" && len(section.Elements) == 1 {
			m.Mentions = append(m.Mentions, first.Group)
			continue
		}
		if m.Text != "" {
			m.Text += "\n"
		}
		for _, element := range section.Elements {
			var text string
			if element.Type == "date" && element.Timestamp > 0 && dateToken.MatchString(element.Format) {
				text, m.Times = element.Fallback, append(m.Times, time.Unix(element.Timestamp, 0))
			} else if element.Type != "text" || json.Unmarshal(element.Text, &text) != nil {
				return fmt.Errorf("the element %q is not inert text", element.Type)
			}
			if err := within("text", units(text), 1, 3000); err != nil {
				return err
			}
			m.Text += text
			var style struct{ Bold bool }
			if json.Unmarshal(element.Style, &style) == nil && style.Bold {
				m.Bold = append(m.Bold, text)
			}
		}
	}
	return within("sections", len(block.Elements), 1, 50)
}

func (m *Message) readButtons(block node) error {
	for _, element := range block.Elements {
		var label struct {
			Type, Text string
			Emoji      *bool
		}
		isButton := element.Type == "button" && json.Unmarshal(element.Text, &label) == nil
		if !isButton || label.Type != "plain_text" || label.Emoji == nil || *label.Emoji {
			return errors.New("expected a button with a plain label and no emoji")
		}
		button := Button{ID: element.ActionID, Label: label.Text, Style: strings.Trim(string(element.Style), `"`)}
		if button.Style != "" && button.Style != "primary" && button.Style != "danger" {
			return fmt.Errorf("no such style: %s", button.Style)
		}
		for _, other := range m.Buttons {
			if other.ID == button.ID {
				return fmt.Errorf("the action id %q is repeated", button.ID)
			}
		}
		if err := errors.Join(within("label", units(button.Label), 1, 75),
			within("action id", units(button.ID), 1, 255), within("value", units(element.Value), 0, 2000)); err != nil {
			return err
		}
		m.Buttons = append(m.Buttons, button)
	}
	return within("buttons in a row", len(block.Elements), 1, 25)
}
