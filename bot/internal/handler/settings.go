package handler

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/bot/internal/villagekind"
	"werewolf/bot/view"
	"werewolf/storage"
)

var (
	// dayCount is "5 days", which says neither which days nor five o'clock.
	dayCount = regexp.MustCompile(`(?i)^([1-6]|one|two|three|four|five|six) (days?|times)( a week| per week)?$`)
	// everyDay finds the days in a time such as "every morning at 8".
	everyDay = regexp.MustCompile(`(?i)\b(every|each)\b`)
	// groupMention is a role or a user group as an adapter passes it, perhaps with its name.
	groupMention = regexp.MustCompile(`^<@&(\w{1,64})(?:\|@?([^>]*))?>(?: +@?(.*))?$`)
	everybody    = regexp.MustCompile(`(?i)^(<!|@)?(everyone|everybody|here|channel|all)\b`)
)

// The values of "threads".
const (
	turnOn  = "on"
	turnOff = "off"
)

// setupTable reads the options of setup alone.
func (h *Handler) setupTable() command.Table {
	return command.Table{{Name: "setup", Asks: true, Options: h.setupOptions()}}
}

func (h *Handler) setupOptions() []command.Option {
	return []command.Option{
		{Name: "time", Summary: "When to post, such as 9am or 21:30", Fits: isTime},
		h.zoneOption(calendar.MayEndSpan),
		{Name: "days", Summary: "Which days, such as weekdays or mon,wed", Fits: isDays, Joins: true},
		{Name: "names", Aliases: "cast", Summary: "Your own villagers, with commas between them, or: default", Verbatim: true},
		{
			Name: "mention", Aliases: "role, ping", Summary: "A role or user group to notify of each daily here",
			Group: true, Named: true, Fits: isMention,
		},
		{
			Name: "threads", Aliases: "thread", Summary: "Whether each daily here gets a thread", Named: true,
			Choices:  []string{turnOn, turnOff},
			Synonyms: map[string]string{"yes": turnOn, "true": turnOn, "no": turnOff, "false": turnOff, "none": turnOff},
		},
	}
}

func (h *Handler) zoneOption(doubtful func(string) bool) command.Option {
	return command.Option{
		Name: "zone", Aliases: "timezone, tz", Summary: "Your time zone, or a big city near you",
		Fits: h.isZone, Doubtful: doubtful, Suggest: h.suggestZone,
	}
}

func isNobody(text string) bool {
	return slices.Contains([]string{"none", "nobody", "noone", "off", "no", "remove", "clear", "stop"}, normalize.Key(text))
}

func isMention(text string) bool {
	return !strings.Contains(text, " ") && (groupMention.MatchString(text) || everybody.MatchString(text)) || isNobody(text)
}

// checkMention refuses all but one group, or none. On Discord, @everyone is the role with the server's own id.
func checkMention(c *chat.Call, text string) error {
	match, group := groupMention.FindStringSubmatch(text), say.Word("group", c.GroupNoun)
	refusal := say.Refuse("I can't find a {group} “{typed}”, so nothing has changed. Type @ and pick one from the list, or give `mention:none`.", group, say.User("typed", text))
	switch {
	case everybody.MatchString(text) || match != nil && match[1] == c.Place.Community:
		refusal = say.Refuse("I never notify everyone, so nothing has changed. Name a {group} that players can join.", group)
	case match != nil || isNobody(text):
		return nil
	}
	refusal.View.Buttons = compose.UnmentionButtons(schedule.Subscription(&c.Community, c.Place.Channel))
	return refusal
}

func isTime(text string) bool { _, ok := calendar.ParseTime(text); return ok }

func isDays(text string) bool {
	_, ok := calendar.ParseDays(text, calendar.EveryDay)
	return ok || dayCount.MatchString(text)
}

func (h *Handler) isZone(text string) bool { return len(h.zones.Matches(text)) > 0 }

// meanings are the values that each option of a setup may have, as its reader would read them back.
type meanings map[string][]string

func (m meanings) add(option string, values ...string) {
	for _, value := range values {
		if !slices.Contains(m[option], value) {
			m[option] = append(m[option], value)
		}
	}
}

