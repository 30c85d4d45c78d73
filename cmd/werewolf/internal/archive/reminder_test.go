package archive

import (
	"strings"
	"testing"
)

func TestAReminderNeedsNoPuzzle(t *testing.T) {
	export := upgraded(`
{"player":{"community":"chat:1","id":"ann","reminder":{"timed":true,"minute":60,"zone":"Asia/Tokyo","since":"2030-01-07T08:00:00Z"}}}
{"post":{"community":"chat:1","puzzle":{"series":"","number":0},"channel":"remind:ann",` +
		`"state":"queued","queued":"2030-01-07T08:00:00Z","direct":{"topic":"remind","subject":"ann"}}}
{"end":{"records":2}}
`)
	if got, err := rewrite(export); err != nil || got != export {
		t.Errorf("got %s (%v)", got, err)
	}
	for sound, want := range map[string]string{"Asia/Tokyo": "unknown time zone", "remind:ann": "is a reminder"} {
		if _, err := rewrite(strings.Replace(export, sound, "x", 1)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("without %s got %v, want %q", sound, err, want)
		}
	}
}
