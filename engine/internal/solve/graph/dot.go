package graph

import (
	"fmt"
	"strings"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
)

// DOT returns the graph as first drawn, in Graphviz's language, with any facts
// as its caption. It shows no role that the puzzle does not state.
func DOT(p logic.Puzzle, names []string) (string, error) {
	if err := Check(p); err != nil {
		return "", err
	}
	// Graphviz reads both backslash codes and HTML entities in a label.
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, `&`, `&amp;`).Replace
	caption := []string{"Solid: says is human. Dashed: says is a werewolf."}
	for _, fact := range p.Facts {
		caption = append(caption, escape("Known: "+english.Voice{Names: names, Speaker: english.Narrator}.Sentence(fact)))
	}
	var out strings.Builder
	fmt.Fprintf(&out, "digraph accusations {\n  label=\"%s\";\n", strings.Join(caption, `\n`))
	for v, name := range names {
		fmt.Fprintf(&out, "  %d [label=\"%s\"];\n", v, escape(name))
	}
	for speaker, testimony := range p.Statements {
		for _, s := range testimony {
			fmt.Fprintf(&out, "  %d -> %d [style=%s];\n", speaker, s.Villager(), [...]string{solid: "solid", dashed: "dashed"}[styleOf(s)])
		}
	}
	return out.String() + "}\n", nil
}
