package template_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"werewolf/engine/template"
	"werewolf/engine/template/internal/python"
	"werewolf/engine/template/internal/symbolic"
)

// TestTemplateFolder requires every template either to generate or to be refused for a feature that it names.
// It reads the *.yaml files of the folder in WEREWOLF_TEMPLATES, and is skipped if that is unset:
//
//	WEREWOLF_TEMPLATES=/path/to/templates go test ./engine/template -run TemplateFolder
//
// The templates of https://github.com/HiThink-Research/PuzzleClone make a good folder.
// The paths of operator files start from the folder above, as they do there.
func TestTemplateFolder(t *testing.T) {
	folder := os.Getenv("WEREWOLF_TEMPLATES")
	if folder == "" {
		t.Skip("set WEREWOLF_TEMPLATES to a folder of templates, such as PuzzleClone's specs")
	}
	files, err := filepath.Glob(filepath.Join(folder, "*.yaml"))
	if err != nil || len(files) == 0 {
		t.Fatalf("no templates in %s: %v", folder, err)
	}
	root, err := os.OpenRoot(filepath.Join(folder, ".."))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { root.Close() })
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			t.Parallel()
			data, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			parsed, err := template.ParseWithFiles(filepath.Base(file), data, root.ReadFile)
			if err != nil {
				if strings.Contains(err.Error(), "is not supported; there are") {
					t.Skip(err)
				}
				t.Fatal(err)
			}
			for seed := range uint64(3) {
				puzzle, err := parsed.Generate(t.Context(), seed)
				if filepath.Base(file) == "A2-athlete.yaml" && errors.Is(err, python.ErrLimit) {
					t.Skip(err) // it simulates millions of moments
				}
				if filepath.Base(file) == "37-equation.yaml" && errors.Is(err, symbolic.ErrNonlinear) {
					t.Skip(err) // its equations have squares and cubes
				}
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
