package card

import (
	"bytes"
	"image"
	"image/png"
	"slices"
	"strings"
	"sync"
	"testing"

	"werewolf/engine"
)

func village(names ...string) Village {
	v := Village{
		Header: Header{Title: "Daily #12", Label: "medium · 6 villagers", Place: "Thornwick", Seed: 12},
		Rule:   "Humans always tell the truth. Each werewolf says at least one false thing.",
	}
	for i, name := range names {
		next, last := names[(i+1)%len(names)], names[(i+2)%len(names)]
		v.Villagers = append(v.Villagers, Villager{Name: name, Short: name, Statements: []string{
			"If " + next + " is a werewolf, then so is " + last + ".",
			"Exactly one of " + next + " and " + last + " is a werewolf.",
		}, Role: Role(1 + i%3)})
	}
	return v
}

func withArrows(v Village) Village {
	for i := range v.Villagers {
		v.Arrows = append(v.Arrows, Arrow{i, (i + 2) % len(v.Villagers), i%2 == 0}, Arrow{i, 0, true})
	}
	return v
}

func must[T any](t testing.TB, get func() (T, error)) T {
	t.Helper()
	value, err := get()
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func TestOnlyTheSolutionShowsRoles(t *testing.T) {
	v := withArrows(village(engine.DefaultNames(4)...))
	cast := Village{Villagers: v.Villagers}
	graphBanner, castBanner := must(t, withRing(cast).Banner), must(t, cast.Banner)
	puzzle, solutions := must(t, v.Puzzle), map[string]bool{}
	for shift := range 4 {
		for i := range v.Villagers {
			v.Villagers[i].Role = Role((i*i + shift) % 4)
		}
		if !bytes.Equal(must(t, v.Puzzle), puzzle) {
			t.Errorf("the puzzle card changed with the roles: %v", v.Villagers)
		}
		if !bytes.Equal(must(t, withRing(cast).Banner), graphBanner) || !bytes.Equal(must(t, cast.Banner), castBanner) {
			t.Errorf("a banner changed with the roles: %v", v.Villagers)
		}
		solutions[string(must(t, v.Solution))] = true
	}
	if len(solutions) != 4 {
		t.Errorf("4 solutions gave %d different cards", len(solutions))
	}
}

func TestEveryPartReachesTheCard(t *testing.T) {
	start := func() Village { return withArrows(village("Ann", "Ben", "Cy", "Di")) }
	before := must(t, start().Puzzle)
	for part, change := range map[string]func(*Village){
		"seed":      func(v *Village) { v.Seed++ },
		"title":     func(v *Village) { v.Title = "Practice" },
		"label":     func(v *Village) { v.Label = "easy" },
		"place":     func(v *Village) { v.Place = "Owlmere" },
		"rule":      func(v *Village) { v.Rule = "One human lies." },
		"fact":      func(v *Village) { v.Facts = []string{"Ann is human."} },
		"silence":   func(v *Village) { v.Villagers[3].Statements = nil },
		"arrow":     func(v *Village) { v.Arrows[0].Accuses = false },
		"self-loop": func(v *Village) { v.Arrows[1].Accuses = false },
	} {
		v := start()
		change(&v)
		if bytes.Equal(must(t, v.Puzzle), before) {
			t.Errorf("the card does not show the %s", part)
		}
	}
}

func TestOnlyWhatHasBeenHeardIsDrawn(t *testing.T) {
	v := village(engine.DefaultNames(3)...)
	seen := map[string]bool{string(must(t, v.Puzzle)): true}
	for _, story := range []string{"", "I slept through it."} {
		v.Villagers[1].Statements, v.Villagers[1].Story = nil, story
		seen[string(must(t, v.Puzzle))] = true
	}
	v.Villagers[1].Unheard = true
	unheard := must(t, v.Puzzle)
	seen[string(unheard)] = true
	if len(seen) != 4 {
		t.Errorf("statements, silence, a story and an unheard villager gave %d different cards", len(seen))
	}
	v.Villagers[1].Statements, v.Villagers[1].Story = []string{"Alice is human."}, ""
	if !bytes.Equal(must(t, v.Puzzle), unheard) {
		t.Error("the card changed with the words of a villager who has yet to speak")
	}
}

func TestEveryoneInABannerHasTheirOwnColour(t *testing.T) {
	tints := map[uint32]bool{}
	for index := range maxInBanner {
		tints[Tint(index)] = true
	}
	if len(tints) != maxInBanner {
		t.Errorf("%d villagers have %d colours", maxInBanner, len(tints))
	}
}

func TestNamesThatTheFontsLack(t *testing.T) {
	names := []string{"山田", "山田太郎", "🐺", "محمد", "Nguyễn 🌙", "Ελένη", "Ann", "Ann 🐺", "Villager 3", "Jose\u0301"}
	want := village("Villager 1", "Villager 2", "Villager 13", "Villager 4", "Nguyen", "Ελένη", "Ann", "Villager 8", "Villager 3", "José")
	v := village(names...)
	for i, got := range v.legible(newTypesetter()).Villagers {
		if w := want.Villagers[i]; got.Name != w.Name || got.Short != w.Short || !slices.Equal(got.Statements, w.Statements) {
			t.Errorf("got %v, want %v", got, w)
		}
		if v.Villagers[i].Name != names[i] {
			t.Errorf("the caller's %q was overwritten", names[i])
		}
	}
}

func FuzzTextKeepsToItsRoom(f *testing.F) {
	for _, text := range []string{"", strings.Repeat("W", 60), "If 山田 is\n a \u202ewolf\x00\xff, then so is Bartholomew."} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		const room = 140
		fonts := newTypesetter()
		wrapped := fonts.wrapWhole(bold(24), text, room)
		for _, p := range []paragraph{wrapped, fonts.fit(bold(24), text, room)} {
			for _, line := range p.lines {
				if fonts.measure(p.style, line) > room || strings.ContainsFunc(line, func(r rune) bool { return !fonts.has(r) }) {
					t.Errorf("%q is too wide or cannot be drawn", line)
				}
			}
		}
		kept, _ := fonts.drawable(text)
		if got := strings.Join(wrapped.lines, ""); strings.ReplaceAll(got, " ", "") != strings.ReplaceAll(kept, " ", "") {
			t.Errorf("wrapping %q left %q", kept, got)
		}
	})
}

