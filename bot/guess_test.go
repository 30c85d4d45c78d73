package bot_test

import (
	"encoding/json"
	"strings"
	"sync"
	"testing"
	"time"

	"werewolf/bot"
	"werewolf/engine"
	"werewolf/storage"
)

func TestThreeAccusationsSurviveRestarts(t *testing.T) {
	r := newRig(t)
	ann := r.user("ann")
	ann.types("/werewolf new").shown(bot.Publicly).has("Practice #1", "Alice: (1)", "Frank: (1)")
	ann.types(ann.wrong(practice(1), 0)).shown(bot.Privately).has("Not quite", "Practice #1", "2 accusations left")
	r.restart()
	ann.types(strings.ToUpper(ann.wrong(practice(1), 0))).has("already tried", "2 accusations left")
	ann.types("accuse Alcie").has("Did you mean Alchemist Alice?", "cost you nothing")
	ann.types("accuse").has("Name all the werewolves", "cost you nothing")
	ann.types(ann.wrong(practice(1), 1)).has("1 accusation left")
	r.restart()
	ann.types(ann.wrong(practice(1), 2)).has("Not quite", "No accusations left", "The werewol")
	ann.types(ann.right(practice(1))).lacks("Solved")

	bob := r.user("bob")
	bob.types(bob.right(practice(1))).shown(bot.Privately).has("Solved", "Practice #1")
}

func TestSimultaneousAccusationsStopAtThree(t *testing.T) {
	r := newRig(t)
	ann := r.user("ann")
	ann.types("new")
	var group sync.WaitGroup
	for nth := range 5 {
		text := ann.wrong(practice(1), nth)
		group.Go(func() { ann.types(text) })
	}
	group.Wait()
	play, err := r.store.Play(t.Context(), storage.PlayKey{Community: "chat:guild", Player: "id-ann", Puzzle: practice(1)})
	if err != nil || len(play.Guesses) != 3 || play.Outcome != storage.Failed {
		t.Errorf("got %+v, %v", play, err)
	}
}

func TestWhichPuzzleAnAccusationGoesTo(t *testing.T) {
	r := newRig(t)
	ann, bob := r.user("ann"), r.user("bob")
	ann.types("accuse Zebedee").has("Daily #1")
	bob.types("new")
	ann.types("accuse Zebedee").has("Practice #1")
	ann.in("games").types("accuse Zebedee").has("Daily #1")

	ann.types("today")
	ann.types("accuse Zebedee").has("Daily #1")
	ann.types("new")
	bob.types("accuse Zebedee").has("Practice #1")
	ann.types(ann.right(practice(2))).has("Solved", "Practice #2")
	ann.types("accuse Zebedee").has("Daily #1")

	r.wait(24 * time.Hour)
	bob.types("accuse Zebedee").has("Daily #2")
	bob.in("games").types("accuse Zebedee").has("Daily #2")
}

func TestAnAbandonedDailyDoesNotCatchTheNextOnesAccusations(t *testing.T) {
	r := newRig(t)
	ann := r.user("ann")
	r.user("admin").types("setup 9")
	r.at("2030-01-07 09:00")
	r.at("2030-01-08 08:00")
	ann.types("today").has("Daily #1")
	r.at("2030-01-08 09:00")
	ann.types(ann.right(daily(2))).tap("Daily #2").has("Solved", "Daily #2")
}

func TestCommunitiesAreApart(t *testing.T) {
	r := newRig(t)
	ann, twin := r.user("ann"), r.user("ann")
	twin.request.Community = "other"
	ann.types("new")
	ann.types(ann.wrong(practice(1), 0))
	twin.types("accuse Zebedee").has("Daily #1")
	twin.types("new").has("Practice #1")
	twin.types(twin.wrong(practice(1), 1)).has("2 accusations left")
}

