package slack

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"werewolf/adapters/internal/fakeslack"
	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

// setupGame has a form with every control. It echoes the answers, unless the zone is "Mars".
func setupGame(_ context.Context, q bot.Request) bot.Reply {
	v := tasks.Notice(fmt.Sprint(q.Options))
	switch {
	case q.Text == "open":
		v = withButtons("Page", false)
		v.Board = true
	case q.Button == "explain":
		v = withButtons("Page", false)
	case q.Button != "save":
		v.Form = &view.Form{ID: "save", Title: "Setup", Submit: "Save", Lines: []view.Line{{{Text: "For <!here>"}}}, Fields: []view.Field{
			{Name: "time", Label: "Time", Value: "09:30", Control: view.Clock, Required: true},
			{Name: "days", Label: "Days", Value: "mon,sun", Control: view.Weekdays},
			{Name: "threads", Label: "Threads", Value: "on", Control: view.Switch},
			{Name: "mention", Label: "Mention", Value: "<@&S9> old", Control: view.Group},
			{Name: "zone", Label: "Zone", Value: "UTC"},
		}}
	case slices.Contains(q.Options, bot.Argument{Name: "zone", Value: "Mars"}):
		v.Mistake = view.Mistake{Field: "zone", Text: "No such zone."}
	}
	return bot.Reply{View: v}
}

func kinds(form fakeslack.Message) (all []string) {
	for _, field := range form.View.Fields {
		all = append(all, field.Kind)
	}
	return all
}

func TestAFormUsesSlacksControls(t *testing.T) {
	r := start(t, overHTTP, script(setupGame))
	for i := range 2 * maxOptions {
		r.AddGroup(fmt.Sprintf("pack%03d", i), fmt.Sprint("SG", i))
	}
	form := wantShown(t, r.Type(ann(), "setup"), "For <!here>", 0)
	if !slices.Equal(kinds(form), []string{"timepicker", "checkboxes", "checkboxes", "static_select", "plain_text_input"}) {
		t.Fatalf("got %v", kinds(form))
	}
	for want, values := range map[string]map[string]string{
		"[{time 09:30} {days mon,sun} {threads on} {mention <@&S9> old} {zone UTC}]": nil,
		"[{time 21:00} {days tue,fri} {threads off} {mention <@&SG1> pack001} {zone UTC}]": {
			"time": "21:00", "days": "fri tue", "threads": "", "mention": "SG1",
		},
		"[{time 09:30} {days } {threads on} {mention } {zone UTC}]": {"days": "", "mention": noGroup},
	} {
		wantShown(t, r.Submit(ann(), r.Type(ann(), "setup"), values), want, 0)
	}
}

func TestAFormLeavesOutGroupsThatItCannotList(t *testing.T) {
	for name, arrange := range map[string]func(fixture){
		"none":     func(fixture) {},
		"no scope": func(r fixture) { r.AddGroup("pack", "S1"); r.Withhold("usergroups:read") },
		"slow": func(r fixture) {
			r.AddGroup("pack", "S1")
			r.Inject("usergroups.list", fakeslack.Fault{Delay: time.Hour})
		},
	} {
		t.Run(name, func(t *testing.T) {
			r := start(t, overHTTP, script(setupGame), func(w *timing) { w.groups = 100 * time.Millisecond })
			arrange(r)
			wantShown(t, r.Submit(ann(), r.Type(ann(), "setup"), nil), "[{time 09:30} {days mon,sun} {threads on} {zone UTC}]", 0)
		})
	}
}

func TestRefusedControlsBecomeBoxes(t *testing.T) {
	r := start(t, overHTTP, script(setupGame))
	r.AddGroup("pack", "S1")
	r.Inject("views.open", fakeslack.Fault{Code: "invalid_arguments"})
	form := r.Type(ann(), "setup")
	if !slices.Equal(kinds(form), slices.Repeat([]string{"plain_text_input"}, 4)) {
		t.Fatalf("got %v", kinds(form))
	}
	wantShown(t, r.Submit(ann(), form, nil), "[{time 09:30} {days mon,sun} {threads on} {zone UTC}]", 0)
}

func TestAMistakeKeepsItsFormAndASuccessLeavesNoDeadView(t *testing.T) {
	onBothTransports(t, func(t *testing.T, over transport) {
		r := start(t, over, script(setupGame))
		page := r.Click(ann(), r.Type(ann(), "open"), "explain")
		form := r.Click(ann(), page, "form")
		kept := r.Submit(ann(), form, map[string]string{"zone": "Mars"})
		if kept.View.Fields[3].Error != "No such zone." || r.TopView(ann()).Edits != 0 {
			t.Fatalf("got %+v", kept.View)
		}
		if done := r.Submit(ann(), form, nil); done.ID != page.ID || r.TopView(ann()).ID != page.ID {
			t.Errorf("the page that opened the form still lies under %+v", done)
		}
	})
}

func TestASlowSuccessClosesWhatItOutdates(t *testing.T) {
	saved := make(chan struct{})
	r := start(t, overHTTP, script(func(ctx context.Context, q bot.Request) bot.Reply {
		if q.Button == "save" {
			<-saved
		}
		return setupGame(ctx, q)
	}), func(w *timing) { w.acknowledge = 10 * time.Millisecond })
	form := r.Click(ann(), r.Click(ann(), r.Type(ann(), "open"), "explain"), "form")
	go func() {
		defer close(saved)
		r.Await("the stand-in", func() bool { return r.TopView(ann()).Edits > 0 })
	}()
	if done := r.Submit(ann(), form, nil); !done.View.ClosesAll {
		t.Errorf("got %+v", done.View)
	}
}

func TestAFormOfTheLastReleaseStillSubmits(t *testing.T) {
	in, ok := fromInteraction([]byte(`{"type":"view_submission","user":{"id":"U1"},"view":{"id":"V1","type":"modal","callback_id":"save",
		"private_metadata":"{\"Place\":{\"Platform\":\"slack\",\"Community\":\"T1\",\"Channel\":\"C1\"},\"Depth\":0}","state":{"values":{
		"field0":{"time":{"type":"plain_text_input","value":"9am"}},"field4":{"threads":{"type":"plain_text_input","value":"off"}}}}}}`))
	if got := fmt.Sprint(in.request.Options, in.fields); !ok || got != "[{time 9am} {threads off}] [field0 field4]" {
		t.Errorf("got %s", got)
	}
}

func TestATypedGroupKeepsItsName(t *testing.T) {
	d := deploy(t)
	d.install(d.replica(oauthConfig()), "T1")
	d.AddGroup("daily", "S1")
	for _, typed := range []string{"setup mention:@daily time:9am zone:UTC", "setup @daily at 10am"} {
		wordChecker(t)(d.Type(fakeslack.Person{ID: "U1", Admin: true}, typed), "mentions daily.")
	}
}

func FuzzFieldState(f *testing.F) {
	f.Add(`{"selected_options":[{"value":"sun"},{"value":"x"}],"selected_option":{"value":"S1","text":{"text":"@a"}}}`)
	f.Fuzz(func(t *testing.T, encoded string) {
		var state fieldState
		if json.Unmarshal([]byte(encoded), &state) != nil {
			return
		}
		if got := state.answer("field0" + switchBlock); got != "on" && got != "off" {
			t.Errorf("a switch is %q", got)
		}
		if answer := state.answer("field0"); state.Value == "" && state.Time == "" && strings.HasPrefix(answer, "<!") {
			t.Errorf("got %q", answer)
		}
		groupSelect(view.Field{Value: state.answer("field0")}, nil)
	})
}
