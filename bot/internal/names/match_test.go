package names

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func usual() Matcher {
	return NewMatcher([]string{"Alchemist Alice", "Barber Bob", "Captain Charles", "Doctor Dorothy"})
}

func awkward() Matcher {
	return NewMatcher([]string{"Old Tom", "Young Tom", "Old Meg", "Zoë O'Hara", "Ann", "Anna", "Søren", "Jean-Luc", "Wolf", "美咲"})
}

func TestMatch(t *testing.T) {
	for _, test := range []struct {
		matcher    Matcher
		text, want string
	}{
		{usual(), "Alice Bob", "[0 1]"},
		{usual(), "BOB,alice,bob", "[0 1]"},
		{usual(), "the barber and Doctor Dorothy.", "[1 3]"},
		{usual(), "Charles Captain&dor", "[2 3]"},
		{usual(), "d a", "[0 3]"},
		{usual(), "“Alice” ‘Bob’ @Chárles", "[0 1 2]"},
		{usual(), "Bob is a werewolf", "[1]"},
		{usual(), "barberbob", "[1]"},
		{usual(), " , ", "[]"},
		{usual(), "Alice Bbo", "Did you mean Barber Bob?"},
		{usual(), "Dorthy", "Did you mean Doctor Dorothy?"},
		{usual(), "Zed", "The villagers are Alchemist Alice,"},
		{awkward(), "old tom old meg", "[0 2]"},
		{awkward(), "tom young, meg", "[1 2]"},
		{awkward(), "y o m", "[1 2]"},
		{awkward(), "tom", "could be Old Tom or Young Tom"},
		{awkward(), "zoe O’HARA soren", "[3 6]"},
		{awkward(), "ann anna", "[4 5]"},
		{awkward(), "an", "could be Ann or Anna"},
		{awkward(), "jean luc wolf 美咲", "[7 8 9]"},
	} {
		found, err := test.matcher.Match(test.text)
		got := fmt.Sprint(found)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, test.want) {
			t.Errorf("%q: got %s, want %s", test.text, got, test.want)
		}
	}
}

func FuzzMatch(f *testing.F) {
	f.Add("old tom & zoë, is a")
	f.Fuzz(func(t *testing.T, text string) {
		matcher := awkward()
		found, err := matcher.Match(text)
		if err != nil {
			return
		}
		var full []string
		for _, villager := range found {
			full = append(full, matcher.full[villager])
		}
		if again, err := matcher.Match(strings.Join(full, ", ")); err != nil || !slices.Equal(again, found) {
			t.Errorf("%q gave %v, but their full names gave %v, %v", text, found, again, err)
		}
	})
}
