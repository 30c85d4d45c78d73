package bot_test

import (
	"slices"
	"sync"
	"testing"
	"time"

	"werewolf/bot"
	"werewolf/storage"
)

// from puts a user in a community whose channels others can share.
func (u user) from(community string) user {
	u.request.Community, u.request.Shareable = community, true
	return u
}

func (r *rig) community(id storage.CommunityID) storage.Community {
	community, err := r.store.Community(r.Context(), id)
	r.ok(err)
	return community
}

func TestAGuestTypesAndTapsOnTheHostsPuzzles(t *testing.T) {
	r := newRig(t)
	host, guest := r.user("admin").from("guild"), r.user("bob").from("other")
	host.types("setup 9am UTC")
	guest.in("own").types("today") // a rival Daily #1
	r.at("2030-01-07 09:00")

	// The first move is confirmed by a button, which must find its question.
	guest.types(host.wrong(daily(1), 0)).lacks("Solved")
	guest.from("guild").post(0).tap("Play").has("2 accusations left")
	guest.types("today").tap("Play").has("2 accusations left")
	guest.types(host.right(daily(1))).has("Solved")
	host.types("leaderboard").has("bob")
	guest.in("own").types("leaderboard").lacks("bob")

	post := guest.types("new easy").has("Practice #1")
	host.types(host.right(practice(1))).tap("Practice").has("Solved")
	post.tap("Play").has("Practice #1")
	edits := r.chat.edits
	r.wait(time.Minute)
	if r.chat.edits != edits+1 {
		t.Errorf("made %d edits, though only the daily is the host's to edit", r.chat.edits-edits)
	}

	// Where channels cannot be shared, the same id is another channel.
	guest.request.Shareable = false
	guest.types("leaderboard").lacks("bob")
}

func TestAGuestAdminControlsNothingOfTheHosts(t *testing.T) {
	r := newRig(t)
	host, guest := r.user("admin").from("guild"), r.user("admin").from("other")
	host.types("setup 9am UTC")
	for _, command := range []string{"setup 10am", "pause", "resume", "unsubscribe", "exclude ann", "status"} {
		guest.types(command).has("Another workspace runs the daily")
	}
	r.at("2030-01-07 10:00")
	r.wantPosts("general Daily #1")

	r.ok(r.bot.Removed(t.Context(), "chat", "guild"))
	guest.types("setup 11am UTC").lacks("Another workspace")
	if left := r.community("chat:guild").Subscriptions; len(left) != 0 {
		t.Errorf("%v could recover, and rival the new host", left)
	}
	host.types("resume").has("Another workspace")
}

func TestSetupsAtOnceLeaveNoRivals(t *testing.T) {
	r := newRig(t)
	for _, channel := range []string{"a", "b", "c", "d", "e"} {
		var both sync.WaitGroup
		for _, community := range []string{"guild", "other"} {
			both.Go(func() { r.user("admin").from(community).in(channel).types("setup 9am UTC") })
		}
		both.Wait()
	}
	theirs := r.community("chat:other").Subscriptions
	for _, ours := range r.community("chat:guild").Subscriptions {
		if slices.ContainsFunc(theirs, func(s storage.Subscription) bool { return s.Channel == ours.Channel }) {
			t.Errorf("%s gets two dailies", ours.Channel)
		}
	}
}

func TestTypingFollowsTheTapWhereBothHadSubscribed(t *testing.T) {
	r := newRig(t)
	r.user("admin").types("setup 9am UTC")
	r.at("2030-01-07 09:00")
	rival := r.user("admin").from("other")
	rival.request.Shareable = false
	rival.types("setup 10am UTC")
	r.at("2030-01-07 10:00")
	bob := r.user("bob")
	bob.from("guild").post(0).tap("Play")
	bob.from("other").types(bob.right(daily(1))).has("Solved")
	rival.from("other").types("unsubscribe").lacks("Another workspace")
}

func TestOnlyMovesFollowAPracticePuzzleInASharedChannel(t *testing.T) {
	r := newRig(t)
	ann, bob := r.user("ann").from("guild"), r.user("bob").from("other")
	ann.types("new easy")
	bob.types(ann.right(practice(1))).has("Solved").tap("Share").shown(bot.Publicly)
	r.wait(time.Minute)
	bob.types("new easy").has("Practice #1")
	ann.types(bob.right(practice(1))).has("Which community").tap("other").has("Solved")
	bob.types("today")
	if r.community("chat:guild").Daily.Number != 0 || r.community("chat:other").Daily.Number != 1 {
		t.Error("a channel without a daily gave another community's")
	}
}

func TestAButtonFromBeforeARestoreOpensNoOtherPuzzle(t *testing.T) {
	lost, restored := newRig(t), newRig(t)
	old := lost.user("ann").types("today")
	restored.wait(time.Nanosecond)
	old.user = restored.user("ann")
	old.tap("Play").has("no longer have Daily #1").tap("Today's puzzle").has("Werewolf Daily #1")
	old.tap("Play").has("no longer have Daily #1")
	old.press(bot.Reply{}, "play:d1").lacks("no longer")
}

func TestADoubleTapOnSharePostsOnce(t *testing.T) {
	r := newRig(t)
	ann := r.user("ann")
	ann.types("today")
	result := ann.types(ann.right(daily(1)))
	result.tap("Share").shown(bot.Publicly)
	result.tap("Share").shown(bot.Privately).has("just shared Daily #1")
	r.wait(time.Minute)
	result.tap("Share").shown(bot.Publicly)
}
