package slack

import (
	"strings"
	"testing"

	"werewolf/adapters/internal/fakeslack"
)

func TestTypingAndTappingPlayOnePuzzleInASharedChannel(t *testing.T) {
	d := deploy(t)
	r := d.replica(oauthConfig())
	d.install(r, "T1")
	d.install(r, "T2")
	want := func(reply fakeslack.Message, words string) fakeslack.Message {
		t.Helper()
		if !strings.Contains(reply.Text, words) {
			t.Fatalf("no %q in:\n%s", words, reply.Text)
		}
		return reply
	}
	host := fakeslack.Person{Team: "T1", Channel: "C1", ID: "U1", Name: "ann", Admin: true}
	guest := fakeslack.Person{Team: "T2", Channel: "C1", ID: "U2", Name: "bob", Admin: true}
	want(d.Type(host, "setup time:9am zone:UTC"), "gets the daily")
	want(d.Type(guest, "setup time:10am zone:UTC"), "Another workspace runs the daily")
	want(d.Type(guest, "pause"), "Another workspace runs the daily")

	want(d.Type(host, "today"), "Daily #1")
	today := want(d.Type(guest, "today"), "Daily #1")
	want(d.Type(guest, "hint"), "Hint")
	want(d.Click(guest, today, "Play"), "worth 9 points")
	// Slack reports a tap from the workspace whose app posted the message.
	guest.Team = "T1"
	want(d.Click(guest, d.Type(guest, "today"), "Play"), "worth 9 points")
}
