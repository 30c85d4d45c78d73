package e2e

import (
	"slices"
	"strings"
	"time"

	"werewolf/storage"
)

// storeDump is what the store holds.
type storeDump struct {
	plays     map[storage.PlayKey]storage.Play
	posts     map[storage.PostKey]storage.Post
	practices int
	// workUntil is when the last of today's unfinished work falls due, or zero if there is none.
	workUntil time.Time
}

func firstDaily() storage.PuzzleID { return storage.PuzzleID{Series: storage.Daily, Number: 1} }

func (r room) postKey() storage.PostKey {
	return storage.PostKey{Community: r.communityID(), Puzzle: firstDaily(), Channel: r.place().Channel}
}

func (r room) playKey(player string) storage.PlayKey {
	_, id := r.ids(r, player)
	return storage.PlayKey{Community: r.communityID(), Player: id, Puzzle: firstDaily()}
}

// read needs the database file to be free.
func (w *cluster) read() storeDump {
	w.Helper()
	store, err := w.open()
	if err != nil {
		w.Fatal(err)
	}
	defer store.Close()
	l := storeDump{plays: map[storage.PlayKey]storage.Play{}, posts: map[storage.PostKey]storage.Post{}}
	for record, err := range store.Export(w.Context()) {
		var due time.Time
		switch {
		case err != nil:
			w.Fatal(err)
		case record.Community != nil && time.Until(record.Community.Due) < 2*time.Minute:
			due = record.Community.Due
		case record.Play != nil:
			l.plays[record.Play.PlayKey] = *record.Play
		case record.Puzzle != nil && record.Puzzle.ID.Series == storage.Practice:
			l.practices++
		case record.Post != nil:
			l.posts[record.Post.PostKey] = *record.Post
			if record.Post.State == storage.Queued {
				due = record.Post.Due
			}
		}
		if due.After(l.workUntil) {
			l.workUntil = due
		}
	}
	return l
}

// drain stops the bot, and runs it again for as long as the store shows anything left to post.
// Only then is it certain that no second copy is still to come.
func (w *cluster) drain(bot *process) storeDump {
	w.Helper()
	for deadline := time.Now().Add(2 * awaitTimeout); ; {
		bot.terminate()
		l := w.read()
		if l.workUntil.IsZero() {
			return l
		}
		if time.Now().After(deadline) || l.workUntil.After(deadline) {
			w.Fatalf("the outbox never empties: %+v", l.posts)
		}
		bot = w.start()
		time.Sleep(max(0, time.Until(l.workUntil)) + 1500*time.Millisecond)
	}
}

// audit checks that each room has one daily, that every acknowledged accusation is stored, and that
// nobody has more than three.
func (w *cluster) audit(l storeDump) {
	w.Helper()
	w.pending.Wait()
	for _, r := range w.rooms {
		if posts := r.posts(); len(posts) != 1 || !strings.Contains(posts[0].text, "Daily #1") {
			w.Errorf("%v has %d posts, want its daily once", r.postKey(), len(posts))
		}
		if post := l.posts[r.postKey()]; post.State != storage.Sent {
			w.Errorf("%v is not stored as sent: %+v", r.postKey(), post)
		}
	}
	for _, a := range w.acknowledged {
		key := a.room.playKey(a.player)
		roles, suspects := w.dailies[a.room].wrongRoles(a.spared)
		if guesses := l.plays[key].Guesses; !slices.ContainsFunc(guesses, func(g storage.Guess) bool { return g.Text == roles }) {
			w.Errorf("%v accused %v, but the store has %v", key, suspects, guesses)
		}
	}
	for key, play := range l.plays {
		if len(play.Guesses) > 3 {
			w.Errorf("%v has %d accusations", key, len(play.Guesses))
		}
	}
}
