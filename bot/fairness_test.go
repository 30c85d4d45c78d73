package bot_test

import (
	"testing"
	"time"

	"werewolf/bot"
	"werewolf/storage"
)

func TestAHintShowsItsPriceFirst(t *testing.T) {
	r := newSeason(t)
	ann, bob := r.user("ann"), r.user("bob")
	nudge := ann.post(0).tap("Hint (−1 point)").has("Hint 1", "worth 9 points")
	ann.post(0).tap("Hint (−1 point)").has("Hint 1", "worth 9 points")
	nudge.tap("tell me more (−4 points)").has("Hint 2", "worth 5 points")
	ann.solve(1).has("5 points").tap("Share").has("with help")
	ann.types("stats").has("1st try ░░░░░░░░░░ 0", "Helped  ██████████ 1")
	bob.solve(1).tap("Share").has("no hints").lacks("with help")
	bob.types("stats").has("1st try ██████████ 1", "Helped  ░░░░░░░░░░ 0")

	ann.request.Button = "read:d1:1"
	ann.send().has("Solved!").lacks("Hint 2", "left")
}

func TestAGameWithAnOldHintKeepsTheOldPrice(t *testing.T) {
	r := newSeason(t)
	_, err := r.store.TakeTurn(t.Context(), storage.PlayKey{Community: "chat:guild", Player: "id-ann", Puzzle: daily(1)},
		func(turn *storage.Turn) error {
			turn.Play.Hints = 2
			return nil
		})
	r.ok(err)
	r.user("ann").types("hint").has("worth 7 points").tap("tell me more (−1 point)").has("worth 6 points")
}

func TestAnAdminExcludesAPlayer(t *testing.T) {
	r := newSeason(t)
	admin, ann, bob := r.user("admin"), r.user("Ann Lee"), r.user("bob")
	ann.solve(1)
	bob.solve(1)
	bob.types("exclude Ann Lee").has("Only an admin")
	admin.types("exclude").has("Nobody is off", "Name or mention")
	admin.types("exclude ann").has("Did you mean Ann Lee?")
	admin.types("exclude zed").has("I know no player")
	for _, name := range []string{"ann lee", "@Ann Lee", "<@id-Ann Lee>", "<@!id-Ann Lee>", "<@id-Ann Lee|ann>", "Ann Lee (id-Ann Lee)"} {
		admin.types("exclude " + name).has("Ann Lee is off")
		bob.types("leaderboard").lacks("Ann")
		admin.types("exclude " + name + " restore").has("Ann Lee is back")
		bob.types("leaderboard").has("Ann Lee · 10")
	}
	admin.types("exclude Ann Lee")
	r.wait(day)
	bob.post(1).has("bob (10)").lacks("Ann Lee")
	ann.types("privacy show").has("An admin")
	ann.types("forget yes").has("kept your id")
	r.wait(time.Hour)
	ann.solve(2)
	ann.types("leaderboard").has("An admin").lacks("Ann Lee")

	for asker, want := range map[string]int{"admin": 1, "bob": 0} {
		request := r.user(asker).request
		request.Command, request.Options = "exclude", []bot.Argument{{Name: "player", Value: "lee"}}
		if got := r.bot.Suggest(t.Context(), request, "player"); len(got) != want {
			t.Errorf("%s is offered %v", asker, got)
		}
	}
	bob.request.Player = "id-other"
	bob.solve(2)
	admin.types("exclude bob").has("2 players are called")
}

func TestForgettingKeepsAPlayerHidden(t *testing.T) {
	r := newSeason(t)
	ann := r.user("ann")
	ann.types("privacy hide")
	ann.types("forget yes").has("still hidden")
	ann.solve(1)
	r.user("bob").types("leaderboard").lacks("ann")
	ann.types("privacy show")
	ann.types("forget yes").lacks("kept")
}

func TestTheRecapKeepsTheAnswerBehindAButton(t *testing.T) {
	r := newSeason(t)
	ann, bob := r.user("ann"), r.user("bob")
	bob.types("hint")
	r.wait(day)
	ann.post(1).lacks("werewolves were").tap("time's answer").shown(bot.Privately).has("The answer to Daily #1", "werewolves were")
	ann.types("archive").has("finished them all")
	ann.types("stats").has("Played 0")
	ann.post(1).tap("Play").has("New here?")
	question := bob.post(1).tap("time's answer").shown(bot.Privately).has("Give up on Daily #1?").lacks("werewolves were")
	question.tap("Yes").has("werewolves were")
}

func TestTheGraceIsNoSecondChance(t *testing.T) {
	r := newSeason(t)
	late, peeker, eraser, early := r.user("late"), r.user("peeker"), r.user("eraser"), r.user("early")
	for _, u := range []user{late, peeker, eraser, early} {
		u.post(0).tap("Play")
	}
	eraser.types(eraser.wrong(daily(1), 0)).has("Not quite")
	early.types("giveup yes").has("gave up")
	early.types("forget yes")
	early.post(0).tap("Play")
	r.wait(day)
	r.wait(time.Minute)

	late.post(0).tap("Play").has("worth 10 points")
	peeker.post(1).tap("time's answer").has("Give up on Daily #1?", "score nothing").tap("Yes")
	peeker.types("forget yes")
	eraser.types("forget yes")
	for _, u := range []user{peeker, eraser, early} {
		markSolution(u.post(0).tap("Play").has("no points"), daily(1))
		u.post(0).tap("Play").tap("Accuse").has("Solved").lacks("⭐")
	}
	r.wait(time.Hour)
	late.post(1).tap("time's answer").has("The answer to Daily #1")
}
