package bot

import (
	"context"
	"slices"
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

const (
	momentLayout = "Mon 2 Jan at 15:04"
	maxAdvice    = 500
)

func (b *Bot) status(_ context.Context, c *call) (Reply, error) {
	community := c.community
	if err := requireChannel(community); err != nil {
		return Reply{}, err
	}
	summary := say.Lines(say.OldLine("*The daily* is posted {}.", describeSchedule(community.Schedule)), nextPostLine(c))
	if community.Daily.Number > 0 {
		summary = append(summary, say.OldLine("{} is open.", title(dailyID(community.Daily.Number))))
	}
	if len(community.Names) > 0 {
		summary = append(summary, castLine(community.Names))
	}
	channels := say.Lines(say.OldLine("*Channels*"))
	for _, s := range community.Subscriptions {
		var state view.Line
		if !isLive(s) {
			// The cures share the room that the rest of the message leaves.
			state = say.OldLine(": *stopped.* {} Then run `/werewolf setup` there.", say.Tidy(s.Stopped, 3*maxAdvice/len(community.Subscriptions)))
		}
		channels = append(channels, slices.Concat(channelName(c, s.Channel), state))
	}
	var trouble []view.Line
	if failure := community.Failure; !failure.At.IsZero() {
		trouble = say.Lines(
			slices.Concat(say.OldLine("*Last failure* · {} · ", failure.At.In(c.plan.Zone).Format(momentLayout)), channelName(c, failure.Channel)),
			say.Text(say.Tidy(failure.Advice, maxAdvice)),
		)
	}
	return Reply{View: view.View{Lines: say.Paragraphs(summary, channels, trouble)}}, nil
}

func channelName(c *call, channel string) view.Line {
	name := channel
	if s := subscription(&c.community, channel); s != nil && s.Name != "" {
		name = s.Name
	}
	if channel == c.Channel {
		return say.OldLine("#{user} (here)", name)
	}
	return say.OldLine("#{user}", name)
}

func castLine(names []string) view.Line {
	if len(names) == 0 {
		return say.Text("New puzzles have the usual villagers.")
	}
	line := say.Text("New puzzles star ")
	return append(line, view.Run{Style: view.UserText, Text: say.List(names, "and")}, view.Run{Text: "."})
}

func describeSchedule(schedule storage.Schedule) string {
	days := calendar.EveryDay &^ calendar.Days(schedule.DaysOff)
	return days.String() + " at " + calendar.FormatTime(schedule.Minute) + " (" + calendar.Label(schedule.Zone) + ")"
}

func nextPostLine(c *call) view.Line {
	due := nextDue(c.community, c.plan, c.now)
	if c.community.Schedule.Paused {
		return say.OldLine("It is *paused* until an admin types `/werewolf resume`.")
	}
	if due.IsZero() {
		return say.Text("No post is planned.")
	}
	if due.After(c.now) {
		return say.OldLine("Next post: {}.", describeMoment(c, due))
	}
	for day := 1; ; day++ {
		if slot, ok := c.plan.Slot(c.now, day); ok && opensDaily(c.community, c.plan, slot) {
			return say.OldLine("Today's is on its way. Next post: {}.", describeMoment(c, slot))
		}
	}
}

func describeMoment(c *call, moment time.Time) string {
	wait := moment.Sub(c.now)
	var rough string
	switch {
	case wait < 90*time.Minute:
		rough = say.Count(max(1, int(wait.Round(time.Minute).Minutes())), "minute")
	case wait < 48*time.Hour:
		rough = say.Count(int(wait.Round(time.Hour).Hours()), "hour")
	default:
		rough = say.Count(int(wait.Round(24*time.Hour).Hours()/24), "day")
	}
	return moment.In(c.plan.Zone).Format(momentLayout) + ", in " + rough
}
