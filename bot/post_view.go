package bot

import (
	"context"
	"slices"
	"strconv"
	"time"

	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

const (
	recapSolvers   = 3
	maxRecapAnswer = 220
)

// postView is a puzzle as the whole channel sees it. Nothing in it depends on the solution.
func (b *Bot) postView(ctx context.Context, p puzzle) (view.View, error) {
	presentation := p.Present()
	recap, err := b.recap(ctx, p)
	if err != nil {
		return view.View{}, err
	}
	solvers, err := b.solversLine(ctx, p)
	footer := say.Lines(presentation.Prompt, solvers)
	if p.record.ID.Series == storage.Practice && presentation.Code != "" {
		footer = append(footer, say.OldLine("Code `{}`", presentation.Code))
	}
	return view.View{
		Lines:   say.Paragraphs(say.Lines(heading(p)), recap, presentation.Lines, footer),
		Buttons: [][]view.Button{append(playButtons(p), button("How to play", verbRules, p.record.ID, ""))},
		Picture: b.gallery.picture(p, puzzlePicture, presentation.Card),
	}, err
}

func playButtons(p puzzle) []view.Button {
	return []view.Button{toned(view.Primary, button("Play", verbPlay, p.record.ID, "")), button("Hint", verbHint, p.record.ID, "")}
}

func heading(p puzzle) view.Line {
	label := p.Present().Label
	if date, err := time.Parse(time.DateOnly, p.record.Date); err == nil && p.record.ID.Series == storage.Daily {
		label = date.Format("Mon 2 Jan") + " · " + label
	}
	return say.OldLine("*Werewolf {}* · {}", p.title(), label)
}

func (b *Bot) solversLine(ctx context.Context, p puzzle) (view.Line, error) {
	if p.record.Solvers == 0 {
		return nil, nil
	}
	line := say.OldLine("✅ {} so far", say.Count(p.record.Solvers, "solver"))
	if p.record.ID.Series == storage.Daily || p.record.FirstSolver == "" {
		return line, nil
	}
	first, err := b.store.Player(ctx, p.record.Community, p.record.FirstSolver)
	if !first.Hidden {
		line = append(line, say.OldLine(" · 🥇 first was {user}", displayName(first.Name))...)
	}
	return line, err
}

// recap looks back at the last daily before p that the players saw.
func (b *Bot) recap(ctx context.Context, p puzzle) ([]view.Line, error) {
	if p.record.ID.Series != storage.Daily {
		return nil, nil
	}
	last, found, err := b.lastSeen(ctx, p)
	if err != nil || !found {
		return nil, err
	}
	lines := say.Lines(say.OldLine("*Last time:* {}", say.Tidy(last.Explain().Answer, maxRecapAnswer)))
	if last.record.Solvers == 0 {
		lines = append(lines, say.Text("Nobody cracked it."))
	} else {
		standings, err := b.store.Standings(ctx, p.record.Community, dailyPeriod(last.record.ID.Number), recapSolvers, "")
		if err != nil {
			return nil, err
		}
		line := say.Text(say.Count(last.record.Solvers, "solver"))
		lead := " · 🏆 top: "
		for _, row := range standings.First {
			line, lead = append(line, say.OldLine(lead+"{user} ({})", displayName(row.Name), strconv.Itoa(row.Points))...), ", "
		}
		lines = append(lines, line)
	}
	if p.record.Streak > 0 {
		lines = append(lines, say.OldLine("🔥 Community streak: {}", strconv.Itoa(p.record.Streak)))
	}
	return lines, nil
}

// lastSeen passes over the dailies that reached no channel and that nobody solved.
func (b *Bot) lastSeen(ctx context.Context, p puzzle) (last puzzle, found bool, err error) {
	community, err := b.store.Community(ctx, p.record.Community)
	for number := p.record.ID.Number - 1; number > 0 && err == nil; number-- {
		if last, err = b.shelf.load(ctx, community.ID, dailyID(number)); last.record.Solvers > 0 || !slices.Contains(community.Unposted, number) {
			return last, true, err
		}
	}
	return last, false, err
}
