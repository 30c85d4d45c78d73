package discord

import (
	"fmt"
	"sync/atomic"
	"testing"
	"time"

	"werewolf/adapters/internal/fakediscord"
	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

func withForm(fields ...view.Field) view.View {
	v := withButton("Type it.", "Back")
	v.Form = &view.Form{ID: "form", Title: "Set up", Submit: "Save", Lines: tasks.Notice("Who is <@1>?").Lines, Fields: fields}
	return v
}

func setupFields() []view.Field {
	return []view.Field{
		{Name: "time", Label: "Time", Control: view.Clock, Value: "09:30", Required: true},
		{Name: "days", Label: "Days", Control: view.Weekdays, Value: "mon,sun"},
		{Name: "threads", Label: "Threads", Control: view.Switch, Value: "on"},
		{Name: "mention", Label: "Role", Control: view.Group, Value: "<@&7> Puzzlers"},
	}
}

// formGame opens a form at any command, and repeats its answers.
func formGame(fields []view.Field) observed {
	return observe(func(request bot.Request) bot.Reply {
		if request.Button == "" {
			return bot.Reply{View: withForm(fields...)}
		}
		return bot.Reply{View: tasks.Notice(fmt.Sprint(request.Options))}
	})
}

func TestAFormUsesDiscordsControls(t *testing.T) {
	overBoth(t, func(t *testing.T, build func(Game) *fixture) {
		r := build(formGame(setupFields())).serve()
		opened := r.ann.Run("setup")
		expect(t, "text", opened.Form.Text, "Who is <@1>?")
		controls := []fakediscord.Control{fakediscord.Box, fakediscord.CheckboxGroup, fakediscord.Checkbox, fakediscord.RoleSelect}
		for i, want := range controls {
			expect(t, "control", opened.Form.Fields[i].Control, want)
		}
		for want, typed := range map[string]map[string]string{
			"[{time 09:30} {days mon,sun} {threads on} {mention <@&7> Puzzlers}]": nil,
			"[{time 09:30} {days } {threads off} {mention }]":                     {"days": "", "threads": "off", "mention": ""},
			"[{time 7} {days tue,sat} {threads on} {mention @everyone}]":          {"time": "7", "days": "sat,tue", "mention": guild},
		} {
			expect(t, "answers", r.ann.Submit(opened, typed).Text, want)
		}
		direct := r.Player("Ann", "", "300")
		expect(t, "outside a server", direct.Submit(direct.Run("setup"), nil).Text, "[{time 09:30} {days mon,sun} {threads on}]")
	})
}

func TestAFullFormDropsItsLines(t *testing.T) {
	t.Parallel()
	game := formGame(append(setupFields(), view.Field{Name: "zone", Label: "Zone"}))
	form := newFixture(t, fakediscord.Start(t, fakediscord.Options{}), Config{}, game).serve().ann.Run("setup").Form
	expect(t, "fields", len(form.Fields), view.MaxFields)
	expect(t, "text", form.Text, "")
}

func TestARefusedFormStillGetsAnAnswer(t *testing.T) {
	overBoth(t, func(t *testing.T, build func(Game) *fixture) {
		r := build(formGame(setupFields())).afterALostLayout().serve()
		r.RefuseLayouts()
		boxes := r.ann.Run("setup")
		r.expectOutcome(bot.FellBack)
		expect(t, "answers", r.ann.Submit(boxes, nil).Text, "[{time 09:30} {days mon,sun} {threads on}]")
		r.expectOutcome(bot.Shown)

		r.Inject(fakediscord.Fault{Route: fakediscord.Callback, Status: 400, Code: 50035, Times: 2})
		expect(t, "lines", r.ann.Run("setup").Text, "Type it.")
		r.expectOutcome(bot.FellBack)
		r.expectNoMoreOutcomes()
	})
}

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
