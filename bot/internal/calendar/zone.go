package calendar

import (
	"sync"
	"time"
	_ "time/tzdata" // a small container or Windows has no zone files

	"werewolf/bot/internal/say"
)

// Zones finds time zones. Its zero value is ready, and it is safe for concurrent use.
type Zones struct {
	loaded sync.Map // IANA name to *time.Location
}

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

// Find returns the IANA name of the zone that an admin means, or a refusal.
func (z *Zones) Find(text string) (string, error) {
	if _, err := z.Load(text); err != nil || text == "Local" || text == "" {
		return "", say.Refuse("I don't know the zone “{user}”. Give one like `zone:Europe/Paris`.", text)
	}
	return text, nil
}
