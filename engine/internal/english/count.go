package english

import "werewolf/engine/internal/logic"

// longestList is how many villagers are still named one by one when "the
// villagers other than Bob" would do.
const longestList = 3

func (w *writer) count(s logic.Statement) {
	f, k, scope := s.Form(), s.Count(), s.Scope()
	size := scope.Len()
	wholeVillage := s.ScopeIsAll() || size > longestList && w.unnamed(scope) == 0
	switch {
	case wholeVillage:
		w.village(f, k)
	case size == 0:
		w.say("the number zero is ")
		w.amount(f, k)
	case size == 1:
		w.aboutOne(scope.Slice()[0], s.Eval(scope), s.Eval(0))
	case !f.HasCount(), k > size, k == 0 && f == logic.CountGE:
		w.say("the number of werewolves among ")
		w.group(scope)
		w.say(" is ")
		w.amount(f, k)
	case k == 0 && size == 2:
		w.neither(scope, true)
	case k == 0:
		w.portion("none", 0, scope, true)
	case k == size && f != logic.CountLE:
		w.all(scope, true)
	default:
		w.portion(bound(f)+Number(k), k, scope, true)
	}
}

func bound(f logic.Form) string {
	switch f { //nolint:exhaustive // see clause
	case logic.CountLE, logic.Nand:
		return "at most "
	case logic.CountGE, logic.Or:
		return "at least "
	case logic.CountEq, logic.Xor:
		return "exactly "
	}
	panic(noWording(f))
}

func (w *writer) amount(f logic.Form, k int) {
	switch f { //nolint:exhaustive // see clause
	case logic.CountEven:
		w.used.even = true
		w.say("even")
	case logic.CountOdd:
		w.say("odd")
	default:
		w.say(bound(f), Number(k))
	}
}

func (w *writer) village(f logic.Form, k int) {
	w.say("the village has ")
	switch {
	case !f.HasCount():
		w.say("an ")
		w.amount(f, k)
		w.say(" number of werewolves")
	case k == 0 && f != logic.CountGE:
		w.say("no werewolves")
	case k == 1:
		w.say(bound(f), "one werewolf")
	default:
		w.say(bound(f), Number(k), " werewolves")
	}
}

// unnamed returns the villagers outside the scope. If the scope has a villager
// without a name, the size of the village is unknown, and it returns everyone.
func (w *writer) unnamed(scope logic.Set) logic.Set {
	village := logic.Everyone(len(w.Names))
	if scope&^village != 0 {
		return ^logic.Set(0)
	}
	return village &^ scope
}

func (w *writer) allButOne(scope logic.Set) bool {
	return scope.Len() > longestList && w.unnamed(scope).Len() == 1
}

// group writes a scope after "of" or "among".
func (w *writer) group(scope logic.Set) {
	if w.allButOne(scope) {
		w.say("the villagers other than ")
		w.name(w.unnamed(scope).Slice()[0], "me")
		return
	}
	w.list(scope, " and ", "me")
}

// portion writes "exactly two of Alice, Bob and Charles are werewolves".
func (w *writer) portion(amount string, k int, scope logic.Set, wolf bool) {
	// A sentence flows better when "me" does not run into the verb.
	fronted := w.atStart && scope.Has(w.Speaker) && !w.allButOne(scope)
	if fronted {
		w.say("of ")
		w.group(scope)
		w.say(", ")
	}
	w.say(amount)
	if !fronted {
		w.say(" of ")
		w.group(scope)
	}
	if k <= 1 {
		w.say(" is ", role(wolf))
	} else {
		w.say(" are ", roles(wolf))
	}
}

func (w *writer) all(scope logic.Set, wolf bool) {
	if w.allButOne(scope) {
		w.group(scope)
	} else {
		w.list(scope, " and ", "I")
	}
	if scope.Len() == 2 {
		w.say(" are both ", roles(wolf))
	} else {
		w.say(" are all ", roles(wolf))
	}
}

func (w *writer) neither(two logic.Set, wolf bool) {
	w.say("neither ")
	w.list(two, " nor ", "I")
	if two.Has(w.Speaker) {
		w.say(" am ", role(wolf))
	} else {
		w.say(" is ", role(wolf))
	}
}
