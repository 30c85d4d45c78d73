package tablecache

import (
	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/truth"
)

// Entry is a statement of a library with its truth table.
type Entry struct {
	Statement logic.Statement
	Table     truth.Mask
}

// Compute returns the library of a village of 3 to 12. Released seeds depend on
// the order of the statements of each form.
func Compute(villagers int) []Entry {
	space, err := truth.NewSpace(villagers, logic.Classic)
	if err != nil {
		panic(err)
	}
	var library []Entry
	for _, s := range statements(villagers) {
		library = append(library, Entry{s, space.Table(s)})
	}
	return library
}

// statements lists every atom, six relations of two villagers, and the counts
// among three villagers, all but one, and all. None is always true or false.
func statements(n int) []logic.Statement {
	var list []logic.Statement
	for a := range n {
		list = append(list, logic.IsWolf(a), logic.IsHuman(a))
		for b := range n {
			for _, form := range generate.PairForms() {
				if a < b || a > b && !form.IsSymmetric() {
					list = append(list, logic.Pair(form, logic.IsWolf(a), logic.IsWolf(b)))
				}
			}
		}
	}
	for scope := logic.Set(1); scope <= logic.Everyone(n); scope++ {
		size := scope.Len()
		if size < 3 || size > 3 && size < n-1 {
			continue
		}
		for count := range (size+1)/2 + 1 {
			for _, form := range generate.CountForms() {
				switch {
				case form.HasCount() != (count > 0): // a parity form comes once, with no count
				case size == n:
					list = append(list, logic.CountAll(form, count))
				default:
					list = append(list, logic.Count(form, scope, count))
				}
			}
		}
	}
	return list
}
