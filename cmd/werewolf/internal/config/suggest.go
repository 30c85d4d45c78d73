package config

import (
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
)

// maxNameLength is above any key's length, and below any token's.
const maxNameLength = 30

// mention quotes an unknown name after a space, unless it may be a secret in the wrong place.
func mention(name string) string {
	if len(name) > maxNameLength || strings.ContainsAny(name, "0123456789") {
		return ""
	}
	return " " + strconv.Quote(name)
}

// nearestKey prefers a key in the same section that holds the name or is held in it
// ("bot_token" under [discord]), then the right name in another section, then the closest spelling.
func nearestKey(settings []setting, key string) string {
	key = strings.ToLower(key[:min(len(key), 2*maxNameLength)])
	section, name, found := strings.Cut(key, ".")
	if !found {
		section, name = "", key
	}
	distance := func(s setting) int {
		realSection, realName, _ := strings.Cut(s.key, ".")
		if section == realSection && (strings.Contains(name, realName) || strings.Contains(realName, name)) {
			return 0
		}
		apart := levenshtein.ComputeDistance(name, realName)
		if section != realSection {
			apart += 3
		}
		return min(apart, levenshtein.ComputeDistance(key, s.key))
	}
	return slices.MinFunc(settings, func(a, b setting) int { return distance(a) - distance(b) }).key
}

func nearestSection(settings []setting, name string) string {
	name = strings.ToLower(name[:min(len(name), maxNameLength)])
	sections := make([]string, len(settings))
	for i, setting := range settings {
		sections[i], _, _ = strings.Cut(setting.key, ".")
	}
	return slices.MinFunc(sections, func(a, b string) int {
		return levenshtein.ComputeDistance(name, a) - levenshtein.ComputeDistance(name, b)
	})
}
