// Package e2e tests the adapters from outside, against the local Discord and Slack. One driver
// (driver_test.go) acts as the players for the conformance suite (conformance_*), a simulated
// month (month_*), and the tests of the real binary (the rest).
//
// To check over many more kills that nothing is lost or posted twice:
//
//	go test ./adapters/internal/e2e -v -run TestFaults/kills -timeout 30m -kills 1000
package e2e

import (
	"errors"
	"flag"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"testing"
	"time"

	"go.uber.org/goleak"
)

func TestMain(m *testing.M) {
	folder, err := os.MkdirTemp("", "werewolf-e2e")
	if err != nil {
		log.Fatal(err)
	}
	// These tests mostly wait on timers and on the disk, so more of them can run at once than there are cores.
	if err := errors.Join(flag.Set("test.parallel", "4"), os.Setenv(binaryVariable, filepath.Join(folder, "werewolf.exe"))); err != nil {
		log.Fatal(err)
	}
	goleak.VerifyTestMain(m, goleak.Cleanup(func(code int) {
		os.RemoveAll(folder)
		os.Exit(code)
	}))
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func await(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(awaitTimeout); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

func wantPrivate(t *testing.T, got message, patterns ...string) {
	t.Helper()
	want(t, got, true, patterns)
}

func wantPublic(t *testing.T, got message, patterns ...string) {
	t.Helper()
	want(t, got, false, patterns)
}

func want(t *testing.T, got message, private bool, patterns []string) {
	t.Helper()
	for _, pattern := range patterns {
		if got.private != private || !regexp.MustCompile(pattern).MatchString(got.text) {
			t.Fatalf("got %+v, want %q with private=%v", got, pattern, private)
		}
	}
}
