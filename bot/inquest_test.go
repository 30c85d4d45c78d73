package bot_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"werewolf/bot"
	"werewolf/engine"
	"werewolf/storage"
)

// inquest follows one player's way through a stored inquest.
type inquest struct {
	*engine.Verified
	heard []int
}

func (u user) inquest(id storage.PuzzleID) *inquest {
	q := &inquest{Verified: u.village(id)}
	for villager := range q.ShortNames() {
		if !slices.Contains(notGiven(q.Verified), villager) {
			q.heard = append(q.heard, villager)
		}
	}
	return q
}

func (q *inquest) isOver() bool { return len(q.heard) == len(q.ShortNames()) }

// next takes a verdict that follows, as given.
func (q *inquest) next() int {
	villager := q.Verdicts(q.heard)[0]
	q.heard = append(q.heard, villager)
	return villager
}

// unproved lists the villagers whose roles do not follow yet.
func (q *inquest) unproved() []int {
	return slices.DeleteFunc(notGiven(q.Verified), func(villager int) bool {
		return slices.Contains(q.heard, villager) || slices.Contains(q.Verdicts(q.heard), villager)
	})
}

// typed is the command for a true or a false verdict.
func (q *inquest) typed(villager int, truly bool) string {
	if (q.Solution().Role(villager) == engine.RoleWolf) == truly {
		return "accuse " + q.ShortNames()[villager]
	}
	return "clear " + q.ShortNames()[villager]
}

// key is the label of that verdict's button.
func (q *inquest) key(villager int, truly bool) string {
	if strings.HasPrefix(q.typed(villager, truly), "accuse") {
		return "Werewolf"
	}
	return "Human"
}

func (q *inquest) checkNothingUnheard(a answer) {
	a.Helper()
	a.checkView(a.View)
	var heard []string
	for _, villager := range q.heard {
		heard = append(heard, q.Testimonies()[villager]...)
	}
	for _, statement := range slices.Concat(q.Testimonies()...) {
		if !strings.Contains(strings.Join(heard, " "), statement) && !strings.Contains(a.View.Text(), "Hint") {
			// The bot's own remark on a verdict may be word for word an accusation that is yet to be heard.
			if text := strings.ReplaceAll(a.View.Text(), "That follows: "+statement, ""); strings.Contains(text, statement) {
				a.Fatalf("%q in:\n%s", statement, a.View.Text())
			}
		}
	}
}

// finish types the remaining verdicts.
func (q *inquest) finish(u user) (last answer) {
	for !q.isOver() {
		last = u.types(q.typed(q.next(), true))
	}
	return last
}

// newWednesday has posted Daily #3, an inquest.
func newWednesday(t *testing.T, prepare func(*rig)) *rig {
	r := newRig(t)
	prepare(r)
	r.user("admin").types("setup 8")
	for _, day := range []string{"07", "08", "09"} {
		r.at("2030-01-" + day + " 08:00")
	}
	r.wait(time.Hour) // past the changeover, in which a typed accusation is asked about
	return r
}

func TestAnInquestByTapsAndByTyping(t *testing.T) {
	for name, prepare := range map[string]func(*rig){"bolt": func(*rig) {}, "postgres": func(r *rig) { usePostgres(r, "") }} {
		t.Run(name, func(t *testing.T) {
			r := newWednesday(t, prepare)
			ann, bob := r.user("ann"), r.user("bob")
			q := ann.inquest(daily(3))
			post := ann.post(2).has("inquest", q.Testimonies()[q.heard[0]][0]).lacks(q.Code())
			q.checkNothingUnheard(post)
			board := post.tap("Play").tap("Human").has("First tap a villager", "worth 10 points")
			for !q.isOver() {
				q.checkNothingUnheard(board)
				villager := q.next()
				selected := board.tap(q.ShortNames()[villager])
				selected.tap(q.key(villager, true)).shown(bot.InPlace)
				if board = selected.tap(q.key(villager, true)); !q.isOver() { // a double tap
					board.has(q.Testimonies()[villager]...).has("3 tries left")
				}
			}
			board.has("Solved!", "🟩🟩🟩🟩🟩🟩🟩 · 💡 no hints", "10 points", "streak 1").lacks(q.Code())

			q = bob.inquest(daily(3))
			bob.types(q.typed(q.next(), true)).has("That follows")
			mistake := q.typed(q.unproved()[0], true)
			bob.types(mistake).has("does not follow", "2 tries left", "worth 7 points")
			bob.types(mistake).has("cost nothing", "2 tries left")
			bob.types("hint").has("Hint 1", "worth 6 points")
			q.finish(bob).has("Solved!", "6 points")
			bob.types("share").has("with help", "🟩🟥🟨🟩🟩🟩🟩🟩").lacks(q.ShortNames()...).lacks("🐺")
			bob.types("explain").has("Step 1")
			bob.types("leaderboard").has("ann", "bob")
		})
	}
}

