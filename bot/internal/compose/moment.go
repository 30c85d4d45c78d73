package compose

import (
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/say"
)

// moment is the value {moment}: a future time, and roughly how far off it is. Its text is in the community's zone.
func moment(c *chat.Call, future time.Time) say.Value {
	at := say.Time("at", future, future.In(c.Plan.Zone).Format(momentLayout))
	return say.Phrase("moment", say.Line("{at}, {wait}", at, say.Countdown("wait", future, waitText(future.Sub(c.Now)))))
}

func waitText(wait time.Duration) string {
	in := func(unit time.Duration) int { return max(1, int(wait.Round(unit)/unit)) }
	switch {
	case wait < 90*time.Minute:
		return say.Plain("in {n} {n|minute|minutes}", say.Number("n", in(time.Minute)))
	case wait < 48*time.Hour:
		return say.Plain("in {n} {n|hour|hours}", say.Number("n", in(time.Hour)))
	}
	return say.Plain("in {n} {n|day|days}", say.Number("n", in(24*time.Hour)))
}
