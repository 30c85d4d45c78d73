package slack

import (
	"slices"
	"strings"
	"unicode/utf16"

	slackapi "github.com/slack-go/slack"

	"werewolf/bot"
	"werewolf/bot/view"
)

const (
	maxSection = 3000 // UTF-16 units
	maxBlocks  = 48   // of a message's 50, which leaves room for a picture and a mention
	// markup holds the characters that mrkdwn acts on. The first four have no escape.
	markup = "*_~`<>&"
)

// partBlocks sets buttons by their lines, and gives the other rows apart. It returns nil if there are none to set, or that does not fit.
func partBlocks(v view.View) (text, buttons []slackapi.Block) {
	if !hasInlineButtons(v) {
		return nil, nil
	}
	for _, part := range v.Parts() {
		switch {
		case len(part.Lines) == 0:
			buttons = append(buttons, buttonBlocks(part.Under)...)
		case part.Beside.ID == "":
			text = slices.Concat(text, textBlocks(styledRuns(part.Lines)), buttonBlocks(part.Under))
		default:
			words := sectionText(part.Lines)
			if words.Text == "" || len(utf16.Encode([]rune(words.Text))) > maxSection {
				return nil, nil
			}
			section := slackapi.NewSectionBlock(words, nil, slackapi.NewAccessory(buttonElement(part.Beside)))
			section.Expand = true // or Slack may hide a statement behind "see more"
			text = append(text, section)
		}
	}
	if len(text)+len(buttons) > maxBlocks || tooLarge(text, buttons) {
		return nil, nil
	}
	return text, buttons
}

func hasInlineButtons(v view.View) bool {
	return slices.ContainsFunc(slices.Concat(v.Lines...), func(run view.Run) bool { return run.Button != "" })
}

// sectionText keeps bold only where the text has no markup of its own, so that every asterisk is one put here.
func sectionText(lines []view.Line) *slackapi.TextBlockObject {
	runs := inertRuns(styledRuns(lines))
	whole := view.Line(runs).Text()
	if strings.ContainsAny(whole, markup) {
		return slackapi.NewTextBlockObject(slackapi.PlainTextType, whole, false, false)
	}
	var marked strings.Builder
	end := 0
	for _, run := range runs {
		start := end
		end += len(run.Text)
		// Asterisks within a word, or with a space on their inner side, would show as they are.
		standsAlone := (start == 0 || isGap(whole[start-1])) && (end == len(whole) || isGap(whole[end]))
		if run.Style == view.Bold && standsAlone && run.Text == strings.TrimSpace(run.Text) {
			run.Text = "*" + run.Text + "*"
		}
		marked.WriteString(run.Text)
	}
	// Verbatim keeps Slack from making links and mentions of bare words.
	return &slackapi.TextBlockObject{Type: slackapi.MarkdownType, Text: marked.String(), Verbatim: true}
}

func isGap(b byte) bool { return b == ' ' || b == '\n' }

// hasPlainer reports whether a view could be drawn in a plainer layout. Such a view must not ride in an
// acknowledgement, whose refusal is never reported.
func hasPlainer(v view.View) bool {
	isControl := func(field view.Field) bool { return field.Control != view.Box }
	return hasInlineButtons(v) || v.Form != nil && slices.ContainsFunc(v.Form.Fields, isControl)
}

// plainer puts a view's buttons under its lines, and makes text boxes of a form's controls. Nobody can type a group into one.
func plainer(v view.View) view.View {
	v.Lines = slices.Clone(v.Lines)
	for i, line := range v.Lines {
		v.Lines[i] = slices.Clone(line)
		for j := range line {
			v.Lines[i][j].Button = ""
		}
	}
	if v.Form != nil {
		v.Form = new(*v.Form)
		v.Form.Fields = slices.DeleteFunc(slices.Clone(v.Form.Fields), isGroup)
		for i := range v.Form.Fields {
			v.Form.Fields[i].Control = view.Box
		}
	}
	return v
}

// drawing is a view on its way to Slack.
type drawing struct {
	view.View
	fellBack bool // Slack refused its layout, so View is now the plainer one
}

func (d *drawing) outcome() bot.ReplyOutcome {
	if d.fellBack {
		return bot.FellBack
	}
	return bot.Shown
}

// tryLayouts sends a view, and once more in the plainer layout if Slack refuses its blocks.
func (a *Adapter) tryLayouts(d *drawing, send func(view.View) error) error {
	err := send(d.View)
	if !blocksRefused(err) || !hasPlainer(d.View) {
		return err
	}
	a.log.Warn("a layout was refused, so a plainer one takes its place", "error", a.redact(err))
	*d = drawing{View: plainer(d.View), fellBack: true}
	return send(d.View)
}
