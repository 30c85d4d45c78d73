package card

import (
	"bytes"
	"slices"
	"strings"
	"sync"
	"testing"

	"werewolf/bot/internal/card/shape"
	"werewolf/engine"
)

func bannerWith(t *testing.T, v Village, fonts func() shape.Index) []byte {
	t.Helper()
	return must(t, func() ([]byte, error) { return withFallback(fonts, v.banner) })
}

func TestWithoutAFontThePictureShowsTheNumbers(t *testing.T) {
	v := village("山田", "Player 1", "محمد", "Nguyễn 🌙")
	if got, want := v.Numbers(), []int{11, 0, 3, 0}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	want := must(t, village("Villager 11", "Player 1", "Villager 3", "Nguyen").Banner)
	for name, fonts := range map[string]func() shape.Index{
		"no fonts": func() shape.Index { return nil }, "a panic": func() shape.Index { panic("damaged") },
	} {
		if !bytes.Equal(bannerWith(t, v, fonts), want) {
			t.Errorf("with %s, the banner does not show the numbers", name)
		}
	}
}

func TestUsualNamesScanNoFonts(t *testing.T) {
	bannerWith(t, village(append(engine.DefaultNames(5), "Ελένη 🌙")...), func() shape.Index {
		t.Error("the fonts were scanned")
		return nil
	})
}

func TestInstalledFontsDrawNames(t *testing.T) {
	fonts := newTypesetter()
	fonts.shaper = sync.OnceValue(func() *shape.Shaper { return shape.New(installedFonts()) })
	if !fonts.canShape("مُ") || !fonts.canShape("ש") {
		t.Skip("no installed font has Arabic and Hebrew")
	}
	v := village("محمد", "שרה 🌙", "🐺", "Ann")
	for i, want := range []string{"محمد", "שרה", "Villager 3", "Ann"} {
		if got := v.legible(fonts).Villagers[i].Short; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	for room := 60; room < 90; room++ {
		cut := fonts.fit(bold(24), strings.Repeat("مُ", 30), room)
		if !strings.HasSuffix(cut.lines[0], "مُ…") || fonts.measure(cut.style, cut.lines[0]) > room {
			t.Errorf("%+q is cut within a grapheme, or is wider than %d", cut.lines[0], room)
		}
	}
	want := must(t, v.Banner)
	var group sync.WaitGroup
	for range 3 {
		group.Go(func() {
			if got, err := v.Banner(); err != nil || !bytes.Equal(got, want) {
				t.Errorf("the banner differs, with error %v", err)
			}
		})
	}
	group.Wait()
}

func TestLongNamesAreShownWhole(t *testing.T) {
	const room = 106 // the least that a banner gives
	fonts := newTypesetter()
	for _, name := range []string{"Bartholomew", "Mary Elizabeth", "Wolfeschlegelsteinha", "Jean-Baptiste Martin", "Al Featherstonehaugh"} {
		p := fonts.fitName(bold(24), name, room)
		isWhole := strings.ReplaceAll(strings.Join(p.lines, ""), " ", "") == strings.ReplaceAll(name, " ", "")
		overflows := slices.ContainsFunc(p.lines, func(line string) bool { return fonts.measure(p.style, line) > room })
		if !isWhole || len(p.lines) > 2 || overflows {
			t.Errorf("%q is set as %q", name, p.lines)
		}
	}
}
