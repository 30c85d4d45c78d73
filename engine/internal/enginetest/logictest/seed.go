package logictest

import (
	"flag"
	"testing"
)

// RunSeeded runs a package's tests with the same draws every time, unless -rapid.seed asks for others.
func RunSeeded(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	m.Run()
}
