package engine

import (
	"reflect"
	"slices"

	"werewolf/engine/internal/generate"
)

// Day names a puzzle of the bot's usual week: "first", which is a community's
// first daily, or "monday" to "sunday". Each takes longer to solve than the last.
type Day string

// ParseDay reads a day, ignoring case.
func ParseDay(text string) (Day, error) {
	var days []Day
	for _, day := range generate.Week() {
		days = append(days, Day(day.Name))
	}
	return parseChoice("day", text, days...)
}

func (c Config) daySettings() (generate.Config, error) {
	day, err := ParseDay(string(c.Day))
	if err != nil {
		return generate.Config{}, settingError(generate.SettingDay, err)
	}
	c.Day, c.Names, c.WayIn, c.Cache = "", nil, false, nil
	if !reflect.ValueOf(c).IsZero() {
		return generate.Config{}, generate.Refuse(generate.SettingDay, "a day fixes every setting but the names: drop the others, or the day")
	}
	week := generate.Week()
	at := slices.IndexFunc(week, func(d generate.Day) bool { return d.Name == string(day) })
	settings := week[at].Config
	settings.WayIn, settings.Stream = true, uint64(at)
	return settings.WithDefaults()
}
