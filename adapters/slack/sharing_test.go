package slack

import (
	"strings"
	"testing"
	"time"

	"werewolf/adapters/internal/fakeslack"
)

// sharedChannel has the real bot in two workspaces, and a member of each in one channel.
func sharedChannel(t *testing.T) (d deployment, r replica, host, guest fakeslack.Person) {
	d = deploy(t)
	r = d.replica(oauthConfig())
	d.install(r, "T1")
	d.install(r, "T2")
	return d, r, fakeslack.Person{Team: "T1", Channel: "C1", ID: "U1", Name: "ann", Admin: true},
		fakeslack.Person{Team: "T2", Channel: "C1", ID: "U2", Name: "bob", Admin: true}
}

func wordChecker(t *testing.T) func(reply fakeslack.Message, words string) fakeslack.Message {
	return func(reply fakeslack.Message, words string) fakeslack.Message {
		t.Helper()
		if !strings.Contains(reply.Text, words) {
			t.Fatalf("no %q in:\n%s", words, reply.Text)
		}
		return reply
	}
}

func TestTypingAndTappingPlayOnePuzzleInASharedChannel(t *testing.T) {
	d, _, host, guest := sharedChannel(t)
	want := wordChecker(t)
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

func TestAGuestAnswersAnOpenQuestionInAForm(t *testing.T) {
	d, _, host, guest := sharedChannel(t)
	want := wordChecker(t)
	post := d.Type(host, "new kind:market")
	// Every answer has at least three bundles.
	_, bundles, _ := strings.Cut(post.Text, "• ")
	bundle, _, _ := strings.Cut(bundles, ":")
	want(d.Submit(guest, d.Click(guest, post, "Answer"), map[string]string{"text": bundle}), "Not quite")
	want(d.Type(guest, "answer "+bundle), "already tried that")
}

func TestAGuestTypesToTheRemindingWorkspaceInDirectMessages(t *testing.T) {
	d, r, host, guest := sharedChannel(t)
	want := wordChecker(t)
	want(d.Type(host, "setup zone:UTC time:"+time.Now().UTC().Format("15:04")), "gets the daily")
	must(t, d.game.Deliver(t.Context(), r.Adapter))
	want(d.Type(guest, "remind"), "when each daily is posted")
	d.days.Add(1)
	must(t, d.game.Deliver(t.Context(), r.Adapter))
	inbox := guest
	inbox.Channel = fakeslack.DirectChannel(guest.ID)
	want(d.AwaitMessages(inbox.Channel, 2)[1], "Daily #2") // The first proved that reminders can reach them.
	want(d.Type(inbox, "today"), "Daily #2")
	want(d.Write(inbox, "hint"), "Hint 1")
	want(d.Type(guest, "hint"), "Hint 2")

	d.Write(inbox, "give up")
	want(d.Write(inbox, "yes"), "gave up")
	want(d.Write(inbox, "share"), "I've posted it in the puzzle's thread (#C1).")
	posts := d.Messages("C1")
	want(d.Replies("C1", posts[len(posts)-1].ID)[0], "Daily #2")
}
