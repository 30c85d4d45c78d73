package replay

import (
	"errors"
	"slices"
	"strconv"

	"werewolf/engine/internal/logic"
)

// ErrRepeats reports a step that argues what an earlier one showed outside a supposition.
var ErrRepeats = errors.New("an earlier step has shown that")

// history holds the roles that were left open at the end of each step.
type history [][logic.MaxVillagers]roles

// requireFresh rejects a conclusion that the earlier steps had reached already.
func (r *reader) requireFresh(claims ...claim) {
	isFresh := func(c claim) bool {
		left := r.given[c.villager]
		for _, step := range r.earlier {
			left &= step[c.villager]
		}
		return left&^c.roles != 0
	}
	if !slices.ContainsFunc(claims, isFresh) {
		panic(rejection{ErrRepeats})
	}
}

// recollection reads "Step 4 showed that Alice is human", if that is next. Nothing
// else carries over from step to step, but for the settled roles.
func (r *reader) recollection(clash bool) bool {
	shillFound := r.accept("with the shill found, ")
	if !r.accept("step ") && !r.accept("steps ") {
		r.require(!shillFound, "expected a step")
		return false
	}
	var numbers []string
	for i := range r.earlier {
		numbers = append(numbers, strconv.Itoa(i+1))
	}
	var steps history
	for more := true; more; more = r.accept(", ") || r.accept(" and ") {
		at := r.longest(numbers)
		r.require(at >= 0, "expected an earlier step")
		steps = append(steps, r.earlier[at])
	}
	r.require(r.longest([]string{" showed that ", " shows that "}) >= 0, "expected what it showed")
	var claims []claim
	for more := true; more; more = r.accept(", and that ") {
		c := r.claim()
		left := every
		if shillFound {
			left = r.given[c.villager]
		}
		for _, step := range steps {
			left &= step[c.villager]
		}
		r.require(left&^c.roles == 0, "that step did not show that")
		claims = append(claims, c)
	}
	r.takeIn(claims)
	last := claims[len(claims)-1].villager
	r.require(clash == (r.known[last] == 0), "“but” belongs to contradictions, and to all of them")
	if r.accept(", so ") {
		r.require(r.refersTo(last), "expected the same villager")
		r.expect(" is ")
		c := claim{last, r.role()}
		r.requireKnown(c)
		r.apply(c)
	}
	r.recalls, r.judged = true, nil
	return true
}
