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
	Links       []string    // to messages. A link to a channel is in Text, as "#" and its id.
	View        *View       // set for a modal or a Home tab

	viewer   string
	blocks   json.RawMessage
	metadata metadata
}

// Button is a button in a message. Beside is the text that it stands beside, if any.
type Button struct{ ID, Label, Style, Beside string }

// archives starts every permalink.
const archives = "https://village.invalid/archives/"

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
	boldText     = regexp.MustCompile(`\B\*([^*\s](?:[^*\n]*[^*\s])?)\*\B`)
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
	Channel          string `json:"channel_id"`
	URL              string
	Accessory        *node

	Label, Placeholder *plainText
	Element            *node
	Optional           bool
	Initial            string `json:"initial_value"`
	InitialTime        string `json:"initial_time"`
	Options            []option
	InitialOption      *option  `json:"initial_option"`
	InitialOptions     []option `json:"initial_options"`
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
			err = errors.New("only a post that nobody asked for may mention a group")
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
			err = m.readButtons(block.Elements, "")
		case "section":
			err = m.readSection(block)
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
			switch {
			case element.Type == "date" && element.Timestamp > 0 && dateToken.MatchString(element.Format):
				text, m.Times = element.Fallback, append(m.Times, time.Unix(element.Timestamp, 0))
			case element.Type == "channel" && element.Channel != "":
				text = "#" + element.Channel
			case element.Type == "link" && strings.HasPrefix(element.URL, archives) && json.Unmarshal(element.Text, &text) == nil:
				m.Links = append(m.Links, element.URL)
			case element.Type != "text" || json.Unmarshal(element.Text, &text) != nil:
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

// readSection takes plain text, or mrkdwn whose only markup is bold.
func (m *Message) readSection(block node) error {
	var words struct {
		Type, Text string
		Verbatim   bool
		Emoji      *bool
	}
	if json.Unmarshal(block.Text, &words) != nil || block.Accessory == nil {
		return errors.New("expected a section with text and an accessory")
	}
	text := words.Text
	if words.Type == "mrkdwn" {
		for _, match := range boldText.FindAllStringSubmatch(text, -1) {
			m.Bold = append(m.Bold, match[1])
		}
		if text = boldText.ReplaceAllString(text, "$1"); !words.Verbatim || words.Emoji != nil || strings.ContainsAny(text, "*_~`<>&") {
			return fmt.Errorf("the mrkdwn %q may format or link", words.Text)
		}
	} else if words.Type != "plain_text" || words.Verbatim || words.Emoji == nil || *words.Emoji {
		return errors.New("expected plain text with no emoji")
	}
	m.Text = strings.TrimPrefix(m.Text+"\n"+text, "\n")
	return errors.Join(within("section's text", units(words.Text), 1, 3000), m.readButtons([]node{*block.Accessory}, text))
}

func (m *Message) readButtons(row []node, beside string) error {
	for _, element := range row {
		var label struct {
			Type, Text string
			Emoji      *bool
		}
		isButton := element.Type == "button" && json.Unmarshal(element.Text, &label) == nil
		if !isButton || label.Type != "plain_text" || label.Emoji == nil || *label.Emoji {
			return errors.New("expected a button with a plain label and no emoji")
		}
		button := Button{ID: element.ActionID, Label: label.Text, Style: strings.Trim(string(element.Style), `"`), Beside: beside}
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
	return within("buttons in a row", len(row), 1, 25)
}
