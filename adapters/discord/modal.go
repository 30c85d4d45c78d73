package discord

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/bwmarrin/discordgo"

	"werewolf/bot"
	"werewolf/bot/view"
)

const (
	maxModalParts  = 5
	maxPlaceholder = 100
	maxFieldValue  = 4000
)

// roleValue is the text of a view.Group field.
var roleValue = regexp.MustCompile(`^<@&(\d+)>`)

// selection is a box of a checkbox group, or a role that a select starts with.
type selection struct {
	Value   string `json:"value,omitempty"`
	Label   string `json:"label,omitempty"`
	Default bool   `json:"default,omitempty"`
	ID      string `json:"id,omitempty"`
	Type    string `json:"type,omitempty"`
}

// modals lists the responses that open a form, best first. The second, if any, has only boxes.
// Discord words the submit button itself.
func (f format) modals(form *view.Form, inServer bool) []response {
	var controls, boxes []component
	for _, field := range form.Fields {
		box := labelled(field, boxOf(field))
		// A role cannot be typed, and outside a server there is none to choose.
		if field.Control != view.Group || field.Required {
			boxes = append(boxes, box)
		}
		if field.Control != view.Group || field.Required || inServer {
			controls = append(controls, labelled(field, controlOf(field)))
		}
	}
	if len(form.Lines) > 0 && len(controls) < maxModalParts {
		controls = slices.Insert(controls, 0, component{Type: textComponent, Content: f.text(view.View{Lines: form.Lines})})
	}
	modal := func(parts []component) response {
		return response{Type: discordgo.InteractionResponseModal, Data: responseData{
			CustomID: form.ID, Title: form.Title, message: message{Components: parts},
		}}
	}
	if len(boxes) == 0 || len(ofType(controls, discordgo.TextInputComponent)) == len(controls) {
		return []response{modal(controls)}
	}
	return []response{modal(controls), modal(boxes)}
}

func labelled(field view.Field, input component) component {
	input.CustomID = field.Name
	return component{Type: labelComponent, Label: field.Label, Field: &input}
}

func boxOf(field view.Field) component {
	return component{
		Type:        discordgo.TextInputComponent,
		Style:       uint(discordgo.TextInputShort),
		Placeholder: shorten(clean(field.Example), maxPlaceholder),
		Value:       scalar(shorten(clean(field.Value), maxFieldValue)),
		Required:    &field.Required,
	}
}

func controlOf(field view.Field) component {
	chooser := component{Required: &field.Required}
	if !field.Required {
		chooser.MinValues = new(0)
	}
	switch field.Control {
	case view.Switch:
		return component{Type: checkboxComponent, Default: field.Value == "on"}
	case view.Weekdays:
		chooser.Type, chooser.Options = checkboxGroupComponent, weekdays(strings.Split(field.Value, ","))
	case view.Group:
		chooser.Type = discordgo.RoleSelectMenuComponent
		if match := roleValue.FindStringSubmatch(field.Value); match != nil {
			chooser.Defaults = []selection{{ID: match[1], Type: "role"}}
		}
	default:
		return boxOf(field)
	}
	return chooser
}

func weekdays(ticked []string) (boxes []selection) {
	for _, day := range []string{"Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"} {
		value := strings.ToLower(day[:3])
		boxes = append(boxes, selection{Value: value, Label: day, Default: slices.Contains(ticked, value)})
	}
	return boxes
}

// filledFields lists what a player sent, each in the text of its view.Control.
func (in *interaction) filledFields() (filled []bot.Argument) {
	for _, c := range flatten(in.Data.Components) {
		var chosen []string
		switch c.Type {
		case discordgo.TextInputComponent:
			chosen = []string{string(c.Value)}
		case checkboxComponent:
			if chosen = []string{"off"}; c.Value == "true" {
				chosen[0] = "on"
			}
		case checkboxGroupComponent:
			for _, day := range weekdays(c.Values) { // they come in the order of the taps
				if day.Default {
					chosen = append(chosen, day.Value)
				}
			}
		case discordgo.RoleSelectMenuComponent:
			for _, id := range c.Values {
				chosen = append(chosen, in.roleText(id))
			}
		default:
			continue
		}
		filled = append(filled, bot.Argument{Name: c.CustomID, Value: strings.Join(chosen, ",")})
	}
	return filled
}

// withFormButton lets a player repeat a click whose form came too late: only a first response can open one.
func withFormButton(in *interaction, v view.View) view.View {
	if v.Form != nil && in.isClick() && len(v.Buttons) < view.MaxRows && !slices.Contains(buttonIDs(rows(v.Buttons)), in.Data.CustomID) {
		again := view.Button{ID: in.Data.CustomID, Label: cmp.Or(v.Form.Submit, v.Form.Title), Tone: view.Primary}
		v.Buttons = slices.Concat(v.Buttons, [][]view.Button{{again}})
	}
	return v
}
