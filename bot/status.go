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
	maxAdvice    = 240
)

func (b *Bot) status(_ context.Context, c *call) (Reply, error) {
	community := c.community
	if len(community.Subscriptions) == 0 {
		return private(say.Line("No channel gets the daily yet. An admin can type `/werewolf setup` in the one that should.")), nil
	}
	summary := say.Lines(say.Line("*The daily* is posted {}.", describeSchedule(community.Schedule)), nextPostLine(c))
	if community.Daily.Number > 0 {
		summary = append(summary, say.Line("{} is open.", title(dailyID(community.Daily.Number))))
	}
	channels := say.Lines(say.Line("*Channels*"))
	for _, s := range community.Subscriptions {
		state := say.Text(": on")
		if !isLive(s) {
			state = say.Line(": *stopped.* {} Then run `/werewolf setup` there.", say.Tidy(s.Stopped, maxAdvice))
		}
		channels = append(channels, slices.Concat(channelName(c, s.Channel), state))
	}
	var trouble []view.Line
	if failure := community.Failure; !failure.At.IsZero() {
		trouble = say.Lines(
			slices.Concat(say.Line("*Last failure* · {} · ", failure.At.In(c.plan.Zone).Format(momentLayout)), channelName(c, failure.Channel)),
			say.Text(say.Tidy(failure.Advice, 2*maxAdvice)),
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
		return say.Line("#{user} (here)", name)
	}
	return say.Line("#{user}", name)
}

func describeSchedule(schedule storage.Schedule) string {
	zone := schedule.Zone
	if zone == time.Local.String() && zone != "UTC" {
		zone = "local time"
	}
	return "every day at " + calendar.FormatTime(schedule.Minute) + " (" + zone + ")"
}

func nextPostLine(c *call) view.Line {
	due := nextDue(c.community, c.plan, c.now)
	if due.IsZero() {
		return say.Text("No post is planned.")
	}
	if due.After(c.now) {
		return say.Line("Next post: {}.", describeMoment(c, due))
	}
	for day := 1; ; day++ {
		if slot, ok := c.plan.Slot(c.now, day); ok && opensDaily(c.community, c.plan, slot) {
			return say.Line("Today's is on its way. Next post: {}.", describeMoment(c, slot))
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
