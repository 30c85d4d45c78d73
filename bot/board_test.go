package bot_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"werewolf/bot"
	"werewolf/bot/view"
	"werewolf/engine"
	"werewolf/storage"
)

// markSolution taps until the board shows the werewolves and any shill.
func markSolution(board answer, id storage.PuzzleID) answer {
	v := board.village(id)
	for _, villager := range notGiven(v) {
		name := v.ShortNames()[villager]
		for range map[engine.Role]int{engine.RoleWolf: 2, engine.RoleShill: 3}[v.Solution().Role(villager)] {
			board = board.tap(name).shown(bot.InPlace)
		}
	}
	return board
}

func TestAWholeGameWithoutTyping(t *testing.T) {
	for _, options := range []string{"10", "shill", "accusations"} {
		r := newRig(t)
		ann := r.user("ann")
		post := ann.types("new " + options)
		post.tap("How to play").shown(bot.Privately).has("suppose")
		board := post.tap("Play").shown(bot.Privately)
		board.tap("Accuse").has("Mark the werewolves first", "3 accusations left")
		markSolution(board, practice(1))
		r.restart()
		result := post.tap("Play").has("🐺 werewolf").tap("Accuse").shown(bot.InPlace).has("Solved", "1 of 3")
		if png, err := result.View.Picture.PNG(); err != nil || !strings.HasPrefix(string(png), "\x89PNG") {
			t.Errorf("the solution's picture: %v", err)
		}
		result.tap("Explain").shown(bot.Privately).has("Step 1.")
		result.tap("Share").shown(bot.Publicly).has("ann solved").lacks("Alice", "Bob", "werewolves")
	}
}

func TestDoubleTapsAndStaleBoardsCostNothing(t *testing.T) {
	ann := newRig(t).user("ann")
	board := ann.types("new facts:0").tap("Play")
	for _, name := range ann.village(practice(1)).ShortNames() {
		board.tap(name)
		board = board.tap(name).tap(name).has(name + " · 🐺 werewolf")
	}
	board.tap("Accuse").has("Not quite", "2 accusations left")
	board.tap("Accuse").has("already tried", "2 accusations left")
	board.tap("Alice") // on another device
	board.tap("Accuse").has("marks had changed", "2 accusations left")
	board.tap("Hint").has("Hint 1:")
	board.tap("Hint").has("Hint 1:")
}

func TestHintsAloneLeadToTheSolution(t *testing.T) {
	for _, options := range []string{"easy 4", "hard shill", "fiendish half-truth facts:1"} {
		ann := newRig(t).user("ann")
		post := ann.types("new " + options)
		for range notGiven(ann.village(practice(1))) {
			ann.types("hint").has("Read ").lacks("Suppose")
			ann.types("hint")
		}
		last := ann.types("hint").has("Every mark is right").View.Text()
		ann.types("hint").has(last)
		post.tap("Play").tap("Accuse").has("Solved")
	}
}

func TestHintsStartFromTheMarks(t *testing.T) {
	r := newRig(t)
	ann := r.user("ann")
	board := ann.types("new facts:0").tap("Play")
	v := ann.village(practice(1))
	first, err := v.NextStep(t.Context(), nil)
	r.ok(err)
	name := v.ShortNames()[first.Villager]
	if board = board.tap(name); first.Role == engine.RoleHuman {
		board = board.tap(name)
	}
	board = board.tap("Hint").shown(bot.InPlace).has("Hint 1: Your mark on "+name+" is wrong.", "settle "+name)
	board.tap("tell me more").has("Hint 2: Your mark on "+name+" is wrong.", "marked that")

	bob := r.user("bob")
	markSolution(bob.post(0).tap("Play"), practice(1))
	for _, wolf := range v.Solution().Wolves {
		bob.types("hint").lacks("settle " + v.ShortNames()[wolf])
	}
}

func TestGivingUpAsksFirst(t *testing.T) {
	ann := newRig(t).user("ann")
	ann.types("today")
	ann.types("explain").has("Finish Daily #1 first").lacks("Step 1")
	ann.types("share").shown(bot.Privately).has("Finish Daily #1 first")
	question := ann.types("give up").has("Give up on Daily #1?").lacks("The werewol")
	question.tap("No").shown(bot.InPlace).has("3 accusations left")
	question.tap("Yes").has("You gave up", "The werewol").lacks("Code")
	ann.types(ann.right(daily(1))).lacks("Solved")
	ann.types("explain").shown(bot.Privately).has(fmt.Sprintf("Step %d.", len(ann.village(daily(1)).ShortNames())))
}

