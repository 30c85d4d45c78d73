package conformance

import (
	"slices"
	"time"

	"werewolf/storage"
)

func (s *suite) setReminder(community storage.CommunityID, player string, due time.Time) {
	s.Helper()
	s.ok(s.store.ChangeReminder(s.Context(), community, player, func(change *storage.ReminderChange) error {
		direct := storage.Direct{Topic: storage.Remind, Subject: player}
		change.Player.Reminder = &storage.Reminder{Since: at(0)}
		change.Post = storage.Post{PostKey: direct.Key(community, storage.PuzzleID{}), State: storage.Queued, Direct: direct, Due: due}
		return nil
	}))
}

func (s *suite) claimReminders(store storage.Store, second int) (players []string) {
	for _, post := range must(store.ClaimPosts(s.Context(), storage.ReminderQueue("chat"), at(second), time.Hour, 100)) {
		players = append(players, post.Direct.Subject)
	}
	slices.Sort(players)
	return players
}

func (s *suite) reminders() {
	ctx := s.Context()
	s.openDaily(home, 1, "general")
	s.addGuess(storage.PlayKey{Community: home, Player: "stops", Puzzle: daily(1)}, "Alice")
	for _, player := range []string{"a", "bb", "c", "forgets", "stops"} {
		s.setReminder(home, player, time.Time{})
	}
	s.setReminder(home, "timed", at(1))
	s.setReminder(home, "timed", at(20))
	s.setReminder(neighbour, "neighbour", time.Time{})
	equal(s, s.claimReminders(s.store, 5), nil)

	for cursor := must(s.store.WakeReminders(ctx, home, at(10), "", 2)); cursor != ""; {
		cursor = must(s.store.WakeReminders(ctx, home, at(10), cursor, 2))
	}
	equal(s, len(s.claim(30)), 1) // the daily, and no reminder
	s.ok(s.store.Forget(ctx, home, "forgets"))
	stop := func(result error) error {
		return s.store.ChangeReminder(ctx, home, "stops", func(change *storage.ReminderChange) error {
			equal(s, []int{change.Community.Daily.Number, len(change.Play.Guesses), change.Post.Due.Second()}, []int{1, 1, 10})
			change.Player.Reminder = nil
			return result
		})
	}
	s.fails(stop(errRefused), errRefused)
	s.ok(stop(nil))

	copied := s.opener(s.T)()
	defer func() { s.ok(copied.Close()) }()
	s.ok(copied.Import(ctx, s.store.Export(ctx)))
	for _, store := range []storage.Store{s.store, copied} {
		equal(s, s.claimReminders(store, 10), []string{"a", "bb", "c"})
		equal(s, s.claimReminders(store, 20), []string{"timed"})
	}
}
