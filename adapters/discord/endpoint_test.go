package discord

import (
	"bytes"
	"net/http"
	"net/http/httptest"
	"testing"
	"time"

	"werewolf/adapters/internal/fakediscord"
)

// A click on a message whose components discordgo cannot decode.
const oddClick = `{"id":"1","token":"t","type":3,"channel_id":"2","guild_id":"3",
"member":{"nick":"Nick","permissions":"36893488147419103264","user":{"id":"4","username":"ann"}},
"message":{"components":[{"type":17}]},"data":{"custom_id":"play"}}`

func TestTheEndpointRefusesBadRequests(t *testing.T) {
	t.Parallel()
	server := fakediscord.Start(t, fakediscord.Options{})
	r := newFixture(t, server, Config{PublicKey: server.PublicKey()}, script{})
	mux := http.NewServeMux()
	r.adapter.Routes(mux)
	status := func(body []byte, header http.Header) int {
		request := httptest.NewRequest(http.MethodPost, "/discord/interactions", bytes.NewReader(body))
		request.Header = header
		recorder := httptest.NewRecorder()
		mux.ServeHTTP(recorder, request)
		return recorder.Code
	}
	now, good := time.Now(), []byte(oddClick)
	expect(t, "good", status(good, r.Sign(good, now)), 200)
	expect(t, "unsigned", status(good, http.Header{}), 401)
	expect(t, "altered", status(good, r.Sign(good[1:], now)), 401)
	expect(t, "another key", status(good, fakediscord.Start(t, fakediscord.Options{}).Sign(good, now)), 401)
	expect(t, "stale", status(good, r.Sign(good, now.Add(-6*time.Minute))), 401)
	expect(t, "from the future", status(good, r.Sign(good, now.Add(6*time.Minute))), 401)
	huge := bytes.Repeat([]byte(" "), maxInteractionSize+1)
	expect(t, "huge", status(huge, r.Sign(huge, now)), 413)
	for _, body := range []string{"", "null", "{", `{"type":2}`, `{"type":99}`} {
		expect(t, body, status([]byte(body), r.Sign([]byte(body), now)), 400)
	}
	r.adapter.tasks.Drain()
	expect(t, "after stopping", status(good, r.Sign(good, now)), 503)
}

func TestWidePermissionsAndNicknames(t *testing.T) {
	in, err := parseInteraction([]byte(oddClick))
	if err != nil {
		t.Fatal(err)
	}
	admin, _ := in.IsAdmin(t.Context())
	expect(t, "admin", admin, true)
	expect(t, "name", in.request().PlayerName, "Nick")
	expect(t, "CanPost without app_permissions", in.CanPost(t.Context()), nil)

	in.Channel.Type, in.AppPermissions = 11, "117760"
	expectIn(t, in.CanPost(t.Context()).Error(), "Give me Send Messages in Threads under")
}

func FuzzInteraction(f *testing.F) {
	f.Add([]byte(oddClick))
	f.Add([]byte(`{"id":"1","token":"t","type":4,"channel_id":"2","user":{"id":"4"},` +
		`"data":{"options":[{"name":"a","options":[{"value":5,"focused":true}]}]}}`))
	f.Add([]byte(`{"id":"1","token":"t","type":5,"channel_id":"2","user":{"id":"4"},"data":{"components":[` +
		`{"component":{"type":23,"value":true}},{"component":{"type":22,"values":["mon"]}},{"components":[{"type":6,"values":["1"]}]}]}}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		new(Adapter).handleWebhookEvent(data)
		in, err := parseInteraction(data)
		if err != nil || in.Type == 1 {
			return
		}
		in.focusedOption()
		_ = in.CanPost(t.Context())
		if request := in.request(); request.Player == "" || request.Channel == "" || request.Community == "" {
			t.Errorf("accepted %+v", request)
		}
	})
}
