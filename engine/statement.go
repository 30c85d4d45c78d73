package engine

import (
	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
	"werewolf/engine/internal/syntax/parse"
)

// Statement is a claim about who the werewolves are. It is immutable. The zero
// Statement is WOLF(0).
type Statement struct{ claim logic.Statement }

// ParseStatement reads a canonical form such as IMP(2,3), or an infix one such
// as W2 => W3, in any case and with any spaces. AND and OR take any number of
// operands. A statement may nest 32 forms deep and have 256 parts.
func ParseStatement(text string) (Statement, error) {
	claim, err := parse.Statement(text)
	return Statement{claim}, err
}

// String returns the canonical form, which is the statement's id.
func (s Statement) String() string { return s.claim.ID() }

// Equal reports whether two statements have the same id.
func (s Statement) Equal(t Statement) bool { return s.claim.Equal(t.claim) }

// English returns the statement as a sentence, given the names of the whole
// village. The speaker says "I" and "me"; with -1, everyone is named.
func (s Statement) English(names []string, speaker int) string {
	return english.Voice{Names: names, Speaker: speaker}.Sentence(s.claim)
}

// MarshalText returns the canonical form.
func (s Statement) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads what ParseStatement reads.
func (s *Statement) UnmarshalText(text []byte) error {
	parsed, err := ParseStatement(string(text))
	if err == nil {
		*s = parsed
	}
	return err
}

func unwrap(statements []Statement) []logic.Statement {
	claims := make([]logic.Statement, len(statements))
	for i, s := range statements {
		claims[i] = s.claim
	}
	return claims
}

func wrap(claims []logic.Statement) []Statement {
	statements := make([]Statement, len(claims))
	for i, claim := range claims {
		statements[i] = Statement{claim}
	}
	return statements
}

// Eval tells whether the statement holds, if the given roles settle that. There
// is one role for each villager, empty where it is unknown. The shill counts as
// human. A statement that names a villager twice may stay unsettled while more
// than ten of its villagers are unknown.
func (s Statement) Eval(roles []Role) (holds, settled bool) {
	if len(roles) > logic.MaxVillagers {
		return false, false
	}
	var wolves, humans logic.Set
	for villager, role := range roles {
		switch role {
		case RoleWolf:
			wolves = wolves.With(villager)
		case RoleHuman, RoleShill:
			humans = humans.With(villager)
		}
	}
	return prove.Evaluate(s.claim, len(roles), wolves, humans)
}
