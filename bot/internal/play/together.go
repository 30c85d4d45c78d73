package play

import (
	"context"
	"errors"
	"slices"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/puzzles"
	"werewolf/storage"
)

// The waits of a shared case.
const (
	sitOut     = 2 * time.Minute // after a mistake
	turnOver   = time.Minute     // after one's own verdict
	nudgeAfter = 3 * time.Minute
	caseLife   = 24 * time.Hour // untouched
	// caseEditDelay lets one edit show verdicts that come together. Slack takes about one edit a second.
	caseEditDelay = time.Second
)

// CaseStatus is the fate of a move in a shared case.
type CaseStatus uint8

// The fates. Only Stood, Mistaken, Nudged and Left change anything that counts.
const (
	Unchanged CaseStatus = iota // the move needed no judging, as for a role that was given
	CaseClosed
	PartEnded
	Stood
	Beaten // somebody gave that villager's verdict first
	Mistaken
	MistakenAgain
	SittingOut
	OthersTurn
	NudgeNotYet
	Nudged
	Left
)

// CaseFeedback says what became of a move in a shared case.
type CaseFeedback struct {
	Status  CaseStatus
	Verdict kind.Verdict
	// Until is when a wait ends. First is the index of the verdict that beat this one.
	Until time.Time
	First int
}

// caseCloses is when a case closes unless it is touched. It is zero for one that is solved.
func caseCloses(shared *storage.Case) time.Time {
	if shared.Solved {
		return time.Time{}
	}
	return shared.Touched.Add(caseLife)
}

// IsCaseClosed needs no write to become true, so no case can outlive its day.
func IsCaseClosed(shared *storage.Case, now time.Time) bool { return !now.Before(caseCloses(shared)) }

// LastProgress is when a case's last verdict stood, or else when it began.
func LastProgress(record storage.Puzzle) time.Time {
	if verdicts := record.Case.Verdicts; len(verdicts) > 0 {
		return verdicts[len(verdicts)-1].At
	}
	return record.Created
}

// NudgeTime is when a case will have stood still for long enough.
func NudgeTime(record storage.Puzzle) time.Time { return LastProgress(record).Add(nudgeAfter) }

// CaseChanges is when a case's post next changes by itself, or zero if it never will.
func CaseChanges(record storage.Puzzle, now time.Time) time.Time {
	switch nudge := NudgeTime(record); {
	case IsCaseClosed(record.Case, now):
		return time.Time{}
	case now.Before(nudge):
		return nudge
	}
	return caseCloses(record.Case)
}

// caseMove changes an open case for a player who still has a part in it.
type caseMove func(turn *storage.Turn, shared *storage.Case) CaseFeedback

var errCaseChanged = errors.New("the case has changed")

// takeCaseTurn is takePreparedTurn for a case. It starts again if a verdict stands meanwhile, which a case has few of.
func (g Game) takeCaseTurn(
	ctx context.Context, c *chat.Call, p puzzles.Puzzle, prepare func(marks string) caseMove,
) (turn storage.Turn, feedback CaseFeedback, err error) {
	for marks := p.Record.Case.Marks; ; {
		move, judged := prepare(marks), marks
		turn, err = g.takeTurn(ctx, c, p, func(turn *storage.Turn) error {
			shared := turn.Puzzle.Case
			switch _, again := earlierDelivery(c, turn.Player); {
			case IsCaseClosed(shared, c.Now):
				feedback = CaseFeedback{Status: CaseClosed}
			case hasNoPart(turn.Community, turn.Play):
				feedback = CaseFeedback{Status: PartEnded}
			case again:
				feedback = CaseFeedback{}
			case shared.Marks != judged:
				marks = shared.Marks
				return errCaseChanged
			default:
				feedback = move(turn, shared)
			}
			if feedback.Status == Stood || feedback.Status == Nudged {
				turn.Refresh = c.Now.Add(caseEditDelay)
			}
			return nil
		})
		if !errors.Is(err, errCaseChanged) {
			return turn, feedback, err
		}
	}
}

// GiveVerdict judges one verdict on all that the channel has heard.
func (g Game) GiveVerdict(ctx context.Context, c *chat.Call, p puzzles.Puzzle, guess string) (storage.Turn, CaseFeedback, error) {
	return g.takeCaseTurn(ctx, c, p, func(marks string) caseMove {
		move := p.Shared().Advance(marks, guess)
		first, beaten := p.Shared().MadeBy(marks, guess)
		return func(turn *storage.Turn, shared *storage.Case) CaseFeedback {
			if !turn.Play.Joined {
				turn.Play.Joined = true
				shared.Players++
			}
			switch wait, waits := waitOf(*turn, c.Now); {
			case beaten:
				return CaseFeedback{Status: Beaten, Verdict: move.Verdict, First: first}
			case move.Marks == marks && move.Record == "":
				return CaseFeedback{Verdict: move.Verdict}
			case waits: // the verdict is not judged, so the wait tells nothing of it
				return wait
			}
			if move.Marks == marks {
				return recordMistake(turn, move, p.Present().Tries, c.Now)
			}
			shared.Marks, shared.Solved, shared.Nudge, shared.Touched = move.Marks, move.Right, "", c.Now
			shared.Verdicts = append(shared.Verdicts, storage.Verdict{Player: c.Player, At: c.Now})
			return CaseFeedback{Status: Stood, Verdict: move.Verdict}
		}
	})
}

