package engine_test

import (
	"testing"

	"werewolf/engine"
)

func TestAStatementIsSettledByTheRolesThatSuffice(t *testing.T) {
	roles := []engine.Role{engine.RoleWolf, engine.RoleShill, ""}
	for text, want := range map[string][2]bool{
		"W0 or W2": {true, true}, "W1 and W2": {false, true}, "W0 and W2": {false, false}, "W2 => W2": {true, true}, "W9": {false, false},
	} {
		statement, err := engine.ParseStatement(text)
		if err != nil {
			t.Fatal(err)
		}
		if holds, settled := statement.Eval(roles); [2]bool{holds, settled} != want {
			t.Errorf("%s: holds %v, settled %v", text, holds, settled)
		}
	}
}
