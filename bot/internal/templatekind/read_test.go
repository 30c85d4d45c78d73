package templatekind

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"werewolf/bot/internal/kind"
)

const (
	villagers = "One of these five is the thief. Barber Bob, Doctor Dorothy, Gardener Grace, Judge Jack and Knight Kate sit down. Nobody bit the dog. "
	bundles   = "Farmer Frank can carry 14 lb. Butter: 2 lb, 6 coins. Candles: 4 lb. Honey: 1 lb. Nails: 3 lb. "
)

// answers has model-labelled inputs, parted by "|".
var answers = []struct {
	text               string
	question           question
	right, wrong, free string
}{
	{villagers, question{Text: "Who did it? Answer with two first names: the thief, then the lookout.", Answer: "Dorothy > Grace"},
		"Dorothy then Grace|thief Dorothy, lookout Grace|thief: Dorothy lookout: Grace|Dorothy is the thief and Grace is the lookout|The thief is Dorothy, the lookout was Grace|" +
			"Dorothy (thief), Grace (lookout)|lookout Grace, thief Dorothy|1. Dorothy 2. Grace|Dorothy with Grace|Dor Gra|I think Dorothy and Grace|the doctor, Gardener Grace",
		"Grace Dorothy|lookout Dorothy, thief Grace|Bob Jack", "Dorothy|Dorothy or Grace|Grace thief Dorothy|Dorothy < Grace|not Dorothy, Grace|Dorthy Grace"},
	{villagers, question{Text: "In what order do they sit? Answer with all five first names, from front to back.", Answer: "Grace > Kate > Dorothy > Bob > Jack"},
		"1) Grace 2) Kate 3) Dorothy 4) Bob 5) Jack|front to back: Grace, Kate, Dorothy, Bob, Jack|front Grace Kate Dorothy Bob Jack back|Grace first, Kate, Dorothy, Bob, Jack last|back to front: Jack Bob Dorothy Kate Grace",
		"Jack Bob Dorothy Kate Grace", "Grace Kate Dorothy Bob|Grace Kate Dorothy Bob Grace|front to back"},
	{bundles, question{Text: "Which bundles should Frank take, to earn the most? Answer with their names, in any order.", Answer: "Candles, Honey, Nails"},
		"the candles, the honey, the nails|take Nails, Candles, Honey|Candles, Honey, Nails = 46 coins|Candles, Honey, Nails (17 lb)|Candles, Honey, Nails, Candles|Candle, Honey, Nail|Frank should take candles, honey & nails",
		"butter honey", "all but butter|candles honey nails -butter"},
	{villagers, question{Answer: "Bob bit Kate"}, "Bob bit Kate", "Kate bit Bob", "Bob Kate"},
	{villagers + "apples pears", question{Answer: "Bob: apples, Kate: pears"},
		"Kate: pears, Bob: apples", "Bob: pears, Kate: apples|Bob, pears, Kate, apples", "Bob apples pears"},
	{"", question{Text: "How many gallons of ale are there?", Answer: "24"},
		"twenty-four|I think 24 gallons of ale", "fourteen|.24", "not 24|24k|more than 24"},
	{"", question{Options: []string{"Kate was at home.", "Paul was out.", "A dog bit Paul."}, Answer: "B"},
		"B. Paul was out.|B: Paul was out|it's B|I think B|B please", "a|A dog bit Paul|c) a dog bit paul", "not B|B or C|B. Kate was at home|~B~"},
}

func outcome(p kind.Puzzle, text string) (outcome, guess string) {
	reading, err := p.Read(text)
	switch {
	case err != nil || !reading.Sure():
		return "free", reading.Doubt
	case p.Judge(reading.Guess).Right:
		return "right", reading.Guess
	}
	return "wrong", reading.Guess
}

func TestAnswersInSentences(t *testing.T) {
	strays := strings.Fields(`the so um lol do he one nobody blah und :D 🙂 🤔 ❌ ? ~ * " ( % <@U1> please really maybe`)
	random := rand.New(rand.NewPCG(1, 2))
	for _, test := range answers {
		p, err := newPuzzle(body{Text: test.text + "\n" + test.question.Text + ".", Questions: []question{test.question}})
		if err != nil {
			t.Fatal(err)
		}
		for want, texts := range map[string]string{"right": test.right, "wrong": test.wrong, "free": test.free} {
			for text := range strings.SplitSeq(texts, "|") {
				got, guess := outcome(p, text)
				if got != want {
					t.Errorf("%q is %s (%s), want %s", text, got, guess, want)
				}
				// A stray word never changes what is charged.
				for i := 0; i < 20 && got != "free"; i++ {
					words := strings.Fields(text)
					strayed := strings.Join(slices.Insert(words, random.IntN(len(words)+1), strays[random.IntN(len(strays))]), " ")
					if got, other := outcome(p, strayed); got != "free" && other != guess {
						t.Errorf("%q is %q, want %q", strayed, other, guess)
					}
				}
			}
		}
	}
}

func FuzzReadSentence(f *testing.F) {
	f.Add("back to front: 1st thief the barber, -2.5 (B) 甲")
	f.Fuzz(func(t *testing.T, text string) {
		for _, test := range answers {
			p := &puzzle{body: body{Text: test.text, Questions: []question{test.question}}}
			if got, guess := outcome(p, text); got != "free" && (guess == "" || strings.Contains(guess, answerSeparator)) {
				t.Errorf("%q reads as %q", text, guess)
			}
		}
	})
}
