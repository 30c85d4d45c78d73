package gridkind

import (
	"slices"
	"strings"
	"testing"
)

func TestRead(t *testing.T) {
	const all = "r1r2r3g1g2g3b1b2b3"
	for _, test := range []struct{ text, want string }{
		{"r1 r2 r3 / g1 g2 g3 / b1 b2 b3", all},
		{"RM,rk,rs; gm gk gs bm bk bs", all},
		{"r1r2r3 g1g2g3 b1b2b3", all},
		{"Red Moon, red key, star red, green moon, g key, green 3, “blue moon”, bluekey and blue star.", all},
		{"🔴🌙 🔴🔑 🔴⭐️ 🟢🌙 🟢🔑 🟢⭐ :large_blue_circle::crescent_moon: 🔵🔑 🔵⭐", all},
		{"Top: rm | rk | rs. Middle: gm gk gs. Bottom row: bm bk bs", all},
		{"row 1: rm rk rs row 2: gm gk gs\n3. bm bk the blue star please", all},
		{"bottom rm rk rs middle gm gk gs top bm bk bs", "how “bottom” changes"},
		{"column 1: rm rk rs gm gk gs bm bk bs", "how “column” changes"},
		{"rm rk rs gm gk gs bm bk ~bs~", all + "I'm not sure what you meant by “~”."},
		{"mr kr sr mg kg sg mb kb sb", all},
		{"moon r, key r, s red, gm gk gs mbkbsb", all},
		{"rm rk gs no wait rm rk rs gm gk gs bm bk bs", all + "I took you to mean “rm rk rs gm gk gs bm bk bs”."},
		{"rm rk rs gm gk gs bm bk bs reversed", "how “reversed” changes"},
		{"rm rk rs gm gk gs bm bk bs from the bottom up", "how “bottom” changes"},
		{"hello there", "“hello there”"},
		{"", "That is 0 charms"},
		{"r1 r2 r3", "That is 3 charms"},
		{"r1 r2 r3 g1 g2 g3 b1 b2 r1", "red moon is there twice"},
		{"r1 red mon", "“red mon”"},
		{"r1 r2 r3 g1 g2 g3 b1 b2 b", "“b”"},
		{"Alice Bob", "“alice bob”"},
	} {
		text, want := test.text, test.want
		reading, err := new(puzzle).Read(text)
		got := reading.Guess + reading.Doubt
		if err != nil && !strings.Contains(err.Error(), want) || err == nil && got != want {
			t.Errorf("%q: got %q, %v; want %q", text, got, err, want)
		}
	}
}

func TestComplete(t *testing.T) {
	if got := strings.Join(new(puzzle).Complete("g1 red key, gr"), "|"); got != "gm rk green key|gm rk green star" {
		t.Errorf("got %q", got)
	}
}

func FuzzRead(f *testing.F) {
	f.Add("rm rk rs green moon g2 g3 b1b2b3", "4g2")
	f.Add("sr mg, I mean sr mg sb mr kr kb sg kg mb because of clue 2", "")
	f.Fuzz(func(t *testing.T, text, move string) {
		p := new(puzzle)
		reading, err := p.Read(text)
		guess := reading.Guess
		if again, _ := p.Read(describe(unpack(guess))); err == nil && again.Guess != guess {
			t.Errorf("%q is %q, which reads back as %q", text, guess, again)
		}
		if once := p.Mark(guess, move); p.Mark(once, move) != once {
			t.Errorf("the move %q made twice is not made once", move)
		}
	})
}

func TestAStrayWordNeverChangesWhatIsCharged(t *testing.T) {
	words := strings.Fields("red moon, rk r3 / green moon 🟢 🔑 gs bm b key star blue")
	for _, stray := range strings.Fields("a the b r 1 2 3 not top lol :D 🙂 🔴 ? ~ - key") {
		for at := range len(words) + 1 {
			text := strings.Join(slices.Insert(slices.Clone(words), at, stray), " ")
			if got, err := new(puzzle).Read(text); err == nil && got.Sure() && got.Guess != "r1r2r3g1g2g3b1b2b3" {
				t.Errorf("%q is %s", text, got.Guess)
			}
		}
	}
}
