package python

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

const secondsInDay = 24 * 60 * 60

// dateValue is a date, datetime or timedelta, counted in whole days.
type dateValue struct {
	kind string
	days int
}

func installDatetime(define definer) {
	for _, kind := range []string{"date", "datetime"} {
		define(kind, "year month day", func(a tuple) value {
			t := time.Date(integer(a[0]), time.Month(integer(a[1])), integer(a[2]), 0, 0, 0, 0, time.UTC)
			if t.Year() != integer(a[0]) || t.Day() != integer(a[2]) || t.Year() < 1 || t.Year() > 9999 {
				fail("there is no date %s", a)
			}
			return dateValue{kind, int(t.Unix() / secondsInDay)}
		})
	}
	define("timedelta", "days", func(a tuple) value { return dateValue{"timedelta", must(starlark.AsInt32(a[0]))} })
}

func (m dateValue) time() time.Time       { return time.Unix(int64(m.days)*secondsInDay, 0).UTC() }
func (m dateValue) Type() string          { return m.kind }
func (m dateValue) Freeze()               {}
func (m dateValue) Truth() starlark.Bool  { return m.kind != "timedelta" || m.days != 0 }
func (m dateValue) Hash() (uint32, error) { return uint32(m.days), nil }
func (m dateValue) AttrNames() []string   { return nil }

func (m dateValue) Cmp(other value, _ int) (int, error) {
	return cmp.Compare(m.days, other.(dateValue).days), nil
}

func (m dateValue) String() string {
	switch {
	case m.kind == "date":
		return m.time().Format(time.DateOnly)
	case m.kind == "datetime":
		return m.time().Format(time.DateTime)
	case m.days == 0:
		return "0:00:00"
	case m.days == 1 || m.days == -1:
		return fmt.Sprintf("%d day, 0:00:00", m.days)
	}
	return fmt.Sprintf("%d days, 0:00:00", m.days)
}

func (m dateValue) Binary(op syntax.Token, other value, _ starlark.Side) (value, error) {
	n, ok := other.(dateValue)
	switch {
	case ok && op == syntax.PLUS && n.kind == "timedelta":
		return dateValue{m.kind, m.days + n.days}, nil
	case ok && op == syntax.MINUS && m.kind == n.kind:
		return dateValue{"timedelta", m.days - n.days}, nil
	case ok && op == syntax.MINUS && n.kind == "timedelta":
		return dateValue{m.kind, m.days - n.days}, nil
	case ok && op == syntax.MINUS:
		return nil, fmt.Errorf("cannot subtract a %s from a %s", n.kind, m.kind)
	}
	return nil, nil
}

func (m dateValue) Attr(name string) (value, error) {
	t := m.time()
	if m.kind == "timedelta" {
		if name == "days" {
			return starlark.MakeInt(m.days), nil
		}
		return nil, nil
	}
	switch name {
	case "year":
		return starlark.MakeInt(t.Year()), nil
	case "month":
		return starlark.MakeInt(int(t.Month())), nil
	case "day":
		return starlark.MakeInt(t.Day()), nil
	case "weekday":
		return starlark.NewBuiltin(name, func(_ *starlark.Thread, _ *starlark.Builtin, a tuple, named []tuple) (value, error) {
			return starlark.MakeInt((int(t.Weekday()) + 6) % 7), starlark.UnpackPositionalArgs(name, a, named, 0)
		}), nil
	case "strftime":
		return starlark.NewBuiltin(name, func(_ *starlark.Thread, _ *starlark.Builtin, a tuple, named []tuple) (value, error) {
			var format string
			if err := starlark.UnpackPositionalArgs(name, a, named, 1, &format); err != nil {
				return nil, err
			}
			s := strings.NewReplacer("%Y", t.Format("2006"), "%y", t.Format("06"), "%m", t.Format("01"), "%d", t.Format("02"),
				"%A", t.Format("Monday"), "%a", t.Format("Mon"), "%B", t.Format("January"), "%b", t.Format("Jan")).Replace(format)
			if len(format) > 200 || strings.Contains(s, "%") {
				return nil, fmt.Errorf("strftime() supports 200 bytes with %s", "%Y %y %m %d %A %a %B %b")
			}
			return starlark.String(s), nil
		}), nil
	}
	return nil, nil
}
