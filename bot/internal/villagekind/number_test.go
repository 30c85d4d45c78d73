package villagekind

import (
	"strings"
	"testing"

	"werewolf/bot/internal/kind"
	"werewolf/bot/view"
)

func TestTheTextGivesTheNumbersOfThePictures(t *testing.T) {
	p, err := Village().Make(t.Context(), kind.Spec{Difficulty: "easy", Villagers: 4, Names: []string{"太郎", "Player 1", "محمد"}})
	if err != nil {
		t.Fatal(err)
	}
	for _, lines := range [][]view.Line{p.Present().Lines, p.(*puzzle).Board("").Lines(kind.Detail{})} {
		text := view.View{Lines: lines}.Text()
		if strings.Count(text, "(Villager ") != 2 || !strings.Contains(text, " (Villager 11)") || !strings.Contains(text, " (Villager 3)") {
			t.Errorf("want the numbers 11 and 3 alone in:\n%s", text)
		}
	}
}

func TestAStreetGivesANumberOnce(t *testing.T) {
	spec := kind.Spec{Difficulty: "easy", Street: true, WayIn: true, Names: []string{"太郎", "Player 1", "محمد"}}
	p, err := Village().Make(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	text := view.View{Lines: p.Present().Lines}.Text()
	if strings.Count(text, "(Villager ") != 1 || !strings.Contains(text, " (Villager 11)") {
		t.Errorf("want the number 11 alone, which is no house, in:\n%s", text)
	}
}
