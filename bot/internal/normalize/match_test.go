package normalize

import (
	"fmt"
	"testing"
)

func TestMatch(t *testing.T) {
	matcher := NewMatcher([]string{"Old Tom", "Young Tom", "Zoë O'Hara", "Ann", "Anna", "Søren", "Jean-Luc", "パン", "🦊 Fox", "Player 12"})
	for text, want := range map[string]Match{
		"old tom young tom": {[]int{0}, 2, Whole}, "tom young, ann": {[]int{1}, 2, Part}, "tom": {[]int{0, 1}, 1, Part},
		"zoe O’HARA": {[]int{2}, 2, Whole}, "ann anna": {[]int{3}, 1, Whole}, "an": {[]int{3, 4}, 1, Prefix}, "soren": {[]int{5}, 1, Whole},
		"jeanluc": {[]int{6}, 1, Whole}, "Jean-Luc": {[]int{6}, 3, Whole}, "j": {[]int{6}, 1, Initial},
		"ﾊﾟﾝ": {[]int{7}, 1, Whole}, "バン": {},
		"🦊": {[]int{8}, 1, Part}, "player12": {[]int{9}, 2, Whole}, "1": {}, "villager 3": {[]int{2}, 2, Whole}, ", ann": {},
	} {
		if got := matcher.Match(Tokens(text), func(string) bool { return false }); fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("%q: got %v, want %v", text, got, want)
		}
	}
}
