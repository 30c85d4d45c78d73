// Package candidate holds the puzzle that package search is working on, as bit
// masks with a bit for each world, and measures how far it is from having one
// solution. It draws nothing at random.
//
// A truth table has a bit for each set of werewolves. A mask of worlds is one
// table or, with a shill, one for each choice of shill, end to end. Up to six
// villagers without a shill, all the worlds fit in one word.
//
// Here and in package search, a shift by i&63 is a shift by i that the compiler
// need not check for range.
package candidate

import (
	"math/bits"
	"slices"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/truth"
)

// Clue is a testimony or a fact.
type Clue struct {
	Length     int // 0 for a silent villager
	Statements [generate.MaxStatements]Statement
	Tables     [generate.MaxStatements]truth.Mask // of the statements
	Hashes     [generate.MaxStatements]uint64     // equal for equivalent statements, and seldom otherwise
	Allows     truth.Mask                         // the worlds that the clue fits
}

// Said returns the statements in use.
func (c *Clue) Said() []Statement { return c.Statements[:c.Length] }

// Puzzle is a puzzle in the making, with the solution that it is meant to have.
type Puzzle struct {
	Config    generate.Config
	Target    logic.Solution // set it with SetTarget
	Clues     []*Clue        // the testimonies by speaker, then the facts
	Village   logic.Set
	Facts     logic.Set    // the places of the facts in Clues
	Worlds    truth.Mask   // every world
	Sized     truth.Mask   // the table of "the werewolves are an allowed number"
	Wolf      []truth.Mask // by villager: the table of "they are a werewolf"
	WrongRole []truth.Mask // by villager: the worlds where their role is not the Target's
	// Work counts operations on a word. It stands in for a clock, so that every
	// machine gives up at the same point.
	Work int

	space               truth.Space
	used                uint64     // the bits of a word that belong to a table
	breakNone, breakOne truth.Mask // see ComputeMasksWithout
	live                truth.Mask // a buffer for OpenAfterDirectMoves

	// Only a misleading puzzle has these.
	others    impression // see computeImpressionWithout
	otherLies []counters
}

// New returns a puzzle of empty clues, for a config with its defaults, and two
// spare clues in which to try changes.
func New(config generate.Config) (p Puzzle, spare [2]*Clue, err error) {
	n := config.Villagers
	space, err := truth.NewSpace(n, config.Variant)
	if err != nil {
		return p, spare, err
	}
	p = Puzzle{Config: config, Village: logic.Everyone(n), Worlds: space.Worlds(), space: space}
	p.Facts = logic.Everyone(n+config.Facts) &^ p.Village
	p.used = ^uint64(0) >> max(0, 64-1<<n)
	clues := make([]Clue, n+config.Facts+len(spare))
	tables := Masks(n+len(clues)*generate.MaxStatements, max(1, 1<<n/64))
	masks := Masks(n+3+len(clues), len(p.Worlds))
	p.Wolf, p.WrongRole, p.breakNone, p.breakOne, p.live = tables[:n], masks[:n], masks[n], masks[n+1], masks[n+2]
	for v, table := range p.Wolf {
		space.Fill(table, logic.IsWolf(v))
	}
	for w := 0; (config.Misleading || config.Street) && w < len(p.Wolf[0]); w++ {
		p.Sized = append(p.Sized, space.TotalsWord(p.Village, 2<<config.MaxWolves-1<<config.MinWolves, w))
	}
	p.otherLies = make([]counters, len(p.Sized))
	all := make([]*Clue, len(clues))
	for i := range clues {
		copy(clues[i].Tables[:], tables[n+i*generate.MaxStatements:])
		clues[i].Allows, all[i] = masks[n+3+i], &clues[i]
	}
	p.Clues = all[len(spare):]
	return p, [2]*Clue(all), nil
}

// Masks returns n empty masks that share one allocation.
func Masks(n, words int) []truth.Mask {
	block, list := make(truth.Mask, n*words), make([]truth.Mask, n)
	for i := range list {
		list[i] = block[i*words : (i+1)*words]
	}
	return list
}

// SetTarget sets the solution that the puzzle is meant to have.
func (p *Puzzle) SetTarget(target logic.Solution) {
	p.Target = target
	for v, wrong := range p.WrongRole {
		for w := range wrong {
			wrong[w] = generate.WrongRoleWorlds(target, v, p.shillOf(w), p.Wolf[v][w%len(p.Wolf[v])])
		}
	}
}