func TestLongNamesLeaveTheMarginsClear(t *testing.T) {
	v := withArrows(village(slices.Repeat([]string{strings.Repeat("W", 20)}, 10)...))
	for _, draw := range []func() ([]byte, error){v.Puzzle, v.Solution} {
		picture := must(t, func() (image.Image, error) { return png.Decode(bytes.NewReader(must(t, draw))) })
		page := picture.At(0, headerHeight)
		for y := headerHeight; y < picture.Bounds().Dy(); y++ {
			for x := range margin - 1 {
				if picture.At(x, y) != page || picture.At(width-1-x, y) != page {
					t.Fatalf("something is drawn %d pixels from the edge, in row %d", x, y)
				}
			}
		}
	}
}

func TestKeywordsAreWholeWords(t *testing.T) {
	got := colourBytes("Al Bo, Al's All", 0, []keyword{{"Al", 1}, {"Al Bo", 2}})
	if want := []rgb{2, 2, 2, 2, 2, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestRefusals(t *testing.T) {
	stray := village("Ann", "Ben")
	stray.Arrows = []Arrow{{From: 0, To: 2}}
	for want, v := range map[string]Village{"not 0": {}, "not 65": village(make([]string, 65)...), "0 to 1": stray} {
		if _, err := v.Puzzle(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestCardsDrawnTogetherAreAlikeAndSmall(t *testing.T) {
	v := village(engine.DefaultNames(6)...)
	want := must(t, v.Puzzle)
	if len(want) > 150_000 {
		t.Errorf("the card takes %d bytes", len(want))
	}
	var group sync.WaitGroup
	for range 3 {
		group.Go(func() {
			if got, err := v.Puzzle(); err != nil || !bytes.Equal(got, want) {
				t.Errorf("the card differs, with error %v", err)
			}
		})
	}
	group.Wait()
}

func BenchmarkSixVillagers(b *testing.B) {
	v := village(engine.DefaultNames(6)...)
	benchmarkCard(b, "puzzle", v.Puzzle)
	benchmarkCard(b, "graph", withArrows(v).Puzzle)
	benchmarkCard(b, "banner", v.Banner)
	benchmarkCard(b, "graph banner", withRing(v).Banner)
	benchmarkCard(b, "solution", v.Solution)
}

func benchmarkCard(b *testing.B, name string, draw func() ([]byte, error)) {
	b.Helper()
	b.Run(name, func(b *testing.B) {
		var file []byte
		for b.Loop() {
			file = must(b, draw)
		}
		b.ReportMetric(float64(len(file))/1000, "KB/card")
	})
}
