package fakediscord

import (
	"fmt"
	"net/http"
	"os"
	"strings"
	"testing"
	"time"
)

// witness collects the failures that a server reports.
type witness struct {
	testing.TB
	failures chan string
}

func (w witness) Errorf(format string, args ...any) { w.failures <- fmt.Sprintf(format, args...) }

// complaint makes one call, and returns what the server held against it.
func complaint(t *testing.T, options Options, prepare func(*Server), path, body string) string {
	t.Helper()
	w := witness{t, make(chan string, 1)}
	s := Start(w, options)
	prepare(s)
	header := http.Header{"Authorization": {"Bot " + Token}, "Content-Type": {"application/json"}}
	if _, _, err := s.send(s.URL+"/api/v10"+path, header, []byte(body)); err != nil {
		t.Fatal(err)
	}
	close(w.failures)
	return <-w.failures
}

const soundPost = `{"nonce":"n","enforce_nonce":true,"allowed_mentions":{"parse":[]},"content":"hi"`

func TestBadPostsFailTheTest(t *testing.T) {
	button := `{"type":2,"style":1,"label":"a","custom_id":"a"}`
	text := `{"type":10,"content":"a"}`
	layout := func(components string) string { return `,"content":"","flags":32768,"components":[` + components + `]` }
	for change, want := range map[string]string{
		`,"flags":0`: "",
		`,"content":"` + strings.Repeat("a", 2001) + `"`: "2000",
		`,"content":""`:            "empty",
		`,"content":"<@1>"`:        "live markup",
		`,"content":"1. a"`:        "list",
		`,"allowed_mentions":null`: "allowed_mentions",
		`,"enforce_nonce":false`:   "nonce",
		`,"components":[{"type":1,"components":[` + button + "," + button + `]}]`:    "repeated",
		layout(strings.Repeat(text+",", 40) + text):                                  "40 components",
		layout(`{"type":10,"content":"` + strings.Repeat("a", 4000) + `"},` + text):  "4000",
		layout(`{"type":9,"components":[` + text + `],"accessory":` + button + `}`):  "",
		layout(`{"type":9,"components":[` + text + `]}`):                             "type 9",
		layout(`{"type":17,"components":[{"type":17,"components":[` + text + `]}]}`): "type 17",
		`,"components":[` + text + `]`:                                               "misplaced",
	} {
		got := complaint(t, Options{Unchecked: true}, func(*Server) {}, "/channels/1/messages", soundPost+change+"}")
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%.40s: got %q, want %q", change, got, want)
		}
	}
}

func TestLateOrRepeatedAcknowledgementsFailTheTest(t *testing.T) {
	for want, in := range map[string]*interaction{
		"after": {id: "1", sent: time.Now().Add(-4 * time.Second)},
		"twice": {id: "1", acknowledged: true},
	} {
		got := complaint(t, Options{Unchecked: true}, func(s *Server) {
			s.mu.Lock()
			defer s.mu.Unlock()
			s.interactions["t"] = in
		}, "/interactions/1/t/callback", `{"type":5}`)
		if !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestBodiesAreHeldToTheSchema(t *testing.T) {
	if os.Getenv("WEREWOLF_CASES") == "" {
		t.Skip("WEREWOLF_CASES is unset, so Discord's OpenAPI description is not at hand")
	}
	if got := complaint(t, Options{}, func(*Server) {}, "/channels/1/messages", soundPost+`,"tts":"yes"}`); !strings.Contains(got, "/tts") {
		t.Errorf("got %q, want a complaint about tts", got)
	}
}
