package words

import (
	"slices"
	"strconv"

	"werewolf/engine"
	"werewolf/engine/grid/internal/board"
	"werewolf/engine/grid/internal/reason"
)

// Step returns the argument of a step, which ends with the charm that it places.
func Step(step reason.Step) []engine.Sentence { return argument(step.Chain, 0) }

func argument(chain []*reason.Deduction, depth int) (sentences []engine.Sentence) {
	var assumed []reason.Fact // the supposition, while the sentences rest on it alone
	for len(chain) > 0 {
		d, n := chain[0], 1
		// What one clue gives on the same grounds makes one sentence.
		sameGrounds := func(e *reason.Deduction) bool {
			return e.Rule == d.Rule && e.Clue == d.Clue && slices.Equal(e.Premises, d.Premises)
		}
		for n < len(chain) && d.Rule == reason.ByClue && sameGrounds(chain[n]) {
			n++
		}
		if d.Rule != reason.ByClue || !slices.Equal(d.Premises, assumed) {
			assumed = nil
		}
		sentences = append(sentences, argument(d.Inner, depth)...)
		sentences = append(sentences, engine.Sentence{Text: punctuate(sentence(chain[:n], assumed != nil)), Depth: depth})
		if d.Rule == reason.Assumed {
			assumed = []reason.Fact{d.Conclusion}
			depth++
		}
		chain = chain[n:]
	}
	return sentences
}

func clueName(d *reason.Deduction) string { return "clue " + strconv.Itoa(d.Clue+1) }

func byClue(alike []*reason.Deduction, justAssumed bool) string {
	var facts []reason.Fact
	for _, d := range alike {
		facts = append(facts, d.Conclusion)
	}
	d, conclusion := alike[0], clauses(facts)
	switch {
	case justAssumed:
		return "then by " + clueName(d) + " " + conclusion
	case len(d.Premises) == 0:
		return "by " + clueName(d) + ", " + conclusion
	}
	return clauses(d.Premises) + ", so by " + clueName(d) + " " + conclusion
}

// clauses joins facts. A comma sets off a first fact that ends in a list of its own.
func clauses(facts []reason.Fact) string {
	parts := make([]string, len(facts))
	for i, f := range facts {
		parts[i] = fact(f)
	}
	if len(facts) == 2 && !aboutCells(facts[0]) && !isOnePlace(facts[0].Cells) {
		return parts[0] + ", and " + parts[1]
	}
	return list(parts, "and")
}

// sentence words one deduction, or several that one clue gives on the same grounds.
func sentence(alike []*reason.Deduction, justAssumed bool) string {
	d, f := alike[0], alike[0].Conclusion
	switch d.Rule {
	case reason.ByClue:
		return byClue(alike, justAssumed)
	case reason.OnlyCharm, reason.OnlyCell:
		if d.Rule == reason.OnlyCharm || len(d.Parents) == 0 {
			return onlyCharm(d)
		}
		return "the only free cell left for " + withArticle(f.Charms) + " is " + cells(f.Cells)
	case reason.Sharing:
		return sharing(f)
	case reason.Assumed:
		return "suppose " + fact(f)
	case reason.Refuted:
		return "so " + fact(f)
	case reason.NoCharm:
		return "that leaves no charm for " + cells(f.Cells)
	case reason.NoCell:
		return "that leaves no cell for " + withArticle(f.Charms)
	case reason.BrokenClue:
		return clauses(d.Premises) + ", which breaks " + clueName(d)
	}
	panic("words: a rule has no wording")
}

// onlyCharm words that a cell has one charm left. It mentions the charms that
// are ruled out only because they are placed elsewhere.
func onlyCharm(d *reason.Deduction) string {
	f := d.Conclusion
	if len(d.Parents) == 0 {
		return "the last charm, " + withArticle(f.Charms) + ", goes " + where(f.Cells)
	}
	placed := board.All &^ f.Charms
	for _, parent := range d.Parents {
		placed &^= parent.Conclusion.Excludes(f.Cells.First())
	}
	left := "only " + withArticle(f.Charms) + " is left for " + cells(f.Cells)
	switch {
	case placed == 0:
		return "that leaves only " + withArticle(f.Charms) + " for " + cells(f.Cells)
	case placed.Len() <= 2:
		return "with " + charms(placed) + " already placed, " + left
	}
	return "of the charms not yet placed, " + left
}

func sharing(f reason.Fact) string {
	group := f.Charms.Len() == 3 // a whole colour or shape
	switch {
	case f.Form == reason.Confined && group:
		return cells(f.Cells) + " must each hold " + withArticle(f.Charms) + ", so no other cell does"
	case f.Form == reason.Confined:
		return cells(f.Cells) + " can now hold only " + charms(f.Charms) + ", so those two charms are nowhere else"
	case group:
		return "the three " + Name(f.Charms) + "s can now go only in " + cells(f.Cells) + ", so they fill those cells"
	}
	return charms(f.Charms) + " can now go only in " + cells(f.Cells) + ", so they fill those cells"
}

// aboutCells reports whether f is worded with its cells as the subject.
func aboutCells(f reason.Fact) bool { return f.Form != reason.Absent && f.Charms.Len() != 1 }

// fact words a fact about one charm, one colour or one shape.
func fact(f reason.Fact) string {
	switch {
	case aboutCells(f):
		return cells(f.Cells) + " holds " + withArticle(f.Charms)
	case f.Form != reason.Absent:
		return withArticle(f.Charms) + " is " + where(f.Cells)
	case f.Charms.Len() > 1:
		return "no " + Name(f.Charms) + " can be " + where(f.Cells)
	}
	return withArticle(f.Charms) + " cannot be " + where(f.Cells)
}

func cells(set board.Set) string { return "the " + listOf(set, Cell, "and") }

func charms(set board.Set) string {
	return listOf(set, func(charm int) string { return withArticle(board.One(charm)) }, "and")
}
