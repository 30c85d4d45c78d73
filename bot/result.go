package bot

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

// resultView ends a game. The notes come first.
func (b *Bot) resultView(c *call, p puzzle, turn storage.Turn, notes ...view.Line) view.View {
	play, explanation, id := turn.Play, p.Explain(), p.record.ID
	var lines []view.Line
	switch play.Outcome {
	case storage.Solved:
		lines = say.Lines(say.OldLine("*Solved!* {}", p.title()))
	case storage.GaveUp:
		lines = say.Lines(say.OldLine("*You gave up* on {}.", p.title()))
	default:
		lines = say.Lines(p.Present().GuessNoun.NoneLeft(p.title()))
	}
	lines = append(lines, say.Text(explanation.Answer), tallyLine(p, play))
	if id.Series == storage.Daily && isRunning(c.community) && !isClosed(turn.Community, id) {
		if due := nextDue(turn.Community, c.plan, c.now); due.After(c.now) {
			lines = append(lines, say.OldLine("Next daily: {}.", describeMoment(c, due)))
		}
	}
	if code := p.Present().Code; isClosed(turn.Community, id) && code != "" {
		lines = append(lines, say.OldLine("Code `{}`", code))
	}
	return view.View{
		Lines: say.Paragraphs(notes, lines), Buttons: [][]view.Button{finishedButtons(p)},
		Picture: b.gallery.picture(p, solutionPicture, explanation.Card),
	}
}

func finishedButtons(p puzzle) []view.Button {
	id := p.record.ID
	return []view.Button{toned(view.Primary, button("Share", verbShare, id, "")), button("Explain", verbExplain, id, ""), commandButton("Stats", verbStats, "")}
}

// tallyLine sums up a finished play without a word of its content.
func tallyLine(p puzzle, play storage.Play) view.Line {
	presentation := p.Present()
	parts := []string{presentation.GuessNoun.Used(len(play.Guesses), presentation.Tries), "💡 no hints"}
	if play.Hints > 0 {
		parts[1] = "💡 " + say.Count(play.Hints, "hint")
	}
	if isScored(play) {
		parts = append(parts, "⭐ "+say.Count(play.Credit.Points, "point"), "🔥 streak "+strconv.Itoa(play.Credit.Streak))
	}
	return say.Text(strings.Join(parts, " · "))
}

// lastVisited loads the puzzle that the player was last on or, if asked, last finished.
func (b *Bot) lastVisited(ctx context.Context, c *call, finishedOnly bool) (puzzle, error) {
	player, err := b.store.Player(ctx, c.community.ID, c.Player)
	if err != nil {
		return puzzle{}, err
	}
	for _, visit := range slices.Backward(player.Visits) {
		play, err := b.store.Play(ctx, c.playKey(visit.Puzzle))
		if err != nil {
			return puzzle{}, err
		}
		if play.Outcome != storage.Unfinished || !finishedOnly && c.plan.Date(visit.At) == c.plan.Date(c.now) {
			return b.shelf.load(ctx, c.community.ID, visit.Puzzle)
		}
	}
	return b.target(ctx, c)
}

func (b *Bot) finishedPlay(ctx context.Context, c *call, p puzzle) (storage.Play, error) {
	play, err := b.store.Play(ctx, c.playKey(p.record.ID))
	if err == nil && play.Outcome == storage.Unfinished {
		refusal := say.OldRefuse("Finish {} first. If you are stuck, `/werewolf giveup` ends it.", p.title())
		refusal.View.Buttons = [][]view.Button{playButtons(p)}
		return play, refusal
	}
	return play, err
}

func (b *Bot) explainLast(ctx context.Context, c *call) (Reply, error) {
	p, err := b.lastVisited(ctx, c, false)
	if err != nil {
		return Reply{}, err
	}
	return b.explain(ctx, c, p, "")
}

func (b *Bot) explain(ctx context.Context, c *call, p puzzle, page string) (Reply, error) {
	if _, err := b.finishedPlay(ctx, c, p); err != nil {
		return Reply{}, err
	}
	explanation := p.Explain()
	var steps [][]view.Line
	for i, step := range explanation.Steps {
		steps = append(steps, prose("*Step "+strconv.Itoa(i+1)+".* ", step.Lines()))
	}
	if len(steps) == 0 {
		steps = append(steps, say.Lines(say.Text("A solver found that answer. This kind of puzzle has no written proof.")))
	}
	lines, turners := paginate(steps, page, verbProofPage, p.record.ID)
	proof := view.View{Lines: say.Paragraphs(say.Lines(say.OldLine("*{}, explained*", p.title()), say.Text(explanation.Answer)), lines)}
	if len(turners) > 0 {
		proof.Buttons = [][]view.Button{turners}
	}
	return Reply{View: proof}, nil
}

func (b *Bot) proofPage(ctx context.Context, c *call, p puzzle, page string) (Reply, error) {
	reply, err := b.explain(ctx, c, p, page)
	reply.Show = InPlace
	return reply, err
}

func (b *Bot) shareLast(ctx context.Context, c *call) (Reply, error) {
	p, err := b.lastVisited(ctx, c, true)
	if err != nil {
		return Reply{}, err
	}
	return b.share(ctx, c, p, "")
}

func (b *Bot) share(ctx context.Context, c *call, p puzzle, _ string) (Reply, error) {
	play, err := b.finishedPlay(ctx, c, p)
	if err != nil {
		return Reply{}, err
	}
	if err := b.admitPublic(ctx, c); err != nil {
		return Reply{}, err
	}
	deed := "was outwitted by"
	if play.Outcome == storage.Solved {
		deed = "solved"
	}
	label := p.Present().Label
	if p.record.ID.Series == storage.Daily && (!play.Counts || play.Outcome == storage.Solved && !isScored(play)) {
		label += " · from the archive"
	}
	return Reply{Show: Publicly, View: view.View{
		Lines:   say.Lines(say.OldLine("{user} {} *Werewolf {}* · {}", displayName(c.PlayerName), deed, p.title(), label), tallyLine(p, play)),
		Buttons: [][]view.Button{{button("Play", verbPlay, p.record.ID, "")}},
	}}, nil
}

func displayName(name string) string {
	if name = say.Tidy(name, say.MaxUserText); name == "" {
		return "A stranger"
	}
	return name
}
