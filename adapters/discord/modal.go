package discord

import (
	"cmp"
	"slices"

	"github.com/bwmarrin/discordgo"

	"werewolf/bot"
	"werewolf/bot/view"
)

const labelComponent discordgo.ComponentType = 18

const (
	maxPlaceholder = 100
	maxFieldValue  = 4000
)

// modal is the response that opens a form. Discord words the submit button itself.
func modal(form *view.Form) response {
	data := responseData{CustomID: form.ID, Title: form.Title}
	for _, field := range form.Fields {
		data.Components = append(data.Components, component{Type: labelComponent, Label: field.Label, Field: &component{
			Type:        discordgo.TextInputComponent,
			Style:       uint(discordgo.TextInputShort),
			CustomID:    field.Name,
			Placeholder: shorten(clean(field.Example), maxPlaceholder),
			Value:       scalar(shorten(clean(field.Value), maxFieldValue)),
			Required:    &field.Required,
		}})
	}
	return response{Type: discordgo.InteractionResponseModal, Data: data}
}

// filledFields lists what a player sent. A box lies in a label or, from an older client, in a row.
func filledFields(components []component) (filled []bot.Argument) {
	for _, c := range components {
		switch {
		case c.Type == discordgo.TextInputComponent:
			filled = append(filled, bot.Argument{Name: c.CustomID, Value: string(c.Value)})
		case c.Field != nil:
			filled = append(filled, filledFields([]component{*c.Field})...)
		default:
			filled = append(filled, filledFields(c.Components)...)
		}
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
