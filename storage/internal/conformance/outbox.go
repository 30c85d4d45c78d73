package conformance

import (
	"strconv"
	"sync"
	"time"

	"werewolf/storage"
)

func (s *suite) postIsQueuedOnce() {
	s.openDaily(elsewhere, 1, "general")
	s.openDaily(home, 1, "general")
	s.openDaily(home, 1, "general")
	equal(s, must(s.store.Newest(s.Context(), home, "general")), daily(1))
	claimed := s.claim(0)
	key := storage.PostKey{Community: home, Puzzle: daily(1), Channel: "general"}
	equal(s, claimed, []storage.Post{{PostKey: key, State: storage.Queued, Queued: at(0), Due: at(30), Claims: 1, Doubts: 1}})

	s.settle(claimed[0], storage.Dropped)
	equal(s, s.claim(100), nil)
	s.openDaily(home, 1, "general")
	claimed = s.claim(100)
	equal(s, claimed[0].Doubts, 2)

	s.settle(claimed[0], storage.Sent)
	s.openDaily(home, 1, "general")
	equal(s, s.claim(1000), nil)

	key.Channel = "games"
	s.ok(s.store.RecordPost(s.Context(), key, "m1"))
	equal(s, must(s.store.Newest(s.Context(), home, "games")), daily(1))
	s.openDaily(home, 1, "games")
	equal(s, s.claim(1000), nil)

	key.Channel = "screen"
	s.ok(s.store.RecordPost(s.Context(), key, ""))
	equal(s, must(s.store.Newest(s.Context(), home, "screen")), daily(1))
	s.openDaily(home, 1, "screen")
	equal(s, len(s.claim(1000)), 1)
}

func (s *suite) postHasOneClaimant() {
	want := map[string]int{}
	var channels []string
	for i := range 40 {
		channels = append(channels, strconv.Itoa(i))
		want[channels[i]] = 1
	}
	s.openDaily(home, 1, channels...)
	got := map[string]int{}
	var mu sync.Mutex
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			for range 10 {
				for _, post := range must(s.store.ClaimPosts(s.Context(), "chat", at(0), time.Minute, 3)) {
					mu.Lock()
					got[post.Channel]++
					mu.Unlock()
				}
			}
		})
	}
	group.Wait()
	equal(s, got, want)
}

func (s *suite) lapsedClaim() {
	s.openDaily(home, 1, "general")
	lapsed := s.claim(0)[0]
	current := s.claim(30)[0]
	s.settle(lapsed, storage.Dropped)
	equal(s, must(s.store.Community(s.Context(), home)).Failure.Advice, "")
	s.settle(current, storage.Sent)
	equal(s, must(s.store.Community(s.Context(), home)).Failure.Advice, "sent")
	equal(s, s.claim(1000), nil)
}
