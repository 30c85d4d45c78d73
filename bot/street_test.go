package bot_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"werewolf/bot"
	"werewolf/engine"
)

// newFixedStreet is the command for a street whose werewolves are Charles at 3 and Edith at 5.
func (r *rig) newFixedStreet() string {
	var p engine.Puzzle
	r.ok(json.Unmarshal([]byte(`{"facts": ["HUMAN(0)"], "statements": [["NEIGHBOURS(1,count=1)"], ["MORE_AFTER(1)"], ["ADJACENT()"],
		["NEAREST(5,doors=1)"], ["BETWEEN(0,3,count=0)"], ["WOLF(2)"]]}`), &p))
	v, err := engine.Verify(r.Context(), p)
	r.ok(err)
	return "new code:" + v.Code()
}

// showsStreet demands every house, in order and on a line of its own, and every rule.
func (a answer) showsStreet(v *engine.Verified) answer {
	a.Helper()
	a.checkView(a.View)
	houses := 0
	for _, line := range a.View.Lines {
		if names := v.ShortNames(); houses < len(names) {
			text := strings.TrimLeft(line.Text(), "❔🙂🐺👉 ")
			if strings.HasPrefix(text, fmt.Sprint(houses+1, " · ", names[houses])) {
				houses++
			}
		}
	}
	if houses != len(v.ShortNames()) {
		a.Fatalf("only %d houses in:\n%s", houses, a.View.Text())
	}
	return a.has(v.Rules()[1:]...)
}

func TestAStreetIsPlayedToItsShare(t *testing.T) {
	r := newRig(t)
	ann := r.user("ann")
	post := ann.types(r.newFixedStreet()).shown(bot.Publicly).has("· street · 6 villagers", "\n3 · Charles: ")
	v := ann.village(practice(1))
	post.showsStreet(v).tap("How to play").has(v.Rules()[1:]...).lacks("If X").tap("Street lesson").has("Who lives where")
	board := post.tap("Play").showsStreet(v).tap("3 · Charles").has("make Alice a human who lies").tap("Charles").lacks("Clash")
	board.tap("Hint").has("Hint 1").showsStreet(v)
	ann.types("accuse 3").has("Not quite", "You accused Charles.")
	r.restart()
	result := ann.types("accuse 3 5").has("Solved", "The werewolves were 3 · Charles and 5 · Edith.")
	result.tap("Explain").has("Step 1")
	result.tap("Share").has("· street ·").lacks("Charles")
}

func TestARegularsBoardKeepsTheStreetsConventions(t *testing.T) {
	r := newRig(t)
	ann := r.user("ann")
	for range 3 {
		ann.types("new easy 4").tap("Play").tap("Give up").tap("Yes")
	}
	ann.types(r.newFixedStreet()).tap("Play").lacks("Tap a name").showsStreet(ann.village(practice(4)))
	ann.types("new easy street inquest").tap("Play").showsStreet(ann.village(practice(5)))
}

func TestANumberMeansItsHouse(t *testing.T) {
	r := newRig(t)
	r.user("ann").types(r.newFixedStreet())
	for text, want := range map[string]string{
		"3,5": "Solved", "house 3 and house 5": "Solved", "houses 3 and 5": "Solved", "#3 #5": "Solved", "number 5, Charles": "Solved",
		"3 · Charles and 5 · Edith": "Solved", "3 Charles 5 Edith": "Solved", "everyone but 1, 2, 4 and 6": "Solved",
		"1. Charles 2. Edith": "Solved", "3 and 5 are werewolves": "Solved", "house 3": "You accused Charles.",
		"no. 3 and no. 5": "Solved", "No. 3, No. 5": "Solved", "nos. 3 and 5": "Solved", "3 · 5": "Solved",
		"3 · Charles · 5 · Edith": "Solved", "3 · Bob": "Bob does not live at 3", "house 3 · Bob": "Did I read",
		"3-5": "Did I read", "houses 3-5": "Did I read", "2 wolves": "Did I read", "Charles 5": "Did I read",
		"3 to 5": "cost you nothing", "7": "Nobody here is called “7”", "house 0": "cost you nothing", "35": "cost you nothing",
		"3's neighbours": "cost you nothing", "1": "Alice has been cleared",
	} {
		r.user(text).post(0).tap("Play").types("accuse " + text).has(want)
	}

	r.user("admin").types("setup names:Ann, Bo, Player 5, Di, Ed, Flo")
	bo := r.user("bo").in("other")
	bo.types(r.newFixedStreet()).tap("Play").types("accuse 5").has("not sure whether “5” means Player 5")
	bo.types("accuse Player 5, house 5").has("Solved")
	cy := r.user("cy").in("third")
	cy.types("new easy 6").tap("Play").types("accuse house 3").has("cost you nothing")
}

