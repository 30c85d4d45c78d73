package e2e

import (
	"flag"
	"math/rand/v2"
	"net/http"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"werewolf/storage"
)

// holdTime is how long a call is kept waiting where a test needs to act meanwhile.
const holdTime = 8 * time.Second

var killCount = flag.Int("kills", 100, "how often TestFaults/kills kills the bot, half over HTTP and half over sockets")

// TestFaults runs some cases over HTTP, and the others over the gateway and Socket Mode.
func TestFaults(t *testing.T) {
	if testing.Short() {
		t.Skip("waits out a lease")
	}
	t.Parallel()
	// These mostly wait, so they all run at once however few cores there are.
	var running sync.WaitGroup
	for name, test := range map[string]func(*testing.T){
		"kills":                  testKills,
		"full disk":              testFullDisk,
		"replicas":               testReplicas,
		"bad answers":            func(t *testing.T) { testBadAnswers(t, serverOptions{}) },
		"bad answers, no nonces": func(t *testing.T) { testBadAnswers(t, serverOptions{noncesExpire: true, sockets: true}) },
	} {
		running.Go(func() { t.Run(name, test) })
	}
	// These wait for no lease, so they take turns.
	t.Run("hung channel", testHungChannel)
	t.Run("lost channels", testLostChannels)
	t.Run("redelivery", testRedelivery)
	running.Wait()
}

func testKills(t *testing.T) {
	// A hundred starts are too slow under the race detector.
	binary := filepath.Join(t.TempDir(), "werewolf.exe")
	must(t, build(binary, false))
	var running sync.WaitGroup
	for name, sockets := range map[string]bool{"HTTP": false, "sockets": true} {
		running.Go(func() {
			t.Run(name, func(t *testing.T) {
				w := newCluster(t, serverOptions{noncesExpire: true, sockets: sockets})
				w.template.Path = binary
				killRepeatedly(t, w, (*killCount+1)/2)
			})
		})
	}
	running.Wait()
}

// killRepeatedly goes past the count if the kills have not yet left every kind of post in doubt.
func killRepeatedly(t *testing.T, w *cluster, count int) {
	bot := w.startFirst()
	homes := []room{w.newRoom(w.platforms[0]), w.newRoom(w.platforms[1])}
	w.setup(homes...)
	w.readDailies(homes...)

	random := rand.New(rand.NewPCG(5, 9))
	// inDoubt says, of each post that a kill left claimed, whether it had gone up.
	inDoubt := map[room]bool{}
	kills, began := 0, time.Now()
	for ; kills < count || kills < count+200 && !coversEveryDoubt(inDoubt); kills++ {
		r := w.newRoom(w.platforms[kills%2])
		r.inject(r, fault{delay: 30 * time.Millisecond, landed: random.IntN(2) == 0})
		sends := r.sends()
		w.pending.Go(func() { w.trySetup(r) })
		if random.IntN(2) == 0 {
			for limit := time.Now().Add(time.Second); r.sends() == sends && time.Now().Before(limit); {
				time.Sleep(time.Millisecond)
			}
		}
		for range 6 {
			a := accusation{homes[random.IntN(2)], "Player" + strconv.Itoa(kills/3), random.IntN(firstVillage)}
			pause := time.Duration(random.IntN(20_000)) * time.Microsecond
			w.pending.Go(func() {
				time.Sleep(pause)
				w.accuse(a)
			})
		}
		time.Sleep(time.Duration(random.IntN(40_000)) * time.Microsecond)
		if kills%5 == 4 {
			// On a slow machine few accusations finish in that time, so some kills follow right on one.
			w.accuse(accusation{homes[kills%2], "Last" + strconv.Itoa(kills), 0})
		}
		bot.kill()
		if kills%10 == 9 {
			w.noteDoubts(inDoubt)
		}
		bot = w.start()
	}
	took := time.Since(began)
	w.setup(w.rooms...)
	w.audit(w.drain(bot))

	t.Logf("%d kills in %v left %d posts in doubt; %d accusations were acknowledged", kills, took, len(inDoubt), len(w.acknowledged))
	if !coversEveryDoubt(inDoubt) {
		t.Error("the kills missed the moments that matter")
	}
	for _, home := range homes {
		if !slices.ContainsFunc(w.acknowledged, func(a accusation) bool { return a.room == home }) {
			t.Errorf("no accusation was acknowledged in %v", home.postKey())
		}
	}
}

