package slack

import (
	"context"
	"io"
	"net/http"
	"strings"
	"testing"
	"time"

	slackapi "github.com/slack-go/slack"

	"werewolf/adapters/internal/fakeslack"
	"werewolf/bot"
)

func TestEndpointsTakeOnlyFreshSignedRequests(t *testing.T) {
	r := start(t, overHTTP, script(func(context.Context, bot.Request) bot.Reply {
		t.Error("the game was asked")
		return bot.Reply{}
	}))
	post := func(path, body string, header http.Header, status int) string {
		t.Helper()
		request, err := http.NewRequest(http.MethodPost, r.appURL+path, strings.NewReader(body))
		if err != nil {
			t.Fatal(err)
		}
		request.Header = header
		answer, err := http.DefaultClient.Do(request)
		if err != nil {
			t.Fatal(err)
		}
		defer answer.Body.Close()
		text, _ := io.ReadAll(answer.Body)
		if answer.StatusCode != status {
			t.Errorf("%s %.30q: got %s, want %d", path, body, answer.Status, status)
		}
		return string(text)
	}
	signed := func(body string) http.Header { return fakeslack.Sign(fakeslack.SigningSecret, body, time.Now()) }
	const command = "team_id=T1&channel_id=C1&user_id=U1&text=help"
	for _, path := range []string{commandsPath, interactionsPath, eventsPath} {
		for _, header := range []http.Header{
			{}, signed("another body"),
			fakeslack.Sign("another secret", command, time.Now()),
			fakeslack.Sign(fakeslack.SigningSecret, command, time.Now().Add(-6*time.Minute)),
			fakeslack.Sign(fakeslack.SigningSecret, command, time.Now().Add(6*time.Minute)),
		} {
			post(path, command, header, http.StatusUnauthorized)
		}
		huge := strings.Repeat("x", maxRequest+1)
		post(path, huge, signed(huge), http.StatusRequestEntityTooLarge)
		post(path, "%{", signed("%{"), http.StatusBadRequest)
	}
	post(commandsPath, "ssl_check=1", signed("ssl_check=1"), http.StatusOK)
	post(commandsPath, "ssl_check=1&token=old", http.Header{}, http.StatusOK)
	post(commandsPath, command+"&ssl_check=1", http.Header{}, http.StatusUnauthorized)
	const shortcut, challenge = `payload={"type":"shortcut"}`, `{"type":"url_verification","challenge":"howl"}`
	post(interactionsPath, shortcut, signed(shortcut), http.StatusOK)
	if got := post(eventsPath, challenge, signed(challenge), http.StatusOK); got != "howl" {
		t.Errorf("the challenge came back as %q", got)
	}
}

func TestOrganisationWideInstallIsOneCommunity(t *testing.T) {
	for orgWide, want := range map[bool]string{true: "E1", false: "T1"} {
		in, _ := fromCommand(slackapi.SlashCommand{TeamID: "T1", EnterpriseID: "E1", IsEnterpriseInstall: orgWide})
		if in.request.Community != want {
			t.Errorf("got %q, want %q", in.request.Community, want)
		}
	}
}

func FuzzFromClick(f *testing.F) {
	f.Add([]byte(`{"type":"block_actions","team":{"id":"T1"},"channel":{"id":"C1"},"user":{"id":"U1"},"actions":[{"action_id":"a"}]}`))
	f.Add([]byte(`{"type":"block_actions","team":null,"actions":[]}`))
	f.Fuzz(func(t *testing.T, payload []byte) {
		in, ok := fromInteraction(payload)
		if q := in.request; ok && (q.Button == "" || q.Player == "" || q.Community == "" || q.Channel == "") {
			t.Errorf("accepted %+v", q)
		}
	})
}
