package large

import (
	"context"
	"errors"
	"slices"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/generate/draft"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
	"werewolf/engine/internal/truth/tablecache"
)

const (
	usualMembers   = 6
	mostMembers    = tablecache.MaxVillagers - bystanders
	bystanders     = 3 // villagers of earlier circles whom a circle may name
	longestScope   = 3
	usualWidth     = 3
	triesPerCircle = 30
	movesPerSlot   = 40
	proofWork      = 300_000
)

// circle is some villagers who are settled together.
type circle struct {
	earlier, members []int
	config           generate.Config // its share of every cap and minimum
	last             bool
}

// circles splits the village at random. The shill is in the first circle, since
// nobody can be believed until the shill is found.
func (b *builder) circles() []circle {
	c, n := b.config, b.config.Villagers
	order := b.rng.Perm(n)
	if i := slices.Index(order, b.target.Shill); i >= 0 {
		j := b.rng.IntN(draft.CoreSize)
		order[i], order[j] = order[j], order[i]
	}
	// No village can spend more, and the shares of this much cannot overflow.
	const ample = 1 << 16
	spare := min(c.ComplexityBudget, ample) - draft.LeastCost(c)
	cuts := b.cuts()
	circles := make([]circle, len(cuts)-1)
	for i := range circles {
		from, to := cuts[i], cuts[i+1]
		share := func(total int) int { return total*to/n - total*from/n }
		part := c
		part.Villagers, part.Facts = to-from, 0
		part.MaxCountStatements, part.MinPairStatements = share(c.MaxCountStatements), share(c.MinPairStatements)
		part.ComplexityBudget = draft.LeastCost(part) + share(spare)
		if i > 0 && c.Variant == logic.Shill {
			part.Variant = logic.Classic
		}
		circles[i] = circle{order[:from], order[from:to], part, i == len(circles)-1}
	}
	// The first circle has nothing else to go on, and the last must stay hard.
	for i := range c.Facts {
		circles[i%(len(circles)-1)].config.Facts++
	}
	return circles
}

// cuts returns where each circle starts, and where the last one ends.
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

// widths returns the band of a circle. The last one sets the difficulty: nobody
// else speaks of its members, so there is no way around its widest step.
func (b *builder) widths(c circle) (least, most int) {
	least, most = b.config.Difficulty.Widths()
	switch {
	case c.last && b.config.Difficulty != generate.AnyDifficulty:
		return least, min(most, least+2)
	case c.config.Variant == logic.Shill && draft.MayNest(b.config.Difficulty):
		return 0, usualWidth + 2
	}
	return 0, min(most, usualWidth)
}

// write adds the testimonies of a circle to the puzzle, if it finds any.
func (b *builder) write(ctx context.Context, c circle) (bool, error) {
	task := draft.Task{Config: c.config}
	task.LeastWidth, task.MostWidth = b.widths(c)
	for try := 0; try < triesPerCircle && !b.budget.Spent(); try++ {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		seats := slices.Clone(c.members)
		for _, i := range b.rng.Perm(len(c.earlier))[:min(bystanders, len(c.earlier))] {
			seats = append(seats, c.earlier[i])
		}
		task.Target, task.Bystanders = b.localTarget(seats, c), len(seats)-len(c.members)
		if c.config.Variant == logic.Shill {
			task.Bystanders++ // stands for every shill outside the circle
		}
		if task.Stock == nil {
			task.Stock = b.stock(c, len(seats), len(c.members)+task.Bystanders)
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
		for i, member := range c.members {
			b.puzzle.Statements[member] = draft.Reseat(local.Statements[i], seats)
		}
		b.puzzle.Facts = append(b.puzzle.Facts, draft.Reseat(local.Facts[:c.config.Facts], seats)...)
		return true, nil
	}
	return false, nil
}

// readable weeds out nested suppositions while only one circle is at stake.
func (b *builder) readable(ctx context.Context, local logic.Puzzle, task draft.Task) (bool, error) {
	if draft.MayNest(b.config.Difficulty) {
		return true, nil
	}
	b.budget.Charge(proofWork)
	proof, err := prove.Prove(ctx, local, task.Target)
	if errors.Is(err, prove.ErrTooHard) {
		return false, nil
	}
	return !proof.Nested, err
}

func (b *builder) localTarget(seats []int, c circle) logic.Solution {
	target := logic.Solution{Shill: slices.Index(c.members, b.target.Shill)}
	for seat, v := range seats {
		if b.target.Wolves.Has(v) {
			target.Wolves = target.Wolves.With(seat)
		}
	}
	return target
}

// stock returns the short statements about the first named of so many seats.
// Each names a member, so that no two circles can say the same, but a bare
// accusation would then never link two circles.
func (b *builder) stock(c circle, named, seats int) *draft.Stock {
	if b.libraries[seats] == nil {
		b.libraries[seats] = (*tablecache.Cache)(nil).Library(seats)
	}
	b.budget.Charge(20 * len(b.libraries[seats]))
	return draft.NewStock(b.libraries[seats], func(s logic.Statement) bool {
		about := s.Involves(seats)
		return about.Len() <= longestScope && about&^logic.Everyone(named) == 0 &&
			(about&logic.Everyone(len(c.members)) != 0 || s.Form().IsAtom())
	})
}
