package handler

import (
	"context"
	"errors"
	"slices"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/bot/view"
	"werewolf/storage"
)

var errCaseTaken = errors.New("another case was posted meanwhile")

// newCase posts a shared case, or else shows the caller the one that is open.
func (h *Handler) newCase(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	if c.Place.Channel == "" {
		return chat.Reply{}, say.Refuse("A shared case needs a channel. Type `/werewolf new together` in one.")
	}
	if why := whyNoCase(ctx, c); why != nil {
		return chat.Reply{}, compose.OfferInquest(why, newCommand, puzzles.Alone(c.Options))
	}
	if last := schedule.CaseHere(c); last.Number > 0 {
		p, err := h.Loader.Load(ctx, c.Community.ID, puzzles.PracticeID(last.Number))
		if err == nil && p.IsShared() && !play.IsCaseClosed(p.Record.Case, c.Now) {
			var closed bool
			if closed, err = h.Game.CloseIfAbandoned(ctx, c, p); err == nil && !closed {
				return h.showCase(ctx, c, p, chat.Privately, say.Text("This channel has a case open already, so here it is."))
			}
		}
		if err != nil && !errors.Is(err, storage.ErrNotFound) {
			return chat.Reply{}, err
		}
	}
	reply, err := h.inPublic(ctx, c, h.postPractice)
	if errors.Is(err, errCaseTaken) {
		err = say.Refuse("Somebody has just posted a case here. Join that one.")
	}
	return reply, err
}

// whyNoCase is nil where the bot can keep a post up to date for several players.
func whyNoCase(ctx context.Context, c *chat.Call) view.Line {
	const cannotEdit = "A shared case needs a post that I can edit, and here I can't."
	switch {
	case c.Direct:
		return say.Text("A shared case needs a channel, so that others can join.")
	case c.Guest || c.Visiting:
		return say.Text(cannotEdit)
	}
	// A failure to find out is no reason to refuse: each player's copy of the case works without the post.
	failure, failed := errors.AsType[*chat.DeliveryError](c.Access.CanPost(ctx))
	if failed && (failure.Fault == chat.Blocked || failure.Fault == chat.Gone) {
		return say.Text(cannotEdit + " " + failure.Advice)
	}
	return nil
}

// claimChannel lists a new case, unless the channel has had another since the call began.
func claimChannel(c *chat.Call, community *storage.Community, post storage.PracticePost) error {
	if schedule.CaseIn(*community, post.Channel).Number != schedule.CaseIn(c.Community, post.Channel).Number {
		return errCaseTaken
	}
	schedule.NoteCase(community, storage.CasePost{PracticePost: post})
	return nil
}

// recordCase notes that a case's post is up. Its first edit opens the thread, and shows any verdict that came before.
func (h *Handler) recordCase(ctx context.Context, c *chat.Call, p puzzles.Puzzle, message string) {
	_, err := h.Store.ChangeCommunity(ctx, c.Community.ID, func(change *storage.Change) error {
		if post := schedule.CaseIn(change.Community, c.Place.Channel); post.Number == p.ID().Number {
			post.Message = message
			schedule.NoteCase(&change.Community, post)
		}
		change.Refresh, change.Refreshed = c.Now, []storage.PuzzleID{p.ID()}
		return nil
	})
	h.afterChange(c, err)
}

// anotherCase posts a case like the named puzzle, if one is named and still stored.
func (h *Handler) anotherCase(ctx context.Context, c *chat.Call, like chat.Ref, _ string) (chat.Reply, error) {
	c.Name, c.Options = newCommand, nil
	if like.ID.Series != "" {
		p, err := h.Loader.Load(ctx, c.Community.ID, like.ID)
		if err == nil {
			c.Options = slices.Clone(p.Present().Options)
		} else if !errors.Is(err, storage.ErrNotFound) {
			return chat.Reply{}, err
		}
	}
	c.Options = append(c.Options, puzzles.Together())
	return h.newCase(ctx, c)
}

