package schedule

import (
	"cmp"
	"slices"
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/say"
	"werewolf/storage"
)

const (
	defaultMinute = 9 * 60
	maxChannels   = 10
	// shortestDaily is the least time for which a daily stays open after its posting, when the schedule changes.
	shortestDaily = 12 * time.Hour
)

// Planner turns stored schedules into plans.
type Planner struct {
	Zones calendar.Zones
	// DefaultZone is a community's zone until an admin sets one.
	DefaultZone *time.Location
}

// Plan returns the plan of a schedule, or the default plan if the schedule was never set.
func (p *Planner) Plan(schedule storage.Schedule) (calendar.Plan, error) {
	if schedule.Zone == "" {
		return calendar.Plan{Minute: defaultMinute, Zone: p.DefaultZone}, nil
	}
	zone, err := p.Zones.Load(schedule.Zone)
	return calendar.Plan{
		Minute: schedule.Minute, Zone: zone, DaysOff: calendar.Days(schedule.DaysOff),
		SkipFrom: schedule.SkipFrom, SkipUntil: schedule.SkipUntil,
	}, err
}

// Settings are the options given to setup. A nil or empty one is left as it is.
type Settings struct {
	Minute *int
	Zone   string
	Days   calendar.Days
	Names  *[]string
	// OwnZone is set if Zone was not given, but is the admin's own.
	OwnZone bool
	// Threads and Mention are the channel's own. A zero Mention removes it.
	Threads *bool
	Mention *storage.Group
}

// Apply changes a community's settings.
func (p *Planner) Apply(community *storage.Community, given Settings) {
	schedule := &community.Schedule
	if schedule.Zone == "" {
		schedule.Minute, schedule.Zone = defaultMinute, p.DefaultZone.String()
		// A fixed offset, or a zone read from a file, cannot be found again by its name.
		if _, err := p.Zones.Load(schedule.Zone); err != nil || schedule.Zone == "" {
			schedule.Zone = "UTC"
		}
	}
	if given.Days != 0 {
		schedule.DaysOff = uint8(calendar.EveryDay &^ given.Days)
	}
	if given.Names != nil {
		community.Names = *given.Names
	}
	if given.Minute != nil {
		schedule.Minute = *given.Minute
	}
	if given.Zone != "" {
		schedule.Zone = given.Zone
	}
}

// ApplyToChannel changes the settings that each channel has for itself.
func ApplyToChannel(s *storage.Subscription, given Settings) {
	if given.Threads != nil {
		s.NoThreads = !*given.Threads
	}
	if given.Mention != nil {
		s.Mention = *given.Mention
	}
}

// Subscribe adds a channel, or restarts a stopped one. In a full list, the stopped channels make room.
func Subscribe(community *storage.Community, channel, name, admin string) error {
	if s := Subscription(community, channel); s != nil {
		s.Name, s.Admin = cmp.Or(name, s.Name), admin
		restart(s)
		return nil
	}
	if len(community.Subscriptions) >= maxChannels {
		community.Subscriptions = slices.DeleteFunc(community.Subscriptions, isStopped)
	}
	if len(community.Subscriptions) >= maxChannels {
		return say.Refuse("The daily already goes to {most} channels, which is the most. Type `/werewolf unsubscribe` in one of them first.", say.Number("most", maxChannels))
	}
	community.Subscriptions = append(community.Subscriptions, storage.Subscription{Channel: channel, Name: name, Admin: admin})
	return nil
}

// restart makes a stopped channel due for the open daily.
func restart(s *storage.Subscription) {
	if !IsLive(*s) {
		s.Stopped, s.Gone, s.Daily = "", false, 0
	}
}

// ForgetAdmin takes a player's id off the channels that they set up.
func ForgetAdmin(community *storage.Community, player string) {
	for i, s := range community.Subscriptions {
		if s.Admin == player {
			community.Subscriptions[i].Admin = ""
		}
	}
}

// Unsubscribe removes a channel.
func Unsubscribe(community *storage.Community, channel string) error {
	if Subscription(community, channel) == nil {
		return say.Refuse("This channel doesn't get the daily. `/werewolf status` lists those that do.")
	}
	community.Subscriptions = slices.DeleteFunc(community.Subscriptions, func(s storage.Subscription) bool { return s.Channel == channel })
	return nil
}

// RequireChannel refuses a community that has no channel.
func RequireChannel(community storage.Community) error {
	if len(community.Subscriptions) == 0 {
		return say.Refuse("No channel gets the daily yet. An admin can type `/werewolf setup` in the one that should.")
	}
	return nil
}
