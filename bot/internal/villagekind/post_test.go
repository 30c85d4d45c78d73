package villagekind

import (
	"cmp"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"werewolf/bot/internal/kind"
	"werewolf/bot/view"
	"werewolf/engine"
)

func TestAPostSaysEachThingOnce(t *testing.T) {
	for _, day := range []engine.Day{"first", "monday", "tuesday", "thursday", "friday", "saturday", "sunday"} {
		t.Run(string(day), func(t *testing.T) {
			seed, folder := sampleSettings(t)
			verified, err := engine.Generate(t.Context(), engine.Config{Day: day}, seed)
			if err != nil {
				t.Fatal(err)
			}
			p, err := newPuzzle(t.Context(), verified, kind.NewScene(seed))
			if err != nil {
				t.Fatal(err)
			}
			post := p.Present()
			text := view.View{Lines: post.Lines}.Text()
			t.Log("\n" + text)
			if most := len(verified.ShortNames()) + 5; len(post.Lines) > most {
				t.Errorf("%d lines, want at most %d", len(post.Lines), most)
			}
			for _, sentence := range append(verified.Rules(), verified.Facts()...) {
				if count := strings.Count(text, sentence); count != 1 {
					t.Errorf("%q is said %d times", sentence, count)
				}
			}
			for speaker, testimony := range verified.Testimonies() {
				want := verified.ShortNames()[speaker] + ":"
				for i, statement := range testimony {
					if len(testimony) > 1 {
						want += " (" + strconv.Itoa(i+1) + ")"
					}
					want += " " + statement
				}
				if !strings.Contains(text+"\n", "\n"+want+"\n") {
					t.Errorf("no line reads %q", want)
				}
			}
			if marked := strings.Count(post.Banner.Alt, " is marked as "); marked != len(verified.Facts()) {
				t.Errorf("the alt text %q does not match the facts %q", post.Banner.Alt, verified.Facts())
			}
			if folder == "" {
				return
			}
			png, err := post.Banner.Draw("Daily #12")
			if err == nil {
				err = os.WriteFile(filepath.Join(folder, string(day)+".png"), png, 0o600)
			}
			if err != nil {
				t.Fatal(err)
			}
		})
	}
}

// sampleSettings reads the seed to test, and the folder, if any, that gets each day's banner.
func sampleSettings(t *testing.T) (seed uint64, folder string) {
	t.Helper()
	seed, err := strconv.ParseUint(cmp.Or(os.Getenv("WEREWOLF_SAMPLE_SEED"), "1"), 10, 64)
	if err != nil {
		t.Fatal(err)
	}
	return seed, os.Getenv("WEREWOLF_SAMPLE_DIR")
}
