package english

import (
	"strconv"

	"werewolf/engine/internal/logic"
)

func (w *writer) street(s logic.Statement) {
	houses, k := s.Houses(), s.Count()
	w.used.street[s.Form()] = true
	switch s.Form() { //nolint:exhaustive // see clause
	case logic.Neighbours:
		w.say([...]string{"both", "exactly one", "both"}[min(k, 2)], " of ")
		w.owner(houses)
		w.say(" neighbours ", [...]string{"are human", "is a werewolf", "are werewolves"}[min(k, 2)])
	case logic.Nearest:
		w.nearest(houses, k)
	case logic.Between:
		w.say([...]string{"no werewolf lives", "exactly one werewolf lives", "exactly " + Number(k) + " werewolves live"}[min(k, 2)])
		w.say(" between ")
		w.list(houses, " and ", "me")
	case logic.MoreBefore:
		w.sides("more werewolves live before ", houses, "than after it")
	case logic.MoreAfter:
		w.sides("more werewolves live after ", houses, "than before it")
	case logic.AsMany:
		w.sides("just as many werewolves live before ", houses, "as after it")
	case logic.Apart:
		w.say("no two werewolves live next door to each other")
	case logic.Adjacent:
		w.say("at least one werewolf lives next door to another")
	}
}

// owner writes "Bob's" or "my".
func (w *writer) owner(house logic.Set) {
	w.list(house, "", "my")
	if !house.Has(w.Speaker) {
		w.say("'s")
	}
}

func (w *writer) nearest(house logic.Set, doors int) {
	if house.Has(w.Speaker) {
		w.say("the nearest werewolf lives ", [...]string{"next door to me", Number(doors) + " doors from me"}[min(max(doors-1, 0), 1)])
		return
	}
	w.say("the nearest werewolf to ")
	w.list(house, "", "")
	w.say(" lives ", [...]string{"next door", Number(doors) + " doors away"}[min(max(doors-1, 0), 1)])
}

func (w *writer) sides(opening string, house logic.Set, ending string) {
	w.say(opening)
	w.owner(house)
	w.say(" house ", ending)
}

// streetNotes returns the conventions of the street forms that were worded.
func (w *writer) streetNotes(p logic.Puzzle) (notes []string) {
	if !p.OnStreet() {
		return nil
	}
	used := w.used.street
	note := func(needed bool, sentence string) {
		if needed {
			notes = append(notes, sentence)
		}
	}
	note(true, fill("The villagers live in a row, in houses 1 to {last}.", "{last}", strconv.Itoa(p.Villagers())))
	note(used[logic.Nearest], "“Nearest” counts doors either way (next door is one), never the villager counted from. Ties are fine.")
	note(used[logic.Between], "“Between” leaves out the two named.")
	note(used[logic.MoreBefore] || used[logic.MoreAfter] || used[logic.AsMany], "“Before” means lower numbers, “after” higher.")
	note(countsSpeaker(p), "Clues without “me” or “my” count the speaker like anyone else.")
	return notes
}

// countsSpeaker reports whether a statement is about its own speaker without naming them.
func countsSpeaker(p logic.Puzzle) bool {
	for speaker, testimony := range p.Statements {
		for _, s := range testimony {
			if (s.Involves(p.Villagers()) &^ s.Named()).Has(speaker) {
				return true
			}
		}
	}
	return false
}
