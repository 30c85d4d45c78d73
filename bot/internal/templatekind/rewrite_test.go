package templatekind

import (
	"fmt"
	"strings"
	"testing"
)

const market = `Miller Mary can carry at most 15 lb. None can be split.
• Apples: 2 lb, 3 coins
• Butter: 4 lb, 10 coins
• Flour: 6 lb, 11 coins
• Nails: 9 lb, 20 coins
• Pears: 3 lb, 7 coins
• Turnips: 7 lb, 15 coins
`

// roundabout has model-labelled inputs, parted by "|", under what they must give: a guess, a guess and
// "?" if it is asked about, or "!" and a part of the refusal. They must give it with each of the answers.
var roundabout = []struct {
	text     string
	question question
	answers  []string
	readings map[string]string
}{
	{
		"Alchemist Alice, Barber Bob, Captain Charles.",
		question{Text: "Who did it? Answer with two first names: the thief, then the lookout."},
		[]string{"Charles > Bob", "Bob > Alice"},
		map[string]string{
			"charles bob": "Charles did it and Bob was the lookout",
			"charles bob?": "CB|c b|Bob Charles no wait Charles Bob|Charles Bob because Alice is honest|Charles Bob innit|" +
				"Bob was the lookout and Charles stole it",
			"!“helped”": "Bob helped Charles", "!“or”": "Charles or Bob", "!“reversed”": "Bob Charles reversed", "!“<”": "Bob < Charles",
		},
	},
	{
		"Barber Bob, Doctor Dorothy, Librarian Leo, Nurse Ned and Potter Paul.",
		question{Text: "In what order do they sit? Answer with all five first names, from front to back."},
		[]string{"Ned > Paul > Bob > Dorothy > Leo", "Leo > Bob > Ned > Paul > Dorothy"},
		map[string]string{
			"ned paul bob dorothy leo?": "NPBDL|npbdl|n p b d l|N, P, B, D, L|N>P>B>D>L", "!I found 4": "NPBD", "!I found 1": "ned",
		},
	},
	{
		market, question{Text: "Which bundles should Mary take? Answer with their names, in any order."},
		[]string{"Apples, Flour, Nails", "Butter, Pears"},
		map[string]string{
			"apples flour nails?": "everything but butter pears and turnips|all except pears, turnips, butter|🍎 flour nails|" +
				":apple: flour nails|AFN|a f n|apples flour nails or something|" +
				"everything minus butter, pears, turnips|apples flour nails ✅",
			"!“🌾”": "apples 🌾 nails", "!“bread”": "apples, bread, nails|apples, nails and bread", "!“not”": "apples flour not nails",
			"!“but”": "all but bread",
		},
	},
	{
		"", question{Options: []string{"Iris was at home.", "Jack was out.", "Mary was out.", "Dorothy was out."}}, []string{"D", "A"},
		map[string]string{
			"A?": "A looks right to me",
			"D":  "D|dorothy|Dorothy please",
			"D?": "a guess: D|a wild guess, D|the last one|fourth|the 4th one|4|" +
				"B no wait D|D because A is false|no idea, D|maybe dorothy|I'd go for a D|Doctor Dorothy",
			"!“not”":      "not D",
			"!“❌”":        "❌ D",
			"!one letter": "out|dorothy at home|not dorothy|the second last one|B or D|A and D|A then D|A D|A beats D|B dorothy|5",
		},
	},
	{
		"", question{Text: "How many gallons of cider are there? Answer with a number."}, []string{"11", "2"},
		map[string]string{
			"11?": "13-2=11|11 = 13 - 2|(24-2)/2 = 11|wine 2 cider 11|cider 11, wine 13-11=2|2 gallons of wine, 11 gallons of cider|" +
				"12 sorry 11|11 because the wine is 2|maybe 11",
			"!“not”": "not 11", "!“more”": "more than 11", "!one number": "11 or 12|wine 2 ale 11|13-2|cider 11 or 12",
		},
	},
}

func TestShortAndRoundaboutAnswers(t *testing.T) {
	for _, test := range roundabout {
		for _, answer := range test.answers {
			q := test.question
			q.Answer = answer
			p := &puzzle{body: body{Text: test.text + "\n" + q.Text, Questions: []question{q}}}
			for want, texts := range test.readings {
				for text := range strings.SplitSeq(texts, "|") {
					checkReading(t, p, text, want)
				}
			}
			for text := range strings.SplitSeq("dance|hello there|thanks|yes|no|lb|hi|gg|ok|sorry|last|a lot", "|") {
				if got, guess := outcome(p, text); got != "free" {
					t.Errorf("%q is surely %s", text, guess)
				}
			}
		}
	}
}

func checkReading(t *testing.T, p *puzzle, text, want string) {
	t.Helper()
	reading, err := p.Read(text)
	got := reading.Guess
	if !reading.Sure() {
		got += "?"
	}
	if part, isRefused := strings.CutPrefix(want, "!"); err != nil && (!isRefused || !strings.Contains(err.Error(), part)) {
		t.Errorf("%q is refused with %q, want %s", text, err, want)
	} else if err == nil && got != want {
		t.Errorf("%q is %s (%s), want %s", text, got, reading.Doubt, want)
	}
}

func FuzzRewrite(f *testing.F) {
	for _, text := range []string{"all but 🍎 :pear: because (13-2)=11", "wine 2 cider 11, no wait, a guess: the 4th one", "NPBDL"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, test := range roundabout {
			var readings []string
			for _, answer := range test.answers {
				q := test.question
				q.Answer = answer
				reading, err := (&puzzle{body: body{Text: test.text + "\n" + q.Text, Questions: []question{q}}}).Read(text)
				readings = append(readings, fmt.Sprint(reading, err))
			}
			if readings[0] != readings[1] {
				t.Errorf("the reading of %q depends on the answer: %q", text, readings)
			}
		}
	})
}
