// Package nearmiss tells a misspelt word from an unrelated one.
package nearmiss

import (
	"strings"
)

// Of returns the known word that word most likely stands for. It returns false
// if word is itself known, in any case, or is close to none.
//
// Close is one slip (a letter added, dropped, changed, or swapped with the next),
// two in a word of seven letters or more, or another ending on a long stem, as
// "negated" has for "negative".
func Of(word string, known ...string) (meant string, ok bool) {
	typed := []rune(strings.ToLower(strings.TrimSpace(word)))
	fewest := 0
	for _, candidate := range known {
		right := []rune(strings.ToLower(candidate))
		if len(typed) > len(right)+longestEnding {
			continue
		}
		slips := Distance(typed, right)
		if slips == 0 {
			return "", false
		}
		if isClose(typed, right, slips) && (!ok || slips < fewest) {
			meant, fewest, ok = candidate, slips, true
		}
	}
	return meant, ok
}

const shortestStem, longestEnding = 5, 3

func isClose(a, b []rune, slips int) bool {
	stem, shorter, longer := 0, min(len(a), len(b)), max(len(a), len(b))
	for stem < shorter && a[stem] == b[stem] {
		stem++
	}
	fewSlips := slips == 1 && longer >= 3 || slips == 2 && longer >= 7
	sameStem := stem >= shortestStem && longer-stem <= longestEnding
	return fewSlips || sameStem
}

// Distance counts the items to add, drop, change or swap with a neighbour to turn a into b.
func Distance[T comparable](a, b []T) int {
	older, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, last, row = last, row, older
		row[0] = i + 1
		for j := range b {
			change := last[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, last[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
