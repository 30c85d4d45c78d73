package wait

import (
	"testing"
	"time"
)

func TestBackoffDoublesUpToItsLimit(t *testing.T) {
	for retries, most := range map[int]time.Duration{0: time.Second, 3: 8 * time.Second, 5: 30 * time.Second, 1000: 30 * time.Second} {
		if got := Backoff(time.Second, 30*time.Second, retries); got < most/2 || got > most {
			t.Errorf("after %d retries: %v, want %v to %v", retries, got, most/2, most)
		}
	}
}
