package discord

import (
	"maps"
	"sync"
	"time"
)

// ttlMap is a map whose entries expire, so that its size follows recent traffic. Its zero value is ready.
type ttlMap[V any] struct {
	mu      sync.Mutex
	entries map[string]entry[V]
	sweepAt int
}

type entry[V any] struct {
	value V
	until time.Time
}

func (m *ttlMap[V]) get(key string) (value V, until time.Time, ok bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	found := m.entries[key]
	return found.value, found.until, time.Now().Before(found.until)
}

func (m *ttlMap[V]) put(key string, value V, until time.Time) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.entries == nil {
		m.entries = map[string]entry[V]{}
	}
	if len(m.entries) >= m.sweepAt {
		now := time.Now()
		maps.DeleteFunc(m.entries, func(_ string, e entry[V]) bool { return !now.Before(e.until) })
		m.sweepAt = 2*len(m.entries) + 64
	}
	m.entries[key] = entry[V]{value, until}
}
