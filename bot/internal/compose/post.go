// Package compose words and lays out the bot's messages, as views. It decides nothing and writes
// nothing. Only a post needs the store, for its recap; every other view is made from its arguments.
package compose

import (
	"context"
	"log/slog"
	"slices"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/panics"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/bot/view"
	"werewolf/storage"
)

const (
	recapSolvers = 3
	namedSolvers = 5
	// optionalTimeout is how long a post waits for a part that it can do without.
	optionalTimeout = 2 * time.Second
)

// Posts composes public posts.
type Posts struct {
	Store    storage.Store
	Loader   *puzzles.Loader
	Pictures *PictureCache
	Log      *slog.Logger
	Now      func() time.Time
}

// Post is a puzzle as the whole channel sees it. Nothing in it depends on the solution, until a shared case has closed.
func (ps Posts) Post(ctx context.Context, p puzzles.Puzzle) (view.View, error) {
	if p.IsShared() {
		return ps.sharedCase(ctx, p, extras{})
	}
	presentation := p.Present()
	hasRecap, err := ps.hasRecap(ctx, p)
	if err != nil {
		return view.View{}, err
	}
	var recap []view.Line
	if hasRecap {
		recap = ps.optional(ctx, p, ps.recap)
	}
	footer := append(say.Lines(presentation.Prompt), ps.optional(ctx, p, ps.solversLines)...)
	if !p.IsDaily() {
		footer = append(footer, codeLines(p)...)
	}
	buttons := [][]view.Button{postButtons(p)}
	if hasRecap {
		// It names this daily, so that its id stays the same whichever daily the recap is of.
		buttons = append(buttons, []view.Button{chat.PuzzleButton("Show last time's answer", chat.Reveal, p.Ref(), "")})
	}
	lines := say.Paragraphs(say.Lines(heading(p)), ps.optional(ctx, p, ps.crown), recap, presentation.Lines, footer)
	if say.Size(lines) > view.MaxText-progressRoom {
		lines = say.Paragraphs(say.Lines(heading(p)), recap, presentation.Lines, footer)
	}
	return view.View{
		Lines:   lines,
		Buttons: buttons,
		Open:    chat.PuzzleButton("", chat.Play, p.Ref(), "").ID,
		Picture: ps.Pictures.Picture(p, bannerName, presentation.Banner),
	}, nil
}

// optional returns a part of a post, or nothing if that part fails or is slow.
func (ps Posts) optional(
	ctx context.Context, p puzzles.Puzzle, part func(context.Context, puzzles.Puzzle) ([]view.Line, error),
) (lines []view.Line) {
	ctx, cancel := context.WithTimeout(ctx, optionalTimeout)
	defer cancel()
	err := panics.Catch(func() (err error) {
		lines, err = part(ctx, p)
		return err
	})
	if err != nil {
		ps.Log.Warn("a post goes without its crown, its recap or its solvers", "community", p.Record.Community, "error", err)
		return nil
	}
	return lines
}

// hasRecap reports whether an earlier daily was posted or solved. It reads none of them, so that a
// post's buttons are the same on every attempt, whether or not its recap can be had.
func (ps Posts) hasRecap(ctx context.Context, p puzzles.Puzzle) (bool, error) {
	if !p.IsDaily() {
		return false, nil
	}
	community, err := ps.Store.Community(ctx, p.Record.Community)
	return p.Record.Streak > 0 || schedule.PostedBetween(community, 0, p.ID().Number) > 0, err
}

// WithProgress turns a post into one player's copy, which says how far they have got.
func WithProgress(post view.View, p puzzles.Puzzle, turn storage.Turn) view.View {
	progress := say.Text(progressText(p, turn))
	if play.IsFinished(turn.Play) {
		post.Buttons = append([][]view.Button{append(finishedButtons(p), cardButtons(p)...)}, post.Buttons[1:]...)
		progress = say.Line("*You have finished:* {tally}", say.Word("tally", tally(p, turn.Play)))
	}
	post.Lines = append(post.Lines, progress)
	return post
}

// postButtons may only grow at the end, since Discord knows a post in doubt by the buttons it was sent with.
func postButtons(p puzzles.Puzzle) []view.Button {
	return slices.Concat(playButtons(p), []view.Button{chat.PuzzleButton("How to play", chat.Rules, p.Ref(), "")}, cardButtons(p),
		formButtons(p, ""))
}

// cardButtons is empty for a puzzle without a card.
func cardButtons(p puzzles.Puzzle) []view.Button {
	if p.Present().Card.Draw == nil {
		return nil
	}
	return []view.Button{chat.PuzzleButton("Full card", chat.Card, p.Ref(), "")}
}