// shillOf returns who is the shill in word w of a mask of worlds.
func (p *Puzzle) shillOf(w int) int {
	if p.Config.Variant != logic.Shill {
		return logic.NoShill
	}
	return w >> bits.TrailingZeros(uint(len(p.Wolf[0]))) // a table's length is a power of two
}

// Tabulate fills in the truth table and the hash of statement j of c.
func (p *Puzzle) Tabulate(c *Clue, j int) {
	s, table := &c.Statements[j], c.Tables[j]
	for w := range table {
		if s.Listed != nil {
			table[w] = s.Listed.Table[w]
			continue
		}
		if s.IsCount {
			table[w] = p.space.TotalsWord(s.About, s.Rows, w)
			continue
		}
		a, b := p.Wolf[s.A][w], p.Wolf[s.B][w]
		table[w] = (s.When(0)&^a|s.When(1)&a)&^b&p.used | (s.When(2)&^a|s.When(3)&a)&b
	}
	c.Hashes[j] = table[0] + uint64(s.About)
}

// ComputeAllows works out, from its tables, the worlds that c allows as clue i.
// It returns false for a testimony that no human could give, or in which a
// statement follows from the others.
func (p *Puzzle) ComputeAllows(c *Clue, i int) bool {
	words := len(c.Tables[0])
	if i >= p.Config.Villagers { // a fact
		for at := 0; at < len(c.Allows); at += words {
			copy(c.Allows[at:], c.Tables[0])
		}
		return true
	}
	var asHuman uint64
	var aloneFalse [generate.MaxStatements]uint64
	for w, wolf := range p.Wolf[i] {
		x, y, z := c.Tables[0][w], ^uint64(0), ^uint64(0) // a missing statement is true
		anyTrue := x
		if c.Length > 1 {
			y = c.Tables[1][w]
			anyTrue |= y
		}
		if c.Length > 2 {
			z = c.Tables[2][w]
			anyTrue |= z
		}
		allTrue := x & y & z
		asHuman |= allTrue &^ wolf
		aloneFalse[0] |= y & z &^ x
		aloneFalse[1] |= x & z &^ y
		aloneFalse[2] |= x & y &^ z
		allows := generate.AllowedWorlds(p.Config.Variant, false, wolf, allTrue, anyTrue)
		for at := w; at < len(c.Allows); at += words { // under each choice of shill
			c.Allows[at] = allows
		}
		if p.Config.Variant == logic.Shill {
			c.Allows[i*words+w] = generate.AllowedWorlds(logic.Shill, true, wolf, allTrue, anyTrue)
		}
	}
	return asHuman != 0 && !slices.Contains(aloneFalse[:c.Length], 0)
}

// mayShare reports whether two clues may have a statement in common. Accusations are so few that only two facts may not.
func (p *Puzzle) mayShare(i, k int) bool {
	return p.Config.Accusations && (!p.Facts.Has(i) || !p.Facts.Has(k))
}

// IsChangedAndUnique reports whether c differs from clue i, and repeats nothing from another clue.
func (p *Puzzle) IsChangedAndUnique(c *Clue, i int) (changed bool) {
	for j := range c.Length {
		now, old := &c.Statements[j], &p.Clues[i].Statements[j]
		if now.About == old.About && now.A == old.A && now.Form == old.Form && now.Count == old.Count {
			continue
		}
		changed = true
		hash := c.Hashes[j]
		for k, other := range p.Clues {
			sharesHash := other.Hashes[0] == hash || other.Hashes[1] == hash || other.Hashes[2] == hash
			if !sharesHash || k == i || p.mayShare(i, k) {
				continue
			}
			for l, said := range other.Said() {
				if said.About == now.About && slices.Equal(other.Tables[l], c.Tables[j]) {
					return false
				}
			}
		}
	}
	return changed
}

// Logic returns the puzzle as the rest of the engine knows it.
func (p *Puzzle) Logic() logic.Puzzle {
	puzzle := logic.Puzzle{Variant: p.Config.Variant, Inquest: p.Config.Inquest, Statements: make([][]logic.Statement, p.Config.Villagers)}
	for i, clue := range p.Clues {
		statements := make([]logic.Statement, clue.Length)
		for j, s := range clue.Said() {
			statements[j] = s.expand(p.Village)
		}
		if p.Facts.Has(i) {
			puzzle.Facts = append(puzzle.Facts, statements...)
		} else {
			puzzle.Statements[i] = statements
		}
	}
	return puzzle
}
