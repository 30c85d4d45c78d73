package templates

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

const sample = `variables:
  legs: {formula: "28"}
calc_solution: false
queries:
  question: {desc: "How many?", ans_formula: legs // 4, ans_text: str(_ans), ans_assertion: "True"}
desc: |-
  The café has {legs} legs in it.
  {question}
`

func save(t *testing.T, path, text string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestFilesAsEditorsSaveThem(t *testing.T) {
	windows := strings.ReplaceAll(sample, "\n", "\r\n")
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder().String(windows)
	if err != nil {
		t.Fatal(err)
	}
	encodings := map[string]string{"marked": "\ufeff" + sample, "CRLF": windows, "UTF-16": "\xff\xfe" + wide, "unmarked UTF-16": wide}
	for name, text := range encodings {
		found, err := Read(save(t, filepath.Join(t.TempDir(), "sheep.yaml"), text), "")
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		puzzle, err := found.Generate(t.Context(), 0)
		if err != nil || !strings.HasPrefix(puzzle.Text(), "The café has 28 legs in it.\nHow many?") {
			t.Errorf("%s: got %v, %v", name, puzzle, err)
		}
	}
}

func TestALargeFileIsRefused(t *testing.T) {
	_, err := Read(save(t, filepath.Join(t.TempDir(), "big.yaml"), sample+strings.Repeat("#", maxFileSize)), "")
	if err == nil || !strings.Contains(err.Error(), "big.yaml: the file is over the limit of 256 KiB") {
		t.Errorf("got %v", err)
	}
}

func TestLinksAreFollowed(t *testing.T) {
	folder := t.TempDir()
	save(t, filepath.Join(folder, "..data"), sample)
	for link, target := range map[string]string{"sheep.yaml": "..data", "lost.yaml": "nowhere"} {
		if err := os.Symlink(target, filepath.Join(folder, link)); err != nil {
			t.Skip("this system makes no links:", err)
		}
	}
	got := Load(t.Context(), folder, "")
	if len(got.Usable) != 1 || len(got.Problems) != 1 || !strings.Contains(got.Problems[0].Error(), "lost.yaml") {
		t.Errorf("got %d usable, and the faults %v", len(got.Usable), got.Problems)
	}
}
