package gridkind

import (
	"strings"
	"testing"
)

func TestRead(t *testing.T) {
	const all = "r1r2r3g1g2g3b1b2b3"
	for text, want := range map[string]string{
		"r1 r2 r3 / g1 g2 g3 / b1 b2 b3": all,
		"RM,rk,rs; gm gk gs bm bk bs":    all,
		"r1r2r3 g1g2g3 b1b2b3":           all,
		"Red Moon, red key, star red, green moon, g key, green 3, “blue moon”, bluekey and blue star.": all,
		"":                           "That is 0 charms",
		"r1 r2 r3":                   "That is 3 charms",
		"r1 r2 r3 g1 g2 g3 b1 b2 r1": "red moon is there twice",
		"r1 red mon":                 "“red mon”",
		"r1 r2 r3 g1 g2 g3 b1 b2 b":  "“b”",
		"Alice Bob":                  "“alice bob”",
	} {
		got, err := new(puzzle).read(text)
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
	f.Fuzz(func(t *testing.T, text, move string) {
		p := new(puzzle)
		guess, err := p.read(text)
		if again, _ := p.read(describe(unpack(guess))); err == nil && again != guess {
			t.Errorf("%q is %q, which reads back as %q", text, guess, again)
		}
		if once := p.Mark(guess, move); p.Mark(once, move) != once {
			t.Errorf("the move %q made twice is not made once", move)
		}
	})
}
