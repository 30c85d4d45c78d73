package say

import "werewolf/bot/view"

// Refusal is an error that is safe to show a player. Every other error is logged and hidden.
type Refusal struct {
	View view.View
}

// Refuse makes a Refusal of one Line.
func Refuse(message string, values ...Value) *Refusal {
	return new(Refusal).And(message, values...)
}

// And adds a Line.
func (r *Refusal) And(message string, values ...Value) *Refusal {
	r.View.Lines = append(r.View.Lines, Line(message, values...))
	return r
}

func (r *Refusal) Error() string { return r.View.Text() }
