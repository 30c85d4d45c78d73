package postgres

import (
	"context"
	"time"

	"werewolf/storage"
	"werewolf/storage/internal/rules"
)

// Play implements storage.Store.
func (s *Store) Play(ctx context.Context, key storage.PlayKey) (play storage.Play, err error) {
	err = s.read(ctx, func(t *tx) { t.getPlay(key, &play) })
	return play, err
}

// TakeTurn implements storage.Store. It takes two round trips, and one more each for a solve, a Case and a Case's edit.
// Other players may solve the puzzle while decide runs; the Turn returned for a solve counts them.
func (s *Store) TakeTurn(ctx context.Context, key storage.PlayKey, decide func(*storage.Turn) error) (turn storage.Turn, err error) {
	err = s.call(ctx, func(t *tx) error {
		turn = storage.Turn{}
		t.beginForPlayer(key.Community, key.Player)
		t.getPuzzle(key.Community, key.Puzzle, &turn.Puzzle)
		t.getCommunity(key.Community, &turn.Community)
		t.getPlayer(key.Community, key.Player, &turn.Player)
		t.getPlay(key, &turn.Play)
		if err := t.send(); err != nil {
			return err
		}
		if turn.Puzzle.ID.Series == "" {
			return storage.ErrNotFound
		}
		hasCase := turn.Puzzle.Case != nil
		if hasCase {
			t.lockPuzzle(key.Community, key.Puzzle, &turn.Puzzle)
			if err := t.send(); err != nil {
				return err
			}
		}
		credited, wasListed := turn.Play.Credit != nil, turn.Player.IsListed()
		if err := decide(&turn); err != nil {
			return callerError{err}
		}
		t.putPlayer(turn.Player, wasListed)
		t.put(playRow(turn.Play))
		if hasCase {
			if err := t.putCase(turn.Puzzle, turn.Refresh); err != nil {
				return err
			}
		}
		if !credited && turn.Play.Credit != nil {
			if err := t.creditSolver(key, &turn); err != nil {
				return err
			}
		}
		return t.commit()
	})
	return turn, err
}

// DailyPlays implements storage.Store.
func (s *Store) DailyPlays(ctx context.Context, community storage.CommunityID, player string) (found []storage.Play, err error) {
	err = s.read(ctx, func(t *tx) {
		all(t.queue(`SELECT record FROM plays WHERE community = $1 AND player = $2 AND series = 'daily' ORDER BY number`,
			[]byte(community), []byte(player)), readRecord, &found)
	})
	return found, err
}

func (t *tx) creditSolver(key storage.PlayKey, turn *storage.Turn) error {
	t.addScores(turn.Play, !turn.Player.IsListed())
	var first []byte
	t.scan(`UPDATE puzzles SET solvers = solvers + 1, first_solver = CASE solvers WHEN 0 THEN $4 ELSE first_solver END`+ofPuzzle+`
		RETURNING solvers, first_solver`, puzzleKey(key.Community, key.Puzzle, []byte(key.Player))...).into(&turn.Puzzle.Solvers, &first)
	var posts, nextPosts []storage.Post
	t.lockPosts(key.Community, key.Puzzle, &posts)
	var next storage.Puzzle
	id, late := rules.NextDaily(*turn)
	if late {
		t.lockPuzzle(key.Community, id, &next)
		t.lockPosts(key.Community, id, &nextPosts)
	}
	if err := t.send(); err != nil {
		return err
	}
	turn.Puzzle.FirstSolver = string(first)
	if late && next.ID == id {
		next.Streak = turn.Puzzle.Streak + 1
		t.put(puzzleRow(next))
	}
	t.refreshPosts(append(posts, nextPosts...), turn.Refresh)
	return nil
}

// lockPuzzle reads a puzzle once no other turn holds it. It comes before any lock on the puzzle's posts.
func (t *tx) lockPuzzle(community storage.CommunityID, id storage.PuzzleID, puzzle *storage.Puzzle) {
	one(t.queue(`SELECT `+puzzleColumns+` FROM puzzles`+ofPuzzle+` FOR UPDATE`, puzzleKey(community, id)...), readPuzzle, puzzle)
}

// putCase locks the posts only to ask for an edit, since a claim skips those that are locked.
func (t *tx) putCase(puzzle storage.Puzzle, refresh time.Time) error {
	t.put(puzzleRow(puzzle))
	if refresh.IsZero() {
		return nil
	}
	return t.askForEdit(puzzle.Community, puzzle.ID, refresh)
}

func (t *tx) askForEdit(community storage.CommunityID, puzzle storage.PuzzleID, at time.Time) error {
	var posts []storage.Post
	t.lockPosts(community, puzzle, &posts)
	if err := t.send(); err != nil {
		return err
	}
	t.refreshPosts(posts, at)
	return nil
}

func (t *tx) lockPosts(community storage.CommunityID, puzzle storage.PuzzleID, posts *[]storage.Post) {
	all(t.queue(`SELECT record FROM posts`+ofPuzzle+` FOR UPDATE`, puzzleKey(community, puzzle)...), readRecord, posts)
}

func (t *tx) refreshPosts(posts []storage.Post, at time.Time) {
	for _, post := range posts {
		if rules.Refresh(&post, at) {
			t.put(postRow(post))
		}
	}
}

func (t *tx) getPlay(key storage.PlayKey, play *storage.Play) {
	*play = storage.Play{PlayKey: key}
	one(t.queue(`SELECT record FROM plays`+ofPuzzle+` AND player = $4`, puzzleKey(key.Community, key.Puzzle, []byte(key.Player))...),
		readRecord, play)
}
