// Package draft is the search under packages cover and large. It fills the
// testimonies of up to 12 villagers with statements from a list, and then
// replaces or swaps one at a time until they single out the target. Package
// generate says why it stands beside package search.
package draft

import (
	"math/rand/v2"
	"slices"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/generate/tablecache"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/truth"
)

// Stock is the statements that a draft may use, by form.
type Stock [logic.NumForms][]*tablecache.Entry

// NewStock returns the entries of a library that keep approves of.
func NewStock(library []tablecache.Entry, keep func(logic.Statement) bool) *Stock {
	var stock Stock
	for i, entry := range library {
		if form := entry.Statement.Form(); keep(entry.Statement) {
			stock[form] = append(stock[form], &library[i])
		}
	}
	return &stock
}

// Task is what a draft must become.
type Task struct {
	// Config has its defaults, and its Villagers are the speakers. Its difficulty is
	// not read.
	Config generate.Config
	// Bystanders take the seats after the speakers, and say nothing here. It is
	// known which of them are werewolves, but not whether one is the shill.
	Bystanders int
	Target     logic.Solution
	Stock      *Stock
	// LeastWidth and MostWidth bound the testimonies of the widest step.
	LeastWidth, MostWidth int
	// AllNeeded asks that no testimony can be dropped.
	AllNeeded bool
}

// Budget is the work that a search may still do, in operations on the words of
// tables. It stands in for a clock, which would make the result vary.
type Budget int

// Spent reports whether the search must stop.
func (b *Budget) Spent() bool { return *b <= 0 }

// Charge takes work from the budget.
func (b *Budget) Charge(work int) { *b -= Budget(work) }

// Slot is the place of one statement.
type Slot struct {
	Speaker int // the number of speakers, for a fact
	Form    logic.Form
	Entry   *tablecache.Entry // nil while the slot is empty
	Pinned  bool              // the statement may change speakers, but stays
	Fixed   bool              // the statement stays with its speaker
}

// Draft is a puzzle in the making.
type Draft struct {
	Task
	// Slots holds every testimony end to end, and then the facts.
	Slots []Slot

	rng    *rand.Rand
	budget *Budget
	said   [][]Slot // Slots by speaker, and then the facts
	worlds *worlds
	allows []truth.Mask // the worlds that each of said allows
}

// New returns a draft whose slots have forms and no statements.
func New(task Task, rng *rand.Rand, budget *Budget) *Draft {
	d := &Draft{Task: task, Slots: drawSlots(task.Config, rng), rng: rng, budget: budget}
	d.said = make([][]Slot, task.Config.Villagers+1)
	for i, slot := range d.Slots {
		d.said[slot.Speaker] = d.Slots[i-len(d.said[slot.Speaker]) : i+1]
	}
	budget.Charge(100 * len(d.Slots))
	return d
}

// Puzzle returns the draft, with silent bystanders and the facts about them.
func (d *Draft) Puzzle() logic.Puzzle {
	speakers := d.Config.Villagers
	p := logic.Puzzle{Variant: d.Config.Variant, Statements: make([][]logic.Statement, d.seats())}
	for _, slot := range d.Slots {
		if slot.Speaker == speakers {
			p.Facts = append(p.Facts, slot.Entry.Statement)
		} else {
			p.Statements[slot.Speaker] = append(p.Statements[slot.Speaker], slot.Entry.Statement)
		}
	}
	p.Facts = append(p.Facts, d.bystanderFacts()...)
	return p
}

func (t Task) seats() int { return t.Config.Villagers + t.Bystanders }

func (t Task) bystanderFacts() []logic.Statement {
	var facts []logic.Statement
	for v := t.Config.Villagers; v < t.seats(); v++ {
		if t.Target.Wolves.Has(v) {
			facts = append(facts, logic.IsWolf(v))
		} else {
			facts = append(facts, logic.IsHuman(v))
		}
	}
	return facts
}

