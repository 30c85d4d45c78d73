package discord

import (
	"slices"
	"strconv"
	"testing"
	"time"

	"werewolf/adapters/internal/fakediscord"
)

func TestAHungLoginIsReplaced(t *testing.T) {
	t.Parallel()
	for _, fault := range []fakediscord.LoginFault{fakediscord.Stall, fakediscord.Reconnect, fakediscord.HeartbeatAck, fakediscord.Invalid, 4000} {
		t.Run(strconv.Itoa(int(fault)), func(t *testing.T) {
			t.Parallel()
			r := idleFixture(t, fakediscord.Options{})
			r.adapter.timing.handshake = time.Second
			r.FailLogins(fault)
			expect(t, "reply", r.serve().ann.Run("help").Text, "Hello.")
			expect(t, "logins", r.Logins(), 2)
			expect(t, "Run", r.stop(), nil)
		})
	}
}

func TestALostConnectionIsReplaced(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{}).serve()
	for _, lose := range []func(){r.DropGateway, r.AskToReconnect} {
		lose()
		r.AwaitGateway()
		expect(t, "reply", r.ann.Run("help").Text, "Hello.")
	}
	expect(t, "logins", r.Logins(), 3)
}

func TestASilentConnectionIsReplaced(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	r.adapter.timing.silence = 200 * time.Millisecond
	r.run()
	r.awaitLog("i/o timeout")
	r.Await("a second login", func() bool { return r.Logins() >= 2 })
}

func TestFatalCloseCodesAreNotRetried(t *testing.T) {
	t.Parallel()
	for code, key := range map[int]string{4004: "discord.token", 4010: "discord.public_key", 4014: "discord.public_key"} {
		r := idleFixture(t, fakediscord.Options{})
		r.FailLogins(fakediscord.LoginFault(code))
		err := r.adapter.Run(t.Context())
		expectIn(t, err.Error(), key)
		expect(t, "logins", r.Logins(), 1)
	}
}

func TestLoginsStopBeforeTheTokenIsReset(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	r.SetLoginsLeft(loginReserve)
	r.run()
	r.awaitLog("logins are nearly spent")
	expect(t, "logins", r.Logins(), 0)
}

func TestEndlessInvalidSessionsAreCutOff(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	r.FailLogins(slices.Repeat([]fakediscord.LoginFault{fakediscord.Invalid}, 900)...)
	r.run()
	r.awaitLog(errTooManyWrites.Error())
}

func TestShards(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{Shards: 2}).serve()
	for _, count := range []int{2, 3} {
		if count == 3 {
			r.Reshard(count)
			r.AwaitGateway()
		}
		for id := range count {
			player := r.Player("Ann", strconv.Itoa((count+id)<<22), channel)
			expect(t, "reply", player.Run("help").Text, "Hello.")
		}
	}
}

func TestLoginsAreSpacedOutEvenAfterASlowAnswer(t *testing.T) {
	t.Parallel()
	const gap = 300 * time.Millisecond
	r := idleFixture(t, fakediscord.Options{Shards: 2})
	r.adapter.timing.identify = gap
	// The first call counts the shards. The second holds one back until the other's turn.
	for _, delay := range []time.Duration{time.Millisecond, gap} {
		r.Inject(fakediscord.Fault{Route: fakediscord.GatewayPlan, Delay: delay, Times: 1})
	}
	began := time.Now()
	r.serve()
	if took := time.Since(began); took < 2*gap {
		t.Errorf("both shards were in after %v", took)
	}
}
