package template_test

import (
	"context"
	"fmt"
	"log"

	"werewolf/engine/template"
)

func ExampleBuiltin() {
	for _, t := range template.Builtin() {
		fmt.Println(t.Name())
	}
	// Output:
	// cellar
	// gossip
	// market
	// seating
	// whodunit
}

func ExampleTemplate_Generate() {
	const yaml = `
variables:
  heads:
    type: int
    domain: "[5, 9]"
symbols:
  flock:
    source: ['["hens", "sheep"]']
    type: int
conditions:
  counted:
    formula: And(flock["hens"] + flock["sheep"] == heads, flock["hens"] == flock["sheep"] + 1)
    desc: The farm has {heads} animals, hens and sheep, with one more hen than sheep.
queries:
  question:
    desc: How many sheep are there?
    ans_formula: get_value(_solutions[0], flock["sheep"])
    ans_text: str(_ans)
    ans_assertion: len(_solutions) == 1
desc: "{counted} {question}"
`
	t, err := template.Parse("farm.yaml", []byte(yaml))
	if err != nil {
		log.Fatal(err)
	}
	const seed = 1
	puzzle, err := t.Generate(context.Background(), seed)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(puzzle.Text())
	fmt.Println("Answer:", puzzle.Questions()[0].Answer)
	// Output:
	// The farm has 5 animals, hens and sheep, with one more hen than sheep. How many sheep are there?
	// Answer: 2
}
