package discord

import (
	"bytes"
	"cmp"
	"context"
	"strings"

	"github.com/bwmarrin/discordgo"

	"werewolf/adapters/internal/tasks"
	"werewolf/adapters/internal/wait"
	"werewolf/bot/view"
)

const (
	maxContent     = 2000
	maxEmbed       = 4096
	maxAllEmbeds   = 6000
	maxPictureSize = 10 << 20
	embedColour    = 0x5b4b8a
)

// message is the body of a send or an edit. Empty parts are spelt out, so that an edit clears them.
type message struct {
	Content      string                 `json:"content"`
	Embeds       []embed                `json:"embeds"`
	Components   []component            `json:"components"`
	Mentions     noMentions             `json:"allowed_mentions"`
	Flags        discordgo.MessageFlags `json:"flags,omitempty"`
	Attachments  []attachment           `json:"attachments,omitzero"` // nil keeps them, empty removes them
	Nonce        string                 `json:"nonce,omitempty"`
	EnforceNonce bool                   `json:"enforce_nonce,omitempty"`
}

// pictureEdit adds a picture to a message and leaves the rest alone.
type pictureEdit struct {
	Attachments []attachment `json:"attachments"`
	Mentions    noMentions   `json:"allowed_mentions"`
}

// noMentions has one value, so no body can be built that pings.
type noMentions struct{}

func (noMentions) MarshalJSON() ([]byte, error) { return []byte(`{"parse":[]}`), nil }

type embed struct {
	Description string `json:"description"`
	Colour      int    `json:"color"`
}

// component is a row or a button. Unlike discordgo's types, it decodes kinds that it does not know.
type component struct {
	Type       discordgo.ComponentType `json:"type"`
	Style      discordgo.ButtonStyle   `json:"style,omitempty"`
	Label      string                  `json:"label,omitempty"`
	CustomID   string                  `json:"custom_id,omitempty"`
	Components []component             `json:"components,omitempty"`
}

type attachment struct {
	ID          string `json:"id"`
	Filename    string `json:"filename"`
	Description string `json:"description,omitempty"`
}

// render draws a view's text and buttons.
func render(v view.View) message {
	m := message{Embeds: []embed{}, Components: rows(v.Buttons)}
	lines := make([]string, len(v.Lines))
	for i, line := range v.Lines {
		lines[i] = markdown(line)
	}
	text := strings.Trim(strings.Join(lines, "\n"), "\n")
	if length(text) <= maxContent {
		m.Content = text
		if text == "" {
			m.Content = "…" // Discord refuses an empty message
		}
		return m
	}
	parts, fits := splitForEmbeds(text)
	if !fits {
		parts = []string{shorten(fenced(v.Lines), maxEmbed)}
	}
	for _, part := range parts {
		m.Embeds = append(m.Embeds, embed{Description: part, Colour: embedColour})
	}
	return m
}

// splitForEmbeds splits the text at a line break.
func splitForEmbeds(text string) (parts []string, fits bool) {
	if length(text) <= maxEmbed {
		return []string{text}, true
	}
	cut := strings.LastIndexByte(shorten(text, maxEmbed), '\n')
	if cut < 0 || length(text) > maxAllEmbeds || length(text[cut+1:]) > maxEmbed {
		return nil, false
	}
	return []string{text[:cut], text[cut+1:]}, true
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
				Style:    styleOf(button.Tone),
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
	png, _ := wait.For(ctx, a.timing.draw, tasks.Async(a.tasks, nil, func() []byte {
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

// encodeWithFile writes to memory, which cannot fail.
func encodeWithFile[T message | pictureEdit](value T, file *upload) body {
	contentType, encoded, _ := discordgo.MultipartBodyWithJSON(value, []*discordgo.File{
		{Name: file.Filename, ContentType: "image/png", Reader: bytes.NewReader(file.png)},
	})
	return body{contentType: contentType, bytes: encoded}
}
