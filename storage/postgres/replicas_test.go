package postgres

import (
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"net"
	"net/url"
	"strconv"
	"sync/atomic"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"werewolf/storage"
)

func openDaily(ctx context.Context, store *Store, id storage.CommunityID) error {
	_, err := store.ChangeCommunity(ctx, id, func(change *storage.Change) error {
		change.Community.Daily.Number++
		change.Daily = &storage.Puzzle{Community: id, ID: daily(change.Community.Daily.Number)}
		for _, channel := range []string{"b", "a"} {
			for _, puzzle := range []storage.PuzzleID{change.Daily.ID, daily(1)} {
				change.Posts = append(change.Posts, storage.Post{
					PostKey: storage.PostKey{Community: id, Puzzle: puzzle, Channel: channel}, Due: at(0),
				})
			}
		}
		return nil
	})
	return err
}

func guess(turn *storage.Turn) error {
	turn.Play.Guesses = append(turn.Play.Guesses, storage.Guess{Text: "x"})
	return nil
}

func solve(turn *storage.Turn) error {
	turn.Play.Credit, turn.Refresh = &storage.Credit{At: at(1)}, at(0)
	if turn.Puzzle.ID.Series == storage.Daily {
		turn.Play.Credit.Points, turn.Play.Credit.Periods = 1, []string{"all"}
	}
	return guess(turn)
}

// mix does one thing that a replica might, and counts the guesses of the player who is never forgotten.
func mix(ctx context.Context, store *Store, random *rand.Rand, guesses *atomic.Int64) (err error) {
	id, player := storage.NewCommunityID("chat", strconv.Itoa(random.IntN(2))), strconv.Itoa(random.IntN(4))
	key := storage.PlayKey{Community: id, Player: player, Puzzle: daily(1 + random.IntN(4))}
	switch random.IntN(12) {
	case 0:
		return openDaily(ctx, store, id)
	case 1:
		puzzle, err := store.AddPractice(ctx, storage.Puzzle{Community: id, Created: at(random.IntN(9))}, "a")
		key.Puzzle = puzzle.ID
		err = errors.Join(err, store.RecordPost(ctx, storage.PostKey{Community: id, Puzzle: puzzle.ID, Channel: "a"}, "m"))
		if _, failed := store.TakeTurn(ctx, key, solve); !errors.Is(failed, storage.ErrNotFound) {
			err = errors.Join(err, failed)
		}
		return err
	case 2:
		_, err = store.Prune(ctx, at(9), 3)
	case 3:
		return store.Forget(ctx, id, player)
	case 4:
		_, err = store.ChangePlayer(ctx, id, player, func(p *storage.Player) error { p.Hidden = !p.Hidden; return nil })
	case 5, 6:
		claimed, err := store.ClaimPosts(ctx, "chat", at(0), 0, 3)
		for _, post := range claimed {
			err = errors.Join(err, store.SettlePost(ctx, post, func(s *storage.Settlement) error {
				s.Post.State, s.Post.Due = storage.Sent, s.Post.Stale
				return nil
			}))
		}
		return err
	case 7, 8:
		key.Player = "kept"
		if _, err = store.TakeTurn(ctx, key, solve); err == nil {
			guesses.Add(1)
		}
	default:
		_, err = store.TakeTurn(ctx, key, solve)
	}
	if errors.Is(err, storage.ErrNotFound) {
		return nil
	}
	return err
}

// The store retries no deadlock, so one would fail this test.
func TestReplicasUnderStress(t *testing.T) {
	address := newSchema(t)
	stores := []*Store{mustOpen(t, address), mustOpen(t, address), mustOpen(t, address)}
	var guesses atomic.Int64
	var group errgroup.Group
	for worker := range 12 {
		group.Go(func() (err error) {
			random := rand.New(rand.NewPCG(1, uint64(worker)))
			for i := 0; i < 100 && err == nil; i++ {
				err = mix(t.Context(), stores[worker%len(stores)], random, &guesses)
			}
			return err
		})
	}
	check(t, group.Wait())

	kept, records := 0, export(t, stores[0])
	for _, record := range records {
		if record.Play != nil && record.Play.Player == "kept" {
			kept += len(record.Play.Guesses)
		}
	}
	equal(t, kept, int(guesses.Load()))

	// An import works the standings out afresh.
	fresh := mustOpen(t, newSchema(t))
	check(t, load(t, fresh, records))
	for _, id := range []storage.CommunityID{"chat:0", "chat:1"} {
		got, err := stores[0].Standings(t.Context(), id, "all", 9, "kept")
		check(t, err)
		want, err := fresh.Standings(t.Context(), id, "all", 9, "kept")
		check(t, err)
		equal(t, got, want)
		equal(t, got.Own.Points, 4)
	}
}

func TestATurnHoldsUpOnlyWhatItMust(t *testing.T) {
	ctx, address := t.Context(), newSchema(t)
	slow, other, hasty := mustOpen(t, address), mustOpen(t, address), mustOpen(t, address)
	hasty.timeout = 200 * time.Millisecond
	check(t, openDaily(ctx, slow, home))
	ann, bob := storage.PlayKey{Community: home, Player: "ann", Puzzle: daily(1)}, storage.PlayKey{
		Community: home, Player: "bob", Puzzle: daily(1),
	}
	var bobErr, annErr, changeErr error
	turn, err := slow.TakeTurn(ctx, ann, func(turn *storage.Turn) error {
		_, bobErr = other.TakeTurn(ctx, bob, solve)
		_, annErr = hasty.TakeTurn(ctx, ann, guess)
		changeErr = openDaily(ctx, hasty, home)
		return solve(turn)
	})
	check(t, errors.Join(err, bobErr))
	wantCure(t, annErr, "not overloaded")
	wantCure(t, changeErr, "not overloaded")
	equal(t, turn.Puzzle.Solvers, 2)
	equal(t, turn.Puzzle.FirstSolver, "bob")
}

// relay passes connections on to the server until stop is called, which cuts them all.
func relay(t *testing.T, from, to string) (address string, stop func()) {
	listener, err := net.Listen("tcp", from)
	check(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	var group errgroup.Group
	group.Go(func() error {
		for {
			client, err := listener.Accept()
			if err != nil {
				return err
			}
			server, err := net.Dial("tcp", to)
			if err != nil {
				return errors.Join(err, client.Close())
			}
			group.Go(func() error { <-ctx.Done(); return errors.Join(client.Close(), server.Close()) })
			group.Go(func() error { _, err := io.Copy(client, server); return errors.Join(err, client.Close()) })
			group.Go(func() error { _, err := io.Copy(server, client); return errors.Join(err, server.Close()) })
		}
	})
	stop = func() { listener.Close(); cancel(); _ = group.Wait() }
	t.Cleanup(stop)
	return listener.Addr().String(), stop
}

func TestRecoversFromLostConnections(t *testing.T) {
	var server, near string
	var stop func()
	store := mustOpen(t, editURL(t, newSchema(t), func(u *url.URL) {
		server = u.Host
		near, stop = relay(t, "127.0.0.1:0", server)
		u.Host = near
	}))
	ctx, key := t.Context(), storage.PlayKey{Community: home, Player: "ann", Puzzle: daily(1)}
	check(t, openDaily(ctx, store, home))

	stop()
	_, stop = relay(t, near, server)
	_, err := store.TakeTurn(ctx, key, guess)
	check(t, err)

	stop()
	wantCure(t, store.Ping(ctx), "check that the server is running")
	relay(t, near, server)
	turn, err := store.TakeTurn(ctx, key, guess)
	check(t, err)
	equal(t, len(turn.Play.Guesses), 2)
}
