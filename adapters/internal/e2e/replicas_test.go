package e2e

import (
	"context"
	"crypto/rand"
	"net/url"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"

	"werewolf/storage"
	"werewolf/storage/postgres"
)

func testReplicas(t *testing.T) {
	address := privateSchema(t)
	w := newCluster(t, serverOptions{noncesExpire: true})
	w.template.Env = slices.DeleteFunc(w.template.Env, func(v string) bool { return strings.HasPrefix(v, "WEREWOLF_STORAGE_PATH=") })
	w.template.Env = append(w.template.Env, "WEREWOLF_STORAGE_URL="+address)
	w.open = func() (storage.Store, error) { return postgres.Open(t.Context(), address) }
	first, second, victim := w.startFirst(), w.start(), w.start()

	// Whoever takes a setup is woken to post, so these fall to the victim unless another's poll comes between.
	for _, landed := range []bool{true, false, true, false} {
		for _, p := range w.platforms {
			r, sends := w.newRoom(p), p.sends()
			p.inject(r, fault{delay: holdTime, landed: landed})
			w.setup(r)
			w.await("the post to be tried", func() bool { return p.sends() > sends })
		}
	}
	victim.kill()

	w.balancer.use(first, second, w.start())
	for i := range 12 {
		r := w.newRoom(w.platforms[i%2])
		w.pending.Go(func() { w.trySetup(r) })
	}
	w.pending.Wait()
	w.setup(w.rooms...)

	w.readDailies(w.rooms[:2]...)
	const players = 10
	for player := range players {
		for spared := range firstVillage {
			w.pending.Go(func() { w.accuse(accusation{w.rooms[player%2], "Player" + strconv.Itoa(player), spared}) })
		}
		w.pending.Wait()
	}

	w.awaitPosts(w.rooms...)
	for i, p := range w.platforms {
		r := room{p, len(w.rooms) + 1 + i, 0}
		wantPublic(t, r.say("Robin", "new", "mode:together", "villagers:8"), "together")
		store, err := w.open()
		must(t, err)
		chain := firstPractice(t, store, r).chain
		must(t, store.Close())
		crowdSolves(t, r, chain, players)
	}
	w.await("the outbox to empty", func() bool { return w.read().workUntil.IsZero() })
	l := w.read()
	w.audit(l)
	for player := range players {
		if play := l.plays[w.rooms[player%2].playKey("Player"+strconv.Itoa(player))]; len(play.Guesses) != 3 {
			t.Errorf("five accusations at once should use up exactly three: %+v", play)
		}
	}
	if !slices.ContainsFunc(w.rooms, func(r room) bool { return l.posts[r.postKey()].Claims > 1 }) {
		t.Error("no post was taken over from the replica that was killed")
	}
}

// privateSchema returns the address of an empty database that lasts as long as the test.
func privateSchema(t *testing.T) string {
	server := os.Getenv("WEREWOLF_TEST_POSTGRES")
	if server == "" {
		t.Skip("WEREWOLF_TEST_POSTGRES is not set: run the tests through .ci/postgres")
	}
	address, err := url.Parse(server)
	if err != nil {
		t.Fatal(err)
	}
	execute := func(statement string) {
		ctx := context.WithoutCancel(t.Context())
		connection, err := pgx.Connect(ctx, server)
		if err != nil {
			t.Fatal(err)
		}
		defer connection.Close(ctx)
		if _, err := connection.Exec(ctx, statement); err != nil {
			t.Fatal(err)
		}
	}
	schema := "e2e_" + strings.ToLower(rand.Text())
	execute("CREATE SCHEMA " + schema)
	t.Cleanup(func() { execute("DROP SCHEMA " + schema + " CASCADE") })
	query := address.Query()
	query.Set("search_path", schema)
	address.RawQuery = query.Encode()
	return address.String()
}
