package card

import (
	"bytes"
	"image"
	"image/png"
	"slices"
	"testing"

	"github.com/fogleman/gg"

	"werewolf/engine"
)

func TestBannersAreWide(t *testing.T) {
	crowd, crowded := village(engine.DefaultNames(maxInBanner)...), gatePuzzle()
	crowded.Clues = slices.Repeat(crowded.Clues, 3)
	for name, draw := range map[string]func() ([]byte, error){
		"cast": crowd.Banner, "graph": withRing(village(engine.DefaultNames(maxInBannerGraph)...)).Banner,
		"grid": gatePuzzle().Banner, "largest grid": crowded.Banner,
	} {
		size, err := png.DecodeConfig(bytes.NewReader(must(t, draw)))
		if err != nil || size.Width*10 < size.Height*16 {
			t.Errorf("the %s is %d by %d, with error %v", name, size.Width, size.Height, err)
		}
	}
}

// withRing has everybody accuse the villager after next.
func withRing(v Village) Village {
	for i := range v.Villagers {
		v.Arrows = append(v.Arrows, Arrow{i, (i + 2) % len(v.Villagers), true})
	}
	return v
}

func TestEveryPictureShowsAGivenRole(t *testing.T) {
	v := village("Ann", "Ben", "Cy", "Di")
	seen := map[string]bool{}
	for _, given := range []Role{Unknown, Human, Werewolf} {
		v.Villagers[2].Given = given
		for _, draw := range []func() ([]byte, error){v.Banner, v.Puzzle, withRing(v).Banner, withRing(v).Puzzle} {
			seen[string(must(t, draw))] = true
		}
	}
	if len(seen) != 12 {
		t.Errorf("3 roles on 4 pictures gave %d different ones", len(seen))
	}
}

func TestArrowsPassClearOfOtherVillagers(t *testing.T) {
	for n := 4; n <= maxInBannerGraph; n++ {
		nodes := aroundEllipse(n, gg.Point{}, graphAcross, graphDown)
		for i := range nodes {
			nodes[i].radius = graphRadius
		}
		for pair := range n * n {
			a := Arrow{pair / n, pair % n, true}
			if a.From == a.To {
				continue
			}
			for _, arrows := range [][]Arrow{{a}, {a, {a.To, a.From, true}}} {
				for _, point := range (Village{Arrows: arrows}).route(a, nodes, make([]image.Rectangle, n)) {
					if i := slices.IndexFunc(nodes, func(at node) bool { return at.Distance(point) < at.radius }); i >= 0 {
						t.Fatalf("among %d villagers, %v crosses villager %d", n, arrows, i)
					}
				}
			}
		}
	}
}
