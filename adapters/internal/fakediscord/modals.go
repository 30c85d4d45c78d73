package fakediscord

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Form is an open modal. Text is what it shows above its fields.
type Form struct {
	Title, Text string
	Fields      []Field

	id   string
	from *Message // the message whose button opened it, if any
}

// Field is a control of a Form. Value is a box's text, "on" or "off", the ticked values with commas between, or a role's id.
type Field struct {
	Name, Label, Example, Value string
	Required                    bool
	Control                     Control

	choices []string
}

// Control is the type of a field's component.
type Control int

// The controls.
const (
	Box           Control = textInput
	RoleSelect    Control = roleSelect
	CheckboxGroup Control = checkboxGroup
	Checkbox      Control = checkbox
)

type label struct {
	Type      int    `json:"type"`
	Label     string `json:"label,omitempty"`
	Content   string `json:"content,omitempty"`
	Component input  `json:"component,omitzero"`
}

type input struct {
	Type        Control         `json:"type"`
	CustomID    string          `json:"custom_id"`
	Value       json.RawMessage `json:"value,omitempty"`
	Values      []string        `json:"values,omitzero"`
	Style       int             `json:"style,omitempty"`
	Placeholder string          `json:"placeholder,omitempty"`
	Required    *bool           `json:"required,omitempty"`
	Default     bool            `json:"default,omitempty"`
	MinValues   *int            `json:"min_values,omitempty"`
	Options     []selection     `json:"options,omitempty"`
	Defaults    []selection     `json:"default_values,omitempty"`
}

type selection struct {
	ID, Type, Value, Label string
	Default                bool
}

func (s *Server) readForm(data []byte) (form *Form, err error) {
	var body struct {
		CustomID   string `json:"custom_id"`
		Title      string
		Components []label
	}
	named := json.Unmarshal(data, &body) == nil && sized(body.CustomID, 100) && sized(body.Title, 45)
	if !named || len(body.Components) == 0 || len(body.Components) > 5 {
		return nil, fmt.Errorf("it takes an id, a title of up to 45 characters and 1 to 5 components: %s", data)
	}
	form = &Form{Title: body.Title, id: body.CustomID}
	for _, l := range body.Components {
		if s.refusesLayouts && l.Component.Type != Box {
			return nil, errRefused
		}
		if l.Type == textDisplay && sized(l.Content, 4000) {
			form.Text, err = Read(l.Content)
			continue
		}
		field, sound := l.field()
		if !sound || slices.ContainsFunc(form.Fields, func(f Field) bool { return f.Name == field.Name }) {
			return nil, errors.Join(err, fmt.Errorf("bad or repeated field %+v", l))
		}
		form.Fields = append(form.Fields, field)
	}
	return form, err
}

func (l label) field() (f Field, sound bool) {
	c := l.Component
	f = Field{Name: c.CustomID, Label: l.Label, Example: c.Placeholder, Required: c.Required == nil || *c.Required, Control: c.Type}
	var chosen []string
	switch sound = !f.Required || c.MinValues == nil || *c.MinValues > 0; c.Type {
	case Box:
		_ = json.Unmarshal(c.Value, &f.Value) // it may be left out
		sound = (c.Style == 1 || c.Style == 2) && length(c.Placeholder) <= 100 && length(f.Value) <= 4000
	case Checkbox:
		if sound, f.Required, f.Value = c.Required == nil, false, "off"; c.Default {
			f.Value = "on"
		}
	case CheckboxGroup:
		for _, o := range c.Options {
			sound, f.choices = sound && sized(o.Value, 100) && sized(o.Label, 100), append(f.choices, o.Value)
			if o.Default {
				chosen = append(chosen, o.Value)
			}
		}
		sound, f.Value = sound && 1 <= len(c.Options) && len(c.Options) <= 10, strings.Join(chosen, ",")
	case RoleSelect:
		for _, role := range c.Defaults {
			sound, f.Value = sound && role.Type == "role" && len(c.Defaults) == 1, role.ID
		}
	default:
		sound = false
	}
	return f, sound && l.Type == labelComponent && sized(l.Label, 45) && sized(c.CustomID, 100)
}

// Submit sends a modal, with the given values in place of what each named field started with.
func (p Player) Submit(m Message, typed map[string]string) Message {
	p.server.t.Helper()
	if m.Form == nil || m.viewer != p.ID {
		p.server.t.Fatalf("fakediscord: %s sees no modal, but %q", p.Name, m.Text)
	}
	data, used := eventData{CustomID: m.Form.id}, 0
	if m.Form.Text != "" {
		data.Components = []label{{Type: textDisplay}}
	}
	for _, field := range m.Form.Fields {
		if text, changed := typed[field.Name]; changed {
			field.Value = text
			used++
		}
		filled := input{Type: field.Control, CustomID: field.Name}
		switch field.Control {
		case Box:
			filled.Value = success(field.Value).body
		case Checkbox:
			filled.Value = []byte(strconv.FormatBool(field.Value == "on"))
		default:
			filled.Values = strings.FieldsFunc(field.Value, func(r rune) bool { return r == ',' })
		}
		isUnknown := func(value string) bool { return field.choices != nil && !slices.Contains(field.choices, value) }
		if slices.ContainsFunc(filled.Values, isUnknown) || field.Required && field.Value == "" {
			p.server.t.Fatalf("fakediscord: the field %q does not take %q", field.Name, field.Value)
		}
		if field.Control == RoleSelect && field.Value != "" {
			data.Resolved.Roles = map[string]Role{field.Value: locked(p.server, func() Role { return p.server.role(field.Value) })}
		}
		data.Components = append(data.Components, label{Type: labelComponent, Component: filled})
	}
	if used != len(typed) {
		p.server.t.Fatalf("fakediscord: the fields %v do not take %v", m.Form.Fields, typed)
	}
	return p.must(p.at(m).awaitReply(submission, data, m.Form.from))
}
