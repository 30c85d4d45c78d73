package villagekind

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"werewolf/bot/internal/card"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/engine"
)

func TestAStreetsPicturesHaveItsHousesInTheirAltText(t *testing.T) {
	seed, folder := sampleSettings(t)
	for of, size := range map[engine.Kind]int{engine.Village: 7, engine.Inquest: 12} {
		config := engine.Config{Kind: of, Clues: engine.CluesStreet, Villagers: size, Difficulty: engine.Easy}
		verified, err := engine.Generate(t.Context(), config, seed)
		if err != nil {
			t.Fatal(err)
		}
		p, err := newPuzzle(t.Context(), verified, kind.NewScene(seed))
		if err != nil {
			t.Fatal(err)
		}
		if rule := p.(interface {
			card(title string) card.Village
		}).card("").Rule; rule != strings.Join(verified.Rules(), " ") {
			t.Errorf("the card has only the rule %q", rule)
		}
		var order, wolves []string
		for villager, name := range verified.ShortNames() {
			order = append(order, fmt.Sprint(villager+1, " ", name))
		}
		for _, villager := range verified.Solution().Wolves {
			wolves = append(wolves, strconv.Itoa(villager+1))
		}
		lived := "lived in houses " + say.List(wolves, "and") + "."
		if len(wolves) == 1 {
			lived = "lived in house " + wolves[0] + "."
		}
		pictures := map[string]kind.Card{"banner": p.Present().Banner, "card": p.Present().Card, "solution": p.Explain().Card}
		for name, picture := range pictures {
			t.Log(picture.Alt)
			if !strings.Contains(picture.Alt, "from left to right: "+strings.Join(order, ", ")+".") {
				t.Errorf("%q does not give the order of the houses", picture.Alt)
			}
			if strings.Contains(picture.Alt, lived) != (name == "solution") {
				t.Errorf("the %s has %q, but the solution alone must say %q", name, picture.Alt, lived)
			}
			png, err := picture.Draw("Daily #12")
			if err == nil && folder != "" {
				err = os.WriteFile(filepath.Join(folder, fmt.Sprintf("street-%s-%s.png", of, name)), png, 0o600)
			}
			if err != nil {
				t.Fatal(err)
			}
		}
	}
}
