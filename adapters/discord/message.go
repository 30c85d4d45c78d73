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
	layoutFlag discordgo.MessageFlags = 1 << 15

	sectionComponent       discordgo.ComponentType = 9
	textComponent          discordgo.ComponentType = 10
	galleryComponent       discordgo.ComponentType = 12
	containerComponent     discordgo.ComponentType = 17
	labelComponent         discordgo.ComponentType = 18
	checkboxGroupComponent discordgo.ComponentType = 22
	checkboxComponent      discordgo.ComponentType = 23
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
	Accessory  *component              `json:"accessory,omitempty"`

	Field       *component  `json:"component,omitempty"`
	Placeholder string      `json:"placeholder,omitempty"`
	Value       scalar      `json:"value,omitempty"`
	Required    *bool       `json:"required,omitempty"`
	Default     bool        `json:"default,omitempty"`
	Options     []selection `json:"options,omitempty"`
	Defaults    []selection `json:"default_values,omitempty"`
	MinValues   *int        `json:"min_values,omitempty"`
	Values      []string    `json:"values,omitempty"`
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
	namer    optionNamer // may be nil
	// findable keeps the first line the same whether or not the commands are registered yet.
	findable bool
	// role is named on a last line. A send notifies it, and an edit keeps its highlight.
	role string
	// layout is set for the edit of a message that has layoutFlag.
	layout bool
}

// optionNamer is a Game that can write a command as Discord takes it, as a *bot.Bot does. It is optional.
type optionNamer interface {
	NameOptions(text string) string
}

func (a *Adapter) format() format {
	namer, _ := a.game.(optionNamer)
	return format{commands: a.registered.Load(), namer: namer}
}

// render draws a view's text, and then its buttons.
func (f format) render(v view.View) message {
	text, drawn := f.text(v), message{Components: rows(v.Buttons), Mentions: mentions{f.role}}
	if length(text) <= maxContent && !f.layout {
		drawn.Content = new(nullable(text))
	} else {
		drawn.Flags, drawn.Components = layoutFlag, slices.Insert(drawn.Components, 0, component{Type: textComponent, Content: text})
	}
	return drawn
}

func (f format) text(v view.View) string {
	text := f.lines(v.Lines)
	if room := maxLayoutText - len(f.mention()); length(text) > room {
		text = shorten(fenced(v.Lines), room)
	}
	return text + f.mention()
}

func (f format) lines(lines []view.Line) string {
	drawn := make([]string, len(lines))
	for i, line := range lines {
		if i == 0 && f.findable {
			drawn[i] = format{}.markdown(line)
		} else {
			drawn[i] = f.markdown(line)
		}
	}
	return cmp.Or(strings.Trim(strings.Join(drawn, "\n"), "\n"), "…") // Discord refuses an empty text
}

func (f format) mention() string {
	if !isID(f.role) {
		return ""
	}
	return "\n" + roleMention(f.role)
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
			components[i] = buttonOf(button)
		}
		drawn = append(drawn, component{Type: discordgo.ActionsRowComponent, Components: components})
	}
	return drawn
}

func buttonOf(button view.Button) component {
	label := cmp.Or(strings.TrimSpace(clean(button.Label)), "…")
	return component{Type: discordgo.ButtonComponent, Style: uint(styleOf(button.Tone)), Label: label, CustomID: button.ID}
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

func (u *upload) items() []galleryItem {
	if u == nil {
		return nil
	}
	return []galleryItem{u.item()}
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
	return &upload{attachmentOf(picture), png}
}

func attachmentOf(picture *view.Picture) attachment {
	return attachment{ID: "0", Filename: cmp.Or(picture.Name, "picture.png"), Description: picture.Alt}
}

// encodeWithFile attaches the picture, if any, which a layout must also name. It writes to memory, which cannot fail.
func encodeWithFile(value message, file *upload) body {
	if file == nil {
		return encode(value)
	}
	value.Attachments = []attachment{file.attachment}
	contentType, encoded, _ := discordgo.MultipartBodyWithJSON(value, []*discordgo.File{
		{Name: file.Filename, ContentType: "image/png", Reader: bytes.NewReader(file.png)},
	})
	return body{contentType: contentType, bytes: encoded}
}
