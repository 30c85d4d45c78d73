package fakeslack

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
)

// witness counts violations instead of failing.
type witness struct {
	testing.TB
	violations atomic.Int32
}

func (w *witness) Errorf(string, ...any) { w.violations.Add(1) }

const flagsOff = `"mrkdwn":false,"unfurl_links":false,"unfurl_media":false`

func TestBrokenMessagesFailTheTest(t *testing.T) {
	text := func(element string) string {
		return `{"type":"rich_text","elements":[{"type":"rich_text_section","elements":[` + element + `]}]}`
	}
	button := func(label string) string {
		return `{"type":"actions","elements":[{"type":"button","action_id":"a",` +
			`"text":{"type":"plain_text","emoji":false,"text":"` + label + `"}}]}`
	}
	section := func(words string) string {
		return `{"type":"section","text":{` + words + `},"accessory":{"type":"button","action_id":"a",` +
			`"text":{"type":"plain_text","emoji":false,"text":"A"}}}`
	}
	fine := text(`{"type":"text","text":"Hi"}`)
	for name, c := range map[string]struct {
		fallback, blocks string
		want             int32
	}{
		"fine":          {"Hi &amp; bye", fine + "," + button("Play"), 0},
		"no fallback":   {"", fine, 1},
		"raw fallback":  {"a & b", fine, 1},
		"long fallback": {strings.Repeat("x", 4000), fine, 1},
		"mention":       {"Hi", text(`{"type":"broadcast","range":"here"}`), 1},
		"live text":     {"Hi", text(`{"type":"text","text":"<!here>"}`), 1},
		"empty text":    {"Hi", text(`{"type":"text","text":""}`), 1},
		"51 blocks":     {"Hi", strings.Repeat(fine+",", 50) + fine, 1},
		"long label":    {"Hi", button(strings.Repeat("x", 76)), 1},
		"bold section":  {"Hi", section(`"type":"mrkdwn","verbatim":true,"text":"*Al* says\n*so*"`), 0},
		"plain section": {"Hi", section(`"type":"plain_text","emoji":false,"text":"a_b*"`), 0},
		"stray markup":  {"Hi", section(`"type":"mrkdwn","verbatim":true,"text":"*A*l*"`), 1},
		"not verbatim":  {"Hi", section(`"type":"mrkdwn","text":"Al"`), 1},
		"long section":  {"Hi", section(`"type":"mrkdwn","verbatim":true,"text":"` + strings.Repeat("x", 3001) + `"`), 1},
		"foreign link":  {"Hi", text(`{"type":"link","url":"https://a.example","text":"a"}`), 1},
		"repeated id":   {"Hi", button("A") + "," + button("B"), 1},
		"no alt text":   {"Hi", `{"type":"image","slack_file":{"id":"F1"}}`, 1},
	} {
		w := &witness{TB: t}
		var p payload
		if err := json.Unmarshal(fmt.Appendf(nil, `{"text":%q,"blocks":[%s],%s}`, c.fallback, c.blocks, flagsOff), &p); err != nil {
			t.Fatal(err)
		}
		New(w, Options{}).read(p)
		if got := w.violations.Load(); got != c.want {
			t.Errorf("%s: %d violations, want %d", name, got, c.want)
		}
	}
}

func TestMisusedResponseURLFailsTheTest(t *testing.T) {
	w := &witness{TB: t}
	s := New(w, Options{})
	respond := func(x *exchange) {
		r := httptest.NewRequest(http.MethodPost, "/", strings.NewReader(`{"text":"Hi",`+flagsOff+`}`))
		r.SetPathValue("exchange", x.id)
		s.serveResponse(httptest.NewRecorder(), r)
	}
	command := s.begin(Person{ID: "U1"}, nil)
	for use := 1; use <= 6; use++ {
		respond(command)
		if int(w.violations.Load()) != use/6 {
			t.Fatalf("%d violations after use %d", w.violations.Load(), use)
		}
	}
	respond(s.begin(Person{ID: "U1"}, new(s.add("C1", Message{}))))
	if w.violations.Load() != 2 {
		t.Error("overwriting a public post went unnoticed")
	}
}

func TestLateAcknowledgementFailsTheTest(t *testing.T) {
	release := make(chan struct{})
	app := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { <-release }))
	defer app.Close()
	defer close(release)
	w := &witness{TB: t}
	s := New(w, Options{})
	s.DeliverTo(app.URL)
	if _, err := s.TryType(Person{ID: "U1"}, "help"); err == nil || w.violations.Load() != 1 {
		t.Errorf("error %v, %d violations", err, w.violations.Load())
	}
}
