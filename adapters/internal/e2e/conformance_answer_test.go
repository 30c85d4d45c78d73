package e2e

import (
	"strings"
	"testing"
)

func TestConformanceAnOpenQuestionTakesAForm(t *testing.T) {
	each(t, natives, func(t *testing.T, via transport) {
		g := newRecordingBot(t)
		g.pictured.Store(true)
		r := g.startOn(t, via)
		post := r.say(admin, "new", "kind:market")
		_, bundles, _ := strings.Cut(post.text, "• ")
		bundle, _, _ := strings.Cut(bundles, ":")
		answer := func(on message, want string) message {
			t.Helper()
			reply := on.tap("Robin", "Answer").form.submit("Robin", map[string]string{"text": bundle})
			if !strings.Contains(reply.text, want) {
				t.Fatalf("no %q in:\n%s", want, reply.text)
			}
			return reply
		}
		board := answer(post, "Not quite")
		answer(board, "already tried that")
	})
}