func TestCodes(t *testing.T) {
	r := newRig(t)
	ann := r.user("ann")
	ann.types("new 5")
	code := ann.village(practice(1)).Code()
	for _, text := range []string{"new code:" + code, "new " + strings.ToLower(code), "new code: `" + code + "`"} {
		ann.types(text).shown(bot.Publicly).has("Code " + code)
	}
	ann.types("new " + code[:len(code)-1]).shown(bot.Privately).has("mistyped or cut short")
	ann.types("new hard " + code).has("leave out the other options")

	var small engine.Puzzle
	r.ok(json.Unmarshal([]byte(`{"statements":[["WOLF(1)"],["AND(WOLF(0),HUMAN(0))"]]}`), &small))
	verified, err := engine.Verify(t.Context(), small)
	r.ok(err)
	ann.types("new code:"+verified.Code()).shown(bot.Privately).has("2 villagers", "4 to 10")
}

func TestNoReplyWithoutACommittedWrite(t *testing.T) {
	r := newRig(t)
	ann := r.user("ann")
	ann.types("new")
	right := ann.right(practice(1))
	for _, broken := range []storage.Store{unwritable{Store: r.store}, unwritable{Store: r.store, panics: true}} {
		r.bot = bot.New(broken, r.options)
		ann.types(right).has("Something went wrong").lacks("Solved", "disk")
	}
	r.restart()
	ann.types(right).has("Solved")
}

func TestSuggestions(t *testing.T) {
	r := newRig(t)
	ann := r.user("ann")
	ann.types("new")
	for typed, want := range map[string]string{
		"":            "Alice|Bob|Charles|Dorothy|Edith|Frank",
		"bob d":       "Bob, Dorothy",
		"a b c d e, ": "Alice, Bob, Charles, Dorothy, Edith|Alice, Bob, Charles, Dorothy, Edith, Frank",
		"zed ":        "",
	} {
		request := ann.request
		request.Command, request.Options = "accuse", []bot.Argument{{Name: "suspects", Value: typed}}
		var got []string
		for _, suggestion := range r.bot.Suggest(t.Context(), request, "suspects") {
			got = append(got, suggestion.Value)
		}
		if strings.Join(got, "|") != want {
			t.Errorf("%q: got %q, want %q", typed, got, want)
		}
	}
}

func TestGreetingKeepsAPlayerInTheirPuzzle(t *testing.T) {
	r := newRig(t)
	ann := r.user("ann")
	greet := func() answer {
		replies := r.bot.Greet(t.Context(), ann.request)
		answer{ann, replies[0]}.shown(bot.Publicly).has("Daily #1")
		return answer{ann, replies[len(replies)-1]}
	}
	greet().has("Daily #1")
	ann.types("new")
	greet().has("partway through Practice #1")
	ann.types(ann.right(practice(1))).has("Solved")
	greet().has("Daily #1")
	ann.types("accuse Zebedee").has("Daily #1")
}

func TestVariantsArePlayable(t *testing.T) {
	for options, shows := range map[string]string{
		"hard 7":                  "hard · 7 villagers",
		"kind:accusations easy":   "easy · accusations",
		"half truth":              "at least one true",
		"shill fiendish":          "shill:",
		"variant:shill facts:1 5": "Known for certain",
		"2 facts":                 "Known for certain",
	} {
		ann := newRig(t).user("ann")
		ann.types("new " + options).shown(bot.Publicly).has(shows)
		ann.types(ann.wrong(practice(1), 0)).has("Not quite")
		ann.types(ann.right(practice(1))).has("Solved")
	}
	newRig(t).user("ann").types("new fiendish 4").shown(bot.Privately).has("villagers").lacks("went wrong")
}

func TestNamingTheShill(t *testing.T) {
	ann := newRig(t).user("ann")
	ann.types("new shill")
	for _, text := range []string{
		"a b c d shill:Edith", "a b c d, Shill: the elder", "a b c d and shill e", "shill=edith, a b c d", "a b c d, Edith is the shill",
		"a b Edith (shill) c d",
		"a b c d and elder Edith is the shill", "Elder Edith (shill), a b c d",
	} {
		ann.types("accuse "+text).has("You accused Alice, Bob, Charles and Dorothy, with Edith as the shill.", "2 accusations left")
	}
	ann.types("accuse Alice").has("exactly one shill", "cost you nothing")
	ann.types("accuse Alice shill:Alice").has("can't be both")
	ann.types("new facts:0")
	ann.types("accuse Alice shill:Bob").has("has no shill")
}
