package bot_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"time"

	"werewolf/bot"
	"werewolf/engine/template"
	"werewolf/storage"
)

const doubling = `
variables:
  n: {type: int, domain: "[20, 40]"}
symbols:
  x: {source: ["['it']"], type: int}
conditions:
  half: {formula: "And(x['it'] >= 0, x['it'] <= 99, x['it'] == 2 * n)"}
queries:
  q1:
    desc: "What is twice {n}, @everyone?"
    ans_formula: "get_value(_solutions[0], x['it'])"
    ans_text: "str(_ans)"
desc: "{q1}"
`

func parseTemplate(t *testing.T, file, text string) *template.Template {
	parsed, err := template.Parse(file, []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return parsed
}

// storedAnswer returns the answer to a template puzzle's first question.
func (u user) storedAnswer(id storage.PuzzleID) string {
	record, err := u.store.Puzzle(u.Context(), "chat:guild", id)
	u.ok(err)
	var body struct{ Questions []struct{ Answer string } }
	u.ok(json.Unmarshal(record.Body, &body))
	return body.Questions[0].Answer
}

func TestEveryShippedTemplateIsPlayable(t *testing.T) {
	for _, shipped := range template.Builtin() {
		ann := newRig(t).user("ann")
		post := ann.types("new " + shipped.Name()).shown(bot.Publicly).has(shipped.Name())
		result := ann.types("answer "+strings.ToLower(ann.storedAnswer(practice(1)))).has("Solved", "The answer was")
		result.tap("Explain").has("no written proof")
		for _, shown := range []answer{post.tap("Full card"), result} {
			_, err := shown.View.Picture.PNG()
			ann.ok(err)
		}
	}
}

func TestMultipleChoiceHasButtonsAndOneTry(t *testing.T) {
	r := newRig(t)
	ann, bob := r.user("ann"), r.user("bob")
	board := ann.types("new kind:gossip").has("one try").tap("Play")
	right := ann.storedAnswer(practice(1))
	board.tap("Answer").has("Choose a letter for each", "1 answer left")
	board.tap("Hint").has("is not").lacks("is not " + right)
	board.tap(right).tap("Answer").has("Solved")
	bob.types("answer z").has("one letter", "cost you nothing")
	bob.types("answer "+map[bool]string{true: "B", false: "A"}[right == "A"]).has("Not quite", "No answers left")
}

func TestAnOperatorsTemplateInTheWeekOutlivesItsFile(t *testing.T) {
	r := newSeason(t, func(o *bot.Options) {
		o.Templates = []*template.Template{parseTemplate(t, "Twice.yaml", doubling)}
		o.Week[time.Tuesday] = "twice"
	})
	r.wait(day)
	ann := r.user("ann")
	var n int
	_, question, _ := strings.Cut(ann.post(1).has("Type /werewolf answer").View.Text(), "What is twice ")
	_, err := fmt.Sscanf(question, "%d", &n)
	r.ok(err)

	r.options.Templates = nil
	r.restart()
	r.wait(time.Hour)
	ann.types("hint").has("no hints")
	ann.types("answer 1").has("Not quite", "2 answers left")
	ann.types(fmt.Sprint("answer ", 2*n, " sheep")).has("Solved", "7 points")
	r.wait(7 * day)
	ann.post(2).has("half-truth").tap("time's answer").has(fmt.Sprint("The answer was ", 2*n))
}

func TestAFailingTemplateStopsNothingElse(t *testing.T) {
	r := newSeason(t, func(o *bot.Options) {
		broken := strings.Replace(doubling, "2 * n", "2 * secret", 1)
		o.Templates = []*template.Template{parseTemplate(t, "broken.yaml", broken), parseTemplate(t, "hard.yaml", doubling)}
		o.Week[time.Tuesday] = "broken"
		for i := range 30 {
			o.Templates = append(o.Templates, parseTemplate(t, fmt.Sprintf("sum%d.yaml", i), doubling))
		}
	})
	ann := r.user("ann")
	ann.types("new broken").shown(bot.Privately).has("couldn't make").lacks("secret", ".yaml")
	ann.types("new hard").has("hard · 6 villagers")
	ann.types("new sum29").has("What is twice")
	r.wait(day)
	ann.types("today").has("Daily #2", "accusations")

	request := ann.request
	request.Command, request.Options = "new", []bot.Argument{{Name: "kind", Value: "M29"}}
	if got := r.bot.Suggest(t.Context(), request, "kind"); len(got) != 1 || got[0].Value != "sum29" {
		t.Errorf("suggested %v", got)
	}
}
