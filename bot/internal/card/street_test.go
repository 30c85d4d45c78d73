package card

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"slices"
	"strconv"
	"strings"
	"testing"

	"werewolf/engine"
)

var ownNames = []string{
	"Wolfeschlegelsteinha", "Jean-Baptiste Martin", "Al", "山田太郎", "محمد عبد الله", "Ελένη", "Mary Elizabeth", "Александра Петрова",
	strings.Repeat("W", 20), "Bo", "שרה", "Nguyễn 🌙",
}

func firstNames(n int) []string {
	names := engine.DefaultNames(n)
	for i, name := range names {
		_, names[i], _ = strings.Cut(name, " ")
	}
	return names
}

func onStreet(v Village) Village {
	v.Street = true
	return v
}

func TestOnlyAStreetsSolutionShowsRoles(t *testing.T) {
	for _, names := range [][]string{firstNames(4), firstNames(12), ownNames[:3]} {
		v := onStreet(village(names...))
		v.Villagers[1].Unheard = true
		banner, puzzle, solutions := must(t, v.Banner), must(t, v.Puzzle), map[string]bool{}
		for shift := range 3 {
			for i := range v.Villagers {
				v.Villagers[i].Role = Role(1 + (i+shift)%3)
			}
			v.Villagers[1].Statements = []string{strconv.Itoa(shift)}
			if !bytes.Equal(must(t, v.Banner), banner) || !bytes.Equal(must(t, v.Puzzle), puzzle) {
				t.Errorf("a public picture changed with the roles or an unheard testimony: %v", v.Villagers)
			}
			solutions[string(must(t, v.Solution))] = true
		}
		if len(solutions) != 3 {
			t.Errorf("3 solutions gave %d different cards", len(solutions))
		}
	}
}

func TestAStreetShowsAGivenRole(t *testing.T) {
	v, seen := onStreet(village(firstNames(6)...)), map[string]bool{}
	for _, v.Villagers[2].Given = range []Role{Unknown, Human, Werewolf} {
		seen[string(must(t, v.Banner))], seen[string(must(t, v.Puzzle))] = true, true
	}
	if len(seen) != 6 {
		t.Errorf("3 roles on 2 pictures gave %d different ones", len(seen))
	}
}

func TestAStreetDoesNotNumberALoneStatement(t *testing.T) {
	plain := village(firstNames(6)...)
	isNumbered := func(v Village, statements ...string) bool {
		return v.newTestimony(newTypesetter(), Villager{Statements: statements}, textRoom, nil).indent > 0
	}
	if isNumbered(onStreet(plain), "One.") {
		t.Error("a lone statement on a street has a number")
	}
	if !isNumbered(onStreet(plain), "One.", "Two.") || !isNumbered(plain, "One.") {
		t.Error("another testimony has lost its numbers")
	}
}

func TestAStreetsNumbersAndNamesKeepApart(t *testing.T) {
	for n := 3; n <= maxInBanner; n++ {
		for _, names := range [][]string{firstNames(n), ownNames[:n], ownNames[len(ownNames)-n:], slices.Repeat([]string{"Dorothy"}, n)} {
			_, err := withFallback(installedFonts, func(fonts *typesetter) ([]byte, error) {
				checkStreet(t, onStreet(village(names...)).legible(fonts), fonts)
				return nil, nil
			})
			if err != nil {
				t.Fatal(err)
			}
		}
	}
}

func checkStreet(t *testing.T, v Village, fonts *typesetter) {
	t.Helper()
	s, n := v.layOutStreet(fonts), len(v.Villagers)
	if s.number.size < 36 || fonts.measure(s.number, strconv.Itoa(n)) > s.pitch*4/5 {
		t.Errorf("%d houses of %d pixels have numbers of size %d", n, s.pitch, s.number.size)
	}
	var taken []image.Rectangle
	for i, name := range s.names {
		want, x := v.Villagers[i].Short, houseMiddle(i, n, s.pitch)
		isWhole := strings.ReplaceAll(strings.Join(name.text.lines, ""), " ", "") == strings.ReplaceAll(want, " ", "")
		overflows := func(line string) bool { return fonts.measure(name.text.style, line) > name.area.Dx() }
		if !isWhole || slices.ContainsFunc(name.text.lines, overflows) || name.text.height() > name.area.Dy() {
			t.Errorf("among %d, %q is set as %q in %v", n, want, name.text.lines, name.area)
		}
		house := image.Rect(x-s.pitch/2, 0, x+s.pitch/2, s.ground)
		for _, area := range []image.Rectangle{house, name.area, name.leader} {
			if !area.In(image.Rect(0, 0, width, s.height)) || slices.ContainsFunc(taken, area.Overlaps) {
				t.Errorf("among %d, %v of %q is out of bounds or overlaps another", n, area, want)
			}
			taken = append(taken, area)
		}
	}
}

func TestAStreetsBannerIsWide(t *testing.T) {
	for n := 3; n <= maxInBanner; n++ {
		for most, names := range map[int][]string{bannerHeight: firstNames(n), width * 10 / 16: slices.Repeat(ownNames[:1], n)} {
			size, err := png.DecodeConfig(bytes.NewReader(must(t, onStreet(village(names...)).Banner)))
			if err != nil || size.Height > most {
				t.Errorf("the banner of %q is %d high, with error %v", names, size.Height, err)
			}
		}
	}
}

func BenchmarkStreet(b *testing.B) {
	for _, n := range []int{7, 9, 12} {
		plain := village(firstNames(n)...)
		for _, v := range []Village{plain, onStreet(plain)} {
			name := fmt.Sprintf("%d/street=%t/", n, v.Street)
			benchmarkCard(b, name+"banner", v.Banner)
			benchmarkCard(b, name+"puzzle", v.Puzzle)
			benchmarkCard(b, name+"solution", v.Solution)
		}
	}
}
