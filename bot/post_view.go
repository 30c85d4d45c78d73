package bot

import (
	"time"

	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

// postView is a puzzle as the whole channel sees it.
func postView(p puzzle) view.View {
	posing := p.Pose()
	footer := say.Lines(posing.Prompt, say.Line("You have {}, and nobody else sees them.", say.Count(posing.Tries, posing.Guess)))
	if p.record.ID.Series == storage.Practice && posing.Code != "" {
		footer = append(footer, say.Line("Code `{}`", posing.Code))
	}
	return view.View{Lines: say.Paragraphs(append(say.Lines(heading(p)), posing.Lines...), footer)}
}

func heading(p puzzle) view.Line {
	label := p.Pose().Label
	if date, err := time.Parse(time.DateOnly, p.record.Date); err == nil && p.record.ID.Series == storage.Daily {
		label = date.Format("Mon 2 Jan") + " · " + label
	}
	return say.Line("*Werewolf {}* · {}", p.title(), label)
}
