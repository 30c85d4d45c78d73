package engine

import (
	"context"
	"strconv"
	"strings"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
)

// Text returns the puzzle as plain text: the story, the rules, the numbered
// statements, the difficulty, and at the end, apart, the solution and its proof.
func (v *Verified) Text() string {
	var out strings.Builder
	s := style{
		escape:  func(text string) string { return text },
		heading: func(title string) string { return title + "\n" },
		indent:  "  ",
	}
	difficulty, steps := v.explanation()
	v.writePuzzle(&out, s)
	out.WriteString("\nDifficulty: " + difficulty + "\nCode: " + v.Code() + "\n\n" + strings.Repeat("-", 40) + "\nSolution: " + v.verdict() + "\n")
	s.section(&out, "Proof", steps, number)
	return out.String()
}

// Markdown is like Text, with the solution folded away. Names are escaped, so
// they never format or link.
func (v *Verified) Markdown() string {
	var out strings.Builder
	s := style{
		escape:  escapeMarkdown,
		heading: func(title string) string { return "### " + title + "\n\n" },
	}
	difficulty, steps := v.explanation()
	out.WriteString("## Who are the werewolves?\n\n")
	v.writePuzzle(&out, s)
	out.WriteString("\nDifficulty: " + difficulty + "\n\nCode: `" + v.Code() + "`\n\n<details>\n<summary>Solution</summary>\n\n" + escapeMarkdown(v.verdict()) + "\n")
	s.section(&out, "Proof", steps, number)
	out.WriteString("\n</details>\n")
	return out.String()
}

// explanation returns the difficulty and the steps, or why there are none.
func (v *Verified) explanation() (difficulty string, steps []string) {
	proof, err := v.Proof(context.Background())
	if err != nil {
		return "unknown", []string{"There is none to show: " + err.Error() + "."}
	}
	for _, step := range proof.Steps {
		steps = append(steps, step.Text)
	}
	if proof.AtMost {
		difficulty = "at most "
	}
	return difficulty + string(proof.Difficulty) + " (score " + strconv.FormatFloat(proof.Score, 'f', 2, 64) + ")", steps
}

type style struct {
	escape  func(text string) string
	heading func(title string) string
	indent  string
}

func (s style) section(out *strings.Builder, title string, lines []string, marker func(int) string) {
	out.WriteString("\n" + s.heading(s.escape(title)))
	for i, line := range lines {
		out.WriteString(s.indent + marker(i) + s.escape(line) + "\n")
	}
}

func bullet(int) string   { return "- " }
func number(i int) string { return strconv.Itoa(i+1) + ". " }

func (v *Verified) writePuzzle(out *strings.Builder, s style) {
	out.WriteString(v.story() + "\n")
	s.section(out, "Rules", v.Rules(), bullet)
	if len(v.logic.Facts) > 0 {
		s.section(out, "Known facts", v.Facts(), bullet)
	}
	for speaker, testimony := range v.Testimonies() {
		if len(testimony) == 0 {
			s.section(out, v.names[speaker], []string{"(Says nothing.)"}, func(int) string { return "" })
		} else {
			s.section(out, v.names[speaker], testimony, number)
		}
	}
}

// story does not promise a werewolf, since an imported puzzle may have none.
func (v *Verified) story() string {
	remain, task := english.Number(len(v.names))+" villagers remain", "name the werewolves."
	if len(v.names) == 1 {
		remain = "one villager remains"
	}
	if v.logic.Variant == logic.Shill {
		task = "name the werewolves and their shill."
	}
	return "Something howls in the village at night, and only " + remain + ".\nHear them out, then " + task
}

func (v *Verified) verdict() string {
	var out strings.Builder
	wolves := v.solution.Wolves
	english.Voice{Names: v.names, Speaker: english.Narrator}.WriteList(&out, wolves)
	switch wolves.Len() {
	case 0:
		out.WriteString("There are no werewolves.")
	case 1:
		out.WriteString(" is the only werewolf.")
	default:
		out.WriteString(" are the werewolves.")
	}
	if v.solution.Shill != logic.NoShill {
		out.WriteString(" " + v.names[v.solution.Shill] + " is the shill.")
	}
	return out.String()
}

// escapeMarkdown makes one line of text show as it is.
func escapeMarkdown(text string) string {
	var out strings.Builder
	for i, r := range text {
		// Punctuation that is harmless between words can start a list or,
		// inside a word, make a link.
		startsList := strings.ContainsRune("-+=.)", r) && strings.Trim(text[:i], "0123456789") == ""
		makesLink := strings.ContainsRune(".:", r) && i+1 < len(text) && !strings.ContainsRune(" )", rune(text[i+1]))
		if startsList || makesLink || strings.ContainsRune("\\`*_[]<>#|~&@$", r) {
			out.WriteByte('\\')
		}
		out.WriteRune(r)
	}
	return out.String()
}
