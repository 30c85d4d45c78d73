package slack

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"testing"

	"werewolf/adapters/internal/fakeslack"
	"werewolf/bot"
	"werewolf/bot/view"
)

func TestInspect(t *testing.T) {
	refuse := func(method string, codes ...string) func(fixture) {
		return func(r fixture) {
			for _, code := range codes {
				r.Inject(method, fakeslack.Fault{Code: code})
			}
		}
	}
	set := func(state fakeslack.Channel) func(fixture) { return func(r fixture) { r.SetChannel("C1", state) } }
	for name, c := range map[string]struct {
		arrange                func(fixture)
		player, found, problem string
	}{
		"not joined":     {set(fakeslack.Channel{BotAbsent: true, Posters: "regular"}), "U1", "may post: regular", ""},
		"as released":    {func(r fixture) { r.Withhold("im:history", "usergroups:read") }, "", "cannot be listed", ""},
		"not invited":    {set(fakeslack.Channel{BotAbsent: true, Private: true}), "", "", "posting rule: channel_not_found. I can't see"},
		"locked threads": {set(fakeslack.Channel{ThreadsLocked: true}), "", "", "threads: restricted_action_thread_locked"},
		"post in doubt": {func(r fixture) {
			r.Inject("chat.postMessage", fakeslack.Fault{Drop: true, AfterEffect: true})
		}, "", "posted, linked to and deleted", ""},
		"windows refused": {refuse("views.open", "access_denied"), "", "", "windows: access_denied"},
		"windows unclear": {refuse("views.open", "invalid_arguments"), "", "does not show whether they open", ""},
		"Home off":        {refuse("views.publish", "not_enabled"), "U1", "", "Home tab is off. " + manifestCure},
		"layout refused":  {refuse("views.publish", "", "invalid_arguments"), "U1", "", "(board): invalid_arguments. Slack refuses"},
	} {
		t.Run(name, func(t *testing.T) {
			r := start(t, overHTTP, nil)
			r.AddGroup("pack", "S1")
			c.arrange(r)
			var found, problems []string
			views := []view.View{village("Al"), setupGame(t.Context(), bot.Request{}).View}
			r.adapter.Inspect(t.Context(), daily().Place, c.player, views, func(subject, what string, problem error) {
				if found = append(found, what); problem != nil && !errors.Is(problem, errors.ErrUnsupported) {
					problems = append(problems, fmt.Sprint(subject, ": ", problem))
				}
			})
			if len(problems) != min(1, len(c.problem)) || !strings.Contains(cmp.Or(problems...), c.problem) ||
				!strings.Contains(strings.Join(found, "\n"), c.found) {
				t.Errorf("found %q, with the problems %q", found, problems)
			}
			home, _ := r.Current(fakeslack.Message{ID: "U1"})
			if len(r.Messages("C1")) > 0 || len(home.Buttons) > 0 {
				t.Errorf("it left %+v and %+v", r.Messages("C1"), home)
			}
			if _, err := r.adapter.Find(t.Context(), daily(), r.adapter.created); err != nil && c.problem == "" {
				t.Errorf("it did not join: %v", err)
			}
		})
	}
}
