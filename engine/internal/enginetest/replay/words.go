package replay

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
)

// roles is a set of roles.
type roles uint8

const (
	honest roles = 1 << logic.RoleHuman
	wolf   roles = 1 << logic.RoleWolf
	shill  roles = 1 << logic.RoleShill
	every        = honest | wolf | shill
)

type claim struct {
	villager int
	roles    roles
}

// rejection is the panic value of a reader that meets a wrong word or a wrong inference.
type rejection struct{ error }

// reader goes through the text of one step.
type reader struct {
	*Checker
	rest      string
	known     [logic.MaxVillagers]roles
	given     [logic.MaxVillagers]roles // what was known before the first word
	earlier   history
	recalls   bool
	cited     logic.Set
	trusted   logic.Set  // those whom the words have shown to be honest, outside any closed supposition
	justShown []claim    // the werewolves and humans of the last sentence, which “then” points to
	judged    *inference // the last sentence, if it judged statements
	subject   int        // the last villager to be given a role
}

func (r *reader) require(ok bool, problem string) {
	if !ok {
		panic(rejection{fmt.Errorf("%s, before %.50q", problem, r.rest)})
	}
}

func (r *reader) peek(words string) bool { return strings.HasPrefix(r.rest, words) }

// accept passes over the words if they come next, with or without a capital.
func (r *reader) accept(words string) bool {
	if len(r.rest) < len(words) || !strings.EqualFold(r.rest[:1], words[:1]) || r.rest[1:len(words)] != words[1:] {
		return false
	}
	r.rest = r.rest[len(words):]
	return true
}

func (r *reader) expect(words string) { r.require(r.accept(words), "expected “"+words+"”") }

func (r *reader) stop() {
	r.expect(".")
	if r.rest != "" {
		r.expect(" ")
	}
}

// longest passes over the longest choice that comes next and returns it, or -1.
func (r *reader) longest(choices []string) int {
	best := -1
	for i, choice := range choices {
		if r.peek(choice) && (best < 0 || len(choice) > len(choices[best])) {
			best = i
		}
	}
	if best >= 0 {
		r.rest = r.rest[len(choices[best]):]
	}
	return best
}

func (r *reader) name() int {
	v := r.longest(r.names)
	r.require(v >= 0, "expected a name")
	return v
}

func (r *reader) refersTo(v int) bool {
	return r.longest([]string{r.names[v], cmp.Or(r.pronouns[v], r.names[v])}) >= 0
}

func (r *reader) role() roles {
	i := r.longest([]string{
		"a werewolf", "werewolves", "human", "an honest human", "the shill", "a werewolf or the shill", "not the shill",
	})
	r.require(i >= 0, "expected a role")
	return []roles{wolf, wolf, honest | shill, honest, shill, wolf | shill, honest | wolf}[i]
}

func (r *reader) claim() claim {
	v := r.name()
	r.expect(" is ")
	return claim{v, r.role()}
}

// claims reads "Alice and Bob are werewolves, and Edith is human".
func (r *reader) claims() (claims []claim) {
	for {
		villagers := r.list()
		r.require(villagers.Len() == 1 && r.accept(" is ") || villagers.Len() > 1 && r.accept(" are "), "expected a verb that agrees")
		claims = append(claims, alike(villagers, r.role())...)
		if !r.acceptBeforeName(", and ") && !r.acceptBeforeName(" and ") {
			return claims
		}
	}
}

// list reads "Alice, Bob and Charles".
func (r *reader) list() logic.Set {
	villagers := logic.SetOf(r.name())
	for r.acceptBeforeName(", ") || r.acceptBeforeName(" and ") {
		villagers = villagers.With(r.name())
	}
	return villagers
}

func (r *reader) acceptBeforeName(words string) bool {
	return slices.ContainsFunc(r.names, func(name string) bool { return r.peek(words + name) }) && r.accept(words)
}

func alike(villagers logic.Set, role roles) (claims []claim) {
	for v := range villagers.All() {
		claims = append(claims, claim{v, role})
	}
	return claims
}

func bothOrAll(villagers logic.Set) string {
	if villagers.Len() == 2 {
		return "both"
	}
	return "all"
}

// statement reads one of the statements, in the voice of the speaker.
func (r *reader) statement(speaker int, statements []logic.Statement, before, after string) int {
	choices := make([]string, len(statements))
	for i, s := range statements {
		var out strings.Builder
		english.Voice{Names: r.names, Speaker: speaker}.WriteClause(&out, s)
		choices[i] = before + out.String() + after
	}
	return r.longest(choices)
}

// said reads a statement that is reported or quoted.
func (r *reader) said(speaker int, statements []logic.Statement) logic.Statement {
	i := r.statement(english.Narrator, statements, "that ", "")
	if i < 0 {
		i = r.statement(speaker, statements, "“", "”")
	}
	r.require(i >= 0, "that was never said")
	return statements[i]
}