// waitOf returns the reason for which a player may not give a verdict yet. A play's marks are the case's at its last mistake.
func waitOf(turn storage.Turn, now time.Time) (wait CaseFeedback, waits bool) {
	shared, mistakes := turn.Puzzle.Case, turn.Play.Guesses
	if len(mistakes) > 0 && turn.Play.Marks == shared.Marks {
		wait = CaseFeedback{Status: SittingOut, Until: mistakes[len(mistakes)-1].At.Add(sitOut)}
	} else if last := len(shared.Verdicts) - 1; last >= 0 && shared.Verdicts[last].Player == turn.Player.ID && shared.Players > 1 {
		wait = CaseFeedback{Status: OthersTurn, Until: shared.Verdicts[last].At.Add(turnOver)}
	}
	return wait, now.Before(wait.Until)
}

func recordMistake(turn *storage.Turn, move kind.Move, tries int, now time.Time) CaseFeedback {
	play := &turn.Play
	if slices.ContainsFunc(play.Guesses, func(g storage.Guess) bool { return g.Text == move.Record }) {
		return CaseFeedback{Status: MistakenAgain, Verdict: move.Verdict}
	}
	turn.Puzzle.Case.Touched = now
	play.Marks, play.Guesses = move.Marks, append(play.Guesses, storage.Guess{Text: move.Record, At: now})
	if len(play.Guesses) >= tries {
		endPart(turn, storage.Failed)
	}
	return CaseFeedback{Status: Mistaken, Verdict: move.Verdict, Until: now.Add(sitOut)}
}

// endPart also stops counting the player, so that one who is left alone never waits.
func endPart(turn *storage.Turn, outcome storage.Outcome) {
	turn.Play.Outcome = outcome
	if turn.Play.Joined {
		turn.Puzzle.Case.Players--
	}
}

// spentCases numbers the cases in which the caller has erred or given up. Erasing that would give them new tries.
func (g Game) spentCases(ctx context.Context, c *chat.Call) (numbers []int, err error) {
	for _, post := range c.Community.Cases {
		play, err := g.Store.Play(ctx, c.PlayKey(puzzles.PracticeID(post.Number)))
		if err != nil {
			return nil, err
		} else if len(play.Guesses) > 0 || IsFinished(play) {
			numbers = append(numbers, post.Number)
		}
	}
	return numbers, nil
}

func hasNoPart(community storage.Community, play storage.Play) bool {
	key := play.PlayKey
	return IsFinished(play) || slices.ContainsFunc(community.Cases, func(post storage.CasePost) bool {
		return puzzles.PracticeID(post.Number) == key.Puzzle && slices.Contains(post.Barred, erasedPlayerHash(post.At, key.Player))
	})
}

// NudgeCase puts a nudge on the post, once the case has stood still.
func (g Game) NudgeCase(ctx context.Context, c *chat.Call, p puzzles.Puzzle) (storage.Turn, CaseFeedback, error) {
	var hintErr error
	turn, feedback, err := g.takeCaseTurn(ctx, c, p, func(marks string) caseMove {
		var hint kind.Hint
		hint, hintErr = p.Hint(marks, "")
		return func(turn *storage.Turn, shared *storage.Case) CaseFeedback {
			if from := NudgeTime(turn.Puzzle); c.Now.Before(from) || hintErr != nil {
				return CaseFeedback{Status: NudgeNotYet, Until: from}
			}
			if shared.Nudge == "" {
				shared.Nudge, shared.Touched = hint.Nudge, c.Now
			}
			return CaseFeedback{Status: Nudged}
		}
	})
	if err == nil && feedback.Status == NudgeNotYet {
		err = hintErr
	}
	return turn, feedback, err
}

// LeaveCase ends the caller's part.
func (g Game) LeaveCase(ctx context.Context, c *chat.Call, p puzzles.Puzzle) (storage.Turn, CaseFeedback, error) {
	return g.takeCaseTurn(ctx, c, p, func(string) caseMove {
		return func(turn *storage.Turn, _ *storage.Case) CaseFeedback {
			endPart(turn, storage.GaveUp)
			return CaseFeedback{Status: Left}
		}
	})
}

// CloseIfAbandoned closes a case that has stood still, if the caller's part has ended and nobody else is playing.
// Its channel could otherwise have no other for a day.
func (g Game) CloseIfAbandoned(ctx context.Context, c *chat.Call, p puzzles.Puzzle) (closed bool, err error) {
	_, err = g.takeTurn(ctx, c, p, func(turn *storage.Turn) error {
		shared := turn.Puzzle.Case
		if hasNoPart(turn.Community, turn.Play) && shared.Players == 0 && !c.Now.Before(NudgeTime(turn.Puzzle)) {
			shared.Touched, turn.Refresh = c.Now.Add(-caseLife), c.Now.Add(caseEditDelay)
		}
		closed = IsCaseClosed(shared, c.Now)
		return nil
	})
	return closed, err
}

// VisitCase notes that the caller is now on a case, and says what keeps them from a verdict, if anything does.
func (g Game) VisitCase(ctx context.Context, c *chat.Call, p puzzles.Puzzle) (storage.Turn, CaseFeedback, error) {
	return g.takeCaseTurn(ctx, c, p, func(string) caseMove {
		return func(turn *storage.Turn, _ *storage.Case) CaseFeedback {
			if wait, waits := waitOf(*turn, c.Now); waits {
				return wait
			}
			return CaseFeedback{}
		}
	})
}