// Holds reports whether a statement is true of the target.
func (d *Draft) Holds(entry *tablecache.Entry) bool { return entry.Table.Has(int(d.Target.Wolves)) }

// Lies reports whether the speaker must say something false.
func (d *Draft) Lies(speaker int) bool {
	return speaker < d.Config.Villagers && d.Target.Role(speaker) != logic.RoleHuman
}

// Testimony returns the slots of a speaker.
func (d *Draft) Testimony(speaker int) []Slot { return d.said[speaker] }

// Draw returns a random statement of the slot's form, or nil if there is none.
func (d *Draft) Draw(slot *Slot) *tablecache.Entry {
	d.budget.Charge(20)
	choices := d.Stock[slot.Form]
	if len(choices) == 0 {
		return nil
	}
	return choices[d.rng.IntN(len(choices))]
}

// Fill completes every testimony so that it fits its speaker's role, lies
// included. It reports whether it could.
func (d *Draft) Fill() bool {
	for _, speaker := range d.rng.Perm(len(d.said)) {
		if !d.fill(speaker) {
			return false
		}
	}
	return true
}

func (d *Draft) fill(speaker int) bool {
	const tries, drawsPerSlot = 40, 30
	testimony := d.said[speaker]
	for range tries {
		for i := range testimony {
			slot := &testimony[i]
			for draw := 0; !slot.Pinned && !slot.Fixed && draw < drawsPerSlot; draw++ {
				slot.Entry = d.Draw(slot)
				if slot.Entry == nil {
					return false
				}
				if d.mayName(slot) && (d.Lies(speaker) || d.Holds(slot.Entry)) {
					break
				}
			}
		}
		if d.acceptable(speaker) {
			return true
		}
	}
	return false
}

// acceptable reports whether a full testimony fits its speaker and the rules.
func (d *Draft) acceptable(speaker int) bool {
	testimony := d.said[speaker]
	lies := 0
	for _, slot := range testimony {
		if !d.Holds(slot.Entry) {
			lies++
		}
	}
	if d.Lies(speaker) != (lies > 0) || d.Config.Variant == logic.HalfTruth && lies > 0 && lies == len(testimony) {
		return false
	}
	return d.WorthSaying(speaker)
}

// WorthSaying reports whether the statements that the speaker has so far name
// whom they may, are new, can all be true, and each add to the others.
func (d *Draft) WorthSaying(speaker int) bool {
	testimony := d.said[speaker]
	d.budget.Charge(8 * len(d.Slots))
	for i := range testimony {
		slot := &testimony[i]
		if slot.Entry != nil && (!d.mayName(slot) || d.repeats(slot) || !contingent(testimony, i)) {
			return false
		}
	}
	return true
}

func (d *Draft) mayName(slot *Slot) bool {
	s := slot.Entry.Statement
	return d.Config.SelfReference || slot.Speaker == d.Config.Villagers || s.ScopeIsAll() ||
		!s.Involves(d.seats()).Has(slot.Speaker)
}

// repeats reports whether another slot means the same. Accusations are too few
// for that rule.
func (d *Draft) repeats(slot *Slot) bool {
	if slot.Form.IsAtom() {
		return false
	}
	for i := range d.Slots {
		other := &d.Slots[i]
		if other != slot && other.Entry != nil && slices.Equal(slot.Entry.Table, other.Entry.Table) {
			return true
		}
	}
	return false
}

// contingent reports whether statement i can be true, and can be false, while
// the rest of the testimony is true.
func contingent(testimony []Slot, i int) bool {
	var whenTrue, whenFalse uint64
	for w, word := range testimony[i].Entry.Table {
		rest := ^uint64(0)
		for j, other := range testimony {
			if j != i && other.Entry != nil {
				rest &= other.Entry.Table[w]
			}
		}
		whenTrue, whenFalse = whenTrue|rest&word, whenFalse|rest&^word
		if whenTrue != 0 && whenFalse != 0 {
			return true
		}
	}
	return false
}