func TestAMistakeInAnInquestTellsNothing(t *testing.T) {
	r := newRig(t)
	for n, order := range []string{"easy 8", "medium", "hard 12"} {
		host, id := r.user("host"), practice(n+1)
		post := host.types("new inquest " + order)
		q := host.inquest(id)
		for range 3 {
			for _, villager := range q.unproved() {
				var replies, records []string
				for _, truly := range []bool{true, false} {
					post.user = r.user(fmt.Sprint(n, len(q.heard), villager, truly))
					post.tap("Play")
					for _, earlier := range q.heard[1:] {
						post.types(q.typed(earlier, true))
					}
					reply := post.types(q.typed(villager, truly)).has("does not follow")
					q.checkNothingUnheard(reply)
					replies = append(replies, strings.ReplaceAll(fmt.Sprint(reply.View), "You cleared", "You accused"))
					play, err := r.store.Play(t.Context(), storage.PlayKey{
						Community: "chat:guild", Player: post.request.Player, Puzzle: id,
					})
					r.ok(err)
					play.Player, play.Guesses[0].Text = "", play.Guesses[0].Text[1:]
					records = append(records, fmt.Sprint(play))
				}
				if replies[0] != replies[1] || records[0] != records[1] {
					t.Fatalf("a true and a false verdict differ:\n%s\n%s", strings.Join(replies, "\n"), strings.Join(records, "\n"))
				}
			}
			q.next()
		}
	}
}

func TestTheThirdMistakeEndsAnInquest(t *testing.T) {
	ann := newRig(t).user("ann")
	ann.types("new inquest")
	q := ann.inquest(practice(1))
	open := q.Verdicts(q.heard)[0]
	ann.types(q.typed(open, false)).has("does not follow", "2 tries left")
	ann.types(q.typed(q.next(), true)).has("That follows")
	ann.types(q.typed(open, false)).has("already known", "2 tries left")
	ann.types(q.typed(q.unproved()[0], true)).has("1 try left")
	ann.types(q.typed(q.unproved()[0], false)).has("last try", "🟥🟩🟥🟥")
}

func TestHintsAloneSolveAnInquestForOnePoint(t *testing.T) {
	board := newWednesday(t, func(*rig) {}).user("ann").post(2).tap("Play")
	board = board.tap("Hint (−1 point)").tap("tell me more (−4 points)").has("worth 5 points", "testifies")
	for range 12 {
		board = board.tap("Hint")
		board.checkView(board.View)
	}
	board.has("Solved!", "🟨🟨🟨🟨🟨🟨🟨", "1 point ").tap("Stats").has("1")
}

func TestTypingAtAnInquest(t *testing.T) {
	ann := newRig(t).user("ann")
	ann.types("new")
	ann.types("clear Bob").has("/werewolf accuse", "cost you nothing")
	ann.types("new 12").has("4 to 10")
	ann.types("new inquest 7").has("8 to 12")
	ann.types("new inquest shill").has("classic")
	post := ann.types("new kind:inquest villagers:12")
	q := ann.inquest(practice(2))
	for text, want := range map[string]string{
		"accuse everyone but Bob": "one villager at a time", "clear Zebedee": "Nobody here", "clear not Bob": "how “not” changes",
		"clear Bob is a wolf": "best reading", "accuse maybe Bob": "best reading", "accuse Alice Bob": "one verdict at a time",
		"accuse Bob is a wolf, Bob is human": "two roles",
	} {
		ann.types(text).has(want)
	}
	if spent := ann.spent(practice(2)); spent != nothingSpent {
		t.Fatal(spent)
	}
	sentence := func(villager int) string {
		return fmt.Sprint(q.ShortNames()[villager], " is ",
			map[engine.Role]string{engine.RoleHuman: "human", engine.RoleWolf: "a wolf"}[q.Solution().Role(villager)])
	}
	ann.types("accuse I think " + sentence(q.next())).has("That follows")
	several := "accuse " + sentence(q.next()) + ", " + sentence(q.unproved()[0]) + ", " + sentence(q.unproved()[1])
	ann.types(several).tap("Yes").has("That follows", "I stopped there", "2 tries left")

	again := ann.types("new code:" + q.Code())
	if !reflect.DeepEqual(ann.village(practice(3)).Puzzle(), q.Puzzle()) || again.tap("Full card").View.Picture == nil {
		t.Errorf("the code gave another puzzle, or no card:\n%s\n%s", post.View.Text(), again.View.Text())
	}
}

func TestAnInquestInAnOperatorsWeek(t *testing.T) {
	r := newSeason(t, func(options *bot.Options) { options.Week[time.Tuesday] = "hard inquest 9" })
	r.user("ann").solve(1)
	r.at("2030-01-08 08:00")
	r.restart()
	r.user("ann").types("today").has("hard · inquest · 9 villagers").solve(2)
}

