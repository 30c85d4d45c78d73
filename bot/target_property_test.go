package bot_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"werewolf/storage"
)

// Ann means the puzzle that she last opened, or one that has been posted in her channel since.
func TestNothingIsChargedToAPuzzleThatWasNotMeant(t *testing.T) {
	direct, asked := 0, 0
	for seed := range uint64(8) {
		r, random := newSeason(t), rand.New(rand.NewPCG(seed, 0))
		ann, bob := r.user("ann"), r.user("bob")
		all, meant, dailies, practices := []storage.PuzzleID{daily(1)}, daily(1), 1, 0
		posted := func(id storage.PuzzleID, read bool) {
			if all = append(all, id); read {
				meant = id
			}
		}
		for range 60 {
			switch random.IntN(9) {
			case 0:
				r.wait([]time.Duration{time.Minute, 20 * time.Minute, 3 * time.Hour, 11 * time.Hour}[random.IntN(4)])
				community, err := r.store.Community(t.Context(), "chat:guild")
				r.ok(err)
				if community.Daily.Number > dailies {
					dailies++
					posted(daily(dailies), random.IntN(2) == 0)
				}
			case 1:
				practices++
				bob.types("new easy 5")
				posted(practice(practices), random.IntN(2) == 0)
			case 2:
				practices++
				ann.types("new easy 5")
				posted(practice(practices), true)
			case 3:
				ann.types("today")
				meant = daily(dailies)
			default:
				others := slices.DeleteFunc(slices.Clone(all), func(id storage.PuzzleID) bool { return id == meant })
				spentElsewhere := func() (spent []string) {
					for _, id := range others {
						spent = append(spent, ann.spent(id))
					}
					return spent
				}
				before, own := spentElsewhere(), ann.spent(meant)
				text := []string{"hint", "giveup yes", ann.right(meant), ann.wrong(meant, random.IntN(3))}[random.IntN(4)]
				reply := ann.in([]string{"general", "general", "thread"}[random.IntN(3)]).types(text)
				if ann.spent(meant) != own {
					direct++
				}
				for _, b := range slices.Concat(reply.View.Buttons...) {
					if strings.HasPrefix(b.ID, "choose") &&
						strings.HasSuffix(strings.ToLower(b.Label), fmt.Sprintf("%s #%d", meant.Series, meant.Number)) {
						asked++
						reply.press(reply.Reply, b.ID)
					}
				}
				if after := spentElsewhere(); !slices.Equal(before, after) {
					t.Fatalf("seed %d: %q, meant for %v, changed %v from %q to %q:\n%s", seed, text, meant, others, before, after, reply.View.Text())
				}
			}
		}
	}
	if t.Log(direct, "direct,", asked, "asked"); direct < 20 || asked < 20 {
		t.Error("too few moves were charged to show anything")
	}
}
