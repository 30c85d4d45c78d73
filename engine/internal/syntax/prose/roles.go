package prose

import (
	"regexp"
	"slices"
	"strings"

	"werewolf/engine/internal/syntax/sentence"
)

// ownRule matches a rule of lying about some plural noun. Its second group is set for those who lie.
var ownRule = pattern(`(?:^|[.;,] | and | while | but )(\pL+(?:s|men)),? (?:who )?(?:always|only) (?:(?:tell|speak) the truth|(lie))\b`)

// renameRoles puts knights and knaves in place of the other words for them that a rule gives. A word keeps its meaning until
// a rule gives it another, and has its first meaning from the top, since a story may come before the rule.
func renameRoles(lines []line) {
	roles, isPeople := map[string]string{}, regexp.MustCompile(`^`+people+`$`).MatchString
	learn := func(text string, keeps bool) {
		for _, m := range ownRule().FindAllStringSubmatch(text, -1) {
			plural, role := strings.ToLower(m[1]), map[bool]string{false: "knight", true: "knave"}[m[2] != ""]
			if sentence.IsReserved(plural) || isPeople(plural) || plural == "tellers" || keeps && roles[plural] != "" {
				continue
			}
			for _, ending := range [][2]string{{"s", ""}, {"es", ""}, {"ies", "y"}, {"ves", "f"}, {"men", "man"}} {
				if stem, ok := strings.CutSuffix(plural, ending[0]); ok && !sentence.IsReserved(stem+ending[1]) {
					roles[stem+ending[1]] = role
				}
			}
			roles[plural] = role + "s"
		}
	}
	for _, l := range lines {
		learn(l.text, true)
	}
	for i := 0; i < len(lines) && len(roles) > 0; i++ {
		learn(lines[i].text, false)
		lines[i].text = noun().ReplaceAllStringFunc(lines[i].text, func(found string) string {
			words := strings.Fields(found)
			role := roles[words[len(words)-1]]
			if lower := roles[strings.ToLower(words[len(words)-1])]; len(words) > 1 || strings.HasSuffix(lower, "s") {
				role = lower // "a Saint" and "Saints" are roles, but "Saint" may be a name
			}
			if role == "" {
				return found
			}
			return strings.Join(append(slices.Repeat([]string{"a"}, len(words)-1), role), " ")
		})
	}
}

var noun = pattern(`(?:\ban? )?\pL+`)
