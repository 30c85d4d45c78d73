package bot_test

import (
	"strings"
	"testing"

	"werewolf/bot"
)

func TestTheLessonEndsAtThePuzzleAndScoresNothing(t *testing.T) {
	r := newRig(t)
	ann := r.user("ann")
	post := ann.types("today")
	page := post.tap("Play").has("New here?").tap("Lesson").shown(bot.InPlace).has("Lesson 1 of 3", "Tap Quinn twice")
	page.tap("Accuse").has("Mark the werewolves first")
	page.tap("Skip").shown(bot.InPlace).has("Daily #1").lacks("New here?")
	ann.types("accuse Quinn").has("cost you nothing on Daily #1")
	page = page.tap("Quinn").has("Clash").tap("Quinn").lacks("Clash").tap("Accuse").has("Lesson 2 of 3")
	page.tap("Pip").tap("Pip").tap("Accuse").has("Not quite", "Lesson 2 of 3")
	r.restart()
	page = page.tap("Rosa").tap("Rosa").tap("Accuse").has("Lesson 3 of 3", "Suppose")
	page = page.tap("Pip").tap("Quinn").has("was wrong").tap("Pip").tap("Quinn").has("That fits").tap("Accuse")
	page.has("ticks and crosses", "cost 5 points").tap("Play Daily #1").has("3 accusations left · worth 10 points").lacks("New here?")
	post.tap("How to play").tap("Lesson").has("Lesson 1 of 3")
}

func TestTheLessonIsOfferedOnceAndOnlyToNewcomers(t *testing.T) {
	r := newRig(t)
	ann, bob := r.user("ann"), r.user("bob")
	ann.types("new grid").tap("Play").lacks("New here?")
	post := ann.types("new")
	post.tap("Play").has("New here?")
	post.tap("Play").lacks("New here?")
	bob.post(1).tap("Hint").has("Hint 1")
	bob.types("today").tap("Play").lacks("New here?")
}

func TestHelpFitsAPhoneAndLeadsOn(t *testing.T) {
	ann := newRig(t).user("ann")
	ann.types("new")
	help := ann.types("help")
	for i, line := range help.View.Lines {
		if i >= 12 || units(line.Text()) > 36 {
			t.Errorf("line %d: %s", i+1, line.Text())
		}
	}
	for _, command := range ann.bot.Commands() {
		help.tap("All commands").has("/werewolf " + command.Name + " · " + command.Summary)
	}
	help.tap("Lesson").tap("Skip").has("Practice #1", "Tap a name").lacks("New here?")
	for _, position := range []string{"9", "-1.h.w0", "1.zzz.w9", "2." + strings.Repeat("w", 200) + ".accuse", "..", "0.:/.accuse"} {
		ann.press(help.Reply, "lesson::"+position).has("Lesson ")
	}
}

func TestChecksStayOffAndABoardCanBeCleared(t *testing.T) {
	r := newRig(t)
	ann := r.user("ann")
	board := markSolution(ann.types("new facts:0").tap("Play"), practice(1))
	for villager, name := range ann.village(practice(1)).ShortNames() {
		if !strings.Contains(board.View.Buttons[villager/3][villager%3].Label, "🐺") {
			board = board.tap(name)
		}
	}
	board.has("✅ true", "❌ false", "3 accusations left").lacks("Clash").tap("Hide checks").lacks("✅", "❌")
	r.restart()
	board = ann.post(0).tap("Play").lacks("✅", "❌").tap("Show checks").has("✅ true")
	board.tap("Clear").shown(bot.InPlace).lacks("· 🐺", "· 🙂")
	board.tap("Accuse").has("marks had changed")

	grid := ann.types("new grid").tap("Play").tap("top left").tap("red moon").has("Top: red moon")
	grid.tap("Clear").has("Top: empty")
}
