package bot

import (
	"context"
	"errors"
	"strconv"
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/say"
	"werewolf/storage"
)

const (
	maxChannels = 10
	// shortestDaily is the least time for which a daily stays open when the zone changes.
	shortestDaily = 12 * time.Hour
)

// settings are the options given to setup. A nil or empty one is left as it is.
type settings struct {
	minute *int
	zone   string
}

func (b *Bot) setup(ctx context.Context, c *call) (Reply, error) {
	given, err := b.readSettings(c)
	if err != nil {
		return Reply{}, err
	}
	if failure := (*DeliveryError)(nil); errors.As(c.Access.CanPost(ctx), &failure) && (failure.Fault == Blocked || failure.Fault == Gone) {
		return Reply{}, say.Refuse("*I can't post in this channel yet.* {}", failure.Advice).And("Nothing has changed. Run `/werewolf setup` again once that is fixed.")
	}
	zoneAssumed := given.zone == "" && c.community.Schedule.Zone == ""
	err = b.reschedule(ctx, c, func(community *storage.Community) error {
		b.applySettings(community, given)
		return subscribe(community, c.Channel, c.ChannelName)
	})
	if err != nil {
		return Reply{}, err
	}
	reply := private(say.Line("*This channel gets the daily* {}.", describeSchedule(c.community.Schedule)), nextPostLine(c))
	if zoneAssumed {
		reply.View.Lines = append(reply.View.Lines, say.Line("To change that: `/werewolf setup time:8:30am zone:Europe/Paris`"))
	}
	return reply, nil
}

func (b *Bot) readSettings(c *call) (given settings, err error) {
	if text := c.option("time"); text != "" {
		minute, ok := calendar.ParseTime(text)
		if !ok {
			return given, say.Refuse("I can't read “{user}” as a time. Try `9am`, `9:30 PM` or `21:30`.", text)
		}
		given.minute = &minute
	}
	if text := c.option("zone"); text != "" {
		if given.zone, err = b.zones.Find(text); err != nil {
			return given, err
		}
	}
	return given, nil
}

func (b *Bot) applySettings(community *storage.Community, given settings) {
	schedule := &community.Schedule
	if schedule.Zone == "" {
		schedule.Minute, schedule.Zone = defaultMinute, b.zone.String()
	}
	if given.minute != nil {
		schedule.Minute = *given.minute
	}
	if given.zone != "" && given.zone != schedule.Zone {
		schedule.Zone = given.zone
		if community.Daily.Number > 0 {
			schedule.NotBefore = community.Daily.Opened.Add(shortestDaily)
		}
	}
}

func subscribe(community *storage.Community, channel, name string) error {
	if s := subscription(community, channel); s != nil {
		s.Name, s.Stopped = name, ""
		return nil
	}
	if len(community.Subscriptions) >= maxChannels {
		return say.Refuse("The daily already goes to {} channels, which is the most.", strconv.Itoa(maxChannels))
	}
	community.Subscriptions = append(community.Subscriptions, storage.Subscription{Channel: channel, Name: name})
	return nil
}

// reschedule stores a change to the caller's community, and wakes the scheduler for what is now due.
func (b *Bot) reschedule(ctx context.Context, c *call, decide func(*storage.Community) error) (err error) {
	c.community, err = b.store.ChangeCommunity(ctx, c.community.ID, func(change *storage.Change) (err error) {
		if err := decide(&change.Community); err != nil {
			return err
		}
		if c.plan, err = b.plan(change.Community.Schedule); err != nil {
			return err
		}
		change.Community.Due = nextDue(change.Community, c.plan, c.now)
		return nil
	})
	b.work.raise()
	return err
}
