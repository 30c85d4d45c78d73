package logictest

import (
	"cmp"
	"flag"
	"log"
	"os"
	"testing"
)

// RunSeeded runs a package's property tests with the same cases every time. For
// other cases, set WEREWOLF_TEST_SEED to a number, or to 0 for a random seed,
// and pass -count=1, since the test cache does not see the variable. The flag
// -rapid.seed overrides it.
func RunSeeded(m *testing.M) {
	if err := flag.Set("rapid.seed", cmp.Or(os.Getenv("WEREWOLF_TEST_SEED"), "1")); err != nil {
		log.Fatalf("WEREWOLF_TEST_SEED must be a whole number, or 0 for a random seed: %v", err)
	}
	m.Run()
}