func TestAnOpenDailyGivesNothingAway(t *testing.T) {
	r := newRig(t)
	ann, bob := r.user("ann"), r.user("bob")
	r.user("admin").types("setup 8")
	r.wait(0)
	before := bob.post(0).View
	code := ann.village(daily(1)).Code()
	ann.types(ann.right(daily(1))).has("Solved").lacks(code)
	r.wait(time.Minute)
	after := bob.post(0).has("1 solver so far: ann").lacks(code).View
	if after.Picture.Alt != before.Picture.Alt || !slices.Equal(after.Buttons[0], before.Buttons[0]) {
		t.Errorf("a solve changed the post's alt text or buttons")
	}
	bob.types("archive 1").has("still open")
	bob.types("new " + code).shown(bot.Privately).has("still open")
	for _, id := range []string{"explain:d1", "proof:d1:0", "share:d1", "read:d1", "play:d2", "play:x", "mark:d1:w99", "nonsense"} {
		bob.request.Button = id
		bob.send().lacks("The werewol", "Step 1", "went wrong")
	}
}

func TestSolvesAreCountedInOneEdit(t *testing.T) {
	r := newRig(t)
	ann := r.user("ann")
	ann.types("new")
	for _, name := range []string{"bob", "cy", "dee"} {
		r.user(name).types(ann.right(practice(1)))
		r.wait(time.Second)
	}
	r.wait(time.Minute)
	ann.post(0).has("3 solvers", "first was bob")
	if r.chat.edits != 1 {
		t.Errorf("%d edits", r.chat.edits)
	}
}

func TestTellMeMoreExplainsTheVillagerWhomTheNudgeNamed(t *testing.T) {
	r := newSeason(t)
	v := r.user("ann").village(daily(1))
	for _, villager := range notGiven(v) {
		name := v.ShortNames()[villager]
		markWrongly := func(u user) answer {
			board := u.post(0).tap("Play").tap(name)
			if v.Solution().Role(villager) == engine.RoleHuman {
				return board.tap(name)
			}
			return board
		}
		wrong := "Your mark on " + name + " is wrong."
		nudge := markWrongly(r.user(name)).tap("Hint (−1 point)").has("Hint 1: "+wrong, "worth 9 points")
		nudge.tap("tell me more (−4 points)").has("Hint 2: "+wrong, "worth 5 points").tap("Hint (−1 point)").lacks("is wrong")

		unchecked := markWrongly(r.user("regular " + name).asRegular())
		unchecked.tap("Hint (−1, or −5 if a mark is wrong)").has("Hint 1: "+wrong, "marked that", "worth 5 points")
	}
}

func TestEachMarkStandsBesideItsTestimony(t *testing.T) {
	ann := newRig(t).user("ann")
	for number, order := range []string{"easy 4", "hard 7 shill", "accusations 10", "inquest 10"} {
		board := ann.types("new " + order).tap("Play")
		names := ann.village(practice(number + 1)).ShortNames()
		beside := slices.DeleteFunc(board.View.Parts(), func(part view.Part) bool { return part.Beside.ID == "" })
		if len(beside) != len(names) {
			t.Fatalf("%s has %d marks beside its text", order, len(beside))
		}
		for i, part := range beside {
			if !strings.HasPrefix(part.Lines[0].Text(), names[i]) || !strings.HasSuffix(part.Beside.Label, " "+names[i]) {
				t.Errorf("%q stands beside %q", part.Beside.Label, part.Lines[0].Text())
			}
		}
	}
}

func TestAVerdictIsGivenByItsVillagerAndAnsweredAtTheTop(t *testing.T) {
	ann := newRig(t).user("ann")
	board := ann.types("new inquest 8").tap("Play")
	q := ann.inquest(practice(1))
	villager := q.next()
	board = board.tap(" " + q.ShortNames()[villager])
	parts := board.View.Parts()
	at := slices.IndexFunc(parts, func(part view.Part) bool { return strings.HasPrefix(part.Beside.Label, "👉") })
	if under := parts[at+1].Under; len(under) != 2 || !strings.Contains(parts[at+1].Lines[0].Text(), q.ShortNames()[villager]) {
		t.Fatalf("under the chosen villager are %v", under)
	}
	if first := board.tap(q.key(villager, true)).View.Lines[0].Text(); !strings.Contains(first, "That follows") {
		t.Errorf("the first line is %q", first)
	}
}

func TestTheGuideShrinksAfterThreeGames(t *testing.T) {
	ann := newRig(t).user("ann")
	for range 3 {
		ann.types("new easy 5").tap("Play").has("Tap a name to mark it").tap("Give up").tap("Yes")
	}
	ann.types("new easy 5").tap("Play").has("Humans always tell the truth").lacks("Tap a name", "If X")
	ann.types("new shill").tap("Play").has("The twist", "🎭 shill")
}
