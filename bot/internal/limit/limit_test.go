package limit

import (
	"errors"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"werewolf/bot/internal/chat"
)

func TestAPlayersLimitSpansChannelsAndSurvivesAClockThatStepsBack(t *testing.T) {
	r, now := NewRate(), time.Date(2030, 1, 7, 9, 0, 0, 0, time.UTC)
	for range playerBurst {
		if err := r.AdmitPlayer(chat.Place{Channel: "general"}, "ann", now); err != nil {
			t.Fatal(err)
		}
	}
	now = now.Add(-time.Hour)
	if err := r.AdmitPlayer(chat.Place{Channel: "games"}, "ann", now); !errors.Is(err, ErrTooFast) ||
		!strings.Contains(err.Error(), "in 1 second.") {
		t.Errorf("one more gave %v", err)
	}
	if err := errors.Join(r.AdmitPlayer(chat.Place{}, "bob", now), r.AdmitPlayer(chat.Place{}, "ann", now.Add(playerEvery))); err != nil {
		t.Errorf("another player, or the same after a wait: %v", err)
	}
}

func TestLoadOutlastsTheQueueByItsWindow(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b := NewBackground()
		for range busyThreshold {
			defer b.CountTurn()()
		}
		if b.UnderLoad() {
			t.Error("under load at the threshold")
		}
		b.CountTurn()()
		if !b.UnderLoad() {
			t.Error("not under load just after passing the threshold")
		}
		time.Sleep(loadWindow)
		if b.UnderLoad() {
			t.Error("under load after the window")
		}
	})
}
