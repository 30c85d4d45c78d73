package slack

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strconv"
	"strings"

	slackapi "github.com/slack-go/slack"

	"werewolf/bot/view"
)

// These two are in code points, so at most twice as many UTF-16 units.
const (
	maxPlaceholder = 75
	maxOptionText  = 37
)

const (
	maxOptions = 100
	// switchBlock ends the id of a switch's block, whose answer looks like that of any checkboxes.
	switchBlock = ":switch"
	noGroup     = "none"
)

var (
	clockTime  = regexp.MustCompile(`^([01]\d|2[0-3]):[0-5]\d$`)
	namedGroup = regexp.MustCompile(`^<@&(\w{1,64})> *@?(.*)$`)
)

func isGroup(field view.Field) bool { return field.Control == view.Group }

func clip(text string, codePoints int) string {
	runes := []rune(text)
	return string(runes[:min(len(runes), codePoints)])
}

func option(value, label string) *slackapi.OptionBlockObject {
	return slackapi.NewOptionBlockObject(value, plainText(clip(label, maxOptionText)), nil)
}

func weekdays() (days []*slackapi.OptionBlockObject) {
	for day := range strings.FieldsSeq("Monday Tuesday Wednesday Thursday Friday Saturday Sunday") {
		days = append(days, option(strings.ToLower(day[:3]), day))
	}
	return days
}

// groupsFor lists the user groups for a form that offers them. It gives up soon, since the form must open while the trigger lasts.
func (a *Adapter) groupsFor(ctx context.Context, api *slackapi.Client, in incoming, form *view.Form) []slackapi.UserGroup {
	if form == nil || !slices.ContainsFunc(form.Fields, isGroup) {
		return nil
	}
	ctx, cancel := context.WithDeadline(ctx, in.received.Add(a.timing.groups))
	defer cancel()
	groups, err := api.GetUserGroupsContext(ctx)
	if err != nil {
		a.log.Debug("a form goes without its user groups", "error", a.redact(err))
	}
	return groups
}

func formBlocks(form *view.Form, groups []slackapi.UserGroup) []slackapi.Block {
	drawn := blocks(view.View{Lines: form.Lines}, "")
	for i, field := range form.Fields {
		// The ids sort in the order of the fields, of which there are fewer than ten.
		block := slackapi.NewInputBlock("field"+strconv.Itoa(i), plainText(field.Label), nil, nil)
		block.Optional = !field.Required
		switch field.Control {
		case view.Clock:
			picker := slackapi.NewTimePickerBlockElement(field.Name)
			picker.InitialTime = clockTime.FindString(field.Value)
			block.Element = picker
		case view.Weekdays:
			block.Element = checkboxes(field, weekdays()...)
		case view.Switch: // A required checkbox could not be turned off.
			block.Element, block.Optional, block.BlockID = checkboxes(field, option("on", "On")), true, block.BlockID+switchBlock
		case view.Group:
			if len(groups) == 0 {
				continue
			}
			block.Element = groupSelect(field, groups)
		default:
			box := slackapi.NewPlainTextInputBlockElement(nil, field.Name)
			box.InitialValue, box.FocusOnLoad = field.Value, len(form.Fields) == 1
			if field.Example != "" {
				box.Placeholder = plainText(clip(field.Example, maxPlaceholder))
			}
			block.Element = box
		}
		drawn = append(drawn, block)
	}
	return drawn
}

func checkboxes(field view.Field, options ...*slackapi.OptionBlockObject) slackapi.BlockElement {
	boxes := slackapi.NewCheckboxGroupsBlockElement(field.Name, options...)
	for _, box := range options {
		if slices.Contains(strings.Split(field.Value, ","), box.Value) {
			boxes.InitialOptions = append(boxes.InitialOptions, box)
		}
	}
	return boxes
}

// groupSelect always offers the present group, so that saving the form does not drop one that the list lacks.
func groupSelect(field view.Field, groups []slackapi.UserGroup) slackapi.BlockElement {
	menu := slackapi.NewOptionsSelectBlockElement(slackapi.OptTypeStatic, nil, field.Name, option(noGroup, "Nobody"))
	if present := namedGroup.FindStringSubmatch(field.Value); present != nil {
		menu.Options = append(menu.Options, option(present[1], "@"+cmp.Or(present[2], present[1])))
	}
	menu.InitialOption = menu.Options[len(menu.Options)-1]
	name := func(group slackapi.UserGroup) string { return "@" + cmp.Or(group.Handle, group.Name) }
	slices.SortFunc(groups, func(a, b slackapi.UserGroup) int { return strings.Compare(name(a), name(b)) })
	for _, group := range groups {
		if group.ID == menu.InitialOption.Value {
			*menu.InitialOption = *option(group.ID, name(group))
		} else if len(menu.Options) < maxOptions {
			menu.Options = append(menu.Options, option(group.ID, name(group)))
		}
	}
	return menu
}

// fieldState is what a submission says of one field.
type fieldState struct {
	Value   string
	Time    string   `json:"selected_time"`
	Chosen  choice   `json:"selected_option"`
	Checked []choice `json:"selected_options"`
}

type choice struct {
	Value string
	Text  struct{ Text string }
}

// answer gives the text form of the control in that block.
func (s fieldState) answer(block string) string {
	switch {
	case strings.HasSuffix(block, switchBlock) && len(s.Checked) > 0:
		return "on"
	case strings.HasSuffix(block, switchBlock):
		return "off"
	case slackID.MatchString(s.Chosen.Value):
		return "<@&" + s.Chosen.Value + "> " + strings.TrimPrefix(s.Chosen.Text.Text, "@")
	case len(s.Checked) == 0:
		return cmp.Or(s.Time, neutralGroups(s.Value))
	}
	var days []string
	for _, day := range weekdays() {
		if slices.ContainsFunc(s.Checked, func(c choice) bool { return c.Value == day.Value }) {
			days = append(days, day.Value)
		}
	}
	return strings.Join(days, ",")
}