func TestAStreetInquestIsPlayedByNumbers(t *testing.T) {
	ann := newRig(t).user("ann")
	post := ann.types("new street inquest").has("inquest · street · 10 villagers")
	q := ann.inquest(practice(1))
	q.checkNothingUnheard(post.showsStreet(q.Verified))
	post.tap("How to play").has(q.Rules()[1:]...).lacks("If X")
	board := post.tap("Play").showsStreet(q.Verified)
	for first := true; !q.isOver(); first = false {
		q.checkNothingUnheard(board)
		villager := q.next()
		name := q.ShortNames()[villager]
		byNumber := func(truly bool) answer {
			return ann.types(strings.Replace(q.typed(villager, truly), name, fmt.Sprint(villager+1), 1))
		}
		if first {
			byNumber(false).has("does not follow", "ed "+name+".").showsStreet(q.Verified).tap("Hint").has("Hint 1")
		}
		if board = byNumber(true); !q.isOver() {
			board.has("That follows: " + name).showsStreet(q.Verified)
		}
	}
	board.has("Solved")
	ann.types("explain").has("could have been")
}

func TestNewMakesAStreetOrSaysWhatToChange(t *testing.T) {
	ann := newRig(t).user("ann")
	for order, want := range map[string]string{
		"street": "medium · street · 7 villagers", "hard street 8": "hard · street · 8 villagers",
		"clues:street easy classic 6": "easy · street · 6 villagers", "clues:plain": "medium · 6 villagers",
	} {
		ann.types("new " + order).shown(bot.Publicly).has(want)
	}
	for order, want := range map[string]string{
		"shill": "Leave out shill", "half-truth inquest": "Leave out half-truth", "accusations": "Leave out accusations",
		"grid": "Leave out grid", "whodunit": "Leave out whodunit", "facts:0": "Leave out facts", "inquest facts:1": "Leave out facts",
		"4": "6 to 10 villagers", "5": "6 to 10 villagers", "11": "6 to 10 villagers", "inquest 7": "8 to 12 villagers",
		"code:W12345678": "leave out the other options",
	} {
		ann.types("new street " + order).shown(bot.Privately).has(want)
	}
}

func TestAnOperatorsDayMayBeAStreet(t *testing.T) {
	r := newRig(t, func(o *bot.Options) { o.Week[2] = "easy 6 clues:street" })
	r.user("admin").types("setup 8")
	r.at("2030-01-07 08:00")
	r.at("2030-01-08 08:00")
	ann := r.user("ann")
	ann.post(1).has("easy · street · 6 villagers").showsStreet(ann.village(daily(2)))
	r.at("2030-01-09 08:00")
	ann.types("archive 1").tap("Lesson")
	ann.types("archive 2").has("Your first street?").tap("Street lesson").tap("Skip").has("Daily #2")
}

func TestTheStreetsLessonIsOfferedOnceAndLeadsBack(t *testing.T) {
	r := newRig(t)
	const offer = "Your first street?"
	player := func(name string) user {
		u := r.user(name)
		u.types("lesson")
		return u
	}
	ann := player("ann")
	post := ann.types(r.newFixedStreet())
	page := post.tap("Play").has(offer).tap("Street lesson").shown(bot.InPlace).has("1 · Pip", "Quinn's neighbours are Pip at 1")
	page.tap("Skip").has("Practice #1").lacks(offer)
	page = page.tap("Rosa").tap("Rosa").has("lives after Quinn's house").tap("Quinn").has("Rosa must be lying")
	page.tap("Accuse").has("Not quite")
	page.tap("Sam").tap("Sam").has("That fits").tap("Accuse").has("Solved").tap("Play Practice #1").showsStreet(ann.village(practice(1)))

	player("declines").post(0).tap("Play").has(offer).tap("Bob").lacks(offer)
	player("types").types("accuse Bob").tap("Practice #1").has("Not quite")
	r.user("newcomer").post(0).tap("Play").has("New here?").lacks(offer)
	learner := player("learns")
	learner.types("accuse Quinn")
	learner.types("accuse Rosa")
	learner.types("accuse Pip Quinn").has("whole game").tap("Street lesson")
	learner.types("accuse 3 4").has("Solved")

	r.restart()
	ann.types("new easy street inquest")
	for _, name := range []string{"ann", "declines", "learns"} {
		r.user(name).post(1).tap("Play").lacks(offer)
	}
	r.user("newcomer").post(1).tap("Play").has(offer)
	r.user("types").post(1).tap("Play").has(offer)
	r.user("another newcomer").post(1).tap("Play").has(offer)
	ann.types("forget yes")
	ann.post(1).tap("Play").has(offer)
}

func TestEveryViewOfTheLargestStreetsFits(t *testing.T) {
	t.Parallel()
	for seed, order := range []string{"medium 10", "hard 10", "easy inquest 12", "medium inquest 12"} {
		r := awkwardRig(t, uint64(seed))
		ann := r.awkward("ann", 1)
		ann.try("lesson")
		post := ann.try("new street " + order).shown(bot.Publicly)
		q := ann.inquest(practice(1))
		board := post.showsStreet(q.Verified).tap("Play").has("Your first street?").showsStreet(q.Verified)
		for strings.Contains(order, "inquest") && !q.isOver() {
			ann.request.Wide = true
			ann.post(0).tap("Play").showsStreet(q.Verified)
			ann.request.Wide = false
			villager := q.next()
			key := slices.Concat(board.View.Buttons...)[villager]
			board = board.showsStreet(q.Verified).tap(key.Label).showsStreet(q.Verified).tap(q.key(villager, true))
		}
		if !underRace() {
			r.awkward("bo", 2).crawl(post.Reply)
		}
	}
}
