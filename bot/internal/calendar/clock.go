package calendar

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"werewolf/bot/internal/normalize"
)

var clockPattern = regexp.MustCompile(`^(\d{1,2})(?:[:.h]?(\d\d)|h)?(?::00)?(?:([ap])\.?(?:m\.?)?)?$`)

// spacedPattern finds a space in place of the colon, as in "9 30 pm".
var spacedPattern = regexp.MustCompile(`^\d{1,2} \d\d`)

// ParseTime reads a time of day, such as 9, 9am, 9:30 PM, 21:30 or noon, as minutes after midnight.
func ParseTime(text string) (minute int, ok bool) {
	parts := strings.Fields(normalize.Fold(text))
	if len(parts) > 1 && spacedPattern.MatchString(parts[0]+" "+parts[1]) {
		parts = append([]string{parts[0] + ":" + parts[1]}, parts[2:]...)
	}
	if len(parts) == 2 && !strings.ContainsAny(parts[1][:1], "ap") || len(parts) > 2 {
		return 0, false
	}
	text = strings.Join(parts, "")
	switch text {
	case "noon", "midday":
		return 12 * 60, true
	case "midnight":
		return 0, true
	}
	match := clockPattern.FindStringSubmatch(text)
	if match == nil {
		return 0, false
	}
	hour, _ := strconv.Atoi(match[1])
	minute, _ = strconv.Atoi(match[2]) // zero where there are none
	if half := match[3]; half != "" {
		if hour < 1 || hour > 12 {
			return 0, false
		}
		hour %= 12
		if half == "p" {
			hour += 12
		}
	}
	return hour*60 + minute, hour < 24 && minute < 60
}

// FormatTime writes minutes after midnight on the 24-hour clock.
func FormatTime(minute int) string { return fmt.Sprintf("%02d:%02d", minute/60, minute%60) }
