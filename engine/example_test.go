package engine_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"werewolf/engine"
)

// smallVillage returns a puzzle in which Alice accuses Charles, Bob defends
// them both, and Charles defends Bob and accuses Alice.
func smallVillage() *engine.Verified {
	var puzzle engine.Puzzle
	if err := puzzle.UnmarshalJSON([]byte(`{"statements":[["WOLF(2)"],["AND(HUMAN(0),HUMAN(2))"],["HUMAN(1)","WOLF(0)"]]}`)); err != nil {
		log.Fatal(err)
	}
	verified, err := engine.Verify(context.Background(), puzzle)
	if err != nil {
		log.Fatal(err)
	}
	return verified
}

func ExampleGenerate() {
	const seed = 1
	puzzle, err := engine.Generate(context.Background(), engine.Config{Villagers: 4, Difficulty: engine.Easy}, seed)
	if err != nil {
		log.Fatal(err)
	}
	for speaker, testimony := range puzzle.Testimonies() {
		fmt.Println(puzzle.ShortNames()[speaker]+":", strings.Join(testimony, " "))
	}
	fmt.Println("Werewolves:", puzzle.Solution().Wolves)
	// Output:
	// Alice: Bob and Dorothy are both werewolves or both human. If Dorothy is a werewolf, then so is Charles.
	// Bob: Exactly one of Alice and Charles is a werewolf. Alice and Dorothy are both werewolves or both human.
	// Charles: Exactly two of Alice, Bob and Dorothy are werewolves. If Bob is a werewolf, then so is Alice.
	// Dorothy: The village has exactly three werewolves. If Charles is a werewolf, then so is Bob.
	// Werewolves: [0 3]
}

func ExampleSolve() {
	file := strings.NewReader(`
		{"statements":[["WOLF(1)"],["WOLF(0)"]]}
		{"statements":[["WOLF(1)"],["WOLF(0)"]],"facts":["HUMAN(0)"]}`)
	for puzzle, err := range engine.ReadPuzzles(file) {
		if err != nil {
			log.Fatal(err)
		}
		solutions, err := engine.Solve(context.Background(), puzzle, engine.SolveOptions{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println("Solutions:", len(solutions))
		for _, solution := range solutions {
			fmt.Println("  werewolves", solution.Wolves)
		}
	}
	// Output:
	// Solutions: 2
	//   werewolves [0]
	//   werewolves [1]
	// Solutions: 1
	//   werewolves [1]
}

func ExampleParseCode() {
	code := smallVillage().Code()
	puzzle, err := engine.ParseCode(code)
	if err != nil {
		log.Fatal(err)
	}
	// Anyone can write a code, so the puzzle must be verified again.
	verified, err := engine.Verify(context.Background(), puzzle)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(code, verified.Solution().Wolves)
	// Output:
	// WGE437VTKCRED10H5 [1 2]
}

func ExampleVerified_ProofSentences() {
	proof, steps, err := smallVillage().ProofSentences(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("Difficulty:", proof.Difficulty)
	for _, step := range steps {
		for _, sentence := range step {
			fmt.Println(strings.Repeat("  ", sentence.Depth) + sentence.Text)
		}
	}
	// Output:
	// Difficulty: easy
	// Suppose Bob is human.
	//   Then Bob tells the truth: Alice and Charles are both human.
	//   But Alice says that Charles is a werewolf.
	// That is impossible, so Bob is a werewolf.
	// Bob is a werewolf, so Charles's first statement is false: Charles is a werewolf.
	// Charles is a werewolf, so Alice's statement is true: Alice is human.
}

// A hint is the next step from the villagers whose roles a player has right.
func ExampleVerified_NextStep() {
	const bob = 1
	step, err := smallVillage().NextStep(context.Background(), []int{bob})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(step.Text)
	// Output:
	// Bob is a werewolf, so Charles's first statement is false: Charles is a werewolf.
}

func ExampleVerified_Objection() {
	if objection, wrong := smallVillage().Objection(engine.Solution{Wolves: []int{2}}); wrong {
		fmt.Println(objection)
	}
	// Output:
	// That would make Bob a human who lies: his statement would be false.
}
