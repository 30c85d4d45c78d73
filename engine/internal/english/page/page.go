// Package page lays out a whole village or grid puzzle, with its solution and
// proof, as plain text or as Markdown.
package page

import (
	"fmt"
	"strconv"
	"strings"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
)

// Page is a worded puzzle.
type Page struct {
	Question string // the title, in Markdown only
	Story    string // never escaped, so it must hold no user's text
	Sections []Section
	Code     string
	Solution string      // for a village
	Grid     [][3]string // in place of Solution, for a grid
	Proof    Proof
}

// Section is a list under a title.
type Section struct {
	Title  string
	Lines  []string
	Marker func(index int) string // starts each line
}

func bullet(int) string { return "- " }

// Number marks the lines of an ordered list.
func Number(index int) string { return strconv.Itoa(index+1) + ". " }

// Village returns the page of a village puzzle, without its Code and Proof.
func Village(p logic.Puzzle, fullNames []string, solution logic.Solution) Page {
	names := english.NewCast(fullNames).Names
	sections := []Section{{"Rules", english.Rules(p), bullet}}
	if len(p.Facts) > 0 {
		sections = append(sections, Section{"Known facts", english.Facts(p, names), bullet})
	}
	for speaker, testimony := range p.Statements {
		section := Section{fullNames[speaker], english.Voice{Names: names, Speaker: speaker}.Sentences(testimony), Number}
		if p.OnStreet() {
			section.Title = "House " + strconv.Itoa(speaker+1) + " · " + section.Title
		}
		if len(testimony) == 0 {
			section.Lines, section.Marker = []string{"(Says nothing.)"}, func(int) string { return "" }
		}
		sections = append(sections, section)
	}
	answer := english.Solution(fullNames, solution)
	return Page{Question: "Who are the werewolves?", Story: english.Story(p), Sections: sections, Solution: answer}
}

// Text puts the solution and the proof at the end, under a line.
func (p Page) Text() string {
	var out strings.Builder
	grade := p.Proof.grade()
	write := func(s Section) {
		out.WriteString("\n" + s.Title + "\n")
		for i, line := range s.Lines {
			out.WriteString("  " + s.Marker(i) + line + "\n")
		}
	}
	out.WriteString(p.Story + "\n")
	for _, s := range p.Sections {
		write(s)
	}
	fmt.Fprintf(&out, "\n%s\nCode: %s\n\n%s\n", grade, p.Code, strings.Repeat("-", 40))
	if p.Grid == nil {
		fmt.Fprintf(&out, "Solution: %s\n", p.Solution)
	} else {
		out.WriteString("Solution\n")
	}
	for _, row := range p.Grid {
		fmt.Fprintf(&out, "  %-12s%-12s%s\n", row[0], row[1], row[2])
	}
	p.Proof.writeText(&out)
	return out.String()
}

// Markdown folds the solution and the proof away, and escapes the villagers' names.
func (p Page) Markdown() string {
	var out strings.Builder
	grade := p.Proof.grade()
	write := func(s Section) {
		out.WriteString("\n### " + escape(s.Title) + "\n\n")
		for i, line := range s.Lines {
			out.WriteString(s.Marker(i) + escape(line) + "\n")
		}
	}
	fmt.Fprintf(&out, "## %s\n\n%s\n", p.Question, p.Story)
	for _, s := range p.Sections {
		write(s)
	}
	fmt.Fprintf(&out, "\n%s\n\nCode: `%s`\n\n<details>\n<summary>Solution</summary>\n\n", grade, p.Code)
	if p.Grid == nil {
		out.WriteString(escape(p.Solution) + "\n")
	} else {
		out.WriteString("| Left | Middle | Right |\n| --- | --- | --- |\n")
	}
	for _, row := range p.Grid {
		fmt.Fprintf(&out, "| %s | %s | %s |\n", row[0], row[1], row[2])
	}
	p.Proof.writeMarkdown(&out)
	out.WriteString("\n</details>\n")
	return out.String()
}

// escape makes one line of text show in Markdown as it is.
func escape(text string) string {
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
