package compose

import (
	"slices"
	"strings"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/bot/view"
	"werewolf/storage"
)

// Direct says who is to get a queued direct message, and words it. It names nobody if the message is no longer wanted.
func Direct(community storage.Community, direct storage.Direct) (player string, v view.View) {
	s := schedule.Subscription(&community, direct.Subject)
	if direct.Topic != storage.ChannelStopped || s == nil || schedule.IsLive(*s) {
		return "", view.View{}
	}
	channel := channelName(community, s.Channel)
	failure := say.Line("*I couldn't post the Werewolf daily* in {channel}.", channel)
	if community.Name != "" {
		failure = say.Line("*I couldn't post the Werewolf daily* in {channel}, in {where}.", channel, where(CommunityName(community)))
	}
	return s.Admin, message(
		failure,
		stopAdvice(*s, maxAdvice),
		say.Line("Players can still type `/werewolf today`, and their streaks are safe. You set that channel up, so I'm telling you, just this once."),
	)
}

// stopAdvice says why a channel has stopped, in at most limit characters, and then what comes next.
func stopAdvice(s storage.Subscription, limit int) view.Line {
	advice := say.Word("advice", say.Tidy(s.Stopped, limit))
	switch {
	case !s.Gone:
		return say.Line("{advice} I try again with each new daily.", advice)
	case strings.Contains(s.Stopped, "/werewolf setup"):
		return say.Line("{advice}", advice)
	}
	return say.Line("{advice} Then run `/werewolf setup` there.", advice)
}

// Trouble tells an admin why the daily is not being posted. It is empty if all is well.
func Trouble(c chat.Snapshot) []view.Line {
	community, failure := c.Community, c.Community.Failure
	stopped := slices.IndexFunc(community.Subscriptions, func(s storage.Subscription) bool { return !schedule.IsLive(s) })
	switch {
	case community.Schedule.Zone == "":
	case len(community.Subscriptions) == 0:
		return say.Lines(say.Line("⚠️ *No channel gets the daily.* Type `/werewolf setup` in the one that should."))
	case stopped >= 0:
		s := community.Subscriptions[stopped]
		channel := channelName(c.Community, s.Channel)
		return say.Lines(say.Line("⚠️ *I can't post the daily* in {channel}.", channel), stopAdvice(s, maxAdvice))
	case community.Schedule.Until != "":
		return say.Lines(nextPostLine(c))
	case community.Schedule.Paused:
		return say.Lines(say.Line("⚠️ *The daily is paused,* so no new one comes until you type `/werewolf resume`."))
	case !community.Daily.Posted && !failure.At.Before(community.Daily.Opened):
		channel := channelName(c.Community, failure.Channel)
		return say.Lines(say.Line("⚠️ *This daily hasn't reached* {channel}.", channel), say.Text(say.Tidy(failure.Advice, maxAdvice)))
	}
	return nil
}

// WithTrouble adds the lines of Trouble to a post, or a pointer to them if the post is too long for that.
func WithTrouble(post view.View, trouble []view.Line) view.View {
	for _, note := range [][]view.Line{trouble, say.Lines(say.Line("⚠️ See `/werewolf status`."))} {
		if lines := say.Paragraphs(post.Lines, note); say.Fits(lines) {
			post.Lines = lines
			break
		}
	}
	return post
}