// showCase gives the caller their own copy of the post.
func (h *Handler) showCase(ctx context.Context, c *chat.Call, p puzzles.Puzzle, show chat.Show, notes ...view.Line) (chat.Reply, error) {
	turn, feedback, err := h.Game.VisitCase(ctx, c, p)
	if err != nil {
		return chat.Reply{}, err
	}
	if feedback.Status == play.PartEnded {
		notes = append(notes, compose.PartEnded(p))
	}
	p.Record = turn.Puzzle
	v, err := h.Posts.CaseCopy(ctx, c, p, notes...)
	return chat.Reply{View: v, Show: show}, err
}

// caseMove is a Game's move in a case.
type caseMove func(context.Context, *chat.Call, puzzles.Puzzle) (storage.Turn, play.CaseFeedback, error)

// moveInCase answers with a short note, since the post is the board. A full-screen terminal has no post in view, so it gets the board.
func (h *Handler) moveInCase(ctx context.Context, c *chat.Call, p puzzles.Puzzle, show chat.Show, move caseMove) (chat.Reply, error) {
	turn, feedback, err := move(ctx, c, p)
	if err != nil {
		return chat.Reply{}, err
	}
	p.Record = turn.Puzzle
	notes, err := h.Posts.CaseFeedback(ctx, c, p, turn, feedback)
	if err != nil {
		return chat.Reply{}, err
	}
	v, changed := compose.CaseNote(p, notes), feedback.Status == play.Stood || feedback.Status == play.Beaten
	if notes == nil || c.Wide && changed {
		v, err = h.Posts.CaseCopy(ctx, c, p, notes...)
	}
	return chat.Reply{View: v, Show: show}, err
}

func (h *Handler) giveVerdict(ctx context.Context, c *chat.Call, p puzzles.Puzzle, guess string) (chat.Reply, error) {
	if len(p.Shared().Split(guess)) > 1 {
		return chat.Reply{}, oneAtATime()
	}
	move := func(ctx context.Context, c *chat.Call, p puzzles.Puzzle) (storage.Turn, play.CaseFeedback, error) {
		return h.Game.GiveVerdict(ctx, c, p, guess)
	}
	return h.moveInCase(ctx, c, p, c.InPlaceIfClicked(), move)
}

func oneAtATime() error {
	return say.Refuse("A shared case takes one verdict at a time, so that everyone gets a turn. Name one villager.")
}

// pick answers a tap on a villager of a case.
func (h *Handler) pick(ctx context.Context, c *chat.Call, p puzzles.Puzzle, move string) (chat.Reply, error) {
	if !p.IsShared() {
		return h.open(ctx, c, p, "")
	}
	turn, feedback, err := h.Game.VisitCase(ctx, c, p)
	if err != nil {
		return chat.Reply{}, err
	}
	p.Record = turn.Puzzle
	notes, err := h.Posts.CaseFeedback(ctx, c, p, turn, feedback)
	if feedback.Status == play.CaseClosed || feedback.Status == play.PartEnded {
		return chat.Reply{View: compose.CaseNote(p, notes)}, err
	}
	return chat.Reply{View: compose.AskVerdict(p, move, notes)}, err
}

func (h *Handler) leaveCase(ctx context.Context, c *chat.Call, p puzzles.Puzzle, confirmed string) (chat.Reply, error) {
	if confirmed != chat.Yes && !play.IsCaseClosed(p.Record.Case, c.Now) {
		game, err := h.Store.Play(ctx, c.PlayKey(p.ID()))
		if err != nil {
			return chat.Reply{}, err
		} else if !play.IsFinished(game) {
			return chat.Reply{}, compose.ConfirmLeave(giveUpCommand, p, c.InPlaceIfClicked())
		}
	}
	return h.moveInCase(ctx, c, p, c.InPlaceIfClicked(), h.Game.LeaveCase)
}