func playButton(p puzzles.Puzzle) view.Button {
	return chat.Toned(view.Primary, chat.PuzzleButton("Play", chat.Play, p.Ref(), ""))
}

func playButtons(p puzzles.Puzzle) []view.Button {
	return []view.Button{playButton(p), firstHintButton(p)}
}

func heading(p puzzles.Puzzle) view.Line {
	label := say.Word("label", p.Present().Label)
	if date, err := time.Parse(time.DateOnly, p.Record.Date); err == nil && p.IsDaily() {
		return say.Line("*Werewolf {title}* · {date} · {label}", p.Title(), say.Word("date", date.Format("Mon 2 Jan")), label)
	}
	return say.Line("*Werewolf {title}* · {label}", p.Title(), label)
}

// codeLines is empty for a kind without codes.
func codeLines(p puzzles.Puzzle) []view.Line {
	code := p.Present().Code
	if code == "" {
		return nil
	}
	return say.Lines(say.Line("Code `{code}`", say.Word("code", code)))
}

func (ps Posts) solversLines(ctx context.Context, p puzzles.Puzzle) ([]view.Line, error) {
	if p.Record.Solvers == 0 {
		return nil, nil
	}
	line := say.Line("✅ {solvers} {solvers|solver|solvers} so far", say.Number("solvers", p.Record.Solvers))
	names, err := play.EarlySolvers(ctx, ps.Store, p.Record)
	names = names[:min(len(names), namedSolvers)]
	players := playerList(names)
	switch count, more := say.Phrase("count", line), p.Record.Solvers-len(names); {
	case len(names) == 0:
	case !p.IsDaily():
		line = say.Line("{count} · 🥇 first was {player}", count, playerValue("player", names[0]))
	case more > 0:
		line = say.Line("{count}: {players} and {more} more", count, players, say.Number("more", more))
	default:
		line = say.Line("{count}: {players}", count, players)
	}
	return say.Lines(line), err
}

// playerList is the value {players}: names with commas between them.
func playerList(names []string) say.Value {
	var list view.Line
	for i, name := range names {
		if i > 0 {
			list = append(list, say.Text(", ")...)
		}
		list = append(list, say.Line("{player}", playerValue("player", name))...)
	}
	return say.Phrase("players", list)
}

// recap looks back at the last daily before p that the players saw. It leaves out the answer,
// since the archive still offers that puzzle.
func (ps Posts) recap(ctx context.Context, p puzzles.Puzzle) ([]view.Line, error) {
	last, found, err := ps.LastSeen(ctx, p)
	if err != nil || !found {
		return nil, err
	}
	lines := say.Lines(say.Line("*Last time:* Nobody cracked it."))
	if last.Solvers > 0 {
		standings, err := ps.Store.Standings(ctx, p.Record.Community, play.DailyPeriod(last.ID.Number), recapSolvers, "")
		if err != nil {
			return nil, err
		}
		lines = say.Lines(topSolversLine(last.Solvers, standings.First))
	}
	if p.Record.Streak > 0 {
		lines = append(lines, say.Line("🔥 Community streak: {streak}", say.Number("streak", p.Record.Streak)))
	}
	return lines, nil
}

// topSolversLine is a count, then a list of the best players who are not hidden.
func topSolversLine(count int, top []storage.Standing) view.Line {
	solvers := say.Number("solvers", count)
	if len(top) == 0 {
		return say.Line("*Last time:* {solvers} {solvers|solver|solvers}", solvers)
	}
	line := say.Line("*Last time:* {solvers} {solvers|solver|solvers} · 🏆 top: ", solvers)
	for i, row := range top {
		if i > 0 {
			line = append(line, say.Text(", ")...)
		}
		line = append(line, say.Line("{player} ({points})", playerValue("player", row.Name), say.Number("points", row.Points))...)
	}
	return line
}

// LastSeen finds the daily that p recaps. It passes over those that reached no channel and that nobody solved.
func (ps Posts) LastSeen(ctx context.Context, p puzzles.Puzzle) (last storage.Puzzle, found bool, err error) {
	community, err := ps.Store.Community(ctx, p.Record.Community)
	for number := p.ID().Number - 1; number > 0 && err == nil; number-- {
		last, err = ps.Store.Puzzle(ctx, community.ID, puzzles.DailyID(number))
		if last.Solvers > 0 || !schedule.IsUnposted(community, number) {
			return last, true, err
		}
	}
	return last, false, err
}

// playerValue is a player's name as a value of a message.
func playerValue(place, name string) say.Value {
	if name = say.Tidy(name, say.MaxUserText); name == "" {
		name = "A stranger"
	}
	return say.User(place, name)
}
