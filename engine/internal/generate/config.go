package generate

import (
	"cmp"
	"fmt"

	"werewolf/engine/internal/truth"
)

// The limits of a Config.
const (
	MinVillagers  = 3
	MaxVillagers  = truth.MaxVillagers
	MaxStatements = 3
)

// Config describes the puzzle wanted. A field left at zero takes its default.
type Config struct {
	// Villagers is 6 by default.
	Villagers int
	// MinStatements and MaxStatements bound the length of each testimony.
	// Both are 2 by default, as far as the other allows.
	MinStatements, MaxStatements int
	// MinWolves and MaxWolves bound the number of werewolves: by default, from
	// one to half of the village. At least one villager is always human.
	MinWolves, MaxWolves int
	// MaxAttempts is how often the search may start afresh, 1,000 by default.
	MaxAttempts int
	// PoolSize is how many testimonies are tried for each speaker, 8 by default.
	PoolSize int
}

func (c Config) withDefaults() Config {
	c.Villagers = cmp.Or(c.Villagers, 6)
	c.MaxStatements = cmp.Or(c.MaxStatements, max(2, c.MinStatements))
	c.MinStatements = cmp.Or(c.MinStatements, min(2, c.MaxStatements))
	c.MinWolves = cmp.Or(c.MinWolves, 1)
	c.MaxWolves = cmp.Or(c.MaxWolves, max(c.Villagers/2, c.MinWolves))
	c.MaxAttempts = cmp.Or(c.MaxAttempts, 1000)
	c.PoolSize = cmp.Or(c.PoolSize, 8)
	return c
}

func (c Config) validate() error {
	if c.Villagers == MinVillagers && c.MinStatements == MaxStatements {
		// Each would have only one such testimony about the other two.
		return fmt.Errorf("%d villagers cannot each make %d useful statements: ask for more villagers or fewer statements",
			c.Villagers, c.MinStatements)
	}
	return cmp.Or(
		checkRange("villagers", c.Villagers, c.Villagers, MinVillagers, MaxVillagers),
		checkRange("statements per villager", c.MinStatements, c.MaxStatements, 1, MaxStatements),
		checkRange("werewolves", c.MinWolves, c.MaxWolves, 1, c.Villagers-1),
		checkRange("attempts", c.MaxAttempts, c.MaxAttempts, 1, 1_000_000),
		checkRange("testimonies in the pool", c.PoolSize, c.PoolSize, 1, 1000),
	)
}

func checkRange(setting string, least, most, floor, ceiling int) error {
	for _, n := range [...]int{least, most} {
		if n < floor || n > ceiling {
			return fmt.Errorf("the number of %s must be from %d to %d, not %d", setting, floor, ceiling, n)
		}
	}
	if least > most {
		return fmt.Errorf("the number of %s cannot be at least %d and at most %d: put the smaller first",
			setting, least, most)
	}
	return nil
}
