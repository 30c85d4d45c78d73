package engine

import (
	"fmt"
	"strings"
	"testing"

	"werewolf/engine/internal/logic"
)

// streetHint returns the hint in a street of five where only Edith speaks and only Charles is unknown, and a check of other words for it.
// The roles are H and W, in the order of the houses.
func streetHint(t *testing.T, roles, testimony string) (text string, check func(text string) error) {
	t.Helper()
	var facts []string
	for _, v := range []int{0, 1, 3, 4} {
		facts = append(facts, fmt.Sprintf(`"%s(%d)"`, map[byte]string{'H': "HUMAN", 'W': "WOLF"}[roles[v]], v))
	}
	v := verifyJSON(t, fmt.Sprintf(`{"facts":[%s],"statements":[[],[],[],[],[%s]]}`, strings.Join(facts, ","), testimony))
	step, err := v.NextStep(t.Context(), []int{0, 1, 3, 4})
	if err != nil {
		t.Fatal(err)
	}
	return step.Text, func(text string) error {
		step.Text = text
		return checkerFor(v).Step(logic.SetOf(0, 1, 3, 4), asRead(step)[0], true)
	}
}

func TestAHintSaysWhomAStreetClueMeans(t *testing.T) {
	for _, c := range []struct {
		roles, testimony, want string
		wrong                  []string // pairs of right and wrong words, each of which the checker must reject
	}{
		{
			"HH?HH", `"NEIGHBOURS(1,count=1)"`,
			"Edith is human and says that exactly one of Bob's neighbours is a werewolf. Bob's neighbours are Alice and Charles, and Alice is human, so Charles is a werewolf.",
			[]string{
				"Alice and Charles", "Alice and Dorothy", "Alice and Charles", "Alice, Charles and Dorothy",
				"Bob's neighbours are Alice and Charles, and Alice is human, so", "Since Alice is human,",
				"Bob's neighbours are Alice and Charles, and", "Dorothy's neighbours are Charles and Edith, while",
			},
		},
		{
			"HH?HW", `"NEIGHBOURS(1,count=1)"`,
			"As a werewolf, Edith must be lying in saying that exactly one of Bob's neighbours is a werewolf. Bob's neighbours are Alice and Charles, and Alice is human, so Charles is human.",
			[]string{"exactly one of Bob's", "exactly one of Dorothy's"},
		},
		{
			"HH?HH", `"NEIGHBOURS(1,count=0)"`,
			"Edith is human and says that both of Bob's neighbours are human: those neighbours are Alice and Charles, so Charles is human.",
			[]string{"Alice and Charles", "Charles and Edith", ": those neighbours are Alice and Charles", ""},
		},
		{
			"HW?HH", `"BETWEEN(0,4,count=2)"`,
			"Edith is human and says “exactly two werewolves live between Alice and me”. Between them live Bob, Charles and Dorothy, of whom Dorothy is human, so Charles is a werewolf.",
			[]string{"live Bob,", "live Alice, Bob,", "live Bob, Charles", "live Charles", "whom Dorothy is", "whom Alice and Dorothy are"},
		},
		{
			"HH?HW", `"NEAREST(0,doors=2)"`,
			"As a werewolf, Edith must be lying in saying that the nearest werewolf to Alice lives two doors away. Next door to Alice lives only Bob, who is human, and two doors away lives only Charles, so Charles is human.",
			[]string{"and two doors", "and three doors", "only Bob", "only Dorothy", "lives only Charles", "live Charles and Dorothy"},
		},
		{
			"WH?HH", `"AS_MANY(1)"`,
			"Edith is human and says that just as many werewolves live before Bob's house as after it. Before Bob lives only Alice, who is a werewolf; after Bob live Charles, Dorothy and Edith, with at most one werewolf (perhaps Charles), so Charles is a werewolf.",
			[]string{"live Charles,", "live Bob, Charles,", "perhaps Charles", "perhaps Dorothy", "at most one", "at least one"},
		},
		{
			"HH?HW", `"NEAREST(1,doors=1)"`,
			"As a werewolf, Edith must be lying in saying that the nearest werewolf to Bob lives next door. Next door to Bob live Alice and Charles, so neither is a werewolf: Charles is human.",
			[]string{"Alice and Charles", "Charles and Dorothy"},
		},
		{
			"HW?HH", `"NEAREST(1,doors=1)"`,
			"Edith is human and says that the nearest werewolf to Bob lives next door. Next door to Bob live Alice and Charles, of whom Alice is human, so Charles is a werewolf.",
			[]string{", of whom Alice is human, so Charles is a werewolf", ", so neither is a werewolf: Charles is human"},
		},
		{
			"HW?HW", `"NEAREST(4,doors=3)"`,
			"As a werewolf, Edith must be lying in saying “the nearest werewolf lives three doors from me”. Within two doors of Edith live Charles and Dorothy, with at most one werewolf (Dorothy is human), and three doors away lives Bob, a werewolf, so Charles is a werewolf.",
			[]string{"Within two", "Within three", "at most one", "at most two", "lives Bob", "lives Alice", "(Dorothy is", "(Alice is"},
		},
		{
			"HH?HH", `"MORE_BEFORE(4)"`,
			"Edith is human and says “more werewolves live before my house than after it”. Before Edith live Alice to Dorothy, with at most one werewolf (perhaps Charles); after Edith lives nobody, so Charles is a werewolf.",
			[]string{"Alice to Dorothy", "Alice to Charles", "Alice to Dorothy", "Bob to Edith"},
		},
		{
			"HW?HH", `"APART()"`,
			"Edith is human and says that no two werewolves live next door to each other. Bob is a werewolf and lives next door to Charles, so Charles is human.",
			[]string{"door to Charles", "door to Charles and Dorothy", " and lives next door to Charles", ""},
		},
		{
			"HW?HH", `"ADJACENT()"`,
			"Edith is human and says that at least one werewolf lives next door to another. Alice and Edith are human, which leaves room for two werewolves next door to each other only among Bob, Charles and Dorothy, so Charles is a werewolf.",
			[]string{"Bob, Charles and Dorothy", "Bob and Charles"},
		},
		{
			"WW?HW", `"ADJACENT()","NEIGHBOURS(3,count=2)"`,
			"Alice and Bob are werewolves and live next door to each other, so Edith's first statement is true. As a werewolf, Edith must be lying in saying that both of Dorothy's neighbours are werewolves: those neighbours are Charles and Edith, and Edith is a werewolf, so Charles is human.",
			[]string{"Alice and Bob", "Alice and Edith"},
		},
		{
			"HH?WH", `"XOR(3,NEIGHBOURS(1,count=1))"`,
			"As a human, Edith must be telling the truth. Bob's neighbours are Alice and Charles, and Alice is human, while Dorothy is a werewolf, so Charles is human.",
			[]string{"Alice and Charles", "Alice and Edith"},
		},
	} {
		got, check := streetHint(t, c.roles, c.testimony)
		if err := check(got); got != c.want || err != nil {
			t.Errorf("%s: %v\n got %s\nwant %s", c.testimony, err, got, c.want)
		}
		for i := 0; i < len(c.wrong); i += 2 {
			if damaged := strings.Replace(got, c.wrong[i], c.wrong[i+1], 1); check(damaged) == nil {
				t.Errorf("this passes: %s", damaged)
			}
		}
	}
}
