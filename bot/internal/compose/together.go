package compose

import (
	"context"
	"slices"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/lesson"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

// maxCredit keeps eleven credits within one post.
const maxCredit = 32

// CaseCopy is one player's copy of a case. Its notes come first, except in a terminal, which keeps its last lines in view.
func (ps Posts) CaseCopy(ctx context.Context, c *chat.Call, p puzzles.Puzzle, notes ...view.Line) (view.View, error) {
	extra := extras{above: notes}
	if c.Wide {
		extra = extras{below: notes}
	}
	v, err := ps.sharedCase(ctx, p, extra)
	if !play.IsCaseClosed(p.Record.Case, c.Now) {
		v.Picture = nil
	}
	return v, err
}

// sharedCase is a case as it stands.
func (ps Posts) sharedCase(ctx context.Context, p puzzles.Puzzle, extra extras) (view.View, error) {
	players, err := ps.credited(ctx, p.Record)
	if err != nil {
		return view.View{}, err
	}
	var credits []view.Line
	for _, player := range players {
		credits = append(credits, say.Line("proved by {player}", player))
	}
	shared, ids := p.Record.Case, buttonIDs{}
	v := view.View{Notes: slices.Concat(extra.above, extra.below), Live: true}
	v.Picture = ps.Pictures.Picture(p, bannerName, p.Present().Banner)
	top, bottom, buttons := caseFrame(p, ps.Now())
	board := p.Shared().Overview(shared.Marks, credits)
	if play.IsCaseClosed(shared, ps.Now()) {
		v.Picture = ps.Pictures.Picture(p, endingName, p.Explain().Card)
	} else {
		pick := func(label, move string) view.Button { return chat.PuzzleButton(label, chat.Pick, p.Ref(), move) }
		v.Buttons = ids.keyRows(board.Keys, pick)
	}
	v.KeyRows, v.Open = len(v.Buttons), showCaseButton(p).ID
	v.Buttons = append(v.Buttons, buttons)
	// What does not fit makes room: first the testimonies that have nothing more to tell, then the credits.
	brief := kind.Detail{Brief: true}
	uncredited := p.Shared().Overview(shared.Marks, nil)
	for _, lines := range [][]view.Line{board.Lines(kind.Detail{}), board.Lines(brief), uncredited.Lines(brief), nil} {
		if v.Lines = say.Paragraphs(extra.above, top, ids.link(lines), bottom, extra.below); say.Fits(v.Lines) {
			break
		}
	}
	return v, nil
}

// caseFrame is what stands above and below a case's board. The code would give the answer away, so it comes at the end.
func caseFrame(p puzzles.Puzzle, now time.Time) (top, bottom []view.Line, buttons []view.Button) {
	shared, ref := p.Record.Case, p.Ref()
	top = say.Lines(say.Line("*Werewolf {title}* · together · {label}", p.Title(), say.Word("label", p.Present().Label)))
	if play.IsCaseClosed(shared, now) {
		ending := say.Line("*This case went cold.* Nobody was playing it any more.")
		if shared.Solved {
			taken := play.LastProgress(p.Record).Sub(p.Record.Created)
			ending = say.Line("🎉 *Solved together in {time}!*", say.Word("time", timeTaken(taken)))
		}
		another := chat.Toned(view.Primary, togetherButton("Another case", ref))
		buttons = []view.Button{another, chat.PuzzleButton("Explain", chat.Explain, ref, "")}
		return append(top, ending, say.Text(p.Explain().Answer)), codeLines(p), buttons
	}
	bottom = say.Lines(say.Line("Anyone can tap a villager whose role follows, or type `/werewolf accuse` or `/werewolf clear` and one name. A mistake costs only the player who makes it."),
		view.Line{{Text: "Talk it over in the thread.", Keyboard: "Another player joins with werewolf play --as NAME."}})
	buttons = []view.Button{chat.PuzzleButton("How to play", chat.Rules, ref, "")}
	if shared.Nudge != "" {
		bottom = append(say.Lines(nudgeLine(shared)), bottom...)
	} else if !now.Before(play.NudgeTime(p.Record)) {
		bottom = append(bottom, say.Line("Stuck? Tap *Nudge*. It is free, and for everyone."))
		buttons = append(buttons, chat.PuzzleButton("Nudge", chat.Hint, ref, ""))
	}
	return top, bottom, buttons
}

func caseRules(p puzzles.Puzzle) view.View {
	paragraphs := [][]view.Line{say.Lines(say.Line("*How to play together*"))}
	for _, text := range slices.Concat(p.Present().HowTo[:1], []string{
		"Tap a villager, then Human or Werewolf. If that verdict follows from what the channel has heard, it stands in your name, and they testify for everyone. There is always one that follows.",
		"Any other verdict is a mistake, even if it happens to be true. Only you see it. You sit out for two minutes, or until the next verdict stands, and your third mistake ends your part.",
		"Once others have joined, you wait a minute after your own verdict, or until someone else gives one.",
		"After three minutes without a verdict, anyone can ask for a free nudge. A case earns no points, and closes if nobody touches it for a day.",
	}) {
		paragraphs = append(paragraphs, say.Lines(say.Text(text)))
	}
	buttons := []view.Button{showCaseButton(p)}
	if p.Present().Street {
		buttons = append(buttons, lessonButton(p.Ref(), lesson.Street))
	}
	return view.View{Lines: say.Paragraphs(paragraphs...), Buttons: [][]view.Button{buttons}}
}

func nudgeLine(shared *storage.Case) view.Line {
	return say.Line("💡 *Nudge:* {nudge}", say.Word("nudge", shared.Nudge))
}

func togetherButton(label string, like chat.Ref) view.Button {
	return chat.PuzzleButton(label, chat.Together, like, "")
}

func timeTaken(taken time.Duration) string {
	minutes := say.Number("minutes", int(taken.Minutes())%60)
	switch {
	case taken < 2*time.Minute:
		return say.Plain("{seconds} {seconds|second|seconds}", say.Number("seconds", max(1, int(taken.Seconds()))))
	case taken < time.Hour && int(taken.Seconds())%60 == 0:
		return say.Plain("{minutes} minutes", minutes)
	case taken < time.Hour:
		return say.Plain("{minutes} min {seconds} s", minutes, say.Number("seconds", int(taken.Seconds())%60))
	}
	return say.Plain("{hours} h {minutes} min", say.Number("hours", int(taken.Hours())), minutes)
}

// credited returns the value {player} for each verdict of a case. Names are read each time, so that hiding and forgetting reach the post.
func (ps Posts) credited(ctx context.Context, record storage.Puzzle) (players []say.Value, err error) {
	verdicts := record.Case.Verdicts
	for i, verdict := range verdicts {
		value := say.Word("player", "someone")
		if at := slices.IndexFunc(verdicts[:i], func(v storage.Verdict) bool { return v.Player == verdict.Player }); at >= 0 {
			value = players[at]
		} else if verdict.Player != "" {
			player, err := ps.Store.Player(ctx, record.Community, verdict.Player)
			if err != nil {
				return nil, err
			}
			if player.IsListed() && player.Name != "" {
				value = playerValue("player", say.Tidy(player.Name, maxCredit))
			}
		}
		players = append(players, value)
	}
	return players, nil
}

// CaseFeedback words what became of a move in a case, for its player alone. The puzzle's record is as the turn left it.
func (ps Posts) CaseFeedback(
	ctx context.Context, c *chat.Call, p puzzles.Puzzle, turn storage.Turn, f play.CaseFeedback,
) ([]view.Line, error) {
	shared, remark := p.Record.Case, say.Text(f.Verdict.Remark)
	wait := say.Word("wait", timeTaken((f.Until.Sub(c.Now) + time.Second - 1).Truncate(time.Second)))
	switch f.Status {
	case play.Unchanged:
		if f.Verdict.Remark == "" {
			return nil, nil
		}
	case play.CaseClosed:
		return say.Lines(say.Line("{title} is over, so that changed nothing.", p.Title())), nil
	case play.PartEnded, play.Left:
		return say.Lines(PartEnded(p)), nil
	case play.Stood:
		if shared.Solved {
			return say.Lines(remark, say.Line("🎉 *That was the last verdict.* The channel has solved {title}!", p.Title())), nil
		}
		return say.Lines(remark, p.Shared().News(shared.Marks)), nil
	case play.Beaten:
		if shared.Verdicts[f.First].Player == c.Player {
			break
		}
		players, err := ps.credited(ctx, p.Record)
		if err != nil {
			return nil, err
		}
		player := players[f.First]
		return say.Lines(say.Line("That cost you nothing: {player} got there first.", player), remark), nil
	case play.Mistaken, play.MistakenAgain:
		return mistakeLines(p, turn.Play, f), nil
	case play.SittingOut:
		return say.Lines(say.Line("⏳ After your mistake, you sit out until the next verdict stands, or for another {wait}. Until then, a verdict of yours is not judged.", wait)), nil
	case play.OthersTurn:
		return say.Lines(say.Line("⏳ You gave the last verdict, so you wait until someone else gives one, or for another {wait}. Until then, a verdict of yours is not judged.", wait)), nil
	case play.NudgeNotYet:
		return say.Lines(say.Line("A free nudge comes after three minutes without a verdict. Ask again in {wait}.", wait)), nil
	case play.Nudged:
		return say.Lines(nudgeLine(shared), say.Text("It stays on the case for everyone, until the next verdict.")), nil
	}
	return say.Lines(remark), nil
}

func mistakeLines(p puzzles.Puzzle, game storage.Play, f play.CaseFeedback) []view.Line {
	lines := say.Lines(say.Line("*Not quite* · {title}", p.Title()), say.Quoted(f.Verdict.Echo), say.Text(f.Verdict.Objection))
	switch left := p.Present().GuessNoun.Left(p.Present().Tries - len(game.Guesses)); {
	case play.IsFinished(game):
		return append(lines, say.Text("That was your third mistake."), PartEnded(p))
	case f.Status == play.MistakenAgain:
		return append(lines, say.Text("You had already tried that, so it cost nothing."))
	default:
		return append(lines, say.Line("Nobody else sees this. You sit out for two minutes, or until the next verdict stands. You have {left}.", say.Word("left", left)))
	}
}

// PartEnded tells a player that they can no longer move in a case.
func PartEnded(p puzzles.Puzzle) view.Line {
	if p.Record.Case.Players == 0 {
		return say.Line("Your part in {title} has ended, and nobody else is playing it. After three minutes without a verdict, `/werewolf new together` shows its answer and posts another.", p.Title())
	}
	return say.Line("Your part in {title} has ended. The case goes on for the others, and shows its answer when it closes.", p.Title())
}

// CaseNote is a few private lines about a case, whose board is its post.
func CaseNote(p puzzles.Puzzle, lines []view.Line) view.View {
	return view.View{Lines: lines, Buttons: [][]view.Button{{showCaseButton(p)}}}
}

func showCaseButton(p puzzles.Puzzle) view.Button {
	return chat.PuzzleButton("Show the case", chat.Board, p.Ref(), "")
}

// AskVerdict follows a tap on a villager of a case. It is private, so that a tap that slips costs nothing.
func AskVerdict(p puzzles.Puzzle, move string, notes []view.Line) view.View {
	question, guesses := p.Shared().Ask(move)
	rows := new(buttonIDs).keyRows([][]kind.Key{guesses}, func(label, guess string) view.Button {
		return chat.PuzzleButton(label, chat.Guess, p.Ref(), guess)
	})
	return view.View{Lines: append(notes, question), Buttons: [][]view.Button{append(rows[0], showCaseButton(p))}}
}

// ConfirmLeave is ConfirmGiveUp for a case.
func ConfirmLeave(command string, p puzzles.Puzzle, show chat.Show) *chat.Question {
	question := ConfirmGiveUp(command, p, storage.Turn{}, show)
	question.Lines = say.Lines(say.Line("*Give up on {title}?* That ends only your own part, and you will not see the answer until the case closes.", p.Title()))
	return question
}

// OfferInquest says why a case cannot be shared here, and offers the named command with the options of the usual inquest.
func OfferInquest(why view.Line, command string, options chat.Arguments) *chat.Question {
	return &chat.Question{
		Lines:   say.Lines(why, say.Text("I can post the usual inquest instead, which each player solves on their own board.")),
		Choices: []chat.Choice{{Label: "Post an inquest", Command: command, Options: options}},
	}
}