func (w *cluster) noteDoubts(inDoubt map[room]bool) {
	posts := w.read().posts
	for _, r := range w.rooms {
		if post := posts[r.postKey()]; post.State == storage.Queued && post.Doubts > 0 {
			inDoubt[r] = len(r.posts()) > 0
		}
	}
}

// coversEveryDoubt reports whether each platform has had a doubtful post that went up, and one that did not.
func coversEveryDoubt(inDoubt map[room]bool) bool {
	type kind struct {
		platform
		landed bool
	}
	seen := map[kind]bool{}
	for r, landed := range inDoubt {
		seen[kind{r.platform, landed}] = true
	}
	return len(seen) == 4
}

func testBadAnswers(t *testing.T, options serverOptions) {
	faults := []fault{
		{delay: time.Minute},
		{delay: time.Minute, landed: true},
		{delay: 2 * time.Second},
		{status: http.StatusTooManyRequests},
		{status: http.StatusServiceUnavailable},
		{status: http.StatusInternalServerError, landed: true},
		{drop: true},
		{drop: true, landed: true},
	}
	w := newCluster(t, options)
	bot := w.startFirst()
	for _, p := range w.platforms {
		p.failNextSearch()
		for i, m := range faults {
			r := w.newRoom(p)
			p.inject(r, m)
			w.setup(r)
			w.await("the post to be tried", func() bool { return p.sends() > i })
		}
	}
	w.awaitPosts(w.rooms...)
	w.audit(w.drain(bot))
}

func testFullDisk(t *testing.T) {
	if _, err := exec.LookPath("prlimit"); err != nil {
		t.Skip("needs Linux's prlimit")
	}
	w := newCluster(t, serverOptions{noncesExpire: true, sockets: true})
	bot := w.startFirst()
	limitFiles := func(size string) {
		prlimit := exec.Command("prlimit", "--pid", strconv.Itoa(bot.command.Process.Pid), "--fsize="+size+":")
		if output, err := prlimit.CombinedOutput(); err != nil {
			t.Fatalf("prlimit: %v: %s", err, output)
		}
	}
	// The disk fills with posts under way. Some have gone up, and none can be stored as sent or as failed.
	for _, m := range []fault{{delay: holdTime, landed: true}, {delay: holdTime, status: http.StatusBadGateway}} {
		for _, p := range w.platforms {
			r, sends := w.newRoom(p), p.sends()
			p.inject(r, m)
			w.setup(r)
			w.await("the post to be tried", func() bool { return p.sends() > sends })
		}
	}
	homes := w.rooms[:2]
	w.readDailies(homes...)
	for _, r := range homes {
		w.ask(r, "Daily #1", "Robin", "today")
	}
	limitFiles("0")
	for _, r := range homes {
		w.ask(r, "went wrong on my side", "Robin", "accuse", w.dailies[r].wrongGuess(0))
		w.ask(r, "Daily #1 is open", "Robin", "status")
	}
	bot.awaitLog("a post will be tried again")

	for round := range 10 {
		for i := range 4 {
			w.pending.Go(func() { w.accuse(accusation{homes[i%2], "Player" + strconv.Itoa(round), i}) })
		}
		limitFiles([]string{"0", "unlimited"}[round%2])
	}
	for _, r := range homes {
		if reply := w.ask(r, "Not quite", "Robin", "accuse", w.dailies[r].wrongGuess(1)); !strings.Contains(reply, "2 accusations left") {
			t.Errorf("an accusation that failed was counted: %s", reply)
		}
	}
	w.awaitPosts(w.rooms...)
	w.audit(w.drain(bot))
}
