package discord

import (
	"bytes"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/gorilla/websocket"

	"werewolf/adapters/internal/fakediscord"
	"werewolf/bot"
	"werewolf/bot/view"
)

func TestAHungLoginIsReplaced(t *testing.T) {
	t.Parallel()
	for fault, logins := range map[fakediscord.LoginFault]int{
		fakediscord.Stall: 2, fakediscord.Reconnect: 2, fakediscord.HeartbeatAck: 2,
		fakediscord.Invalid: 2, fakediscord.InvalidResumable: 2, 4000: 2, fakediscord.NoHello: 1,
	} {
		t.Run(strconv.Itoa(int(fault)), func(t *testing.T) {
			t.Parallel()
			r := idleFixture(t, fakediscord.Options{})
			r.adapter.timing.ready = time.Second
			r.FailLogins(fault)
			expect(t, "reply", r.serve().ann.Run("help").Text, "Hello.")
			expect(t, "logins", r.Logins(), logins)
			expect(t, "Run", r.stop(), nil)
		})
	}
}

// The server fails the test if a command is replayed that the bot has already answered.
func TestACommandSentInTheGapIsAnswered(t *testing.T) {
	t.Parallel()
	for cause, lose := range map[string]func(*fixture){
		"close 1006":                  (*fixture).DropGateway,
		"close 4000":                  func(r *fixture) { r.CloseGateway(4000) },
		errReconnect.Error():          (*fixture).AskToReconnect,
		errNoHeartbeatAck.Error():     (*fixture).SilenceGateway,
		errInvalidSession.Error():     func(r *fixture) { r.FailLogins(fakediscord.InvalidResumable); r.DropGateway() },
		"resumed the gateway session": func(r *fixture) { r.FailLogins(fakediscord.NoHello); r.DropGateway() },
		"502 Bad Gateway": func(r *fixture) {
			r.SetGateway(fakediscord.GatewayOptions{ResumeHostDown: true})
			r.DropGateway()
		},
	} {
		t.Run(cause, func(t *testing.T) {
			t.Parallel()
			r := idleFixture(t, fakediscord.Options{})
			r.SetGateway(fakediscord.GatewayOptions{Heartbeat: 500 * time.Millisecond})
			r.serve().ann.Run("help")
			lookups := r.Calls(fakediscord.GatewayPlan)
			lose(r)
			expect(t, "reply", r.ann.Run("help").Text, "Hello.")
			expect(t, "logins", r.Logins(), 1)
			expect(t, "lookups", r.Calls(fakediscord.GatewayPlan), lookups)
			r.awaitLog(cause)
		})
	}
}

func TestAVoidedCommandNeverReachesTheGame(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		gap  bool
		skew time.Duration // of Discord's clock
	}{
		"replayed": {true, 0}, "stalled": {false, 0},
		"replayed, clock behind": {true, time.Hour}, "replayed, clock ahead": {true, -time.Hour},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var played atomic.Int32
			server := fakediscord.Start(t, fakediscord.Options{Now: func() time.Time { return time.Now().Add(c.skew) }})
			r := newFixture(t, server, Config{}, observe(func(bot.Request) bot.Reply {
				played.Add(1)
				return bot.Reply{View: withButton("Hello.", "Go")}
			}))
			r.SetGateway(fakediscord.GatewayOptions{Heartbeat: 500 * time.Millisecond})
			late := r.serve().ann
			late.HeldUp = 9 * time.Second
			if c.gap {
				r.SilenceGateway()
			}
			_, err := late.TryRun("help")
			expect(t, "void", err != nil, true)
			expect(t, "a command in time", r.ann.Run("help").Text, "Hello.")
			expect(t, "Run", r.stop(), nil)
			expect(t, "played", played.Load(), 1)
			outcomes := r.adapter.game.(observed).outcomes
			expect(t, "outcomes", len(outcomes), 2)
			first, second := <-outcomes, <-outcomes
			expect(t, "one of each", min(first, second) == bot.Lost && max(first, second) == bot.Shown, true)
		})
	}
}

func TestANearlyVoidCommandWaitsForDiscordToTakeADeferral(t *testing.T) {
	t.Parallel()
	var played atomic.Int32
	r := newFixture(t, fakediscord.Start(t, fakediscord.Options{}), Config{}, observe(func(bot.Request) bot.Reply {
		played.Add(1)
		return bot.Reply{View: withButton("Hello.", "Go")}
	})).serve()
	late := r.ann
	late.HeldUp = 2800 * time.Millisecond
	r.Inject(fakediscord.Fault{Route: fakediscord.Callback, Delay: 300 * time.Millisecond})
	_, err := late.TryRun("help")
	r.expectOutcome(bot.Lost)
	expect(t, "void and unplayed", err != nil && played.Load() == 0, true)
}

