package bot_test

import (
	"context"
	"slices"
	"testing"
	"time"

	"werewolf/bot"
	"werewolf/storage"
)

const (
	buyChecks = "Show checks (−5 points)"
	lastFree  = "checks cost 5 points"
	firstSold = "Checks now cost 5 points"
)

// asRegular makes a player one whose checks have had a price before.
func (u user) asRegular() user {
	_, err := u.store.ChangePlayer(u.Context(), "chat:guild", u.request.Player, func(p *storage.Player) error {
		p.Regular = true
		return nil
	})
	u.ok(err)
	return u
}

func (u user) presses(id string) answer {
	u.request.Text, u.request.Button = "", id
	return u.send()
}

func (a answer) offers(label string) answer {
	a.Helper()
	if !slices.Contains(labels(a), label) {
		a.Fatalf("no button %q in %q:\n%s", label, labels(a), a.View.Text())
	}
	return a
}

// markEveryoneHuman is always wrong, so it shows a clash wherever checks are on.
func markEveryoneHuman(board answer, id storage.PuzzleID) answer {
	v := board.village(id)
	for _, villager := range notGiven(v) {
		board = board.tap(v.ShortNames()[villager])
	}
	return board
}

func TestChecksAreFreeForThreeDailiesAndTheThirdSaysSo(t *testing.T) {
	r := newSeason(t)
	ann, bob := r.user("ann"), r.user("bob")
	for number := 1; number <= 3; number++ { // the third is an inquest
		board, result := ann.post(number-1).tap("Play"), ann.solve(number)
		for _, reply := range []answer{board, result} {
			if number == 3 {
				reply.has(lastFree)
			} else {
				reply.lacks(lastFree, "helped")
			}
		}
		if bob.post(number - 1).tap("Play").lacks(lastFree); number > 1 {
			bob.solve(number)
		}
		r.wait(day)
	}
	markEveryoneHuman(ann.post(3).tap("Play"), daily(4)).offers(buyChecks).lacks("✅", "❌", "lash", lastFree)
	ann.types("new easy 5").tap("Play").offers("Hide checks")

	bob.types("archive 1") // he only looked while it was open
	bob.solve(1)
	markEveryoneHuman(bob.post(3).tap("Play"), daily(4)).has("Clash", lastFree)
	bob.solve(4).has("10 points", lastFree).tap("Share").lacks("with help", "🌗")
}

func TestTheFirstDailyThatSellsChecksSaysSo(t *testing.T) {
	r := newSeason(t)
	ann := r.user("ann")
	ann.solve(1)
	r.wait(day)
	ann.post(1).tap("Play")
	r.at("2030-01-09 08:01")
	ann.post(2).tap("Play").lacks(lastFree, firstSold)
	ann.post(1).tap("Play")
	ann.solve(2).has("10 points")
	ann.post(2).tap("Play")
	ann.solve(3).lacks(lastFree, firstSold)

	r.wait(day)
	ann.types("today") // she sees no board until it has closed
	r.wait(day)
	r.wait(time.Hour)
	markEveryoneHuman(ann.post(3).tap("Play"), daily(4)).lacks(firstSold)
	markEveryoneHuman(ann.post(4).tap("Play").has(firstSold), daily(5)).has(firstSold)
	ann.solve(5).has(firstSold)
	r.wait(day)
	r.wait(day)
	ann.post(6).tap("Play").offers(buyChecks).lacks(firstSold)
}

func TestBoughtChecksAreHelpAndAreChargedOnce(t *testing.T) {
	r := newSeason(t)
	ann := r.user("ann").asRegular()
	ann.types("new easy 5").tap("Play").tap("Hide checks")
	board := markEveryoneHuman(ann.post(0).tap("Play"), daily(1)).has("worth 10 points")
	board.request.ID = "delivered twice"
	board.tap(buyChecks)
	board.tap(buyChecks)
	board.request.ID = ""
	board.tap(buyChecks).shown(bot.InPlace).has("Clash", "worth 5 points").
		tap("Hide checks").lacks("Clash").offers("Show checks").tap("Show checks").has("Clash", "worth 5 points").offers("Hint (−1 point)")
	r.restart()
	ann.solve(1).has("helped by checks", "5 points", "streak 1").tap("Share").has("with help", "helped by checks", "🌗 1 helped")
	ann.types("stats").has("1st try ░░░░░░░░░░ 0", "Helped  ██████████ 1")

	r.wait(day)
	stale := ann.post(2).tap("Play").offers(buyChecks)
	ann.solve(2)
	stale.tap(buyChecks).has("10 points").lacks("helped")
}

func TestChecksShowWhatWouldReallyBeLost(t *testing.T) {
	ann := newSeason(t).user("ann").asRegular()
	ann.types(ann.wrong(daily(1), 0))
	ann.types(ann.wrong(daily(1), 1)).tap("Play").has("worth 4 points").tap("Show checks (−3 points)").has("worth 1 point")
	ann.solve(1).has("⭐ 1 point", "streak 1")
}

