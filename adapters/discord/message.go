package discord

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"slices"
	"strings"

	"github.com/bwmarrin/discordgo"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot/view"
)

const (
	maxContent     = 2000
	maxLayoutText  = 4000
	maxPictureSize = 10 << 20

	// layoutFlag marks a message made only of components, which Discord calls Components V2.
	// It holds twice the text, and once set it cannot be cleared.
	layoutFlag       discordgo.MessageFlags  = 1 << 15
	textComponent    discordgo.ComponentType = 10
	galleryComponent discordgo.ComponentType = 12
)

// message is the body of a send or an edit. An edit keeps the parts that are nil.
type message struct {
	Content      *nullable              `json:"content,omitempty"`
	Embeds       []embed                `json:"embeds,omitzero"`
	Components   []component            `json:"components,omitzero"`
	Mentions     mentions               `json:"allowed_mentions"`
	Flags        discordgo.MessageFlags `json:"flags,omitempty"`
	Attachments  []attachment           `json:"attachments,omitzero"`
	Nonce        string                 `json:"nonce,omitempty"`
	EnforceNonce bool                   `json:"enforce_nonce,omitempty"`
}

// nullable is a text that is sent as null when it is empty.
type nullable string

func (n nullable) MarshalJSON() ([]byte, error) {
	if n == "" {
		return []byte("null"), nil
	}
	return json.Marshal(string(n))
}

// mentions allows at most one role, so no body can be built that pings anyone else.
type mentions struct{ role string }

func (m mentions) MarshalJSON() ([]byte, error) {
	if !isID(m.role) {
		return []byte(`{"parse":[]}`), nil
	}
	return []byte(`{"parse":[],"roles":["` + m.role + `"]}`), nil
}

// embed is where earlier releases put a long text.
type embed struct {
	Description string `json:"description"`
}

// component is a part of a message or a modal. Unlike discordgo's types, it decodes kinds that it does not know.
type component struct {
	Type       discordgo.ComponentType `json:"type"`
	Style      uint                    `json:"style,omitempty"`
	Label      string                  `json:"label,omitempty"`
	CustomID   string                  `json:"custom_id,omitempty"`
	Components []component             `json:"components,omitempty"`
	Content    string                  `json:"content,omitempty"`
	Items      []galleryItem           `json:"items,omitempty"`

	Field       *component `json:"component,omitempty"`
	Placeholder string     `json:"placeholder,omitempty"`
	Value       scalar     `json:"value,omitempty"`
	Required    *bool      `json:"required,omitempty"`
}

type galleryItem struct {
	Media struct {
		URL string `json:"url"`
	} `json:"media"`
	Description string `json:"description,omitempty"`
}

type attachment struct {
	ID          string `json:"id"`
	Filename    string `json:"filename"`
	Description string `json:"description,omitempty"`
}

// item shows the attachment in a gallery.
func (a attachment) item() galleryItem {
	item := galleryItem{Description: a.Description}
	item.Media.URL = "attachment://" + a.Filename
	return item
}

// format is what a message depends on besides its view.
type format struct {
	commands *registration
	// findable keeps the first line the same whether or not the commands are registered yet.
	findable bool
	// role is named on a last line. That alone notifies nobody.
	role string
	// layout is set for the edit of a message that has layoutFlag.
	layout bool
}

// render draws a view's text and buttons.
func (f format) render(v view.View) message {
	text := f.text(v)
	if length(text) <= maxContent && !f.layout {
		return message{Content: new(nullable(text)), Components: rows(v.Buttons)}
	}
	return message{Flags: layoutFlag, Components: slices.Insert(rows(v.Buttons), 0, component{Type: textComponent, Content: text})}
}

func (f format) text(v view.View) string {
	lines := make([]string, len(v.Lines))
	for i, line := range v.Lines {
		commands := f.commands
		if i == 0 && f.findable {
			commands = nil
		}
		lines[i] = markdown(line, commands)
	}
	mention := ""
	if isID(f.role) {
		mention = "\n" + roleMention(f.role)
	}
	text := cmp.Or(strings.Trim(strings.Join(lines, "\n"), "\n"), "…") // Discord refuses an empty message
	if room := maxLayoutText - len(mention); length(text) > room {
		text = shorten(fenced(v.Lines), room)
	}
	return text + mention
}

func (m message) isLayout() bool { return m.Flags&layoutFlag != 0 }

// asEdit spells out the empty parts, so that they are cleared.
func (m message) asEdit() message {
	m.Content, m.Embeds = cmp.Or(m.Content, new(nullable)), []embed{}
	return m
}

// withGallery puts pictures under the text of a layout, which shows no attachment by itself.
func (m message) withGallery(items ...galleryItem) message {
	if m.isLayout() && len(items) > 0 {
		m.Components = slices.Concat(m.Components[:1], []component{{Type: galleryComponent, Items: items}}, m.Components[1:])
	}
	return m
}

func rows(buttons [][]view.Button) []component {
	drawn := []component{}
	for _, row := range buttons {
		if len(row) == 0 {
			continue
		}
		components := make([]component, len(row))
		for i, button := range row {
			components[i] = component{
				Type:     discordgo.ButtonComponent,
				Style:    uint(styleOf(button.Tone)),
				Label:    cmp.Or(strings.TrimSpace(clean(button.Label)), "…"),
				CustomID: button.ID,
			}
		}
		drawn = append(drawn, component{Type: discordgo.ActionsRowComponent, Components: components})
	}
	return drawn
}

func styleOf(tone view.Tone) discordgo.ButtonStyle {
	switch tone {
	case view.Primary:
		return discordgo.PrimaryButton
	case view.Danger:
		return discordgo.DangerButton
	case view.Neutral:
	}
	return discordgo.SecondaryButton
}

// upload is a picture that has been drawn.
type upload struct {
	attachment
	png []byte
}

// draw returns nil if there is no picture, or it fails, panics, is too large or takes too long.
func (a *Adapter) draw(ctx context.Context, picture *view.Picture) *upload {
	if picture == nil {
		return nil
	}
	png, _ := tasks.Await(ctx, a.timing.draw, tasks.Async(a.tasks, nil, func() []byte {
		png, err := picture.PNG()
		if err != nil {
			a.log.Warn("could not draw a picture", "error", err)
			return nil
		}
		return png
	}))
	if len(png) == 0 || len(png) > maxPictureSize {
		a.log.Warn("a message goes without its picture", "picture", picture.Name, "bytes", len(png))
		return nil
	}
	return &upload{attachment{ID: "0", Filename: cmp.Or(picture.Name, "picture.png"), Description: picture.Alt}, png}
}

// encodeWithFile adds a picture to a message. It writes to memory, which cannot fail.
func encodeWithFile(value message, file *upload) body {
	value = value.withGallery(file.item())
	value.Attachments = []attachment{file.attachment}
	contentType, encoded, _ := discordgo.MultipartBodyWithJSON(value, []*discordgo.File{
		{Name: file.Filename, ContentType: "image/png", Reader: bytes.NewReader(file.png)},
	})
	return body{contentType: contentType, bytes: encoded}
}
