//go:build !race

package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"

	"werewolf/cmd/werewolf/internal/cli"
)

// Each line of seedsFile is a digest and then the flags of "werewolf generate" that gave it.
const seedsFile = "testdata/released-seeds.txt"

var releasedBinary = flag.String("released", "", "a released werewolf binary: it fills in the digests of "+seedsFile+" that read \"new\"")

// pinned is what a seed keeps in every release. Proofs and scores may improve.
type pinned struct {
	Kind, Variant, Difficulty, Code     string
	Villagers, Statements, Facts, Clues json.RawMessage
	Solution                            json.RawMessage
	Opening                             json.RawMessage `json:",omitempty"` // of an inquest
	Text, Questions                     json.RawMessage // of a template, whose clues are its text
}

func TestSlowReleasedSeeds(t *testing.T) {
	file, err := os.ReadFile(seedsFile)
	if err != nil {
		t.Fatal(err)
	}
	var filled strings.Builder
	for line := range strings.Lines(string(file)) {
		want, flags, _ := strings.Cut(strings.TrimSpace(line), " ")
		args := append([]string{"generate", "--format", "json"}, strings.Fields(flags)...)
		if want == "new" && *releasedBinary != "" {
			output, err := exec.Command(*releasedBinary, args...).Output()
			if err != nil {
				t.Fatalf("the released binary refused %s: %v", flags, err)
			}
			want = digest(t, output)
		}
		fmt.Fprintln(&filled, want, flags)

		var stdout, stderr bytes.Buffer
		if cli.Run(args, nil, &stdout, &stderr) != 0 {
			t.Errorf("%s is now refused: %s", flags, &stderr)
		} else if digest(t, stdout.Bytes()) != want {
			t.Errorf("%s no longer gives its released puzzles", flags)
		}
	}
	if *releasedBinary != "" {
		if err := os.WriteFile(seedsFile, []byte(filled.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func digest(t *testing.T, output []byte) string {
	t.Helper()
	hash := sha256.New()
	for line := range bytes.Lines(output) {
		var puzzle pinned
		if err := json.Unmarshal(line, &puzzle); err != nil {
			t.Fatal(err)
		}
		if err := json.NewEncoder(hash).Encode(puzzle); err != nil {
			t.Fatal(err)
		}
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:8])
}