func TestAButtonWithoutThePriceAsksFirst(t *testing.T) {
	r := newSeason(t)
	ann := r.user("ann").asRegular()
	markEveryoneHuman(ann.post(0).tap("Play"), daily(1))
	ann.presses("checks:d1:show")
	question := ann.presses("checks:d1:show").has("Show checks on Daily #1?").lacks("Clash")
	ann.types("yes").has("No question")
	question.tap("No").has("worth 10 points").lacks("Clash")

	ann.post(0).tap("Hint (−1 point)").shown(bot.Privately).has("1 point, or 5 if one of your marks").tap("No").has("worth 10 points")
	ann.presses("nudge:d1:0").shown(bot.InPlace).has("Take a hint on Daily #1?")
	ann.request.ID = "delivered twice"
	ann.types("hint").has("Take a hint on Daily #1?")
	ann.types("hint").has("a hint on Daily #1?")
	ann.request.ID = ""
	ann.post(0).tap("Play").has("worth 10 points")
	ann.types("hint").has("Take a hint on Daily #1?")
	ann.types("hint").has("Hint 1: Your mark on", "worth 5 points")
	question.tap(buyChecks).has("worth 1 point")

	r.user("bob").asRegular().post(0).tap("Hint (−1 point)").has("Hint 1", "worth 9 points") // without marks, nothing can be wrong
}

func TestAHintsOwnMarkIsNeverCalledDoubtful(t *testing.T) {
	r := newSeason(t)
	ann, bob := r.user("ann").asRegular(), r.user("bob").asRegular()
	for _, u := range []user{ann, bob} {
		u.post(0).tap("Play").tap("Hint (−1 point)").tap("tell me more").has("marked that").offers("Hint (−1 point)")
	}
	ann.types("hint").has("Hint 3", "worth 4 points")
	markEveryoneHuman(bob.post(0).tap("Play"), daily(1)).offers("Hint (−1, or −4 if a mark is wrong)")
}

func TestTypingChecksShowsTheirButtonAndBuysNothing(t *testing.T) {
	ann := newSeason(t).user("ann").asRegular()
	for _, text := range []string{"checks", "checks", "show checks", "hide checks"} {
		ann.types(text).shown(bot.Privately).has("worth 10 points").offers(buyChecks)
	}
	ann.types("new easy 5")
	ann.types("checks").has("Practice #1").offers("Hide checks")
}

// scanCounter counts how often a player's history is read.
type scanCounter struct {
	storage.Store
	scans int
}

func (s *scanCounter) DailyPlays(ctx context.Context, community storage.CommunityID, player string) ([]storage.Play, error) {
	s.scans++
	return s.Store.DailyPlays(ctx, community, player)
}

func TestDailiesFromAnEarlierReleaseCountAndABegunOneStaysFree(t *testing.T) {
	r := newSeason(t)
	stored := func(name string, number int, play storage.Play) {
		play.PlayKey = storage.PlayKey{Community: "chat:guild", Player: "id-" + name, Puzzle: daily(number)}
		_, err := r.store.TakeTurn(t.Context(), play.PlayKey, func(turn *storage.Turn) error {
			turn.Play, turn.Player.Taught = play, true
			return nil
		})
		r.ok(err)
	}
	fourth := map[string]storage.Play{
		"looked": {MayFinishLate: true}, "marked": {Revision: 2}, "hinted": {Hints: 1, Counts: true},
		"guessed": {Guesses: []storage.Guess{{Text: "wwwwwww", At: r.now()}}, Counts: true},
	}
	for number := 1; number <= 3; number++ {
		for name := range fourth {
			stored(name, number, storage.Play{Outcome: storage.GaveUp, Counts: true})
		}
		r.wait(day)
	}
	counter := &scanCounter{Store: r.store}
	r.bot = bot.New(counter, r.options)
	for name, play := range fourth {
		stored(name, 4, play)
		want := "Hide checks"
		if name == "looked" {
			want = buyChecks
		}
		markEveryoneHuman(r.user(name).post(3).tap("Play").offers(want), daily(4)).offers(want)
	}
	r.wait(day)
	for name := range fourth {
		r.user(name).post(4).tap("Play").offers(buyChecks).has(firstSold).tap("Hint")
	}
	for _, nth := range []int{5, 6} {
		r.wait(day)
		for name := range fourth {
			r.user(name).post(nth).tap("Play").lacks(firstSold)
		}
	}
	if counter.scans != 3*len(fourth) { // on the fourth, fifth and sixth
		t.Errorf("%d players' histories were read %d times", len(fourth), counter.scans)
	}
}

func TestChecksHaveAPriceForAsLongAsAGameCanScore(t *testing.T) {
	r := newSeason(t)
	ann, eraser, sly := r.user("ann").asRegular(), r.user("eraser").asRegular(), r.user("sly").asRegular()
	stale := markEveryoneHuman(ann.post(0).tap("Play"), daily(1))
	eraser.post(0).tap("Play").tap(buyChecks)
	eraser.types("forget yes")
	eraser.solve(1).has("doesn't score")

	r.at("2030-01-08 07:59")
	question := sly.types(sly.wrong(daily(1), 0) + " maybe").has("Did I read that right?")
	r.wait(2 * time.Minute)
	ann.post(0).tap("Play").has("can still score").offers(buyChecks).lacks("Clash")
	markEveryoneHuman(sly.post(0).tap("Play"), daily(1)).has("Clash", "no points")
	question.tap("Yes").has("no points")

	r.wait(time.Hour)
	stale.tap(buyChecks).has("Clash", "no points")
	ann.solve(1).lacks("helped")
}

func TestForgetStartsTheFreeChecksAgain(t *testing.T) {
	ann := newSeason(t).user("ann").asRegular()
	ann.post(0).tap("Play").offers(buyChecks)
	ann.types("forget yes")
	ann.post(0).tap("Play").has("worth 10 points").offers("Hide checks")
}

func TestADailyWithoutChecksSellsNone(t *testing.T) {
	for _, order := range []string{"inquest", "grid"} {
		r := newSeason(t, func(o *bot.Options) { o.Week[time.Tuesday] = order })
		r.wait(day)
		r.user("ann").asRegular().presses("checks:d2:buy").has("worth 10 points")
	}
}
