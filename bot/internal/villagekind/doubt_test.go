package villagekind

import (
	"strings"
	"testing"

	"werewolf/bot/internal/kind"
	"werewolf/engine"
)

func makePuzzle(t testing.TB, k Kind, villagers int) kind.Puzzle {
	t.Helper()
	made, err := k.Make(t.Context(), kind.Spec{Villagers: villagers, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	return made
}

// checkReadings takes model-labelled inputs, parted by "|", under what they must give: a guess, a guess
// and "?" if it is asked about, or "!" and a part of the refusal.
func checkReadings(t *testing.T, read kind.Reader, readings map[string]string) {
	t.Helper()
	for want, texts := range readings {
		for text := range strings.SplitSeq(texts, "|") {
			reading, err := read(text)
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
	}
}

// withDorothyGiven has five villagers, of whom Dorothy is known to be a werewolf.
func withDorothyGiven(t *testing.T) *puzzle {
	for seed := uint64(0); ; seed++ {
		made, err := Village().Make(t.Context(), kind.Spec{Villagers: 5, WayIn: true, Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		if p := made.(*puzzle); string(p.given()) == "uuuwu" {
			return p
		}
	}
}

func TestAnAccusationIsReadWithoutItsAsides(t *testing.T) {
	checkReadings(t, withDorothyGiven(t).Read, map[string]string{
		"hhwwh": "Charles and Dorothy|CD|gotta be charles and dorothy|must be Charles",
		"hhwwh?": "Alice no wait Charles and Dorothy|Alice, actually no, Charles|Alice no wait Charles|Alice, no, Charles|Bob, sorry, I mean Charles|Bob actually Charles|" +
			"Charles actually|Charles is actually a wolf|not sure but Charles|Charles because he says Dorothy is human|" +
			"Charles since Alice and Bob are honest|because Bob is honest, Charles|Charles (because Bob says so) and Dorothy|" +
			"Bob because he lied, no wait, Charles|Bob because he lied, actually Charles|cd|DC|Charles is a wolf, Alice isn't|" +
			"Charles is a wolf, Alice is humna|Charles instead of Bob|Charles ❌|Charles ✅|Charles innit|" +
			"Bob... hmm no, Charles|Bob, my bad, Charles|it can't be Bob so Charles|Charles as Dorothy vouches for Alice",
		"hhwww?": "Charles because he lied, and Edith|Charles because Bob is human and Edith because Alice is|Charles, oh wait, and Edith|" +
			"Charles and actually Edith|Charles, sorry, Edith too|Charles ✅ Edith ✅ Bob ❌|Charles and maybe Edith",
		"!Name all the werewolves":  "Charles no wait|Charles, never mind",
		"!I may have misread you":   "Charles no Dorothy|Charles ✅ Dorothy ❌",
		"!Dorothy is known to be a": "Charles is a wolf, Dorothy is human",
	})
}

func TestNoAccusationIsOfferedWithoutAWordThatMatters(t *testing.T) {
	checkReadings(t, village(t, usualCast).Read, map[string]string{
		"!“or”": "Alice or Bob|Alice and Bob, or Charles", "!“don't”": "I don't think it's Alice", "!“framed”": "Alice framed Bob",
		"!“Zed”": "Alice Bob Zed|Zed and Alice", "!“zed”": "alice and zed|alice, zed, bob", "!“says”": "Alice says the wolf is Bob",
		"!“nice”": "Bob is a wolf, Alice is nice", "!“agrees”": "Alice agrees with Bob", "!“❌”": "Alice, Bob, Charles ❌",
	})
}

func TestANearMissOfShillIsAskedAbout(t *testing.T) {
	checkReadings(t, village(t, "+"+usualCast).Read, map[string]string{
		"hwwswhhh?": "bob charles edith shell dorothy|bob charles edith, shil: dorothy|Bob Charles Edith, Dorothy is the skill|" +
			"Bob Charles Edith and the lying human is Dorothy|still Bob Charles Edith shill Dorothy|BCE shill D|" +
			"Bob Charles Edith because Alice is honest, shill Dorothy|Bob Charles Edith with Dorothy shilling",
	})
}

func TestAVerdictKeepsToItsCommand(t *testing.T) {
	p := makePuzzle(t, Inquest(), MaxInquest).(*inquest)
	cleared, accused := encodeVerdicts([]verdict{{0, engine.RoleHuman}}), encodeVerdicts([]verdict{{0, engine.RoleWolf}})
	checkReadings(t, p.Read, map[string]string{
		cleared:       "alice is human|alice human|human alice|innocent alice|acquit alice|verdict alice human|verdict: Alice is innocent",
		accused:       "alice is a werewolf|Alice he's a wolf",
		accused + "?": "Alice ❌|Alice ✅|:x: Alice|Bob I mean Alice|Alice since Grace is human|Alice must be lying as Bob is honest",
		"!“✅”":        "Alice ✅ Bob ❌",
	})
	checkReadings(t, p.ReadCleared, map[string]string{
		cleared:       "Alice she’s human",
		cleared + "?": "Alice ✅|✔️ Alice|Alice ❌|alice because grace lied|Bob no wait Alice",
		"!“or”":       "Alice or Bob",
	})
}

func TestChatterIsNeverASureMove(t *testing.T) {
	for _, k := range []Kind{Village(), Inquest()} {
		p := makePuzzle(t, k, k.most)
		for text := range strings.SplitSeq("dance|hello there|thanks|yes|no|lb|LB|hi|HI|gg|def|afk|ok|sorry|wait|verdict|acquit|bad", "|") {
			if reading, err := p.Read(text); err == nil && reading.Sure() {
				t.Errorf("%s: %q is surely %s", k.Name(), text, reading.Guess)
			}
		}
	}
}
