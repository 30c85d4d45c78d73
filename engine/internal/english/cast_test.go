package english

import (
	"slices"
	"testing"
)

func TestCast(t *testing.T) {
	cast := NewCast([]string{"Alchemist Alice", "Mason Max", "Mason Dixon", "Doctor Who", "Elder Mary Ann", "Edith"})
	if want := []string{"Alice", "Max", "Mason Dixon", "Who", "Elder Mary Ann", "Edith"}; !slices.Equal(cast.Names, want) {
		t.Errorf("got %q", cast.Names)
	}
	if got := cast.Pronouns[:6]; !slices.Equal(got, []Pronoun{She, He, NoPronoun, NoPronoun, NoPronoun, NoPronoun}) {
		t.Errorf("got %v", got)
	}
	twoAlices := []string{"Alchemist Alice", "Barber Bob", "Doctor alice"}
	if got := NewCast(twoAlices).Names; !slices.Equal(got, twoAlices) {
		t.Errorf("got %q", got)
	}
}

func TestEveryDefaultVillagerHasAFirstNameAndAPronoun(t *testing.T) {
	cast := NewCast(DefaultNames(len(defaultCast)))
	for v, member := range defaultCast {
		if cast.Names[v] != member.first || cast.Pronouns[v] == NoPronoun {
			t.Errorf("%v is called %q", member, cast.Names[v])
		}
	}
}

func TestANameIsNeverReadAsANamedPart(t *testing.T) {
	got := fill("{name} has {whose} say.", "{name}", "{whose}", "{whose}", "{name}'s")
	if got != "{whose} has {name}'s say." {
		t.Errorf("got %q", got)
	}
}
