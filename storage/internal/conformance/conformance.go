// Package conformance is the one suite that every store passes.
package conformance

import (
	"encoding/json"
	"errors"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"werewolf/storage"
)

// Opener makes an empty database, and returns a function that opens it. The suite closes each
// store before it opens the next.
type Opener func(t *testing.T) func() storage.Store

const (
	home      storage.CommunityID = "chat:1"
	neighbour storage.CommunityID = "chat:12" // begins like home
	elsewhere storage.CommunityID = "other:1"
)

var errRefused = errors.New("refused")

// Run tests a store.
func Run(t *testing.T, opener Opener) {
	for name, test := range map[string]func(*suite){
		"blank records":                       (*suite).blankRecords,
		"a change is whole or nothing":        (*suite).changeIsAtomic,
		"due communities":                     (*suite).dueCommunities,
		"a channel's communities":             (*suite).channelCommunities,
		"practice numbers":                    (*suite).practiceNumbers,
		"a turn is whole or nothing":          (*suite).turnIsAtomic,
		"turns never overlap":                 (*suite).turnsNeverOverlap,
		"communities are apart":               (*suite).communitiesAreApart,
		"a post is queued once":               (*suite).postIsQueuedOnce,
		"a post has one claimant":             (*suite).postHasOneClaimant,
		"a lapsed claim settles nothing":      (*suite).lapsedClaim,
		"standings":                           (*suite).standings,
		"a credit counts once":                (*suite).creditCountsOnce,
		"a late solve reaches the next daily": (*suite).lateSolve,
		"edits are coalesced":                 (*suite).editsAreCoalesced,
		"forgetting":                          (*suite).forgetting,
		"erasing keeps what it is told to":    (*suite).erasing,
		"no turn slips into an erasure":       (*suite).erasingOverlapsNoTurn,
		"an excluded player is unlisted":      (*suite).excluding,
		"reminders":                           (*suite).reminders,
		"pruning":                             (*suite).pruning,
		"export and import":                   (*suite).exportAndImport,
		"an import is whole or nothing":       (*suite).importIsAtomic,
		"everything survives a restart":       (*suite).survivesRestart,
		"a turn stores its case":              (*suite).turnStoresCase,
		"a verdict during an edit is noted":   (*suite).verdictDuringEdit,
		"a refused turn leaves the case":      (*suite).caseTurnIsAtomic,
		"a turn cannot start a case":          (*suite).onlyCasesAreStored,
		"turns in a case never overlap":       (*suite).caseTurnsNeverOverlap,
		"forgetting reaches cases":            (*suite).forgettingInCases,
		"a change edits the posts it names":   (*suite).refreshingNamedPuzzles,
		"pruning a case":                      (*suite).pruningCases,
		"export and import of a case":         (*suite).transferringCases,
	} {
		t.Run(name, func(t *testing.T) {
			s := &suite{T: t, opener: opener, open: opener(t)}
			s.store = s.open()
			t.Cleanup(func() { s.ok(s.store.Close()) })
			test(s)
		})
	}
}

type suite struct {
	*testing.T
	opener Opener
	open   func() storage.Store
	store  storage.Store
}

func at(seconds int) time.Time { return time.Date(2030, 1, 1, 0, 0, seconds, 0, time.UTC) }

func daily(number int) storage.PuzzleID {
	return storage.PuzzleID{Series: storage.Daily, Number: number}
}

func (s *suite) ok(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s *suite) fails(err, want error) {
	s.Helper()
	if !errors.Is(err, want) {
		s.Fatalf("got error %v, want %v", err, want)
	}
}

func equal[T any](s *suite, got, want T) {
	s.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
		s.Fatalf("(-want +got):\n%s", diff)
	}
}

// must is for reads that cannot fail unless the store is broken.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func newPuzzle(community storage.CommunityID, id storage.PuzzleID) storage.Puzzle {
	return storage.Puzzle{
		Community: community, ID: id, Date: "2030-01-01", Created: at(0), Kind: "test", Body: json.RawMessage(`{"z":"é\u0000","a":[1]}`),
	}
}

// openDaily stores a daily, and queues it for the channels.
func (s *suite) openDaily(community storage.CommunityID, number int, channels ...string) {
	s.Helper()
	_, err := s.store.ChangeCommunity(s.Context(), community, func(change *storage.Change) error {
		change.Community.Daily = storage.Edition{Number: number, Date: "2030-01-01", Opened: at(0)}
		change.Daily = new(newPuzzle(community, daily(number)))
		for _, channel := range channels {
			key := storage.PostKey{Community: community, Puzzle: daily(number), Channel: channel}
			change.Posts = append(change.Posts, storage.Post{PostKey: key, Queued: at(0), Due: at(0)})
		}
		return nil
	})
	s.ok(err)
}

func (s *suite) addGuess(key storage.PlayKey, text string) {
	s.Helper()
	_, err := s.store.TakeTurn(s.Context(), key, func(turn *storage.Turn) error {
		turn.Player.Name = "Name of " + key.Player
		turn.Play.Guesses = append(turn.Play.Guesses, storage.Guess{Text: text, At: at(1)})
		return nil
	})
	s.ok(err)
}

func (s *suite) claim(second int) []storage.Post {
	return must(s.store.ClaimPosts(s.Context(), "chat", at(second), 30*time.Second, 100))
}

func (s *suite) settle(claimed storage.Post, state storage.PostState) {
	s.Helper()
	s.ok(s.store.SettlePost(s.Context(), claimed, func(settlement *storage.Settlement) error {
		settlement.Post.State, settlement.Post.Due = state, time.Time{}
		settlement.Community.Failure.Advice = string(state)
		return nil
	}))
}
