package engine

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"werewolf/engine/internal/logic"
)

// kindOfClue goes by the words that a player reads.
func kindOfClue(sentence string) string {
	for _, word := range []string{"neighbours", "nearest", "between", "house", "next door", "village"} {
		if strings.Contains(sentence, word) {
			return word
		}
	}
	return "accusation"
}

// brokenOnStreet lists the promises of a street that the puzzle breaks.
func brokenOnStreet(v *Verified) (broken []string) {
	if !v.OnStreet() {
		return []string{"no street"}
	}
	sentences, kinds := slices.Concat(v.Testimonies()...), map[string]int{}
	for _, sentence := range sentences {
		kind := kindOfClue(sentence)
		if kinds[kind]++; kinds[kind] == 4 {
			broken = append(broken, "four clues of one kind")
		}
	}
	if 2*len(sentences) > 3*len(v.names) {
		broken = append(broken, "over 1.5 statements a villager")
	}
	return broken
}

func streetPromise(kind Kind, villagers int, difficulty Difficulty) promise {
	p := wayInPromise(Config{Kind: kind, Villagers: villagers, Difficulty: difficulty, Clues: CluesStreet})
	p.config.Week, p.config.WayIn = 0, false // a street needs neither setting
	p.plain = difficulty == Easy
	return p
}

func TestAStreetOfEverySizeKeepsItsPromises(t *testing.T) {
	for _, difficulty := range []Difficulty{Easy, Medium, Hard, Fiendish} {
		for villagers := 6; villagers <= 12; villagers++ {
			var promises []promise
			if villagers <= 10 && (villagers > 6 || difficulty != Fiendish) {
				promises = append(promises, streetPromise(Village, villagers, difficulty))
			}
			if villagers >= 8 {
				promises = append(promises, streetPromise(Inquest, villagers, difficulty))
			}
			for _, p := range promises {
				t.Run(p.name(), func(t *testing.T) {
					p.check(t, 2)
					v, _, err := reloaded(t.Context(), p.config, 2)
					if err != nil {
						t.Fatal(err)
					}
					if proof, err := v.Proof(t.Context()); err != nil || proof.Difficulty != difficulty {
						t.Errorf("it is graded %s, with the error %v", proof.Difficulty, err)
					}
				})
			}
		}
	}
}

func TestStreetsUseEveryForm(t *testing.T) {
	s := streetPromise(Village, 7, Medium).check(t, 100)
	for _, form := range logic.Forms() {
		if wanted := form.IsStreet() || form.IsAtom() || form == logic.CountEq; wanted != (s.statements[form] > 0) {
			t.Errorf("%v is used %d times", form, s.statements[form])
		}
	}
}

func TestWhatAStreetCannotDoIsRefusedWithItsSetting(t *testing.T) {
	for i, c := range []struct {
		config  Config
		setting string
	}{
		{Config{Kind: Accusations}, "kind"},
		{Config{Variant: Shill}, "variant"},
		{Config{Variant: HalfTruth}, "variant"},
		{Config{Villagers: 5}, "villagers"},
		{Config{Villagers: 11}, "villagers"},
		{Config{Villagers: 6, Difficulty: Fiendish}, "villagers"},
		{Config{Kind: Inquest, Villagers: 7}, "villagers"},
		{Config{Kind: Inquest, Villagers: 13}, "villagers"},
		{Config{Facts: 2}, "facts"},
		{Config{MaxStatements: 2}, "statements"},
		{Config{MaxWolves: 2}, "wolves"},
		{Config{NoCountStatements: true}, "count-statements"},
		{Config{MaxCountStatements: 1}, "max-count-statements"},
		{Config{MinPairStatements: 1}, "min-pair-statements"},
		{Config{ComplexityBudget: 40}, "complexity-budget"},
		{Config{SelfReference: true}, "self-reference"},
		{Config{Strategy: StrategyCover}, "strategy"},
		{Config{Day: "monday"}, "day"},
	} {
		t.Run(fmt.Sprint(i, c.setting), func(t *testing.T) {
			c.config.Clues = CluesStreet
			_, err := Generate(t.Context(), c.config, 1)
			if refusal, ok := errors.AsType[*SettingError](err); !ok || refusal.Setting != c.setting {
				t.Errorf("got %v", err)
			}
		})
	}
}