// readSettings returns the settings if every word was understood and has one meaning. Otherwise it asks or refuses.
func (h *Handler) readSettings(ctx context.Context, c *chat.Call) (schedule.Settings, error) {
	meant := meanings{}
	for _, argument := range c.Options {
		if err := h.readOption(c, argument, meant); err != nil {
			return schedule.Settings{}, err
		}
	}
	if meant["days"] == nil && everyDay.MatchString(c.Options.Get("time")) {
		meant.add("days", calendar.EveryDay.String())
	}
	readings := []chat.Choice{{}}
	for _, option := range []string{"time", "zone", "days", "names", "mention", "threads"} {
		readings = h.combine(c, readings, option, meant[option])
	}
	given, err := h.settings(ctx, readings[0].Options)
	if given.Zone == "" && c.Community.Schedule.Zone == "" {
		given.Zone = h.ownZone(ctx, c)
		given.OwnZone = given.Zone != ""
	}
	unread := strings.Join(meant[command.Unread], " ")
	switch {
	case err != nil || unread == "" && len(readings) == 1 && h.shiftingZones(c) == nil:
		return given, err
	case len(readings[0].Options) == 0 && h.zones.Nearest(unread) != "":
		return given, h.zones.Unknown(unread)
	case calendar.ChangesMeaning(unread):
		return given, say.Refuse("I'm not sure about “{typed}”, so nothing has changed. A schedule has one time, on the same days each week: `/werewolf setup 9am weekdays Paris`. To start later or skip days, use `/werewolf pause`.", say.User("typed", unread))
	case len(readings[0].Options) == 0:
		return given, say.Refuse("I don't understand “{typed}”, so nothing has changed. Try `/werewolf setup 9am weekdays Paris`, with a big city near you.", say.User("typed", unread))
	}
	return given, h.askSetup(c, readings, given, unread)
}

func (h *Handler) readOption(c *chat.Call, argument chat.Argument, meant meanings) error {
	text := argument.Value
	if strings.TrimSpace(text) == "" {
		return nil
	}
	switch argument.Name {
	case "time":
		minute, ok := calendar.ParseTime(text)
		if !ok {
			return say.Refuse("I can't read “{typed}” as a time. Try `9am`, `9:30 PM` or `21:30`.", say.User("typed", text))
		}
		meant.add("time", calendar.FormatTime(minute))
	case "zone":
		zones := h.zones.Matches(text)
		if len(zones) == 0 {
			return h.zones.Unknown(text)
		}
		meant.add("zone", zones...)
	case "days":
		days, ok := calendar.ParseDays(text, calendar.EveryDay)
		if !ok {
			return say.Refuse("I can't tell which days “{typed}” means. Try `days:weekdays`, `days:mon,wed` or `days:all except sun`.", say.User("typed", text))
		}
		// On a schedule of weekdays, "no Fridays" may or may not bring back the weekend.
		if fewer, ok := calendar.ParseDays(text, calendar.EveryDay&^c.Plan.DaysOff); ok {
			meant.add("days", fewer.String())
		}
		meant.add("days", days.String())
	case "names":
		if names, setting := h.cutSetting(text); setting != "" && !c.Confirmed {
			meant.add(command.Unread, setting)
			text = names
			// The question shows it as a setting. What is wrong with it is already marked as unread.
			_, settings, _ := h.setupTable().Parse("setup " + setting)
			for _, argument := range settings {
				if argument.Name != command.Unread && argument.Name != "names" {
					_ = h.readOption(c, argument, meant)
				}
			}
		}
		meant.add("names", text)
	case "mention":
		meant.add("mention", text)
		return checkMention(c, text)
	case "threads":
		meant.add("threads", text)
	default:
		meant[command.Unread] = append(meant[command.Unread], text)
	}
	return nil
}

// cutSetting cuts off the end of a cast where it reads as a time, days or a zone, as in "Ann, Ben at 9am".
func (h *Handler) cutSetting(cast string) (names, setting string) {
	tokens := normalize.Tokens(cast)
	for i, token := range tokens {
		if i == 0 || token.Joined || token.Class == normalize.Symbol {
			continue
		}
		for _, last := range tokens[i:min(i+3, len(tokens))] {
			text, led := cast[token.Start:last.End], slices.Contains([]string{"at", "on", "in", "every"}, tokens[i-1].Text)
			// Agent 47, Jack London and Joe Friday are names.
			numberAndMore := token.Class == normalize.Number && last.End > token.End && last.Class != normalize.Symbol
			clock := numberAndMore && isTime(text) && !strings.Contains(text, ". ")
			isSetting := isTime(text) || isDays(text) || h.isZone(text)
			days := strings.HasPrefix(token.Text, "week") || token.Text == "daily" || strings.Contains(text, "-")
			switch {
			case led && i > 1 && isSetting:
				return cast[:tokens[i-1].Start], cast[tokens[i-1].Start:]
			case clock || days && isDays(text):
				return cast[:token.Start], cast[token.Start:]
			}
		}
	}
	return cast, ""
}

