package archive

import (
	"errors"
	"fmt"

	"werewolf/storage"
)

// reference is a record that a line needs, and that may come later in the file.
type reference struct {
	line int
	to   key
	// from is the kind of record on the line.
	from string
}

// numbering is how far a community has counted its puzzles, and what the file holds of them.
type numbering struct {
	communityLine, daily, counter int
	dailies                       int
	lastDaily, lastPractice       numberedLine
}

type numberedLine struct{ number, line int }

func puzzleKey(community storage.CommunityID, id storage.PuzzleID) key {
	return key{kind: "puzzle", community: community, puzzle: id}
}

// noteReferences keeps what checkReferences needs of a record.
func (c *checker) noteReferences(r storage.Record, k key, line int) {
	need := func(to key) {
		if !c.seen[to.digest()] {
			c.pending = append(c.pending, reference{line, to, k.kind})
		}
	}
	n := c.numberings[k.community]
	switch {
	case r.Community != nil:
		n.communityLine, n.daily = line, r.Community.Daily.Number
	case r.Counter != nil:
		n.counter = r.Counter.Practice
	case r.Channel != nil:
		need(puzzleKey(k.community, r.Channel.Newest))
	case r.Puzzle != nil:
		last := &n.lastPractice
		if k.puzzle.Series == storage.Daily {
			last = &n.lastDaily
			n.dailies++
		}
		if k.puzzle.Number > last.number {
			*last = numberedLine{k.puzzle.Number, line}
		}
	case r.Player != nil:
		for _, visit := range r.Player.Visits {
			if visit.Puzzle.Series == storage.Daily { // a practice puzzle may have been pruned
				need(puzzleKey(k.community, visit.Puzzle))
			}
		}
	case r.Play != nil:
		need(key{kind: "player", community: k.community, id: k.id})
	case r.Post != nil && !r.Post.IsReminder():
		need(puzzleKey(k.community, k.puzzle))
	}
	c.numberings[k.community] = n
}

// checkReferences returns the first line that needs something which the whole file lacks.
func (c *checker) checkReferences() error {
	var first *LineError
	report := func(line int, err error) {
		if first == nil || line < first.Line {
			first = &LineError{Line: line, Err: withCure(err)}
		}
	}
	for _, r := range c.pending {
		switch {
		case c.seen[r.to.digest()]:
		case r.to.kind == "player":
			report(r.line, fmt.Errorf("the %s is by the player %.40q, whom no line holds", r.from, r.to.id))
		default:
			report(r.line, fmt.Errorf("the %s names %s puzzle %d, which no line holds", r.from, r.to.puzzle.Series, r.to.puzzle.Number))
		}
	}
	// A puzzle beyond the count would be overwritten when its number is given out.
	for _, n := range c.numberings {
		if n.lastDaily.number > n.daily {
			report(n.lastDaily.line, errors.New("the daily's community is missing, or has not reached its number"))
		} else if n.dailies < n.daily {
			report(n.communityLine, fmt.Errorf("the community has reached daily %d, but the file holds %d of its dailies", n.daily, n.dailies))
		}
		if n.lastPractice.number > n.counter {
			report(n.lastPractice.line, errors.New("the practice puzzle's counter is missing, or has not reached its number"))
		}
	}
	if first == nil {
		return nil
	}
	return first
}
