package replay

import (
	"strconv"

	"werewolf/engine/internal/logic"
)

// read replays the text of a step, and adds it to the earlier ones.
func (c *Checker) read(settled logic.Set, step Step, earlier *history) (err error) {
	defer func() {
		if raised := recover(); raised != nil {
			f, ok := raised.(rejection)
			if !ok {
				panic(raised)
			}
			err = f.error
		}
	}()
	r := &reader{Checker: c, rest: step.Text, earlier: *earlier}
	for v := range c.names {
		switch {
		case settled.Has(v):
			r.known[v] = 1 << c.solution.Role(v)
		case c.puzzle.Variant == logic.Shill && !settled.Has(c.solution.Shill):
			r.known[v] = every
		default:
			r.known[v] = honest | wolf
		}
	}
	r.given = r.known
	r.require(!r.argument(""), "the step ends in a contradiction")
	r.require(r.rest == "", "expected the end")
	r.require(r.known[step.Villager] == 1<<c.solution.Role(step.Villager), "the words do not settle the villager")
	// What is recalled stands in for the testimonies that would have shown it.
	uses := logic.SetOf(step.Uses...)
	r.require(r.cited == uses || r.recalls && r.cited&^uses == 0, "the words rest on other testimonies than the step lists")
	*earlier = append(*earlier, r.known)
	return nil
}

// argument reads sentences up to a contradiction, which it reports, or to the
// end of the text or of the case with this label.
func (r *reader) argument(label string) (clash bool) {
	for !clash && r.rest != "" {
		switch {
		case r.peek("Case "), r.peek("Either way, "), r.peek("Only one case "):
			return false
		case r.accept("Suppose "), r.accept("Now suppose "):
			r.supposition()
		case r.accept("There are two cases. "):
			clash = r.cases(label)
		case r.accept("That makes "):
			v := r.name()
			r.expect(" ")
			r.requireKnown(claim{v, r.role()})
			r.stop()
		default:
			clash = r.sentence()
			r.stop()
		}
	}
	return clash
}

func (r *reader) requireKnown(c claim) {
	r.require(r.known[c.villager]&^c.roles == 0, "that is not known of "+r.names[c.villager])
}

// apply takes in the roles that one sentence gives.
func (r *reader) apply(claims ...claim) {
	r.justShown = nil
	for _, c := range claims {
		r.known[c.villager] &= c.roles
		r.subject = c.villager
		if c.roles == wolf || c.roles&wolf == 0 {
			r.justShown = append(r.justShown, c)
		}
		if c.roles&wolf == 0 && r.known[c.villager] == honest {
			r.trusted = r.trusted.With(c.villager)
		}
	}
}

func (r *reader) assume() claim {
	c := r.claim()
	r.stop()
	left := r.known[c.villager]
	r.require(left&c.roles != 0 && left&^c.roles != 0, "that needs no supposing")
	r.requireFresh(claim{c.villager, every &^ c.roles})
	r.apply(c)
	return c
}

func (r *reader) supposition() {
	outside, trusted := r.known, r.trusted
	supposed := r.assume()
	r.require(r.argument(""), "the supposition meets no contradiction")
	r.known, r.trusted = outside, trusted
	r.require(r.accept("Both cases fail, so ") || r.accept("That is impossible, so "), "expected the end of the supposition")
	c := r.claim()
	r.require(c.villager == supposed.villager && r.known[c.villager]&^supposed.roles&^c.roles == 0, "that is not what was refuted")
	r.apply(c)
	r.stop()
}

func (r *reader) cases(label string) (clash bool) {
	outside, trusted := r.known, r.trusted
	var supposed [2]claim
	var standing [][logic.MaxVillagers]roles
	for i := range supposed {
		own := label + strconv.Itoa(i+1)
		r.expect("Case " + own + ": ")
		supposed[i] = r.assume()
		if r.argument(own + ".") {
			r.expect("So case " + own + " fails. ")
		} else {
			standing = append(standing, r.known)
		}
		r.known, r.trusted = outside, trusted
	}
	a, b := supposed[0], supposed[1]
	r.require(a.villager == b.villager && r.known[a.villager]&^a.roles&^b.roles == 0, "the cases leave something out")
	if len(standing) == 0 {
		return true
	}
	r.expect([]string{"Only one case stands, so ", "Either way, "}[len(standing)-1])
	c := r.claim()
	for _, known := range standing {
		r.require(known[c.villager]&^c.roles == 0, "a case does not show that")
	}
	r.requireFresh(c)
	r.apply(c)
	r.stop()
	return false
}
