package large

import (
	"context"
	"slices"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/generate/draft"
	"werewolf/engine/internal/generate/tablecache"
	"werewolf/engine/internal/logic"
)

const (
	usualMembers  = 6
	mostMembers   = generate.MaxTableVillagers - bystanders
	bystanders    = 3 // villagers of earlier groups whom a group may name
	longestScope  = 3
	usualWidth    = 3
	triesPerGroup = 30
	movesPerSlot  = 40
	proofWork     = 300_000
)

// group is some villagers who are settled together.
type group struct {
	earlier, members []int
	config           generate.Config // its share of every cap and minimum
	last             bool
}

// groups splits the village at random. The shill is in the first group, since
// nobody can be believed until the shill is found.
func (b *builder) groups() []group {
	c, n := b.config, b.config.Villagers
	order := b.rng.Perm(n)
	if i := slices.Index(order, b.target.Shill); i >= 0 {
		j := b.rng.IntN(draft.CoreSize)
		order[i], order[j] = order[j], order[i]
	}
	// No village can spend more, and the shares of this much cannot overflow.
	const ample = 1 << 16
	spare := min(c.ComplexityBudget, ample) - c.LeastCost()
	cuts := b.cuts()
	groups := make([]group, len(cuts)-1)
	for i := range groups {
		from, to := cuts[i], cuts[i+1]
		share := func(total int) int { return total*to/n - total*from/n }
		part := c
		part.Villagers, part.Facts = to-from, 0
		part.MaxCountStatements, part.MinPairStatements = share(c.MaxCountStatements), share(c.MinPairStatements)
		part.ComplexityBudget = part.LeastCost() + share(spare)
		if i > 0 && c.Variant == logic.Shill {
			part.Variant = logic.Classic
		}
		groups[i] = group{order[:from], order[from:to], part, i == len(groups)-1}
	}
	// The first group has nothing else to go on, and the last must stay hard.
	for i := range c.Facts {
		groups[i%(len(groups)-1)].config.Facts++
	}
	return groups
}

// cuts returns where each group starts, and where the last one ends.
func (b *builder) cuts() []int {
	cuts, start := []int{0}, 0
	if b.withCore {
		cuts, start = append(cuts, draft.CoreSize), draft.CoreSize
	}
	rest := b.config.Villagers - start
	count := max(rest/usualMembers, (rest+mostMembers-1)/mostMembers)
	for i := 1; i <= count; i++ {
		cuts = append(cuts, start+rest*i/count)
	}
	return cuts
}

// widths returns the band of a group. The last one sets the difficulty: nobody
// else speaks of its members, so there is no way around its widest step.
func (b *builder) widths(g group) (least, most int) {
	least, most = b.config.Difficulty.Widths()
	switch {
	case g.last && b.config.Difficulty != generate.AnyDifficulty:
		return least, min(most, least+2)
	case g.config.Variant == logic.Shill && b.config.Difficulty.MayNest():
		return 0, usualWidth + 2
	}
	return 0, min(most, usualWidth)
}

// write adds the testimonies of a group to the puzzle, if it finds any.
func (b *builder) write(ctx context.Context, g group) (bool, error) {
	task := draft.Task{Config: g.config}
	task.LeastWidth, task.MostWidth = b.widths(g)
	for try := 0; try < triesPerGroup && !b.budget.Spent(); try++ {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		seats := slices.Clone(g.members)
		for _, i := range b.rng.Perm(len(g.earlier))[:min(bystanders, len(g.earlier))] {
			seats = append(seats, g.earlier[i])
		}
		task.Target, task.Bystanders = b.localTarget(seats, g), len(seats)-len(g.members)
		if g.config.Variant == logic.Shill {
			task.Bystanders++ // stands for every shill outside the group
		}
		if task.Stock == nil {
			task.Stock = b.stock(g, len(seats), len(g.members)+task.Bystanders)
		}
		d := draft.New(task, b.rng, &b.budget)
		if !d.Fill() || !d.Revise(movesPerSlot*len(d.Slots)) {
			continue
		}
		local := d.Puzzle()
		if ok, err := b.readable(ctx, local, task); err != nil {
			return false, err
		} else if !ok {
			continue
		}
		for i, member := range g.members {
			b.puzzle.Statements[member] = draft.Reseat(local.Statements[i], seats)
		}
		b.puzzle.Facts = append(b.puzzle.Facts, draft.Reseat(local.Facts[:g.config.Facts], seats)...)
		return true, nil
	}
	return false, nil
}

// readable weeds out nested suppositions while only one group is at stake.
func (b *builder) readable(ctx context.Context, local logic.Puzzle, task draft.Task) (bool, error) {
	if b.config.Difficulty.MayNest() {
		return true, nil
	}
	b.budget.Charge(proofWork)
	proof, ok, err := generate.ProveAt(ctx, generate.AnyDifficulty, local, task.Target)
	return ok && !proof.Nested, err
}

func (b *builder) localTarget(seats []int, g group) logic.Solution {
	target := logic.Solution{Shill: slices.Index(g.members, b.target.Shill)}
	for seat, v := range seats {
		if b.target.Wolves.Has(v) {
			target.Wolves = target.Wolves.With(seat)
		}
	}
	return target
}

// stock returns the short statements about the first named of so many seats.
// Each names a member, so that no two groups can say the same. Atoms are exempt,
// or accusations would never link two groups.
func (b *builder) stock(g group, named, seats int) *draft.Stock {
	if b.libraries[seats] == nil {
		b.libraries[seats] = tablecache.Compute(seats)
	}
	b.budget.Charge(20 * len(b.libraries[seats]))
	return draft.NewStock(b.libraries[seats], func(s logic.Statement) bool {
		about := s.Involves(seats)
		return about.Len() <= longestScope && about&^logic.Everyone(named) == 0 &&
			(about&logic.Everyone(len(g.members)) != 0 || s.Form().IsAtom())
	})
}
