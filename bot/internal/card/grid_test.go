package card

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"slices"
	"strings"
	"testing"

	"werewolf/engine/grid"
)

// charms reads cells such as "r1 ?2 g? ??".
func charms(cells string) []grid.Charm {
	colours := map[byte]grid.Colour{'r': grid.Red, 'g': grid.Green, 'b': grid.Blue}
	shapes := map[byte]grid.Shape{'1': grid.Moon, '2': grid.Key, '3': grid.Star}
	var row []grid.Charm
	for cell := range strings.FieldsSeq(cells) {
		row = append(row, grid.Charm{Colour: colours[cell[0]], Shape: shapes[cell[1]]})
	}
	return row
}

func clueOf(negative bool, text string, rows ...string) GridClue {
	clue := GridClue{grid.Clue{Negative: negative}, text}
	for _, row := range rows {
		clue.Pattern = append(clue.Pattern, charms(row))
	}
	return clue
}

func gatePuzzle() Grid {
	return Grid{Header{Title: "Daily #12", Label: "medium · 9 charms", Place: "Thornwick", Seed: 12}, []GridClue{
		clueOf(false, "The red key is top left, a moon is in the centre, and a blue charm is bottom right.", "r2 ?? ??", "?? ?1 ??", "?? ?? b?"),
		clueOf(false, "The green star is directly above a key.", "g3", "?2"),
		clueOf(true, "No green charm is directly left of a star.", "g? ?3"),
		clueOf(false, "The blue moon is one up and one left of a red charm.", "b1 ??", "?? r?"),
		clueOf(true, "The green moon is not top right.", "?? ?? g1", "?? ?? ??", "?? ?? ??"),
		clueOf(true, "No blue charm is in the middle column.", "?? b? ??"),
	}}
}

func TestEveryPartOfAClueReachesTheCard(t *testing.T) {
	before := must(t, gatePuzzle().Puzzle)
	for part, change := range map[string]func(*GridClue){
		"text":     func(c *GridClue) { c.Text = "Other words." },
		"negation": func(c *GridClue) { c.Negative = true },
		"colour":   func(c *GridClue) { c.Pattern[1][0].Colour = grid.Red },
		"shape":    func(c *GridClue) { c.Pattern[1][0].Shape = grid.Moon },
		"blank":    func(c *GridClue) { c.Pattern = append(c.Pattern, charms("??")) },
	} {
		g := gatePuzzle()
		change(&g.Clues[1])
		if bytes.Equal(must(t, g.Puzzle), before) {
			t.Errorf("the card does not show the %s", part)
		}
	}
}

func TestTilesDifferWithoutColour(t *testing.T) {
	fonts, seen := newTypesetter(), map[string]grid.Charm{}
	for _, charm := range charms("r1 r2 r3 r? g1 g2 g3 g? b1 b2 b3 b? ?1 ?2 ?3 ??") {
		c := newCanvas(tileSide, night(0), fonts)
		c.charm(charm, square(0, 0, tileSide))
		// Only what is nearly white is kept, so every ground looks the same.
		var marks []byte
		for i := range tileSide * tileSide {
			grey, _ := color.GrayModel.Convert(c.pixels.At(i%tileSide, i/tileSide)).(color.Gray)
			marks = append(marks, grey.Y/244)
		}
		if other, ok := seen[string(marks)]; ok {
			t.Errorf("%v looks like %v", charm, other)
		}
		seen[string(marks)] = charm
	}
}

func TestSixteenCluesLeaveTheMarginsClear(t *testing.T) {
	g := gatePuzzle()
	g.Clues[0].Text = strings.Repeat("W", 200)
	g.Clues = slices.Repeat(g.Clues, 3)[:16]
	picture := must(t, func() (image.Image, error) { return png.Decode(bytes.NewReader(must(t, g.Puzzle))) })
	page := picture.At(0, headerHeight)
	for y := headerHeight; y < picture.Bounds().Dy(); y++ {
		for x := range margin - 1 {
			if picture.At(x, y) != page || picture.At(width-1-x, y) != page {
				t.Fatalf("something is drawn %d pixels from the edge, in row %d", x, y)
			}
		}
	}
}

func TestTheGateShowsItsSolution(t *testing.T) {
	s := grid.Solution(charms("r2 g3 b2 b1 r1 g2 g1 r3 b3"))
	draw := func() ([]byte, error) { return gatePuzzle().Solution(s) }
	before := must(t, draw)
	s[7], s[8] = s[8], s[7]
	if bytes.Equal(must(t, draw), before) {
		t.Error("two solutions gave one card")
	}
}

func TestGridRefusals(t *testing.T) {
	for want, clues := range map[string][]GridClue{
		"not 0":  nil,
		"not 65": make([]GridClue, 65),
		"clue 1": {{}},
		"clue 2": {clueOf(false, "", "r1"), clueOf(false, "", "r1 ??", "g1")},
	} {
		if _, err := (Grid{Clues: clues}).Puzzle(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	if _, err := gatePuzzle().Solution(grid.Solution{}); err == nil {
		t.Error("an empty gate was drawn as a solution")
	}
}

func BenchmarkSixClues(b *testing.B) {
	g := gatePuzzle()
	benchmarkCard(b, "puzzle", g.Puzzle)
	benchmarkCard(b, "banner", g.Banner)
}
