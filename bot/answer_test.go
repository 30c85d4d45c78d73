package bot_test

import (
	"regexp"
	"strings"
	"testing"

	"werewolf/bot"
)

// fillAnswer submits the form of an open question.
func (a answer) fillAnswer(text string) answer {
	a.Helper()
	if a.View.Form == nil {
		a.Fatalf("no form in:\n%s", a.View.Text())
	}
	a.request.Button, a.request.Options = a.View.Form.ID, []bot.Argument{{Name: a.View.Form.Fields[0].Name, Value: text}}
	reply := a.send()
	a.checkView(reply.View)
	reply.request.Options = nil
	return reply
}

func TestAnOpenQuestionIsAnsweredInAForm(t *testing.T) {
	r := newRig(t)
	ann, bob := r.user("ann"), r.user("bob")
	ann.types("new kind:market")
	right := regexp.MustCompile(`The answer was (.*)\.`).FindStringSubmatch(ann.types("giveup yes").View.Text())[1]
	wrong, _, _ := strings.Cut(right, ",")
	ann.types("new easy")

	form := bob.post(0).tap("Answer")
	if f := form.View.Form; len(f.Lines) == 0 || f.Fields[0].Example == "" {
		t.Errorf("the form lacks its question or its example: %+v", f)
	}
	mistake := form.fillAnswer("xyzzy")
	if kept := mistake.tap("Answer again").View.Form.Fields[0].Value; kept != "xyzzy" || mistake.View.Mistake.Field != "text" {
		t.Errorf("the form came back with %q, after the mistake %+v", kept, mistake.View.Mistake)
	}
	form.fillAnswer("").has("cost you nothing").tap("Answer").fillAnswer(wrong + " or not").has("Did I read that right")
	form.fillAnswer(wrong).shown(bot.Privately).has("Not quite", "2 answers left")
	board := form.fillAnswer(wrong).has("cost nothing", "2 answers left")
	board.tap("Answer").fillAnswer(right).shown(bot.InPlace).has("Solved")
	bob.post(0).tap("Answer").has("Solved")

	r.user("cy").post(0).tap("Answer").fillAnswer(right + " xyzzy").tap("Yes").has("Solved")
}