func TestAFastClockCostsOneDeferral(t *testing.T) {
	t.Parallel()
	server := fakediscord.Start(t, fakediscord.Options{Now: func() time.Time { return time.Now().Add(-30 * time.Second) }})
	r := newFixture(t, server, Config{}, script{handle: func(bot.Request) bot.Reply {
		return bot.Reply{View: withForm(view.Field{Name: "a", Label: "A"})}
	}}).serve()
	expect(t, "first reply", r.ann.Run("help").Text, "Type it.")
	expect(t, "then forms open", r.ann.Run("help").Form != nil, true)
}

func TestALostSessionIsReplacedWithoutREST(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{}).serve()
	r.Inject(fakediscord.Fault{Route: fakediscord.GatewayPlan, Status: http.StatusBadGateway, Times: -1})
	for i, lose := range []func(){
		r.EndSessions,
		func() { r.CloseGateway(closeInvalidSequence) },
		func() { r.CloseGateway(closeSessionTimedOut) },
		func() { r.FailLogins(fakediscord.Invalid); r.DropGateway() },
		func() { r.FailLogins(4000, 4000, 4000); r.DropGateway() },
	} {
		lose()
		r.AwaitGateway()
		expect(t, "reply", r.ann.Run("help").Text, "Hello.")
		expect(t, "logins", r.Logins(), i+2)
	}
}

func TestTheLoginReserveHoldsWithoutREST(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	r.adapter.timing.lookup = 200 * time.Millisecond
	r.SetLoginsLeft(loginReserve + 1)
	r.serve().Inject(fakediscord.Fault{Route: fakediscord.GatewayPlan, Delay: time.Hour, Times: -1})
	r.EndSessions()
	r.awaitLog("logins are nearly spent")
	expect(t, "logins", r.Logins(), 1)
}

func TestHeartbeatsGoOnWhileREADYIsLate(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	r.SetGateway(fakediscord.GatewayOptions{Heartbeat: 500 * time.Millisecond})
	r.adapter.timing.handshake = time.Second
	r.FailLogins(fakediscord.Stall)
	r.run()
	r.Await("heartbeats", func() bool { return r.Heartbeats() >= 4 })
	expect(t, "logins", r.Logins(), 1)
}

func TestBadFramesAreSkipped(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{}).serve()
	for _, frame := range []string{
		``, `{`, `null`, `[]`, `{"op":"7"}`, `{"op":99}`, `{"op":10,"d":{"heartbeat_interval":1}}`,
		`{"op":0,"t":"GUILD_CREATE","d":{"channels":[null],"members":[null]}}`,
		`{"op":0,"t":"INTERACTION_CREATE","d":null}`, `{"op":0,"t":"GUILD_DELETE","d":[]}`,
	} {
		r.SendFrame(websocket.TextMessage, []byte(frame))
		r.SendFrame(websocket.BinaryMessage, []byte(frame))
	}
	huge := []byte(`{"op":7}` + strings.Repeat(" ", maxFrame))
	r.SendFrame(websocket.TextMessage, huge)
	r.SendFrame(websocket.BinaryMessage, fakediscord.Compress(huge))
	r.SendFrame(websocket.BinaryMessage, fakediscord.Compress([]byte(`{"op":0,"t":"GUILD_DELETE","d":{"id":"1"}}`)))
	r.awaitLog("removed the bot")
	expect(t, "reply", r.ann.Run("help").Text, "Hello.")
	expect(t, "frames too large", strings.Count(r.log.String(), errFrameTooLarge.Error()), 2)
	expect(t, "connections", r.Logins()+r.Resumes(), 1)
}

func FuzzReadFrame(f *testing.F) {
	f.Add([]byte(`{"op":0,"s":1,"t":"READY","d":{}}`))
	f.Add(fakediscord.Compress([]byte(`{"op":9,"d":true}`)))
	f.Fuzz(func(t *testing.T, frame []byte) {
		if event, _ := readFrame(bytes.NewReader(frame), true); len(event.RawData) > maxFrame {
			t.Errorf("a frame inflated to %d bytes", len(event.RawData))
		}
		plain, plainErr := readFrame(bytes.NewReader(frame), false)
		packed, packedErr := readFrame(bytes.NewReader(fakediscord.Compress(frame)), true)
		if (plainErr == nil) != (packedErr == nil) || plain.Operation != packed.Operation || !bytes.Equal(plain.RawData, packed.RawData) {
			t.Errorf("plain: %+v, %v; compressed: %+v, %v", plain, plainErr, packed, packedErr)
		}
	})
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

// The server fails the test if two logins come too close, or share a socket.
func TestRefusedLoginsArePaced(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	r.adapter.timing.retry, r.adapter.timing.identify = time.Millisecond, 500*time.Millisecond
	r.SetGateway(fakediscord.GatewayOptions{LoginGap: r.adapter.timing.identify / 5})
	r.FailLogins(slices.Repeat([]fakediscord.LoginFault{fakediscord.Invalid}, 3)...)
	expect(t, "logins", r.serve().Logins(), 4)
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
