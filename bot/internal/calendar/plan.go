// Package calendar reads times and zones, and works out when a daily is due.
package calendar

import "time"

// Plan is a time of day in a zone, on some days of the week.
type Plan struct {
	Minute  int // after midnight
	Zone    *time.Location
	DaysOff Days
}

// Date returns the local date of a moment, in a form that sorts.
func (p Plan) Date(moment time.Time) string { return moment.In(p.Zone).Format(time.DateOnly) }

// Slot returns the moment planned for the local date that lies the given number of days after
// now's, and whether that date has one.
func (p Plan) Slot(now time.Time, days int) (time.Time, bool) {
	year, month, day := now.In(p.Zone).Date()
	wanted := time.Date(year, month, day+days, 0, p.Minute, 0, 0, time.UTC)
	slot := p.firstReaching(wanted)
	if p.Date(slot) != wanted.Format(time.DateOnly) {
		// The clocks jump over midnight. The day still gets its post, unless it is skipped whole.
		slot = slot.Add(-time.Minute)
	}
	return slot, p.Date(slot) == wanted.Format(time.DateOnly) && !p.DaysOff.Has(wanted.Weekday())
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
