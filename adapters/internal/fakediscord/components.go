package fakediscord

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// The types of component.
const (
	actionRow      = 1
	button         = 2
	textInput      = 4
	roleSelect     = 6
	section        = 9
	textDisplay    = 10
	gallery        = 12
	container      = 17
	labelComponent = 18
	checkboxGroup  = 22
	checkbox       = 23

	cdn = "https://cdn.discord.invalid/"
)

// errRefused is a refusal that the bot cannot foresee, and that does not fail the test.
var errRefused = errors.New("refused")

type component struct {
	Type       int           `json:"type"`
	Style      int           `json:"style,omitempty"`
	Label      string        `json:"label,omitempty"`
	CustomID   string        `json:"custom_id,omitempty"`
	Components []component   `json:"components,omitempty"`
	Accessory  *component    `json:"accessory,omitempty"`
	Content    string        `json:"content,omitempty"`
	Items      []galleryItem `json:"items,omitempty"`
}

type galleryItem struct {
	Media struct {
		URL string `json:"url"`
	} `json:"media"`
	Description string `json:"description"`
}

// RefuseLayouts makes the server refuse sections, containers, pictures on top, and all but boxes in a modal.
func (s *Server) RefuseLayouts() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.refusesLayouts = true
}

// readComponents fills in the buttons, and returns the markup of the texts. A layout loses a picture that it does not show.
func (m *Message) readComponents() (markup []string, err error) {
	allowed := []int{actionRow}
	if m.layout {
		allowed = []int{actionRow, textDisplay, section, gallery, container}
	}
	all, err := unpack(m.components, allowed)
	if err != nil || len(all) > 40 || !m.layout && len(m.components) > 5 {
		return nil, errors.Join(err, errors.New("a message takes up to 5 rows, or as a layout 40 components in all"))
	}
	m.Buttons, m.PictureOnTop = nil, len(all) > 0 && all[0].Type == gallery
	showsPicture := !m.layout
	for i, c := range all {
		switch c.Type {
		case textDisplay:
			markup = append(markup, c.Content)
		case gallery:
			showsPicture, err = true, errors.Join(err, m.readGallery(c.Items))
		case button:
			m.Buttons = append(m.Buttons, Button{ID: c.CustomID, Label: c.Label})
			if all[i-1].Type == textDisplay {
				m.Buttons[len(m.Buttons)-1].Beside = all[i-1].Content
			}
			if slices.ContainsFunc(all[:i], func(other component) bool { return other.CustomID == c.CustomID }) {
				return nil, fmt.Errorf("repeated button %+v", c)
			}
		}
	}
	if !showsPicture {
		m.Picture = nil
	}
	return markup, err
}

// unpack lists components and all that they hold, and fails on one that is malformed or out of place.
func unpack(components []component, allowed []int) (all []component, err error) {
	for _, c := range components {
		sound, children, inner := true, c.Components, []int(nil)
		switch count := len(children); c.Type {
		case actionRow:
			sound, inner = 1 <= count && count <= 5, []int{button}
		case container:
			sound, inner = count > 0, []int{actionRow, textDisplay, section, gallery}
		case section:
			isText := func(c component) bool { return c.Type == textDisplay }
			if sound = 1 <= count && count <= 3 && c.Accessory != nil && !isText(*c.Accessory); sound {
				children, inner = append(slices.Clip(children), *c.Accessory), []int{textDisplay, button}
				sound = !slices.ContainsFunc(c.Components, func(c component) bool { return !isText(c) })
			}
		case textDisplay:
			sound = strings.TrimSpace(c.Content) != ""
		case button:
			sound = 1 <= c.Style && c.Style <= 4 && sized(c.Label, 80) && sized(c.CustomID, 100)
		}
		held, err := unpack(children, inner)
		if err != nil || !sound || !slices.Contains(allowed, c.Type) {
			return nil, errors.Join(err, fmt.Errorf("bad or misplaced component of type %d", c.Type))
		}
		all = append(append(all, c), held...)
	}
	return all, nil
}

// readGallery also turns an attachment's name into its address, as Discord reports it.
func (m *Message) readGallery(items []galleryItem) error {
	if len(items) != 1 || !sized(items[0].Description, 1024) {
		return errors.New("a gallery must show one picture, with its alt text")
	}
	if url := items[0].Media.URL; m.Picture == nil || url != "attachment://"+m.Picture.Name && url != cdn+m.Picture.Name {
		return errRefused
	}
	items[0].Media.URL = cdn + m.Picture.Name
	return nil
}
