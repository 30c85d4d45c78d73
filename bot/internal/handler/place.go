package handler

import (
	"context"
	"errors"
	"slices"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

// reach says which communities a call can be in, in a channel that several share.
type reach uint8

const (
	hostOrOwn reach = iota // the one whose daily the channel gets, or else the caller's
	hostOrAny              // that host, or else any that was played or posted there lately
	ownAsHost              // the caller's, and a refusal if another is the host
)

// tiebreak picks among several communities, in such a channel or in a direct message. If it leaves several, the player is asked.
type tiebreak uint8

const (
	latest       tiebreak = iota // the one that last showed there
	withPuzzle                   // those with a puzzle in play there
	withReminder                 // those that send the player reminders
	withRecord                   // those that have data of the player
	own                          // the caller's own
)

// rulesOf is the table of whose game a call is in.
func rulesOf(scope command.Scope) (reach, tiebreak) {
	row := [...]struct {
		reach
		tiebreak
	}{
		command.Game:     {hostOrOwn, latest},
		command.Result:   {hostOrAny, latest},
		command.Move:     {hostOrAny, withPuzzle},
		command.Reminder: {hostOrOwn, withReminder},
		command.Record:   {hostOrOwn, withRecord},
		command.Status:   {ownAsHost, latest},
		command.Admin:    {ownAsHost, own},
	}[scope]
	return row.reach, row.tiebreak
}

// place decides whose game a call is in, and moves it there. If several may be meant, it enters the likeliest and asks.
func (h *Handler) place(ctx context.Context, c *chat.Call, scope command.Scope, all games) error {
	reach, rule := rulesOf(scope)
	if c.Clicked && rule != own { // a button that names no community is the caller's own, or the host's
		rule = latest
	}
	hosts := all.filter(func(g game) bool { return isHost(g.community, c.Place.Channel) })
	among := all[:1]
	switch {
	case c.Direct && !c.Clicked && rule != own:
		among = all.filter(func(g game) bool { return g.isActive(c) })
	case reach == ownAsHost && len(hosts) > 0 && hosts[0].community.ID != c.Place.ID():
		return compose.HostedElsewhere()
	case reach == ownAsHost:
	case len(hosts) > 0: // format 1 let several subscribe
		among = hosts
	case reach == hostOrAny:
		among = all.filter(func(g game) bool { return g.community.ID == c.Place.ID() || !g.lastHere(c).IsZero() })
	}
	if len(among) < 2 {
		return h.enter(c, all, slices.Concat(among, all)[0])
	}
	return h.breakTie(ctx, c, rule, all, among.latestFirst(c))
}

func isHost(community storage.Community, channel string) bool {
	subscription := schedule.Subscription(&community, channel)
	return subscription != nil && schedule.IsTried(*subscription)
}

func (h *Handler) breakTie(ctx context.Context, c *chat.Call, rule tiebreak, all, active games) error {
	var meant games
	for _, g := range active {
		isMeant, err := h.mayBeMeant(ctx, *c, rule, all, g)
		if err != nil {
			return err
		}
		if isMeant {
			meant = append(meant, g)
		}
	}
	if len(meant) == 0 {
		return h.enter(c, all, active[0])
	}
	if rule == withPuzzle { // a reminder shows no puzzle, so a board that was just opened comes before it
		opened := func(g game) bool { return c.Now.Sub(g.lastTurnHere(c)) < play.AttentionSpan }
		meant = slices.Concat(meant.filter(opened), meant.filter(func(g game) bool { return !opened(g) }))
	}
	if err := h.enter(c, all, meant[0]); err != nil {
		return err
	}
	// A player who has just taken a turn here, with no word from another community since, is still in that game.
	isPlaying := rule == withPuzzle && active[0].isPlayedHere(c)
	if isPlaying && meant[0].community.ID == active[0].community.ID || !isPlaying && len(meant) == 1 {
		return nil
	}
	question := compose.AskCommunity(c)
	for _, g := range meant[:min(len(meant), chat.MaxChoices)] {
		choice := chat.Choice{Label: all.name(c, g), Options: c.Options, Community: g.community.ID, AsTyped: true}
		question.Choices = append(question.Choices, choice)
	}
	return question
}

func (h *Handler) mayBeMeant(ctx context.Context, c chat.Call, rule tiebreak, all games, g game) (bool, error) {
	switch rule {
	case withReminder:
		return g.player.Reminder != nil, nil
	case withRecord:
		return play.HasRecord(g.player), nil
	case withPuzzle:
		if err := h.enter(&c, all, g); err != nil || c.Direct && g.lastHere(&c).IsZero() {
			return false, err
		}
		targets, err := h.find.Peek(ctx, &c)
		return targets.InLesson || len(targets.Puzzles) > 0 && !targets.Over, err
	}
	return false, nil
}

// placeClick moves a call to the community that a button names, or else to the one that holds its puzzle. The
// caller's own comes first, since a button without a fingerprint is reported from the one that posted it.
func (h *Handler) placeClick(ctx context.Context, c *chat.Call, scope command.Scope, all games, named string, ref chat.Ref) error {
	if id := storage.NewCommunityID(c.Place.Platform, named); named != "" && id != c.Place.ID() {
		return h.enterNamed(ctx, c, all, id)
	}
	if here := all.filter(func(g game) bool { return !g.remote }); len(here) > 1 && ref.ID.Series != "" {
		for _, g := range here {
			p, err := h.Store.Puzzle(ctx, g.community.ID, ref.ID)
			if err == nil && ref.Names(p) {
				return h.enter(c, all, g)
			} else if err != nil && !errors.Is(err, storage.ErrNotFound) {
				return err
			}
		}
	}
	return h.place(ctx, c, scope, all)
}

// enterNamed admits only a player who has asked for reminders in the community, or played there.
func (h *Handler) enterNamed(ctx context.Context, c *chat.Call, all games, id storage.CommunityID) error {
	g, err := h.loadGame(ctx, c, id)
	if err != nil {
		return err
	}
	if !play.HasRecord(g.player) {
		return say.Refuse("I have no games or reminders of yours in that community. To start again, tap *Play* on the daily in its channel.")
	}
	g.remote = true
	if err := h.enter(c, all, g); err != nil || !c.Direct || all.index(id) >= 0 {
		return err
	}
	return schedule.Follow(ctx, h.Store, id, c.Player)
}

func (h *Handler) enter(c *chat.Call, all games, g game) (err error) {
	c.Community, c.Self, c.Guest, c.Remote = g.community, g.player, g.community.ID != c.Place.ID(), g.remote
	c.Visiting = c.Visiting && !g.remote
	// A Discord direct message that knows no other community is its own, and has no name.
	hasOthers := len(all) > 1 || g.followed || g.community.Name != ""
	c.Where, c.Away = all.name(c, g), c.Guest || c.Direct && hasOthers
	c.Plan, err = h.Scheduler.Planner.Plan(g.community.Schedule)
	return err
}
