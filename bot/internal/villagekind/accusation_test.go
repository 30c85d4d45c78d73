package villagekind

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"werewolf/bot/internal/kind"
	"werewolf/engine"
)

const usualCast = "Alchemist Alice,Barber Bob,Captain Charles,Doctor Dorothy,Elder Edith,Farmer Frank,Gardener Grace,Hunter Henry"

// village has these villagers and no given role. A cast that starts with "+" has a shill.
func village(t testing.TB, cast string) *puzzle {
	t.Helper()
	cast, hasShill := strings.CutPrefix(cast, "+")
	full := strings.Split(cast, ",")
	for seed := uint64(0); ; seed++ {
		made, err := Village().Make(t.Context(), kind.Spec{Difficulty: string(engine.Medium), Villagers: len(full), Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		if p := made.(*puzzle); strings.Trim(string(p.given()), "u") == "" {
			p.setNames(full, full)
			if hasShill {
				p.variant = engine.Shill
			}
			return p
		}
	}
}

// charged writes a sure reading as the werewolves' places and the shill's, as in "01s4", and any other as "free".
func charged(p *puzzle, text string) string {
	reading, err := p.Read(text)
	if err != nil || !reading.Sure() {
		return "free"
	}
	return places(reading.Guess)
}

func places(guess string) string {
	var text string
	solution := solutionOf(guess)
	for _, wolf := range solution.Wolves {
		text += string(rune('0' + wolf))
	}
	if solution.Shill != nil {
		text += "s" + string(rune('0'+*solution.Shill))
	}
	return text
}

// accusations has model-labelled inputs, parted by "|", for each cast and reading.
var accusations = map[string]map[string]string{
	usualCast: {
		"01": `Alice Bob|BOB,alice,bob|a b|b a|Alice b|al bo|“Alice” ‘Bob’|@Alice @Bob|AliceBob|barberbob & the alchemist|` +
			`Alice and Bob :D|Alice and Bob?|Alice 🐺 Bob 🐺 Charles 🙂 Dorothy 🙂|🐺 Alice 🐺 Bob 🙂 Charles|` +
			`🐺 Alice, Bob / 🙂 Charles, Dorothy|:wolf: Alice :wolf: Bob :slightly_smiling_face: Edith|` +
			`I think it's Alice and Bob|I think it’s Alice and Bob|both Alice and Bob|Alice and Bob please|` +
			`only Alice and Bob|Alice and also Bob|Alice and Bob are lying|Alice and Bob of being werewolves|` +
			`Alice is a wolf and so is Bob|Alice n Bob|Alice plus Bob|Alice's a wolf, Bob's a wolf|` +
			`Alice and Bob :thinking_face:|1. Alice 2. Bob|Alice is a wolf, Bob is a wolf, Charles is human|` +
			`Alice and Bob, not Charles|Alice and Bob, the rest are human|Alice, Bob, Charles isn't a wolf|` +
			`everyone but Charles, Dorothy, Edith, Frank, Grace and Henry|everyone is human except Alice and Bob|` +
			`nobody but Alice and Bob|Alice, Bob (not Edith)|Alice and Bob are wolves, Edith is not|` +
			`Alice · 🐺 werewolf, Bob · 🐺 werewolf, Edith · 🙂 human|wolves:` +
			"\nAlice\nBob\nhumans:\nCharles\nEdith",
		"1": "Bob a werewolf|Bob = a wolf|Bob, a werewolf|a wolf: Bob|Bob as a werewolf|Bob's a wolf|Bob, I guess|Bob I think|" +
			"I accuse Bob|Bob is a wolf, Alice is human",
		"12":      "Bob and Charles are a werewolf|Bob & Charles are each a wolf",
		"23":      "Dr. Dorothy and Capt. Charles|Charles Captain&dor",
		"0234567": "everyone but Bob|all except Bob",
		"":        "nobody|no wolves|none",
		"free": `Alice e Bob|Alice ✅ Bob ✅ Charles ❌|Alice Bob -Charles|Alice Bob !Charles|Alice Bob ~Charles~|` +
			`Alice Bob ~~Charles~~|Alice Bob C̶h̶a̶r̶l̶e̶s̶|Alice Bob (Charles?)|Alice, Bob, Charles ≠ wolf|` +
			`Alice wolf, Bob h|Alice: wolf, Bob: H|Alice or Bob|Alice Bbo|Zed| , |Alice and|Bob is human|Alice 🙂 Bob|` +
			`Bob may be a wolf|Alice is a wolf, Alice is human|` +
			strings.Repeat("Bob ", maxTokens+1),
	},
	"+" + usualCast: {
		"01s4": `Alice wolf Edith shill Bob wolf|Alice: wolf Edith: shill Bob: wolf|Alice and Bob with Edith as the shill|` +
			`Alice, Bob, Edith shill|shill:Edith Alice Bob|shill Edith wolves Alice Bob|Alice Bob 🎭 Edith|` +
			`Alice Bob shill：Edith|Alice Bob, Edith's the shill|Alice Bob, Edith is a shill|Alice Bob, Edith = shill|` +
			`Alice Bob shill e|The werewolves were Alice and Bob. The shill was Edith.|a b shill:Edith|b a shill:Edith|` +
			`a Edith (shill) b|Alice Bob (shill Edith)|a b and elder Edith is the shill`,
		"free": "Alice Bob|Alice shill:Alice|Alice shill: Edith and Frank|Alice Bob, Edith is not the shill",
	},
	"Олег,Мария,Игорь,Пётр,Майя":      {"13": "Мария Петр", "free": "Олег и Мария|Маия"},
	"أحمد,فاطمة,علي,وليد,سارة":        {"01": "أحمد، فاطمة", "free": "أحمد و فاطمة"},
	"José,Lucía,Yolanda,Eduardo,Inês": {"01": "jose lucia", "free": "José y Lucía|José e Lucía"},
	"Tom,Sam,Nina,Justin,Noah,Sofia,Theo": {
		"01":   "just Tom and Sam|Tom is a wolf and so is Sam",
		"":     "no wolves",
		"free": "Tom n Sam|Tom 'n' Sam|Tom, Sam, no Theo|Tom, just",
	},
	"Chris A,Chris B,Bob,Amy,Dan": {"4": "Dan, a wolf", "04": "Chris A, Dan", "free": "Chris"},
	"Wolf,Fox,Bear,Will,May,An,Al": {
		"1":    "Fox is a wolf|Fox is the wolf|Fox will be a wolf",
		"01":   "fox wolf|the Wolf and the Fox|Wolf and Fox are wolves",
		"0":    "Wolf|Wolf is a wolf",
		"3456": "Will May An Al|will, may, an and al are wolves",
		"free": "Fox may be a wolf|Fox, I will",
	},
	"Anna,Ben,Wolfgang,Andy,Are": {
		"02":   "Anna, Wolf",
		"0":    "Anna is a wolf",
		"14":   "Ben and Are",
		"free": "Anna and Andy are wolves",
	},
	"🦊 Fox,🐻 Bear,🦉 Owl,R2D2,Player 1,Player 10": {"01": "🦊 and Bear|🦊 🐻", "34": "r2d2 player1", "5": "Player 10"},
	"太郎,花子,Ann,محمد,李明": {
		"01": "1 2|1, 2|#1 #2|1 and 2|villager #1 & villager 2|1. 太郎 2. 花子|1) #2 2) #1|1: wolf, 2: wolf, 4: human|太郎, 2|" +
			"I accuse 1 and 2|1 and 2 are wolves|１、２|太郎 (Villager 1), 花子 (Villager 2)",
		"34":   "1. محمد 2. 李明|4 5|everyone but 1, 2 and Ann",
		"free": "3|6|2 wolves: Ann and 李明|Ann 2|Ann (2)|1 Ann 2 李明|2: Ann and 李明|1.2|all 5|statement 2",
	},
	"太郎,花子,Player 1,Villager 2,R2D2": {
		"0": "11|Villager 11|#11", "1": "Villager 12|12", "2": "1|Player 1", "3": "Villager 2",
	},
	"+太郎,花子,Ann,محمد,李明":                           {"01s4": "1 2 shill: 5|1, 2, shill 5"},
	"太郎,花子,健太,パン,李明":                               {"01": "太郎と花子|太郎和花子|太郎花子|太郎、花子は人狼です|Villager 1, Villager 2", "free": "バン|太郎か花子|太郎じゃない"},
	"John Baker,Mary Evans,Dan Brown,Bob King,Eve": {"01": "John B, Mary E|John B. and Mary E.|John B Mary E"},
	"Old Tom,Young Tom,Old Meg,Ann,Anna": {
		"02":   "old tom old meg",
		"12":   "tom young, meg|y o m",
		"34":   "ann anna",
		"free": "tom|an",
	},
}

func TestAccusationsAsPeopleTypeThem(t *testing.T) {
	for cast, readings := range accusations {
		p := village(t, cast)
		for want, texts := range readings {
			for text := range strings.SplitSeq(texts, "|") {
				if got := charged(p, text); got != want {
					reading, err := p.Read(text)
					t.Errorf("%q is %s, want %s (%v, %v)", text, got, want, reading, err)
				}
			}
		}
	}
}

func TestADoubtComesWithTheBestReading(t *testing.T) {
	p := village(t, usualCast)
	for _, text := range []string{
		"Alice e Bob", "Alice Bbo", "Alice Bob ~~Charles~~", "Alice ✅ Bob ✅ Charles ❌",
		"Alice, Bob, Charles ≠ wolf", "Alice and Bob 🙂", "Alice Bob innit",
	} {
		if reading, err := p.Read(text); err != nil || reading.Sure() || places(reading.Guess) != "01" {
			t.Errorf("%q: got %v, %v", text, reading, err)
		}
	}
}

func TestAStrayWordNeverChangesWhatIsCharged(t *testing.T) {
	strays := strings.Fields(`the so um lol do far he blah und и :D :) xD 🙂 🤔 ✅ ❌ 🍕 ? ~ * " ( ) % 7 <@U1> please really maybe`)
	random := rand.New(rand.NewPCG(1, 2))
	for _, cast := range []string{usualCast, "+" + usualCast} {
		p := village(t, cast)
		for _, want := range []string{"01", "1", "0234567", "01s4"} {
			for text := range strings.SplitSeq(accusations[cast][want], "|") {
				for range 40 {
					words := strings.Split(text, " ")
					stray := strays[random.IntN(len(strays))]
					strayed := strings.Join(slices.Insert(words, random.IntN(len(words)+1), stray), " ")
					isMark := stray == "🙂" && (strings.Contains(text, "🐺") || strings.Contains(text, ":wolf:")) // and so no stray
					if got := charged(p, strayed); text != "" && !isMark && got != want && got != "free" {
						t.Errorf("%q is %s, want %s", strayed, got, want)
					}
				}
			}
		}
	}
}

func TestComplete(t *testing.T) {
	p := village(t, "+Alice,Bob,Charles,Dorothy,Edith")
	for text, want := range map[string]string{
		"al": "Alice", "alice and b": "Alice, Bob", "a b shill:e": "Alice, Bob shill:Edith",
		"everyone but b": "everyone but Bob", "Alice, not c": "Alice, not Charles",
	} {
		if got := strings.Join(p.Complete(text), "|"); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("everyone but old tom & zoë, is a (shill) 美咲と :wolf: not")
	f.Add("ZW no wait zoë ❌ because old tom says so, and the lying human is wofl")
	p := village(f, "Old Tom,Young Tom,Zoë,Wolf,美咲")
	f.Fuzz(func(t *testing.T, text string) {
		p.Complete(text)
		reading, err := p.Read(text)
		if err != nil {
			return
		}
		if wolves := solutionOf(reading.Guess).Wolves; len(wolves) > 0 && charged(p, p.list(wolves)) != places(reading.Guess) {
			t.Errorf("%q gave %v, which does not read back", text, reading)
		}
	})
}
