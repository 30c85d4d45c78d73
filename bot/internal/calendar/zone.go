package calendar

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
	"time"
	_ "time/tzdata" // a small container or Windows has no zone files

	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
)

// The standard library can load a zone, but cannot list them.
//
//go:embed zones.tsv
var zoneList string

// Zones finds time zones. Its zero value is ready, and it is safe for concurrent use.
type Zones struct {
	loaded sync.Map // IANA name to *time.Location
	once   sync.Once
	index  []zoneName
	byKey  map[string][]string
}

// zoneName is one thing that people call a zone.
type zoneName struct {
	key, zone string
	// rank decides between zones with the same key. The lowest wins.
	rank int
}

const (
	byNickname = iota
	byFullName
	byCity
	byCountry
	byOldCity
)

// Load returns the zone with this IANA name.
func (z *Zones) Load(name string) (*time.Location, error) {
	if zone, ok := z.loaded.Load(name); ok {
		return zone.(*time.Location), nil
	}
	zone, err := time.LoadLocation(name)
	if err == nil {
		z.loaded.Store(name, zone)
	}
	return zone, err
}

func (z *Zones) names() []zoneName {
	z.once.Do(func() {
		for _, nickname := range nicknames() {
			for word := range strings.SplitSeq(nickname.words, ",") {
				z.index = append(z.index, zoneName{normalize.Key(word), nickname.zone, byNickname})
			}
		}
		for line := range strings.Lines(zoneList) {
			zone, country, current := strings.Cut(strings.TrimSpace(line), "\t")
			city := normalize.Key(zone[strings.LastIndex(zone, "/")+1:])
			switch {
			case current:
				z.index = append(z.index, zoneName{normalize.Key(zone), zone, byFullName}, zoneName{city, zone, byCity},
					zoneName{normalize.Key(country), zone, byCountry})
			case !strings.HasPrefix(zone, "#") && !strings.HasPrefix(zone, "Etc/"):
				z.index = append(z.index, zoneName{normalize.Key(zone), zone, byFullName})
				// Brazil/East and Mexico/General end in no place's name.
				if !slices.Contains([]string{"north", "south", "east", "west", "general", "continental", "act"}, city) {
					z.index = append(z.index, zoneName{city, zone, byOldCity})
				}
			}
		}
		slices.SortStableFunc(z.index, func(a, b zoneName) int { return a.rank - b.rank })
		z.byKey = map[string][]string{}
		best := map[string]int{}
		for _, name := range z.index {
			if rank, seen := best[name.key]; !seen || rank == name.rank {
				z.byKey[name.key], best[name.key] = append(z.byKey[name.key], name.zone), name.rank
			}
		}
	})
	return z.index
}

// Nearest returns the zone whose name text most likely misspells, or "".
func (z *Zones) Nearest(text string) string {
	var keys []string
	for _, name := range z.names() {
		keys = append(keys, name.key)
	}
	if near := normalize.Nearest(text, keys); near >= 0 && !strings.ContainsAny(text, "0123456789") {
		return z.index[near].zone
	}
	return ""
}

// Unknown is the refusal of a text that Matches no zone.
func (z *Zones) Unknown(text string) error {
	typed := say.User("typed", text)
	if zone := z.Nearest(text); zone != "" {
		return say.Refuse("I don't know the zone “{typed}”. Did you mean `{zone}`?", typed, say.Word("zone", zone))
	}
	return say.Refuse("I don't know the zone “{typed}”. Name a big city near you, like Paris or New York.", typed)
}

// Starting returns the zones that text may be the start of, likeliest first.
func (z *Zones) Starting(text string, limit int) []string {
	zones, key := slices.Clone(z.Matches(text)), normalize.Key(text)
	for _, name := range z.names() {
		if len(zones) < limit && strings.HasPrefix(name.key, key) && !slices.Contains(zones, name.zone) {
			zones = append(zones, name.zone)
		}
	}
	return zones
}

// Clock says what time it is in a zone.
func (z *Zones) Clock(name string, now time.Time) string {
	zone, err := z.Load(name)
	if err != nil {
		return "unknown"
	}
	return now.In(zone).Format("15:04")
}

// Label is a zone's name as people write it.
func Label(zone string) string {
	if offset, fixed := strings.CutPrefix(zone, "Etc/GMT"); fixed {
		return "UTC" + flipSign(offset)
	}
	if zone == "Local" {
		return "local time"
	}
	return zone
}

// flipSign is needed because the Etc zones count westwards.
func flipSign(offset string) string { return strings.NewReplacer("+", "-", "-", "+").Replace(offset) }
