package slack

import (
	"cmp"
	"crypto/rand"
	"encoding/json"
	"regexp"
	"slices"
	"strings"

	slackapi "github.com/slack-go/slack"
	"github.com/slack-go/slack/slackutilsx"

	"werewolf/bot/view"
)

const (
	maxFallback = 3990 // bytes, since chat.update refuses more than 4,000
	maxElement  = 1500 // code points, so at most 3,000 UTF-16 units
	// maxBlockBytes leaves room for a picture below the 13,000 or so at which Slack refuses blocks.
	maxBlockBytes = 11_000
	// pictureBlock starts the block id that keeps a picture's file id where Find can read it back.
	pictureBlock = "picture:"
	// permalink is the style of a link to a message, whose address is in Run.Channel. Only a receipt has one.
	permalink view.Style = 255
)

// activeMarkup matches what some Slack client might turn into a mention, a link or an emoji.
// Rich text is literal already; this also covers the notification, which is not.
var activeMarkup = regexp.MustCompile(`(?i)<[!@#]|<\w+:|@(here|channel|everyone)|://|www\.|:[\w+-]*[a-z_+-][\w+-]*:|\B:\d+:`)

// inertRuns breaks each match of activeMarkup with a zero-width space, even one that spans two runs.
func inertRuns(runs []view.Run) []view.Run {
	whole := view.Line(runs).Text()
	var cuts []int
	for from := 0; ; {
		match := activeMarkup.FindStringIndex(whole[from:])
		if match == nil {
			break
		}
		// The search resumes inside the match, because one colon can end an emoji and start the next.
		from += match[0] + 1
		cuts = append(cuts, from)
	}
	broken := make([]view.Run, len(runs))
	copied, end := 0, 0
	for i, run := range runs {
		var text strings.Builder
		for end += len(run.Text); len(cuts) > 0 && cuts[0] <= end; cuts = cuts[1:] {
			text.WriteString(whole[copied:cuts[0]] + "\u200b")
			copied = cuts[0]
		}
		broken[i] = view.Run{Style: run.Style, At: run.At, Channel: run.Channel, Text: text.String() + whole[copied:end]}
		copied = end
	}
	return broken
}

func inert(text string) string {
	return inertRuns([]view.Run{{Text: text}})[0].Text
}

// inertLabel is for plain text with a tight limit, which it must not lengthen.
func inertLabel(text string) string {
	return cmp.Or(strings.NewReplacer("<", "‹", ">", "›").Replace(text), "…")
}

// fallback is a message's top-level text, which notifications and screen readers use.
func fallback(text string) string {
	var escaped strings.Builder
	for _, r := range inert(strings.TrimSpace(text)) {
		piece := slackutilsx.EscapeMessage(string(r))
		if escaped.Len()+len(piece) > maxFallback {
			return escaped.String() + "…"
		}
		escaped.WriteString(piece)
	}
	return cmp.Or(escaped.String(), "Werewolf")
}

// blocks draws a view, with the uploaded picture if file is not empty.
func blocks(v view.View, file string) []slackapi.Block {
	text, buttons := partBlocks(v)
	if text == nil {
		text, buttons = textBlocks(styledRuns(v.Lines)), buttonBlocks(v.Buttons...)
	}
	if tooLarge(text, buttons) {
		// Each change of style costs some 60 bytes, and the words matter more.
		text = textBlocks([]view.Run{{Text: v.Text()}})
	}
	if file != "" {
		text = append(text, imageBlock(v, file))
	}
	return append(text, buttons...)
}

func tooLarge(text, buttons []slackapi.Block) bool {
	encoded, err := json.Marshal(slices.Concat(text, buttons))
	return err != nil || len(encoded) > maxBlockBytes
}

