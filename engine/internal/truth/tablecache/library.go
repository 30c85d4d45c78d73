package tablecache

import (
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/truth"
)

// The sizes of village that have a library. Each villager doubles its tables.
const (
	MinVillagers = 3
	MaxVillagers = 12
)

// Entry is a statement of a library with its truth table.
type Entry struct {
	Statement logic.Statement
	Table     truth.Mask
}

// build computes the library of a village of a size that has one.
func build(villagers int) []Entry {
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
			for form := logic.Imp; form <= logic.Neither; form++ {
				if a < b || a > b && !form.IsSymmetric() {
					list = append(list, logic.Pair(form, logic.IsWolf(a), logic.IsWolf(b)))
				}
			}
		}
	}
	for _, scope := range scopes(n) {
		add := func(form logic.Form, count int) {
			if scope == logic.Everyone(n) {
				list = append(list, logic.CountAll(form, count))
			} else {
				list = append(list, logic.Count(form, scope, count))
			}
		}
		add(logic.CountEven, 0)
		add(logic.CountOdd, 0)
		for count := 1; count <= (scope.Len()+1)/2; count++ {
			add(logic.CountEq, count)
			add(logic.CountLE, count)
			add(logic.CountGE, count)
		}
	}
	return list
}

func scopes(n int) []logic.Set {
	var list []logic.Set
	for scope := logic.Set(1); scope <= logic.Everyone(n); scope++ {
		if size := scope.Len(); size == 3 || size > 3 && size >= n-1 {
			list = append(list, scope)
		}
	}
	return list
}
