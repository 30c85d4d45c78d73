package postgres

import (
	"errors"
	"strconv"
	"testing"

	"golang.org/x/sync/errgroup"

	"werewolf/storage"
)

func addCase(t *testing.T, store *Store) storage.PuzzleID {
	puzzle, err := store.AddPractice(t.Context(), storage.Puzzle{Community: home, Created: at(0), Case: &storage.Case{Touched: at(0)}}, "a")
	check(t, err)
	check(t, store.RecordPost(t.Context(), storage.PostKey{Community: home, Puzzle: puzzle.ID, Channel: "a"}, "m"))
	return puzzle.ID
}

func verdict(turn *storage.Turn) error {
	shared := turn.Puzzle.Case
	shared.Verdicts = append(shared.Verdicts, storage.Verdict{Player: turn.Play.Player, At: at(0)})
	shared.Players++
	turn.Play.Joined, turn.Refresh = true, at(0)
	return nil
}

// Every fifth player is forgotten, while the posts are edited. The store retries no deadlock.
func TestReplicasShareCases(t *testing.T) {
	const players = 50
	ctx, address := t.Context(), newSchema(t)
	stores := []*Store{mustOpen(t, address), mustOpen(t, address)}
	ids := []storage.PuzzleID{addCase(t, stores[0]), addCase(t, stores[1])}
	var group errgroup.Group
	for i := range players {
		store, player := stores[i%2], strconv.Itoa(i)
		group.Go(func() error {
			for n := range ids {
				key := storage.PlayKey{Community: home, Player: player, Puzzle: ids[(n+i/2)%2]}
				if _, err := store.TakeTurn(ctx, key, verdict); err != nil {
					return err
				}
			}
			if i%5 == 0 {
				return store.Forget(ctx, home, player)
			}
			claimed, err := store.ClaimPosts(ctx, "chat", at(0), 0, 2)
			for _, post := range claimed {
				err = errors.Join(err, store.SettlePost(ctx, post, func(s *storage.Settlement) error {
					s.Post.Due = s.Post.Stale
					return nil
				}))
			}
			return err
		})
	}
	check(t, group.Wait())

	want := map[string]int{"": players / 5}
	for i := range players {
		if i%5 != 0 {
			want[strconv.Itoa(i)] = 1
		}
	}
	for _, id := range ids {
		puzzle, err := stores[0].Puzzle(ctx, home, id)
		check(t, err)
		got := map[string]int{}
		for _, v := range puzzle.Case.Verdicts {
			got[v.Player]++
		}
		equal(t, got, want)
		equal(t, puzzle.Case.Players, players-players/5)
	}
}

// A claim skips a locked post, so a stream of taps could otherwise keep a case's edit waiting.
func TestATurnInACaseDoesNotHoldUpItsEdit(t *testing.T) {
	ctx, address := t.Context(), newSchema(t)
	store, sender := mustOpen(t, address), mustOpen(t, address)
	key := storage.PlayKey{Community: home, Player: "ann", Puzzle: addCase(t, store)}
	_, err := store.TakeTurn(ctx, key, verdict)
	check(t, err)
	var claimed []storage.Post
	_, err = store.TakeTurn(ctx, key, func(*storage.Turn) (err error) {
		claimed, err = sender.ClaimPosts(ctx, "chat", at(0), 0, 1)
		return err
	})
	check(t, err)
	equal(t, len(claimed), 1)
}
