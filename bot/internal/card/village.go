// Package card draws the pictures that go with a puzzle and its solution.
package card

import "errors"

// Header is what a card says above the puzzle.
type Header struct {
	Title, Label, Place string
	Seed                uint64
}

// Role is what a villager turns out to be.
type Role uint8

// The roles.
const (
	Unknown Role = iota
	Human
	Werewolf
	Shill
)

// Villager is one of the cast.
type Villager struct {
	Name, Short string
	Statements  []string
	Role        Role
}

// Arrow is one villager's word on another, by their indexes.
type Arrow struct {
	From, To int
	Accuses  bool
}

// Village is a werewolf puzzle.
type Village struct {
	Header
	Rule      string
	Facts     []string
	Villagers []Villager
	Arrows    []Arrow
}

// Puzzle draws the puzzle as a PNG.
func (v Village) Puzzle() ([]byte, error) { return nil, errors.ErrUnsupported }

// Solution draws the solution as a PNG.
func (v Village) Solution() ([]byte, error) { return nil, errors.ErrUnsupported }
