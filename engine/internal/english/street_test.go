package english

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"werewolf/engine/internal/logic"
)

func TestStreetSentencesInBothVoices(t *testing.T) {
	for text, want := range map[string][2]string{ // as Bob says it, and as anyone else does if that differs
		"NEIGHBOURS(1,count=0)": {"Both of my neighbours are human.", "Both of Bob's neighbours are human."},
		"NEIGHBOURS(1,count=1)": {"Exactly one of my neighbours is a werewolf.", "Exactly one of Bob's neighbours is a werewolf."},
		"NEIGHBOURS(1,count=2)": {"Both of my neighbours are werewolves.", "Both of Bob's neighbours are werewolves."},
		"NEAREST(1,doors=1)":    {"The nearest werewolf lives next door to me.", "The nearest werewolf to Bob lives next door."},
		"NEAREST(1,doors=2)":    {"The nearest werewolf lives two doors from me.", "The nearest werewolf to Bob lives two doors away."},
		"BETWEEN(1,4,count=0)":  {"No werewolf lives between Ed and me.", "No werewolf lives between Bob and Ed."},
		"BETWEEN(1,4,count=1)":  {"Exactly one werewolf lives between Ed and me.", "Exactly one werewolf lives between Bob and Ed."},
		"BETWEEN(1,4,count=2)":  {"Exactly two werewolves live between Ed and me.", "Exactly two werewolves live between Bob and Ed."},
		"MORE_BEFORE(1)": {
			"More werewolves live before my house than after it.", "More werewolves live before Bob's house than after it.",
		},
		"MORE_AFTER(1)": {
			"More werewolves live after my house than before it.", "More werewolves live after Bob's house than before it.",
		},
		"AS_MANY(1)": {
			"Just as many werewolves live before my house as after it.", "Just as many werewolves live before Bob's house as after it.",
		},
		"APART()":    {"No two werewolves live next door to each other."},
		"ADJACENT()": {"At least one werewolf lives next door to another."},
	} {
		for i, speaker := range []int{1, Narrator} {
			if got := (Voice{Names: alice().Names, Speaker: speaker}).Sentence(statement(t, text)); got != cmp.Or(want[i], want[0]) {
				t.Errorf("%s from %d: got %s", text, speaker, got)
			}
		}
	}
}

func TestAStreetNoteIsStatedOnlyWhenUsed(t *testing.T) {
	const street, nearest, between, sides, self = "houses 1 to 6.", "next door is one", "“Between”", "“Before”", "without “me”"
	for text, want := range map[string][]string{ // as Bob's statement
		"COUNT_EQ(scope=ALL,count=1)": nil,
		"NEIGHBOURS(1,count=1)":       {street},
		"NEIGHBOURS(2,count=1)":       {street, self},
		"NEAREST(1,doors=2)":          {street, nearest},
		"NOT(BETWEEN(1,4,count=1))":   {street, between},
		"BETWEEN(0,4,count=1)":        {street, between, self},
		"MORE_BEFORE(1)":              {street, sides},
		"MORE_AFTER(1)":               {street, sides},
		"AS_MANY(3)":                  {street, sides, self},
		"APART()":                     {street, self},
	} {
		p := logic.Puzzle{Statements: slices.Repeat([][]logic.Statement{{logic.IsWolf(0)}}, 6)}
		p.Statements[1] = []logic.Statement{statement(t, text)}
		if got := Rules(p)[1:]; !slices.EqualFunc(got, want, strings.Contains) {
			t.Errorf("%s: got %q", text, got)
		}
	}
}
