package truth

import "werewolf/engine/internal/logic"

// Fill is Table for a search that cannot afford to allocate: it overwrites a
// table of this space.
func (sp Space) Fill(table Mask, s logic.Statement) {
	for w := range table {
		table[w] = sp.word(s, w) & sp.used
	}
}

// FillPair is Fill for a pair form about the villagers a and b.
func (sp Space) FillPair(table Mask, form logic.Form, a, b int) {
	for w := range table {
		table[w] = pairWord(form, wolfWord(a, w), wolfWord(b, w)) & sp.used
	}
}
