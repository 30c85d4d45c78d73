package slack

import (
	"context"
	"strconv"
	"testing"
	"time"

	"werewolf/adapters/internal/fakeslack"
	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
)

func TestAPlayerGoesByTheirDisplayNameOnceItIsKnown(t *testing.T) {
	t.Parallel()
	r := start(t, overHTTP, script(func(_ context.Context, request bot.Request) bot.Reply {
		return bot.Reply{View: tasks.Notice(request.PlayerName)}
	}))
	who := fakeslack.Person{ID: "U1", Name: "a.smith2", DisplayName: "Ann"}
	r.Inject("users.info", fakeslack.Fault{Delay: 200 * time.Millisecond})
	if got := r.Type(who, "stats").Text; got != who.Name {
		t.Errorf("the first command waited for %q", got)
	}
	r.Await("the display name", func() bool { return r.Type(who, "stats").Text == "Ann" })
	if calls := r.Calls("users.info"); calls != 1 {
		t.Errorf("%d lookups", calls)
	}
}

func TestARushOfPlayersLeavesLookupsForAdmins(t *testing.T) {
	names, now := newDisplayNames(), time.Now()
	for minute := range 2 {
		lookups := 0
		for player := range 500 {
			if _, lookUp := names.get(member{"T1", strconv.Itoa(player)}, now.Add(time.Duration(minute)*time.Minute)); lookUp {
				lookups++
			}
		}
		if _, lookUp := names.get(member{"T2", "1"}, now.Add(time.Duration(minute)*time.Minute)); !lookUp {
			t.Error("one workspace spent another's lookups")
		}
		if lookups != lookupsPerMinute {
			t.Errorf("%d lookups in minute %d", lookups, minute)
		}
	}
}
