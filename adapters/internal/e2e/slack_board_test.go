package e2e

import (
	"strings"
	"testing"
)

func TestSlackSetsEveryVillagersKeyBesideTheirName(t *testing.T) {
	t.Parallel()
	for command, villagers := range map[string]int{
		"new difficulty:fiendish villagers:10 variant:shill facts:2": 10,
		"new kind:inquest difficulty:fiendish villagers:10":          10,
		"new kind:inquest difficulty:fiendish villagers:12":          1, // only the heard have a line
	} {
		g := newRecordingBot(t)
		g.pictured.Store(true)
		r := g.startOn(t, slackHTTP)
		slack := r.platform.(*slackDriver)
		who := slack.person(r, "Robin")
		board := slack.server.Click(who, slack.server.Type(who, command), "Play")
		for _, key := range board.Buttons[:villagers] {
			_, name, _ := strings.Cut(key.Label, " ")
			if first, _, _ := strings.Cut(key.Beside, "\n"); !strings.Contains(first, name) {
				t.Errorf("%s: %q stands beside %q", command, key.Label, key.Beside)
			}
		}
		expect(t, "names in bold", len(board.Bold) >= villagers, true)
	}
}
