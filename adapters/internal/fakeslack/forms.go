package fakeslack

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Field is an input of a form.
type Field struct {
	Name, Label, Example string
	Value                string // for checkboxes or a select, the values chosen, with commas between
	Required             bool
	Kind                 string   // its element's type
	Options              []string // their labels
	Error                string   // what the app has said of the last answer

	block   string
	options []option
}

type option struct {
	Text  plainText `json:"text"`
	Value string    `json:"value"`
}

var (
	clockTime = regexp.MustCompile(`^(([01]\d|2[0-3]):[0-5]\d)?$`)
	word      = regexp.MustCompile(`\w+`)
)

func (m *Message) readInput(block node) error {
	if m.View == nil || m.View.Submit == "" && !m.View.Home || block.Element == nil || block.Label == nil {
		return errors.New("an input needs a label, an element, and a Home tab or a modal with a submit button")
	}
	e := block.Element
	label, badLabel := block.Label.read("label", 2000)
	example, badExample := e.Placeholder.read("placeholder", 150)
	field := Field{Name: e.ActionID, Label: label, Example: example, Required: !block.Optional, Kind: e.Type, block: block.BlockID}
	var err error
	switch field.Value = e.Initial + e.InitialTime; {
	case e.Type == "checkboxes":
		err = field.readOptions(e.Options, e.InitialOptions, 10)
	case e.Type == "static_select" && e.InitialOption != nil:
		err = field.readOptions(e.Options, []option{*e.InitialOption}, 100)
	case e.Type != "plain_text_input" && (e.Type != "timepicker" || !clockTime.MatchString(field.Value)):
		err = fmt.Errorf("unexpected input %q, starting at %q", e.Type, field.Value)
	}
	m.View.Fields = append(m.View.Fields, field)
	return errors.Join(err, badLabel, badExample, within("action id", units(e.ActionID), 1, 255))
}

func (f *Field) readOptions(options, initial []option, most int) error {
	err := within("options", len(options), 1, most)
	for _, o := range options {
		label, badLabel := o.Text.read("option", 75)
		f.Options, err = append(f.Options, label), errors.Join(err, badLabel, within("option's value", units(o.Value), 1, 75))
	}
	for _, o := range initial {
		if f.Value = strings.TrimPrefix(f.Value+","+o.Value, ","); !slices.Contains(options, o) {
			return fmt.Errorf("the initial option %q is not exactly one of those offered", o.Value)
		}
	}
	f.options = options
	return err
}

// state is what a submission says of the field.
func (f Field) state(value string) object {
	chosen := []option{}
	for _, name := range word.FindAllString(value, -1) {
		if i := slices.IndexFunc(f.options, func(o option) bool { return o.Value == name }); i >= 0 {
			chosen = append(chosen, f.options[i])
		}
	}
	state := object{"type": f.Kind, "value": nil}
	switch {
	case f.Kind == "checkboxes":
		state["selected_options"] = chosen
	case len(chosen) > 0:
		state["selected_option"] = chosen[0]
	case value == "" || f.Kind == "static_select":
	case f.Kind == "timepicker":
		state["selected_time"] = value
	default:
		state["value"] = value
	}
	return state
}

// Submit sends a form with those values, by field name, and returns the first reply.
// Any other field keeps the value that it started with. Options are chosen by their values, among any other words.
func (s *Server) Submit(who Person, form Message, values map[string]string) Message {
	s.t.Helper()
	return s.must(s.TrySubmit(who, form, values))
}

// TrySubmit is Submit for other goroutines, and for an app that may die meanwhile.
func (s *Server) TrySubmit(who Person, form Message, values map[string]string) (Message, error) {
	if form.View == nil || form.View.Submit == "" {
		return Message{}, fmt.Errorf("no form is open, but %q", form.Text)
	}
	state := object{}
	for _, field := range form.View.Fields {
		value, typed := values[field.Name]
		if !typed {
			value = field.Value
		}
		if value == "" && field.Required {
			return Message{}, fmt.Errorf("the field %q is required", field.Name)
		}
		state[field.block] = object{field.Name: field.state(value)}
	}
	who.Channel = form.Channel
	x := s.begin(who, &form)
	unlock := s.lock()
	x.submitted = true
	unlock()
	view := form.viewWire()
	view["state"] = object{"values": state}
	return s.awaitReply(x, interactive, object{
		"type": "view_submission", "team": object{"id": x.who.Team}, "view": view,
		"user": object{"id": x.who.ID, "username": x.who.Name, "team_id": x.who.Team},
	})
}

// readFormAcknowledgement answers errors with the form itself, whose Text is then the error.
func (s *Server) readFormAcknowledgement(x *exchange, ack []byte) {
	defer s.lock()()
	var p struct {
		Action string `json:"response_action"`
		View   json.RawMessage
		Errors map[string]string
	}
	switch {
	case len(ack) == 0:
		delete(s.views, x.clicked.ID)
	case json.Unmarshal(ack, &p) == nil && p.Action == "update":
		s.replaceView(x.clicked.ID, "", p.View)
	case p.Action == "errors":
		form := *x.clicked
		form.Text, form.View = "", new(*form.View)
		form.View.Fields = slices.Clone(form.View.Fields)
		for i, field := range form.View.Fields {
			form.View.Fields[i].Error = p.Errors[field.block]
			form.Text += strings.ReplaceAll(p.Errors[field.block], "\u200b", "")
		}
		if x.answer(form); form.Text == "" {
			s.violation("the errors name no block of the form: %v", p.Errors)
		}
	default:
		s.violation("not an answer to a form: %.200s", ack)
	}
}
