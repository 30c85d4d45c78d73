package cli

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestProgressShowsOnlyInALongRun(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		progress := newProgress(&out, 10)
		progress.advance()
		if progress.clear(); out.Len() > 0 {
			t.Errorf("a short run drew %q", out.String())
		}
		time.Sleep(progressDelay)
		if progress.advance(); !strings.Contains(out.String(), "2/10") {
			t.Errorf("a long run drew %q", out.String())
		}
	})
}
