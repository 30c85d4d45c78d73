package grid_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"werewolf/engine"
	"werewolf/engine/grid"
)

func ExampleGenerate() {
	const seed = 1
	puzzle, err := grid.Generate(context.Background(), engine.Easy, seed)
	if err != nil {
		log.Fatal(err)
	}
	for i, clue := range puzzle.Clues() {
		fmt.Printf("%d. %s\n", i+1, clue)
	}
	fmt.Println(puzzle.Solution())
	fmt.Println(puzzle.Code())
	// Output:
	// 1. The green moon is not in the top row.
	// 2. The red moon is two cells to the left of the blue key.
	// 3. The blue moon is directly below a star.
	// 4. The green star is directly right of the red key and directly above a blue charm.
	// 5. The blue star is in the bottom right.
	// 6. A green charm is in the bottom middle.
	// 7. No moon is in the middle row.
	// [r1 g2 b2 r3 r2 g3 b1 g1 b3]
	// GF9H25GE33D46BGC8QF8P8GFG1GQDD
}

func ExampleSolve() {
	file := strings.NewReader(`{"clues":[{"pattern":["r1 r2 r3","g1 g2 g3","b1 ?? ??"]}]}`)
	for entry, err := range grid.ReadPuzzles(file) {
		if err != nil {
			log.Fatal(err)
		}
		if entry.Grid == nil {
			continue // a file may also hold village puzzles
		}
		solutions, err := grid.Solve(context.Background(), *entry.Grid, 10)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println("Solutions:", len(solutions))
	}
	// Output:
	// Solutions: 2
}

// A hint is the next step from the cells that a player has right.
func ExampleVerified_NextStep() {
	ctx := context.Background()
	puzzle, err := grid.ParseCode("G4AGFD2EG1F3HFGCG82H5M127XKA")
	if err != nil {
		log.Fatal(err)
	}
	verified, err := grid.Verify(ctx, puzzle)
	if err != nil {
		log.Fatal(err)
	}
	topRow := []int{0, 1, 2}
	step, err := verified.NextStep(ctx, topRow)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(step.Text)
	// Output:
	// By clue 5, the red moon is in the middle left.
}
