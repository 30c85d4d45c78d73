package bot

import (
	"strconv"

	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

const (
	// A page leaves room for a heading and an answer.
	pageSize  = view.MaxText - 800
	pageLines = view.MaxLines - 10
)

// prose makes lines of text, of which the first starts with a format of ours.
func prose(lead string, text []string) []view.Line {
	var lines []view.Line
	for _, chunk := range text {
		lines, lead = append(lines, say.OldLine(lead+"{}", chunk)), ""
	}
	return lines
}

// paginate returns one page of the paragraphs, counted from 0, and the buttons that turn it.
func paginate(paragraphs [][]view.Line, page string, turn verb, id storage.PuzzleID) ([]view.Line, []view.Button) {
	pages := [][]view.Line{nil}
	add := func(lines []view.Line, newParagraph bool) {
		last := &pages[len(pages)-1]
		switch {
		case len(*last) > 0 && (say.Size(*last)+say.Size(lines) >= pageSize || len(*last)+len(lines) >= pageLines):
			pages = append(pages, lines[:len(lines):len(lines)])
		case newParagraph:
			*last = say.Paragraphs(*last, lines)
		default:
			*last = append(*last, lines...)
		}
	}
	for _, paragraph := range paragraphs {
		if say.Size(paragraph) < pageSize && len(paragraph) < pageLines {
			add(paragraph, true)
			continue
		}
		for i := range paragraph {
			add(paragraph[i:i+1], i == 0)
		}
	}
	at, _ := strconv.Atoi(page)
	at = max(0, min(at, len(pages)-1))
	var buttons []view.Button
	if at > 0 {
		buttons = append(buttons, button("Back", turn, id, strconv.Itoa(at-1)))
	}
	if at < len(pages)-1 {
		buttons = append(buttons, button("Read on", turn, id, strconv.Itoa(at+1)))
	}
	return pages[at], buttons
}
