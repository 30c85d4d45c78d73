package bot

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/villagekind"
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
	days   calendar.Days
	names  *[]string
}

func (b *Bot) setup(ctx context.Context, c *call) (Reply, error) {
	given, err := b.readSettings(ctx, c)
	if err != nil {
		return Reply{}, err
	}
	if failure := (*DeliveryError)(nil); errors.As(c.Access.CanPost(ctx), &failure) && (failure.Fault == Blocked || failure.Fault == Gone) {
		return Reply{}, say.OldRefuse("*I can't post in this channel yet.* {}", failure.Advice).OldAnd("Nothing has changed. Run `/werewolf setup` again once that is fixed.")
	}
	zoneAssumed := given.zone == "" && c.community.Schedule.Zone == ""
	err = b.reschedule(ctx, c, func(community *storage.Community) error {
		b.applySettings(community, given)
		return subscribe(community, c.Channel, c.ChannelName)
	})
	if err != nil {
		return Reply{}, err
	}
	reply := private(say.OldLine("*This channel gets the daily* {}.", describeSchedule(c.community.Schedule)), nextPostLine(c))
	if given.names != nil {
		reply.View.Lines = append(reply.View.Lines, castLine(c.community.Names))
	}
	if zoneAssumed {
		reply.View.Lines = append(reply.View.Lines, say.OldLine("For your own time and zone: `/werewolf setup time:8:30am zone:paris`"))
	}
	return reply, nil
}

func (b *Bot) readSettings(ctx context.Context, c *call) (given settings, err error) {
	if text := c.option("time"); text != "" {
		minute, ok := calendar.ParseTime(text)
		if !ok {
			return given, say.OldRefuse("I can't read “{user}” as a time. Try `9am`, `9:30 PM` or `21:30`.", text)
		}
		given.minute = &minute
	}
	if text := c.option("zone"); text != "" {
		if given.zone, err = b.zones.Find(text, c.now); err != nil {
			return given, err
		}
	}
	if text := c.option("days"); text != "" {
		var ok bool
		if given.days, ok = calendar.ParseDays(text); !ok {
			return given, say.OldRefuse("I can't read “{user}” as days. Try `days:weekdays`, `days:mon,wed` or `days:all`.", text)
		}
	}
	if text := c.option("names"); text != "" {
		names, err := villagekind.ParseCast(ctx, text)
		given.names = &names
		return given, err
	}
	return given, nil
}

func (b *Bot) applySettings(community *storage.Community, given settings) {
	schedule := &community.Schedule
	if schedule.Zone == "" {
		schedule.Minute, schedule.Zone = defaultMinute, b.zone.String()
		// A fixed offset, or a zone read from a file, cannot be found again by its name.
		if _, err := b.zones.Load(schedule.Zone); err != nil || schedule.Zone == "" {
			schedule.Zone = "UTC"
		}
	}
	schedule.Paused = false
	if given.days != 0 {
		schedule.DaysOff = uint8(calendar.EveryDay &^ given.days)
	}
	if given.names != nil {
		community.Names = *given.names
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
		community.Subscriptions = slices.DeleteFunc(community.Subscriptions, func(s storage.Subscription) bool { return !isLive(s) })
	}
	if len(community.Subscriptions) >= maxChannels {
		return say.OldRefuse("The daily already goes to {} channels, which is the most. Type `/werewolf unsubscribe` in one of them first.", strconv.Itoa(maxChannels))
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

func (b *Bot) pause(ctx context.Context, c *call) (Reply, error) {
	err := b.reschedule(ctx, c, func(community *storage.Community) error {
		community.Schedule.Paused = true
		return requireChannel(*community)
	})
	return private(say.OldLine("*Paused.* Streaks are safe, and the last daily stays open. `/werewolf resume` starts it again.")), err
}

func (b *Bot) resume(ctx context.Context, c *call) (Reply, error) {
	err := b.reschedule(ctx, c, func(community *storage.Community) error {
		community.Schedule.Paused = false
		// A channel that is still out of reach stops again at its next post.
		for i := range community.Subscriptions {
			community.Subscriptions[i].Stopped = ""
		}
		return requireChannel(*community)
	})
	if err != nil {
		return Reply{}, err
	}
	return private(say.OldLine("*The daily is on* {}.", describeSchedule(c.community.Schedule)), nextPostLine(c)), nil
}

func (b *Bot) unsubscribe(ctx context.Context, c *call) (Reply, error) {
	err := b.reschedule(ctx, c, func(community *storage.Community) error {
		if subscription(community, c.Channel) == nil {
			return say.OldRefuse("This channel doesn't get the daily. `/werewolf status` lists those that do.")
		}
		community.Subscriptions = slices.DeleteFunc(community.Subscriptions, func(s storage.Subscription) bool { return s.Channel == c.Channel })
		return nil
	})
	return private(say.OldLine("*This channel no longer gets the daily.* Scores and streaks are kept.")), err
}

func requireChannel(community storage.Community) error {
	if len(community.Subscriptions) == 0 {
		return say.OldRefuse("No channel gets the daily yet. An admin can type `/werewolf setup` in the one that should.")
	}
	return nil
}