func TestAWideInquestBoardOffersNoChecks(t *testing.T) {
	ann := newRig(t).user("ann")
	ann.request.Wide = true
	board := ann.types("new inquest 12").tap("Play").has("New: ")
	ann.inquest(practice(1)).checkNothingUnheard(board)
	if labels := fmt.Sprint(board.View.Buttons); strings.Contains(labels, "checks") {
		t.Error(labels)
	}
}

func TestForgettingABegunInquestBarsItsPoints(t *testing.T) {
	ann := newWednesday(t, func(*rig) {}).user("ann")
	q := ann.inquest(daily(3))
	ann.types(q.typed(q.next(), true))
	ann.types("forget yes")
	ann.inquest(daily(3)).finish(ann).has("Solved!").lacks("points")
}

func TestALateDeliveryOfAMistakeCostsNothing(t *testing.T) {
	ann := newRig(t).user("ann")
	ann.types("new inquest")
	q, late := ann.inquest(practice(1)), ann
	late.request.ID = "request"
	mistake := q.typed(q.unproved()[0], false)
	late.types(mistake).has("2 tries left")
	ann.types(q.typed(q.next(), true))
	late.types(mistake).has("2 tries left")
	ann.types(mistake).has("1 try left")
}

func TestAnEndedInquestExplainsItsPlayersMistakes(t *testing.T) {
	r := newWednesday(t, func(*rig) {})
	explained := []string{"Mistake 1", "after hearing", "would fit", "could have been"}
	for _, id := range []storage.PuzzleID{daily(3), practice(1)} {
		post := r.user("host").post(2)
		if id == practice(1) {
			post = post.types("new inquest")
		}
		for ending, end := range map[string]func(user, *inquest) answer{
			"solved":   func(u user, q *inquest) answer { return q.finish(u) },
			"failed":   func(u user, q *inquest) answer { return u.types(q.typed(q.unproved()[0], true)) },
			"given up": func(u user, _ *inquest) answer { return u.types("giveup").tap("Yes") },
		} {
			ann, other := r.user(fmt.Sprint(ending, id)), r.user(fmt.Sprint("after ", ending, id))
			post.user = ann
			post.tap("Play")
			q := ann.inquest(id)
			names, early := q.ShortNames(), q.unproved()[0]
			rival, _ := q.Counterexample(q.heard, early, q.Solution().Role(early))
			ann.types(q.typed(early, true)).lacks(explained...)
			ann.types(q.typed(q.next(), true))
			ann.types(q.typed(q.unproved()[0], false)).lacks(explained...)
			ann.types("explain").has("Finish").lacks(explained...)
			ann.types("hint").lacks(explained...)
			first, second := names[q.heard[0]], names[q.heard[1]]

			result := end(ann, q).has("Explain shows why your mistakes").lacks(explained...)
			ann.types("share").lacks(explained...)
			r.restart()
			page := result.tap("Explain").shown(bot.Privately).has("after hearing "+first+". But "+names[early], "too soon",
				"after hearing "+first+" and "+second+". But", "the true roles", "Step 1")
			_, fit, _ := strings.Cut(page.View.Text(), "would fit")
			fit, _, _ = strings.Cut(fit, "\n")
			for villager, name := range names {
				if strings.Contains(fit, name) != (rival.Role(villager) == engine.RoleWolf) {
					t.Errorf("%q is wrong about %s", fit, name)
				}
			}
			if strings.Contains(page.View.Text(), "Mistake 3") != (ending == "failed") {
				t.Errorf("%s:\n%s", ending, page.View.Text())
			}

			post.user, result.user = other, other
			post.tap("Play")
			result.tap("Explain").has("Finish").lacks(explained...)
			other.inquest(id).finish(other).lacks("Explain shows")
			result.tap("Explain").has("Step 1").lacks(explained...)
		}
	}
}

func TestThreeLateMistakesInAnInquestOfLongNamesFit(t *testing.T) {
	ann := awkwardRig(t, 1).awkward("ann", 1)
	board := ann.try("new inquest hard 12").tap("Play")
	q := ann.inquest(practice(1))
	give := func(villager int, truly bool) {
		board = ann.press(board.Reply, fmt.Sprintf("mark:p1:%c", 'a'+villager)).tap(q.key(villager, truly))
	}
	for len(q.heard) < 7 {
		give(q.next(), true)
	}
	give(q.unproved()[0], true)
	give(q.unproved()[0], false)
	give(q.Verdicts(q.heard)[0], false)
	board.checkView(board.View)
	var all strings.Builder
	for page := ann.try("explain"); ; page = page.tap("Read on") {
		page.checkView(page.View)
		all.WriteString(page.View.Text())
		if !slices.Contains(labels(page), "Read on") {
			break
		}
	}
	if text := all.String(); strings.Count(text, "would fit") != 3 || !strings.Contains(text, "Step 12") {
		t.Error(text)
	}
}
