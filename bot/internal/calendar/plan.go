// Package calendar reads times and zones, and works out when a daily is due.
package calendar

import "time"

// Plan is a time of day in a zone, on some days of the week.
type Plan struct {
	Minute  int // after midnight
	Zone    *time.Location
	DaysOff Days
	// SkipFrom and SkipUntil are as in storage.Schedule.
	SkipFrom, SkipUntil string
}

// Day reads a date that the bot has written, as midnight UTC. It is zero for an empty one.
func Day(date string) time.Time {
	day, _ := time.Parse(time.DateOnly, date)
	return day
}

// Skips reports whether a date is within the pause that was set ahead.
func (p Plan) Skips(date string) bool { return p.SkipFrom <= date && date < p.SkipUntil }

// Date returns the local date of a moment, in a form that sorts.
func (p Plan) Date(moment time.Time) string { return moment.In(p.Zone).Format(time.DateOnly) }

// Slot returns the moment planned for the local date that lies the given number of days after
// now's, and whether that date has one.
func (p Plan) Slot(now time.Time, days int) (time.Time, bool) {
	year, month, day := now.In(p.Zone).Date()
	wanted := time.Date(year, month, day+days, 0, p.Minute, 0, 0, time.UTC)
	slot, date := p.firstReaching(wanted), wanted.Format(time.DateOnly)
	if p.Date(slot) != date {
		// The clocks jump over midnight. The day still gets its post, unless it is skipped whole.
		slot = slot.Add(-time.Minute)
	}
	return slot, p.Date(slot) == date && !p.DaysOff.Has(wanted.Weekday()) && !p.Skips(date)
}

// firstReaching returns the first moment at which local clocks show wall or later. time.Date
// promises neither side of a skipped or repeated hour.
func (p Plan) firstReaching(wall time.Time) time.Time {
	for moment := wall.Add(-24 * time.Hour).In(p.Zone); ; {
		_, offset := moment.Zone()
		_, end := moment.ZoneBounds()
		reached := wall.Add(-time.Duration(offset) * time.Second).In(p.Zone)
		if reached.Before(moment) {
			return moment
		}
		// Past its table of changes, Go reports the last day of a leap year as already ended.
		if !end.IsZero() && !end.After(moment) {
			end = moment.Add(time.Hour)
		}
		if end.IsZero() || reached.Before(end) {
			return reached
		}
		moment = end
	}
}
