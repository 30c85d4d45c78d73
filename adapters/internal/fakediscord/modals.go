package fakediscord

import (
	"encoding/json"
	"fmt"
	"slices"
)

const (
	textInput      = 4
	labelComponent = 18
)

// Form is an open modal.
type Form struct {
	Title  string
	Fields []Field

	id   string
	from *Message // the message whose button opened it, if any
}

// Field is a box of a Form.
type Field struct {
	Name, Label, Example, Value string
	Required                    bool
}

type label struct {
	Type      int    `json:"type"`
	Label     string `json:"label,omitempty"`
	Component input  `json:"component"`
}

type input struct {
	Type        int    `json:"type"`
	CustomID    string `json:"custom_id"`
	Value       string `json:"value"`
	Style       int    `json:"style,omitempty"`
	Placeholder string `json:"placeholder,omitempty"`
	Required    *bool  `json:"required,omitempty"`
}

func readForm(data []byte) (*Form, error) {
	var body struct {
		CustomID   string `json:"custom_id"`
		Title      string
		Components []label
	}
	named := json.Unmarshal(data, &body) == nil && sized(body.CustomID, 100) && sized(body.Title, 45)
	if !named || len(body.Components) == 0 || len(body.Components) > 5 {
		return nil, fmt.Errorf("it takes an id, a title of up to 45 characters and 1 to 5 components: %s", data)
	}
	form := &Form{Title: body.Title, id: body.CustomID}
	for _, l := range body.Components {
		box := l.Component
		repeated := slices.ContainsFunc(form.Fields, func(f Field) bool { return f.Name == box.CustomID })
		isTextBox := l.Type == labelComponent && box.Type == textInput && (box.Style == 1 || box.Style == 2)
		fits := sized(l.Label, 45) && sized(box.CustomID, 100) && length(box.Placeholder) <= 100 && length(box.Value) <= 4000
		if !isTextBox || !fits || repeated {
			return nil, fmt.Errorf("bad or repeated box %+v", l)
		}
		form.Fields = append(form.Fields, Field{box.CustomID, l.Label, box.Placeholder, box.Value, box.Required == nil || *box.Required})
	}
	return form, nil
}

// Submit sends a modal, with the given text in place of what each named box started with.
func (p Player) Submit(m Message, typed map[string]string) Message {
	p.server.t.Helper()
	if m.Form == nil || m.viewer != p.ID {
		p.server.t.Fatalf("fakediscord: %s sees no modal, but %q", p.Name, m.Text)
	}
	data, used := eventData{CustomID: m.Form.id}, 0
	for _, field := range m.Form.Fields {
		if text, changed := typed[field.Name]; changed {
			field.Value = text
			used++
		}
		if field.Required && field.Value == "" {
			p.server.t.Fatalf("fakediscord: the box %q is required", field.Name)
		}
		box := input{Type: textInput, CustomID: field.Name, Value: field.Value}
		data.Components = append(data.Components, label{Type: labelComponent, Component: box})
	}
	if used != len(typed) {
		p.server.t.Fatalf("fakediscord: the boxes %v do not take %v", m.Form.Fields, typed)
	}
	return p.must(p.at(m).awaitReply(submission, data, m.Form.from))
}