// styledRuns joins lines into the fewest runs.
func styledRuns(lines []view.Line) []view.Run {
	var runs []view.Run
	add := func(run view.Run) {
		apart := liveElement(run) != nil
		if !apart && run.Style != view.Bold && run.Style != view.Command {
			run.Style = view.Plain
		}
		if last := len(runs) - 1; last >= 0 && runs[last].Style == run.Style && !apart && liveElement(runs[last]) == nil {
			runs[last].Text += run.Text
		} else if run.Text != "" {
			runs = append(runs, run)
		}
	}
	for i, line := range lines {
		if i > 0 {
			add(view.Run{Text: "\n"})
		}
		for _, run := range line {
			add(run)
		}
	}
	return runs
}

// liveElement draws a moment or a link. It returns nil for a run that is only text.
func liveElement(run view.Run) slackapi.RichTextSectionElement {
	date := func(format string) slackapi.RichTextSectionElement {
		return slackapi.NewRichTextSectionDateElement(run.At.Unix(), format, nil, new(run.Text))
	}
	switch {
	case run.Style == permalink:
		return slackapi.NewRichTextSectionLinkElement(run.Channel, run.Text, nil)
	case run.Channel != "" && slackID.MatchString(run.Channel) && !isDirect(run.Channel):
		return slackapi.NewRichTextSectionChannelElement(run.Channel, nil)
	case run.At.IsZero():
	case run.Style == view.Time:
		return date("{date_short} at {time}")
	case run.Style == view.Countdown:
		return date("\u200b{ago}") // Slack would give the first character a capital.
	}
	return nil
}

// mentionBlocks notifies a user group, if there is one. Nothing else that the adapter draws can ping.
func mentionBlocks(group string) []slackapi.Block {
	if !slackID.MatchString(group) {
		return nil
	}
	return []slackapi.Block{slackapi.NewRichTextBlock("", slackapi.NewRichTextSection(slackapi.NewRichTextSectionUserGroupElement(group)))}
}

func textBlocks(runs []view.Run) []slackapi.Block {
	var elements []slackapi.RichTextSectionElement
	for _, run := range inertRuns(runs) {
		if element := liveElement(run); element != nil {
			elements = append(elements, element)
			continue
		}
		var style *slackapi.RichTextSectionTextStyle
		if run.Style != view.Plain {
			style = &slackapi.RichTextSectionTextStyle{Bold: run.Style == view.Bold, Code: run.Style == view.Command}
		}
		for piece := range slices.Chunk([]rune(run.Text), maxElement) {
			elements = append(elements, slackapi.NewRichTextSectionTextElement(string(piece), style))
		}
	}
	if len(elements) == 0 {
		return nil
	}
	return []slackapi.Block{slackapi.NewRichTextBlock("", slackapi.NewRichTextSection(elements...))}
}

func plainText(text string) *slackapi.TextBlockObject {
	return slackapi.NewTextBlockObject(slackapi.PlainTextType, inertLabel(text), false, false)
}

func buttonElement(button view.Button) *slackapi.ButtonBlockElement {
	element := slackapi.NewButtonBlockElement(button.ID, "", plainText(button.Label))
	switch button.Tone {
	case view.Primary:
		element.Style = slackapi.StylePrimary
	case view.Danger:
		element.Style = slackapi.StyleDanger
	case view.Neutral:
	}
	return element
}

func buttonBlocks(rows ...[]view.Button) []slackapi.Block {
	var drawn []slackapi.Block
	for _, row := range rows {
		var elements []slackapi.BlockElement
		for _, button := range row {
			elements = append(elements, buttonElement(button))
		}
		if len(elements) > 0 {
			drawn = append(drawn, slackapi.NewActionBlock("", elements...))
		}
	}
	return drawn
}

func imageBlock(v view.View, file string) slackapi.Block {
	return &slackapi.ImageBlock{
		Type:      slackapi.MBTImage,
		BlockID:   pictureBlock + file + ":" + rand.Text()[:8], // Slack asks for a new id with each edit.
		AltText:   altText(v),
		SlackFile: &slackapi.SlackFileObject{ID: file},
	}
}

// altText is never empty, which Slack would refuse, even for an edit whose view has no picture.
func altText(v view.View) string {
	if v.Picture == nil || v.Picture.Alt == "" {
		return "A picture of what this message says."
	}
	return inertLabel(v.Picture.Alt)
}