// combine gives each reading each of an option's values, and labels it with those that set it apart.
func (h *Handler) combine(c *chat.Call, readings []chat.Choice, option string, values []string) []chat.Choice {
	if len(values) == 0 {
		return readings
	}
	var combined []chat.Choice
	for _, reading := range readings[:min(len(readings), view.MaxRows)] {
		for _, value := range values {
			label := value
			switch {
			case len(values) == 1:
				label = ""
			case option == "zone":
				label = h.zoneLabel(c, value)
			}
			combined = append(combined, chat.Choice{
				Label:   strings.TrimSpace(reading.Label + " " + label),
				Options: append(slices.Clone(reading.Options), chat.Argument{Name: option, Value: value}),
			})
		}
	}
	return combined
}

// settings turns one reading into values.
func (h *Handler) settings(ctx context.Context, reading chat.Arguments) (schedule.Settings, error) {
	given := schedule.Settings{Zone: reading.Get("zone")}
	given.Days, _ = calendar.ParseDays(reading.Get("days"), calendar.EveryDay) // zero if not given
	if minute, ok := calendar.ParseTime(reading.Get("time")); ok {
		given.Minute = &minute
	}
	if threads := reading.Get("threads"); threads != "" {
		given.Threads = new(threads == turnOn)
	}
	if match := groupMention.FindStringSubmatch(reading.Get("mention")); match != nil {
		given.Mention = &storage.Group{ID: match[1], Name: say.Tidy(match[2]+match[3], say.MaxUserText)}
	} else if isNobody(reading.Get("mention")) {
		given.Mention = &storage.Group{}
	}
	if text := reading.Get("names"); text != "" {
		names, err := villagekind.ParseCast(ctx, text)
		given.Names = &names
		return given, err
	}
	return given, nil
}

// askSetup shows the best reading, whose settings are given, and offers it with any others.
func (h *Handler) askSetup(c *chat.Call, readings []chat.Choice, given schedule.Settings, unread string) error {
	const maxLabel = 70
	lines := say.Lines(say.Line("That can mean more than one thing, so nothing has changed yet."))
	if unread != "" {
		lines = say.Lines(say.Line("I'm not sure about “{typed}”, so nothing has changed yet.", say.User("typed", unread)))
	}
	shifting := h.shiftingZones(c)
	if unread == "" && len(readings) == 1 {
		lines = say.Lines(say.Line("I can only follow that offset through a place that uses it, so nothing has changed yet."))
	}
	for _, zone := range shifting {
		lines = append(lines, say.Line("{zone} has summer time, so its offset changes twice a year.", say.Word("zone", zone)))
	}
	community := c.Community
	h.Scheduler.Planner.Apply(&community, given)
	lines = append(lines, compose.Reading(community.Schedule, given)...)
	if len(readings) == 1 {
		readings[0].Label = "Yes, set it up"
	} else {
		lines = append(lines, say.Line("Tap the one that you mean. If it isn't here, type `/werewolf setup` again with more detail."))
	}
	readings = readings[:min(len(readings), chat.MaxChoices)]
	for i := range readings {
		readings[i].Label = say.Tidy(readings[i].Label, maxLabel)
	}
	return &chat.Question{Lines: lines, Choices: readings}
}

// shiftingZones are the places with summer time that stand in for a typed offset.
func (h *Handler) shiftingZones(c *chat.Call) (zones []string) {
	for _, argument := range c.Options {
		if argument.Name == "zone" {
			zones = append(zones, h.zones.Shifting(argument.Value)...)
		}
	}
	return zones
}

func (h *Handler) zoneLabel(c *chat.Call, zone string) string {
	return say.Plain("{zone} (now {time})", say.Word("zone", calendar.Label(zone)), say.Word("time", h.zones.Clock(zone, c.Now)))
}
