// Package notice makes the messages that an adapter words itself.
package notice

import "werewolf/bot/view"

// Text is a message of one plain line.
func Text(text string) view.View { return view.View{Lines: []view.Line{{{Text: text}}}} }

// Apology replaces the reply of a game that panicked or hung.
func Apology() view.View { return Text("Something went wrong on my side. Please try again.") }
