package discord

import (
	"sync/atomic"
	"testing"
	"time"

	"werewolf/bot"
	"werewolf/bot/view"
)

func TestAFormThatCannotOpenFallsBack(t *testing.T) {
	overBoth(t, func(t *testing.T, build func(Game) *fixture) {
		var slow atomic.Bool
		r := build(script{handle: func(request bot.Request) bot.Reply {
			if slow.Load() {
				time.Sleep(500 * time.Millisecond)
			}
			v := withButton("Type it.", "Back")
			if request.Command == "help" {
				return bot.Reply{View: withButton("Board", "Open")}
			}
			v.Form = &view.Form{ID: "form", Title: "Your answer", Submit: "Answer", Fields: []view.Field{{Name: "text", Label: "Answer"}}}
			return bot.Reply{View: v, Show: bot.InPlace}
		}})
		r.adapter.timing.answer = 400 * time.Millisecond
		r.serve()
		board := r.ann.Run("help")
		slow.Store(true)
		late := r.ann.Click(board, "Open")
		expect(t, "after a deferral", late.Text, "Type it.")

		slow.Store(false)
		fromClick, fromCommand := r.ann.Click(late, "Answer"), r.ann.Run("accuse", "suspects:x")
		for _, deferred := range []bool{false, true} {
			slow.Store(deferred)
			expect(t, "the board is replaced", r.ann.Submit(fromClick, nil).ID, board.ID)
			reply := r.ann.Submit(fromCommand, nil)
			expect(t, "a form after a form", reply.Text, "Type it.")
			expect(t, "private", reply.Private, true)
		}
	})
}
