package template_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"werewolf/engine/template"
)

// TestTemplateFolder requires every template either to generate or to be refused for a feature that it names.
// It reads the *.yaml files of the folder in WEREWOLF_TEMPLATES, and is skipped if that is unset:
//
//	WEREWOLF_TEMPLATES=/path/to/templates go test ./engine/template -run TemplateFolder
//
// The templates of https://github.com/HiThink-Research/PuzzleClone make a good folder.
func TestTemplateFolder(t *testing.T) {
	folder := os.Getenv("WEREWOLF_TEMPLATES")
	if folder == "" {
		t.Skip("set WEREWOLF_TEMPLATES to a folder of templates, such as PuzzleClone's specs")
	}
	files, err := filepath.Glob(filepath.Join(folder, "*.yaml"))
	if err != nil || len(files) == 0 {
		t.Fatalf("no templates in %s: %v", folder, err)
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			t.Parallel()
			data, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			parsed, err := template.Parse(filepath.Base(file), data)
			if err != nil {
				if strings.Contains(err.Error(), "symbols are not supported") || strings.Contains(err.Error(), "operator files") {
					t.Skip(err)
				}
				t.Fatal(err)
			}
			for seed := range uint64(3) {
				puzzle, err := parsed.Generate(t.Context(), seed)
				if err != nil {
					t.Fatalf("seed %d: %v", seed, err)
				}
				for _, q := range puzzle.Questions() {
					if q.Answer == "" || !strings.Contains(puzzle.Text(), q.Text) {
						t.Errorf("seed %d: the question %q is missing, or has no answer", seed, q.Text)
					}
				}
			}
		})
	}
}
