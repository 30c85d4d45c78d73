// Package draw picks positions from lists at random, under a template's selection rules.
package draw

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// ErrExhausted means that no selection was found that keeps every rule.
var ErrExhausted = errors.New("no selection fits")

const (
	maxRounds = 300 // fresh starts for one selection
	maxMisses = 400 // rejected candidates in a row that end a round
)

// A Source is Size items, of which each pick takes Amount.
type Source struct {
	Size, Amount     int
	Ordered, Repeats bool
}

// A Pick holds, for each source, the positions taken from it.
type Pick [][]int

// Only keeps the sources listed.
func (p Pick) Only(fields []int) Pick {
	kept := make(Pick, len(fields))
	for i, field := range fields {
		kept[i] = p[field]
	}
	return kept
}

// Key is equal for equal picks.
func (p Pick) Key() string {
	var key []byte
	for _, positions := range p {
		for _, position := range positions {
			key = append(strconv.AppendInt(key, int64(position), 36), ',')
		}
		key = append(key, ';')
	}
	return string(key)
}

// A Row has one pick for each dimension.
type Row []Pick

// key ignores the order of the dimensions.
func (r Row) key(fields []int) string {
	keys := make([]string, len(r))
	for i, pick := range r {
		keys[i] = pick.Only(fields).Key()
	}
	slices.Sort(keys)
	return strings.Join(keys, "|")
}

// Rules say what may be drawn. Groups are lists of sources.
type Rules struct {
	Sources      []Source
	Dim          int
	DifferInRow  [][]int // no two picks of a row agree on a whole group
	DifferAcross [][]int // no two rows agree on a whole group
	NoRetry      bool    // give up at the first dead end
	// AcceptRow, if set, judges a row as the next after those given.
	AcceptRow func(earlier []Row, row Row) (bool, error)
	// AcceptAll, if set, judges a whole selection.
	AcceptAll func(rows []Row) (bool, error)
}

// Rows draws count rows.
func (r Rules) Rows(ctx context.Context, random *rand.Rand, count int) ([]Row, error) {
	if count == 0 {
		return nil, nil
	}
	for i, s := range r.Sources {
		if s.Amount > s.Size && (!s.Repeats || s.Size == 0) {
			return nil, fmt.Errorf("%w: source[%d] has %d items, and %d are to be drawn", ErrExhausted, i, s.Size, s.Amount)
		}
	}
	deadEnds := 0
	for round := 0; round < maxRounds && deadEnds < 3; round++ {
		// Two rounds apply AcceptAll after every row. Most such tests concern single rows, and then
		// this succeeds far sooner than drawing a whole selection and testing it.
		stepwise := round == 1 || round == 10
		rows, err := r.round(ctx, random, count, stepwise)
		if err != nil {
			return nil, err
		}
		if rows == nil {
			if r.NoRetry {
				break
			}
			if !stepwise {
				deadEnds++
			}
			continue
		}
		if r.AcceptAll == nil {
			return rows, nil
		}
		if ok, err := r.AcceptAll(rows); ok || err != nil {
			return rows, err
		}
	}
	return nil, ErrExhausted
}

func (r Rules) round(ctx context.Context, random *rand.Rand, count int, stepwise bool) ([]Row, error) {
	var rows []Row
	taken := map[string]bool{}
	for missed := 0; len(rows) < count; missed++ {
		if err := ctx.Err(); err != nil || missed > maxMisses {
			return nil, err
		}
		row := make(Row, r.Dim)
		for i := range row {
			row[i] = r.pick(random)
		}
		keys := make([]string, len(r.DifferAcross))
		for i, group := range r.DifferAcross {
			keys[i] = strconv.Itoa(i) + ":" + row.key(group)
		}
		if r.repeatsWithin(row) || slices.ContainsFunc(keys, func(key string) bool { return taken[key] }) {
			continue
		}
		if r.AcceptRow != nil {
			if ok, err := r.AcceptRow(rows, row); err != nil {
				return nil, err
			} else if !ok {
				continue
			}
		}
		if stepwise && r.AcceptAll != nil {
			// A test may fail on a part of a selection. If it fails on a whole one, Rows reports it.
			if ok, err := r.AcceptAll(append(rows, row)); !ok || err != nil {
				continue
			}
		}
		for _, key := range keys {
			taken[key] = true
		}
		rows, missed = append(rows, row), 0
	}
	return rows, nil
}

func (r Rules) repeatsWithin(row Row) bool {
	for _, group := range r.DifferInRow {
		for i, pick := range row {
			for _, earlier := range row[:i] {
				if pick.Only(group).Key() == earlier.Only(group).Key() {
					return true
				}
			}
		}
	}
	return false
}

func (r Rules) pick(random *rand.Rand) Pick {
	pick := make(Pick, len(r.Sources))
	for i, s := range r.Sources {
		for len(pick[i]) < s.Amount {
			if position := random.IntN(s.Size); s.Repeats || !slices.Contains(pick[i], position) {
				pick[i] = append(pick[i], position)
			}
		}
		if !s.Ordered {
			slices.Sort(pick[i])
		}
	}
	return pick
}

// A Range includes both its ends.
type Range struct{ Least, Most int }

// Split shares a total among the ranges at random.
func Split(random *rand.Rand, total int, ranges []Range) ([]int, error) {
	shares := make([]int, len(ranges))
	for i, r := range ranges {
		shares[i] = r.Least
		total -= r.Least
	}
	for ; total > 0; total-- {
		var open []int
		for i, r := range ranges {
			if shares[i] < r.Most {
				open = append(open, i)
			}
		}
		if len(open) == 0 {
			break
		}
		shares[open[random.IntN(len(open))]]++
	}
	if total != 0 {
		return nil, fmt.Errorf("%w: the templates' domains cannot add up to the total", ErrExhausted)
	}
	return shares, nil
}
