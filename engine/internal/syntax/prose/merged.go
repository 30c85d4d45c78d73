package prose

import (
	"slices"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/syntax/sentence"
)

// paragraph is the speakers of some lines that stand together.
type paragraph struct {
	start    line
	speakers []string
}

// noteTurn adds a speaker to the last paragraph, or starts one after a gap or a line of several speakers.
func (d *draft) noteTurn(name line, previous int) {
	last := len(d.paragraphs) - 1
	isNextLine := last >= 0 && name.number > previous && d.paragraphs[last].start.number == previous &&
		len(d.paragraphs[last].speakers) > 1
	if last < 0 || name.number > previous+1 || isNextLine {
		d.paragraphs, last = append(d.paragraphs, paragraph{start: name}), last+1
	}
	if p := &d.paragraphs[last]; !slices.Contains(p.speakers, name.text) {
		p.speakers = append(p.speakers, name.text)
	}
}

// checkOnePuzzle refuses two paragraphs of several speakers, if they are the same speakers or have nobody in common.
func (d *draft) checkOnePuzzle(v *sentence.Village, read logic.Puzzle) error {
	var earlier, earlierNamed logic.Set
	for _, p := range d.paragraphs {
		var speakers, named logic.Set
		for _, name := range p.speakers {
			speaker, _ := v.Find(name) // every speaker has been found before
			speakers, named = speakers.With(speaker), named.With(speaker)
			for _, s := range read.Statements[speaker] {
				named |= s.Named()
			}
		}
		if speakers.Len() > 1 && earlier.Len() > 1 && (speakers&earlier).Len() != 1 && (speakers&earlier != 0 || named&earlierNamed == 0) {
			return p.start.refuse(`a second puzzle may start here: put a line of "---" before it, ` +
				`or, if it is all one, list everyone in a line like "Villagers: Ann, Ben"`)
		}
		if speakers.Len() > 1 || earlier.Len() > 1 {
			earlier |= speakers
		}
		earlierNamed |= named
	}
	return nil
}
